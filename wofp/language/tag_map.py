"""How the tags of a word table become readings. This is the model; `tag_map_reader` reads it."""

from collections.abc import Mapping
from typing import NamedTuple

from wofp.grammar.features import Features
from wofp.grammar.lexicon import Reading

Tags = tuple[tuple[str, tuple[Reading, ...]], ...]
"""Patterns over whole tags, each with its readings. The first that matches counts."""


class TagMap(NamedTuple):
    """`parts` and `forms` hold, by category, what a part of a tag and a form's pattern add."""

    tags: Tags
    parts: Mapping[str, Mapping[str, Features]] = {}
    forms: Mapping[str, tuple[tuple[str, Features], ...]] = {}
    after: Mapping[str, Tags] = {}
    """The readings of two words, by the first of them."""
    separators: str = ":|. "

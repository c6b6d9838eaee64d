"""Attaches word tables to a vocabulary, each with its tag map."""

import os
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from wofp.errors import FileError, Place, warning
from wofp.grammar.features import Description, categories_of, is_literal
from wofp.grammar.lexicon import Reading, Word
from wofp.grammar.model import Grammar
from wofp.language.tag_map import TagMap
from wofp.lexicon import Vocabulary
from wofp.lexicon.patterns import Pattern
from wofp.lexicon.tagging import TaggedTable
from wofp.loading.cache import CacheFile
from wofp.loading.packs import checksum
from wofp.loading.table_index import Progress, TableIndex
from wofp.text.settings import current

_NAMED_TAGS = 8


def attach_tables(
    grammar: Grammar, vocabulary: Vocabulary, lexicons: Sequence[str], progress: Progress | None
) -> None:
    """Attach the tables that the grammar names, then `lexicons`. Raises `FileError`."""
    statements = grammar.lexicon.tables
    default = next((s.tag_map for s in reversed(statements) if s.path is None), None)
    tables = {s.path: s.tag_map or default for s in statements if s.path is not None}
    for path in lexicons:
        tables.setdefault(os.path.abspath(path), default)
    for path, map_path in tables.items():
        tag_map = load_tag_map(map_path, grammar) if map_path else _identity(grammar, vocabulary)
        index = TableIndex(path, progress)
        _check_tags(index, tag_map, map_path, Place(path))
        vocabulary.attach(TaggedTable(index.lookup, tag_map, vocabulary.builder, Place(path)))


class _TagUse(NamedTuple):
    """What a tag map makes of the tags of a table."""

    has_readings: bool
    skipped: int
    """The number of rows whose tag it does not mention."""
    commonest: str
    """Their commonest tags with their counts; or, if there is no reading, the first tags."""


def _check_tags(index: TableIndex, tag_map: TagMap, map_path: str | None, place: Place) -> None:
    """Refuse a table of which no row is used, and warn of rows that are skipped unawares."""
    sections = (tag_map.tags, *tag_map.after.values())
    patterns = [(pattern, bool(readings)) for tags in sections for pattern, readings in tags]
    cached = CacheFile("tag use", index.key, checksum(ascii(patterns).encode()))
    use: _TagUse | None = cached.load()
    if use is None:
        use = _tag_use(index.tags(), patterns)
        cached.save(use)
    unmapped = 'write a tag map, and name it in the grammar: `lexicon map "tags.yaml"`'
    if not use.has_readings:
        what = f"has a reading in {map_path}" if map_path else "is a category of the grammar"
        message = f"no tag of this word table ({use.commonest}) {what}"
        mend = "add them under `tags`" if map_path else unmapped
        raise FileError.at(place, "word-table", message, mend)
    if use.skipped:
        rows = "1 row is" if use.skipped == 1 else f"{use.skipped:,} rows are"
        what = f"not in {map_path}" if map_path else "no category of the grammar"
        message = f"{rows} skipped, since the tag is {what}: {use.commonest}"
        mend = "add it under `tags`, with no reading if it is to be skipped"
        mend = mend if map_path else f"mend the tag, or {unmapped}"
        current().warn(warning("skipped-rows", message, place, mend))


def _tag_use(counts: dict[str, int], patterns: list[tuple[str, bool]]) -> _TagUse:
    compiled = [(Pattern(pattern), has_readings) for pattern, has_readings in patterns]
    used = {tag: next((u for p, u in compiled if p.match(tag)), None) for tag in counts}
    if not any(used.values()):
        return _TagUse(False, 0, ", ".join([*(f"`{tag}`" for tag in islice(counts, 3)), "…"]))
    skipped = Counter({tag: count for tag, count in counts.items() if used[tag] is None})
    named = [f"`{tag}` ({count:,})" for tag, count in skipped.most_common(_NAMED_TAGS)]
    if len(skipped) > _NAMED_TAGS:
        named.append(f"and {len(skipped) - _NAMED_TAGS:,} more tags")
    return _TagUse(True, skipped.total(), ", ".join(named))


def load_tag_map(path: str, grammar: Grammar) -> TagMap:
    """The tag map, checked against the grammar's features, types and frames."""
    cached = CacheFile("tag map", path, *grammar.files[:1])
    tag_map: TagMap | None = cached.load()
    if tag_map is None:
        from wofp.checks import errors
        from wofp.language.tag_map_reader import read_tag_map

        tag_map, readings, problems = read_tag_map(path, grammar)
        words = tuple(Word("", r, r.description.place) for r in readings)
        found = errors(grammar._replace(lexicon=grammar.lexicon._replace(words=words)))
        problems += [problem for problem in found if problem.place.file == path]
        if problems:
            raise FileError(list(dict.fromkeys(problems)))
        cached.save(tag_map, (path, *grammar.files))
    return tag_map


def _identity(grammar: Grammar, vocabulary: Vocabulary) -> TagMap:
    """The map under which a tag is a category, with or without features of CoNLL-U after it."""
    names = [name for rule in grammar.rules for d in rule.daughters for name in d.categories]
    names += [start.description.category for start in grammar.starts]
    names += [part.description.category for part in vocabulary.index.parts.values()]
    names += [own.reading.description.category for own in grammar.lexicon.classes.values()]
    for frame in grammar.lexicon.frames.values():
        for argument in frame.arguments:
            names += categories_of(argument.value)
    return TagMap(
        tuple(
            (pattern, (Reading(Description(name)),))
            for name in dict.fromkeys(names)
            for pattern in (name, name + "|*")
            if name and not is_literal(name)
        )
    )

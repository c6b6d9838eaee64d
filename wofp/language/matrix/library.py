"""The names that the bundled library `typology/` has taken, which a questionnaire may use too."""

import os
from functools import cache
from typing import NamedTuple

from wofp.language import bundled
from wofp.language.wog.tokens import NAME, statements
from wofp.text.files import read_text

LIBRARY = "typology"


class Taken(NamedTuple):
    names: frozenset[str]
    """All that the library mentions."""
    morphemes: frozenset[str]
    """What a slot could go on: its classes and categories."""


@cache
def taken() -> Taken:
    folder = os.path.join(bundled.folder(), LIBRARY)
    paths = [os.path.join(folder, name) for name in os.listdir(folder)]
    found = [tokens for path in paths for tokens in statements(read_text(path), path)]
    names = {token.text for tokens in found for token in tokens if token.type == NAME}
    classes = {tokens[1].text for tokens in found if tokens[0].text == "class"}
    return Taken(frozenset(names), frozenset(classes | {n for n in names if n[0].isupper()}))

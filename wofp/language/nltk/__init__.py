"""Reads NLTK's `.cfg`, `.fcfg` and `.pcfg` grammars into the model."""

import re
from collections.abc import Collection

from wofp.errors import Diagnostic
from wofp.grammar.model import Grammar
from wofp.language.nltk.assembly import Assembler
from wofp.language.nltk.features import NotationError
from wofp.language.nltk.lines import lines
from wofp.language.nltk.productions import ProductionReader
from wofp.text.files import read_text

MAX_ERRORS = 50

_FEATURES = re.compile(r"""'[^'\n]*'|"[^"\n]*"|#.*|(?<=[^\s>|'"])(\[)(?!\s*[\d.])""")
"""Finds, as its group, a bracket after a name that is in no word or comment and is no number."""


def read_grammar(path: str, text: str | None = None) -> tuple[Grammar, list[Diagnostic]]:
    """The grammar in a file. It has features and probabilities if its name or its text says so.

    `text` stands for the file's content.
    """
    name, text = path.lower().removesuffix(".gz"), read_text(path) if text is None else text
    featured = name.endswith(".fcfg") or any(found[1] for found in _FEATURES.finditer(text))
    return read_productions(text, path, featured, name.endswith(".pcfg"))


def read_productions(
    text: str, file: str, featured: bool, probabilistic: bool = False
) -> tuple[Grammar, list[Diagnostic]]:
    """The grammar in `text`. Every faulty line is reported and left out."""
    reader = ProductionReader(file, text, featured, probabilistic)
    for line in lines(text):
        try:
            reader.read(line)
        except NotationError as fault:
            reader.refuse(line, fault)
            if reader.unread >= MAX_ERRORS:
                break
    return Assembler(reader).grammar(), reader.problems


def names_on(text: str, numbers: Collection[int]) -> set[str]:
    """The names in the productions that stand on some lines, or run over them."""
    found = (line for line in lines(text) if any(each.line in numbers for each in line.origins))
    return {name for line in found for name in re.findall(r"[\w-]+", line.text.replace("->", " "))}

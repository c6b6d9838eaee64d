"""The text of the grammar, which is written in any order and read in that of the questionnaire."""

import re
from collections.abc import Sequence
from enum import Enum

from wofp.language.matrix.library import LIBRARY

WIDTH = 100
INDENT = "    "
_TEXT = r'"(?:[^"\\]|\\.)*+"'


class Section(Enum):
    GENERAL = "General information"
    WORD_ORDER = "Word order"
    NUMBER = "Number"
    PERSON = "Person"
    GENDER = "Gender"
    CASE = "Case"
    DIRECT_INVERSE = "Direct-inverse"
    TENSE = "Tense, aspect and mood"
    OTHER_FEATURES = "Other features"
    NEGATION = "Sentential negation"
    COORDINATION = "Coordination"
    QUESTIONS = "Yes/no questions"
    OPTIONALITY = "Argument optionality"
    LEXICON = "Lexicon"
    MORPHOLOGY = "Morphology"


class Draft:
    """Statements in groups, each under a comment that names the choices behind it."""

    def __init__(self) -> None:
        self.heading: list[str] = []
        self._imports = {"clauses": None}
        self._groups: dict[Section, list[list[str]]] = {section: [] for section in Section}

    def use(self, module: str) -> None:
        """Import a part of the library."""
        self._imports[module] = None

    def add(self, section: Section, source: str, *statements: str) -> None:
        self._groups[section].append([f"# {source}", *statements])

    def text(self) -> str:
        groups = [
            [f"# {line}".rstrip() for line in self.heading],
            [f"import {LIBRARY}/{module}" for module in self._imports],
        ]
        for section, own in self._groups.items():
            groups += [[f"# --- {section.value} ".ljust(WIDTH, "-")], *own] if own else []
        return "\n\n".join("\n".join(lines) for lines in groups) + "\n"


def statement(head: str, parts: Sequence[str]) -> str:
    """A statement on one line if it is short, and else with a line for each part.

    >>> print(statement("words V", ["is svo"]))
    words V: is svo
    """
    if not parts:
        return head
    line = f"{head}: {parts[0]}"
    if len(parts) == 1 and len(line) <= WIDTH:
        return line
    return f"{head}:\n{INDENT}" + f";\n{INDENT}".join(map(_folded, parts))


def _folded(part: str) -> str:
    """A long line is broken after its affixes and before its gloss."""
    # Spellings are in quotes, and may look like either place.
    pieces = re.fullmatch(rf"((?:{_TEXT}(?:, )?)+:)? ?((?:{_TEXT}|[^\"])*?)(?: (gloss .*))?", part)
    if len(INDENT + part) < WIDTH or pieces is None:
        return part
    lines: list[str] = []
    for piece in filter(None, pieces.groups()):
        if lines and len(f"{INDENT * 2}{lines[-1]} {piece};") <= WIDTH:
            lines[-1] += f" {piece}"
        else:
            lines.append(piece)
    return f"\n{INDENT * 2}".join(lines)

"""Seeded damage to a grammar that has every kind of statement, and what must come of it."""

import re
from pathlib import Path

import wofp
from wofp.language.lexer import CLAUSES, STATEMENTS
from wofp.workbench.checking import report

TEXT = Path(__file__).with_name("every-statement.wog").read_text(encoding="utf-8")
PIECES = re.findall(r'"[^"\n]*"|[\w-]+|\s+|.', TEXT)
NAMES = [index for index, piece in enumerate(PIECES) if piece[0].isalpha()]
SIGNS = [*'[](){}"\\#$?*+!|&:;,.=<-\n\t\x00ж', "->", "\n  ", "self", "situ", "mod", "head", "99"]


def changed_tokens(random):
    pieces = list(PIECES)
    for _ in range(random.randint(1, 4)):
        pieces[random.randrange(len(pieces))] = random.choice(["", *SIGNS, *STATEMENTS, *CLAUSES])
    return "".join(pieces).encode()


def swapped_names(random):
    pieces = list(PIECES)
    for _ in range(random.randint(1, 3)):
        pieces[random.choice(NAMES)] = PIECES[random.choice(NAMES)]
    return "".join(pieces).encode()


def changed_bytes(random):
    data, start = TEXT.encode(), random.randint(0, len(TEXT))
    inserted = random.randbytes(random.randint(0, 4))
    return data[:start] + inserted + data[start + random.choice([0, 1, random.randint(0, 400)]) :]


MUTATIONS = [changed_tokens, swapped_names, changed_bytes]


def examine(path, data):
    path.write_bytes(data)
    try:
        _, problems = report(str(path))
    except wofp.FileError as error:
        assert all(problem.place.file == str(path) for problem in error.diagnostics)
        return
    for problem in problems:
        assert problem.code and problem.message and problem.mend, problem
        assert problem.place.file == str(path) and problem.place.line
        # A doubtful code page is a matter of a whole line.
        assert problem.place.column or problem.code == "encoding"
    try:
        parser = wofp.load(path)
    except wofp.GrammarError as error:
        assert set(error.diagnostics) <= set(problems)
    else:
        assert parser.parse("Kim fixes the old Kim up.", max_edges=2000).status

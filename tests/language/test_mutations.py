"""However a grammar file is damaged, the result is a diagnostic and never a traceback."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import wofp
from wofp.language.lexer import CLAUSES, STATEMENTS
from wofp.workbench.checking import report

TEXT = Path(__file__).with_name("every-statement.wog").read_text(encoding="utf-8")
PIECES = re.findall(r'"[^"\n]*"|[\w-]+|\s+|.', TEXT)
NAMES = [index for index, piece in enumerate(PIECES) if piece[0].isalpha()]
SIGNS = [*'[](){}"\\#$?*+!|&:;,.=<-\n\t\x00ж', "->", "\n  ", "self", "situ", "mod", "head", "99"]

seeded = settings(max_examples=80, derandomize=True, deadline=None, database=None)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("mutations") / "grammar.wog"


def examine(path, data):
    path.write_bytes(data)
    try:
        _, problems = report(str(path))
    except wofp.FileError as error:
        assert all(problem.place.file == str(path) for problem in error.diagnostics)
        return
    for problem in problems:
        assert problem.code and problem.message and problem.mend, problem
        assert problem.place.file == str(path) and problem.place.line and problem.place.column
    try:
        parser = wofp.load(path)
    except wofp.GrammarError as error:
        assert set(error.diagnostics) <= set(problems)
    else:
        assert parser.parse("Kim fixes the old Kim up.", max_edges=2000).status


def edited(edits):
    pieces = list(PIECES)
    for index, piece in edits:
        pieces[index] = piece
    return "".join(pieces).encode()


def test_the_undamaged_grammar_has_no_errors(path):
    path.write_text(TEXT, encoding="utf-8")
    assert [str(p) for p in report(str(path))[1] if p.severity == "error"] == []


@seeded
@given(
    st.lists(
        st.tuples(
            st.integers(0, len(PIECES) - 1), st.sampled_from(["", *SIGNS, *STATEMENTS, *CLAUSES])
        ),
        min_size=1,
        max_size=4,
    )
)
def test_changed_tokens(path, edits):
    examine(path, edited(edits))


@seeded
@given(st.lists(st.tuples(st.sampled_from(NAMES), st.sampled_from(NAMES)), min_size=1, max_size=3))
def test_swapped_names(path, swaps):
    examine(path, edited((index, PIECES[other]) for index, other in swaps))


@settings(seeded, max_examples=40)
@given(st.integers(0, len(TEXT)), st.integers(0, 400), st.binary(max_size=4))
def test_changed_bytes(path, start, length, inserted):
    data = TEXT.encode()
    examine(path, data[:start] + inserted + data[start + length :])

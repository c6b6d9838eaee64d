"""The bundled small grammars and the examples are clean, and pass their suites."""

from pathlib import Path

import pytest

from wofp.checks import check
from wofp.loading.grammars import read_source
from wofp.suites.reading import open_suite
from wofp.suites.running import run_suites

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
SUITES = [
    "v2.tsv",
    "english.tsv",
    "dutch.tsv",
    "serbo-croatian.tsv",
    "finnish.tsv",
    "japanese.tsv",
    "latin.tsv",
    "subjectless-vp.tsv",
    "topological.yaml",
    "turkish.tsv",
    "tutorial/suite.tsv",
]
GRAMMARS = [
    "german-v2",
    "english",
    "dutch",
    "latin",
    "serbo-croatian",
    *sorted(EXAMPLES.rglob("*.wog")),
]


@pytest.mark.parametrize("name", SUITES)
def test_suite_passes(name):
    with run_suites([open_suite(str(EXAMPLES / name))]) as run:
        assert {o.item.sentence: o.reasons for o in run.outcomes() if o.reasons} == {}
        assert run.total.coverage.total
        assert run.total.overgeneration.total


@pytest.mark.parametrize("name", GRAMMARS, ids=lambda name: Path(name).name)
def test_check_finds_nothing(name):
    grammar, vocabulary, diagnostics = read_source(str(name))
    assert [str(problem) for problem in diagnostics + check(grammar, vocabulary)] == []

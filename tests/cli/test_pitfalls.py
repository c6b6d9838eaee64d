"""Faults that users have reported in other grammar tools, from the file to the output."""

import json
import os
import re
import subprocess
import sys
from unicodedata import normalize

import pytest
from click.testing import CliRunner

from wofp.cli.main import cli

GRAMMAR = """start Предложение
ignore "."
rule Предложение -> head:Глагол[лицо=3] наречие:Наречие?
word schläft, "geht's": Глагол[лицо=3]
word schön: Наречие
"""


@pytest.fixture
def wofp(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(cli, arguments, env={"COLUMNS": "200"})


@pytest.fixture
def record(wofp, tmp_path):
    def parsed(sentence, grammar=GRAMMAR):
        (tmp_path / "g.wog").write_text(grammar, "utf-8")
        found = json.loads(wofp("parse", "-g", "g.wog", "-f", "json", sentence).stdout)
        return {key: found[key] for key in ("tokens", "count", "analyses")}

    return parsed


@pytest.mark.parametrize("typed", ["NFC", "NFD"])
@pytest.mark.parametrize("saved", ["NFC", "NFD"])
def test_cyrillic_names_and_combining_marks(record, saved, typed):
    found = record(normalize(typed, "schön schläft"), normalize(saved, GRAMMAR))
    tree = found["analyses"][0]["tree"]
    assert (found["count"], tree["category"]) == (1, "Предложение")
    assert [(leaf["role"], leaf["word"], leaf["features"]) for leaf in tree["children"]] == [
        ("наречие", "schön", {}),
        ("head", "schläft", {"лицо": "3"}),
    ]


@pytest.mark.parametrize("word", ["geht's", "geht’s"])
def test_a_word_with_a_quote_parses(record, word):
    found = record(f"{word} schön")
    assert (found["tokens"], found["count"]) == (["geht's", "schön"], 1)


def test_a_space_before_the_full_stop_changes_nothing(record):
    assert record("schläft.") == record("schläft .")
    assert record("schläft.")["count"] == 1


def test_an_nltk_grammar_with_a_unary_cycle_parses_and_check_names_the_cycle(wofp, tmp_path):
    (tmp_path / "g.cfg").write_text("S -> A\nA -> S | 'x'")
    assert "1 analysis" in wofp("parse", "-g", "g.cfg", "x").stdout
    (problem,) = json.loads(wofp("check", "g.cfg", "--format", "json").stdout)["diagnostics"]
    assert problem["code"] == "unary-cycle"
    assert {"S", "A"} <= set(re.findall(r"\w+", problem["message"]))


def test_the_output_does_not_depend_on_hashing(tmp_path):
    sentence = "Heimlich sagt ein Freund, dass er glaubt, dass die Eltern dem Sohn ein Buch geben."
    command = [sys.executable, "-m", "wofp", "parse", "-g", "german-v2", "-f", "json", "--chart"]

    def output(seed):
        # With a cache for each seed, the grammar is compiled under that seed too.
        variables = {"PYTHONHASHSEED": seed, "WOFP_CACHE_DIR": str(tmp_path / seed)}
        found = json.loads(
            subprocess.check_output([*command, sentence], env=os.environ | variables)
        )
        return json.dumps(found | {"seconds": 0})

    (only,) = set(map(output, "012"))
    assert json.loads(only)["count"] > 1

"""The commands on a treebank's own tokens, and on suites with many unknown words."""

import json

import pytest
from click.testing import CliRunner

from wofp.cli.main import cli

GRAMMAR = """start S
rule S -> head:V subj! PP? obj!
phrase PP -> P Det? N
frame acts: subj:N as agent
frame affects (acts): obj:Pron as theme
word va, da: V takes acts | affects
word al, de: P
word el: Det
word lo: Pron
word Ana, mar: N
"""


def treebank(*rows):
    """Each row is an ID and a form, and for a word its head and relation."""
    cells = ([*row.split(), "_", "_"] for row in rows)
    return "".join(f"{c[0]}\t{c[1]}\t_\t_\t_\t_\t{c[2]}\t{c[3]}\t_\t_\n" for c in cells) + "\n"


TREEBANK = (
    treebank("1 va 0 root", "2-3 al", "2 a 4 case", "3 el 4 det", "4 mar 1 obl", "5 Ana 1 nsubj")
    + treebank(
        "1-2 del", "1 de 3 case", "2 el 3 det", "3 mar 5 obl", "4 Ana 5 nsubj", "5 va 0 root"
    )
    + treebank("1-2 dálo", "1 da 0 root", "2 lo 1 obj", "3 Ana 1 nsubj")
)


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.wog").write_text(GRAMMAR)
    (tmp_path / "es.conllu").write_text(TREEBANK)

    def run(*arguments, stdin=None):
        environment = {"COLUMNS": "100", "WOFP_TRACEBACK": "1"}
        return CliRunner().invoke(cli, [*arguments, "-g", "g.wog"], stdin, environment)

    return run


@pytest.mark.parametrize("source", ["es.conllu", "-"])
def test_parse_takes_the_tokens_of_a_treebank(run, source):
    result = run("parse", "--input", source, "--format", "json", stdin=TREEBANK)
    records = map(json.loads, result.stdout.splitlines())
    assert [(r["sentence"], " ".join(r["tokens"]), r["count"]) for r in records] == [
        ("va al mar Ana", "va al mar Ana", 1),
        ("del mar Ana va", "de el mar Ana va", 1),
        ("dálo Ana", "da lo Ana", 1),
    ]


def test_a_damaged_treebank_is_refused_with_its_line(run, tmp_path):
    (tmp_path / "es.conllu").write_text("1\tva\t_\n")
    result = run("parse", "--input", "es.conllu")
    assert result.exit_code == 2 and "es.conllu:1" in result.output


def test_arguments_are_scored_after_and_within_a_multiword_token(run):
    result = run("testsuite", "es.conllu")
    assert "3 passed, 0 failed" in result.stdout and "4 of 4 right" in result.stdout


def test_many_bad_items_with_unknown_words_take_one_line(run, tmp_path):
    (tmp_path / "s.txt").write_text("".join(f"*va w{n}\n" for n in range(50)) + "va gato\n")
    brief = run("testsuite", "s.txt").stdout
    assert brief.count("NOTE") == 1 and "50 bad items have unknown words" in brief
    assert "FAIL va gato" in brief
    assert run("testsuite", "s.txt", "-v").stdout.count("NOTE") == 50
    assert run("testsuite", "s.txt", "--strict").stdout.count("FAIL") == 51

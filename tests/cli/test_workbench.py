"""explain, orders, generate and show, as a user calls them."""

import json

import pytest
from click.testing import CliRunner

from wofp.cli.main import cli

V2 = "Ein Buch geben die Eltern dem Sohn."


def run(command, *arguments):
    result = CliRunner(env={"COLUMNS": "80"}).invoke(cli, [command, "-g", "german-v2", *arguments])
    return result.exit_code, result.output


def test_explain_underlines_the_words_and_quotes_the_grammar():
    code, output = run("explain", "Die Eltern hilft dem Sohn.")
    assert code == 1
    assert "   Die Eltern hilft dem Sohn .\n   ^^^^^^^^^^^^^^^^\n" in output
    assert "| override rule clause:" in output


def test_explain_as_json():
    code, output = run("explain", "--format", "json", "Ein Buch die Eltern geben dem Sohn.")
    record = json.loads(output)
    assert (code, record["nearest"]) == (1, V2)
    assert {"kind", "message", "positions", "file", "line"} <= set(record["reasons"][0])


@pytest.mark.parametrize(
    ("arguments", "code", "says"),
    [([V2], 0, "It parses, with 1 analysis."), (["--max-edges", "5", V2], 3, "more than 5 edges")],
)
def test_explain_exits_like_parse(arguments, code, says):
    result = run("explain", *arguments)
    assert result[0] == code
    assert says in result[1]


def test_orders_writes_a_suite_that_passes(tmp_path):
    suite = str(tmp_path / "orders.tsv")
    code, output = run("orders", V2, "--suite", suite)
    assert (code, output.splitlines()[-1]) == (0, "6 of 5,040 orders parse.")
    summary = json.loads(run("testsuite", suite, "--format", "json")[1])["summary"]
    assert (summary["items"], summary["passed"]) == (6, 6)


@pytest.mark.parametrize(
    ("arguments", "code", "status"),
    [
        ([V2], 0, "parsed"),
        (["Buch Buch"], 1, "rejected"),
        (["Der Blorp schläft"], 1, "unknown-word"),
        (["--max-edges", "5", V2], 3, "limit"),
    ],
)
def test_orders_as_json(arguments, code, status):
    result = run("orders", "--format", "json", *arguments)
    record = json.loads(result[1])
    assert (result[0], record["status"]) == (code, status)
    assert ({"sentence": V2, "count": 1} in record["orders"]) == (code == 0)


def test_generate_gives_the_same_sentences_as_text_and_json():
    lines = run("generate", "-n", "3", "--seed", "7")[1].splitlines()
    record = json.loads(run("generate", "-n", "3", "--seed", "7", "--format", "json")[1])
    assert len(lines) == 3
    assert record == {"sentences": lines}


@pytest.mark.parametrize(
    ("arguments", "code", "says"),
    [
        (["disl-vf-v"], 0, "inherits from disl-v"),
        (["gegeben"], 0, "vform=part"),
        ([], 0, "disl-mtrx-v2-v (also mtrx-v2-v)"),
        (["midle-v"], 2, "did you mean `middle-v`"),
    ],
)
def test_show(arguments, code, says):
    result = run("show", *arguments)
    assert result[0] == code
    assert says in result[1]


def test_show_prints_the_rules_of_a_category():
    code, output = run("show", "S")
    assert code == 0
    assert "clauses.wog:" in output
    assert "rule clause: S[" in output


def test_generate_says_when_a_grammar_has_no_sentence(tmp_path):
    (tmp_path / "g.wog").write_text("start S\nrule S -> head:S A\nword a: A")
    code, output = run("generate", "-g", str(tmp_path / "g.wog"))
    assert code == 1
    assert "none of up to 10 words" in output


def test_orders_replaces_a_file_only_by_force_and_never_the_grammar(tmp_path):
    grammar, suite = tmp_path / "g.wog", tmp_path / "s.tsv"
    grammar.write_text("start N\nword a: N")
    suite.write_text("mine")
    call = ("orders", "a", "-g", str(grammar), "--suite")
    assert (run(*call, str(suite))[0], suite.read_text()) == (2, "mine")
    assert (run(*call, str(grammar), "--force")[0], grammar.read_text()[:5]) == (2, "start")
    assert run(*call, str(suite), "--force")[0] == 0
    assert "sentence" in suite.read_text()

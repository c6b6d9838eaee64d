import pytest
from click.testing import CliRunner

import wofp
from tests.manual import ROOT
from wofp.cli.main import cli


@pytest.fixture
def convert(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.cfg").write_text("S -> S S | N 'schläft'\nN -> \"geht's\" | '\"'", "utf-8")
    return lambda *arguments: CliRunner().invoke(cli, ["convert", *arguments])


def test_standard_output_and_the_file_have_the_same_grammar(convert, tmp_path):
    assert convert("g.cfg", "-o", "g.wog").exit_code == 0
    assert (tmp_path / "g.wog").read_text("utf-8") == convert("g.cfg").stdout
    assert wofp.load("g.wog").parse("geht's schläft \" schläft geht's schläft").count == 2


def test_a_file_is_replaced_only_on_request(convert, tmp_path):
    (tmp_path / "g.wog").write_text("# mine")
    result = convert("g.cfg", "-o", "g.wog")
    assert (result.exit_code, (tmp_path / "g.wog").read_text()) == (2, "# mine")
    assert "--force" in result.stderr
    assert convert("g.cfg", "-o", "g.wog", "--force").exit_code == 0
    assert "phrase" in (tmp_path / "g.wog").read_text("utf-8")


def test_the_source_is_never_replaced(convert, tmp_path):
    assert convert("g.cfg", "-o", "g.cfg", "--force").exit_code == 2
    assert (tmp_path / "g.cfg").read_text("utf-8").startswith("S -> S S")


def test_a_faulty_grammar_writes_nothing(convert, tmp_path):
    (tmp_path / "bad.fcfg").write_text("S[SEM=<x] -> 'a'")
    result = convert("bad.fcfg", "-o", "bad.wog")
    assert (result.exit_code, (tmp_path / "bad.wog").exists()) == (2, False)
    assert "bad.fcfg:1:7: error: this `<` is not closed" in result.stderr


@pytest.fixture
def questionnaire(tmp_path):
    """The example, under a name that says nothing and with a byte-order mark."""
    text = (ROOT / "examples" / "questionnaire" / "choices").read_text("utf-8")
    (tmp_path / "answers.cfg").write_text(text, "utf-8-sig")
    return "answers.cfg"


def test_a_questionnaire_gives_a_sound_grammar_and_a_suite_that_it_passes(convert, questionnaire):
    assert convert(questionnaire, "-o", "tur.wog").exit_code == 0
    assert CliRunner().invoke(cli, ["check", "--strict", "tur.wog"]).exit_code == 0
    assert "6 passed, 0 failed" in CliRunner().invoke(cli, ["testsuite", "tur.tsv"]).output


def test_a_suite_is_replaced_only_on_request(convert, questionnaire, tmp_path):
    (tmp_path / "tur.tsv").write_text("mine")
    assert convert(questionnaire, "-o", "tur.wog").exit_code == 2
    assert not (tmp_path / "tur.wog").exists()
    assert convert(questionnaire, "-o", "tur.tsv", "--force").exit_code == 2
    assert (tmp_path / "tur.tsv").read_text() == "mine"


def test_both_kinds_of_file_can_come_through_a_pipe(convert, questionnaire, tmp_path):
    piped = CliRunner().invoke(cli, ["convert", "-"], (tmp_path / questionnaire).read_bytes())
    assert piped.stdout == convert(questionnaire).stdout
    assert "the test sentences are not written" in piped.stderr
    assert "word x: S" in CliRunner().invoke(cli, ["convert", "-"], "start S\nword x: S").stdout

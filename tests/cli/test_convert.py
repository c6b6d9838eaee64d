import pytest
from click.testing import CliRunner

import wofp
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

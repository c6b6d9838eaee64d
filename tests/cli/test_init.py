import pytest
from click.testing import CliRunner

from wofp.cli.main import cli


def run(*arguments):
    return CliRunner().invoke(cli, arguments)


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("folder", ["", "new/folder/"])
def test_the_starter_is_clean_and_passes_its_suite(folder):
    assert run("init", *filter(None, [folder])).exit_code == 0
    assert run("check", "--strict", f"{folder}grammar.wog").exit_code == 0
    assert run("testsuite", f"{folder}suite.tsv").exit_code == 0


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "suite.tsv").write_text("mine")
    result = run("init")
    assert (result.exit_code, "exists already" in result.stderr) == (2, True)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("suite.tsv", "mine")]


def test_a_file_is_no_folder(tmp_path):
    (tmp_path / "taken").touch()
    result = run("init", "taken")
    assert (result.exit_code, "cannot be made" in result.stderr) == (2, True)

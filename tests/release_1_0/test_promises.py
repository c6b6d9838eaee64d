"""What worked with release 1.0 works today. tests/test_api.py has the classes and attributes."""

import json

import pytest
from click.testing import CliRunner

from tests.release_1_0 import snapshot
from wofp.cli.main import cli
from wofp.language import bundled

PROMISED = json.loads((snapshot.HERE / "promised.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return snapshot.unpack(tmp_path_factory.mktemp("release"))


def test_every_flag_stays():
    assert set(PROMISED["flags"]) - set(snapshot.flags()) == set()


def test_every_call_takes_its_arguments_and_any_new_one_is_optional():
    for name, today in snapshot.signatures().items():
        promised = PROMISED["signatures"][name]
        assert today[: len(promised)] == promised
        assert not [parameter for parameter in today[len(promised) :] if "_empty" in parameter]


def test_every_tuple_unpacks_as_it_did():
    assert snapshot.tuples() == PROMISED["tuples"]


def test_every_bundled_file_can_be_imported():
    assert set(PROMISED["modules"]) - set(bundled.modules()) == set()


@pytest.mark.parametrize("name", PROMISED["importable"])
def test_a_bundled_file_defines_the_names_that_it_did(name):
    promised = set(PROMISED["importable"][name].split())
    assert promised - set(snapshot.importable(name).split()) == set()


@pytest.mark.parametrize("grammar", snapshot.SUITES)
def test_its_grammars_give_the_same_analyses_at_the_same_costs(files, grammar):
    assert snapshot.analyses(files, grammar) == PROMISED["analyses"][grammar]


def test_its_run_file_compares_without_a_change(files, monkeypatch):
    monkeypatch.chdir(files)
    arguments = ["testsuite", "examples/v2.tsv", "-g", "grammars/german-v2.wog", "-f", "json"]
    result = CliRunner().invoke(cli, [*arguments, "--compare", str(snapshot.HERE / "run.json")])
    assert result.exit_code == 0, result.output
    comparison = json.loads(result.stdout)["comparison"]
    assert comparison["shared"] == 106
    assert comparison["gained"] == comparison["lost"] == comparison["changed"] == []

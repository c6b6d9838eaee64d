import json

import pytest
from click.testing import CliRunner

from wofp.cli.main import cli

GOOD = "start S\nword x: S\n"


@pytest.fixture
def check(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def check(text, *options, name="g.wog"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return CliRunner().invoke(cli, ["check", name, *options])

    return check


def test_a_clean_grammar(check):
    result = check(GOOD)
    assert result.exit_code == 0
    assert result.stdout == "g.wog: no problems in 0 rules, 0 types and 1 word\n"


def test_the_grammar_may_follow_the_option_of_the_other_commands():
    assert CliRunner().invoke(cli, ["check", "-g", "english"]).exit_code == 0
    assert "Missing argument 'GRAMMAR'" in CliRunner().invoke(cli, ["check"]).stderr


def test_an_error_shows_its_line_and_a_mend(check):
    result = check("start S\norder vf-v\nword x: S is vf-verb | vf-v\n")
    assert result.exit_code == 1
    assert result.stdout.splitlines() == [
        "g.wog:3:14: error: there is no type `vf-verb` [undefined-type]",
        "    3 | word x: S is vf-verb | vf-v",
        "      |              ^^^^^^^ did you mean `vf-v`?",
        "g.wog: 1 error, 0 warnings",
    ]


def test_warnings_fail_only_if_strict(check):
    assert [check(GOOD + "order t", *flag).exit_code for flag in ([], ["--strict"])] == [0, 1]


def test_json(check):
    assert json.loads(check(GOOD + "order t", "--format", "json").stdout) == {
        "diagnostics": [
            {
                "severity": "warning",
                "code": "unused-type",
                "message": "the type `t` is never used",
                "file": "g.wog",
                "line": 3,
                "column": 7,
                "length": 1,
                "mend": "give it to a word with `is t`, or remove it",
            }
        ]
    }


def test_an_nltk_grammar_is_checked_too(check):
    result = check("S -> A\nA -> S | 'x'\n", name="g.cfg")
    assert (result.exit_code, "S -> A -> S" in result.stdout) == (0, True)


@pytest.mark.parametrize("name", ["none.wog", "none", "."])
def test_a_file_that_cannot_be_read(check, name):
    result = CliRunner().invoke(cli, ["check", name])
    assert (result.exit_code, result.stdout, "error" in result.stderr) == (2, "", True)

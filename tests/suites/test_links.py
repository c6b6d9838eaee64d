import json

import pytest
from click.testing import CliRunner

from wofp.cli.testsuite import command

GRAMMAR = """
start S
phrase S -> subj:N head:V obj:N
word Kim, "New York": N
word sees: V means see
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def invoke(links, *options, grammar=GRAMMAR):
        (tmp_path / "g.wog").write_text(grammar)
        (tmp_path / "s.yaml").write_text(f"- sentence: Kim sees New York\n  links: {links}\n")
        return CliRunner().invoke(command, ["-g", "g.wog", "s.yaml", *options])

    return invoke


@pytest.mark.parametrize(
    "links",
    [
        "see ARG1 Kim",
        """['sees ARG2 "New York"', see _ kim, no see ARG2 Kim]""",
        "[[see, ARG2, New York], {source: see, role: ARG1, target: Kim}]",
    ],
)
def test_links_that_hold(run, links):
    assert run(links).exit_code == 0


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ("see ARG2 Kim", "no link `see ARG2 Kim` (see has ARG1 Kim, ARG2 New York)"),
        ("hear ARG1 Kim", "(the nodes are Kim, see, New York)"),
        ("no see ARG1 Kim", "the link `see ARG1 Kim` is there"),
    ],
)
def test_links_that_do_not(run, links, message):
    result = run(links)
    assert result.exit_code == 1
    assert message in " ".join(result.output.split())


@pytest.mark.parametrize("links", ["see Kim", "'see ARG1 \"Kim'", "[{source: see}]", "[[a, b]]"])
def test_a_malformed_link_is_located(run, links):
    result = run(links)
    assert result.exit_code != 0
    assert "s.yaml:2" in result.output + str(result.exception)


def test_a_changed_meaning_is_reported_unless_the_run_has_none(run, tmp_path):
    changed = GRAMMAR + "meaning V: [tense=present]"
    run("[]", "--save", "run.json")
    assert "another meaning" not in run("[]", "--compare", "run.json").output
    assert "another meaning" in run("[]", "--compare", "run.json", grammar=changed).output
    saved = json.loads((tmp_path / "run.json").read_text())
    for key in ("meaning", "meanings"):
        del saved["items"][0]["fingerprint"][key]
    (tmp_path / "run.json").write_text(json.dumps(saved))
    assert "other" not in run("[]", "--compare", "run.json", grammar=changed).output

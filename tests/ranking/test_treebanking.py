"""Discriminants, decisions, and the command that asks for them."""

import os
import random
import select
import subprocess
import sys
from collections import Counter

import pytest
from click.testing import CliRunner

import wofp
from tests.ranking.grammars import (
    ADJOINING,
    FREE,
    HEADLESS,
    PLAIN,
    TOPOLOGICAL,
    on_noun,
    shape,
)
from wofp.cli.main import cli
from wofp.ranking.choices import Choice
from wofp.ranking.decisions import Annotation, Decision, load_decisions
from wofp.ranking.discriminants import Discriminant
from wofp.ranking.treebank import Treebank

SHORT = "she buys books about dogs"
LONG = SHORT + " with forks, with olives"


def remaining(choice):
    return Counter((shape(a), a.fields, a.cost) for a in choice.analyses())


def leaves(choice):
    """The analyses at the end of every sequence of answers."""
    question = choice.question()
    if question is None:
        return [remaining(choice)]
    found = []
    for holds in (True, False):
        total = choice.remaining.count
        choice.answer(question.claim, holds)
        assert choice.remaining.count == (question.analyses if holds else total - question.analyses)
        found += leaves(choice)
        choice.undo()
    return found


@pytest.mark.parametrize(
    ("grammar", "sentence"),
    [(FREE, LONG), (PLAIN, LONG), (ADJOINING, LONG), (HEADLESS, "x x x x x"), (TOPOLOGICAL, SHORT)],
    ids=["free", "plain", "adjoining", "headless", "topological"],
)
def test_answers_lead_to_each_analysis_once(grammar, sentence):
    parse = wofp.loads(grammar).parse(sentence)
    found = leaves(Choice(parse))
    assert len(found) == parse.count > 1
    assert sum(found, Counter()) == Counter((shape(a), a.fields, a.cost) for a in parse.analyses())


def test_millions_of_analyses_take_a_few_answers():
    parse = wofp.loads(PLAIN).parse("she buys books" + " with forks" * 14)
    choice, rng = Choice(parse), random.Random(0)
    while question := choice.question():
        choice.answer(question.claim, rng.random() < 0.5)
    assert parse.count == 9_694_845 and choice.remaining.count == 1
    assert len(choice.annotation.decisions) <= 30


def test_a_claim_that_a_tree_makes_twice_is_no_discriminant():
    grammar = "start S\nphrase S -> A\nphrase A[n=2] -> A[n=1]\nword x: A[n=1]\n"
    choice = Choice(wofp.loads(grammar).parse("x"))
    assert Discriminant("category", (0,), "A") not in choice.remaining.discriminants()
    assert len(leaves(choice)) == 2


def test_decisions_follow_their_words_into_another_tokenisation():
    claim = Discriminant("attach", (1, 2), "adj", (3,))
    annotation = Annotation("ab c de f", ("ab", "c", "de", "f"), (Decision(claim, True),))
    (decision,) = annotation.over(["a", "b", "c", "d", "e", "f"]).decisions
    assert decision.claim == claim._replace(words=(2, 3, 4), head=(5,))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.wog").write_text(FREE)
    items = [SHORT, "he sees stars", "*sees he", "he eats noodles with forks", "he she"]
    (tmp_path / "s.txt").write_text(
        "# grammar: g.wog\n" + "\n".join(items).replace("he she", "?he")
    )
    return tmp_path


def run(*arguments, typed=""):
    return CliRunner().invoke(cli, arguments, input=typed.replace(" ", "\n"))


def chosen(sentence):
    return next(Treebank("s.decisions").choice(wofp.load("g.wog").parse(sentence)).analyses())


def test_answers_are_saved_replayed_and_checked(folder):
    result = run("treebank", "s.txt", typed="y n")
    assert '"about dogs" is adj of "buys"?  (1 of 2)' in result.stdout
    assert "2 decided, 1 unambiguous, 1 without an analysis" in " ".join(result.stdout.split())
    assert not on_noun(chosen(SHORT)) and on_noun(chosen("he eats noodles with forks"))
    assert "[y/n" not in run("treebank", "s.txt").stdout
    result = run("testsuite", "s.txt")
    assert result.exit_code == 1 and "1 failed" in result.stdout
    assert "the first analysis breaks the decision" in " ".join(result.stdout.split())


def test_after_an_edit_only_what_is_newly_open_is_asked(folder):
    run("treebank", "s.txt", typed="n y")
    (folder / "g.wog").write_text(FREE + "word forks: NP[tool=yes] lemma fork\n")
    result = run("treebank", "s.txt", typed="y")
    assert result.stdout.count("[y/n") == 1 and '"forks" is a form of fork' in result.stdout
    assert SHORT not in result.stdout


def test_a_lost_analysis_fails_and_its_decision_stays_until_another_is_confirmed(folder):
    run("treebank", "s.txt", typed="n y")
    saved = (folder / "s.decisions").read_text()
    (folder / "g.wog").write_text(FREE.replace("rule extended", "# rule extended"))
    assert "no analysis fits the decision" in " ".join(run("testsuite", "s.txt").stdout.split())
    assert "No analysis fits any longer" in run("treebank", "s.txt", typed="s").stdout
    assert (folder / "s.decisions").read_text() == saved
    run("treebank", "s.txt", typed="y")
    assert run("testsuite", "s.txt").exit_code == 0


def test_a_rejected_item_fails_until_the_grammar_gives_something_new(folder):
    run("treebank", "s.txt", typed="r y")
    assert "none of its analyses is right" in " ".join(run("testsuite", "s.txt").stdout.split())
    assert "[y/n" not in run("treebank", "s.txt").stdout
    (folder / "g.wog").write_text(FREE + "word dogs: NP[wild=yes]\n")
    assert "[y/n" in run("treebank", "s.txt").stdout


def test_undo_goes_back_to_the_item_before_and_review_to_any(folder):
    run("treebank", "s.txt", typed="y u n y")
    assert on_noun(chosen(SHORT))
    run("treebank", "s.txt", "--review", typed="u y y")
    assert not on_noun(chosen(SHORT))


def test_passing_over_asks_another_question(folder):
    assert '"about dogs" is adj of "books"' in run("treebank", "s.txt", typed="p y").stdout
    assert on_noun(chosen(SHORT))


def test_an_unknown_answer_stops_the_run_and_loses_nothing(folder):
    result = run("treebank", "s.txt", typed="y maybe n")
    assert result.exit_code == 2 and "<stdin>:2" in result.stderr
    assert list(load_decisions("s.decisions")) == [SHORT]


def test_no_other_file_is_overwritten(folder):
    assert run("treebank", "s.txt", "--decisions", "g.wog", typed="y").exit_code == 2
    assert (folder / "g.wog").read_text() == FREE


def test_two_writers_keep_each_other_s_decisions(folder):
    parser, one, other = wofp.load("g.wog"), Treebank("s.decisions"), Treebank("s.decisions")
    for treebank, sentence in ((one, SHORT), (other, LONG)):
        choice = treebank.choice(parser.parse(sentence))
        choice.answer(choice.question().claim, True)
        treebank.save(choice.annotation)
    assert list(load_decisions("s.decisions")) == [SHORT, LONG]


@pytest.mark.parametrize(("key", "code"), [(b"\x03", 130), (b"\x04", 0)], ids=["ctrl-c", "ctrl-d"])
def test_in_a_terminal(folder, key, code):
    pty = pytest.importorskip("pty")
    import fcntl
    import termios

    ours, theirs = pty.openpty()
    process = subprocess.Popen(
        [sys.executable, "-m", "wofp", "treebank", "s.txt"],
        **dict.fromkeys(("stdin", "stdout", "stderr"), theirs),
        env=os.environ | {"PYTHONPATH": os.path.dirname(os.path.dirname(wofp.__file__))},
        start_new_session=True,
        preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
    )

    def until_prompt():
        seen = b""
        while not seen.endswith(b"[y/n/?] "):
            assert select.select([ours], [], [], 120)[0], seen
            seen += os.read(ours, 4096)
        return seen.decode()

    try:
        assert SHORT in until_prompt()
        os.write(ours, b"what\n")
        assert "take back the last answer" in until_prompt()
        os.write(ours, b"t\n")
        assert "first of 2 remaining" in until_prompt()
        os.write(ours, b"N\n")
        assert "he eats noodles" in until_prompt()
        os.write(ours, key)
        assert process.wait(60) == code
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)
    assert on_noun(chosen(SHORT))

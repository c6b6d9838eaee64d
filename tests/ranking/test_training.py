"""Training finds the weights that decisions or a treebank ask for."""

import json
import sys
from math import exp, log

import numpy as np
import pytest
from click.testing import CliRunner

import wofp
from tests.ranking.grammars import FREE, PLAIN, on_noun
from wofp.cli.main import cli
from wofp.language.weights import load_weights, save_weights
from wofp.ranking.choices import Choice
from wofp.ranking.examples import from_choice
from wofp.ranking.likelihood import Design, Likelihood

CLAUSES = [(verb, noun) for verb in ("sees", "eats", "buys") for noun in ("books", "stars", "dogs")]


def conllu(verb, noun, preposition):
    """A phrase with "about" belongs to the noun, and one with "with" to the verb."""
    last = (3, "nmod") if preposition == "about" else (2, "obl")
    rows = [("she", 2, "nsubj"), (verb, 0, "root"), (noun, 2, "obj"), (preposition, 5, "case")]
    lines = (
        f"{n}\t{form}\t_\t_\t_\t_\t{head}\t{relation}\t_\t_\n"
        for n, (form, head, relation) in enumerate([*rows, ("olives", *last)], 1)
    )
    return "".join(lines) + "\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.wog").write_text(FREE)
    trees = (conllu(*clause, each) for clause in CLAUSES for each in ("about", "with"))
    (tmp_path / "t.conllu").write_text("".join(trees))
    return tmp_path


def run(command, typed=""):
    return CliRunner().invoke(cli, [*command.split(), "-g", "g.wog"], input=typed)


def attachments(weights):
    parser = wofp.load("g.wog", weights=weights)
    sentences = ("he eats noodles about forks", "he eats noodles with forks")
    return [on_noun(next(parser.parse(sentence).analyses())) for sentence in sentences]


@pytest.mark.parametrize("grammar", [FREE, PLAIN], ids=["free", "plain"])
def test_a_treebank_teaches_unseen_sentences(folder, grammar):
    (folder / "g.wog").write_text(grammar)
    report = json.loads(run("train t.conllu -o w --held-out 40 -f json").stdout)
    by_cost, by_weights = report["held_out"].values()
    assert by_cost["right"] < by_weights["right"] == by_weights["sentences"] == 7
    assert by_weights["right_dependencies"] == by_weights["dependencies"] == 28
    assert attachments("none") == [False, False] and attachments("w") == [True, False]


def test_with_robust_the_pieces_of_rejected_sentences_teach(folder):
    trees = (folder / "t.conllu").read_text()
    (folder / "t.conllu").write_text(trees.replace("\n\n", "\n6\the\t_\t_\t_\t_\t2\tdep\t_\t_\n\n"))
    assert "18 without an analysis" in " ".join(run("train t.conllu -o w").stderr.split())
    assert run("train t.conllu -o w --robust").exit_code == 0
    assert attachments("w") == [True, False]


def test_decisions_teach_the_grammar_to_pass_them(folder):
    items = [f"she {verb} {noun} {p} olives" for verb, noun in CLAUSES for p in ("about", "with")]
    (folder / "s.txt").write_text("\n".join(items))
    run("treebank s.txt", "n\ny\n" * len(CLAUSES))
    assert run("testsuite s.txt").exit_code == 1
    result = run("train s.txt -o w")
    assert "Learned from 18 sentences" in result.stdout and "Training" in result.stderr
    assert run("testsuite s.txt --weights w --jobs 2").exit_code == 0


def test_the_same_seed_gives_the_same_file(folder):
    reports = [run(f"train t.conllu -o {name} --seed 3 -f json").stdout for name in "ab"]
    assert reports[0] == reports[1] and (folder / "a").read_text() == (folder / "b").read_text()


def test_a_prior_stays_where_the_data_is_silent_and_notes_are_kept(folder):
    (folder / "p").write_text("wofp-weights 1\n+9 pair noodles adj with\n")
    run("train t.conllu -o w --prior p --note Credit")
    assert load_weights("w")["pair noodles adj with"] == 9 and attachments("w") == [True, True]
    assert "# Credit\n" in (folder / "w").read_text()


def test_skipped_sentences_teach_nothing():
    assert json.loads(run("train t.conllu -o w --skip-every 2 -f json").stdout)["examples"] == 9
    assert not [feature for feature in load_weights("w") if "with" in feature.split()]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("t.conllu -o g.wog", "not overwritten"),
        ("t.conllu -o lost/w", "folder does not exist"),
        ("t.conllu -o p --prior p", "this is the prior"),
        ("t.conllu -o w --max-edges 2", "18 stopped by a limit"),
        ("t.conllu -o w --variance nan", "no number"),
        ("s.txt -o w", "run `wofp treebank`"),
    ],
)
def test_what_cannot_be_done_is_refused(folder, arguments, message):
    (folder / "p").write_text("wofp-weights 1\n")
    (folder / "s.txt").write_text("she sees stars\n")
    result = run(f"train {arguments}")
    assert result.exit_code == 2 and message in " ".join(result.stderr.split())
    assert (folder / "g.wog").read_text() == FREE and not (folder / "w").exists()


def test_without_the_extra_it_says_how_to_install_it(monkeypatch):
    monkeypatch.delitem(sys.modules, "wofp.ranking.training", raising=False)
    monkeypatch.setitem(sys.modules, "scipy.optimize", None)
    result = run("train t.conllu -o w")
    assert result.exit_code == 2 and "[train]" in result.stderr


def test_inside_outside_agrees_with_the_listed_trees_and_with_its_slope():
    sentence = "she buys books about dogs with forks with olives"
    parse = wofp.load("g.wog").parse(sentence)
    choice = Choice(parse)
    claim = choice.question().claim
    choice.answer(claim, True)
    examples = [from_choice(parse.scan, choice.everything.forest, choice.remaining.forest)] * 2
    design, rng = Design(examples), np.random.default_rng(0)
    likelihood = Likelihood(examples, [0, 1], design)
    weights, step = rng.normal(0, 0.3, (2, len(design.names))).round(3)
    loss, slopes = likelihood(design.scores(weights))

    save_weights("w", dict(zip(design.names, weights, strict=True)))
    weighted = wofp.load("g.wog", weights="w").parse(sentence)
    scores = [analysis.score for analysis in weighted.analyses()]
    chosen = Choice(weighted, choice.annotation).analyses()
    right = sum(exp(analysis.score) for analysis in chosen)
    assert loss == pytest.approx(-2 * log(right / sum(map(exp, scores))), abs=1e-3)

    moved, _ = likelihood(design.scores(weights + 1e-6 * step))
    assert (moved - loss) / 1e-6 == pytest.approx(design.totals(slopes) @ step, rel=1e-3)


def test_explain_shows_the_weights_that_decided(folder):
    (folder / "w").write_text(
        "wofp-weights 1\n-1 cost\n+2.5 pair books adj about\n+4 rule clause\n"
    )
    command = "explain --weights w she buys books about dogs"
    assert "+2.50  pair books adj about  (in 1)" in run(command).stdout
    (contest,) = json.loads(run(command + " -f json").stdout)["weights"]
    assert (contest["analysis"], contest["lead"]) == (1, 1.5)
    assert contest["features"] == [
        {"feature": "pair books adj about", "first": 2.5, "other": 0},
        {"feature": "cost", "first": -1, "other": 0},
    ]

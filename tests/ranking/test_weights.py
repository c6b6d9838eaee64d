"""Weights change the order of analyses, and nothing else."""

import json
import random

import pytest
from click.testing import CliRunner

import wofp
from tests.ranking.grammars import ADJOINING, FREE, HEADLESS, PLAIN, TOPOLOGICAL, on_noun, shape
from wofp.cli.main import cli
from wofp.language import bundled
from wofp.language.weights import TEMPLATES, load_weights, save_weights
from wofp.results.weighting import lexicalising
from wofp.results.weighting.features import Surface, features, measures

LONG = "she buys books about dogs with forks, with olives about stars"


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def load(grammar, weights):
        (tmp_path / "g.wog").write_text(grammar)
        (tmp_path / "g.weights").write_text("wofp-weights 1\n" + weights)
        return wofp.load("g.wog", weights="g.weights")

    return load


def all_features(parse):
    surface, found = Surface.of(parse.scan), set()
    for increments in parse.lexicalised().increments.values():
        for increment in increments:
            found.update(name for name, _ in measures(increment))
            found.update(f for event in increment.events for f in features(event, surface))
    return sorted(found)


@pytest.mark.parametrize("grammar", [FREE, PLAIN, ADJOINING], ids=["free", "plain", "adjoining"])
def test_a_lemma_with_its_preposition_decides(load, grammar):
    parser = load(grammar, "-1 cost\n+2 pair books|stars adj|adjunct about\n")
    first, second = parser.parse("she buys books about dogs").analyses()
    assert on_noun(first) and not on_noun(second)
    assert (first.cost, first.score, second.cost, second.score) == (1, 1.0, 0, 0.0)
    assert not on_noun(next(parser.parse("she buys books with forks").analyses()))


@pytest.mark.parametrize(
    ("grammar", "sentence"),
    [
        (FREE, LONG),
        (PLAIN, LONG),
        (ADJOINING, LONG),
        (HEADLESS, "x x x x x"),
        (TOPOLOGICAL, "she buys books about dogs"),
    ],
    ids=["free", "plain", "adjoining", "headless", "topological"],
)
def test_any_weights_keep_the_trees_and_their_costs(tmp_path, grammar, sentence):
    (tmp_path / "g.wog").write_text(grammar)
    grammar = tmp_path / "g.wog"
    plain = wofp.load(grammar).parse(sentence)
    rng = random.Random(1)
    save_weights(str(tmp_path / "w"), {name: rng.gauss(0, 1) for name in all_features(plain)})
    ranked = list(wofp.load(grammar, weights=tmp_path / "w").parse(sentence).analyses())

    def listed(analyses):
        return sorted(repr((shape(a), a.fields, a.cost)) for a in analyses)

    assert len(ranked) > 1 and listed(ranked) == listed(plain.analyses())
    assert [a.score for a in ranked] == sorted((a.score for a in ranked), reverse=True)
    assert all(a.score == pytest.approx(sum(a.weighed().values()), abs=1e-3) for a in ranked)


def test_every_feature_has_the_cells_of_its_template():
    for name, *cells in map(str.split, all_features(wofp.loads(FREE).parse(LONG))):
        assert len(cells) == len(TEMPLATES[name].split())


def test_equal_scores_keep_the_order_of_cost(load):
    costs = [analysis.cost for analysis in load(PLAIN, "").parse(LONG).analyses()]
    assert costs == sorted(costs) and len(set(costs)) > 2


def test_probabilities_are_a_feature(load):
    grammar = PLAIN.replace("adj:PP\n", "adj:PP probability 0.1\n").replace(" cost 1", "")
    assert on_noun(next(load(grammar, "").parse("she buys books about dogs").analyses()))
    parse = load(grammar, "+1 improbability").parse("she buys books about dogs")
    assert not on_noun(next(parse.analyses()))


def test_a_forest_too_large_to_split_keeps_its_trees(load, monkeypatch):
    monkeypatch.setattr(lexicalising, "MOST_DERIVATIONS", 1)
    parse = load(PLAIN, "+1 rule extended").parse(LONG)
    assert not parse.lexicalised().exact
    assert len({shape(analysis) for analysis in parse.analyses()}) == parse.count == 42
    assert next(parse.analyses()).cost == 4


def test_a_grammar_names_its_weights_and_an_importer_does_not_inherit_them(load, tmp_path):
    load(FREE + 'weights "g.weights"\n', "+5 rule extended\n")
    (tmp_path / "more.wog").write_text('import "g.wog"\n')

    def first(*arguments):
        call = ["parse", "-f", "json", *arguments, "she buys books about dogs"]
        analysis = json.loads(CliRunner().invoke(cli, call).stdout)["analyses"][0]
        return analysis["cost"], analysis.get("score")

    assert first("-g", "g.wog") == first("-g", "more.wog", "--weights", "g.weights") == (1, 5)
    assert first("-g", "more.wog") == first("-g", "g.wog", "--weights", "none") == (0, None)
    (tmp_path / "g.weights").write_text("wofp-weights 1\n+7.5 rule extended\n")
    assert first("-g", "g.wog") == (1, 7.5)


@pytest.mark.parametrize("command", [["parse", "she", "-g"], ["check"]])
def test_a_missing_file_is_reported_at_its_statement(load, tmp_path, command):
    (tmp_path / "g.wog").write_text('weights "lost.weights"' + FREE)
    result = CliRunner().invoke(cli, [*command, "g.wog"])
    assert result.exit_code and "g.wog:1:9" in result.output and "lost.weights" in result.output


def test_the_shell_changes_weights(load):
    load(FREE, "+5 rule extended\n")
    typed = "she buys books about dogs\n:weights g.weights\n:weights lost\n:weights\n"
    result = CliRunner().invoke(cli, ["shell", "-g", "g.wog"], input=typed)
    headings = [line for line in result.stdout.splitlines() if line.startswith("Analysis")]
    assert ["score 5.00" in line for line in headings] == [False, True, False]
    assert "does not exist" in result.stderr


def test_the_bundled_weights_can_be_read():
    for path in filter(None, map(bundled.weights, bundled.names())):
        assert load_weights(path)["cost"] < 0

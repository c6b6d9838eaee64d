"""Counts, values and probabilities on NLTK's grammars, as they are and converted to `.wog`."""

import functools
import itertools
import random

import nltk
import pytest
from click.testing import CliRunner

import wofp
from tests import nltk_peer
from wofp.cli.convert import command as convert

SETTLED = {"alvey": {213: 375, 225: 360, 229: 62}}
"""Where the listed count is not the one that NLTK's own FeatureChartParser gives."""


@pytest.fixture(params=["nltk", "wog"])
def load(request, data, tmp_path):
    def load(name):
        path = data / "nltk" / name
        if request.param == "wog":
            arguments = [str(path), "--output", str(path := tmp_path / "converted.wog")]
            assert CliRunner().invoke(convert, arguments, catch_exceptions=False).exit_code == 0
        return wofp.load(path)

    return load


@pytest.mark.parametrize(("name", "size"), [("atis.cfg", 98), ("alvey.fcfg", 229)])
def test_listed_counts(data, load, name, size):
    stem = name.partition(".")[0]
    lines = (data / "nltk" / f"{stem}_sentences.txt").read_text("latin-1").splitlines()
    items = dict(enumerate((line.split(":", 1) for line in lines if line[:1].isdigit()), 1))
    assert len(items) == size
    parser = load(name)
    parses = {number: parser.parse(sentence) for number, (_, sentence) in items.items()}
    assert not [number for number, parse in parses.items() if parse.status == "limit"]
    differing = {n: parse.count for n, parse in parses.items() if parse.count != int(items[n][0])}
    assert differing == SETTLED.get(stem, {})


@functools.cache
def roots_by_nltk(path, tries):
    peer = nltk_peer.peer(path.read_text("utf-8"))
    sentences = nltk_peer.sentences(peer.grammar(), random.Random(path.name), tries, 12)
    return {words: nltk_peer.their_roots(peer, words) for words in sentences}


@pytest.mark.parametrize(
    ("name", "tries"),
    [
        ("feat0.fcfg", 800),
        ("feat1.fcfg", 800),
        ("german.fcfg", 800),
        ("sem2.fcfg", 600),
        ("simple-sem.fcfg", 300),
        ("sql0.fcfg", 300),
        ("storage.fcfg", 200),
    ],
)
def test_book_grammars_against_nltk(data, load, name, tries):
    expected = roots_by_nltk(data / "nltk" / name, tries)
    good = sum(map(bool, expected.values()))
    assert min(good, len(expected) - good) >= 15
    parser = load(name)
    assert {words: nltk_peer.our_roots(parser, words) for words in expected} == expected
    print(f"\n{name}: {good} good and {len(expected) - good} bad sentences agree with NLTK")


def test_probabilities_of_spanish(data, load):
    grammar = nltk.PCFG.fromstring((data / "nltk/spanish1.pcfg").read_text("utf-8"))
    peer, parser = nltk.InsideChartParser(grammar), load("spanish1.pcfg")
    sentences = nltk_peer.sentences(grammar, random.Random(0), 400)
    expected = [[tree.prob() for tree in peer.parse(words)] for words in sentences]
    assert sum(map(len, expected)) >= 14
    for words, theirs in zip(sentences, expected, strict=True):
        analyses = parser.parse(" ".join(words)).analyses()
        assert [analysis.probability for analysis in analyses] == pytest.approx(theirs)


def test_chat80_is_refused_at_the_lines_that_nltk_refuses(data):
    path = data / "nltk/chat80.fcfg"
    refused = set()
    for number, line in enumerate(path.read_text("utf-8").split("\n"), 1):
        try:
            nltk.grammar.FeatureGrammar.fromstring(f"S -> 'a'\n{line}")
        except ValueError:
            refused.add(number)
    with pytest.raises(wofp.GrammarError) as caught:
        wofp.load(path)
    assert {diagnostic.place.line for diagnostic in caught.value.diagnostics} == refused


@pytest.mark.parametrize("seed", range(100, 200))
def test_random_grammars_with_terms(seed, tmp_path):
    text = nltk_peer.random_feature_grammar(random.Random(seed))
    (tmp_path / "g.fcfg").write_text(text)
    peer = nltk_peer.peer(text)
    sentences = [words for size in (1, 2, 3) for words in itertools.product("ab", repeat=size)]
    expected = [nltk_peer.their_roots(peer, words) for words in sentences]
    for parser in nltk_peer.parsers(tmp_path / "g.fcfg"):
        assert [nltk_peer.our_roots(parser, words) for words in sentences] == expected, text

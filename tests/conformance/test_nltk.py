"""Counts on the grammars of NLTK's data, as they are and converted to `.wog`."""

import functools
import random

import nltk
import pytest
from click.testing import CliRunner

import wofp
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


def sample(grammar, category, chance, depth=0):
    """Words from the productions without their features, so that many are ungrammatical."""
    if isinstance(category, str):
        return [category]
    kind = nltk.featstruct.TYPE
    productions = [p for p in grammar.productions() if p.lhs()[kind] == category[kind]]
    daughters = chance.choice(productions).rhs() if depth < 6 else ()
    return [word for d in daughters for word in sample(grammar, d, chance, depth + 1)]


@functools.cache
def counted_by_nltk(path):
    grammar = nltk.grammar.FeatureGrammar.fromstring(path.read_text("utf-8"))
    peer = nltk.FeatureChartParser(grammar, max_time=None)
    chance = random.Random(path.name)
    generated = [sample(grammar, grammar.start(), chance) for _ in range(1500)]
    generated += [chance.sample(words, len(words)) for words in generated[:200]]
    sentences = sorted({" ".join(words) for words in generated if 0 < len(words) <= 9})
    return {text: len(list(peer.parse(text.split()))) for text in sentences}


@pytest.mark.parametrize("name", ["feat0.fcfg", "feat1.fcfg", "german.fcfg"])
def test_book_grammars_against_nltk(data, load, name):
    expected = counted_by_nltk(data / "nltk" / name)
    good = sum(map(bool, expected.values()))
    assert min(good, len(expected) - good) >= 40
    parser = load(name)
    assert {text: parser.parse(text).count for text in expected} == expected
    print(f"\n{name}: {good} good and {len(expected) - good} bad sentences agree with NLTK")

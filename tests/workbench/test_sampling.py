from itertools import islice

import pytest

import wofp
from wofp.workbench.sampling import Sampler


def sample(parser, seed, number=8, max_words=8):
    return list(islice(Sampler(parser, seed, max_words).sentences(), number))


@pytest.mark.parametrize("grammar", ["german-v2", "english", "dutch"])
def test_samples_are_different_sentences_of_the_grammar(grammar):
    parser = wofp.load(grammar)
    sentences = sample(parser, 0)
    parses = [parser.parse(sentence) for sentence in sentences]
    assert len(set(sentences)) == 8
    assert all(parse.count and len(parse.scan.positions) <= 8 for parse in parses)


def test_the_seed_decides_the_sentences():
    parser = wofp.load("german-v2")
    assert sample(parser, 1, 3) == sample(wofp.load("german-v2"), 1, 3) != sample(parser, 2, 3)


def test_a_small_language_is_exhausted():
    parser = wofp.loads("start S\nrule S -> head:V N\nword v: V\nword a, b: N")
    assert sorted(sample(parser, 0, 10)) == ["a v", "b v", "v a", "v b"]


def test_a_sentence_that_needs_each_word_in_its_place_is_found():
    words = ["one", "two", "three", "four", "five", "six", "seven", "eight"]
    daughters = " ".join(f'"{word}"' for word in words)
    assert sample(wofp.loads(f"start S\nphrase S -> {daughters}"), 0) == [" ".join(words)]


def test_a_costly_sentence_is_found_too():
    parser = wofp.loads('start S before "."\nword a: S\nword "b c": S cost 9\nword d: S cost 5')
    assert sorted(sample(parser, 0)) == ["A.", "B c.", "D."]

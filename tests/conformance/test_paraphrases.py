"""A treebank's sentences come back among their own paraphrases."""

import re

import pytest

import wofp
from wofp.suites.reading import open_suite

MAX_WORDS = 8
PARAPHRASES = 200


def words(sentence):
    """Punctuation and capitals do not count, since a graph says nothing of them."""
    return re.findall(r"\w+", sentence.casefold())


def short_sentences(parser, data, half):
    """Those that parse without guesses. The generator is mended on half 0 only."""
    items = list(open_suite(str(data / "treebanks" / "de_gsd-ud-dev.conllu")).items())[half::2]
    short = (item.sentence for item in items if len(words(item.sentence)) <= MAX_WORDS)
    return [sentence for sentence in short if parser.parse(sentence, guess=False).count]


def comes_back(parser, sentence):
    """A shorter list is the beginning of the longer one, and saves time where it is enough."""
    for n in (20, PARAPHRASES):
        generation = parser.paraphrase(sentence, n=n, guess=False)
        found = words(sentence) in [words(each.sentence) for each in generation.sentences]
        if found or generation.complete or generation.limit:
            break
    return found


@pytest.mark.parametrize(("name", "half"), [("development", 0), ("held-out", 1)])
def test_gsd_sentences_come_back(data, name, half):
    parser = wofp.load("german")
    sentences = short_sentences(parser, data, half)
    found = sum(comes_back(parser, sentence) for sentence in sentences)
    print(f"\nGSD, {name} half: {found} of {len(sentences)} come back")
    assert found / len(sentences) >= 0.9

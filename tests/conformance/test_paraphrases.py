"""A treebank's sentences come back among their own paraphrases."""

import re

import wofp
from wofp.suites.reading import open_suite
from wofp.workbench.generation.realiser import Realiser

MAX_WORDS = 8
PARAPHRASES = 200


def words(sentence):
    """Punctuation and capitals do not count, since a graph says nothing of them."""
    return re.findall(r"\w+", sentence.casefold())


def short_sentences(parser, data):
    """Those that parse without guesses. The generator was developed on the other half."""
    items = list(open_suite(str(data / "treebanks" / "de_gsd-ud-dev.conllu")).items())[1::2]
    short = (item.sentence for item in items if len(words(item.sentence)) <= MAX_WORDS)
    return [sentence for sentence in short if parser.parse(sentence, guess=False).count]


def comes_back(parser, sentence, monkeypatch):
    """The search is stopped at the sentence, since what would follow it does not matter."""

    def up_to_the_sentence(realiser):
        for each in all_sentences(realiser):
            yield each
            if words(each.sentence) == words(sentence):
                return

    with monkeypatch.context() as patch:
        all_sentences = Realiser.sentences
        patch.setattr(Realiser, "sentences", up_to_the_sentence)
        generation = parser.paraphrase(sentence, n=PARAPHRASES, guess=False)
    return words(sentence) in [words(each.sentence) for each in generation.sentences]


def test_gsd_sentences_come_back(data, monkeypatch):
    parser = wofp.load("german")
    sentences = short_sentences(parser, data)
    found = sum(comes_back(parser, sentence, monkeypatch) for sentence in sentences)
    print(f"\nGSD, held-out half: {found} of {len(sentences)} come back")
    assert found / len(sentences) >= 0.93

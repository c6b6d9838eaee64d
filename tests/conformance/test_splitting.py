"""`parse --split` finds the sentences of a treebank whose texts are run together."""

from itertools import accumulate

import pytest

import wofp
from wofp.suites.inputs import splitter_of
from wofp.suites.reading import open_suite

SETS = [
    ("german", "de_gsd-ud-dev.conllu", 0.99, 0.99),
    ("german", "de_pud-part.conllu", 0.99, 0.99),
    ("serbo-croatian", "hr_set-ud-dev.conllu", 0.99, 0.99),
]


def ends(sentences):
    return set(accumulate(len("".join(sentence.split())) for sentence in sentences))


@pytest.mark.parametrize(("grammar", "name", "least_precision", "least_recall"), SETS)
def test_sentence_ends(data, grammar, name, least_precision, least_recall):
    """Every third sentence is held out, and one without a final mark has no end to find."""
    items = enumerate(open_suite(str(data / "treebanks" / name)).items(), 1)
    texts = [item.sentence for number, item in items if number % 3]
    gold = [text for text in texts if text.rstrip("\"')").endswith((".", "?", "!"))]
    found = list(splitter_of(wofp.load(grammar)).sentences([" ".join(gold)]))
    right = len(ends(found) & ends(gold))
    print(f"{name}: {right} of {len(gold)} ends found, and {len(found) - right} wrong ones")
    assert right >= least_precision * len(found) and right >= least_recall * len(gold)

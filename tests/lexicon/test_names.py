"""A capital that stands for a special sound must not spoil names unnoticed."""

import pytest

import wofp
from wofp.lexicon.morphology.names import spoilt_names

GRAMMAR = """start N
class noun: N
slot case? on noun: "-dA": [case=loc]
stem Ankara, Berlin, kapAk: noun
guess stem "[A-Z]*": noun
"""


def warnings(change):
    parser = wofp.loads(f"{GRAMMAR}change vowel: {change}\n")
    return [(each.place.line, each.message) for each in spoilt_names(parser.vocabulary.morphology)]


def test_a_listed_and_a_guessed_name():
    cause = ", since a change takes its `A` for a special sound"
    assert warnings('"A" -> "a"') == [
        (4, "the stem `Ankara` is written `ankara`" + cause),
        (5, "no stem that starts with `A` is guessed" + cause),
    ]


@pytest.mark.parametrize("change", ['"A" -> "a" / any _', '"B" -> "F" / edge _'])
def test_a_left_context_or_a_mutation_keeps_the_capital(change):
    assert warnings(change) == []

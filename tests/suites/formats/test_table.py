import pytest


def test_one_column_keeps_its_commas(opened):
    suite = opened('Sentence\nJa, gut\n"Nein, danke"\n', "s.csv")
    assert [item.sentence for item in suite.items()] == ["Ja, gut", "Nein, danke"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("sentence\tgramatical\tparses\na\tno\t\n", "header"),
        ("sentence\tokay\na\tno\n", "header"),
        ("a\tno\nsentence\tgrammatical\nb\tno\n", "above-header"),
        ("sentence\tgrammatical\na\t1\nb\t\n", "no-judgment"),
        ("*a\nsentence\tgrammatical\tid\nb\tno\n", "above-header"),
        ("a\tno\nsentence\tgrammatical\tid\nb\tno\n", "above-header"),
        ("sentence\tgrammatical\n#MeToo lebt\t1\n# left out\t1\nb\t1\n", "commented-row"),
        ("sentence\tphenomenon\nEr kam.    V2\n", "cells"),
        ("sentence,phenomenon\nEr kam, sah.\n", "cells"),
        ('sentence;grammatical\n"Er kam\nspät.";1\n', "open-quote"),
    ],
)
def test_nothing_is_dropped_or_assumed_silently(opened, text, code):
    assert [found.code for found in opened(text).warnings] == [code]

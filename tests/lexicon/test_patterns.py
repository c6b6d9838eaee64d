import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wofp.lexicon.patterns import Pattern


@pytest.mark.parametrize(
    ("pattern", "replacement", "word", "result"),
    [
        ("*en", "*", "geben", "geb"),
        ("*[dt]", "*[]et", "wart", "wartet"),
        ("*[aou]*", "*ä*", "Vorrat", "Vorrät"),
        ("[A-Z]*", "[]-*", "Haus", "H-aus"),
        ("*[*]", "*", "a*", "a"),
        ("*[a-]", "[]*", "x-", "-x"),
        ("*", "**", "bon", "bonbon"),
        ("gut", "besser", "gut", "besser"),
        ("gut", "besser", "ungut", None),
        ("ab*ba", "*", "aba", None),
    ],
)
def test_replacing(pattern, replacement, word, result):
    captures = Pattern(pattern).match(word)
    assert (captures and captures.fill(replacement)) == result


@settings(derandomize=True, max_examples=400, deadline=None)
@given(
    st.lists(st.sampled_from(["a", "b", "*", "[ab]", "[b-c]"]), max_size=6),
    st.text("abc", max_size=7),
)
def test_agrees_with_regular_expressions(items, word):
    expression = "".join("(.*)" if item == "*" else item for item in items)
    expected = re.fullmatch(expression, word)
    captures = Pattern("".join(items)).match(word)
    assert (captures and captures.stretches) == (expected and list(expected.groups()))


def test_many_stars_do_not_backtrack():
    assert Pattern("b" + "*a" * 40).match("a" * 2000) is None

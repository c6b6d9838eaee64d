"""A grammar keeps working when a bundled file that it imports gains one of its names."""

import pytest

import wofp
from wofp.language.wog import read_text

OWN = """import english
feature num = dual | sg
order main-v: self < args
rewrite plural: "*" -> "*en"
paradigm twice(stem): plural(stem): N[num=dual]
lemma ox: twice
word behold: Look is main-v
rule Call -> head:Look N[num=dual]
start Call
"""


def test_each_side_keeps_its_own_definition():
    parser = wofp.loads(OWN)
    sentences = ["behold oxen", "oxen behold", "John sleeps.", "Sleeps John."]
    assert [parser.parse(sentence).count for sentence in sentences] == [1, 0, 1, 0]


def test_check_says_so():
    problems = [p for p in read_text(OWN)[1] if p.code == "duplicate-definition"]
    assert {problem.severity for problem in problems} == {"warning"}
    assert {2, 3} <= {problem.place.line for problem in problems}


def test_a_definition_that_is_never_used_still_needs_override():
    with pytest.raises(wofp.GrammarError, match="already defined"):
        wofp.loads("import english\norder main-v: self < args")

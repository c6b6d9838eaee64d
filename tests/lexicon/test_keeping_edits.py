"""After an edit, only the lemmas that it changes are run."""

import pytest

from wofp.lexicon.paradigms import Inflector
from wofp.workbench.checking import Checker

FILE = "<buffer>"
GRAMMAR = """start V
feature f = a | b | c
value late = b
rewrite soft: "*y" -> "*i"
paradigm verb(x, f): soft(x) + "s": V[f=$f]
lemma cry: verb(a)
lemma go: verb(late)
words V[f=a]: [g=a]
"""


def outcome(checker, text):
    _, problems = checker.report({FILE: text})
    return problems, list(checker.vocabulary.entries())


@pytest.mark.parametrize(
    ("old", "new", "lemmas"),
    [
        ("a | b | c", "a | b | c | d", []),
        ("a | b | c", "b | c", ["cry"]),
        ("late = b", "late = b | c", ["go"]),
        ("value late", "value a", ["cry", "go"]),
        ('"*i"', '"*ie"', ["cry"]),
        ('"*i"', '"*i", "*o" -> "*oe"', ["go"]),
        ("rewrite soft", "rewrite hard", ["cry", "go"]),
        ("lemma cry", "\nlemma cry", []),
        ("lemma go", "lemma cry: verb(b)\nlemma go", ["cry"]),
        ("[g=a]", "[g=b]", []),
    ],
)
def test_an_edit_and_its_undoing(monkeypatch, old, new, lemmas):
    checker, text = Checker(FILE), GRAMMAR.replace(old, new)
    before, expected = outcome(checker, GRAMMAR), outcome(Checker(FILE), text)
    run, inflect = [], Inflector.inflect
    monkeypatch.setattr(Inflector, "inflect", lambda s, a: run.append(a.lemma) or inflect(s, a))
    assert (outcome(checker, text), run) == (expected, lemmas)
    assert outcome(checker, GRAMMAR) == before

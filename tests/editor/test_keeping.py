"""The forms and entries that a checker keeps between edits are never out of date."""

from wofp.language.wog.duplicates import without_places
from wofp.lexicon.paradigms import Inflector
from wofp.workbench.checking import Checker

FILE = "<buffer>"
GRAMMAR = """start S
value third = a
rule S -> head:V subj!
frame acts: subj:NP
frame sings (acts)
frame extra: obj:NP?
rewrite soft: "*y" -> "*i"
paradigm ending(x, f): soft(x) + "s": V[f=$f]
paradigm verb(x): x: V; use ending(x, "third")
lemma cry: verb takes sings
lemma fly: verb takes acts
words V[f=a]: [g=a]
words NP: takes extra
word Kim: NP
"""
EDITS = [
    ('+ "s"', '+ "es"'),
    ('"*i"', '"*e"'),
    ("subj:NP\n", "subj:NP[case=nom]\n"),
    ("obj:NP?", "obj:NP"),
    ("[g=a]", "[g=b]"),
    ("words V[f=a]: [g=a]\n", ""),
    ("third = a", "third = b"),
    ("paradigm ending", "paradigm other"),
    ("frame acts", "frame other"),
    ("lemma fly", "lemma cry: verb takes sings\nlemma fly"),
    ("lemma fly: verb", "lemma fly: verb(x, y)"),
    ("start S", "\nstart S"),
]


def outcome(checker, text):
    """No report names the place of an entry's own frame, which a kept entry may have wrong."""
    _, problems = checker.report({FILE: text})
    entries = checker.vocabulary.entries()
    return problems, [entry._replace(frame=without_places(entry.frame)) for entry in entries]


def test_each_edit_and_its_undoing_give_what_a_new_checker_gives():
    checker = Checker(FILE)
    first = outcome(checker, GRAMMAR)
    for old, new in EDITS:
        text = GRAMMAR.replace(old, new)
        assert outcome(checker, text) == outcome(Checker(FILE), text) != first, old
        assert outcome(checker, GRAMMAR) == first, old


def test_only_a_new_lemma_is_inflected(monkeypatch):
    checker, inflected, inflect = Checker(FILE), [], Inflector.inflect
    checker.report({FILE: GRAMMAR})
    monkeypatch.setattr(Inflector, "inflect", lambda s, a: inflected.append(a) or inflect(s, a))
    checker.report({FILE: GRAMMAR + "lemma try: verb takes acts\n"})
    assert [lemma.lemma for lemma in inflected] == ["try"]

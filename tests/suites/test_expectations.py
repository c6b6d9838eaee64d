"""Expectations and scores, on an analysis that is written out here."""

from types import SimpleNamespace

import pytest

from wofp.results.tree import Field, Node, Predicate, PredicateArgument
from wofp.suites.expectations import unmet
from wofp.suites.fingerprints import bracketed
from wofp.suites.formats import yaml
from wofp.suites.items import Gold, GoldArgument
from wofp.suites.scoring import score_arguments, score_fields

TOKENS = ("Das", "Buch", "scheint", "er", "zu", "lesen", ".")


def node(label, *parts):
    role, _, category = label.rpartition(":")
    children = [part for part in parts if isinstance(part, Node)]
    positions = [position for child in children for position in child.positions] or parts
    made = Node(category, tuple(sorted(positions)))
    made.role, made.children = role or None, children
    return made


VP = node("comp:VP", node("obj:NP", node("Det", 0), node("N", 1)), node("V", 4, 5))
ANALYSIS = SimpleNamespace(
    tokens=TOKENS,
    tree=node("S", VP, node("V", 2), node("subj:NP", 3)),
    fields=(
        Field("vf", 0, (0, 1), "clause"),
        Field("det", 1, (0,), "np"),
        Field("cf", 0, (2,), "clause"),
        Field("mf", 0, (3,), "clause"),
        Field("vc", 0, (4, 5), "clause"),
    ),
    predicates=(
        Predicate("scheinen", 2, (PredicateArgument("subj", None, (3,), "er"),)),
        Predicate(
            "lesen",
            5,
            (
                PredicateArgument("subj", "agent", (3,), "er", "raising"),
                PredicateArgument("obj", "theme", (0, 1), "Das Buch"),
            ),
        ),
    ),
)


def problems(expectation, analysis=ANALYSIS):
    (item,) = yaml.read(f"- sentence: s\n  {expectation}", "f")
    return unmet(item, analysis)


@pytest.mark.parametrize(
    "expectation",
    [
        "roles: {lesen: {subj: er, obj: das Buch, iobj: }}",
        "roles: {lesen: {agent: {text: er, via: raising}, theme: {via: none}}}",
        "roles: {scheinen: {subj: {role: none}}}",
        "fields: {vf: das Buch, vf/det: das, nf: ''}",
        "tree: (S (VP zu lesen (obj:NP das Buch)) scheint (NP 3=er) .)",
        "tree: '[NP Das [N Buch]]'",
        f"tree: {bracketed(ANALYSIS.tree, TOKENS)}",
    ],
)
def test_what_holds(expectation):
    assert problems(expectation) == []


@pytest.mark.parametrize(
    ("expectation", "message"),
    [
        ("roles: {lesen: {subj: das Buch}}", "subj of lesen is `er`, not `das Buch`"),
        ("roles: {lesen: {iobj: ihm}}", "iobj of lesen is missing, not `ihm`"),
        ("roles: {lesen: {obj: }}", "obj of lesen is `Das Buch`, not absent"),
        ("roles: {lesen: {subj: {text: er, via: ecm}}}", "`er` by raising, not `er` by ecm"),
        ("roles: {lesen: {subj: {role: none}}}", "`er` as agent, not one with no role"),
        ("roles: {sehen: {}}", "no predicate `sehen` (the analysis has scheinen, lesen)"),
        ("roles: {lesen: [{}, {}]}", "no further predicate `lesen`"),
        ("fields: {vf: Buch}", "field vf is `Das Buch`, not `Buch`"),
        ("fields: {mf/det: das}", "field mf/det is empty, not `das`"),
        ("tree: (subj:NP das Buch)", "no subj:NP over `das Buch`: they are obj:NP"),
        ("tree: (NP 4=er)", "they form no constituent"),
        ("tree: (S (VP er zu lesen) das Buch scheint)", "no VP over `er zu lesen` within S"),
        ("tree: (NP (NP das Buch))", "no NP over `das Buch` within NP"),
    ],
)
def test_what_does_not_hold(expectation, message):
    (found,) = problems(expectation)
    assert message in found


def test_what_the_grammar_cannot_give():
    bare = SimpleNamespace(tokens=TOKENS, fields=None, predicates=None)
    assert "no valency frames" in problems("roles: {a: {}}", bare)[0]
    assert "no topology" in problems("fields: {vf: a}", bare)[0]


def test_scores_go_by_characters_rather_than_tokens():
    book, seems, he, read = 3, 7, 14, 18
    arguments = [("subj", he, (seems,)), ("obj", book, (read,)), ("subj", book, (read,))]
    fields = ((0, "vf"), (book, "vf"), (book + 2, "vf"), (seems, "cf"), (he, "nf"))
    gold = Gold(tuple(GoldArgument(*argument) for argument in arguments), fields)
    assert (score_arguments(gold, ANALYSIS), score_fields(gold, ANALYSIS)) == ((2, 3), (4, 5))

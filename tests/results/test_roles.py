import pytest

import wofp

# A small English with subjectless verb phrases. Its order is fixed, so each sentence has one tree.
GRAMMAR = """
start S
feature form = fin | inf | part
feature subj
feature obj
feature comp
share form, subj on VP

rule S -> head:VP[form=fin] subj!
rule VP -> head:V[form=fin|inf] obj! comp!
rule VP[subj=NP[]] -> head:V[form=part] comp! by:PP? with obj as subj, subj as by
rule VP[form=?f] -> head:VP[form=?f] conj:"and" conjunct:VP[form=?f]
    where head << conj, conj << conjunct
phrase CP -> head:C body:VP[form=inf]
phrase PP -> "by" head:NP
phrase AP -> head:VP[form=part] with subj as mod
phrase NP -> "the" attr:AP? head:N

order svo: subj < self, self < args - subj, obj < comp
words V: is svo

frame acts: subj:NP[] as agent
frame acts-on (acts): obj:NP[] as patient
frame try (acts): comp:CP[] as theme, comp.subj = subj by control
frame ask (acts-on): comp:CP[] as theme, comp.subj = obj by control
frame seem: subj:NP[], comp:CP[] as theme, comp.subj = subj by raising
frame see (acts): obj:NP[], comp:VP[form=inf] as theme, comp.subj = obj by ecm
frame modal: subj:NP[], comp:VP[form=inf], comp.subj = subj
frame passive: subj:NP[], comp:VP[form=part], comp.subj = subj
frame weather: subj:NP[]

word Kim, Lee, it: NP
word dog: N
word to: C
word rains: V[form=fin] takes weather lemma rain
word sleep, sing: V[form=inf] takes acts
word "get up": V[form=inf] takes acts
word feed: V[form=inf] takes acts-on
word fed: V[form=part] takes acts-on lemma feed
word tries: V[form=fin] takes try lemma try
word try: V[form=inf] takes try
word asks: V[form=fin] takes ask lemma ask
word asked: V[form=part] takes ask lemma ask
word seems: V[form=fin] takes seem lemma seem
word sees: V[form=fin] takes see lemma see
word will: V[form=fin] takes modal
word was: V[form=fin] takes passive
word be: V[form=inf] takes passive
"""


@pytest.fixture(scope="module")
def parser():
    return wofp.loads(GRAMMAR)


@pytest.fixture(scope="module")
def german():
    return wofp.load("german")


def tables(parser, sentence):
    """For each lemma of the first analysis, its functions with their words, role and sharing."""
    analysis = next(parser.parse(sentence).analyses())
    return {
        predicate.lemma: {a.function: (a.text, a.role, a.via) for a in predicate.arguments}
        for predicate in analysis.predicates
    }


def test_an_auxiliary_has_no_table_and_passes_its_subject_on(parser):
    assert tables(parser, "Kim will feed the dog") == {
        "feed": {"subj": ("Kim", "agent", None), "obj": ("the dog", "patient", None)}
    }


def test_a_verb_without_roles_has_a_table_unless_it_serves_another(parser):
    assert tables(parser, "it rains") == {"rain": {"subj": ("it", None, None)}}


@pytest.mark.parametrize(
    ("sentence", "subject", "via"),
    [
        ("Kim tries to sleep", "Kim", "control"),
        ("Kim asks Lee to sleep", "Lee", "control"),
        ("Kim seems to sleep", "Kim", "raising"),
        ("Kim sees Lee sleep", "Lee", "ecm"),
        ("Kim seems to try to sleep", "Kim", "control"),
        ("Lee was asked to sleep", "Lee", "control"),
    ],
)
def test_a_shared_subject_reaches_the_lowest_verb(parser, sentence, subject, via):
    assert tables(parser, sentence)["sleep"] == {"subj": (subject, "agent", via)}


def test_a_passive_keeps_the_roles_and_changes_the_functions(parser):
    assert tables(parser, "the dog seems to be fed by Kim")["feed"] == {
        "subj": ("the dog", "patient", "raising"),
        "by": ("by Kim", "agent", None),
    }


def test_each_conjunct_gets_the_shared_subject(parser):
    found = tables(parser, "Kim tries to sleep and sing")
    assert found["sleep"] == found["sing"] == {"subj": ("Kim", "agent", "control")}


def test_an_attributive_participle_is_said_of_its_noun(parser):
    assert tables(parser, "the fed dog will sleep")["feed"] == {"subj": ("dog", "patient", None)}


def test_a_predicate_of_two_words_stands_at_the_last(parser):
    [predicate] = next(parser.parse("Kim will get up").analyses()).predicates
    assert (predicate.position, predicate.arguments[0].positions) == (3, (0,))


def test_a_long_chain_of_complements_needs_no_recursion(parser):
    analysis = next(parser.parse("Kim tries" + " to try" * 40 + " to sleep").analyses())
    assert {predicate.arguments[0].text for predicate in analysis.predicates} == {"Kim"}


# The examples of Laenzlinger, Ulmann and Wehrli, Parsing German Infinitives.
@pytest.mark.parametrize(
    ("sentence", "lemma", "subject", "via", "direct_object"),
    [
        ("Die Kinder haben diesen Bericht gelesen.", "lesen", "Die Kinder", None, "diesen Bericht"),
        (
            "Das Kind hat die alte Frau besuchen wollen.",
            "besuchen",
            "Das Kind",
            None,
            "die alte Frau",
        ),
        (
            "wenn das Kind die alte Frau hätte besuchen wollen",
            "besuchen",
            "das Kind",
            None,
            "die alte Frau",
        ),
        ("nachdem ihn die Polizei hatte fliehen sehen", "fliehen", "ihn", "ecm", None),
        ("Er behauptete, sie gesehen zu haben.", "sehen", "Er", "control", "sie"),
        ("Sie hat ihm erlaubt, das Buch anzusehen.", "ansehen", "ihm", "control", "das Buch"),
        ("Sie schien ihn gesehen zu haben.", "sehen", "Sie", "raising", "ihn"),
        (
            "Gestern hat sie der Professor versucht zu küssen.",
            "küssen",
            "der Professor",
            "control",
            "sie",
        ),
        (
            "Die Mutter erlaubte ihrer Tochter nicht, ins Theater zu gehen.",
            "gehen",
            "ihrer Tochter",
            "control",
            None,
        ),
        (
            "Ins Theater zu gehen erlaubte die Mutter ihrer Tochter nicht.",
            "gehen",
            "ihrer Tochter",
            "control",
            None,
        ),
        (
            "weil das Fahrrad niemand zu reparieren verspricht",
            "reparieren",
            "niemand",
            "control",
            "das Fahrrad",
        ),
        (
            "weil das Fahrrad niemand zu reparieren verspricht zu versuchen",
            "reparieren",
            "niemand",
            "control",
            "das Fahrrad",
        ),
        ("daß ihn die Frau zu schlagen scheint", "schlagen", "die Frau", "raising", "ihn"),
    ],
)
def test_the_examples_of_dips(german, sentence, lemma, subject, via, direct_object):
    table = tables(german, sentence)[lemma]
    assert (table["subj"][0], table["subj"][2]) == (subject, via)
    assert table.get("obj", [None])[0] == direct_object


@pytest.mark.parametrize(
    ("sentence", "lemma", "expected"),
    [
        ("Er schläft und liebt diese Frau.", "lieben", {"subj": "Er", "obj": "diese Frau"}),
        ("Er hat den Wein gesehen und getrunken.", "trinken", {"subj": "Er", "obj": "den Wein"}),
        ("dass der Wagen zu reparieren versucht wurde", "reparieren", {"subj": "der Wagen"}),
        ("Das lachende Kind schläft.", "lachen", {"subj": "Kind"}),
        ("Er sieht den Mann, der schläft.", "schlafen", {"subj": "der"}),
    ],
)
def test_arguments_from_outside_the_projection(german, sentence, lemma, expected):
    table = tables(german, sentence)[lemma]
    assert {function: text for function, (text, _, _) in table.items()} == expected


def test_an_auxiliary_over_a_whole_clause_has_no_table():
    found = tables(wofp.load("german-v2"), "Ein Buch haben die Eltern dem Sohn gegeben.")
    assert list(found) == ["geben"]
    assert found["geben"]["subj"] == ("die Eltern", "agent", None)

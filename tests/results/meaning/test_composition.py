import pytest

import wofp
from tests.results.meaning.graphs import links, meaning, stated, top
from wofp.language.wog import read_text
from wofp.language.writer import write_grammar

PLAIN = """
start S
rule S -> head:V subj:NP! obj:(NP|PP)! prt:Prt! comp:(VP|A)! adj:Adv* where subj < head
rule VP -> head:V[vform=inf] obj:NP! comp:VP! where head < args
phrase NP -> Det A* head:N
phrase PP -> head:P obj:NP
phrase relative: NP -> head:Name rel:RelC
phrase RelC -> body:S
phrase pair: NP -> conjunct:Name conjunct:Tail
phrase Tail -> conj:Conj? conjunct:Name conjunct:Tail?
phrase NP -> Name
frame acts: subj:NP as agent
frame sees (acts): obj:NP as patient
frame both: subj:NP as theme, obj:NP as theme
frame waits (acts): obj:PP as theme
frame particle: prt:Prt
frame tries (acts): comp:VP as theme, comp.subj = subj by control
frame seems: subj:NP, comp:VP as theme, comp.subj = subj by raising
frame helps: subj:NP, comp:VP, comp.subj = subj
frame is: subj:NP, comp:A
word Kim, Lee, Sam: Name
word who: NP
word the: Det
word dogs: N[num=pl]
word old: A
word up: Prt
word for: P
word or: Conj
word not, often: Adv
word sleep: V[vform=inf] takes acts
word slept: V[vform=fin, tense=past] takes acts lemma sleep
word rings: V[vform=fin] takes sees + particle
word equals: V[vform=fin] takes both
word waits: V[vform=fin] takes waits
word tries: V[vform=fin] takes tries
word seems: V[vform=fin] takes seems
word will: V[vform=fin] takes helps
word was: V[vform=fin, tense=past] takes is
"""

ANNOTATED = (
    PLAIN
    + """
meaning not -> neg, Kim -> "Kim Smith"
meaning V: [tense]
meaning Det: self.RSTR = mod
meaning V takes helps: nothing, [tense=future]
meaning V takes is: nothing, comp.ARG1 = subj
meaning V takes waits: no obj
meaning rule relative: antecedent = head, rel as adj
meaning lemma who: self = antecedent
meaning rule pair: plus
word sleepo: V[vform=fin, per=1] means sleep, self.agent = pron[per]
word unslept: V[vform=fin] takes acts means sleep, self = neg(ARG1 = self)
"""
)


@pytest.fixture(scope="module")
def plain():
    return wofp.loads(PLAIN)


@pytest.fixture(scope="module")
def annotated():
    return wofp.loads(ANNOTATED)


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("the old dogs slept", "sleep agent dogs; the ARG1 dogs; old ARG1 dogs"),
        ("Kim often slept", "sleep agent Kim; often ARG1 sleep"),
        ("Kim rings Lee up", "rings agent Kim; rings patient Lee"),
        ("Kim equals Lee", "equals theme Kim; equals theme2 Lee"),
        ("Kim waits for Lee", "waits agent Kim; waits theme for; for ARG2 Lee"),
        ("Kim tries sleep", "tries agent Kim; tries theme sleep; sleep agent Kim"),
        ("Kim seems sleep", "seems theme sleep; sleep agent Kim"),
        ("Kim will sleep", "will ARG1 sleep; sleep agent Kim"),
        ("Kim Lee slept", "sleep agent and; and ARG1 Kim; and ARG2 Lee"),
        ("Kim Lee or Sam slept", "sleep agent or; or ARG1 Kim; or ARG2 Lee; or ARG3 Sam"),
        ("Kim or Lee or Sam slept", "sleep agent or; or ARG1 Kim; or ARG2 Lee; or ARG3 Sam"),
    ],
)
def test_a_graph_follows_from_frames_and_rules(plain, sentence, expected):
    assert links(meaning(plain, sentence)) == stated(expected)


def test_usual_features_count_until_the_grammar_names_some(plain, annotated):
    def properties(parser):
        return [node.properties for node in meaning(parser, "the dogs slept").nodes]

    assert properties(plain) == [{}, {"num": "pl"}, {"tense": "past"}]
    assert properties(annotated) == [{}, {}, {"tense": "past"}]


@pytest.mark.parametrize(
    ("sentence", "head", "expected"),
    [
        ("the dogs not slept", "sleep", "sleep agent dogs; the RSTR dogs; neg ARG1 sleep"),
        ("Lee will sleep", "sleep", "sleep agent Lee"),
        ("Lee was not old", "old", "old ARG1 Lee; neg ARG1 old"),
        ("Lee waits for Sam", "waits", "waits agent Lee; waits theme Sam"),
        ("Lee who was old slept", "sleep", "sleep agent Lee; old ARG1 Lee"),
        (
            "Lee who seems sleep was old",
            "old",
            "old ARG1 Lee; seems MOD Lee; seems theme sleep; sleep agent Lee",
        ),
        ("Lee Sam slept", "sleep", "sleep agent plus; plus ARG1 Lee; plus ARG2 Sam"),
        ("sleepo", "sleep", "sleep agent pron"),
        ("Lee unslept", "neg", "neg ARG1 sleep; sleep agent Lee"),
    ],
)
def test_what_a_grammar_states(annotated, sentence, head, expected):
    graph = meaning(annotated, sentence)
    assert (top(graph).predicate, links(graph)) == (head, stated(expected))


def test_a_word_that_means_nothing_hands_its_properties_on(annotated):
    assert top(meaning(annotated, "Lee will sleep")).properties == {"tense": "future"}
    assert top(meaning(annotated, "Lee was old")).properties == {"tense": "past"}


def test_convert_keeps_the_meanings(annotated):
    again = wofp.loads(write_grammar(read_text(ANNOTATED)[0]))
    for sentence in ("Kim who was old waits for the dogs", "sleepo", "Lee Sam unslept"):
        assert meaning(again, sentence) == meaning(annotated, sentence)


def test_readings_that_differ_only_in_meaning_are_two_analyses():
    parse = wofp.loads("start N\nword bank: N means shore; N means lender").parse("bank")
    assert {top(each.meaning).predicate for each in parse.analyses()} == {"shore", "lender"}


def test_an_affix_can_mean_something():
    parser = wofp.loads(
        "start V\nclass verb: V\nstem go: verb\n"
        'slot negation? on verb: "-n": means neg(ARG1 = self), [polarity=negative]'
    )
    graph = meaning(parser, "gon")
    assert links(graph) == {"neg ARG1 go"}
    assert top(graph).properties == {"polarity": "negative"}
    assert not meaning(parser, "go").links


@pytest.mark.parametrize(
    "statements",
    [
        "meaning: nothing",
        "meaning A: self = mod\nmeaning B: self = A",
        "meaning rule r: x = y, y = x\nmeaning A: self = x, self.ARG1 = self",
        "meaning rule r: self = missing, missing.ARG1 = gone, p(ARG1 = lost)",
        "meaning rule r: A as conj, head as conj",
        "meaning rule r: p, A as conjunct, self = q(ARG1 = self), no head",
    ],
)
def test_senseless_statements_give_a_well_formed_graph(statements):
    parser = wofp.loads(f"start S\nphrase r: S -> A head:B\nword a: A\nword b: B\n{statements}")
    graph = meaning(parser, "a b")
    ids = {node.id for node in graph.nodes}
    assert graph.top in (ids or {None})
    assert all({link.source, link.target} <= ids for link in graph.links)


def test_a_deep_tree():
    parser = wofp.loads("start S\nphrase S -> head:X body:S\nword x: X\nword y: S")
    graph = meaning(parser, "x " * 399 + "y")
    assert len(graph.links) == 399
    assert graph.same_as(graph._replace(nodes=graph.nodes[::-1]))


@pytest.mark.parametrize(
    ("statement", "code"),
    [
        ("meaning rule relativ: and", "undefined-rule"),
        ("meaning role sbj: nothing", "undefined-role"),
        ("meaning V takes act: nothing", "undefined-frame"),
        ("meaning V: no ojb", "undefined-name"),
        ("meaning role adj: often", "syntax"),
        ("meaning V: sleep, nap", "repeated-clause"),
        ('meaning V: ""', "syntax"),
        ("meaning V: [tense=", "syntax"),
    ],
)
def test_slips_are_reported_with_their_line(statement, code):
    problems = read_text(PLAIN + statement)[1]
    assert [(p.code, p.place.line) for p in problems] == [(code, PLAIN.count("\n") + 1)]


def test_the_new_keywords_are_still_names():
    parser = wofp.loads(
        "start meaning\nmeaning compacts\nphrase meaning -> role:means\n"
        "word means: means lemma means means nothing\nword role: means\nmeaning role -> rule"
    )
    assert top(meaning(parser, "role")).predicate == "rule"
    assert meaning(parser, "means").top is None


def test_an_imported_statement_can_be_dropped_or_overridden():
    parser = wofp.loads("import english\ndrop meaning Det\noverride meaning not -> negation")
    expected = "sleep agent dog; the ARG1 dog; negation ARG1 sleep"
    assert links(meaning(parser, "the dog does not sleep")) == stated(expected)


def test_an_auxiliary_beside_its_verb_is_above_it_and_its_conjuncts():
    parser = wofp.loads(
        """start S
phrase S -> subj:N aux:V head:V rest:Rest
phrase Rest -> conj:C head:V
frame acts: subj:N as agent
frame helps: subj:N, comp:V, comp.subj = subj
word Kim: N
word or: C
word sing, dance: V takes acts
word must: V takes helps
word did: V takes helps means nothing, [tense=past]
meaning role rest: self as conjunct"""
    )
    shared = "or ARG1 sing; or ARG2 dance; sing agent Kim; dance agent Kim"
    graph = meaning(parser, "Kim must sing or dance")
    assert (top(graph).predicate, links(graph)) == ("must", stated(shared + "; must ARG1 or"))
    graph = meaning(parser, "Kim did sing or dance")
    assert links(graph) == stated(shared)
    assert [node.predicate for node in graph.nodes if node.properties] == ["sing", "dance"]


def test_a_grammar_without_heads_or_roles(tmp_path):
    (tmp_path / "g.cfg").write_text(
        "S -> NP VP\nVP -> TV NP | VP PP\nPP -> P NP\nNP -> Det N | 'Kim' | 'Rome'\n"
        "TV -> 'saw'\nP -> 'in'\nDet -> 'a'\nN -> 'dog'"
    )
    graph = meaning(wofp.load(tmp_path / "g.cfg"), "Kim saw a dog in Rome")
    expected = "saw ARG1 Kim; saw ARG2 dog; a ARG1 dog; in ARG1 saw; in ARG2 Rome"
    assert (top(graph).predicate, links(graph)) == ("saw", stated(expected))


def test_a_meaning_statement_holds_for_each_subcategory():
    parser = wofp.loads("""
        start S
        category Determiner = Art | Dem
        rule S -> head:N Determiner
        word dog: N
        word the: Art
        word this: Dem
        meaning Determiner: nothing
    """)
    for sentence in ("the dog", "this dog"):
        assert [node.predicate for node in meaning(parser, sentence).nodes] == ["dog"]

"""Supercategories, category variables, negated values and paths."""

import pytest

import wofp
from wofp.checks import check
from wofp.language.wog import read_readings, read_text
from wofp.language.writer import write_grammar
from wofp.lexicon import Vocabulary

WORDS = "word Kim: N\nword he: Pron\nword red: A\nword runs: V\nword and: C\n"
NOMINAL = "category Nominal = N | Pron\n"


def counts(text, *sentences):
    parser = wofp.loads(text)
    return [parser.parse(sentence).count for sentence in sentences]


def problems(text):
    grammar, found = read_text(text)
    if not any(problem.severity == "error" for problem in found):
        found += check(grammar, Vocabulary.build(grammar)[0])
    return found


def same(short, long, common=""):
    """Whether two texts are one grammar."""
    (one, faults), (other, _) = read_text(common + short), read_text(common + long)
    assert [fault for fault in faults if fault.severity == "error"] == []
    return write_grammar(one) == write_grammar(other)


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ("start Nominal cost 1", "start N cost 1\nstart Pron cost 1"),
        ("compact Nominal[f=a] gaps 1", "compact N[f=a], Pron[f=a] gaps 1"),
        ("island Nominal", "island N, Pron"),
        ("words Nominal: cost 1", "words N, Pron: cost 1"),
        ("compound Nominal", "compound N, Pron"),
        ("phrase S -> (Nominal|N|A)* V", "phrase S -> (N|Pron|A)* V"),
        ("frame f: obj:Nominal[case=acc]", "frame f: obj:(N|Pron)[case=acc]"),
        ("order o: args - args:Nominal < self", "order o: args - args:N - args:Pron < self"),
        ("rule S -> head:V N where Nominal < head", "rule S -> head:V N where N < head"),
        (
            "rule S -> head:V Nominal\norder o: Nominal < self",
            "rule S -> head:V (N|Pron)\norder o: N + Pron < self",
        ),
        (
            "rule Nominal -> head:A mod:Nominal",
            "rule N -> head:A mod:N\nrule Pron -> head:A mod:Pron",
        ),
        ("rule N -> head:Nominal mod:N", "rule N -> head:Pron mod:N"),
        (
            "share f on Nominal\nphrase $Nominal[g=$Nominal[]] -> head:$Nominal C",
            "share f on N, Pron\nphrase N[g=N[]] -> head:N C\nphrase Pron[g=Pron[]] -> head:Pron C",
        ),
        (
            "topology t\nregion t -> f\nNominal matches f\nf matched_by Nominal",
            "topology t\nregion t -> f\nN matches f\nPron matches f\nf matched_by N | Pron",
        ),
    ],
)
def test_a_supercategory_stands_for_its_subcategories(short, long):
    if "Nominal matches" in short:
        (one, _), (other, _) = read_text(NOMINAL + short), read_text(long)
        assert [
            [d.category for s in grammar.topology.synchronisations for d in s.descriptions]
            for grammar in (one, other)
        ] == [["N", "Pron", "N", "Pron"]] * 2
    else:
        assert same(NOMINAL + short, long)


def test_a_subcategory_that_is_reached_twice_counts_once():
    text = NOMINAL + "category X = Nominal | N | A\nstart S\nphrase S -> X head:V\n" + WORDS
    assert counts(text, "Kim runs", "he runs", "red runs", "and runs") == [1, 1, 1, 0]


def test_a_supercategory_that_a_rule_builds_is_among_its_members():
    text = "category NP = Pron\nstart S\nphrase S -> NP V\nphrase NP -> C N\n"
    text += "rule NP -> head:A mod:NP where head < mod\n" + WORDS
    assert counts(text, "he runs", "and Kim runs", "red he runs", "Kim runs") == [1, 1, 1, 0]
    assert problems(text) == []


def test_a_category_variable_has_one_value_in_its_rule():
    text = NOMINAL + "start S\nphrase S -> Nominal C\nphrase $Nominal -> $Nominal C $Nominal\n"
    assert counts(text + WORDS, "he and he and", "Kim and Kim and", "Kim and he and") == [1, 1, 0]


def test_a_category_can_be_a_parameter():
    text = 'start S\nphrase S -> A N\nparadigm first(s, cat): s + "a": $cat[case=nom]\n'
    text += "lemma ros: first(N)\nlemma bon: first(A)"
    assert counts(text, "bona rosa", "rosa bona") == [1, 0]
    assert same(text, write_grammar(read_text(text)[0]))


CASES = "feature case = nom | acc | dat | gen\nvalue oblique = dat | gen\n"


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ("case!=dat", "case=nom|acc|gen"),
        ("case != oblique|acc", "case=nom"),
        ("case!=dat, case=?c, case!=nom", "case=?c & acc|gen"),
        ("agr.case!=oblique", "agr=[case=nom|acc]"),
        ("agr.num=sg, agr.per=3", "agr=[num=sg, per=3]"),
        ("agr=?a, agr.num=sg", "agr=?a & [num=sg]"),
        ("obj.agr.num=?n, obj=NP[case=acc]", "obj=NP[case=acc, agr=[num=?n]]"),
    ],
)
def test_negations_and_paths_are_written_out(short, long):
    assert same(f"word w: N[{short}]", f"word w: N[{long}]", CASES)


def test_a_tag_map_may_negate():
    (reading,), faults = read_readings("N[case!=oblique]", read_text(CASES)[0], "tags.yaml")
    assert (reading.description.features[0][1].atoms, faults) == (("acc", "nom"), [])


@pytest.mark.parametrize(
    ("text", "code", "mend"),
    [
        ("word w: N[num!=sg]", "empty-negation", "feature num = sg"),
        (CASES + "word w: N[case!=oblique|nom|acc]", "empty-negation", "fewer"),
        (CASES + "word w: N[case!=dta]", "undeclared-value", "`dat`"),
        (CASES + "word w: N[case.x=a]", "undeclared-value", "feature case"),
        ("word w: N[agr.num=sg, agr=[num=pl]]", "repeated-feature", "|"),
        ("word w: N[agr=a, agr.num=pl]", "repeated-feature", "|"),
        ("word w: N[" + "a." * 500 + "a=b]", "nesting-limit", "flatter"),
        ("word w: N[case=~dat]", "syntax", "`case!=dat`"),
        ("word w: N[CASE nom]", "syntax", "`CASE=nom`"),
        ("word w: N[agr|num=sg]", "syntax", "`agr.num`"),
        ("paradigm p(s, c): s: N[case!=$c]", "syntax", "`value`"),
        ("word w: $cat", "undefined-parameter", '"$cat"'),
        (NOMINAL + "phrase $Nominl -> $Nominl C", "undefined-supercategory", "`Nominal`"),
        ("category A = B\ncategory B = A", "category-cycle", "members"),
        ("value X = N | A\nstart S\nphrase S -> X", "undefined-category", "category X = A | N"),
        ('clitic "-que": C', "clitic-form", '"=que"'),
        ("word w: N\n    V[f=a]", "syntax", "`;`"),
        ("start V\nframe f: subj:N[per=?p]\nword w: V takes f", "lone-variable", "f [per=?p]"),
    ],
)
def test_a_fault_says_how_to_mend_it(text, code, mend):
    assert any(mend in problem.mend for problem in problems(text) if problem.code == code)


def test_the_new_keywords_stay_names():
    text = "start clitic\nphrase clitic -> category\nclitic compacts\ncategory compacts\n"
    assert counts(text + "word unspaced: category", "unspaced") == [1]


def test_one_store_may_be_described_in_two_statements():
    assert same(
        "store s multiple\nstore s carries a\nstore s carries b", "store s multiple carries a, b"
    )
    assert [p.code for p in read_text("store s multiple\nstore s multiple")[1]] == [
        "duplicate-definition"
    ]


def test_a_supercategory_can_share_features():
    text = "start S\nfeature f\ncategory Any = S | T\nshare f on Any\nrule S -> A\nword a: A"
    assert [problem.code for problem in read_text(text)[1]] == []

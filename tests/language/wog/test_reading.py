"""What the reader makes of each construct."""

import unicodedata

import pytest

import wofp
from wofp.grammar.features import CATEGORY, Value, atom
from wofp.grammar.notation import show_constraint, show_reading, show_rule
from wofp.language.wog import read_readings, read_text
from wofp.language.wog.duplicates import without_places


def read(text):
    grammar, problems = read_text(text)
    assert [str(p) for p in problems if p.severity == "error"] == []
    return grammar


def rules(text):
    return [show_rule(rule) for rule in read(text).rules]


def constraints(text):
    return [show_constraint(c) for c in read(f"order t: {text}").types["t"].constraints]


@pytest.mark.parametrize(
    "statement",
    [
        "rule VP -> head:V obj:NP[case=acc] where head < obj, {head, obj} cost 2",
        "rule passive: VP -> head:V obj! iobj:NP[case=dat]! with obj as subj, subj as by",
        "rule S -> head:V adj:(Adv|PP)[wh=no]* Det? A+",
        'phrase VP -> "to" head:V ("a"|"an"|Det)',
        "phrase Gap ->",
        "phrase S[agr=?a & [num=sg], c=?c & acc|nom, slash=NP[], x=(A|B)[f=+], y=(?k)[]] -> A",
        'phrase "S/NP" -> "VP/NP"[] with[] "with"',
        "phrase Предложение -> Имя head:Глагол[лицо=3]",
        'phrase "वाक्य" -> A',
        "rule rule: rule -> head:word cost:order where:no with:P where cost[] < where[], no no",
        'rule S -> head:V no:A after:B not:C where no < after, no no, after not after ","',
    ],
)
def test_a_rule_reads_as_it_is_shown(statement):
    assert rules(statement) == [statement]


@pytest.mark.parametrize(
    "constraint",
    [
        "a << b",
        "a <~ b",
        "a <. b",
        "{a, b + c, stored}",
        "args:NP[case=dat] - subj < self",
        "a compacts",
        "no a",
        'a after ","',
        "choose x* from args - subj",
        "choose from? from from",
        "store x + self in extraposed",
        "store in in in",
        "extend cluster with self",
        "place stored?",
        "place < store",
        'place after ","',
        "choose compacts",
    ],
)
def test_a_constraint_reads_as_it_is_shown(constraint):
    assert constraints(constraint) == [constraint]


def test_precedences_distribute_and_chain():
    assert constraints("(a, b) ≺ c ≪ (d, e)") == ["a < c", "b < c", "c << d", "c << e"]


@pytest.mark.parametrize(
    ("statement", "form", "reading"),
    [
        ("word word: N", "word", "N"),
        ("word in: P in in", "in", "P in in"),
        ("word is: is is is", "is", "is is is"),
        ("word cost: N[cost=no, order=1] lemma lemma cost 2", "cost", None),
        ("word 42: Num cost 1 lemma 42", "42", "Num lemma 42 cost 1"),
        ('word "geht\'s": V', "geht's", "V"),
        (r'word "\"\\#": V', '"\\#', "V"),
        ("word „New York“: NP", "New York", "NP"),
        ("word किताब: N", "किताब", "N"),
        ("word x: V takes takes + takes[f=a] | takes", "x", None),
    ],
)
def test_no_word_is_reserved(statement, form, reading):
    (word,) = read(f"order is\nframe takes\n{statement}").lexicon.words
    assert (word.form, show_reading(word.reading)) == (form, reading or statement.split(": ")[1])


@pytest.mark.parametrize(
    ("rule", "head"),
    [
        ("rule S -> A", 0),
        ("rule S -> body:A", 0),
        ("phrase S -> A", 0),
        ("phrase S -> body:A", None),
        ("phrase S -> A+", None),
        ("phrase S -> A B", None),
        ("rule S -> A head:B", 1),
    ],
)
def test_a_single_daughter_is_the_head(rule, head):
    assert read(rule).rules[0].head == head


CLEAN = 'start S\nrule S -> head:V\n    NP where head < NP\nword "schön": V\n'


@pytest.mark.parametrize(
    "text",
    [
        "\ufeff" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("    ", "\t"),
        CLEAN.replace(" ", "\u00a0"),
        CLEAN.replace("\n", "  # comment\n\n# more\n"),
        CLEAN.replace('"schön"', "“schön”"),
        CLEAN.replace(" -> ", "→").replace(" < ", "≺"),
        unicodedata.normalize("NFD", CLEAN),
        "".join(f"   {line}\n" for line in CLEAN.splitlines()),
    ],
)
def test_text_as_people_type_it(text):
    assert without_places(read(text)[:4]) == without_places(read(CLEAN)[:4])


def test_value_names_nest_and_are_written_out():
    grammar = read(
        "word x: N[case=any, agr=[case=?c & oblique], sel=oblique[]]\n"
        "value any = nom | oblique\nvalue oblique = dat | acc\nfeature case = any"
    )
    features = dict(grammar.lexicon.words[0].reading.description.features)
    assert features["case"] == atom("nom", "acc", "dat")
    assert features["agr"].features == (("case", Value(("acc", "dat"), None, "c")),)
    assert features["sel"].features == ((CATEGORY, atom("oblique")),)
    assert grammar.features["case"].values == ("acc", "dat", "nom")


def test_share_links_a_mother_to_its_head_or_to_mod():
    assert rules(
        "share num\nshare case on NP\n"
        "rule NP -> head:N[case=nom|acc] Det[x=?num]\n"
        "rule VP[num=pl] -> V\nrule VP -> head:Adv mod:VP[num=?n]\nphrase X -> A B"
    ) == [
        "rule NP[case=?case, num=?num_] -> head:N[case=?case & acc|nom, num=?num_] Det[x=?num]",
        "rule VP[num=pl] -> V",
        "rule VP[num=?n] -> head:Adv mod:VP[num=?n]",
        "phrase X -> A B",
    ]


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("rule S -> head:V A B", "rule S -> B head:V A", True),
        ("phrase S -> A B", "phrase S -> B A", False),
        ("rule S -> A", "rule named: S -> head:A", True),
        ("rule S[f=?x] -> A[f=?x]", "rule S[f=?y] -> A[f=?y]", True),
        ("rule S[f=?x] -> A[f=?x]", "rule S[f=?x] -> A[f=?y]", False),
        (
            "rule S -> head:V[f=?x] A[f=?x] A[f=?y] B[f=?y]",
            "rule S -> A[f=?x] B[f=?x] A[f=?y] head:V[f=?y]",
            True,
        ),
        (
            "rule S -> head:V A where head < A, {head, A}",
            "rule S -> A head:V where {A, head}, head < A",
            True,
        ),
        ("rule S -> head:V A where head < A", "rule S -> head:V A where A < head", False),
        ("rule S -> head:V A[f=?x]*", "rule S -> head:V A*", False),
        ("rule S -> head:V (A|B)", "rule S -> head:V (B|A)", True),
    ],
)
def test_a_rule_written_twice_counts_once(first, second, same):
    grammar, problems = read_text(f"{first} cost 2\n{second} cost 1")
    assert [rule.cost for rule in grammar.rules] == ([1] if same else [2, 1])
    assert [(p.code, p.place.line) for p in problems] == [("duplicate-rule", 2)] * same


def test_a_frame_inherits_with_its_variables_kept_apart():
    parser = wofp.loads(
        "start S\nrule S -> head:V subj! obj!\n"
        "frame base cost 1\nframe acts (base) [num=?x]: subj:N[num=?x]? as agent\n"
        "frame hits (base): obj:M[num=?x]\nframe both (acts, hits): subj:N as hitter cost 2\n"
        "word v: V[num=sg] takes both\nword n: N[num=sg]\nword ns: N[num=pl]\nword ms: M[num=pl]"
    )
    frame = parser.grammar.lexicon.frames["both"]
    assert [(a.function, a.role, a.optional) for a in frame.arguments] == [
        ("subj", "hitter", False),
        ("obj", None, False),
    ]
    assert frame.cost == 3
    assert [parser.parse(s).count for s in ("v n ms", "v ns ms", "v ms")] == [1, 0, 0]


def test_the_arguments_of_a_lemma_are_text():
    parser = wofp.loads(
        'start V\nrewrite stem: "*en" -> "*"\n'
        'paradigm verb(use, third = stem(use) + "t"): use, third: V[lex=$use]\n'
        "lemma sehen: verb(third = sieht)\nlemma sagen, fragen: verb"
    )
    assert set(parser.vocabulary.forms()) == {"sehen", "sieht", "sagen", "sagt", "fragen", "fragt"}


def test_readings_of_a_tag_map():
    grammar = read("feature case = nom | acc\nvalue any = nom | acc")
    readings, problems = read_readings("N[case=any] cost 1; Name", grammar, "tags.yaml")
    assert (list(map(show_reading, readings)), problems) == (["N[case=acc|nom] cost 1", "Name"], [])
    for text, code in (("N[", "syntax"), ("", "syntax"), ("N takes f", "undefined-frame")):
        assert [p.code for p in read_readings(text, grammar, "tags.yaml")[1]] == [code]

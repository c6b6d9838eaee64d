"""Each error has a place, a cause and a mend, and hides no other."""

import pytest

from wofp.language.wog import read_text
from wofp.language.wog.syntax_errors import EXAMPLES, MAX_NESTING


@pytest.mark.parametrize(
    ("text", "column", "message", "mend"),
    [
        ("rule S -> head:V NP[case=nom", 20, "this `[` is not closed", "add `]`"),
        ("rule S -> NP[case=nom head:V", 13, "this `[` is not closed", "add `]` before `head`"),
        ("order a (b: x < y", 9, "this `(` is not closed", "add `)` before `:`"),
        ("order a: {x, y", 10, "this `{` is not closed", "add `}`"),
        ('word "up: Prt', 6, "quotation mark is not closed", 'with `"`'),
        ("ruel S -> A", 1, "no statement starts with `ruel`", "did you mean `rule`?"),
        ("S -> NP VP", 1, "no statement starts with `S`", "put `rule` before it"),
        ("// comment", 1, "no statement starts with `/`", "starts with `#`"),
        ("NP match f", 4, "unknown relation `match`", "did you mean `matches`?"),
        ("word geht's: V", 10, "expected `,` or `:`, but found `'`", "double quotes"),
        ("word up Prt", 9, "expected `,` or `:`, but found `Prt`", "write it like `word"),
        ("word up: Prt take f", 14, "found `take`", "did you mean `takes`?"),
        ("order a: x > y", 12, "found `>`", "write `b < a`"),
        ("order a: x <", 13, "but the statement ends", "indent the line"),
        ("phrase S -> A | B", 15, "found `|`", "a rule for each alternative"),
        ("phrase S -> A, B", 14, "found `,`", "only spaces"),
        ("phrase S -> A B]", 16, "found `]`", "closes nothing"),
        ("rule S -> head:A B where head B", 31, "found `B`", "write it like `rule"),
        ("rule S -> A cost high", 18, "expected a whole number", "write it like"),
        ("rule S A", 8, "`->`", "write it like `rule"),
        ("ignore comma", 8, "expected text in double quotes", 'write `"comma"`'),
        ("import words.wog", 13, "found `.`", "double quotes"),
        ("import order-types.wog", 19, "found `.`", "neither quotes nor `.wog`"),
        ("word x: N[case:nom]", 15, "found `:`", "`case=`"),
        ("word x: N[+pl]", 11, "found `+`", "`pl=yes`"),
        ("word x: N[f=a, -pl]", 19, "found `]`", "`pl=no`"),
        ("word x: N[f=a g=b]", 15, "found `g`", "`,` between features"),
        ("word x: N(f=a)", 10, "found `(`", "square brackets"),
        ("phrase S --> A B", 10, "found `-`", "the arrow is `->`"),
        ("phrase S -> A B.", 16, "found `.`", "ends with its line"),
        ("order a: x < y; y < z", 15, "found `;`", "`,` between constraints"),
        ("override", 9, "needs a statement", "override order"),
        ("word x: N\x07", 10, "the character U+0007", "write it like"),
        ("word x: N[f=a, f=b]", 16, "`f` is given twice", "`f=a|b`"),
        ("word x: N cost 1 cost 2", 9, "two `cost` clauses", "`;`"),
        ('word "": N', 6, "cannot be empty", "`phrase X ->`"),
        ("word x: N cost " + "9" * 5000, 16, "above the limit", "smaller"),
        ("word x: N[f=$y]", 13, "outside a paradigm", '`"$y"`'),
        ("rule S -> head:A (B|C)!", 19, "needs a role", "`obj:(A|B)!`"),
        ("paradigm p(a, a): a: N", 15, "two parameters `a`", "rename"),
        ("order a (vf-verb)\norder vf-v", 10, "no type `vf-verb`", "did you mean `vf-v`?"),
        ("word x: V takes akts\nframe acts", 17, "no frame `akts`", "did you mean `acts`?"),
        ("word x: N[case=nmo]\nfeature case = nom | acc", 16, "not a value", "`nom`"),
        ("word x: N[case=?c & dat]\nfeature case = nom | acc", 21, "not a value", "nom | acc"),
        ("word x: N[case=[]]\nfeature case = nom", 11, "has a structure", "`feature case`"),
        ("word x: N[kase=a]\nfeature case", 11, "`kase` is not declared", "`case`"),
        ("word x: N in nff\ntopology r\nregion r -> nf", 14, "no field or region", "`nf`"),
        ("region r -> nf", 8, "no outermost region", "`topology r`"),
        ("value a = b\nvalue b = a | c", 7, "a -> b -> a", "not among its members"),
        ("frame a (b)\nframe b (a)", 7, "a -> b -> a", "remove one"),
        ("frame b (a): x:N[f=p]\nframe a: x:N[f=q]", 7, "`x.f` is both `q` and `p`", "change"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_message(text, column, message, mend):
    (problem,) = read_text(text, "g.wog")[1]
    assert problem.place[:3] == ("g.wog", 1, column)
    assert message in problem.message
    assert mend in problem.mend


def test_one_error_hides_no_other_and_the_rest_is_read():
    grammar, problems = read_text("rule S -> A[\nword a: A\nword b B\nword c: C is t\n")
    assert [(p.code, p.place.line) for p in problems] == [
        ("syntax", 1),
        ("syntax", 3),
        ("undefined-type", 4),
    ]
    assert [word.form for word in grammar.lexicon.words] == ["a", "c"]


def test_a_faulty_definition_is_not_reported_again_where_it_is_used():
    problems = read_text("start S\norder a\norder t (a): x <\nword w: S is t")[1]
    assert [problem.code for problem in problems] == ["syntax"]


def test_an_indented_statement_is_recognised():
    (problem,) = read_text("word a: A\n  word b: B")[1]
    assert (problem.place.line, problem.mend) == (2, "a new statement must not be indented")


def test_a_name_has_one_definition():
    (problem,) = read_text("order a: x < y\norder a: y < x")[1]
    assert (problem.severity, problem.message) == (
        "error",
        "`order a` is already defined on line 1",
    )


def test_features_need_no_declaration_until_one_has_one():
    assert read_text("word x: N[f=a]")[1] == []
    problems = read_text("feature case\nword x: N[f=a]\nword y: N[f=b]")[1]
    assert [(p.severity, p.mend) for p in problems] == [("warning", "add `feature f`")]


def test_unused_names():
    text = (
        'start S\nword x: S\norder t\nframe f\nrewrite r: "a" -> "b"\nparadigm p(a): a: S\n'
        "feature g\nvalue v = a | b"
    )
    kinds = ["type", "frame", "rewrite", "paradigm", "feature", "value"]
    assert [problem.code for problem in read_text(text)[1]] == [f"unused-{kind}" for kind in kinds]


@pytest.mark.parametrize(("depth", "codes"), [(MAX_NESTING, []), (20_000, ["nesting-limit"])])
def test_nesting_is_limited(depth, codes):
    text = "value v = a\nword x: N" + "[f=" * depth + "v" + "]" * depth
    assert [problem.code for problem in read_text(text)[1]] == codes


def test_long_chains_need_no_recursion():
    text = "".join(f"value v{i} = v{i + 1}\nframe f{i} (f{i + 1})\n" for i in range(1500))
    grammar, problems = read_text(text + "frame f1500: subj:NP")
    assert (problems, grammar.values["v0"]) == ([], ("v1500",))
    assert len(grammar.lexicon.frames["f0"].arguments) == 1


@pytest.mark.parametrize("example", EXAMPLES.values())
def test_the_examples_in_mends_are_well_formed(example):
    assert "syntax" not in [problem.code for problem in read_text(example)[1]]

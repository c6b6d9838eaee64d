import itertools

import nltk
import pytest
from click.testing import CliRunner

import wofp
from wofp.cli.convert import command
from wofp.language.nltk import read_productions
from wofp.workbench.checking import report

AGREEMENT = """
% start S
S -> NP[AGR=?a] VP[AGR=?a]
NP[AGR=[NUM=sg, PER=3]] -> 'a'
NP[AGR=[NUM=pl], ] -> "b"
VP[AGR=[NUM=sg]] -> 'c' | 'c' NP
VP -> 'b'
"""

GRAMMARS = {
    "ambiguous.cfg": "S -> S S | 'a' | 'b' S 'c'",
    "empty.cfg": "S -> D 'a' D\nD -> | 'b'\nD -> E E\nE ->",
    "start.cfg": "# 'c'\nA -> 'a'\n%start S/A\nS/A -> A \\\n  B^x-y | A\nB^x-y -> 'b' | Undefined",
    "twice.cfg": "S -> A 'b' | A 'b'\nA -> 'a' | \"a\"\nS -> A B\nB -> 'b'",
    "special.fcfg": "S[F=x] -> A[F=x]\nS[F=?f] -> A[F=?f]\nA[F=x] -> 'a'\nA[F=y] -> 'b'",
    "unsupplied.fcfg": "S[F=?f] -> A[F=?f]\nS[F=x] -> A[F=x]\nA -> 'a'",
    "mother.fcfg": "S[F=?f] -> A[G=?g]\nS[F=x] -> A[G=?g]\nA[G=x] -> 'a'",
    "agreement.fcfg": AGREEMENT,
    "slash.fcfg": "S -> A S/A | A B\nS/?x -> B/?x\nB -> 'b' A\nB/?x -> 'b' A/?x\nA -> 'a'\nA/A ->",
    "nested-slash.fcfg": """
S -> A[F=X[]] | B[F=X[]/Y]
A[F=X[]/Y] -> 'a'
A[F=X[]] -> 'b'
B[F=?f] -> A[F=?f]
""",
    "kinds.fcfg": """
S -> A[F=3] A[F=x] | A[+F]
A[F='3'] -> 'a'
A[F=3] -> 'b'
A[F='x'] -> 'c'
A[F=True] -> 'a'
""",
    "sets.fcfg": """
S -> A[F={x,y}] | A[F=(x,y)] A
A[F={y,x}] -> 'a'
A[F=x] -> 'b'
A[F=(x, y)] -> 'c'
""",
    "reentrant.fcfg": """
S -> A[F=[N=1], G=[N=2]] | A A[F=[N=1]]
A[F=(1)[], G->(1)] -> 'a'
A[F=[], G=[]] -> 'b'
""",
    "category.fcfg": "S -> A[F=?x] A[F=?x]\nA[F=X[+G]] -> 'a'\nA[F=Y[+G]] -> 'b'\nA[F=[-H]] -> 'c'",
    "truth.fcfg": """
S -> A[+F] | A[F=?x] B[G=?x] | A A A[F=0]
A[F=1] -> 'a'
A[F=0] -> 'b'
B[-G] -> 'c'
""",
    "escapes.fcfg": r"""
S -> A[F="it's"] | A A[F='\\'] | A A A[F=-07]
A[F='it\'s'] -> 'a'
A[F=U"\x5c"] -> 'b'
A[F=-7] -> 'c'
""",
    "marks.cfg": "S -> क्रिया 'b'\nक्रिया -> 'a'",
    "marks.fcfg": "S -> क्रिया[लिंग='स्त्री']\nक्रिया[लिंग='स्त्री'] -> 'a'\nक्रिया[लिंग='पु'] -> 'b'",
    "blank.cfg": "S -> 'a' B | 'b' ''\nB -> 'b' | '' | ' '",
    "variable.fcfg": "S -> ?x 'b' | ?y\n?x -> 'a'\nA -> 'c'",
    "start.fcfg": """
%start S[+F]
S[F=?x] -> A[F=?x]
S[F=?y] -> A[F=?y]
A[+F] -> 'a'
A[-F] -> 'b'
A[+F] -> 'a'
""",
}


def nltk_count(name, words):
    if name.endswith(".fcfg"):
        parser = nltk.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(GRAMMARS[name]))
    else:
        parser = nltk.ChartParser(nltk.CFG.fromstring(GRAMMARS[name]))
    try:
        return len(list(parser.parse(words)))
    except ValueError:
        return 0


@pytest.mark.parametrize("name", GRAMMARS)
def test_counts_are_those_of_nltk_also_after_converting(name, tmp_path):
    (tmp_path / name).write_text(GRAMMARS[name], encoding="utf-8")
    result = CliRunner().invoke(command, [str(tmp_path / name)], catch_exceptions=False)
    sentences = [words for size in (1, 2, 3) for words in itertools.product("abc", repeat=size)]
    expected = [nltk_count(name, words) for words in sentences]
    assert any(expected)
    for parser in (wofp.load(tmp_path / name), wofp.loads(result.stdout)):
        assert [parser.parse(" ".join(words)).count for words in sentences] == expected


def test_productions_become_phrases_words_and_literals():
    grammar, problems = read_productions("S -> A 'b' | A\nA -> 'a'", "g.cfg", False)
    assert problems == []
    assert [(r.ordered, r.head, [d.categories for d in r.daughters]) for r in grammar.rules] == [
        (True, None, [("A",), ('"b"',)]),
        (True, 0, [("A",)]),
    ]
    assert [word.form for word in grammar.lexicon.words] == ["a"]
    assert grammar.lexicon.exact_tokens


def test_the_first_left_hand_side_is_the_start():
    grammar, _ = read_productions("N -> 'x'\nS -> N", "g.cfg", False)
    assert [start.description.category for start in grammar.starts] == ["N"]


def test_a_repeated_production_is_a_warning():
    grammar, (problem,) = read_productions("S -> A B\n\nS -> A B", "g.cfg", False)
    assert len(grammar.rules) == 1
    assert str(problem).startswith("g.cfg:3:1: warning: this production repeats the one on line 1")


@pytest.mark.parametrize(
    ("text", "featured", "message"),
    [
        ("S NP", False, "1:2: error: expected `->`"),
        ("S -> 'a", False, "1:6: error: this quote is not closed"),
        ("S -> A \\\n  B !", False, "2:5: error: expected a category"),
        ("%begin S", False, "1:1: error: unknown directive `%begin`"),
        ("# nothing", False, " error: the file has no productions"),
        ("S[SEM=<hum(x))>] -> 'a'", True, "1:14: error: this is no formula"),
        ("S[SEM=<hum] -> 'a'", True, "1:7: error: this `<` is not closed"),
        ("S[F={?x ?y}] -> 'a'", True, "1:9: error: expected `,`, `+` or `}`"),
        ("S[F='\\x'] -> 'a'", True, "1:5: error: this string has a faulty escape"),
        ("[F=a] -> 'a'", True, "1:1: error: this nonterminal has no category"),
        ("S[F=" + "(" * 500, True, "nested more than 50 deep"),
        ("S[F=" + "[" * 500, True, "nested more than 50 deep"),
        ("S[F=<" + "(" * 5000 + ">] -> 'a'", True, "this is no formula"),
        ("S[F=a, F=b] -> 'a'", True, "1:7: error: the feature `F` is given twice"),
        ("S[F] -> 'a'", True, "1:3: error: `F` needs one value"),
        ("S[F->(1)] -> 'a'", True, "1:6: error: `->` needs the number"),
        ("S -> A[F=a,", True, "1:7: error: this `[` is not closed"),
        ("S" + "[F=" * 500, True, "nested more than 50 deep"),
        ("S" + "/S" * 5000, True, "nested more than 50 deep"),
    ],
)
def test_errors_name_place_and_cause(text, featured, message):
    _, (problem,) = read_productions(text, "g", featured)
    assert message in str(problem)


def test_every_faulty_line_is_reported():
    grammar, problems = read_productions("S A\nS -> A\nA -> 'a", "g.cfg", False)
    assert ([problem.place.line for problem in problems], len(grammar.rules)) == ([1, 3], 1)


def test_a_damaged_grammar_gives_diagnostics_and_never_an_exception():
    for at, replacement in itertools.product(range(len(AGREEMENT)), ["", *"[]'(/{<\\=?"]):
        text = AGREEMENT[:at] + replacement + AGREEMENT[at + 1 :]
        grammar, problems = read_productions(text, "g.fcfg", True)
        assert grammar.starts
        assert all(problem.place.line for problem in problems)


def test_features_are_recognised_whatever_the_extension(tmp_path):
    (tmp_path / "g.cfg").write_text("S -> A[+F]\nA[+F] -> 'a'\nA[-F] -> 'b'")
    assert [wofp.load(tmp_path / "g.cfg").parse(word).count for word in "ab"] == [1, 0]


def test_brackets_in_words_and_comments_are_no_features(tmp_path):
    (tmp_path / "g.cfg").write_text("# A[F=x]\nS -> A^B 'a[b]'\nA^B -> \"c[\"")
    assert wofp.load(tmp_path / "g.cfg").parse("c[ a[b]").count == 1


def problems_of(tmp_path, text):
    (tmp_path / "g.fcfg").write_text(text)
    return [(each.code, each.place.line) for each in report(str(tmp_path / "g.fcfg"))[1]]


@pytest.mark.parametrize(
    ("text", "problems"),
    [
        ("%start T\nT[F=<(>] -> A\nA -> B\nB -> 'b'", [("syntax", 2)]),
        ("T[F] -> A B\nA -> 'a'\nB -> 'b'", [("syntax", 1)]),
        ("S -> A\nA -> '#' B \\\nC[F\nB -> 'b'\nC -> 'c'", [("syntax", 3)]),
        ("S[F=(?f, a)] -> A[F=?f]\nA[F=a] -> 'a'", [("term-in-start", 1)]),
        ("S -> 'a' A\nA -> 'b' | ''", [("empty-word", 2)]),
        ("S -> A[F=?f, G=y]\nS -> A[F=x, G=?g]\nA[F=x] -> 'a'", [("overlapping-rules", 2)]),
        ("S -> A[F=z, G=?g]\nS -> A[F=x, G=?g]\nA -> 'a'", []),
        ("%start S\nS[F=(?a, b)] -> A[F=?a]\nS[F=(b, ?a)] -> A[F=?a]\nA[F=b] -> 'a'", []),
    ],
)
def test_check_reports_each_fault_and_no_echo_of_it(tmp_path, text, problems):
    assert problems_of(tmp_path, text) == problems


def test_a_unary_cycle_is_not_gone_round(tmp_path):
    (tmp_path / "g.cfg").write_text("S -> A | 'a'\nA -> S")
    assert wofp.load(tmp_path / "g.cfg").parse("a").count == 1


@pytest.mark.parametrize("encoding", ["latin-1", "utf-8-sig", "utf-16"])
def test_encodings(tmp_path, encoding):
    (tmp_path / "g.cfg").write_bytes("S -> 'schön' '.'\r\n".encode(encoding))
    parser = wofp.load(tmp_path / "g.cfg")
    assert [parser.parse(text).count for text in ("schön .", "Schön .", "schön.")] == [1, 0, 0]

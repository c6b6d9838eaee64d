"""Formulas, tuples, sets and lists: NLTK's counts and values, also after converting."""

import itertools
import json
import random
import subprocess
import sys

import pytest
from click.testing import CliRunner

import wofp
from tests import nltk_peer
from wofp.cli.parse import command as parse_command
from wofp.language.nltk import read_productions
from wofp.language.wog import read_text
from wofp.language.writer import write_grammar

LAMBDA = r"""
S[SEM = <app(?np,?vp)>] -> NP[SEM=?np] VP[SEM=?vp]
VP[SEM=<?v(?np)>] -> V[SEM=?v] NP[SEM=?np]
NP[SEM=<\P.all x.(owl(x) implies P(x))>] -> 'a'
NP[SEM=<\P.some x.(bat(x) and P(x))>] -> 'b'
V[SEM=<\X x.X(\y.hear(x,y))>] -> 'c'
V[SEM=<\X x.-X(\y.(x = y))>] -> 'c'
"""

GRAMMARS = {
    "lambda": LAMBDA,
    "storage": r"""
S[SEM=[CORE=<?v(?o)(?s)>, ST=(?a+?b)]] -> \
    NP[SEM=[CORE=?s, ST=?a]] V[SEM=?v] NP[SEM=[CORE=?o, ST=?b]]
NP[SEM=[CORE=<@x>, ST=(<bo(\P.P(ann),@x)>)]] -> 'a'
NP[SEM=[CORE=<@x>, ST=((<bo(?d,@x)>) + ?e)]] -> D[SEM=?d, ST=?e]
D[SEM=<\P.all x.P(x)>, ST=(/)] -> 'b'
V[SEM=<\y x.hear(x,y)>] -> 'c'
""",
    "binding operators": r"""
S[SEM=[CORE=<?v(?s)>, BO={?a+?b}]] -> NP[SEM=[CORE=?s, BO=?a]] VP[SEM=[CORE=?v, BO=?b]]
VP[SEM=[CORE=<?v(?o)>, BO=?b]] -> V[SEM=?v] NP[SEM=[CORE=?o, BO=?b]]
NP[SEM=[CORE=<@x>, BO={<bo(\P.P(Ann), @x)>}]] -> 'a'
NP[SEM=[CORE=<@x>, BO={{<bo(?d(owl), @x)>}+?e}]] -> D[SEM=?d, BO=?e]
D[SEM=<\Q P.exists x.(Q(x) & P(x))>, BO={/}] -> 'b'
V[SEM=<\y x.exists e.(hear(e) & +(e,x,y))>] -> 'c'
""",
    "boxes": r"""
S[SEM=<app(?np,?vp)>] -> NP[SEM=?np] VP[SEM=?vp]
VP[SEM=<?v(?np)>] -> V[SEM=?v] NP[SEM=?np]
NP[SEM=<\P.(DRS([x],[Ann(x)])+P(x))>] -> 'a'
NP[SEM=<\P.DRS([],[(DRS([x],[bat(x)]) implies P(x))])>] -> 'b'
V[SEM=<\X x.X(\y.DRS([],[hear(x,y)]))>] -> 'c'
NP[SEM=<app(?p,?np)>] -> NP[SEM=?np] 'b' P[SEM=?p]
P[SEM=<\X P.X(\y.((DRS([x],[]) + DRS([],[in(y,x)])) + P(y)))>] -> 'c'
NP[SEM=<\P.\x.P(x)>] -> 'c' 'c'
VP[SEM=<\x.DRS([],[(not DRS([],[hum(x)]))])>] -> 'c'
""",
    "free variables": "S[V=<on(?l,?r)>] -> A[V=?l] A[V=?r]\nA[V=<x>] -> 'a'\nA[V=<at(x)>] -> 'b'",
    "strings": """
S[Q=(?l + WHERE + ?r)] -> A[Q=?l] A[Q=?r]
A[Q='id="7"'] -> 'a'
A[Q=''] -> 'b'
A[Q=(-2, True, None, r'\\d')] -> 'c'
""",
    "compared": """
S[Q=?q] -> A[Q=?q] 'c' A[Q=?q] | A[Q=(aa, bb), R=?q]
A[Q=(?l + ?r)] -> A[Q=?l] A[Q=?r]
A[Q=(aa,)] -> 'a'
A[Q=(bb,)] -> 'b'
""",
    "bound names": r"""
S -> A[F=?f] A[F=?f]
A[F=<\x.hum(x)>] -> 'a'
A[F=<\y.hum(y)>] -> 'b'
A[F=hum] -> 'c'
""",
    "start": """
%start S[Q=(aa, bb)]
S[Q=(?l, ?r)] -> A[Q=?l] A[Q=?r]
A[Q=aa] -> 'a'
A[Q=bb] -> 'b'
""",
    "rivals": """
S[Q=(?l + ?r)] -> A[Q=?l] A[Q=?r]
S[Q=(?y + ?x)] -> A[Q=?x] A[Q=?y]
A[Q=aa] -> 'a'
A[Q=bb] -> 'b'
""",
    "filled later": "S[Q=?q] -> A[Q=?q, G=<bob>]\nA[Q=<on(?g)>, G=?g] -> 'a'",
    "unfilled": "S[Q=(?l + ?r), R=<on(?l)>] -> A[Q=?l] B[Q=?r]\nA -> 'a'\nB[Q=(bb, cc)] -> 'b'",
    "lists": """
S[L=[?x, NP[+WH, CASE=acc]]] -> V[ARGS=[?x, pp]] | V V[ARGS=[?x]]
V[ARGS=[np, pp]] -> 'a'
V[ARGS=[np, np]] -> 'b'
V[ARGS=[1]] -> 'c'
""",
    "shared members": """
S -> V[ARGS=[[NN=1], [NN=2]]] | V V[ARGS=[[NN=2], [NN=2]]]
V[ARGS=[(1)[], ->(1)]] -> 'a'
V[ARGS=[[], []]] -> 'b'
""",
}
SENTENCES = [words for size in range(1, 6) for words in itertools.product("abc", repeat=size)]


def started(text):
    return text if "%start" in text else text + "\n%start S"


def load(tmp_path, text):
    (tmp_path / "g.fcfg").write_text(started(text), encoding="utf-8")
    return wofp.load(tmp_path / "g.fcfg")


def root(parser, sentence):
    return next(parser.parse(sentence).analyses()).tree.features


def agree(tmp_path, text, sentences):
    """How many trees there are, all of which have NLTK's values."""
    load(tmp_path, text)
    peer = nltk_peer.peer(started(text))
    expected = {words: nltk_peer.their_roots(peer, words) for words in sentences}
    for parser in nltk_peer.parsers(tmp_path / "g.fcfg"):
        assert {words: nltk_peer.our_roots(parser, words) for words in sentences} == expected, text
    return sum(map(len, expected.values()))


@pytest.mark.parametrize("name", GRAMMARS)
def test_counts_and_values_are_those_of_nltk(name, tmp_path):
    sentences = [words for words in SENTENCES if len(words) < 4] + [tuple("abccb"), tuple("abcca")]
    assert agree(tmp_path, GRAMMARS[name], sentences)


@pytest.mark.parametrize("seed", range(8))
def test_random_grammars(seed, tmp_path):
    text = nltk_peer.random_feature_grammar(random.Random(seed))
    assert agree(tmp_path, text, [w for w in SENTENCES if len(w) < 4 and "c" not in w])


def test_json_has_terms_as_text(tmp_path):
    load(tmp_path, LAMBDA)
    arguments = ["-g", str(tmp_path / "g.fcfg"), "--format", "json", "-n", "2", "a c b"]
    result = CliRunner().invoke(parse_command, arguments, catch_exceptions=False)
    trees = [analysis["tree"] for analysis in json.loads(result.stdout)["analyses"]]
    (tree,) = (tree for tree in trees if "hear" in tree["features"]["SEM"])
    assert tree["features"] == {"SEM": "all x.(owl(x) -> exists z1.(bat(z1) & hear(x,z1)))"}
    assert tree["children"][0]["features"] == {"SEM": r"\P.all x.(owl(x) -> P(x))"}


def test_new_variables_do_not_depend_on_earlier_parses(tmp_path):
    parser = load(tmp_path, GRAMMARS["storage"])
    expected = {"CORE": "hear(z1,z2)", "ST": r"(bo(\P.P(ann),z1), bo(\P.P(ann),z2))"}
    assert [root(parser, "a c a")["SEM"] for _ in range(2)] == [expected] * 2


@pytest.mark.parametrize("value", ["<on(?l,?r)>", "(?l, ?r)"])
def test_values_that_nothing_compares_leave_the_forest_packed(value, tmp_path):
    text = f"S[V=[IN={value}]] -> S[V=[IN=?l]] S[V=[IN=?r]]\nS[V=[IN=?v]] -> A[V=?v]\n"
    text += "S[V=[IN=<bob>]] -> A[V=<bob>] 'b'\nA[V=<ann>] -> 'a'"
    parse = load(tmp_path, text).parse("a " * 25)
    assert (parse.count, parse.edges < 1000) == (1_289_904_147_324, True)
    assert next(parse.analyses()).tree.features["V"]["IN"].count("ann") == 25


def test_a_long_sentence_has_its_formula(tmp_path):
    parser = load(tmp_path, "S[V=<on(?v)>] -> 'a' S[V=?v]\nS[V=<ann>] -> 'b'")
    assert root(parser, "a " * 130 + "b")["V"] == "on(" * 130 + "ann" + ")" * 130


def test_compared_formulas_keep_the_brackets_that_nltk_does_not_print(tmp_path):
    text = "S -> B[V=?v] B[V=?v]\nB[V=<?f(?f) = bob>] -> A[V=?f]\nB[V=<?f = bob>] -> A[V=?f]\n"
    text += "A[V=<all x.on(x)>] -> 'a'\nB[V=<all x.(on(x) = bob)>] -> 'b'"
    assert agree(tmp_path, text, [tuple("aa"), tuple("ab"), tuple("bb")]) == 3


def test_a_list_unifies_with_no_other_structure(tmp_path):
    text = "S[L=?l] -> V[L=?l] V[L=?l]\nV[L=[np, ?x]] -> 'a'\nV[L=[?x, 2]] -> 'b'\nV[L=[]] -> 'c'"
    load(tmp_path, text)
    for parser in nltk_peer.parsers(tmp_path / "g.fcfg"):
        assert [root(parser, text)["L"] for text in ("a b", "c c")] == ["['np', 2]", {}]
        assert parser.parse("a c").count == 0


def test_terms_in_rules_with_free_order():
    parser = wofp.loads(r"""
        start S
        rule S[sem=<?v(?o)(?s)>, all={?s, ?o}] -> head:V[sem=?v] subj:N[case=nom, sem=?s]
            obj:N[case=acc, sem=?o]
        word videt: V[sem=<\y x.see(x,y)>]
        word puer: N[case=nom, sem=boy]
        word canem: N[case=acc, sem=<dog>]
    """)
    for words in itertools.permutations(["puer", "canem", "videt"]):
        assert root(parser, " ".join(words)) == {"all": "{boy, dog}", "sem": "see(boy,dog)"}


def test_terms_in_frames_and_paradigms():
    parser = wofp.loads(r"""
        start S
        rule S[sem=?s] -> head:V[sem=?s] subj! obj!
        frame two [sem=<?rel(?s,?o)>, rel=?rel]: subj:N[case=nom, sem=?s], obj:N[case=acc, sem=?o]
        paradigm noun(stem): stem + "us": N[case=nom, sem=<the>];
            stem + "um": N[case=acc, sem=$stem]
        lemma lup, agn: noun
        word videt: V[rel=<see>] takes two
    """)
    assert root(parser, "agnum videt lupus") == {"sem": "see(the,agn)"}


def test_a_long_formula_is_written_on_one_line():
    formula = " & ".join(f"quite_long_name{n}(?v)" for n in range(12))
    text = write_grammar(read_productions(f"S[V=(aa, <{formula}>)] -> S[V=?v]", "g", True)[0])
    assert write_grammar(read_text(text)[0]) == text
    assert f"<({formula})>" in text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S[V=<?f(?f)>] -> A[V=?f]\nA[V=<\\P.P(P)>] -> 'a'", "1:1: error: this formula grows"),
        ("S[V=<on(?f)>] -> A[V=?f]\nA[V=(b, c)] -> 'a'", r"1:1: error: a formula cannot hold `\(b"),
        ("S -> A[V=b]\nA[V=(?v + ?v)] -> A[V=?v]\nA[V=b] -> 'a'", "2:1: error: .* grows past"),
    ],
)
def test_a_term_without_a_value_is_an_error_of_its_rule(text, message, tmp_path):
    with pytest.raises(wofp.GrammarError, match=message):
        root(load(tmp_path, text), "a")


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("<hum(x>", "2:19: error: this is no formula"),
        ("<>", "2:14: error: this is no formula"),
        (r"<\ann.x>", "2:15: error: this is no formula: 'ann' is an illegal variable name"),
        ("(a + b, c)", "2:19: error:"),
    ],
)
def test_faulty_terms_in_wog(value, message):
    with pytest.raises(wofp.GrammarError, match=message):
        wofp.loads(f"start S\nword a: S[v={value}]")


@pytest.mark.parametrize("name", ["lambda", "storage", "boxes", "strings", "lists"])
def test_a_damaged_grammar_gives_diagnostics_or_values(name, tmp_path):
    text, chance, parsed = GRAMMARS[name], random.Random(name), 0
    for _ in range(60):
        at = chance.randrange(len(text))
        damaged = text[:at] + chance.choice(["", "", *"[]()<>{}\\?@+,.'x"]) + text[at + 1 :]
        try:
            load(tmp_path, damaged)
        except wofp.GrammarError as error:
            assert all(diagnostic.place.line for diagnostic in error.diagnostics)
            continue
        for parser, words in itertools.product(
            nltk_peer.parsers(tmp_path / "g.fcfg"), ["acb", "a", "ab"]
        ):
            try:
                parsed += len(nltk_peer.our_roots(parser, words))
            except wofp.GrammarError as error:
                assert error.diagnostics[0].code == "term-value"
    assert parsed


def test_only_formulas_import_nltk(tmp_path):
    load(tmp_path, GRAMMARS["compared"])
    script = "import sys, wofp; list(wofp.load(sys.argv[1]).parse('a c a').analyses())"
    script += "; sys.exit('nltk' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script, tmp_path / "g.fcfg"]).returncode == 0

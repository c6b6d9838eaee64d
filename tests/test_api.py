"""The names that programs rely on. A release may add to this list, and never take from it."""

import re
from pathlib import Path

import pytest

import wofp

PROMISED = {
    "AcceptedOrders": "orders status permutations unknown limit",
    "Analysis": "tree cost fields predicates meaning to_nltk",
    "ChartEdge": "category passive found wanted coverage stored types",
    "Diagnostic": "severity code message place mend",
    "Explanation": "parse reasons mendings nearest differences",
    "Field": "name depth positions region",
    "FileError": "diagnostics",
    "Generation": "sentences status complete exact reasons limit meaning",
    "GrammarError": "diagnostics",
    "Inexpressible": "message node link",
    "Link": "source target role",
    "Meaning": "top nodes links same_as canonical",
    "MeaningNode": "id predicate positions properties",
    "Node": "category role features positions children word lemma guessed dislocated placed walk"
    " lexical_head",
    "Order": "sentence analyses",
    "Outcome": "item result passed reasons",
    "Parse": "sentence tokens status count edges seconds unknown limit analyses pieces chart"
    " fallback best",
    "Parser": "parse explain orders paraphrase generate",
    "Place": "file line column length",
    "Predicate": "lemma position arguments",
    "PredicateArgument": "function role positions text via",
    "Realisation": "sentence cost",
    "Reason": "kind message positions place type inherited_by constraint replacement replaced",
    "SuiteResult": "passed outcomes failures total phenomena warnings",
    "Tally": "items passed failed",
    "WofpError": "",
}
GRAMMAR = """start S
topology clause
region clause -> field*
rule S -> head:V subj!
frame acts: subj:NP[] as agent
word sleeps: V takes acts in field lemma sleep
guess "K*": NP in field
"""


@pytest.fixture(scope="module")
def samples():
    parser = wofp.loads(GRAMMAR)
    parse = parser.parse("Kim sleeps")
    (analysis,) = parse.analyses()
    (predicate,) = analysis.predicates
    with pytest.raises(wofp.GrammarError) as caught:
        wofp.loads("start")
    problem = caught.value.diagnostics[0]
    parts = [analysis.tree, analysis.fields[0], predicate, predicate.arguments[0], parse.chart()[0]]
    parts += [analysis.meaning, analysis.meaning.nodes[0], analysis.meaning.links[0]]
    explanation, orders = parser.explain("Kim"), parser.orders("Kim sleeps")
    parts += [explanation, explanation.reasons[0], orders, *orders]
    said = wofp.load("english").paraphrase("John sleeps.")
    unsaid = parser.generate("(x / fly)")
    parts += [said, *said.sentences, *unsaid.reasons]
    result = wofp.run_suite(["Kim sleeps"], parser)
    parts += [result, result.total, *result.outcomes]
    return [parser, parse, analysis, *parts, caught.value, problem, problem.place]


def test_the_package_exports_what_is_promised():
    assert set(wofp.__all__) == {*PROMISED, "load", "loads", "check", "run_suite"} <= set(dir(wofp))


@pytest.mark.parametrize("name", PROMISED)
def test_a_class_has_what_the_manual_says(name, samples):
    manual = (Path(__file__).parents[1] / "docs/reference/api.md").read_text(encoding="utf-8")
    documented = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", manual))))
    sample = next(sample for sample in samples if isinstance(sample, getattr(wofp, name)))
    assert name in documented
    for attribute in PROMISED[name].split():
        assert hasattr(sample, attribute) and attribute in documented


def test_a_leaf_knows_its_lemma_and_whether_it_is_guessed():
    parser = wofp.loads(GRAMMAR)
    tree = next(parser.parse("Kim sleeps").analyses()).tree
    leaves = [(leaf.lemma, leaf.guessed) for leaf in tree.children]
    assert leaves == [(None, True), ("sleep", False)]
    assert parser.parse("Kim sleeps", guess=False).unknown == (0,)


def test_one_word_table_needs_no_list(tmp_path):
    (tmp_path / "g.wog").write_text("start S\nrule S -> N\n")
    (tmp_path / "forms.tsv").write_text("dog\tN\n")
    assert wofp.load(tmp_path / "g.wog", tmp_path / "forms.tsv").parse("dog").count == 1


def test_orders_say_why_there_are_none():
    parser = wofp.loads(GRAMMAR)
    assert [order.sentence for order in parser.orders("Kim sleeps")][0] == "Kim sleeps"
    assert parser.orders("Kim Kim").status == "rejected"
    assert parser.orders("Kim snores").unknown == ("snores",)
    assert parser.orders("Kim sleeps", max_edges=1).status == "limit"


def test_checking_takes_a_file_or_its_unsaved_text(tmp_path):
    (tmp_path / "words.wog").write_text("word x: S\n")
    (tmp_path / "g.wog").write_text('import "words.wog"\nstart S\n')
    assert wofp.check(tmp_path / "g.wog") == []
    (problem,) = wofp.check(tmp_path / "g.wog", text='import "words.wog"\n')
    assert problem.code == "missing-start"
    with pytest.raises(wofp.FileError):
        wofp.check(tmp_path / "none.wog")


def test_a_suite_runs_with_its_own_grammar_unless_given_another(tmp_path):
    (tmp_path / "g.wog").write_text("start S\nword x: S\n")
    (tmp_path / "suite.txt").write_text("# grammar: g.wog\nx\n*x x\n")
    assert wofp.run_suite(tmp_path / "suite.txt").passed
    other = wofp.run_suite(tmp_path / "suite.txt", wofp.loads(GRAMMAR), strict=True)
    assert [failure.item.place.line for failure in other.failures] == [2, 3]
    with pytest.raises(wofp.FileError, match="no items"):
        wofp.run_suite([], tmp_path / "g.wog")

import json
import random
from itertools import product
from pathlib import Path

import pytest
from click.testing import CliRunner

import wofp
from wofp.cli import parse as parse_command
from wofp.render import exports
from wofp.results.robust import fallback as fallbacks
from wofp.results.robust import stretches
from wofp.workbench.checking import report

EXAMPLE = str(Path(__file__).parents[2] / "examples" / "robust.wog")

BASE = """
start S before "."
ignore "," "." "?"
feature num = sg | pl
share num
rule S -> subj:NP[num=?n] head:VP[num=?n]
rule VP -> head:V obj:NP!
phrase NP -> det:Det head:N
phrase apposition: NP -> head:NP app:Title where app after ","
phrase PP -> head:P obj:NP
order subject-first: subj < self
order svo (subject-first): self < obj
frame acts: subj:NP as agent
frame acc: obj:NP as patient
word the: Det
word dog: N[num=sg]
word dogs: N[num=pl]
word Kim: NP[num=sg]
word MD: Title
word sleeps: V[num=sg] is svo takes acts
word sees: V[num=sg] is svo takes acts + acc
word with: P
word today: Adv
"""


def fallback(statements, sentence, **settings):
    return wofp.loads(BASE + statements).parse(sentence, robust=True, **settings).fallback


def words(result, positions):
    return " ".join(result.tokens[position] for position in positions)


def joins(result):
    return [(words(result, j.positions), j.role, words(result, j.host)) for j in result.joined]


def assert_is_one_tree(result, positions):
    nodes = list(result.tree.walk())
    leaves = sorted(p for node in nodes if node.word is not None for p in node.positions)
    assert leaves == list(result.tree.positions) == list(positions)
    for node in (node for node in nodes if node.children):
        assert sorted(p for child in node.children for p in child.positions) == list(node.positions)
    assert result.meaning.top is not None


@pytest.mark.parametrize(
    ("statement", "sentence", "relaxed"),
    [
        ("relax num on V", "the dogs sleeps", "sleeps"),
        ("relax obj on V", "Kim sees", "sees"),
        ("relax order subject-first", "sleeps Kim", "sleeps"),
        ("relax rule apposition", "Kim MD sleeps", "Kim MD"),
        ("words V: takes acc", "Kim sleeps the dog", "sleeps"),
        ("words N[num=pl]: [num=sg]", "the dogs sleeps", "dogs"),
        ("word teh: Det", "teh dog sleeps", "teh"),
        ('word "a lot of": Det', "a lot of dog sleeps", "a lot of"),
        ('guess "[A-Z]*": NP', "Sandy sleeps", "Sandy"),
        ('pattern "to*": NP', "today sleeps", "today"),
        ("compound N", "the bulldog sleeps", "bulldog"),
        ("phrase NP -> head:N", "dog sleeps", "dog"),
        ('phrase NP -> "yon" head:N', "yon dog sleeps", "yon dog"),
        ("start S", "Kim sleeps?", "Kim sleeps"),
    ],
)
def test_each_relaxation_mends_its_sentence_and_only_when_robust(statement, sentence, relaxed):
    parser = wofp.loads(f"{BASE}robust mend cost 7: {statement}")
    plain, robust = parser.parse(sentence), parser.parse(sentence, robust=True)
    unmarked = wofp.loads(BASE).parse(sentence)
    assert plain.fallback is None
    for parse in (plain, robust):
        assert (parse.status, parse.count, parse.edges) == (unmarked.status, 0, unmarked.edges)
    result = robust.fallback
    assert [(r.name, words(result, r.positions)) for r in result.relaxed] == [("mend", relaxed)]
    assert (result.tree.category, result.cost, result.joined) == ("S", 7, ())


def test_a_sentence_with_an_analysis_has_no_fallback():
    assert fallback("robust a cost 0: relax num on V", "Kim sleeps.") is None


def test_the_cheaper_relaxation_wins():
    both = "robust verb cost {}: relax num on V\nrobust noun cost 5: relax num on N"
    assert [r.name for r in fallback(both.format(4), "the dogs sleeps").relaxed] == ["verb"]
    assert [r.name for r in fallback(both.format(6), "the dogs sleeps").relaxed] == ["noun"]


def test_a_lifted_type_leaves_the_others_in_force():
    assert fallback("robust a: relax order subject-first", "the dog Kim sees").joined


def test_robust_guesses_are_off_without_guessing():
    result = fallback('robust a: guess "*": NP', "Sandy sleeps", guess=False)
    assert [node.category for node in result.tree.walk() if node.word == "Sandy"] == ["X"]


def test_a_clause_is_parsed_around_an_unknown_word():
    result = fallback("", "Kim sees xyz the dog")
    assert joins(result) == [("xyz", "dep", "sees")]
    assert [a.text for a in result.predicates[0].arguments] == ["Kim", "the dog"]


@pytest.mark.parametrize(
    ("statements", "host"),
    [
        ("robust a cost 1: join adj:PP to N\nrobust b cost 2: join adj:PP to V", "dog"),
        ("robust a cost 2: join adj:PP to N\nrobust b cost 1: join adj:PP to V", "sees"),
        ("robust a: join adj:PP to NP", "dog"),
        ("robust a: join adj:PP to NP where no det", "Kim"),
        ("robust a: join adj:PP to NP where head <~ adj", "Kim"),
    ],
)
def test_the_grammar_chooses_the_host(statements, host):
    result = fallback(statements, "Kim sees the dog with Kim")
    assert joins(result) == [("with Kim", "adj", host)]


@pytest.mark.parametrize(
    ("join", "sentence", "roles"),
    [
        ("adj:Adv to V", "Kim sleeps today today", ["adj", "dep"]),
        ("adj:Adv* to V", "Kim sleeps today today", ["adj", "adj"]),
        ('adj:Adv* to V where adj after ","', "Kim sleeps today, today", ["dep", "adj"]),
        ("app:NP[num=?n] to V[num=?n]", "Kim sleeps the dogs", ["dep"]),
        ("app:NP[num=?n] to V[num=?n]", "Kim sleeps the dog", ["app"]),
        ("obj:NP! to V", "Kim sleeps the dog", ["dep"]),
    ],
)
def test_the_conditions_of_a_join(join, sentence, roles):
    assert [each.role for each in fallback(f"robust a: join {join}", sentence).joined] == roles


def test_a_joined_argument_has_a_row_and_a_link():
    result = fallback("robust a: join obj:NP to V", "Kim sleeps the dog")
    assert [(a.role, a.text) for a in result.predicates[0].arguments] == [
        ("agent", "Kim"),
        ("patient", "the dog"),
    ]
    assert "patient" in {link.role for link in result.meaning.links}


def test_a_join_may_choose_the_dearer_reading_of_a_piece():
    result = fallback("word today: Time cost 3\nrobust a: join when:Time to V", "Kim sleeps today")
    assert [(each.category, each.role) for each in result.joined] == [("Time", "when")]


def test_the_grammar_chooses_the_root_and_the_pieces():
    sentence = "Kim sleeps with the dog"
    assert fallback("", sentence).tree.category == "S"
    assert fallback("robust a: root PP", sentence).tree.category == "PP"
    cheap = fallback("robust a cost 1: piece P, NP, S", sentence)
    assert [each.category for each in cheap.joined] == ["P", "NP"]


@pytest.mark.parametrize(
    ("sentence", "pieces"), [("Kim sleeps the dog", []), ("Kim sleeps, the dog", ["NP"])]
)
def test_a_clause_pays_for_an_end_that_is_at_no_split_token(sentence, pieces):
    statements = """robust a cost 1: piece S, NP
robust b cost 20: words V: takes acc
robust c cost 0: root S
robust d cost 50: split ","
"""
    assert [each.category for each in fallback(statements, sentence).joined] == pieces


def test_drop_and_override_go_by_the_name(tmp_path):
    (tmp_path / "base.wog").write_text(f"{BASE}robust a: relax num on V\nrobust a: start NP")
    for text, names in [("drop robust a", []), ("override robust a: relax num on N", ["dogs"])]:
        (tmp_path / "own.wog").write_text(f'import "base.wog"\n{text}')
        result = wofp.load(tmp_path / "own.wog").parse("the dogs sleeps", robust=True).fallback
        assert [words(result, each.positions) for each in result.relaxed] == names


def test_values_and_supercategories_hold_in_robust_statements():
    names = "value any = sg | pl\ncategory Modifier = Adv | PP\ncategory Verbal = V | VP\n"
    result = fallback(f"{names}robust a: join adj:Modifier* to Verbal[num=any]", "today Kim sleeps")
    assert joins(result) == [("today", "adj", "sleeps")]


@pytest.mark.parametrize(
    ("statement", "code"),
    [
        ("frame f: obj:NP", "syntax"),
        ("join PP to V", "syntax"),
        ("rule NP -> Det N", "missing-head"),
        ("relax order nowhere", "undefined-type"),
        ("words V: takes nothing", "undefined-frame"),
    ],
)
def test_a_faulty_robust_statement_is_an_error(statement, code):
    with pytest.raises(wofp.GrammarError) as raised:
        wofp.loads(f"{BASE}robust a: {statement}")
    assert [(d.code, d.place.line) for d in raised.value.diagnostics] == [
        (code, BASE.count("\n") + 1)
    ]


@pytest.mark.parametrize(
    ("statement", "codes"),
    [
        ("root S", []),
        ("piece Nowhere", ["undefined-category"]),
        ("join adj:PP to V where head < ajd", ["undefined-name"]),
        ('split ";"', ["idle-robust"]),
        ("relax rule nowhere", ["undefined-rule"]),
    ],
)
def test_check_sees_robust_statements(tmp_path, statement, codes):
    path = tmp_path / "g.wog"
    path.write_text(f"{BASE}robust a: join adj:(PP|Adv) to V\nrobust b: {statement}")
    assert [problem.code for problem in report(str(path))[1]] == codes


def test_a_category_may_still_be_called_robust():
    parser = wofp.loads("start robust\nrobust compacts\nphrase robust -> to\nword join: to")
    assert parser.parse("join").count == 1


@pytest.mark.parametrize("small", [0, 10**6])
def test_any_tokens_get_one_tree(monkeypatch, small):
    monkeypatch.setattr(fallbacks, "SMALL_CHART", small)
    monkeypatch.setattr(stretches, "STRETCH_EDGES", 12)
    monkeypatch.setattr(stretches, "SENTENCE_EDGES", 25)
    statements = [
        "relax num on V",
        "join adj:(PP|Adv|NP|S)* to V, NP, PP",
        "join subj:NP to V",
        'split ","',
    ]
    parser = wofp.loads(BASE + "".join(f"robust a: {each}\n" for each in statements))
    forms = ["the", "dog", "dogs", "Kim", "MD", "sleeps", "sees", "with", "today", ",", "xyz"]
    for seed in range(60):
        chance = random.Random(seed)
        sentence = " ".join(chance.choices(forms, k=chance.randint(1, 14)))
        parse = parser.parse(sentence, robust=True, max_edges=chance.choice([0, 9]))
        if not parse.count:
            assert_is_one_tree(parse.fallback, parse.scan.positions or range(len(parse.tokens)))


@pytest.mark.parametrize(
    ("grammar", "sentence"),
    [
        ("start S\nphrase S -> A B\nphrase A ->\nphrase B -> B\nword b: B", "b b"),
        ("start S\nphrase S -> A A probability 0.5\nword a: A probability 0.5", "a a a"),
        ('start S\nphrase S -> A C\nword a, ab: A\nclitic "=c", "=bc": C', "abc abc"),
        ("start S\nrule S -> head:A B\nword a: A in f\nword b: B in g\ntopology r\nregion r -> f g",
         "b a"),
        ("start S\nphrase S -> A\nword a: A", "a " * 101),
    ],
    ids=["cycle", "probabilities", "clitics", "topology", "long"],
)  # fmt: skip
def test_every_kind_of_grammar_has_fallbacks(grammar, sentence):
    parse = wofp.loads(grammar).parse(sentence, robust=True)
    assert_is_one_tree(parse.fallback, parse.scan.positions)
    (shown,) = parse.best(own_tokens=True)
    assert_is_one_tree(shown, range(len(shown.tokens)))


def test_a_topology_holds_for_a_relaxed_analysis_and_not_for_pieces():
    parser = wofp.loads(
        "start S\nrule S -> head:A[n=?n] B[n=?n]\ntopology r\nregion r -> f g\n"
        "word a: A[n=1] in f\nword b: B[n=2] in g\nrobust number: relax n on A"
    )
    ordered, swapped = (parser.parse(each, robust=True).fallback for each in ("a b", "b a"))
    assert ([f.name for f in ordered.fields], swapped.fields) == (["f", "g"], ())
    assert [each.name for each in ordered.relaxed] == ["number"]
    assert [each.name for each in swapped.relaxed] == ["number", "no-topology"]


def test_a_piece_that_is_no_start_says_so():
    assert [each.name for each in fallback("", "the dog").relaxed] == ["no-start"]


def test_punctuation_alone_gets_a_tree_and_nothing_gets_none():
    assert_is_one_tree(fallback("", ", . ?"), range(3))
    assert fallback("", " ") is None


def test_a_parse_that_explodes_is_a_limit_and_still_gets_a_tree(monkeypatch):
    monkeypatch.setattr("wofp.parser.ROBUST_EDGES", 300)
    monkeypatch.setattr(stretches, "STRETCH_EDGES", 100)
    parser = wofp.loads("start S\nrule S -> head:S S\nword x: S")
    parse = parser.parse("x " * 30, robust=True)
    assert (parse.status, parse.edges, parse.fallback.bounded) == ("limit", 300, True)
    assert_is_one_tree(parse.fallback, range(30))
    assert len(parse.fallback.joined) < 15
    assert parse.pieces()
    assert parser.parse("x " * 6, robust=True, max_edges=0).status == "parsed"


def test_no_sentence_changes_the_fallback_of_another():
    parser, sentences = wofp.load(EXAMPLE), ["today Kim sleeps the dog", "the dogs sees", "Kim Kim"]
    results = [parser.parse(each, robust=True).fallback for each in sentences * 2]
    said = [(r.cost, r.relaxed, r.joined, r.predicates) for r in results]
    assert said[:3] == said[3:]


def run(*arguments, **settings):
    return CliRunner().invoke(parse_command.command, ["-g", EXAMPLE, *arguments], **settings)


def test_json_has_a_fallback_shaped_like_an_analysis():
    sentence = "today the dogs sleeps"
    plain, robust = run("-f", "json", sentence), run("-f", "json", "--robust", sentence)
    before, after = json.loads(plain.stdout), json.loads(robust.stdout)
    result = after.pop("fallback")
    assert (before | {"seconds": 0}, plain.exit_code) == (after | {"seconds": 0}, robust.exit_code)
    (analysis,) = json.loads(run("-f", "json", "Kim sleeps").stdout)["analyses"]
    assert set(result) == {*analysis, "relaxed", "joined", "bounded", "edges"}
    assert [(r["name"], r["positions"]) for r in result["relaxed"]] == [("agreement", [3])]
    assert [(j["name"], j["role"], j["host"]) for j in result["joined"]] == [
        ("adverbial", "adj", [3])
    ]


@pytest.mark.parametrize(("form", "sentence"), [*product(exports.FORMATS, ["xyz Kim sees", ","])])
def test_every_format_writes_a_fallback(form, sentence):
    result = run("-f", form, "--robust", sentence)
    assert (result.exit_code, type(result.exception)) == (1, SystemExit)
    assert result.stdout.strip() and "no tree" not in result.stderr


def test_the_views_show_a_fallback():
    views = ("--roles", "--meaning", "--features", "--chains", "--gloss")
    shown = run("--robust", *views, "today the dogs sleeps").stdout
    for expected in ('"sleeps": agreement', '"today" as adj of "sleeps"', "agent > dog", "[S"):
        assert expected in shown


@pytest.mark.parametrize("small", [0, 10**6])
@pytest.mark.parametrize("sentence", ["Kim sleeps today with Kim", "today with Kim today today"])
def test_weights_choose_the_tree_of_a_piece(tmp_path, monkeypatch, small, sentence):
    monkeypatch.setattr(fallbacks, "SMALL_CHART", small)
    rules = (
        "start Mod\nphrase low: Mod[num=sg] -> head:Adv PP\n"
        "phrase high: Mod[num=pl] -> Adv head:PP cost 1\n"
    )
    (tmp_path / "g.wog").write_text(BASE + rules)
    (tmp_path / "g.weights").write_text("wofp-weights 1\n+5 rule high\n")
    for weights, expected in ((None, "low"), (tmp_path / "g.weights", "high")):
        parse = wofp.load(tmp_path / "g.wog", weights=weights).parse(sentence, robust=True)
        assert {node.rule.name for node in parse.fallback.tree.walk() if node.rule} == {
            None,
            expected,
        }

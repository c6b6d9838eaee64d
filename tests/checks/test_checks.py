"""Each check finds its fault, and leaves a near neighbour without the fault alone."""

import pytest

import wofp
from wofp.checks import survey
from wofp.checks.form import MAX_INHERITANCE
from wofp.workbench.checking import report

BASE = """start S
rule S -> head:V subj:NP obj:NP?
word Kim: NP
"""
VERB = "word sees: V is t\n"
PLAIN = "word sees: V\n"
FIELDS = "topology r\nwords NP: in f\nword sees: V in f\n"


@pytest.fixture
def problems(tmp_path):
    def problems(text):
        (tmp_path / "g.wog").write_text(text, encoding="utf-8")
        return report(str(tmp_path / "g.wog"))[1]

    return problems


FATAL = [
    ("missing-head", "rule S -> V NP\n" + PLAIN),
    ("missing-head", "rule S -> V+\n" + PLAIN),
    ("two-heads", "rule S -> head:V head:NP\n" + PLAIN),
    ("optional-head", "rule S -> head:V? NP\n" + PLAIN),
    ("bad-selection", "phrase S -> head:V x!\nword sees: V[x=NP[]]"),
    ("bad-selection", "rule S -> head:V x! x!\nword sees: V[x=NP[]]"),
    ("inheritance-cycle", "order t (u)\norder u (t)\n" + VERB),
    ("bad-choice", "order t: choose x from situ\n" + VERB),
    ("bad-choice", "order t (u): choose x from y\norder u: choose y from args\n" + VERB),
    ("bad-store", "order t: store situ, place stored\n" + VERB),
    ("bad-store", "order t: store stored, place stored\n" + VERB),
    ("reserved-name", "order t: choose args from subj\n" + VERB),
]
ERRORS = [
    ("undefined-category", "start T\n" + PLAIN),
    ("contradictory-order", "order t: subj < self, self << subj\n" + VERB),
    ("contradictory-order", "order t: {self, subj}, subj <~ self\n" + VERB),
    ("contradictory-order", 'order t: subj after ",", subj not after ","\nignore ","\n' + VERB),
    ("contradictory-order", "order t (u): obj < subj\norder u: subj < self < obj\n" + VERB),
    ("contradictory-order", "word sees: V is t + u\norder t: subj < obj\norder u: obj < subj"),
    ("contradictory-order", "order t: subj << obj, subj <~ obj\n" + VERB),
    ("contradictory-order", "rule S -> head:V NP where head < NP, NP < head\n" + PLAIN),
    ("contradictory-order", "phrase S -> head:V NP where NP < head\n" + PLAIN),
    ("undefined-region", "region r -> f+ g:q?\n" + FIELDS),
    ("undefined-region", "field f -> q\nregion r -> f+\n" + FIELDS),
]
WARNINGS = [
    ("undefined-category", "rule S -> head:V Np\n" + PLAIN),
    ("undefined-category", "compact VP\n" + PLAIN),
    ("undefined-category", "meaning Vb: nothing\n" + PLAIN),
    ("undefined-category", "order t: args:PP < self\n" + VERB),
    ("unreachable-category", "rule PP -> head:V NP\n" + PLAIN),
    ("unreachable-category", "word up: Prt\n" + PLAIN),
    ("unproductive-category", "phrase X -> X NP\nphrase S -> X V\n" + PLAIN),
    ("unary-cycle", "phrase NP -> S\nphrase S -> NP\n" + PLAIN),
    ("unary-cycle", "phrase NP -> NP E\nphrase E ->\n" + PLAIN),
    ("duplicate-entry", "word Kim: NP\n" + PLAIN),
    ("forgotten-feature", "phrase NP -> N\nword x: N[n=a]\nphrase S -> V NP[n=a]\n" + PLAIN),
    ("forgotten-feature", "phrase NP -> V N\nword x: N[n=a]\nstart NP[n=a]\n" + PLAIN),
    ("lone-variable", "phrase S -> V NP[n=?n]\n" + PLAIN),
    ("feature-clash", "phrase S -> V[n=?n & a] NP[n=?n & b]\n" + PLAIN),
    ("unmatched-features", "phrase S -> V[n=b] NP\nword sees: V[n=a]"),
    ("no-entry", "word sees: V[n=a]\nword x: V[n=b]\nwords V: [n=b]"),
    ("no-adjunction", "rule S -> head:V mod:S NP\n" + PLAIN),
    ("reserved-name", "rule S -> head:V self:NP\n" + PLAIN),
    ("undefined-name", "order t: sbj < self\n" + VERB),
    ("undefined-name", "order t: head < obj\n" + VERB),
    ("undefined-name", "rule S -> head:V x:NP where NP < head\n" + PLAIN),
    ("undefined-name", "prefer sbj < obj\n" + PLAIN),
    ("idle-constraint", "order t: subj < self\nword he: NP is t\n" + PLAIN),
    ("idle-constraint", "order t: adjuncts < self\n" + VERB),
    ("idle-constraint", "order t: self < self\n" + VERB),
    ("idle-constraint", 'order t: obj after ","\n' + VERB),
    ("idle-constraint", "avoid x\norder t: choose x from args\n" + VERB),
    ("contradictory-order", "order t (u): self < obj\norder u: args < self\n" + VERB),
    ("contradictory-order", "order t: self << obj, self << subj\n" + VERB),
    ("contradictory-order", "order t: {subj, obj}, subj < self < obj\n" + VERB),
    ("unplaced-store", "order t: store obj\n" + VERB),
    ("unfilled-store", "order t: place stored\n" + VERB),
    ("unused-store", "store late multiple\n" + PLAIN),
    ("undefined-store", "island NP for late\n" + PLAIN),
    ("two-stores", "order t: store obj in a, store obj in b, place a, place b\n" + VERB),
    ("repeated-choice", "order t: choose x from subj, choose x from obj\n" + VERB),
    ("unrealised-argument", "frame f: sbj:NP\nword sees: V takes f"),
    ("undefined-function", "frame f: subj:NP, comp.subj = subj\nword sees: V takes f"),
    ("unselected-daughter", "rule S -> head:V NP iobj:NP!\n" + PLAIN),
    ("unfilled-field", "region r -> f+ g?\n" + FIELDS),
    ("unproductive-region", "region q -> f q\nregion r -> f+ q?\n" + FIELDS),
    ("unreachable-region", "region q -> f\nregion r -> f+\n" + FIELDS),
    ("unary-cycle", "region r -> f+\nfield f -> r\n" + FIELDS),
    ("word-without-field", "word he: V\nregion r -> f+\n" + FIELDS),
]
CLEAN = [
    PLAIN,
    "order t: subj < args, args - obj < self, self < obj\n" + VERB,
    "order t: subj < obj\norder u: obj < subj\nword sees: V is t | u",
    "order t: args[pron=yes] < args[pron=no]\n" + VERB,
    "order t: {subj, self, obj}, subj < self < obj\n" + VERB,
    "order t: choose x from args, store x, place stored, stored < self, self < situ\n" + VERB,
    "order t: adjuncts < self\norder u: self < mod\nrule S -> head:A mod:S\nword a: A is u\n"
    + VERB,
    "phrase S -> head:V NP where NP[n=a] < head[n=a]\n" + PLAIN,
    "phrase NP[bar=2] -> NP[bar=1]\n" + PLAIN,
    "phrase NP[a=?x, b=p] -> NP[a=q, b=?x]\n" + PLAIN,
    "share n\nphrase NP -> N\nword x: N[n=a]\nphrase S -> V NP[n=a]\n" + PLAIN,
    "phrase NP[n=?_n] -> N\nword x: N[n=a]\nphrase S -> V NP[n=a]\n" + PLAIN,
    "rule S -> head:V NP x!\nframe f: x:PP\nword in: PP\nword sees: V takes f",
    "import order-types\nword sees: V is svo-v",
    "region r -> f+\n" + FIELDS,
    'region r -> f+\nphrase S -> "to" V\nwords "to": in f\n' + FIELDS,
    "region r -> f g:q?\nregion q -> f+\nNP covers g\n" + FIELDS,
]


@pytest.mark.parametrize(("code", "text"), FATAL + ERRORS + WARNINGS)
def test_a_fault_is_found_at_its_place(problems, code, text):
    (problem,) = problems(text.rstrip() + "\n" + BASE if code != "duplicate-entry" else BASE + text)
    severity = "warning" if (code, text) in WARNINGS else "error"
    line = 4 if code == "duplicate-entry" else 1
    assert (problem.code, problem.severity, problem.place.line) == (code, severity, line)
    assert problem.place.column and problem.mend


@pytest.mark.parametrize(("code", "text"), FATAL)
def test_a_fault_of_form_stops_loading(code, text):
    with pytest.raises(wofp.GrammarError) as raised:
        wofp.loads(BASE + text)
    assert [problem.code for problem in raised.value.diagnostics] == [code]


@pytest.mark.parametrize("sampled", [False, True])
@pytest.mark.parametrize("text", CLEAN)
def test_no_false_alarm(problems, monkeypatch, text, sampled):
    monkeypatch.setattr(survey, "MAX_CHAINS", 0 if sampled else survey.MAX_CHAINS)
    assert list(map(str, problems(BASE + text))) == []


@pytest.mark.parametrize("name", ["german-v2", "english", "dutch"])
def test_a_bundled_grammar_is_clean(name):
    assert list(map(str, report(name)[1])) == []


def test_a_missing_start_suggests_the_first_mother(problems):
    (problem,) = problems("phrase T -> N\nword x: N")
    assert (problem.code, problem.mend) == ("missing-start", "add `start T`")


def test_a_cycle_is_named(problems):
    (problem,) = problems("start S\nphrase S -> A\nphrase A -> S\nword x: A")
    assert problem.message.endswith("S -> A -> S")


def test_an_inherited_contradiction_is_reported_once_with_its_sources(problems):
    types = "order a: subj < self\norder b: self < subj\norder c (a, b)\norder t (c)\n"
    (problem,) = problems(types + BASE + VERB)
    assert problem.message == (
        "the type `c` has contradictory constraints: "
        "`subj < self` on line 1 and `self < subj` on line 2"
    )


def test_inheritance_is_limited(problems):
    chain = "".join(f"order t{i} (t{i + 1})\n" for i in range(MAX_INHERITANCE))
    found = problems(f"{chain}order t{MAX_INHERITANCE}\n{BASE}word sees: V is t0")
    assert [problem.code for problem in found] == ["inheritance-limit"]


def test_a_syntax_error_has_no_echo_and_hides_nothing_else(problems):
    found = problems(
        "start S\nrule S -> head:VP[ NP\nrule VP -> V\nword x: V\nword y: NP\nword z: Z; S"
    )
    assert [(p.code, p.place.line) for p in found] == [("syntax", 2), ("unreachable-category", 6)]


def test_a_missing_import_has_no_echo(problems):
    found = problems('import "words.wog"\nrule S -> head:V NP\nword x: V is t')
    assert [problem.code for problem in found] == ["missing-import"]


def test_a_lemma_without_forms_is_reported(problems):
    text = BASE + "paradigm p(form): form: V[f=a]\nlemma sees: p[f=a]\nlemma hears: p[f=%s]"
    assert [(p.code, p.place.line) for p in problems(text % "b")] == [("no-entry", 6)]
    assert problems(text % "a") == []


def test_an_argument_of_a_paradigm_must_be_a_declared_value(problems):
    text = BASE + PLAIN + "feature f = nom | acc\nparadigm p(x, c): x: V[f=$c]\nlemma hears: p(%s)"
    assert [(p.code, p.place.line) for p in problems(text % "akk")] == [("undeclared-value", 7)]
    assert problems(text % "acc") == []


def test_only_the_used_types_of_a_library_bring_their_features(problems):
    text = "import order-types\nfeature pos = noun | verb\n" + BASE + "word sees: V[pos=verb] is "
    assert problems(text + "v1-v") == []
    assert "undeclared-value" in [problem.code for problem in problems(text + "co-fronted-v")]


@pytest.mark.parametrize(
    "fault",
    [
        "lemma runs: q",
        "lemma runs: p(too, many)",
        "lemma runs: p\n  [f=c]",
        "lemma runs: outer\nparadigm outer(x): use inner(x)\nparadigm inner(x): use missing(x)",
        "lemma runs: unread\nparadigm unread(x): x: [[",
    ],
)
def test_a_faulty_call_hides_only_its_own_lack_of_forms(problems, fault):
    text = BASE + PLAIN + "feature f = a | b\nparadigm p(x): x: V[f=a]\nlemma hears: p[f=b]\n"
    found = problems(text + fault)
    assert [p.place.line for p in found if p.code == "no-entry"] == [7]
    assert any(p.severity == "error" for p in found)


SUBJECTS = {
    "rule": "rule S -> head:V subj:NP[case=VALUE]\nword x: NP\nword v: V is t",
    "word": "rule S -> head:V subj:NP\nword x: NP[case=VALUE]\nword v: V is t",
    "phrase": "rule S -> head:V subj:NP\nrule NP[case=?c] -> head:N[case=?c] NP?\n"
    "word x: N[case=VALUE]\nword v: V is t",
    "frame": "rule S -> head:VP subj!\nrule VP[subj=?s] -> head:V[subj=?s]\nword x: NP[case=?_c]\n"
    "frame f: subj:NP[case=VALUE]\nword v: V takes f is t\nword w: V is t",
}


@pytest.mark.parametrize("source", SUBJECTS)
@pytest.mark.parametrize(
    ("value", "idle"), [("nom", 1), ("nom|dat", 1), ("nom|acc", 0), ("acc", 0)]
)
def test_a_filter_that_nothing_passes(problems, source, value, idle):
    text = "start S\norder t: subj[case=acc] < self\n" + SUBJECTS[source].replace("VALUE", value)
    assert [(p.code, p.place.line) for p in problems(text)] == [("idle-filter", 2)] * idle


def test_a_filter_is_passed_in_another_rule_but_not_in_this_one(problems):
    text = (
        "start S\norder t: subj[case=acc] < self\nword x: NP\nword v: V is t\n"
        "rule S -> head:V subj:NP[case=nom] where subj[case=acc] < head\n"
        "rule S -> head:V subj:NP[case=acc] where subj[case=acc] < head\n"
    )
    assert [(p.code, p.place.line) for p in problems(text)] == [("idle-filter", 5)]


@pytest.mark.parametrize(
    "use", ["", "rule S -> head:V Any", "rule S -> head:V $Any", "compact Any"]
)
def test_an_unused_supercategory(problems, use):
    found = problems(BASE + PLAIN + "category Any = NP | V\n" + use)
    assert [p.place.line for p in found if p.code == "unused-category"] == ([] if use else [5])


def test_a_doubtful_code_page_is_reported_unless_one_is_named(tmp_path):
    path = tmp_path / "g.wog"
    path.write_bytes("start S\nword čovjek, kuća, đak: S\n".encode("cp1250"))
    assert [problem.code for problem in wofp.check(path)] == ["encoding"]
    assert wofp.check(path, encoding="cp1250") == []


@pytest.mark.parametrize(
    "text",
    [
        "order t: self < args-subj\n" + VERB,
        "rule S -> head:V subj:NP where head < args-subj\n" + PLAIN,
    ],
)
def test_a_difference_without_spaces_is_told_from_a_name(problems, text):
    mends = [problem.mend for problem in problems(BASE + text) if problem.code == "undefined-name"]
    assert mends == ["to subtract, write `args - subj`, with spaces"]

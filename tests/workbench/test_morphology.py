"""What the commands say of words with parts."""

import json
import re

import pytest
from click.testing import CliRunner

from tests.manual import ROOT
from wofp.cli.main import cli

TURKISH = str(ROOT / "examples" / "turkish.wog")
SMALL = """start V
frame runs: subj:NP[]
frame hits: obj:NP[]
class verb: V
class other: V
slot tense on verb: "-ta": [tense=past]; "ge-" + "-en": [tense=perfect]
slot person? on tense: "-mi": [tense=past] gloss 1SG; "-su": [obj=[per=3]]
slot number? on person: "-pu": requires 1SG
slot case? on other: "-ko"
stem lom: verb takes runs
"""


def run(*arguments):
    return CliRunner().invoke(cli, arguments, catch_exceptions=False).output


def reasons(sentence, grammar=TURKISH):
    return json.loads(run("explain", "-g", grammar, "--format", "json", sentence))["reasons"]


@pytest.fixture
def write(tmp_path):
    def written(text):
        (tmp_path / "g.wog").write_text(text, encoding="utf-8")
        return str(tmp_path / "g.wog")

    return written


@pytest.mark.parametrize(
    ("word", "why", "replacement"),
    [
        ("evdeler", '"-ler" (PL) must come before "-de" (LOC)', "evlerde"),
        ("ler-ev", 'the stem "ev" must come before "-ler" (PL)', "evler"),
        ("Evlar", '"-lar" (PL) is written "-ler" here', "evler"),
        ("evlerler", "both fill the slot `number`", None),
        ("gelme", "lacks an affix of the slot `tense`", None),
        ("evdi", 'does not go on the stem "ev"', None),
        ("geldiyim", '"-yim" (1SG) forbids "-di" (PST)', None),
    ],
)
def test_known_morphemes_are_rejected_with_a_reason(word, why, replacement):
    assert json.loads(run("parse", "-g", TURKISH, "-f", "json", word))["status"] == "rejected"
    [reason] = reasons(word)
    assert (reason["kind"], reason["positions"]) == ("morphology", [0])
    assert why in reason["message"]
    assert reason["replacement"] == replacement


@pytest.mark.parametrize(
    ("word", "why"),
    [
        ("lommi", "needs an affix of the slot `tense` between it and the stem"),
        ("gelom", 'only half of the circumfix "ge-…-en"'),
        ("gelomenmi", "has [tense=past], but its base has [tense=perfect]"),
        ("lomtasu", "needs a base with the argument `obj`"),
        ("lomtapu", "requires `1SG`"),
    ],
)
def test_other_faults(word, why, write):
    assert why in reasons(word, write(SMALL))[0]["message"]


def test_a_mistyped_stem_is_unknown():
    [reason] = reasons("kitpalarda")
    assert (reason["kind"], reason["replacement"]) == ("unknown-word", "kitaplarda")


@pytest.mark.parametrize(
    ("sentence", "form"),
    [("Ben gelmedi", "gelmedim"), ("Ben kitaplarımızda okudum", "kitaplarımızı")],
)
def test_another_affixed_form_would_fit(sentence, form):
    assert reasons(sentence)[0]["replacement"] == form


def test_leaves_have_morphs():
    tree = json.loads(run("parse", "-g", TURKISH, "-f", "json", "uyumadı"))["analyses"][0]["tree"]
    assert tree["children"][0]["morphs"] == [
        {"form": "uyu", "gloss": "sleep"},
        {"form": "ma", "gloss": "NEG"},
        {"form": "dı", "gloss": "PST.3"},
    ]


def test_gloss_lines_are_aligned():
    lines = run("parse", "-g", TURKISH, "--gloss", "Yeni çocuklar geldi.").splitlines()
    assert lines[-2:] == ["Yeni  çocuk-lar  gel-di", "new   child-PL   come-PST.3"]


@pytest.mark.parametrize("form", ["text", "svg", "latex"])
def test_pictures_have_glosses(form):
    shown = run("parse", "-g", TURKISH, "-f", form, "geldim").replace("{}", "")
    assert "gel-di-m" in shown
    assert "come-PST-1SG" in shown


def test_generated_sentences_have_affixes():
    sentences = run("generate", "-g", TURKISH, "-n", "3", "--max-words", "2").splitlines()
    assert len(sentences) == 3
    assert all(run("parse", "-g", TURKISH, "-n", "0", s).startswith("✓") for s in sentences)


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("gel", "gel-me-di-m"),
        ("evlerde", "house-PL-LOC"),
        ("negation", 'slot negation? on passive, intransitive: "-mA"'),
        ("affects", "obj:NP[case=acc] as patient"),
        ("num", "feature num = sg | pl"),
        ("softening", '"p" -> "b"'),
        ("transitive", "class transitive (verb)"),
    ],
)
def test_show(name, shown):
    assert shown in run("show", "-g", TURKISH, name)


def test_show_knows_listed_lemmas_paradigms_and_named_rules(write):
    grammar = write("""start S\nrule clause: S -> head:V\nlemma ire: verb(i)
paradigm verb(lemma, s): s + "t": V[per=3]; s + "s": V[per=2]""")
    assert run("show", "-g", grammar, "ire").split()[-4:] == ["it", "V[per=3]", "is", "V[per=2]"]
    assert "paradigm verb(lemma, s):" in run("show", "-g", grammar, "verb")
    assert "rule clause: S" in run("show", "-g", grammar, "clause")


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ('class v: V[f=a]\nstem x: v\nslot s? on v: "-a"; "-b": [f=b]', ["unused-affix"]),
        ('class v: V\nclass w: V\nstem x: v\nslot s? on w: "-a"; "-b"', ["unused-slot"]),
        ('class v: V\nstem x: v\nstem y: v[f=b]\nslot s on v: "-a": [f=a]', ["no-entry"]),
        ("class v: [f=a]\nstem x: v\nword y: V", ["no-category"]),
        ("class v: V\nstem x: v\nstem x: v", ["duplicate-entry"]),
        ('word y: V\nparadigm p(s):\n  s: V\n  s + "t": V\nlemma a, b: p', ["syntax"]),
    ],
)
def test_check(text, codes, write):
    report = run("check", write(f"start V\n{text}")).replace("\n", " ")
    assert re.findall(r" \[([a-z-]+)\] ", report) == codes


@pytest.mark.parametrize("clitic", ["ke", "-ke"])
def test_the_host_of_a_clitic_may_be_at_fault(clitic, write):
    [reason] = reasons(f"lommita{clitic}", write(SMALL + 'clitic "=ke": Q'))
    assert (reason["kind"], reason["replacement"]) == ("morphology", f"lomtami{clitic}")


def test_a_capital_may_be_that_of_a_dotless_i(write):
    grammar = write('start N\nclass n: N\nstem ışık: n\nslot number? on n: "-lar"')
    assert run("parse", "-g", grammar, "Işıklar").startswith("✓")


def test_a_clitic_is_glossed_on_its_host(write):
    grammar = write("""start S\nphrase S -> N C\nclitic "=que": C gloss and
class n: N\nstem vir: n gloss man\nslot case on n: "-um": gloss ACC""")
    lines = run("parse", "-g", grammar, "--gloss", "virumque").splitlines()
    assert lines[-2:] == ["vir-um=que", "man-ACC=and"]
    assert "gloss man-ACC" in run("show", "-g", grammar, "virumque")

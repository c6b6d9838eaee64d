"""What the language server works out, without the protocol."""

import random
import re
from pathlib import Path

import pytest

import wofp
from wofp.editor.completion import completions
from wofp.editor.edits import applied
from wofp.editor.examples import ExampleTester
from wofp.editor.fixes import fix_for
from wofp.editor.hovering import described
from wofp.editor.outlines import outline
from wofp.editor.projects import Projects
from wofp.editor.renaming import renamed
from wofp.editor.roots import Roots
from wofp.errors import Place

FILE = "<buffer>"
GRAMMAR = """start S
feature num = sg | pl
feature finite = yes | no
feature proper = yes | no
rule clause: S -> head:V[num=?n, finite=yes] subj:NP[num=?n]!
phrase NP[num=?n] -> Det head:N[num=?n, proper=no]
order sv: subj:NP < self
frame acts: subj:NP as agent
paradigm verb(stem): stem + "s": V[num=sg]; stem: V[num=pl]
lemma bark: verb[finite=yes] is sv takes acts
word dog: N[num=sg]
word the: Det
word sv: N[proper=yes]
"""


def checked(text):
    return Projects().checked(FILE, {FILE: text})


def cursor(text, marked):
    """The place of the `^` in a piece of the text."""
    index = text.index(marked.replace("^", "")) + marked.index("^")
    return Place(FILE, text.count("\n", 0, index) + 1, index - text.rfind("\n", 0, index))


def rename(marked, name, text=GRAMMAR):
    return applied(text, renamed(Projects(), cursor(text, marked), name, {FILE: text}))


@pytest.mark.parametrize(
    ("marked", "count"),
    [
        ("order ^sv", 2),
        ("phrase ^NP", 4),
        (" ^subj:NP[num", 3),
        ("feature ^num", 8),
        ("finite = ^yes", 3),
        ("takes acts^", 2),
        (": ^verb", 2),
        ("subj:NP[num=?^n", 2),
        ("stem: ^V", 3),
        ("verb(^stem)", 3),
    ],
)
def test_renaming_changes_just_that_name(marked, count):
    text = rename(marked, "fresh")
    assert text.count("fresh") == count
    assert wofp.run_suite(["the dog barks", "*barks the dog"], wofp.loads(text), strict=True).passed


@pytest.mark.parametrize(
    ("marked", "name", "text", "why"),
    [
        ("phrase ^NP", "Det", GRAMMAR, "in use already"),
        ("phrase ^NP", "N P", GRAMMAR, "no name"),
        ("^head", "boss", GRAMMAR, "would break"),
        ("word ^dog", "cat", GRAMMAR, "change the language"),
        ("^start", "x", GRAMMAR, "no name here"),
        ("order ^sv", "x", GRAMMAR + "word x: V is sv [", "mend the statement"),
        ("^v1-v", "x", "import order-types\nstart V\nword v: V is v1-v", "bundled order-types"),
    ],
)
def test_a_harmful_renaming_is_refused(marked, name, text, why):
    with pytest.raises(wofp.WofpError, match=why):
        rename(marked, name, text)


def test_renaming_reaches_each_grammar_that_shares_the_file(tmp_path):
    (tmp_path / "shared.wog").write_text("order t\n")
    for name in "ab":
        (tmp_path / f"{name}.wog").write_text('import "shared.wog"\nstart S\nword x: S is t\n')
    edits = renamed(Projects(), Place(str(tmp_path / "a.wog"), 3, 14), "u", {})
    assert sorted(Path(edit.place.file).stem for edit in edits) == ["a", "b", "shared"]


def test_a_parameter_is_renamed_in_its_paradigm_and_in_the_calls():
    text = """start N
paradigm noun(lemma, kind="m"): lemma + kind: N[g=$kind]
paradigm other(lemma, kind="f"): use noun(lemma, kind=kind)
lemma a: noun(kind=n); other(kind=n)
"""
    expected = """start N
paradigm noun(lemma, g="m"): lemma + g: N[g=$g]
paradigm other(lemma, kind="f"): use noun(lemma, g=kind)
lemma a: noun(g=n); other(kind=n)
"""
    assert rename("$k^ind", "g", text) == rename("a: noun(^kind", "g", text) == expected


def test_hovering_explains_an_operand_and_an_open_value():
    text = GRAMMAR + "feature prep\nword on: Det[prep=on]\n"
    state = checked(text)
    assert "the word itself" in described(state.symbols.at(cursor(text, "< ^self")), state)
    assert described(state.symbols.at(cursor(text, "=^on")), state) == "feature prep"


def test_completion_offers_the_files_to_import(tmp_path):
    (tmp_path / "parts").mkdir()
    for name in ("main.wog", "other.wog", "notes.txt", "parts/types.wog"):
        (tmp_path / name).touch()

    def offered(line):
        end = Place(str(tmp_path / "main.wog"), 1, len(line) + 1)
        typed, symbols = completions(line, end, checked(GRAMMAR).symbols)
        return line[typed.column - 1 :], [symbol.name for symbol in symbols]

    assert offered('import "') == ("", ["other.wog", "parts/"])
    assert offered('import "parts/ty') == ("ty", ["types.wog"])
    assert offered('import "nowhere/') == ("", [])


def test_a_stem_shows_its_forms_and_a_gloss_is_a_name():
    text = 'start N\nclass noun: N\nstem ev: noun\nslot number? on noun: "-ler": gloss PL\n'
    text += 'slot case? on number requires PL: "-de"\n'
    state = checked(text)
    assert "ev-ler-de" in described(state.symbols.at(cursor(text, "stem ^ev")), state)
    assert rename("requires ^PL", "MANY", text) == text.replace("PL", "MANY")


def test_the_root_of_a_file(tmp_path):
    texts = {"g.wog": "g/a.wog", "b.wog": "g/a.wog", "g/a.wog": "c.wog", "x.wog": "x.wog"}
    (tmp_path / "g").mkdir()
    for name, imported in {**texts, "g/c.wog": ""}.items():
        (tmp_path / name).write_text(f'import "{imported}"')
    found = Roots().of(str(tmp_path / "g" / "c.wog"), {})
    assert [Path(root).name for root in found] == ["g.wog", "b.wog"]
    assert Roots().of(str(tmp_path / "x.wog"), {}) == [str(tmp_path / "x.wog")]


@pytest.mark.parametrize("name", ["german", "german/words/names", "german/frames"])
def test_a_file_of_german_is_checked_with_german(name):
    folder = Path(wofp.language.bundled.folder()).resolve()
    assert Roots().of(str(folder / f"{name}.wog"), {})[0] == str(folder / "german.wog")


@pytest.mark.parametrize(
    ("typed", "offered", "absent"),
    [
        ("", "rule word import", "sv NP"),
        ("word x: V is s", "sv", "acts NP"),
        ("word x: V\n    takes ", "acts", "sv"),
        ("word x: V ", "is takes", "rule"),
        ("word x: ", "NP V", "sv"),
        ("word x: V[", "num subj", "sg"),
        ("word x: V[num=", "sg pl", "yes"),
        ("lemma x: ", "verb", "NP"),
        ("order t (", "sv", "NP"),
        ("order t: ", "subj self choose", "acts"),
        ("order t: {subj, ", "self", "acts"),
        ("rule S[num=?k] -> V[num=?", "k", "sg"),
        ("paradigm p(root, end): root + ", "root end", "stem"),
        ('rewrite cut: "*e" -> "*"\nlemma x: verb(', "stem cut", "NP"),
        ("feature prep\nword on: P[prep=on]\nword x: P[prep=", "on", "sg"),
        ("value either = ", "sg yes", "NP"),
        (
            'class c: V\nslot s on c: "-a": gloss PL named long\nstem x: c requires ',
            "c PL long",
            "sv",
        ),
        ('sounds vowel = a | e\nchange h: "" -> "h" / ', "vowel edge", "sv"),
        ("import german/", "german/frames", "NP"),
        ("word x: V # is ", "", "sv is"),
        ('word "x ', "", "NP is"),
    ],
)
def test_completion_offers_what_can_stand_there(typed, offered, absent):
    text = GRAMMAR + typed
    end = Place(FILE, text.count("\n") + 1, len(text) - text.rfind("\n"))
    known = checked(GRAMMAR + typed.rpartition("\n")[0]).symbols
    names = {symbol.name for symbol in completions(text, end, known).symbols}
    assert names >= set(offered.split()) and names.isdisjoint(absent.split())


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("takes acts", "takes act"),
        ("N[num=sg]\n", "N[num=sgg]\n"),
        ("N[num=sg]\n", "N[numb=sg]\n"),
        ("N[num=sg]\n", "N[num=sg\n"),
        ("-> Det", "-> Dett"),
        ("sv: subj", "sv: subjj"),
        ("word the", "wrod the"),
        ("phrase NP", "NP"),
        ("start S\n", "start S\norder idle:\n    subj < self\n"),
        ("word the: Det\n", "word the: Det\nword the: Det\n"),
        ("word the", "override word the"),
        ("feature proper\n", ""),
        ("start S\n", 'start S\nimport "order-types"\n'),
    ],
)
def test_a_quick_fix_mends_the_grammar(right, wrong):
    good = GRAMMAR.replace("proper = yes | no", "proper")
    assert right in good
    faulty = checked(good.replace(right, wrong))
    problems = sorted(faulty.problems, key=lambda problem: problem.severity)
    fixes = [fix_for(p, faulty.symbols.statement_at(p.place)) for p in problems]
    edit = next(fix.edit for fix in fixes if fix)
    text = applied(faulty.unsaved[FILE], [edit])
    assert wofp.check(text=text) == [] and wofp.loads(text).parse("the dog barks").count == 1


def test_only_an_example_that_was_stated_or_has_held_is_flagged():
    tester = ExampleTester()

    def flagged(text):
        return [found.place.line for found in tester.test(checked(text)) if found]

    quoted = '# "the dog barks"\n# "a gloss", "the dog", "*the cow"\n# *"barks the dog"\n' + GRAMMAR
    assert flagged(quoted) == []
    assert flagged(quoted.replace("subj:NP < self", "self < subj")) == [1, 3]
    assert flagged(quoted.replace("word dog", "word cat")) == [1, 3]
    assert flagged(quoted + "rule") == []
    stated = "# example: the dog\n# example: *the dog\n# example: 2: the dog barks\n"
    assert flagged(stated + quoted) == [1, 3]


def test_an_example_counts_as_held_even_if_the_first_round_was_cut_short():
    tester, text = ExampleTester(), '# "the dog"\n# "the dog barks"\n' + GRAMMAR
    next(tester.test(checked(text)))
    (found,) = filter(None, tester.test(checked(text.replace("word dog", "word cat"))))
    assert "unknown word `dog`" in found.message


def test_no_request_fails_on_damaged_text():
    chance = random.Random(18)
    source = (Path(__file__).parents[1] / "language" / "every-statement.wog").read_text("utf-8")
    source = re.sub(r"(?m)^import .*", "", source)
    pieces, projects = re.findall(r"\w+|\W", source), Projects()
    for _ in range(2):
        text = "".join(p if chance.random() > 0.01 else chance.choice(pieces) for p in pieces)
        state, lines = projects.checked(FILE, {FILE: text}), text.split("\n")
        assert list(outline(state.symbols.statements(FILE)))
        for problem in state.problems:
            if statement := state.symbols.statement_at(problem.place):
                fix = fix_for(problem, statement)
                assert fix is None or applied(text, [fix.edit]) != text
        for number in chance.sample(range(len(lines)), 12):
            place = Place(FILE, number + 1, chance.randint(1, len(lines[number]) + 1))
            completions(text, place, state.symbols)
            if found := state.symbols.at(place):
                assert found in state.symbols.references(found.symbol)
                described(found, state)

"""Checking unsaved text, with what earlier checks kept, gives what saving and checking gives."""

from wofp.lexicon import indexing
from wofp.loading import rereading
from wofp.workbench.checking import Checker, report

MAIN = 'import "words.wog"\nstart S\nrule S -> head:V subj:NP\norder t: subj < self\n'
WORDS = "word Kim: NP\nword Kim: NP\nparadigm p(x): x: V[f=a]\nlemma sees: p is t\n"
EDITS = [
    ("main.wog", MAIN + "rule S -> head:V Adv\n"),
    ("main.wog", MAIN + "rule S -> head:V Adv[\nrule Adv -> NP\n"),
    ("main.wog", MAIN + "drop lemma sees\n"),
    ("main.wog", MAIN + "feature f = b\n"),
    ("main.wog", MAIN + "words NP[]: [g=a]\nword Lee: NP[g=b]\n"),
    ("main.wog", MAIN + "words NP[]: [g=a]\nword Lee: NP[g=b]\nrule S -> Q\n"),
    ("main.wog", MAIN + "\nwords NP[]: [g=a]\nword Lee: NP[g=b]\n"),
    ("main.wog", MAIN + 'frame f: x:NP\nphrase S -> "oh"\n'),
    ("main.wog", MAIN + '\nframe f: x:NP\nphrase S -> "oh"\n'),
    ("main.wog", MAIN + 'phrase S -> "oh"\n'),
    ("words.wog", "\n" + WORDS + "lemma hears: p[f=b]\n"),
    ("words.wog", WORDS + "word x: X[\n"),
    ("words.wog", ""),
]


def write(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text)


def test_each_edit_is_reported_as_if_it_were_saved(tmp_path):
    main, saved = str(tmp_path / "main.wog"), {"main.wog": MAIN, "words.wog": WORDS}
    checker, seen = Checker(main), set()
    for name, text in EDITS:
        write(tmp_path, saved | {name: text})
        expected = report(main)
        write(tmp_path, saved)
        assert checker.report({str(tmp_path / name): text}) == expected
        seen.update(problem.code for problem in expected[1])
    assert checker.report() == report(main)
    assert seen >= {"syntax", "duplicate-entry", "no-entry", "undefined-category"}


def test_an_edit_of_the_rules_neither_parses_nor_indexes_the_words(tmp_path, monkeypatch):
    write(tmp_path, {"main.wog": MAIN, "words.wog": WORDS})
    main = str(tmp_path / "main.wog")
    checker = Checker(main)
    checker.report()
    files, parse = [], rereading.parse_file
    monkeypatch.setattr(rereading, "parse_file", lambda *a: files.append(a[1]) or parse(*a))
    monkeypatch.delattr(indexing, "build_index")
    _, problems = checker.report({main: EDITS[0][1]})
    assert [problem.code for problem in problems] == ["undefined-category", "duplicate-entry"]
    assert files == [main]


def test_a_grammar_that_was_never_saved(tmp_path):
    for name, text in [("new.wog", "start S\nphrase S -> A\n"), ("new.cfg", "S -> A\n")]:
        path = str(tmp_path / name)
        assert [p.code for p in Checker(path).report({path: text})[1]] == ["undefined-category"]

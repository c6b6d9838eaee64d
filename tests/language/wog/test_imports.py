import os

import pytest

from wofp.language.wog import read_grammar
from wofp.language.wog.imports import MAX_DEPTH


@pytest.fixture
def read(tmp_path):
    def read(**files):
        for name, text in files.items():
            (tmp_path / f"{name}.wog").write_text(text, encoding="utf-8")
        return read_grammar(str(tmp_path / "main.wog"))

    return read


def forms(grammar):
    return [(word.form, word.reading.description.category) for word in grammar.lexicon.words]


def test_a_file_is_read_once(read):
    grammar, problems = read(
        main='import "a.wog"\nimport "b.wog"\nimport "./c.wog"',
        a='import "c.wog"',
        b='import "c.wog"',
        c="word x: N",
    )
    assert (forms(grammar), problems) == ([("x", "N")], [])
    assert [os.path.basename(f)[:-4] for f in grammar.files] == ["main", "a", "c", "b"]


def test_the_unused_types_of_a_library_are_no_warning(read):
    grammar, problems = read(main="import order-types\nstart V\nword x: V is vf-v")
    assert ("disl-v" in grammar.types, problems) == (True, [])


def test_override_and_drop_act_on_what_was_imported(read):
    grammar, problems = read(
        main='override word x: A\nword y: B\nimport "a.wog"\noverride order t: b < a\n'
        "override start A\noverride phrase r: A -> B B\ndrop rule s\ndrop word z",
        a="start S\nstart T\norder t: a < b\nword x, y, z: N is t; V\n"
        "rule r: S -> N\nrule s: S -> V",
    )
    assert problems == []
    assert forms(grammar) == [("x", "A"), ("y", "B"), ("y", "N"), ("y", "V")]
    assert grammar.types["t"].constraints[0].left.name == "b"
    assert [start.description.category for start in grammar.starts] == ["A"]
    assert [rule.mother.category for rule in grammar.rules] == ["A"]


def test_an_overridden_value_changes_the_library_too(read):
    grammar, _ = read(main='import "a.wog"\noverride value v = b', a="value v = a\nword x: N[f=v]")
    assert grammar.lexicon.words[0].reading.description.features[0][1].atoms == ("b",)


@pytest.mark.parametrize(
    ("statement", "code", "mend"),
    [
        ("order verb: b < a", "duplicate-definition", "`override`"),
        ("override order verbs", "idle-override", "did you mean `verb`?"),
        ("drop rule passive", "idle-drop", "remove `drop`"),
        ("override rule S -> A", "bad-override", "name the rule"),
        ('import "aa.wog"', "missing-import", "a.wog`?"),
        ("import order-type", "missing-import", "did you mean `order-types`?"),
        ('import "clauses"', "missing-import", "write `import clauses`"),
        ("import a", "missing-import", '`import "a.wog"`'),
        ('import "."', "folder", "name a `.wog` file"),
        ('import "main.wog"', "import-cycle", "a file of its own"),
    ],
)
def test_faults_are_reported_at_the_statement(read, statement, code, mend):
    (problem,) = read(main=f'import "a.wog"\n{statement}', a="order verb: a < b")[1]
    assert (problem.code, problem.place.line) == (code, 2)
    assert problem.place.file.endswith("main.wog")
    assert mend in problem.mend


def test_a_cycle_is_named(read):
    (problem,) = read(main='import "a.wog"', a='import "b.wog"', b='import "a.wog"')[1]
    assert problem.message.endswith("a.wog -> b.wog -> a.wog")


def test_a_binary_file_is_refused(read, tmp_path):
    (tmp_path / "a.wog").write_bytes(bytes(range(256)) * 4)
    (problem,) = read(main='import "a.wog"')[1]
    assert problem.message.startswith("cannot import `a.wog`")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes")
def test_a_pipe_is_not_waited_for(read, tmp_path):
    os.mkfifo(tmp_path / "a.wog")
    assert [problem.code for problem in read(main='import "a.wog"')[1]] == ["missing-import"]


def test_depth_is_limited(read):
    chain = {f"f{i}": f'import "f{i + 1}.wog"' for i in range(MAX_DEPTH + 5)}
    assert [p.code for p in read(main='import "f0.wog"', **chain)[1]] == ["import-limit"]


def test_a_table_lies_beside_the_file_that_names_it(read, tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "a.wog").write_text('lexicon "forms.tsv" map "tags.yaml"')
    (table,) = read(main='import "sub/a.wog"')[0].lexicon.tables
    assert table[:2] == (str(tmp_path / "sub" / "forms.tsv"), str(tmp_path / "sub" / "tags.yaml"))

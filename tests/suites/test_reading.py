import gzip
import unicodedata

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.suites.samples import CSV, EXAMPLES, GB4E, LINGUEX, PLAIN, TABLE, TREEBANK, YAML, gist
from wofp.errors import FileError
from wofp.text import files

EXPECTED = [
    ("Er schläft.", "good", 1, ("V2",)),
    ('"Geh" sagt er, leise.', "good", None, ("quotes",)),
    ("Schläft er er.", "bad", None, ("V2",)),
]


def judged(good, bad):
    return TABLE.replace("\tyes", f"\t{good}").replace("\tno", f"\t{bad}")


SAME = {
    "clean.tsv": TABLE,
    "bom.tsv": TABLE.encode("utf-8-sig"),
    "excel.txt": TABLE.replace("\n", "\t\t\r\n").encode("utf-16"),
    "latin.tsv": TABLE.encode("latin-1"),
    "typographic.tsv": TABLE.replace('"Geh" ', "„Geh“\u00a0").encode("cp1252"),
    "decomposed.tsv": unicodedata.normalize("NFD", TABLE),
    "zipped.tsv.gz": gzip.compress(TABLE.encode()),
    "titled.tsv": "Word order, 2nd draft\t\t\n\n" + TABLE,
    "commented-header.tsv": TABLE.replace("sentence", "# sentence"),
    "repeated-header.tsv": TABLE + TABLE.split("\n")[1],
    "semicolons.csv": "sep=;\n" + TABLE.replace("\t", ";"),
    "commas.csv": CSV,
    "all-at-once.csv": ("sep=;\nSätze, Teil 2;;\n;;\n" + judged("WAHR", "FALSCH"))
    .replace("\t", ";")
    .replace('"Geh"', "„Geh“")
    .replace("\n", ";\r\n")
    .encode("cp1252"),
    "explained-header.tsv": TABLE.replace("grammatical", "Grammatical? (yes/no)"),
    "remarked-grammar.tsv": TABLE.replace(": toy", " = toy  # my own"),
    "markdown.md": """# grammar: toy
| sentence | grammatical | parses | phenomenon |
|---|:-:|--:|---|
| Er schläft. | yes | 1 | V2 |
| "Geh" sagt er, leise. | yes | | quotes |
| Schläft er er. | no | | V2 |
""",
    "typographic.yaml": YAML.replace('"1 : Er schläft."', "1 : Er schläft.").replace(
        "Schläft er er.\n    grammatical: no", "“Schläft er er.”\n    grammatical: ‘no’"
    ),
    "stars.tsv": judged("", "*"),
    "digits.tsv": judged("1", "0"),
    "german.tsv": judged("Ja", "nein"),
    "excel.tsv": judged("WAHR", "FALSCH"),
    "no-suffix": TABLE,
    "suite.yaml": YAML,
    "yaml-without-suffix": YAML,
    "suite.txt": PLAIN,
}


@pytest.mark.parametrize("name", SAME)
def test_all_ways_to_write_a_suite_agree(opened, name):
    suite = opened(SAME[name], name)
    assert (gist(suite), suite.grammar.name, suite.warnings) == (EXPECTED, "toy", ())


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("s.tsv", "sentence\tgrammatical\n\tno\nb\tyes\n"),
        ("s.txt", "# items\n*\nb\n"),
        ("s.yaml", "# items\n- grammatical: no\n- b\n"),
    ],
)
def test_an_empty_item_is_reported_with_its_line_and_the_rest_runs(opened, name, text):
    suite = opened(text, name)
    assert [(found.code, found.place.line) for found in suite.warnings] == [("empty-item", 2)]
    assert [item.sentence for item in suite.items()] == ["b"]


@pytest.mark.parametrize(
    ("name", "text", "code", "line"),
    [
        ("s.tsv", "", "no-items", 0),
        ("s.tsv", "# a comment\nsentence\tid\n", "no-items", 0),
        ("s.yaml", "items:\n", "no-items", 0),
        ("s.tsv", "text\tok\na\t1\n", "no-header", 1),
        ("s.txt", "a\t1\n", "no-header", 1),
        ("s.tsv", "sentence\tgrammatical\na\tmaybe\n", "judgment", 2),
        ("s.tsv", "sentence\tparses\na\t1.000\n", "count", 2),
        ("s.tsv", "sentence\tparses\na\t1,3E+12\n", "count", 2),
        ("s.tsv", "sentence\tgrammatical\n*a\tyes\n", "contradiction", 2),
        ("s.tsv", "sentence\tid\tSentence\na\t1\tb\n", "header", 1),
        ("s.csv", "grammatical,sentence\n1,Ja, gut\n", "cells", 2),
        ("s.tsv", "sentence\tgrammatical\na;0\n", "cells", 2),
        ("s.tsv", 'sentence\tgrammatical\n"a\nb"\t0\n', "open-quote", 2),
        ("s.tsv", "sentence    phenomenon\na    V2\n", "no-header", 1),
        ("s.txt", "# mine\nsentence grammatical\na no\n", "no-header", 2),
        ("s.tsv", "sentence\tgrammatical\na b  no\n", "cells", 2),
        ("s.tsv", "sentence\t\tgrammatical\na\tno\n", "cells", 2),
        ("s.tsv", "sentence\na\tno\n", "cells", 2),
        ("s.yaml", '- a\n- "b\n- c"\n', "yaml", 2),
        ("s.txt", "# grammar: a\n# grammar: b\nc\n", "suite-grammar", 2),
        ("s.yaml", "- sentence: a\n  role: {}\n", "suite-key", 2),
        ("s.yaml", "- sentence: a\n  tree: (S (a)\n", "tree", 2),
        ("s.yaml", "- sentence: [a]\n", "yaml", 1),
        ("s.wog", "start S\n", "no-suite", 0),
    ],
)
def test_what_is_ambiguous_is_an_error_with_its_line(opened, name, text, code, line):
    with pytest.raises(FileError) as caught:
        opened(text, name)
    assert [(found.code, found.place.line) for found in caught.value.diagnostics] == [(code, line)]


SAMPLES = {"s.tsv": TABLE, "s.csv": CSV, "s.txt": PLAIN, "s.conllup": TREEBANK}
SAMPLES |= {"examples.txt": EXAMPLES, "gb4e.tex": GB4E, "linguex.tex": LINGUEX}
SAMPLES["s.yaml"] = YAML + "    tree: (S (NP er))\n    roles: {a: [{subj: {via: b}}]}\n"
PIECES = [b"", *(bytes([c]) for c in b"\t\n\r\"',;:#%$*?-[]{}()&!|@=0\\ \x00\xff"), "²".encode()]
EDITS = st.tuples(st.integers(0, 900), st.integers(0, 12), st.sampled_from(PIECES))


@pytest.mark.parametrize("name", SAMPLES)
@settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(edits=st.lists(EDITS, min_size=1, max_size=4))
def test_a_damaged_suite_gives_items_or_a_diagnostic(opened, name, edits):
    data = SAMPLES[name].encode()
    for start, length, piece in edits:
        start %= len(data) + 1
        data = data[:start] + piece + data[start + length :]
    try:
        suite = opened(data, name)
    except FileError as error:
        assert all(found.place.file.endswith(name) for found in error.diagnostics)
    else:
        assert (
            sum(bool(item.sentence and item.place.line) for item in suite.items()) == suite.size > 0
        )


def test_a_file_that_unzips_to_too_much_is_refused_before_its_rows_are_read(opened, monkeypatch):
    monkeypatch.setattr(files, "MAX_BYTES", 1 << 20)
    with pytest.raises(FileError) as caught:
        opened(gzip.compress(b"sentence\tgrammatical\n" + b"a\tmaybe\n" * 400_000), "s.tsv.gz")
    assert [found.code for found in caught.value.diagnostics] == ["size-limit"]

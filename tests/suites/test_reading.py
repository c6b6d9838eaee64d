import csv
import gzip
import io
import unicodedata

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from wofp.errors import FileError
from wofp.suites.items import Bracket, ExpectedArgument, Gold, GoldArgument, Item
from wofp.suites.reading import open_suite
from wofp.suites.writing import write_suite

TABLE = """\
# grammar: toy
sentence\tgrammatical\tparses\tphenomenon
Er schläft.\tyes\t1\tV2
"Geh" sagt er, leise.\tyes\t\tquotes
Schläft er er.\tno\t\tV2
"""
EXPECTED = [
    ("Er schläft.", "good", 1, ("V2",)),
    ('"Geh" sagt er, leise.', "good", None, ("quotes",)),
    ("Schläft er er.", "bad", None, ("V2",)),
]
CSV = """\
"# grammar: toy",,,
Phenomenon,SENTENCE,Parses,Grammatical,,
V2,Er schläft.,1.0,TRUE,,
,,,
quotes,\"\"\"Geh"" sagt er, leise.",,TRUE
"V2", "Schläft er er.",,FALSE
"""
YAML = """\
grammar: toy
items:
  - phenomenon: V2
    items: ["1 : Er schläft."]
  - {sentence: '"Geh" sagt er, leise.', phenomenon: [quotes]}
  - sentence: Schläft er er.
    grammatical: no
    phenomenon: V2
"""
PLAIN = """\
% grammar: toy
# phenomenon: V2
1 : Er schläft.
; phenomenon: quotes
"Geh" sagt er, leise.

# phenomenon: V2
* Schläft er er.
"""
TREEBANK = """\
# global.columns = ID FORM HEAD DEPREL MISC TopF
# sent_id = s1
1\tEr\t5\tnsubj\t_\tVF
2\tist\t5\tcop\t_\tLK
3-4\tim\t_\t_\t_\t_
3\tin\t5\tcase\t_\tMF
4\tdem\t5\tdet\t_\tNF-MF
5\tHaus\t0\troot\tSpaceAfter=No\tRK
6\t.\t5\tpunct\t_\tNF
"""


@pytest.fixture
def opened(tmp_path):
    def open_(data, name="suite.tsv"):
        (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
        return open_suite(str(tmp_path / name))

    return open_


def gist(suite):
    return [(i.sentence, i.judgment, i.parses, i.phenomena) for i in suite.items()]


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
    ("line", "expected"),
    [
        ("18 : a b", ("a b", "good", 18)),
        ("0: a", ("a", "bad", 0)),
        ("True: a", ("a", "good", None)),
        ("False\ta", ("a", "bad", None)),
        ("??a", ("a", "marginal", None)),
        ("?*a", ("a", "bad", None)),
        ("12:30 is late", ("12:30 is late", "good", None)),
        ("True love", ("True love", "good", None)),
        ("a sentence, a comment", ("a sentence, a comment", "good", None)),
    ],
)
def test_prefixes_of_plain_text(opened, line, expected):
    assert gist(opened(line, "suite.txt")) == [(*expected, ())]


@pytest.mark.parametrize(
    ("cell", "count"),
    [("2.0", 2), ("2,085", 2085), ("1 380", 1380), ("1,20E+01", 12), ("NA", None)],
)
def test_counts_as_spreadsheets_format_them(opened, cell, count):
    assert next(opened(f"sentence\tparses\na\t{cell}").items()).parses == count


def test_an_opening_quote_does_not_swallow_rows(opened):
    suite = opened('sentence\tgrammatical\n"Er kam\t1\nEr ging\t0\nEr blieb"\t1\n')
    assert [item.sentence for item in suite.items()] == ['"Er kam', "Er ging", 'Er blieb"']
    suite = opened('sentence\tcomment\n"Er kam\nEr ging\nEr blieb"\n')
    assert suite.size == 3


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("s.csv", 'sentence,grammatical\n"a,1\nb,0\nc",1\n'),
        ("s.csv", 'sentence, grammatical\n"a, 1\nb, 0\nc", 1\n'),
        ("s.csv", 'grammatical;sentence\n1;"a\n0;b\n1;c"\n'),
        ("s.csv", 'sentence\n"a\nb\nc"\n'),
        ("s.txt", '"a\nb\nc"\n'),
    ],
)
def test_nor_does_it_in_other_formats(opened, name, text):
    assert [item.sentence for item in opened(text, name).items()] == ['"a', "b", 'c"']


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("lineterminator", ["\n", "\r\n"])
def test_cells_with_line_breaks_as_a_spreadsheet_saves_them(opened, separator, lineterminator):
    rows = [
        ["id", "comment", "sentence", "phenomenon", "grammatical"],
        ["1", 'so "far",\n\ngood; ja, no, 1', "Er kam, sah\nund siegte.", "word\norder", "0"],
        ["2", "", '"Geh"\n', "V2", "1"],
    ]
    file = io.StringIO()
    csv.writer(file, delimiter=separator, lineterminator=lineterminator).writerows(rows)
    suite = opened(file.getvalue(), "s.csv")
    assert gist(suite) == [
        ("Er kam, sah und siegte.", "bad", None, ("word order",)),
        ('"Geh"', "good", None, ("V2",)),
    ]
    first, second = suite.items()
    assert (first.comment, second.place.line) == ('so "far", good; ja, no, 1', 7)
    assert suite.warnings == ()


def test_commas_in_a_last_comment_a_directive_and_curled_quotes(opened):
    text = "# phenomenon: a, b\nsentence,parses,comment\nc,1,one, two\n"
    (item,) = opened(text, "s.csv").items()
    assert (item.phenomena, item.comment) == (("a", "b"), "one, two")
    assert gist(opened("sentence,parses\n“Ja, gut”,2\n", "s.csv")) == [("Ja, gut", "good", 2, ())]


def test_one_column_keeps_its_commas(opened):
    suite = opened('Sentence\nJa, gut\n"Nein, danke"\n', "s.csv")
    assert [item.sentence for item in suite.items()] == ["Ja, gut", "Nein, danke"]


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
    ("text", "code"),
    [
        ("sentence\tgramatical\tparses\na\tno\t\n", "header"),
        ("sentence\tokay\na\tno\n", "header"),
        ("a\tno\nsentence\tgrammatical\nb\tno\n", "above-header"),
        ("sentence\tgrammatical\na\t1\nb\t\n", "no-judgment"),
        ("*a\nsentence\tgrammatical\tid\nb\tno\n", "above-header"),
        ("a\tno\nsentence\tgrammatical\tid\nb\tno\n", "above-header"),
        ("sentence\tgrammatical\n#MeToo lebt\t1\n# left out\t1\nb\t1\n", "commented-row"),
        ("sentence\tphenomenon\nEr kam.    V2\n", "cells"),
        ("sentence,phenomenon\nEr kam, sah.\n", "cells"),
        ('sentence;grammatical\n"Er kam\nspät.";1\n', "open-quote"),
    ],
)
def test_nothing_is_dropped_or_assumed_silently(opened, text, code):
    assert [found.code for found in opened(text).warnings] == [code]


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


def test_yaml_expectations_and_words_that_look_like_values(opened):
    text = """
    - sentence: no
      roles: {null: {subj: off, obj: {via: control, role: none}}}
      fields: {nf/cf: yes}
      tree: (S (subj:NP no) 1=on)
    """
    (item,) = opened(text, "s.yaml").items()
    arguments = (ExpectedArgument("subj", "off"), ExpectedArgument("obj", None, "", "control"))
    assert (item.sentence, item.roles) == ("no", (("null", arguments),))
    assert item.fields == (("nf/cf", "yes"),)
    assert item.tree == Bracket("S", (Bracket("subj:NP", ("no",)), "1=on"))


def test_a_treebank_item_has_its_annotation(opened):
    (item,) = opened(TREEBANK, "treebank").items()
    assert (item.sentence, item.id, item.length) == ("Er ist im Haus.", "s1", 4)
    fields = ((0, "vf"), (2, "cf"), (5, "mf"), (5, "nf"), (7, "vc"))
    assert item.gold == Gold((GoldArgument("subj", 0, (7, 2)),), fields)


@pytest.mark.parametrize("sign", [": ", " = "])
def test_a_treebank_names_its_grammar_and_phenomena(opened, sign):
    comments = f"# grammar{sign}toy\n# Phenomenon{sign}V2\n# sent_id"
    suite = opened(TREEBANK.replace("# sent_id", comments), "treebank")
    assert (suite.grammar.name, next(suite.items()).phenomena) == ("toy", ("V2",))


def test_a_profile_is_read_by_its_relations_with_any_escapes(tmp_path):
    (tmp_path / "Relations").write_text(
        "item:\n  i-id :integer :key\n  i-wf :integer # judgment\n  i-input :string\n"
        "  i-comment :string\n\nphenomenon:\n  p-id :integer\n  p-name :string\n\n"
        "item-phenomenon:\n  i-id :integer\n  p-id :integer\n"
    )
    rows = b"1@1@a\\sb@x\\ty\\q\\\\s\n2@0@c@\n3@2@d@\n4@1@@\n"
    (tmp_path / "item.gz").write_bytes(gzip.compress(rows))
    (tmp_path / "phenomenon").write_text("7@order\n")
    (tmp_path / "item-phenomenon").write_text("2@7\n")
    for path in (tmp_path, tmp_path / "item.gz"):
        suite = open_suite(str(path))
        assert gist(suite) == [
            ("a@b", "good", None, ()),
            ("c", "bad", None, ("order",)),
            ("d", "marginal", None, ()),
        ]
        assert next(suite.items()).comment == "x y\\q\\s"
        assert [found.place.line for found in suite.warnings] == [4]


def test_a_folder_that_is_no_profile(tmp_path):
    with pytest.raises(FileError, match="no file `relations`"):
        open_suite(str(tmp_path))


@pytest.mark.parametrize("suffix", ["tsv", "csv", "txt", "yaml"])
def test_a_written_suite_reads_back(tmp_path, suffix):
    items = [Item('"Ja", sagt er: no', parses=2), Item("# a"), Item("no", "bad"), Item("3 : 0")]
    (tmp_path / "g.wog").touch()
    (tmp_path / "suites").mkdir()
    path = str(tmp_path / "suites" / f"orders.{suffix}")
    write_suite(path, items, str(tmp_path / "g.wog"))
    suite = open_suite(path)
    assert gist(suite) == [item[:4] for item in items] and suite.grammar.name == "../g.wog"


SAMPLES = {"s.tsv": TABLE, "s.csv": CSV, "s.txt": PLAIN, "s.conllup": TREEBANK}
SAMPLES["s.yaml"] = YAML + "    tree: (S (NP er))\n    roles: {a: [{subj: {via: b}}]}\n"
PIECES = [b"", *(bytes([c]) for c in b"\t\n\r\"',;:#*?-[]{}()&!|@=0\\ \x00\xff"), "²".encode()]
EDITS = st.tuples(st.integers(0, 400), st.integers(0, 12), st.sampled_from(PIECES))


@pytest.mark.parametrize("name", SAMPLES)
@settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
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

import io
import random
import zipfile

import pytest

from tests.suites.samples import examples, gist, workbook
from wofp.errors import FileError
from wofp.language.word_table import read_rows
from wofp.text.settings import reading

ROWS = [
    ["Word order, draft 2"],
    [],
    ["ID", "Phenomenon", "Sentence", "Grammatical", "Parses"],
    [1, "V2", "Er kam,\nsah.", True, 2.0],
    [2, None, '"Geh" sagt er.', False],
    [],
    [3, None, "Es geht.", "?"],
    "B4:B5",
]


@pytest.mark.parametrize("name", ["s.xlsx", "s.tsv"])
def test_a_sheet_is_read_like_a_table(opened, name):
    suite = opened(workbook(items=ROWS, empty=[], hidden=ROWS), name)
    assert gist(suite) == [
        ("Er kam, sah.", "good", 2, ("V2",)),
        ('"Geh" sagt er.', "bad", None, ("V2",)),
        ("Es geht.", "marginal", None, ()),
    ]
    assert [(i.id, i.place.line) for i in suite.items()] == [("1", 4), ("2", 5), ("3", 7)]
    assert suite.warnings == ()


def test_every_sheet_is_run_or_reported(opened):
    suite = opened(workbook(a=ROWS, notes=[["to do"]], b=[["sentence"], ["Ja, gut."]]), "s.xlsx")
    *_, last = suite.items()
    assert (suite.size, last.sentence, last.place.file[-9:]) == (4, "Ja, gut.", "s.xlsx[b]")
    assert [found.place.file[-7:] for found in suite.warnings] == ["[notes]"]


def test_a_sheet_without_a_header_is_read_like_plain_text(opened):
    rows = [["(1)", "a.", "Er kam, sah."], [None, "b.", "*Er kamen."]]
    found = [row[:3] for row in examples(opened(workbook(a=rows), "s.xlsx"))]
    assert found == [("1a", "", "Er kam, sah."), ("1b", "*", "Er kamen.")]


def archive(**parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as zipped:
        for name, data in parts.items():
            zipped.writestr(name, data)
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (workbook(a=[["sentence", "grammatical"], ["x", "=1=0"]]), "formula in B2 has no saved"),
        (workbook(a=[["id", "sentence"], [1, "#NAME?"]]), "taken for a formula"),
        (workbook(a=[["Satz", "Urteil"], ["x", "no"]]), "no header"),
        (workbook(a=[]), "no items"),
        (workbook(a=ROWS)[:-30], "damaged"),
        (archive(mimetype="text"), "no workbook"),
        (b"\xd0\xcf\x11\xe0" + bytes(20), "before 2007"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_with_its_cause(opened, data, cause):
    with pytest.raises(FileError, match=cause):
        opened(data, "s.xlsx")


def test_a_damaged_workbook_gives_items_or_a_diagnostic(opened):
    with zipfile.ZipFile(io.BytesIO(workbook(a=ROWS))) as zipped:
        parts = {name: zipped.read(name) for name in zipped.namelist()}
    chance, outcomes = random.Random(1), set()
    for _ in range(60):
        name = chance.choice([name for name in parts if "sheet" in name or "workbook" in name])
        data = bytearray(parts[name])
        data[chance.randrange(len(data))] = chance.choice(b'<>"019AZs/ ')
        try:
            outcomes.add(opened(archive(**parts | {name: bytes(data)}), "s.xlsx").size > 0)
        except FileError as error:
            outcomes.add(error.diagnostics[-1].severity)
    assert outcomes == {True, "error"}


def test_a_workbook_as_a_word_table(tmp_path):
    nouns = [["Tag", "Form", "Lemma"], ["N", "Bären", "Bär"]]
    others = [[1, "Num"], [",", "P"]]
    for table, expected in (
        (nouns, [("Bären", "Bär", "N")]),
        (others, [("1", "1", "Num"), (",", ",", "P")]),
    ):
        (tmp_path / "t.xlsx").write_bytes(workbook(notes=[["to do"]], table=table))
        with reading(warn=(warnings := []).append):
            assert list(read_rows(str(tmp_path / "t.xlsx"))) == expected
        assert [found.place.file[-7:] for found in warnings] == ["[notes]"]

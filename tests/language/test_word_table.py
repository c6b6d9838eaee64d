import pytest

from wofp.errors import FileError
from wofp.language.word_table import read_rows

ROWS = [("Bären", "Bär", "N:PL"), ("Bären", "Bär", "N:SG"), ("geht's", "gehen", "V")]
PLAIN = "Bären\tBär\tN:PL\nBären\tBär\tN:SG\ngeht's\tgehen\tV\n"


@pytest.fixture
def rows(tmp_path):
    def rows(text, encoding="utf-8"):
        (tmp_path / "forms.tsv").write_bytes(text.encode(encoding))
        return list(read_rows(str(tmp_path / "forms.tsv")))

    return rows


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        "# Some words\n\n" + PLAIN.replace("\n", "\t\t\r\n\r\n"),
        PLAIN.replace("\t", ";"),
        "sep=;\n" + PLAIN.replace("\t", ";"),
        PLAIN.replace("\t", ", "),
        PLAIN.replace("ä", "a\u0308").replace("'", "’").replace("N:PL", '"N:PL"\u00a0'),
        "My words\nForm\tLemma\tTAG\n" + PLAIN,
        "tag,count,lemma,word\n" + "".join(f"{t},1,{lemma},{f}\n" for f, lemma, t in ROWS),
    ],
)
def test_tables_as_people_save_them(rows, text):
    assert rows(text) == ROWS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(rows, encoding):
    assert rows(PLAIN, encoding) == ROWS


def test_two_columns_have_no_lemma(rows):
    assert rows("a\tA\n#\tSign\n") == [("a", "a", "A"), ("#", "#", "Sign")]


def test_further_columns_join_the_tag(rows):
    assert rows("a\tb\tN\tsg\nc\t\tV\t\nd\te\tN\tpl\n")[:2] == [("a", "b", "N|sg"), ("c", "c", "V")]


def test_a_row_that_looks_like_a_header_drops_nothing(rows):
    assert len(rows("a\ta\tA\nword\tword\ttag\n")) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLAIN + "Hund\tN\n", ":4: error: this row has no tag"),
        (PLAIN + "\tHund\tN\n", ":4: error: this row has no form"),
        (PLAIN + "a\tb\tc\td\n", ":4: error: this row has 4 cells"),
        ("form\tlemma\ttag\n", "has no rows"),
        ("", "has no rows"),
        ("form\ttag\na\tb\tc\n", ":2: error: this row has 3 cells"),
    ],
)
def test_faults(rows, text, message):
    with pytest.raises(FileError, match=message):
        rows(text)

import gzip
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.text.samples import SAVED, TEXT, refusal
from wofp.errors import FileError
from wofp.text.decoding import MAX_LINE, decode
from wofp.text.files import read_lines, read_text


@pytest.mark.parametrize("way", [way for way in SAVED if "gzip" not in way])
def test_it_does_not_matter_where_chunks_end(way):
    assert "".join(decode((bytes([byte]) for byte in SAVED[way]), "file")) == TEXT


@pytest.mark.parametrize(
    ("data", "code", "line"),
    [
        (b"ok\n\x89PNG\x00\x00\x01", "binary-file", 2),
        (b"PK\x03\x04 a spreadsheet", "binary-file", 0),
        ("ok\nEr schläft\n".encode("cp850"), "encoding", 2),
        ("ok\nEr schläft\n".encode("mac-roman"), "encoding", 2),
        ("Иван спава\n".encode("cp1251"), "encoding", 1),
        ("schläft ".encode() + "schön".encode("latin-1"), "encoding", 1),
        (TEXT.encode("utf-16")[:-1], "encoding", 0),
        (gzip.compress(TEXT.encode(), mtime=0)[:-9], "gzip", 0),
        (b"ok\n" + b"x" * (MAX_LINE + 1) + b"\n", "size-limit", 2),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_cannot_be_read_is_refused_with_its_cause(saved, data, code, line):
    found = refusal(read_text, saved(data))
    assert (found.code, found.place.line) == (code, line)


def test_the_lines_before_a_bad_one_are_read(saved):
    lines = read_lines(saved(b"one\ntwo\nthree\x00\n"))
    assert [next(lines), next(lines)] == ["one", "two"]
    assert refusal(list, lines).place.line == 3


@settings(derandomize=True, database=None, deadline=None, max_examples=200)
@given(st.sampled_from([b"", *(data[:4] for data in SAVED.values())]), st.binary(max_size=60))
def test_any_bytes_give_text_or_a_diagnostic(start, rest):
    try:
        text = "".join(decode(iter([start, rest]), "file"))
    except FileError as error:
        assert error.diagnostics[0].place.file == "file"
    else:
        assert "\r" not in text and unicodedata.is_normalized("NFC", text)

import codecs
import gzip
import io
import os
import subprocess
import sys
import tracemalloc
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wofp.errors import FileError
from wofp.text import files
from wofp.text.decoding import MAX_LINE, decode
from wofp.text.files import read_lines, read_text, write_atomically

TEXT = "Die Bären schlafen.\n\n„Er ist groß“\n"

SAVED = {
    "utf-8": TEXT.encode(),
    "bom": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16-be with a mark": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "utf-16-le without": TEXT.encode("utf-16-le"),
    "utf-16-be without": TEXT.encode("utf-16-be"),
    "utf-32": TEXT.encode("utf-32"),
    "windows-1252": TEXT.encode("cp1252"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "decomposed": unicodedata.normalize("NFD", TEXT).encode(),
    "ctrl-z": TEXT.encode() + b"\x1a",
    "joined files": TEXT[:21].encode("cp1252") + TEXT[21:].encode("utf-8-sig"),
    "gzip": gzip.compress(TEXT.encode("utf-16")),
    "gzip in two members": gzip.compress(TEXT.encode()[:6]) + gzip.compress(TEXT.encode()[6:]),
}


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (tmp_path / "file").write_bytes(data)
        return str(tmp_path / "file")

    return save


def refusal(action, *arguments):
    with pytest.raises(FileError) as caught:
        list(action(*arguments) or ())
    return caught.value.diagnostics[0]


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_gives_the_same_text(saved, way):
    assert read_text(saved(SAVED[way])) == TEXT
    assert list(read_lines(saved(SAVED[way]))) == TEXT.splitlines()


@pytest.mark.parametrize("way", [way for way in SAVED if "gzip" not in way])
def test_it_does_not_matter_where_chunks_end(way):
    assert "".join(decode((bytes([byte]) for byte in SAVED[way]), "file")) == TEXT


@pytest.mark.parametrize("way", ["bom", "utf-16", "gzip"])
def test_standard_input_is_read_alike(monkeypatch, way):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(SAVED[way])))
    assert read_text("-") == TEXT


def test_a_line_from_a_pipe_comes_before_the_next_is_sent():
    code = "from wofp.text.files import read_lines\nfor x in read_lines('-'): print(x, flush=True)"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code], bufsize=0, **pipes) as child:
        child.stdin.write(b"one\n")
        assert child.stdout.readline() == b"one\n"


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


def test_a_folder_and_a_missing_file(tmp_path):
    (tmp_path / "suite.tsv").touch()
    assert refusal(read_text, str(tmp_path)).code == "folder"
    missing = refusal(read_text, str(tmp_path / "siute.tsv"))
    assert missing.code == "missing-file" and "suite.tsv" in missing.mend
    assert refusal(read_text, "a\0b").code == "unreadable-file"


def test_size_is_limited_also_unzipped(saved, monkeypatch):
    monkeypatch.setattr(files, "MAX_BYTES", 1 << 20)
    large = b"a line\n" * 400_000
    assert "larger than the limit of 1 MB" in refusal(read_text, saved(large)).message
    assert "unzips to more" in refusal(read_text, saved(gzip.compress(large))).message
    assert "200 times" in refusal(read_lines, saved(gzip.compress(large))).message
    assert sum(1 for _ in read_lines(saved(large))) == 400_000


def test_lines_stream_in_constant_memory(saved):
    path = saved(gzip.compress((b"word " * 40 + b"\n") * 50_000))
    tracemalloc.start()
    assert sum(1 for _ in read_lines(path)) == 50_000
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1_000_000


@settings(derandomize=True, database=None, deadline=None, max_examples=200)
@given(st.sampled_from([b"", *(data[:4] for data in SAVED.values())]), st.binary(max_size=60))
def test_any_bytes_give_text_or_a_diagnostic(start, rest):
    try:
        text = "".join(decode(iter([start, rest]), "file"))
    except FileError as error:
        assert error.diagnostics[0].place.file == "file"
    else:
        assert "\r" not in text and unicodedata.is_normalized("NFC", text)


def test_an_interrupted_save_leaves_the_old_file_whole(saved, tmp_path):
    def pieces():
        yield "new"
        raise KeyboardInterrupt

    path = saved(b"old")
    with pytest.raises(KeyboardInterrupt):
        write_atomically(path, pieces())
    assert read_text(path) == "old" and os.listdir(tmp_path) == ["file"]


def test_a_save_keeps_links_and_permissions(saved, tmp_path):
    path = saved(b"old")
    os.chmod(path, 0o640)
    (tmp_path / "link").symlink_to(path)
    write_atomically(str(tmp_path / "link"), "schön")
    assert read_text(path) == "schön" and os.stat(path).st_mode & 0o777 == 0o640


def test_a_save_that_cannot_be_made(tmp_path):
    assert "folder does not exist" in refusal(write_atomically, f"{tmp_path}/no/file", "").message
    assert refusal(write_atomically, str(tmp_path), "").code == "unwritable-file"

import gzip
import io
import os
import subprocess
import sys
import tracemalloc

import pytest

from tests.text.samples import SAVED, TEXT, refusal
from wofp.text import files
from wofp.text.files import read_lines, read_text
from wofp.text.writing import write_atomically


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_gives_the_same_text(saved, way):
    assert read_text(saved(SAVED[way])) == TEXT
    assert list(read_lines(saved(SAVED[way]))) == TEXT.splitlines()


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

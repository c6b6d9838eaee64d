import os
import pickle
import subprocess
import sys
import time

import pytest

import wofp
from wofp.errors import Place
from wofp.grammar import packing
from wofp.grammar.packing import Packed, pack, unpack
from wofp.language.wog import parsing
from wofp.loading import cache, grammars, reusing

MAIN = 'import "words.wog"\nstart S\nphrase S -> A\n'


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("WOFP_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def grammar(tmp_path, folder):
    (tmp_path / "main.wog").write_text(MAIN)
    (tmp_path / "words.wog").write_text('word a, "b c": A\n')
    # A file that was written just now may still be changing, so it is not cached.
    time.sleep(2 * cache.CLOCK_TICK / 1e9)
    return tmp_path / "main.wog"


@pytest.fixture
def reads(monkeypatch):
    """The paths of the grammars that were read rather than taken from the cache."""
    paths, read = [], grammars._read
    monkeypatch.setattr(grammars, "_read", lambda p, edited: paths.append(p) or read(p, edited))
    return paths


def counts(grammar):
    parser = wofp.load(grammar)
    return [parser.parse(sentence).count for sentence in ("a", "b c", "x")]


def test_a_warm_load_gives_the_same(grammar, reads):
    cold, warm = wofp.load(grammar), wofp.load(grammar)
    assert len(reads) == 1
    assert warm.grammar == cold.grammar
    assert list(warm.vocabulary.entries()) == list(cold.vocabulary.entries())
    assert warm.vocabulary.scan("B c a x") == cold.vocabulary.scan("B c a x")


def test_a_warm_load_imports_no_reader(grammar):
    wofp.load(grammar)
    code = "import sys, wofp; wofp.load(sys.argv[1]).parse('a'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code, grammar], text=True).split()
    assert "wofp.loading.cache" in modules
    assert not {"lark", "yaml", "sqlite3", "wofp.checks"} & set(modules)


def test_an_edit_of_an_import_counts_even_with_the_same_size_and_time(grammar):
    assert counts(grammar) == [1, 1, 0]
    words = grammar.with_name("words.wog")
    before = words.stat()
    words.write_text('word x, "b c": A\n')
    os.utime(words, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert counts(grammar) == [0, 1, 1]


def test_an_edit_during_the_load_is_not_missed(grammar, monkeypatch):
    read = grammars._read

    def read_and_edit(path, edited):
        result = read(path, edited)
        grammar.with_name("words.wog").write_text("word x: A\n")
        return result

    with monkeypatch.context() as patch:
        patch.setattr(grammars, "_read", read_and_edit)
        assert counts(grammar) == [1, 1, 0]
    assert counts(grammar) == [0, 0, 1]


def test_a_missing_import_is_an_error_though_cached(grammar):
    counts(grammar)
    grammar.with_name("words.wog").unlink()
    with pytest.raises(wofp.FileError, match=r"words\.wog"):
        wofp.load(grammar)


def test_other_code_does_not_use_the_cache(grammar, reads, monkeypatch):
    counts(grammar)
    monkeypatch.setattr(cache, "code_version", lambda: "other")
    assert (counts(grammar), len(reads)) == ([1, 1, 0], 2)


def test_two_pythons_in_turn_keep_both_caches(grammar, reads, monkeypatch):
    for version in ("3.11.7", "3.13.0") * 2:
        monkeypatch.setattr(sys, "version", version)
        assert counts(grammar) == [1, 1, 0]
    assert len(reads) == 2


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such modes")
def test_a_folder_that_others_can_write_is_not_used(grammar, folder, reads, caplog):
    counts(grammar)
    folder.chmod(0o1777)
    assert (counts(grammar), counts(grammar), len(reads)) == ([1, 1, 0], [1, 1, 0], 3)
    (warning,) = caplog.messages
    assert f"{folder} is not used" in warning
    folder.chmod(0o755)
    assert (counts(grammar), len(reads)) == ([1, 1, 0], 3)


def test_damage_changes_no_result(grammar, folder, reads):
    counts(grammar)
    (file,) = folder.iterdir()
    data = file.read_bytes()
    flipped = [
        data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]
        for at in range(0, len(data), len(data) // 8)
    ]
    damaged = [b"", data[: len(data) // 2], *flipped]
    for content in damaged:
        file.write_bytes(content)
        assert counts(grammar) == [1, 1, 0]
    assert len(reads) == 1 + len(damaged)


def test_an_unwritable_cache_changes_no_result(grammar, folder):
    folder.write_text("a file where the folder should be")
    assert counts(grammar) == counts(grammar) == [1, 1, 0]


def test_processes_may_write_at_once(grammar, folder, reads):
    code = "import sys, wofp; sys.exit(wofp.load(sys.argv[1]).parse('b c').count != 1)"
    processes = [subprocess.Popen([sys.executable, "-c", code, grammar]) for _ in range(3)]
    assert [process.wait() for process in processes] == [0, 0, 0]
    assert (counts(grammar), reads, len(list(folder.iterdir()))) == ([1, 1, 0], [], 1)


def test_nothing_is_written_beside_the_grammar(grammar):
    counts(grammar)
    assert sorted(os.listdir(grammar.parent)) == ["cache", "main.wog", "words.wog"]


def test_a_relative_cache_home_is_not_used(monkeypatch):
    monkeypatch.delenv("WOFP_CACHE_DIR")
    monkeypatch.setenv("XDG_CACHE_HOME", "here")
    assert os.path.isabs(cache.folder())


def test_only_old_files_of_wofp_are_pruned(grammar, folder):
    folder.mkdir()
    for name, time_used in [("0" * 16 + ".pack", 1), ("notes.pack", 1), ("1" * 16 + ".pack", None)]:
        (folder / name).write_text("")
        os.utime(folder / name, time_used and (time_used, time_used))
    counts(grammar)
    left = set(os.listdir(folder))
    assert {"notes.pack", "1" * 16 + ".pack"} < left
    assert "0" * 16 + ".pack" not in left


def test_a_packed_mapping_reads_back():
    places = {f"word{number}": Place("file", number) for number in range(100)}
    packed = unpack(pack(Packed.of(places, 8)))
    assert (dict(packed), len(packed), "other" in packed) == (places, 100, False)
    assert packed["word7"].line == 7


def test_a_packed_mapping_keeps_few_blocks_decoded(monkeypatch):
    monkeypatch.setattr(packing, "MOST_DECODED", 20)
    squares = {number: number**2 for number in range(100)}
    packed = Packed.of(squares, 10)
    assert dict(packed) == dict(packed) == squares
    assert len(packed._decoded) == 3


def test_each_encoding_has_its_own_cache_and_a_warning_comes_again(grammar, reads, caplog):
    grammar.with_name("words.wog").write_bytes("word мир: A\n".encode("cp1251"))
    time.sleep(2 * cache.CLOCK_TICK / 1e9)
    for _ in range(2):
        caplog.clear()
        assert wofp.load(grammar, encoding="cp1251").parse("мир").count == 1
        assert not caplog.messages
        assert wofp.load(grammar).parse("мир").count == 0
        assert len(caplog.messages) == 1
    assert len(reads) == 2


def test_unpacking_makes_only_the_model():
    with pytest.raises(pickle.UnpicklingError):
        unpack(pickle.dumps(os.getcwd))


@pytest.mark.parametrize(
    ("file", "addition", "reused"),
    [
        ("main.wog", "phrase S -> A A\n", True),
        ("main.wog", "drop lemma w7\n", False),
        ("main.wog", "value v = other\n", False),
        ("words.wog", "lemma x: p\n", False),
    ],
)
def test_the_index_is_reused_only_if_the_words_are_the_same(
    grammar, monkeypatch, file, addition, reused
):
    lemmas = "".join(f"lemma w{number}: p\n" for number in range(reusing.FEWEST_LEMMAS))
    grammar.with_name("words.wog").write_text("paradigm p(x): x: A[f=v]\n" + lemmas)
    time.sleep(2 * cache.CLOCK_TICK / 1e9)
    assert wofp.load(grammar).parse("w7").count == 1
    with grammar.with_name(file).open("a") as edited:
        edited.write(addition)
    builds, build = [], reusing.build_index
    monkeypatch.setattr(reusing, "build_index", lambda g: builds.append(g) or build(g))
    parser = wofp.load(grammar)
    assert (not builds, list(parser.vocabulary.entries())) == (
        reused,
        list(grammars.read_source(str(grammar))[1].entries()),
    )


def test_a_long_file_is_not_parsed_again_while_others_are_edited(grammar, monkeypatch):
    words = grammar.with_name("words.wog")
    padding = "# " + "-" * reusing.SHORTEST_FILE + "\n"
    words.write_text(padding + 'word a, "b c": A\n')
    time.sleep(2 * cache.CLOCK_TICK / 1e9)
    counts(grammar)
    files, parse = [], parsing.parse_file
    monkeypatch.setattr(parsing, "parse_file", lambda *a: files.append(a[1]) or parse(*a))
    grammar.write_text(MAIN + "word x: A\n")
    assert counts(grammar) == [1, 1, 1]
    grammar.write_text(MAIN + "drop word a\n")
    assert (counts(grammar), files.count(str(words))) == ([0, 1, 0], 1)
    words.write_text(padding + 'word x, "b c": A\n')
    assert counts(grammar) == [0, 1, 1]

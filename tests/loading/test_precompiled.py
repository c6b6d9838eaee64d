"""A grammar that was compiled in one place is used in another, unless something was edited."""

import shutil

import pytest

import wofp
from wofp.language import bundled
from wofp.loading import cache, grammars, precompiled, weights
from wofp.loading.precompiling import precompile

FILES = {
    "tiny.wog": 'import "tiny/words.wog"\nstart S\nphrase S -> A\nlexicon map "tiny/tags.yaml"\n',
    "tiny/words.wog": "paradigm p(x): x: A\nlemma a: p\nword b: A\n",
    "tiny.weights": "wofp-weights 1\n0.5 cost\n",
    "tiny/tags.yaml": "tags:\n  T: A\n",
}


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """The folder of grammars, moved since `tiny` was precompiled."""
    built, installed = tmp_path / "built", tmp_path / "ínstalled here"
    (built / "tiny").mkdir(parents=True)
    for name, text in FILES.items():
        (built / name).write_text(text)
    monkeypatch.setenv("WOFP_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(precompiled, "FOLDER", str(tmp_path / "precompiled"))
    monkeypatch.setattr(bundled, "folder", lambda: str(built))
    precompile("tiny", precompiled.FOLDER)
    shutil.move(built, installed)
    monkeypatch.setattr(bundled, "folder", lambda: str(installed))
    return installed


def counts():
    parser = wofp.load("tiny")
    return [parser.parse(word).count for word in "abc"]


def test_it_equals_the_grammar_that_is_compiled_in_the_new_place(installed):
    path = str(installed / "tiny.wog")
    (grammar, index), (fresh, fresh_index) = precompiled.load(path), grammars.compile_grammar(path)
    assert (grammar, index) == (fresh, fresh_index)
    assert index.statements[0].place.file == str(installed / "tiny" / "words.wog")


def test_nothing_is_read_or_cached(installed, monkeypatch):
    monkeypatch.delattr(grammars, "_read")
    assert counts() == [1, 1, 0]
    assert not (installed.parent / "cache").exists()


def test_the_weights_come_with_it_until_they_are_edited(installed):
    file = installed / "tiny.weights"
    assert precompiled.load(str(file)) == weights.cached_weights(str(file)) == {"cost": 0.5}
    file.write_text(FILES["tiny.weights"].replace("0.5", "-1.5"))
    assert weights.cached_weights(str(file)) == {"cost": -1.5}


def test_a_built_package_does_not_read_its_source(tmp_path, monkeypatch):
    (tmp_path / "stamp").write_text("as built")
    monkeypatch.setattr(cache, "BUILD_STAMP", str(tmp_path / "stamp"))
    assert cache.source_version.__wrapped__() == "as built"


def test_an_edit_of_a_bundled_file_counts(installed):
    (installed / "tiny/words.wog").write_text(FILES["tiny/words.wog"].replace("b:", "c:"))
    assert counts() == [1, 0, 1]


def test_other_code_does_not_use_it(installed, monkeypatch):
    monkeypatch.setattr(cache, "source_version", lambda: "other")
    assert precompiled.load(str(installed / "tiny.wog")) is None


def test_a_namesake_elsewhere_is_not_taken_for_it(installed, tmp_path):
    (tmp_path / "tiny.wog").write_text("start A\nword c: A\n")
    assert wofp.load(tmp_path / "tiny.wog").parse("c").count == 1


def test_damage_changes_no_result(installed):
    file = installed.parent / "precompiled" / "tiny.wog.pack"
    data = file.read_bytes()
    for damaged in (b"", data[:-9], data[:99] + bytes([data[99] ^ 1]) + data[100:]):
        file.write_bytes(damaged)
        assert counts() == [1, 1, 0]

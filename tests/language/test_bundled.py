import os

import pytest

from wofp.errors import FileError
from wofp.language import bundled


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_names_are_grammars_and_not_libraries():
    grammars = "dutch english german german-topological german-v2 latin serbo-croatian"
    assert bundled.names() == grammars.split()
    assert {"order-types", "clauses"} <= set(bundled.modules()) - set(bundled.names())


def test_bundled_files_are_found_from_any_folder():
    assert bundled.locate("grammars/german-v2.wog") == bundled.locate("german-v2")
    assert os.path.isfile(bundled.fall_back("examples/v2.tsv"))
    assert bundled.fall_back("examples/none.tsv") == "examples/none.tsv"


def test_a_file_comes_before_a_bundled_name_and_a_folder_after(tmp_path):
    (tmp_path / "english").touch()
    (tmp_path / "dutch").mkdir()
    (tmp_path / "mine.wog").touch()
    assert [bundled.locate(name) for name in ("english", "mine")] == ["english", "mine.wog"]
    assert bundled.locate("dutch").endswith("dutch.wog")


def test_a_near_name_is_offered():
    with pytest.raises(FileError, match="did you mean `english`"):
        bundled.locate("englsh")

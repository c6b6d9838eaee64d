"""The files that a guide has its reader type are the ones in examples/."""

import pytest

from tests.manual import ROOT, save_files


def statements(path):
    lines = path.read_text("utf-8").splitlines()
    return sorted(line for line in lines if line and not line.startswith("#"))


@pytest.mark.parametrize(
    ("page", "folder"), [("tutorial", "tutorial"), ("your-language", "finnish")]
)
def test_a_guide_shows_its_example_files_in_full(page, folder, tmp_path):
    save_files(ROOT / "docs" / "guides" / f"{page}.md", tmp_path)
    shipped = {path.name: statements(path) for path in (ROOT / "examples" / folder).glob("*.wog")}
    assert shipped and shipped == {path.name: statements(path) for path in tmp_path.glob("*.wog")}

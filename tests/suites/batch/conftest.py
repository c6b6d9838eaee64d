import pytest

from wofp.suites.batch import GrammarSource


@pytest.fixture
def source(tmp_path):
    (tmp_path / "g.cfg").write_text("S -> S S | 'x'\n")
    return GrammarSource(str(tmp_path / "g.cfg"))

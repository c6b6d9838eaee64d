import pytest

from tests.suites.samples import gist
from wofp.suites.items import SuiteItem
from wofp.suites.reading import open_suite
from wofp.suites.writing import write_suite


@pytest.mark.parametrize("suffix", ["tsv", "csv", "txt", "yaml"])
def test_a_written_suite_reads_back(tmp_path, suffix):
    items = [
        SuiteItem('"Ja", sagt er: no', parses=2),
        SuiteItem("# a"),
        SuiteItem("no", "bad"),
        SuiteItem("3 : 0"),
    ]
    (tmp_path / "g.wog").touch()
    (tmp_path / "suites").mkdir()
    path = str(tmp_path / "suites" / f"orders.{suffix}")
    write_suite(path, items, str(tmp_path / "g.wog"))
    suite = open_suite(path)
    assert gist(suite) == [item[:4] for item in items] and suite.grammar.name == "../g.wog"

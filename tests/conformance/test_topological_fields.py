"""`german-topological` against Ortmann's treebanks of topological fields."""

from wofp.suites.reading import open_suite
from wofp.suites.running import Settings, run_suites
from wofp.suites.selection import Selection


def is_short_clause(item):
    """A fragment has no verb, and so no fields."""
    has_bracket = any(name in ("cf", "vc") for _, name in item.gold.fields)
    return has_bracket and Selection(max_words=12)(item)


def test_clauses_of_up_to_12_words(data):
    paths = sorted((data / "treebanks").glob("*.conllup"))
    suites = [open_suite(str(path), is_short_clause) for path in paths]
    with run_suites(suites, Settings(grammar="german-topological")) as run:
        coverage, fields = run.total.coverage, run.total.fields
    print(f"\nparsed: {coverage}; words in the right outermost field: {fields}")
    assert coverage.total > 150
    assert coverage.right >= 0.84 * coverage.total
    assert fields.right >= 0.965 * fields.total

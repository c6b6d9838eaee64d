import pytest


@pytest.mark.parametrize(
    ("cell", "count"),
    [("2.0", 2), ("2,085", 2085), ("1 380", 1380), ("1,20E+01", 12), ("NA", None)],
)
def test_counts_as_spreadsheets_format_them(opened, cell, count):
    assert next(opened(f"sentence\tparses\na\t{cell}").items()).parses == count

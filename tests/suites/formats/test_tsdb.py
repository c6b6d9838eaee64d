import gzip

import pytest

from tests.suites.samples import gist
from wofp.errors import FileError
from wofp.suites.reading import open_suite


def test_a_profile_is_read_by_its_relations_with_any_escapes(tmp_path):
    (tmp_path / "Relations").write_text(
        "item:\n  i-id :integer :key\n  i-wf :integer # judgment\n  i-input :string\n"
        "  i-comment :string\n\nphenomenon:\n  p-id :integer\n  p-name :string\n\n"
        "item-phenomenon:\n  i-id :integer\n  p-id :integer\n"
    )
    rows = b"1@1@a\\sb@x\\ty\\q\\\\s\n2@0@c@\n3@2@d@\n4@1@@\n"
    (tmp_path / "item.gz").write_bytes(gzip.compress(rows))
    (tmp_path / "phenomenon").write_text("7@order\n")
    (tmp_path / "item-phenomenon").write_text("2@7\n")
    for path in (tmp_path, tmp_path / "item.gz"):
        suite = open_suite(str(path))
        assert gist(suite) == [
            ("a@b", "good", None, ()),
            ("c", "bad", None, ("order",)),
            ("d", "marginal", None, ()),
        ]
        assert next(suite.items()).comment == "x y\\q\\s"
        assert [found.place.line for found in suite.warnings] == [4]


def test_a_folder_that_is_no_profile(tmp_path):
    with pytest.raises(FileError, match="no file `relations`"):
        open_suite(str(tmp_path))


@pytest.mark.parametrize("rows", [b"a\r@1\nb\rc@0\n", b"a@1\r\nb c@0\r\n", b"a@1\rb c@0\r"])
def test_a_carriage_return_ends_a_row_only_where_no_line_feed_does(tmp_path, rows):
    (tmp_path / "relations").write_text("item:\n  i-input :string\n  i-wf :integer\n")
    (tmp_path / "item").write_bytes(rows)
    assert [row[:2] for row in gist(open_suite(str(tmp_path)))] == [("a", "good"), ("b c", "bad")]

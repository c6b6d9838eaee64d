"""The configuration of `make docs`, on a manual of two pages."""

import shutil

import pytest

from tests.manual import ROOT

build = pytest.importorskip("mkdocs.commands.build").build
load_config = pytest.importorskip("mkdocs.config").load_config
Abort = pytest.importorskip("mkdocs.exceptions").Abort

INDEX = "# Manual\n\n## Guides\n\n| Page | Topic |\n|---|---|\n| [First steps](page.md) | All |\n"


@pytest.fixture
def built(tmp_path):
    """Builds the site with this text on its second page, and gives that page's HTML."""
    shutil.copy(ROOT / "mkdocs.yml", tmp_path)
    shutil.copytree(ROOT / "docs" / "site", tmp_path / "docs" / "site")
    (tmp_path / "docs" / "index.md").write_text(INDEX, "utf-8")
    (tmp_path / "outside.wog").write_text("word sleeps: V\n", "utf-8")

    def built(text):
        (tmp_path / "docs" / "page.md").write_text(f"# Page\n\n{text}\n", "utf-8")
        build(load_config(str(tmp_path / "mkdocs.yml")))
        return (tmp_path / "build" / "site" / "page.html").read_text("utf-8")

    return built


def test_a_page_that_reads_well_in_the_repository_does_so_on_the_site(built, tmp_path):
    html = built(
        "## 4. Wörter, `and` more\n\n[Here](#4-wörter-and-more), [there](../outside.wog)\n\n"
        "| Form | Meaning |\n|---|---|\n| `a \\| b` | Either |\n\n```tsv\nsentence\tparses\n```"
    )
    site = tmp_path / "build" / "site"
    assert "<code>a | b</code>" in html and "sentence\tparses" in html and "First steps" in html
    assert 'href="files/outside.wog.html"' in html
    assert "sleeps" in (site / "files" / "outside.wog.html").read_text("utf-8")
    assert "Either" in (site / "search" / "search_index.js").read_text("utf-8")
    assert 'src="http' not in html and "fonts.googleapis" not in html


@pytest.mark.parametrize("link", ["missing.md", "index.md#missing", "#missing", "../missing.wog"])
def test_a_broken_link_fails_the_build(built, link, caplog):
    with pytest.raises(Abort):
        built(f"[A link]({link})")
    assert "missing" in caplog.text


def test_a_page_that_the_index_lacks_fails_the_build(built, tmp_path, caplog):
    (tmp_path / "docs" / "forgotten.md").write_text("# Forgotten\n", "utf-8")
    with pytest.raises(Abort):
        built("Text")
    assert "forgotten.md" in caplog.text

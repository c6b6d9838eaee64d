"""MkDocs hooks that make a site of pages which are written to be read in the repository too."""

import posixpath
import re
from pathlib import Path

from mkdocs.structure.files import File, InclusionLevel
from pygments.lexers import get_lexer_for_filename
from pygments.util import ClassNotFound

_LINK = re.compile(r"(?<=\]\()[^)#:]+")
_LEXERS = {"wog-fragment": "wog", "tsv": "text"}


def on_config(config):
    """The navigation is the index: a section for each heading, a page for each row of its table."""
    index = Path(config.docs_dir, "index.md").read_text("utf-8")
    config.nav = [{"Home": "index.md"}]
    for title, text in re.findall(r"^## (.*)\n((?:(?!## ).*\n)*)", index, flags=re.MULTILINE):
        if rows := re.findall(r"^\| \[(.+?)\]\(([^)#]+)\) \|", text, flags=re.MULTILINE):
            config.nav.append({title: [{name: page} for name, page in rows]})


def on_files(files, config):
    """Gives a page to each file outside the manual that it links to, such as an example grammar."""
    root = Path(config.docs_dir).parent
    for page in list(files.documentation_pages()):
        for link in _LINK.findall(page.content_string):
            name = _outside(link, page)
            if name and (root / name).is_file() and _listing_of(name) not in files.src_uris:
                text = (root / name).read_text("utf-8")
                content = f"# {name}\n\n````{_language(name)}\n{text}````\n"
                unlisted = InclusionLevel.NOT_IN_NAV
                files.append(
                    File.generated(config, _listing_of(name), content=content, inclusion=unlisted)
                )


def on_page_markdown(markdown, page, files, **_):
    def relinked(link):
        name = _outside(link[0], page.file)
        if name and _listing_of(name) in files.src_uris:
            return posixpath.relpath(_listing_of(name), posixpath.dirname(page.file.src_uri))
        return link[0]

    def unescaped(row):
        # In a table's code, GitHub needs `\|` and Python-Markdown would show the backslash.
        return re.sub(r"`[^`]+`", lambda code: code[0].replace(r"\|", "|"), row[0])

    markdown = _LINK.sub(relinked, markdown)
    markdown = re.sub(r"^\|.*", unescaped, markdown, flags=re.MULTILINE)
    return re.sub(r"(?m)(?<=^```)[\w-]+", lambda name: _LEXERS.get(name[0], name[0]), markdown)


def _outside(link, page):
    """The path from the root of the repository, if the link leaves the manual."""
    path = posixpath.normpath(posixpath.join(posixpath.dirname(page.src_uri), link))
    return path.removeprefix("../") if path.startswith("../") else None


def _listing_of(name):
    return f"files/{name}.md"


def _language(name):
    try:
        return get_lexer_for_filename(name).aliases[0]
    except ClassNotFound:
        return "text"

"""The README and the pages under docs/, as their examples, links and anchors."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from markdown_it import MarkdownIt

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]

_EDGES = re.compile(r"[\d,]+ edges?\b|(?<=\"edges\": )\d+|(?<=edges: )\d+")
_TIMES = re.compile(r"\b\d[\d,.]* ?(?:ms|s)\b|(?<=\"seconds\": )[\d.e-]+|(?<=seconds: )[\d.e-]+")


class Fence(NamedTuple):
    """A block of code, with the line of its opening fence."""

    page: Path
    line: int
    language: str
    text: str

    def __str__(self):
        return f"{self.page.name}:{self.line}"


@cache
def _tokens(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text("utf-8"))


def fences(language=None, pages=PAGES):
    return [
        Fence(page, token.map[0] + 1, token.info.strip(), token.content)
        for page in pages
        for token in _tokens(page)
        if token.type == "fence" and language in (None, token.info.strip())
    ]


def links(page):
    """The targets of a page's links and images."""
    inline = (child for token in _tokens(page) for child in token.children or ())
    return [
        token.attrGet("href") or token.attrGet("src")
        for token in inline
        if token.type in ("link_open", "image")
    ]


def anchors(page):
    """The anchors that GitHub gives a page's headings."""
    tokens = _tokens(page)
    titles = (
        "".join(child.content for child in tokens[index + 1].children)
        for index, token in enumerate(tokens)
        if token.type == "heading_open"
    )
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def commands(fence):
    """Each command of a console block, with the output that is shown for it."""
    before, *parts = re.split(r"^\$ ((?:.*\\\n)*.*)\n", fence.text, flags=re.MULTILINE)
    assert not before, f"{fence}: a console block starts with `$ `"
    lines = (line.replace("\\\n", "") for line in parts[::2])
    return list(zip(lines, parts[1::2], strict=True))


def matches(shown, printed):
    """Whether output is as shown. `...` stands for any lines, or within a line for any text.

    Times and edge counts are not compared.

    >>> matches("a ... c\\n...\\nd (5 edges)", "a b c\\nd (1,200 edges)")
    True
    >>> matches("a ... c", "a\\nb c"), matches("1 analysis", "2 analyses"), matches("a", "a\\nb")
    (False, False, False)
    """
    pattern = "".join(
        r"(?:.*\n)*?" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in _lines(shown)
    )
    return bool(re.fullmatch(pattern, "".join(line + "\n" for line in _lines(printed))))


def _lines(output):
    steady = _TIMES.sub("0", _EDGES.sub("0 edges", output.replace("... edges", "0 edges")))
    return [line.rstrip() for line in steady.rstrip().splitlines()]

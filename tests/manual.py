"""The README and the pages under docs/, as their examples, links and anchors.

docs/contributing.md describes how an example is written.
"""

import re
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import NamedTuple

from markdown_it import MarkdownIt

import wofp
from wofp.editor.examples import TRIAL, examples_in
from wofp.suites.outcomes import passes

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]

_EDGES = re.compile(r"[\d,]+ edges?\b|(?<=\"edges\": )\d+|(?<=edges: )\d+")
_TIMES = re.compile(r"\b\d[\d,.]* ?(?:ms|s)\b|(?<=\"seconds\": )[\d.e-]+|(?<=seconds: )[\d.e-]+")
_LARGE = re.compile(r"^import (german|german-topological|latin|serbo-croatian)$", re.MULTILINE)
_INFO = re.compile(r'(?P<language>.*?)(?: title="(?P<file>[^"]+)")?')
_VERDICT = re.compile(r"(?:`(?P<grammar>[^`]+)` )?(?P<verdict>allows|forbids)", re.IGNORECASE)
_WITH = re.compile(r"With(?: `(?P<start>[^`]+)`)?")
_NOTE = re.compile(r" \((?:(?P<count>\d+) analys[ie]s|cost (?P<cost>\d+)|(?P<unknown>unknown))\)")


class Fence(NamedTuple):
    """A block of code, with the line of its opening fence, and the file that its title names."""

    page: Path
    line: int
    language: str
    text: str
    file: str | None

    def __str__(self):
        return f"{self.page.name}:{self.line}"


class Claim(NamedTuple):
    """What a table says of one sentence."""

    grammar: str | None
    """The name in the column's heading, if it has one."""
    added: str
    """The statements of its row's column `With`."""
    sentence: str
    status: str
    count: int | None
    cost: int | None


class Table(NamedTuple):
    """A table of sentences, with the text of the last grammar above it."""

    page: Path
    line: int
    grammar: str | None
    claims: list[Claim]

    def __str__(self):
        return f"{self.page.name}:{self.line}"


@cache
def _tokens(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text("utf-8"))


def fences(language=None, pages=PAGES):
    found = [_fence(page, t) for page in pages for t in _tokens(page) if t.type == "fence"]
    return [fence for fence in found if language in (None, fence.language)]


def _fence(page, token):
    info = _INFO.fullmatch(token.info.strip())
    return Fence(page, token.map[0] + 1, info["language"], token.content, info["file"])


def save_files(page, folder):
    """Saves each block that has a title under that name, as a reader of the page would.

    Blocks with one title are the parts of one file.
    """
    files = defaultdict(list)
    for fence in fences(pages=[page]):
        if fence.file:
            files[fence.file].append(fence.text)
    for name, parts in files.items():
        (folder / name).write_text("\n".join(parts), "utf-8")


def load(text, folder):
    """A grammar that may import the files of this folder."""
    (folder / "shown.wog").write_text(text, "utf-8")
    return wofp.load(folder / "shown.wog")


def is_large(fence):
    """Whether a grammar imports one that takes many seconds to compile."""
    return bool(_LARGE.search(fence.text))


def wrong_examples(fence, folder):
    """The lines `# example:` of a grammar that do not hold, each with its result."""
    save_files(fence.page, folder)
    parser = load(fence.text, folder)
    stated = [example.item for example in examples_in(fence.text, "") if example.is_stated]
    assert parser.grammar.rules or stated, f"{fence} is a fragment"
    results = [(item, TRIAL.run(parser, item)) for item in stated]
    return [
        f"{item.sentence}: {result.status}, {result.analyses} analyses"
        for item, result in results
        if not passes(item, result, strict=True)
    ]


def tables(pages=PAGES):
    """Each table that has a column `Allows` or `Forbids`."""
    found = []
    for page in pages:
        for line, (header, *rows) in cells(page):
            above = [fence for fence in fences("wog", [page]) if fence.line < line][-1:]
            claims = [claim for row in rows for claim in _claims(header, row)]
            if claims:
                found.append(Table(page, line, above[0].text if above else None, claims))
    return found


def cells(page):
    """The line of each table, and its rows as lists of inline tokens."""
    rows = None
    for token in _tokens(page):
        if token.type == "table_open":
            line, rows = token.map[0] + 1, []
        elif token.type == "tr_open":
            rows.append([])
        elif token.type == "inline" and rows:
            rows[-1].append(token)
        elif token.type == "table_close":
            yield line, rows
            rows = None


def _claims(header, row):
    added = ""
    for title, cell in zip(header, row, strict=True):
        if column := _WITH.fullmatch(title.content):
            code = "\n".join(part.content for part in cell.children if part.type == "code_inline")
            added = f"override {column['start']} {code}" if column["start"] else code
        elif column := _VERDICT.fullmatch(title.content):
            for sentence, after in italics(cell):
                note = found.groupdict() if (found := _NOTE.match(after)) else {}
                status = "parsed" if column["verdict"].lower() == "allows" else "rejected"
                status = "unknown-word" if note.get("unknown") else status
                count, cost = (
                    int(note[key]) if note.get(key) else None for key in ("count", "cost")
                )
                yield Claim(column["grammar"], added, sentence, status, count, cost)


def italics(cell):
    """Each stretch in italics, with the text that follows it."""
    parts = cell.children
    starts = [at for at, part in enumerate(parts) if part.type == "em_open"]
    ends = [at for at, part in enumerate(parts) if part.type == "em_close"]
    for start, end in zip(starts, ends, strict=True):
        after = "".join(part.content for part in parts[end + 1 : end + 2])
        yield "".join(part.content for part in parts[start:end]), after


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

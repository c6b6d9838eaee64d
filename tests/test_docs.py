"""The examples of the README and the docs work as shown, and their links lead somewhere."""

import doctest
import os
import shlex
import shutil
import subprocess
import sys
from functools import cache
from urllib.parse import unquote, urlsplit

import pytest
from click.testing import CliRunner

import wofp
from tests.manual import (
    PAGES,
    ROOT,
    anchors,
    cells,
    commands,
    fences,
    is_large,
    italics,
    links,
    load,
    matches,
    save_files,
    tables,
    wrong_examples,
)
from wofp.cli.main import cli
from wofp.grammar.operators import SIGNS
from wofp.language.wog.parsing import parse_file
from wofp.workbench.incremental import interpret

RUN = {"wog", "wog-fragment", "pycon", "console"}
NOT_RUN = {"sh", "text", "tsv", "yaml", "json", "python", "latex"}


def pages_with(language):
    pages = [page for page in PAGES if fences(language, [page])]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def checkout(page, tmp_path, monkeypatch):
    """A stand-in for the root of the repository, with the files that the page has a reader save.

    A page that names neither folder must work in an empty one.
    """
    for folder in ("examples", "grammars"):
        if any(folder in fence.text for fence in fences(pages=[page])):
            shutil.copytree(ROOT / folder, tmp_path / folder)
    save_files(page, tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.delenv("FORCE_COLOR", raising=False)


def output_of(line):
    """What a command line prints. Only one that needs a shell gets a process."""
    words = list(shlex.shlex(line, posix=True, punctuation_chars=True))
    program, *arguments = shlex.split(line, comments=True)
    if not {"|", "<", ">", "&&", ";"} & set(words):
        if program == "cd":
            os.chdir(*arguments)
            return ""
        if program == "wofp":
            return CliRunner().invoke(cli, arguments, catch_exceptions=False).output
    script = f'exec 2>&1; wofp() {{ {shlex.quote(sys.executable)} -m wofp "$@"; }}; {line}'
    return subprocess.run(["sh", "-c", script], capture_output=True, text=True, timeout=120).stdout


def test_no_example_escapes_by_a_misspelt_language():
    assert [str(fence) for fence in fences() if fence.language not in RUN | NOT_RUN] == []
    assert {fence.language for fence in fences()} >= RUN


@pytest.mark.parametrize("fence", [f for f in fences("wog") if not is_large(f)], ids=str)
def test_grammar_loads_and_its_examples_hold(fence, tmp_path):
    assert wrong_examples(fence, tmp_path) == []


@pytest.mark.parametrize("table", tables(), ids=str)
def test_table_allows_and_forbids_as_shown(table, tmp_path):
    @cache
    def parser(name, added):
        if name:
            return wofp.load(ROOT / name if "/" in name else name)
        (tmp_path / "above.wog").write_text(table.grammar, "utf-8")
        return load(f'import "above.wog"\n{added}\n', tmp_path)

    def found(claim):
        parse = parser(claim.grammar, claim.added).parse(claim.sentence)
        cost = next(parse.analyses()).cost if parse.count and claim.cost is not None else None
        count = None if claim.count is None else parse.count
        return claim._replace(status=parse.status, count=count, cost=cost)

    save_files(table.page, tmp_path)
    assert [result for claim in table.claims if (result := found(claim)) != claim] == []


def test_the_notation_of_tables(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "```wog\nstart S\n```\n\n"
        "| With `order v:` | Allows | `latin` forbids |\n|---|---|---|\n"
        "| `a < b` | *x **y** z* (2 analyses), *y* (cost 0) | *z*, *q* (unknown) |\n\n"
        "| Form | Meaning |\n|---|---|\n| `a` | *b* |\n"
    )
    [table] = tables([page])
    added = "override order v: a < b"
    assert table.grammar == "start S\n"
    assert table.claims == [
        (None, added, "x y z", "parsed", 2, None),
        (None, added, "y", "parsed", None, 0),
        ("latin", added, "z", "rejected", None, None),
        ("latin", added, "q", "unknown-word", None, None),
    ]


def standings():
    """From the tables of roles.md: an argument, the words so far, and its column's heading."""
    for _, (header, *rows) in cells(ROOT / "docs/reference/roles.md"):
        titles = [title.content for title in header]
        for row in rows if "Argument" in titles else ():
            named = dict(zip(titles, row, strict=True))
            [(argument, _)] = italics(named["Argument"])
            for title in ("Open after", "Settled after", "After"):
                for words, _ in italics(named[title]) if title in named else ():
                    yield argument, words, named["Standing"].content if title == "After" else title


def test_provisional_readings_stand_as_shown():
    parser = wofp.load(ROOT / "examples/listener.wog")

    def holds(argument, words, shown):
        *_, last = interpret(parser, words)
        found = {row.standing for row in last.rows if row.text == argument}
        is_settled = bool(found & {"settled", "transferred"})
        verdicts = {"Open after": last.viable and not is_settled, "Settled after": is_settled}
        return verdicts.get(shown, shown.strip("`") in found)

    claims = list(standings())
    assert claims and [claim for claim in claims if not holds(*claim)] == []


# tests/conformance loads the large grammars.
@pytest.mark.parametrize(
    "fence", [*fences("wog-fragment"), *filter(is_large, fences("wog"))], ids=str
)
def test_fragment_is_well_formed(fence):
    problems = []
    assert list(parse_file("\n" * fence.line + fence.text, fence.page.name, problems))
    assert [str(problem) for problem in problems] == []


@pages_with("pycon")
def test_python_sessions_run_as_shown(page, checkout):
    names, report = {}, []
    for fence in fences("pycon", [page]):
        test = doctest.DocTestParser().get_doctest(fence.text, names, "", str(page), fence.line)
        runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
        assert runner.run(test, out=report.append, clear_globs=False).attempted
        names = test.globs
    assert not report, "".join(report)


@pages_with("console")
def test_commands_print_what_is_shown(page, checkout):
    wrong = [
        f"{fence}: $ {line}\n{printed}"
        for fence in fences("console", [page])
        for line, shown in commands(fence)
        if not matches(shown, printed := output_of(line).replace(f"{ROOT}{os.sep}", ""))
    ]
    if wrong:
        pytest.fail("These print something else now:\n\n" + "\n".join(wrong), pytrace=False)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    def resolves(link):
        target = page.parent / unquote(link.path) if link.path else page
        return target.exists() and (not link.fragment or unquote(link.fragment) in anchors(target))

    relative = [link for link in map(urlsplit, links(page)) if not link.scheme]
    assert [link.geturl() for link in relative if not resolves(link)] == []


@pytest.mark.parametrize("sign", SIGNS)
def test_every_operator_is_in_the_manual(sign):
    assert any(f"| `a {sign} b` |" in page.read_text("utf-8") for page in PAGES)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_page_has_the_marks_of_a_merge(page):
    assert not [line for line in page.read_text("utf-8").splitlines() if line.startswith("<<<<")]

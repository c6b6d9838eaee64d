"""The examples of the README and the docs work as shown, and their links lead somewhere."""

import doctest
import os
import shlex
import shutil
import subprocess
import sys
from urllib.parse import unquote, urlsplit

import pytest
from click.testing import CliRunner

import wofp
from tests.manual import PAGES, ROOT, anchors, commands, fences, links, matches
from wofp.cli.main import cli
from wofp.grammar.operators import SIGNS
from wofp.language.wog.parsing import parse_file

RUN = {"wog", "wog-fragment", "pycon", "console"}
NOT_RUN = {"sh", "text", "tsv", "yaml", "json", "python", "latex"}


def pages_with(language):
    pages = [page for page in PAGES if fences(language, [page])]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A stand-in for the root of the repository, which examples may write to."""
    for folder in ("examples", "grammars"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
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


@pytest.mark.parametrize("fence", fences("wog"), ids=str)
def test_grammar_loads(fence):
    assert wofp.loads(fence.text).grammar.rules


@pytest.mark.parametrize("fence", fences("wog-fragment"), ids=str)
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

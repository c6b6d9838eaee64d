"""Each way to install the last commit runs every command outside the checkout.

Each source is installed with and without a C compiler. Pythons and dependency versions take turns,
so that each meets both engines. pip fetches what the builds need.
"""

import json
import shutil
import subprocess
import sys
import sysconfig
import tarfile
from pathlib import Path
from typing import NamedTuple
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

from tests.conformance.installing import ROOT, inherited, interpreter, lowest_versions, run
from wofp.cli.main import COMMANDS

SENTENCE = "Ein Buch haben die Eltern dem Sohn gegeben"


class Case(NamedTuple):
    source: str
    engine: str
    python: str
    dependencies: str


CASES = [
    Case("wheel", "pure Python", "3.11", "lowest"),
    Case("wheel", "compiled", "3.13", "newest"),
    Case("sdist", "pure Python", "3.12", "newest"),
    Case("sdist", "compiled", "3.11", "lowest"),
    Case("git", "pure Python", "3.13", "newest"),
    Case("git", "compiled", "3.12", "newest"),
]


class Call(NamedTuple):
    arguments: list[str]
    printed: str
    typed: str = ""


def _messages(*messages):
    bodies = (json.dumps({"jsonrpc": "2.0", **message}) for message in messages)
    return "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies)


EDITOR = _messages(
    {"id": 1, "method": "initialize", "params": {"capabilities": {}}},
    {"id": 2, "method": "shutdown"},
    {"method": "exit"},
)
CALLS = [
    Call(["parse", "--robust", "-f", "ud", SENTENCE], "nsubj"),
    Call(["check", "grammars/german-v2.wog"], "no problems"),
    Call(["init"], ""),
    Call(["testsuite", "suite.tsv"], " 0 failed"),
    Call(["testsuite", "examples/v2.tsv", "--jobs", "2"], " 0 failed"),
    Call(["treebank", "attachment/suite.txt"], "5 decided", "n\ny\nn\ny\ny\nn\ny\n"),
    Call(["train", "attachment/suite.txt", "-o", "my.weights"], "my.weights"),
    Call(["explain", "-g", "german-v2", SENTENCE], "Buch"),
    Call(["orders", "-g", "german-v2", SENTENCE], "Gegeben haben dem Sohn"),
    Call(["generate", "-g", "german-v2", "-n", "2", "-f", "json"], '"sentences"'),
    Call(["paraphrase", "-g", "english", "--to", "dutch", "Where is the station?"], "station"),
    Call(["show", "-g", "latin", "puella"], "puella"),
    Call(["shell", "-g", "german-v2"], "1 analysis", f"{SENTENCE}\n"),
    Call(["convert", "questionnaire/choices", "--output", "turkish.wog"], ""),
    Call(["check", "turkish.wog"], "no problems"),
    Call(["lsp"], "renameProvider", EDITOR),
]


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    if not (ROOT / ".git").exists():
        pytest.skip("not a git checkout")
    folder = tmp_path_factory.mktemp("clone")
    run("git", "clone", "--quiet", ROOT, folder)
    return folder


@pytest.fixture(scope="module")
def sdist(clone, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    run(sys.executable, "-m", "build", "--sdist", "--outdir", folder, clone, cwd=folder)
    (archive,) = folder.iterdir()
    return archive


def install(case, location, folder):
    """The `bin` folder of a new virtual environment with wofp and all its extras."""
    if case.engine == "compiled" and not shutil.which(sysconfig.get_config_var("CC").split()[0]):
        pytest.skip("no C compiler")
    run(interpreter(case.python), "-m", "venv", folder / "environment")
    pip = folder / "environment" / "bin" / "pip"
    # The optimiser takes most of a build's time. `make conformance` itself runs an optimised one.
    variables = {"MYPYC_OPT_LEVEL": "0"} if case.engine == "compiled" else {"CC": "false"}
    if case.dependencies == "lowest":
        (pins := folder / "lowest.txt").write_text(lowest_versions())
        variables |= {"PIP_CONSTRAINT": str(pins), "PIP_BUILD_CONSTRAINT": str(pins)}
    # pip's cache would hand back the wheel of an earlier case, made with another compiler.
    if case.source == "wheel":
        run(pip, "wheel", "--no-cache-dir", "--no-deps", "-w", folder, location, **variables)
        (wheel,) = folder.glob("*.whl")
        location = wheel.as_uri()
        variables["CC"] = "false"  # Installing a wheel needs none.
    run(pip, "install", "--no-cache-dir", "--no-compile", f"wofp[all] @ {location}", **variables)
    return pip.parent


def served_page(wofp, home):
    command = [wofp, "serve", "-g", "german-v2", "--port", "0", "--no-browser"]
    with subprocess.Popen(
        command, cwd=home, env=inherited(), stdout=subprocess.PIPE, encoding="utf-8"
    ) as server:
        try:
            words = (word for line in server.stdout for word in line.split())
            address = next(word for word in words if word.startswith("http://127.0.0.1:"))
            browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())
            with browser.open(address, timeout=60) as response:
                return response.read().decode()
        finally:
            server.terminate()


def tracked(clone, *paths):
    return set(run("git", "ls-files", *paths, cwd=clone).splitlines())


def test_every_command_is_called():
    assert {call.arguments[0] for call in CALLS} | {"serve"} == set(COMMANDS)


def test_the_sdist_has_all_sources_with_the_docs_and_tests(clone, sdist):
    with tarfile.open(sdist) as archive:
        names = {name.partition("/")[2] for name in archive.getnames()}
    assert {name for name in tracked(clone) - names if not name.startswith(".")} == set()


@pytest.mark.parametrize("case", CASES, ids=lambda case: "-".join(case).replace(" Python", ""))
def test_installation(case, clone, sdist, tmp_path_factory):
    # An older pip wants a host in an address that follows `@`.
    location = f"git+file://localhost{clone}" if case.source == "git" else sdist.as_uri()
    programs = install(case, location, tmp_path_factory.mktemp("installed"))
    home, cached = tmp_path_factory.mktemp("home"), tmp_path_factory.mktemp("cache")

    def installed(program, *arguments, typed=""):
        return run(
            programs / program, *arguments, cwd=home, typed=typed, WOFP_CACHE_DIR=str(cached)
        )

    assert f"({case.engine} engine, Python {case.python}." in installed("wofp", "--version")
    assert f"✓ {SENTENCE}" in installed("wofp", "parse", SENTENCE)
    assert not any(cached.iterdir()), "the default grammar was not precompiled"

    package = Path(installed("python", "-c", "import wofp; print(wofp.__path__[0])").strip())
    assert package.is_relative_to(programs.parent)
    wanted = {name.removeprefix("wofp/") for name in tracked(clone, "wofp", "grammars", "examples")}
    assert wanted >= {"py.typed", "language/wog.tmLanguage.json"}
    assert {name for name in wanted if not (package / name).is_file()} == set()
    assert any(package.rglob("*.so")) == (case.engine == "compiled")

    for example in ("attachment", "questionnaire"):
        shutil.copytree(package / "examples" / example, home / example)
    for call in CALLS:
        assert call.printed in installed("wofp", *call.arguments, typed=call.typed), call
    assert "<title>" in served_page(programs / "wofp", home)
    assert "Token.Keyword" in installed("pygmentize", "-f", "raw", "grammar.wog")

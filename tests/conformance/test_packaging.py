"""Each way to install the last commit works outside the checkout, with and without a C compiler.

pip fetches what the builds need.
"""

import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
VERSIONS = ["3.11", "3.12", "3.13"]
SOURCES = ["wheel", "sdist", "git"]
ENGINES = ["pure Python", "compiled"]
SENTENCE = "Ein Buch haben die Eltern dem Sohn gegeben"
CASES = [
    pytest.param(version, source, engine, id=f"{version}-{source}-{engine.split()[0]}")
    for version in VERSIONS
    for engine in ENGINES
    for source in SOURCES
]


def run(*command, cwd=None, **variables):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "WOFP_PURE"))}
    done = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=inherited | {"COLUMNS": "200"} | variables,
        capture_output=True,
        encoding="utf-8",
        timeout=3600,
    )
    assert done.returncode == 0, (done.stdout + done.stderr)[-4000:]
    return done.stdout


def interpreter(version):
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    found = [*pyenv.glob(f"versions/{version}.*/bin/python"), shutil.which(f"python{version}")]
    for path in filter(None, found):
        if subprocess.run([path, "-c", "import ensurepip"], capture_output=True).returncode == 0:
            return path
    return pytest.skip(f"no Python {version}")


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


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """For each version, the `bin` folder of one virtual environment."""

    @cache
    def made(version):
        folder = tmp_path_factory.mktemp("environment")
        run(interpreter(version), "-m", "venv", folder)
        return folder / "bin"

    return made


def install(pip, requirement, source, engine, folder):
    if engine == "compiled" and not shutil.which(sysconfig.get_config_var("CC").split()[0]):
        pytest.skip("no C compiler")
    compiler = {} if engine == "compiled" else {"CC": "false"}
    run(pip, "uninstall", "--yes", "wofp")
    # pip's cache would hand back the wheel of an earlier case, made with another compiler.
    if source == "wheel":
        run(pip, "wheel", "--no-cache-dir", "--no-deps", "-w", folder, requirement, **compiler)
        (requirement,) = folder.glob("*.whl")
        compiler = {"CC": "false"}  # Installing a wheel needs none.
    run(pip, "install", "--no-cache-dir", requirement, **compiler)


def tracked(clone, *paths):
    return set(run("git", "ls-files", *paths, cwd=clone).splitlines())


def test_the_sdist_has_all_sources_with_the_docs_and_tests(clone, sdist):
    with tarfile.open(sdist) as archive:
        names = {name.partition("/")[2] for name in archive.getnames()}
    assert {name for name in tracked(clone) - names if not name.startswith(".")} == set()


@pytest.mark.parametrize(("version", "source", "engine"), CASES)
def test_installation(version, source, engine, clone, sdist, environment, tmp_path_factory):
    programs = environment(version)
    requirement = f"git+{clone.as_uri()}" if source == "git" else sdist
    install(programs / "pip", requirement, source, engine, tmp_path_factory.mktemp("wheel"))
    home, cached = tmp_path_factory.mktemp("home"), tmp_path_factory.mktemp("cache")

    def installed(program, *arguments):
        return run(programs / program, *arguments, cwd=home, WOFP_CACHE_DIR=str(cached))

    assert f"({engine} engine, Python {version}." in installed("wofp", "--version")
    assert f"✓ {SENTENCE}" in installed("wofp", "parse", SENTENCE)
    assert not any(cached.iterdir()), "the default grammar was not precompiled"
    assert "no problems" in installed("wofp", "check", "grammars/german-v2.wog")
    assert " 0 failed" in installed("wofp", "testsuite", "examples/v2.tsv")
    installed("wofp", "init")
    assert " 0 failed" in installed("wofp", "testsuite", "suite.tsv")
    assert "Token.Keyword" in installed("pygmentize", "-f", "raw", "grammar.wog")

    package = Path(installed("python", "-c", "import wofp; print(wofp.__path__[0])").strip())
    assert package.is_relative_to(programs.parent)
    wanted = {name.removeprefix("wofp/") for name in tracked(clone, "wofp", "grammars", "examples")}
    assert wanted >= {"py.typed", "language/wog.tmLanguage.json"}
    assert {name for name in wanted if not (package / name).is_file()} == set()
    assert any(package.rglob("*.so")) == (engine == "compiled")

"""Fresh virtual environments, for the tests of packaging."""

import os
import shutil
import subprocess
import tomllib
from itertools import chain
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parents[2]


def inherited():
    """The environment variables, less those that would let a command find the checkout."""
    return {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "WOFP_PURE"))}


def run(*command, cwd=None, typed="", **variables):
    done = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=inherited() | {"COLUMNS": "200"} | variables,
        input=typed,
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


def lowest_versions():
    """Each lower bound of pyproject.toml, as the text of a constraints file for pip.

    Where the build and wofp itself need the same library, both have the same bound.
    """
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    requirements = chain(
        project["build-system"]["requires"],
        project["project"]["dependencies"],
        *project["project"]["optional-dependencies"].values(),
    )
    pins = {
        f"{requirement.name}=={bound.version}"
        for requirement in map(Requirement, requirements)
        for bound in requirement.specifier
        if bound.operator == ">="
    }
    return "\n".join(sorted(pins))


if __name__ == "__main__":
    print(lowest_versions())

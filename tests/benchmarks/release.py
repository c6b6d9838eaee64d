"""`german` on whole treebanks, beside release 1.0: processor time, limits and memory.

The release is built from git once, into `build/`. `WOFP_RELEASE` names a virtual environment that
has it already.
"""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import venv
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks.measuring import ROOT, data_folder, show

COMMIT = "33a65bb"
TREEBANKS = ("de_gsd-ud-dev.conllu", "de_pud-part.conllu")


class Run(NamedTuple):
    output: str
    seconds: float
    megabytes: float


def release_python():
    """The interpreter that has release 1.0, or None, having said why there is none."""
    if "WOFP_RELEASE" in os.environ:
        return str(Path(os.environ["WOFP_RELEASE"], "bin", "python"))
    folder = ROOT / "build" / f"release-{COMMIT}"
    python = str(folder / "venv" / "bin" / "python")
    if not (folder / "ready").exists():
        archive = subprocess.run(["git", "-C", ROOT, "archive", COMMIT], capture_output=True)
        if archive.returncode:
            print(f"skipped: git has no commit {COMMIT}; set WOFP_RELEASE to an install of it")
            return None
        print(f"building {COMMIT} in {folder}", flush=True)
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder / "source", filter="data")
        venv.create(folder / "venv", with_pip=True)
        subprocess.run([python, "-I", "-m", "pip", "install", "-q", folder / "source"], check=True)
        (folder / "ready").touch()
    return python


def run(python, *arguments):
    """Runs an interpreter on its own install of wofp, and measures the whole process."""
    cache = Path(
        tempfile.gettempdir(), f"wofp-bench-{'now' if python == sys.executable else COMMIT}"
    )
    environment = {**os.environ, "WOFP_CACHE_DIR": str(cache)}
    if python != sys.executable:
        environment.pop("PYTHONPATH", None)
    command = [python, "-P", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment, text=True) as process:
        output = process.stdout.read()
        _, _, usage = os.wait4(process.pid, 0)
    return Run(output, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def compare(suites):
    release = release_python()
    if release is None:
        return
    rows, seconds = [], []
    for name, python in (("now", sys.executable), (COMMIT, release)):
        run(python, "-m", "wofp", "parse", "Er schläft.")  # This fills the cache.
        done = run(python, "-m", "wofp", "testsuite", *suites, "--timeout", 5, "-f", "json")
        items = json.loads(done.output)["items"]
        statuses = [item["status"] for item in items]
        seconds.append(done.seconds)
        rows.append(
            (
                name,
                len(items),
                f"{done.seconds:.0f} s",
                sum(item["edges"] for item in items),
                statuses.count("parsed"),
                f"{statuses.count('limit') / len(items):.1%}",
                f"{done.megabytes:.0f} MB",
            )
        )
    show(("Version", "Sentences", "CPU", "Edges", "Parsed", "Limits", "Peak memory"), rows)
    print(f"{seconds[1] / seconds[0]:.1f}x less CPU. The aims: 5x, 1% limits and 500 MB.")


def main():
    data = data_folder()
    if data is not None:
        compare([data / "treebanks" / name for name in TREEBANKS])

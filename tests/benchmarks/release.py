"""`german` on whole treebanks, plain and robust, beside release 1.0: time, limits and memory.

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
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks.measuring import ROOT, data_folder, show
from wofp.suites.reading import open_suite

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


def counted(python, path):
    """A run that counts the analyses of each sentence in a file, and its results."""
    run(python, "-m", "wofp", "parse", "Er schläft.")  # This fills the cache.
    done = run(python, "-m", "wofp", "testsuite", path, "--timeout", 5, "-f", "json")
    return done, json.loads(done.output)["items"]


def robust(path):
    """One that also builds the best tree of each, or else its fallback."""
    options = ("--robust", "--input", path, "--timeout", 5, "-f", "json", "-n", 1)
    done = run(sys.executable, "-m", "wofp", "parse", *options)
    return done, [json.loads(line) for line in done.output.splitlines()]


def row(name, done, results, before):
    statuses = [result["status"] for result in results]
    charts = results + [result["fallback"] for result in results if result.get("fallback")]
    return (
        name,
        len(results),
        f"{done.seconds:.0f} s",
        f"{before.seconds / done.seconds:.1f}x",
        sum(chart["edges"] for chart in charts),
        statuses.count("parsed"),
        f"{statuses.count('limit') / len(results):.1%}",
        f"{done.megabytes:.0f} MB",
    )


def compare(release, path):
    # The release takes longer than the other two together, so it runs beside them.
    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(counted, release, path)
        runs = {"now": counted(sys.executable, path), "now, --robust": robust(path)}
        before, _ = runs[COMMIT] = waiting.result()
    header = ("Version", "Sentences", "CPU", "Less by", "Edges", "Parsed", "Limits", "Peak memory")
    show(header, [row(name, done, results, before) for name, (done, results) in runs.items()])


def main(step=1):
    """With `step`, only every so many sentences are parsed."""
    data = data_folder()
    release = data and release_python()
    if release:
        files = (str(data / "treebanks" / name) for name in TREEBANKS)
        sentences = [item.sentence for file in files for item in open_suite(file).items()]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "sentences.txt")
            path.write_text("\n".join(sentences[::step]), encoding="utf-8")
            compare(release, path)

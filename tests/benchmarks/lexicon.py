"""What words cost: a word table beside none, and loading at ten times the size beside once."""

import itertools
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from time import sleep

from tests.benchmarks.measuring import data_folder, show
from tests.benchmarks.startup import WOFP

SENTENCE = "Der Nachbar hat gestern seinem alten Hund einen Knochen geschenkt."
RUNS = 20

PARADIGM = """
start S
feature ending
feature subj
frame acts: subj:NP[] as agent
rule S -> head:V subj!
word it: NP
rewrite stem: "*en" -> "*"
paradigm verb(infinitive):
""" + ";\n".join(f'    stem(infinitive) + "{"x" * n}": V[ending=e{n}]' for n in range(30))


LAUNCHER = """
import os, sys, time
began = time.perf_counter()
_, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)
print(time.perf_counter() - began, usage.ru_maxrss / 1024)
sys.exit(status != 0)
"""
"""A process inherits the peak memory of its parent, so a small one has to start it."""

LOAD = "import sys, wofp; wofp.load(sys.argv[1], sys.argv[2:])"


def run(command):
    """The seconds and the peak memory in MB of a whole process."""
    launch = [sys.executable, "-S", "-c", LAUNCHER, *command]
    output = subprocess.run(launch, check=True, capture_output=True).stdout
    return tuple(map(float, output.splitlines()[-1].split()))


def with_table(table):
    commands = [[WOFP, "parse", SENTENCE], [WOFP, "parse", SENTENCE, "--lexicon", str(table)]]
    cold = [run(command) for command in commands]
    warm = zip(*([run(command) for command in commands] for _ in range(RUNS)), strict=True)
    bare, full = ([statistics.median(c) for c in zip(*runs, strict=True)] for runs in warm)
    rows = [
        ("First run", f"{cold[0][0]:.1f} s", f"{cold[1][0]:.1f} s", ""),
        (
            "Warm time",
            f"{1000 * bare[0]:.0f} ms",
            f"{1000 * full[0]:.0f} ms",
            f"{full[0] / bare[0]:.2f}x",
        ),
        ("Warm memory", f"{bare[1]:.1f} MB", f"{full[1]:.1f} MB", f"{full[1] / bare[1]:.2f}x"),
    ]
    show((f"wofp parse, median of {RUNS}", "Without a table", "With it", "Ratio"), rows)


def names(size):
    return map("".join, itertools.islice(itertools.product("bdfgklmnprst", repeat=6), size))


def lemmas(size):
    return PARADIGM + "".join(f"\nlemma {name}en: verb takes acts" for name in names(size))


def productions(size):
    return "".join(
        f"C{n // 5} -> C{n // 2} '{w}' C{n // 3} | '{w}'\n" for n, w in enumerate(names(size // 2))
    )


def table_rows(size):
    return "".join(f"{name}{n}\t{name}\tNP\n" for name in names(size // 5) for n in range(5))


def growth(folder):
    (folder / "base.wog").write_text(PARADIGM)
    rows = []
    for what, suffix, write, usual in (
        ("lemmas of 30 forms", "wog", lemmas, 4_500),
        ("productions", "cfg", productions, 5_500),
        ("table rows", "tsv", table_rows, 100_000),
    ):
        results = []
        for size in (usual, 10 * usual):
            path = folder / f"{size}.{suffix}"
            path.write_text(write(size))
            sleep(0.1)  # A file that has only just been written is not cached.
            files = [folder / "base.wog", path] if suffix == "tsv" else [path]
            results.append(run([sys.executable, "-c", LOAD, *files]))
        (time, memory), (time10, memory10) = results
        cells = (f"{time:.2f} s", f"{time10:.2f} s", f"{time10 / time:.1f}x")
        rows.append((f"{usual:,} {what}", *cells, f"{memory:.0f} MB", f"{memory10:.0f} MB"))
    show(("Cold load, whole process", "Time", "At 10x", "Ratio", "Memory", "At 10x"), rows)


def main():
    with tempfile.TemporaryDirectory() as folder:
        outer = os.environ.copy()
        os.environ["WOFP_CACHE_DIR"] = str(Path(folder, "cache"))
        try:
            if data := data_folder():
                with_table(data / "lexicon" / "german-fullform.tsv.gz")
            growth(Path(folder))
        finally:
            os.environ.clear()
            os.environ.update(outer)

"""A whole `wofp testsuite` on all cores beside one, and its memory on ten times the items."""

import os
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle, islice
from pathlib import Path
from time import perf_counter

from tests.benchmarks.measuring import ROOT, show
from wofp.suites.batch import cores
from wofp.suites.reading import open_suite
from wofp.suites.writing import write_suite

WOFP = str(Path(sys.executable).with_name("wofp"))
ITEMS = 800
REPEATS = 3


def measure(suite, jobs):
    """The seconds, and the peak memory in MB of the largest process."""
    began = perf_counter()
    command = [WOFP, "testsuite", suite, "--jobs", str(jobs), "--format", "json"]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode in (0, 1)
    return perf_counter() - began, usage.ru_maxrss / 1024


def side_by_side(share):
    """The seconds for one unrelated process a core, which is the most that the machine allows."""
    began = perf_counter()
    with ThreadPoolExecutor(cores()) as threads:
        list(threads.map(measure, [share] * cores(), [1] * cores()))
    return perf_counter() - began


def repeated(folder, example, size):
    """A bundled suite, over and over. No result is cached, so each item is parsed anew."""
    suite = open_suite(str(ROOT / "examples" / example))
    path = os.path.join(folder, f"{size}-{example}")
    write_suite(path, islice(cycle(suite.items()), size), suite.grammar.name)
    return path


def main():
    with tempfile.TemporaryDirectory() as folder:
        measure(repeated(folder, "german.tsv", 1), 1)
        suite = repeated(folder, "german.tsv", ITEMS)
        share = repeated(folder, "german.tsv", ITEMS // cores())
        runs = [
            {jobs: measure(suite, jobs)[0] for jobs in (1, cores())}
            | {f"{cores()} unrelated processes": side_by_side(share)}
            for _ in range(REPEATS)
        ]
        medians = {jobs: statistics.median(run[jobs] for run in runs) for jobs in runs[0]}
        rows = [(str(jobs), f"{t:.2f} s", f"{medians[1] / t:.2f}x") for jobs, t in medians.items()]
        show(("Jobs", f"{ITEMS:,} items of german.tsv, median of {REPEATS}", "Speed"), rows)

        measure(repeated(folder, "v2.tsv", 1), 1)
        sizes = (ITEMS, 10 * ITEMS)
        peaks = [measure(repeated(folder, "v2.tsv", size), cores())[1] for size in sizes]
        rows = [
            (size, f"{peak:.0f} MB", f"{peak / peaks[0]:.2f}x")
            for size, peak in zip(sizes, peaks, strict=True)
        ]
        show(("Items of v2.tsv", "Peak memory", "Ratio"), rows)

"""A whole `wofp explain` with `german` and a warm cache, beside release 1.0."""

import json
import statistics
import sys

from tests.benchmarks.measuring import show
from tests.benchmarks.release import COMMIT, release_python, run
from tests.learners import errors


def main():
    release = release_python()
    if release is None:
        return
    pythons = {"now": sys.executable, COMMIT: release}
    seconds = {name: [] for name in pythons}
    for python in pythons.values():
        run(python, "-m", "wofp", "parse", "Er schläft.")  # This fills the cache.
    for error in errors("fresh"):
        runs = {
            name: run(python, "-m", "wofp", "explain", "-f", "json", error.sentence)
            for name, python in pythons.items()
        }
        # For a sentence that parses there is no search to compare.
        if all(json.loads(done.output)["status"] == "rejected" for done in runs.values()):
            for name, done in runs.items():
                seconds[name].append(done.seconds)
    rows = [
        (name, *(f"{figure(times):.2f} s" for figure in (statistics.mean, statistics.median, max)))
        for name, times in seconds.items()
    ]
    show(("Version", "Mean CPU", "Median", "Most"), rows)
    ratio = sum(seconds[COMMIT]) / sum(seconds["now"])
    print(f"{ratio:.1f}x less CPU on {len(seconds['now'])} rejected sentences of learners")

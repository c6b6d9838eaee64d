"""`explain` with `german` on errors of learners, beside release 1.0."""

import json
import sys

from tests.benchmarks.measuring import show
from tests.benchmarks.release import COMMIT, release_python, run
from tests.learners import errors

EVERY = 16
"""One in so many sentences of the sets for tuning is taken."""


def measured(python, sentence):
    """The status, and the CPU time of `explain` and of a `parse` that gives no reason."""
    done = run(python, "-m", "wofp", "explain", "-f", "json", sentence)
    parsed = run(python, "-m", "wofp", "parse", "-f", "json", sentence)
    return json.loads(done.output)["status"], done.seconds, parsed.seconds


def main():
    release = release_python()
    if release is None:
        return
    pythons = {"now": sys.executable, COMMIT: release}
    for python in pythons.values():
        run(python, "-m", "wofp", "parse", "Er schläft.")  # This fills the cache.
    times = {name: [] for name in pythons}
    for error in [*errors("development"), *errors("wide")][::EVERY]:
        runs = {name: measured(python, error.sentence) for name, python in pythons.items()}
        # For a sentence that parses there is no search to compare.
        if all(status == "rejected" for status, _, _ in runs.values()):
            for name, (_, explain, parse) in runs.items():
                times[name].append((explain, parse))
    rows, wholes, searches = [], [], []
    for name, pairs in times.items():
        explain, parse = (sum(column) / len(pairs) for column in zip(*pairs, strict=True))
        wholes.append(explain)
        searches.append(explain - parse)
        figures = (explain, max(pairs)[0], parse, explain - parse)
        rows.append((name, *(f"{seconds:.2f} s" for seconds in figures)))
    show(("Version", "Mean CPU of explain", "Most", "Of parse", "Difference"), rows)
    print(
        f"On {len(times['now'])} rejected sentences, {wholes[1] / wholes[0]:.1f}x less CPU for the "
        f"command, and {searches[1] / searches[0]:.1f}x less for what it adds to a parse."
    )

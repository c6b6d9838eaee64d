"""A whole `wofp parse`, the first and a later one, beside importing the libraries that it needs."""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.measuring import show

WOFP = str(Path(sys.executable).with_name("wofp"))
SENTENCE = "Ein Buch haben die Eltern dem Sohn gegeben"
AMBIGUOUS = "Er sieht den Mann mit dem Hund"
PEER, WARM, FIRST = "import click, rich.console", "wofp parse", "wofp parse, empty cache"
COMMANDS = {
    PEER: [sys.executable, "-c", PEER],
    WARM: [WOFP, "parse", SENTENCE],
    "wofp parse, ranked by weights": [WOFP, "parse", AMBIGUOUS],
    "wofp parse -g german-v2": [WOFP, "parse", "-g", "german-v2", SENTENCE],
    FIRST: [WOFP, "parse", SENTENCE],
}
RUNS = 20


def cpu_time(command, environment):
    """The user and system time of a command, in seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, capture_output=True, env=environment)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main():
    times = {name: [] for name in COMMANDS}
    with tempfile.TemporaryDirectory() as folder:
        for run in range(1 + RUNS):
            for name, command in COMMANDS.items():
                cache = os.path.join(folder, str(run) if name == FIRST else "warm")
                times[name].append(cpu_time(command, os.environ | {"WOFP_CACHE_DIR": cache}))
    medians = {name: statistics.median(seconds[1:]) for name, seconds in times.items()}
    rows = [
        (name, f"{1000 * t:.0f} ms", f"{t / medians[PEER]:.2f}x", f"{t / medians[WARM]:.2f}x")
        for name, t in medians.items()
    ]
    show(("Command", f"CPU time, median of {RUNS}", "To the imports", "To a warm parse"), rows)

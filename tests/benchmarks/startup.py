"""A whole `wofp parse` with a warm cache, beside importing the two libraries that it needs."""

import statistics
import subprocess
import sys
from pathlib import Path
from time import perf_counter

from tests.benchmarks.measuring import show

WOFP = str(Path(sys.executable).with_name("wofp"))
SENTENCE = "Ein Buch haben die Eltern dem Sohn gegeben"
COMMANDS = {
    "import click, rich.console": [sys.executable, "-c", "import click, rich.console"],
    "wofp parse": [WOFP, "parse", SENTENCE],
    "wofp parse -g german-v2": [WOFP, "parse", "-g", "german-v2", SENTENCE],
}


def main():
    times = {name: [] for name in COMMANDS}
    for _ in range(21):
        for name, command in COMMANDS.items():
            began = perf_counter()
            subprocess.run(command, check=True, capture_output=True)
            times[name].append(perf_counter() - began)
    medians = {name: statistics.median(seconds[1:]) for name, seconds in times.items()}
    peer = next(iter(medians.values()))
    rows = [(name, f"{1000 * t:.0f} ms", f"{t / peer:.2f}x") for name, t in medians.items()]
    show(("Command", "Median of 20", "Ratio"), rows)

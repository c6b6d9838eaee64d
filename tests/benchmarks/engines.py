"""The compiled engine beside the same source as plain Python, and what grammar size costs."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

import wofp.engine
from tests.benchmarks.measuring import ROOT, data_folder, isolated, show
from tests.benchmarks.peers import listed, run_wofp

SYMBOL = re.compile(r"""("[^"]*"|'[^']*'|->|\|)|(\S+)""")


def whole_command(arguments, environment):
    command = [sys.executable, "-m", "wofp", *arguments]
    times = []
    for _ in range(2):  # The first run fills the cache.
        began = perf_counter()
        subprocess.run(command, env=os.environ | environment, capture_output=True)
        times.append(perf_counter() - began)
    return min(times)


def copies(text, number):
    """A CFG with so many copies of every category, all over the same words."""
    rules = [line for line in text.splitlines() if "->" in line and not line.startswith("#")]
    start = re.search(r"%\s*start\s+(\S+)", text)[1]
    lines = ["%start TOP"]
    for copy in range(number):
        lines.append(f"TOP -> {start}_{copy}")
        lines += [SYMBOL.sub(lambda m, c=copy: m[1] or f"{m[2]}_{c}", rule) for rule in rules]
    return "\n".join(lines)


def main():
    data = data_folder()
    if data is None:
        return
    nltk = data / "nltk"
    suites = {
        "ATIS": [nltk / "atis_sentences.txt", "-g", nltk / "atis.cfg"],
        "Alvey": [nltk / "alvey_sentences.txt", "-g", nltk / "alvey.fcfg"],
        "german": [ROOT / "examples/german.tsv"],
    }
    rows = []
    for name, arguments in suites.items() if wofp.engine.compiled() else ():
        compiled = whole_command(["testsuite", *arguments], {})
        plain = whole_command(["testsuite", *arguments], {"PYTHONPATH": str(ROOT)})
        rows.append((name, f"{compiled:.2f} s", f"{plain:.2f} s", f"{plain / compiled:.1f}x"))
    show(("A whole wofp testsuite", "Compiled", "Plain Python", "Ratio"), rows)
    items = listed(nltk / "atis_sentences.txt")
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for number in (1, 5):
            path = Path(folder) / f"atis{number}.cfg"
            path.write_text(copies((nltk / "atis.cfg").read_text("latin-1"), number))
            (seconds, edges, counts), memory = isolated(run_wofp, str(path), [s for s, _ in items])
            assert counts == [number * count for _, count in items]
            rows.append((f"{number} x ATIS", f"{seconds:.3f} s", edges, f"{memory:.0f} MB"))
    show(("Grammar", "98 sentences", "Edges", "Peak memory"), rows)

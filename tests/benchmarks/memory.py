"""The most memory that the default limits let `wofp parse` take, and how soon Ctrl-C stops it."""

import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.measuring import show
from tests.benchmarks.release import run
from tests.engine.test_growth import PHRASES

PARSE = """
import sys, wofp
parser = wofp.load(sys.argv[1])
print("loaded", flush=True)
parser.parse(sys.argv[2], timeout=0)
"""
CLUSTER = f"Sie hat die Kinder {' '.join(PHRASES * 3)} spielen lassen wollen."
GRAMMARS = {
    "subsets.wog": "start S\nrule S -> head:V VP X*\nrule VP -> head:V X*\nword v: V\nword x: X\n",
    "spans.wog": "start S\nphrase S -> S S\nword x: S\n",
}
WORK = [
    ("german, 24 PPs under three verbs", "german", CLUSTER),
    ("The same, german-topological", "german-topological", CLUSTER),
    ("Each subset of 40 words", "subsets.wog", "v v" + " x" * 40),
    ("Each pair of spans", "spans.wog", "x " * 600),
]


def measure(grammar, sentence):
    """The whole command, with its report on the rules that made the most edges."""
    command = ("-m", "wofp", "parse", "-g", grammar, "--timeout", 0)
    run(sys.executable, *command, sentence.split()[0])  # This fills the cache.
    done = run(sys.executable, *command, sentence)
    text = " ".join(done.output.split())
    reason = re.search(r"more than [\d,]+ (edges|derivations|MB)", text)
    return reason[0] if reason else "no limit", f"{done.seconds:.0f} s", f"{done.megabytes:.0f} MB"


def seconds_to_stop(grammar, sentence):
    """From Ctrl-C, a second into a parse, to the end of the process."""
    command = [sys.executable, "-P", "-c", PARSE, grammar, sentence]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        process.stdout.readline()
        time.sleep(1)
        began = time.perf_counter()
        process.send_signal(signal.SIGINT)
        process.wait()
    return f"{time.perf_counter() - began:.2f} s"


def main():
    # A run in the background ignores Ctrl-C, and would hand that down to the parses.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name, text in GRAMMARS.items():
            Path(folder, name).write_text(text)
        for name, grammar, sentence in WORK:
            path = str(Path(folder, grammar)) if grammar in GRAMMARS else grammar
            rows.append((name, *measure(path, sentence), seconds_to_stop(path, sentence)))
    show(("Work", "Stopped by", "CPU", "Peak memory", "Ctrl-C"), rows)
    print("The time limit is lifted, so no figure depends on the machine's speed.")

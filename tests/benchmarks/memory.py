"""The most memory that the default limits let a parse take, and how soon Ctrl-C stops one."""

import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.measuring import show
from tests.benchmarks.release import COMMIT, release_python, run
from tests.engine.test_growth import PHRASES

PARSE = """
import sys, wofp
parser = wofp.load(sys.argv[1])
print("loaded", flush=True)
parse = parser.parse(sys.argv[2], timeout=0)
print(parse.edges, parse.limit.reason if parse.limit else parse.status)
"""
CLUSTER = f"Sie hat die Kinder {' '.join(PHRASES * 3)} spielen lassen wollen."
GRAMMARS = {
    "subsets.wog": "start S\nrule S -> head:V VP X*\nrule VP -> head:V X*\nword v: V\nword x: X\n",
    "pairs.wog": "start S\nrule S -> head:S S\nword x: S\n",
    "spans.wog": "start S\nphrase S -> S S\nword x: S\n",
}
WORK = [
    ("german, 24 PPs under three verbs", "german", CLUSTER),
    ("Each subset of 40 words", "subsets.wog", "v v" + " x" * 40),
    ("Each pair of subsets", "pairs.wog", "x " * 40),
    ("Each pair of spans", "spans.wog", "x " * 600),
]


def measure(python, grammar, sentence):
    done = run(python, "-c", PARSE, grammar, sentence)
    edges, reason = done.output.splitlines()[-1].split(" ", 1)
    return int(edges), reason, f"{done.megabytes:.0f} MB"


def seconds_to_stop(grammar, sentence):
    """From Ctrl-C, two seconds into a parse, to the end of the process."""
    command = [sys.executable, "-P", "-c", PARSE, grammar, sentence]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        process.stdout.readline()
        time.sleep(2)
        began = time.perf_counter()
        process.send_signal(signal.SIGINT)
        process.wait()
    return f"{time.perf_counter() - began:.2f} s"


def main():
    release, rows = release_python(), []
    with tempfile.TemporaryDirectory() as folder:
        for name, text in GRAMMARS.items():
            Path(folder, name).write_text(text)
        for name, grammar, sentence in WORK:
            path = str(Path(folder, grammar)) if grammar in GRAMMARS else grammar
            before = measure(release, path, sentence)[-1] if release else ""
            now = measure(sys.executable, path, sentence)
            rows.append((name, *now, before, seconds_to_stop(path, sentence)))
    show(("Work", "Edges", "Stopped by", "Peak memory", COMMIT, "Ctrl-C"), rows)
    print("The time limit is lifted, so that the figures do not depend on the machine's speed.")

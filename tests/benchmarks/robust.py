"""The memory that `--robust` takes with `german`, on sentences of up to 100 words."""

import json
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.measuring import data_folder, show
from tests.benchmarks.release import TREEBANKS, run
from wofp.suites.reading import open_suite

WORDS = 100
HARD = {
    "Adjuncts": "Sie hat die Kinder " + "in dem Garten " * 31 + "spielen lassen wollen.",
    "Fewer adjuncts": "Sie hat die Kinder " + "in dem Garten " * 11 + "spielen lassen wollen.",
    "Clauses": "Er sagt" + ", dass sie in der Stadt glaubt" * 16 + ".",
    "Verbs": "haben sein werden lassen wollen " * 20,
    "Unknown words": "Der " + "blorpen Wugs glarben " * 33,
}


def run_on(data):
    """Real sentences, joined by commas."""
    items = list(open_suite(str(data / "treebanks" / TREEBANKS[-1])).items())
    text = ", ".join(item.sentence.strip().rstrip(".") for item in items[-2:-40:-3])
    return " ".join(text.split()[:WORDS])


def main():
    data = data_folder()
    sentences = HARD | ({"Real sentences, run on": run_on(data)} if data else {})
    command = (sys.executable, "-m", "wofp", "parse", "--robust", "--timeout", 0, "-f", "json")
    run(*command, "Er schläft den.")  # This fills the cache.
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sentence.txt")
        for name, sentence in sentences.items():
            path.write_text(sentence, encoding="utf-8")
            done = run(*command, "-n", 1, "--input", path)
            result = json.loads(done.output)
            size = len(sentence.split()), result["status"], result["edges"]
            rows.append((name, *size, f"{done.seconds:.1f} s", f"{done.megabytes:.0f} MB"))
    show(("Sentence", "Words", "Status", "Edges", "CPU", "Memory"), rows)

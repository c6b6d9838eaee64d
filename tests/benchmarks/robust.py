"""`--robust` with `german`: whole treebanks beside plain parsing in release 1.0, and memory."""

import json
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.measuring import data_folder, show
from tests.benchmarks.release import COMMIT, TREEBANKS, release_python, run
from wofp.cli.sentences import read_input

WORDS = 100
HARD = {
    "Adjuncts": "Sie hat die Kinder " + "in dem Garten " * 31 + "spielen lassen wollen.",
    "Clauses": "Er sagt" + ", dass sie in der Stadt glaubt" * 16 + ".",
    "Verbs": "haben sein werden lassen wollen " * 20,
    "Unknown words": "Der " + "blorpen Wugs glarben " * 33,
}


def parsed(python, path, *options):
    run(python, "-m", "wofp", "parse", *options, "Er schläft den.")  # This fills the cache.
    command = ("parse", "--input", path, "--timeout", 5, "-f", "json", "-n", 1, *options)
    done = run(python, "-m", "wofp", *command)
    return done, [json.loads(line) for line in done.output.splitlines()]


def corpus(sentences, path):
    release = release_python()
    if release is None:
        return
    path.write_text("\n".join(sentences), encoding="utf-8")
    rows, seconds = [], []
    for name, python, options in (
        ("--robust", sys.executable, ["--robust"]),
        (COMMIT, release, []),
    ):
        done, results = parsed(python, path, *options)
        fallbacks = [result["fallback"] for result in results if "fallback" in result]
        statuses = [result["status"] for result in results]
        seconds.append(done.seconds)
        edges = sum(each["edges"] for each in results + fallbacks)
        counts = len(results), statuses.count("parsed"), statuses.count("limit"), len(fallbacks)
        rows.append((name, *counts, edges, f"{done.seconds:.0f} s", f"{done.megabytes:.0f} MB"))
    show(("Run", "Sentences", "Parsed", "Limits", "Fallbacks", "Edges", "CPU", "Memory"), rows)
    print(f"{seconds[1] / seconds[0]:.1f}x less CPU. The aim: 6x.")


def memory(sentences, path):
    rows = []
    for name, sentence in sentences.items():
        path.write_text(sentence, encoding="utf-8")
        done, (result,) = parsed(sys.executable, path, "--robust", "--timeout", 0)
        size = len(sentence.split()), result["status"]
        rows.append((name, *size, f"{done.seconds:.1f} s", f"{done.megabytes:.0f} MB"))
    show(("Sentence", "Words", "Status", "CPU", "Memory"), rows)
    print("The aim: 300 MB.")


def main(step=1):
    """With `step`, only every so many sentences of the treebanks are parsed."""
    data, hard = data_folder(), dict(HARD)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sentences.txt")
        if data is not None:
            files = (str(data / "treebanks" / name) for name in TREEBANKS)
            sentences = [item.sentence for file in files for item in read_input(file)]
            corpus(sentences[::step], path)
            run_on = ", ".join(sentence.rstrip(".") for sentence in sentences[-2:-40:-3])
            hard["Real sentences, run on"] = " ".join(run_on.split()[:WORDS])
        memory(hard, path)

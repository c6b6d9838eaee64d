"""What slots cost: the same stems with sixteen slots beside none, and one word's lookup."""

import itertools
import os
import resource
import statistics
import sys
import tempfile
from pathlib import Path
from random import Random
from time import process_time

import wofp
from tests.benchmarks.lexicon import LOAD, run
from tests.benchmarks.measuring import ROOT, show

RUNS = 5
SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]


def grammar(stems, slots):
    """Half the slots hold prefixes. With three affixes in each, sixteen give 4¹⁶ forms a stem."""
    lines = ["start V", "class verb: V"]
    for slot in range(slots):
        shape = '"{}-"' if slot % 2 else '"-{}"'
        affixes = (f"{shape.format(SYLLABLES[3 * slot + n])}: [f{slot}=v{n}]" for n in range(3))
        lines.append(f"slot s{slot}? on {f's{slot - 1}' if slot else 'verb'}: {'; '.join(affixes)}")
    forms = itertools.islice(itertools.product(SYLLABLES, repeat=3), stems)
    return "\n".join([*lines, *(f"stem {''.join(form)}h: verb" for form in forms)])


def load_cost(path):
    """The processor's seconds and the peak memory of a process that loads a grammar."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    _, memory = run([sys.executable, "-c", LOAD, path])
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, memory


def loading(folder, stems):
    """Whole processes, without the cache and with it."""
    rows, measured = [], {}
    for number, slots in itertools.product(range(RUNS), (0, 16)):
        path = folder / f"{stems}-{slots}-{number}.wog"
        path.write_text(grammar(stems, slots), encoding="utf-8")
        for kind in ("first load", "cached"):
            measured.setdefault((kind, slots), []).append(load_cost(path))
    for kind in ("first load", "cached"):
        bare, full = ([min(c) for c in zip(*measured[kind, n], strict=True)] for n in (0, 16))
        times = (f"{bare[0]:.2f} s", f"{full[0]:.2f} s", f"{full[0] / bare[0]:.2f}x")
        memory = (f"{bare[1]:.0f} MB", f"{full[1]:.0f} MB", f"{full[1] / bare[1]:.2f}x")
        rows.append((f"{stems:,} stems, {kind}", *times, *memory))
    return rows


def lookup(name, load):
    """Random words, each looked up for the first time by a parser that did not make them."""
    forms = sorted({entry.form for entry in load().vocabulary.lexemes.sample(Random(1))})
    vocabulary, times = load().vocabulary, []
    for form in Random(1).sample(forms, 500):
        began = process_time()
        assert vocabulary.lookup(form)
        times.append(1000 * (process_time() - began))
    letters = f"{statistics.mean(map(len, forms)):.0f}"
    return name, letters, f"{statistics.median(times):.2f} ms", f"{max(times):.1f} ms"


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.environ["WOFP_CACHE_DIR"] = folder
        rows = [row for stems in (100, 5000) for row in loading(Path(folder), stems)]
        show(("", "No slots", "16 slots", "Ratio", "No slots", "16 slots", "Ratio"), rows)
        rows = [
            lookup("16 slots, 5,000 stems", lambda: wofp.loads(grammar(5000, 16))),
            lookup("turkish.wog", lambda: wofp.load(ROOT / "examples" / "turkish.wog")),
        ]
        show(("A new word", "Letters", "Median", "Slowest"), rows)

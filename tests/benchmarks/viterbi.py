"""The most probable tree of ATIS with random probabilities, beside NLTK's `ViterbiParser`."""

import math
import random
import tempfile
from pathlib import Path
from time import process_time

from tests.benchmarks.measuring import data_folder, isolated, show
from tests.benchmarks.peers import listed

SENTENCES = 4
WORDS = range(8, 13)


def with_probabilities(text):
    from nltk import CFG

    grammar, chance = CFG.fromstring(text), random.Random(0)
    lines = [f"%start {grammar.start()}"]
    for mother in dict.fromkeys(production.lhs() for production in grammar.productions()):
        weights = {production: 0.1 + chance.random() for production in grammar.productions(mother)}
        total = sum(weights.values())
        lines += [f"{production} [{weight / total:.9f}]" for production, weight in weights.items()]
    return "\n".join(lines)


def run_wofp(path, sentences):
    import wofp

    parser = wofp.load(path)
    parser.prepare()
    began = process_time()
    best = [next(parser.parse(sentence).analyses()).probability for sentence in sentences]
    return process_time() - began, best


def run_nltk(path, sentences):
    from nltk import PCFG, ViterbiParser

    parser = ViterbiParser(PCFG.fromstring(Path(path).read_text("utf-8")), max_time=None)
    began = process_time()
    best = [next(parser.parse(sentence.split())).prob() for sentence in sentences]
    return process_time() - began, best


def main():
    data = data_folder()
    if data is None:
        return
    items = listed(data / "nltk/atis_sentences.txt")
    sentences = [text for text, count in items if count and len(text.split()) in WORDS][:SENTENCES]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "atis.pcfg")
        text = with_probabilities((data / "nltk/atis.cfg").read_text("latin-1"))
        path.write_text(text, "utf-8")
        (seconds, ours), _ = isolated(run_wofp, str(path), sentences)
        (peer_seconds, theirs), _ = isolated(run_nltk, str(path), sentences)
    assert all(map(math.isclose, ours, theirs)), "wrong probabilities"
    times = (f"{seconds:.3f} s", f"{peer_seconds:.1f} s", f"{peer_seconds / seconds:.0f}x")
    show(("Work", "wofp", "ViterbiParser", "Ratio"), [(f"ATIS, best of {len(sentences)}", *times)])

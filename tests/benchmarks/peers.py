"""wofp beside NLTK and release 1.0. Each loads untimed, then parses each sentence once."""

import inspect
import random
import sys
import tempfile
from itertools import combinations
from pathlib import Path
from time import process_time

from tests.benchmarks.measuring import data_folder, isolated, show
from tests.benchmarks.release import COMMIT, release_python, run

CASES = range(8)
RUNS = 5
"""wofp takes too little time for one run to measure, so its figure is the median of so many."""


def run_wofp(path, sentences):
    import wofp

    parser = wofp.load(path)
    parser.prepare()
    edges, counts = 0, []
    began = process_time()
    for sentence in sentences:
        parse = parser.parse(sentence)
        edges += parse.edges
        counts.append(parse.count)
    return process_time() - began, edges, counts


def run_nltk(path, sentences):
    """The time is for filling the chart alone, which favours NLTK: it counts by building trees."""
    from nltk.grammar import CFG, FeatureGrammar
    from nltk.parse import FeatureChartParser, LeftCornerChartParser

    text = Path(path).read_text("latin-1")
    if path.endswith(".fcfg"):
        parser = FeatureChartParser(FeatureGrammar.fromstring(text), max_time=None)
    else:
        parser = LeftCornerChartParser(CFG.fromstring(text), max_time=None)
    seconds = edges = 0
    for sentence in sentences:
        began = process_time()
        try:
            edges += parser.chart_parse(sentence.split()).num_edges()
        except ValueError:  # an unknown word
            continue
        seconds += process_time() - began
    return seconds, edges


def listed(path):
    lines = [line for line in path.read_text("latin-1").splitlines() if line[:1].isdigit()]
    return [(line.split(":", 1)[1].strip(), int(line.split(":")[0])) for line in lines]


def scrambling(folder):
    """A verb and eight noun phrases in any order: as one rule, and as a CFG over subsets."""
    roles = " ".join(f"a{case}:NP[case=c{case}]" for case in CASES)
    wog = f"start S\ncompact S\nrule S -> head:V {roles}\nphrase NP[case=?c] -> D[case=?c] head:N\n"
    wog += "word v: V\nword n: N\n" + "".join(f"word d{c}: D[case=c{c}]\n" for c in CASES)
    symbols = ["V", *(f"NP{case}" for case in CASES)]
    cfg = [f"%start X_{'_'.join(symbols)}", "V -> 'v'", "N -> 'n'"]
    cfg += [f"NP{c} -> D{c} N\nD{c} -> 'd{c}'" for c in CASES]
    for size in range(1, len(symbols) + 1):
        for subset in combinations(symbols, size):
            for first in subset:
                rest = "_".join(symbol for symbol in subset if symbol != first)
                cfg.append(f"X_{'_'.join(subset)} -> {first} {rest and 'X_' + rest}")
    (folder / "free.wog").write_text(wog)
    (folder / "free.cfg").write_text("\n".join(cfg))
    units = ["v", *(f"d{case} n" for case in CASES)]
    shuffler = random.Random(0)
    items = [(" ".join(shuffler.sample(units, len(units))), 1) for _ in range(100)]
    return str(folder / "free.wog"), str(folder / "free.cfg"), items


def against_release(path, sentences):
    """The least time of some fresh processes, as a share of the release's."""
    release = release_python()
    if release is None:
        return ""
    script = f"import sys\nfrom time import process_time\n{inspect.getsource(run_wofp)}"
    script += "print(run_wofp(sys.argv[1], sys.argv[2:])[0])"
    rounds = [
        [
            float(run(python, "-c", script, path, *sentences).output)
            for python in (sys.executable, release)
        ]
        for _ in range(RUNS)
    ]
    now, before = map(min, zip(*rounds, strict=True))
    return f"{now / before:.2f}x"


def compare(name, ours, theirs, items):
    sentences = [sentence for sentence, _ in items]
    runs = sorted(isolated(run_wofp, ours, sentences) for _ in range(RUNS))
    (seconds, edges, counts), memory = runs[RUNS // 2]
    assert counts == [count for _, count in items], f"{name}: wrong counts"
    (peer_seconds, peer_edges), peer_memory = isolated(run_nltk, theirs, sentences)
    times = (f"{seconds:.3f} s", f"{peer_seconds:.1f} s", f"{peer_seconds / seconds:.0f}x")
    times += (against_release(ours, sentences),)
    return (name, *times, edges, peer_edges, f"{memory:.0f} MB", f"{peer_memory:.0f} MB")


def main():
    rows = []
    data = data_folder()
    if data is not None:
        atis, alvey = str(data / "nltk/atis.cfg"), str(data / "nltk/alvey.fcfg")
        rows.append(compare("ATIS, 98", atis, atis, listed(data / "nltk/atis_sentences.txt")))
        items = listed(data / "nltk/alvey_sentences.txt")[:30]
        rows.append(compare("Alvey, first 30", alvey, alvey, items))
    with tempfile.TemporaryDirectory() as folder:
        rows.append(compare("Verb + 8 NPs, 100", *scrambling(Path(folder))))
    header = (
        "Work",
        "wofp, CPU",
        "NLTK",
        "Ratio",
        f"Of {COMMIT}",
        "Edges",
        "NLTK's",
        "Memory",
        "NLTK's",
    )
    show(header, rows)

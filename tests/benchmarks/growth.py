"""How the edges of german and german-v2 grow, and how many the order constraints save."""

import sys

import wofp
from tests.benchmarks.measuring import show
from tests.benchmarks.release import COMMIT, release_python, run
from tests.engine.test_growth import FAMILIES, SERIES

LENGTHS = (
    "Er schläft.",
    "Er liest das Buch.",
    "Ein Buch geben die Eltern dem Sohn.",
    "Ein Buch haben die Eltern dem Sohn gegeben.",
    "Ein Buch haben die Eltern dem Sohn gestern heimlich gegeben.",
    "Ein Buch sagt ein Freund, dass die Eltern dem Sohn gegeben haben.",
    "Ein Buch sagt ein Freund, dass er glaubt, dass die Eltern dem Sohn geben.",
)


MOST = 150_000
"""A parse is stopped here, since the release would take minutes for some."""

EDGES = f"""
import sys, wofp
parser = wofp.load("german")
for sentence in sys.argv[1:]:
    print(parser.parse(sentence, max_edges={MOST}, timeout=0).edges)
"""


def _cells(four, eight):
    if eight < MOST:
        return four, eight, f"{eight / four:.1f}x"
    return four if four < MOST else "over", "over", ""


def of_german():
    sentences = [sentence(number) for sentence in SERIES.values() for number in (4, 8)]
    rows = [[name] for name in SERIES]
    for python in filter(None, (sys.executable, release_python())):
        edges = [int(line) for line in run(python, "-c", EDGES, *sentences).output.split()]
        for row, four, eight in zip(rows, edges[::2], edges[1::2], strict=True):
            row += _cells(four, eight)
    show(("german", "4", "8", "Ratio", f"4, {COMMIT}", "8", "Ratio")[: len(rows[0])], rows)
    print(f"Over means more than {MOST:,}.")


def main():
    of_german()
    parser = wofp.load("german-v2")
    rows = []
    for name, (sentence, size, _) in FAMILIES.items():
        small, large = (parser.parse(sentence(n)).edges for n in (size, 2 * size))
        rows.append((f"{name}, {size} to {2 * size}", small, large, f"{large / small:.1f}x"))
    show(("german-v2", "Edges", "Then", "Ratio"), rows)
    rows = []
    for sentence in LENGTHS:
        ordered, free = parser.parse(sentence), parser.parse(sentence, order=False)
        saved = f"{100 * (1 - ordered.edges / free.edges):.1f}%"
        edges = f"over {free.edges:,}" if free.limit else free.edges
        rows.append((len(ordered.scan.positions), ordered.edges, edges, saved))
    show(("Words", "Edges", "With --no-order", "Saved"), rows)

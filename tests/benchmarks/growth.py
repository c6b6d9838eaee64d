"""How the edges of german-v2 grow, and how many the order constraints save."""

import wofp
from tests.benchmarks.measuring import show
from tests.engine.test_growth import FAMILIES

LENGTHS = (
    "Er schläft.",
    "Er liest das Buch.",
    "Ein Buch geben die Eltern dem Sohn.",
    "Ein Buch haben die Eltern dem Sohn gegeben.",
    "Ein Buch haben die Eltern dem Sohn gestern heimlich gegeben.",
    "Ein Buch sagt ein Freund, dass die Eltern dem Sohn gegeben haben.",
    "Ein Buch sagt ein Freund, dass er glaubt, dass die Eltern dem Sohn geben.",
)


def main():
    parser = wofp.load("german-v2")
    rows = []
    for name, (sentence, size, _) in FAMILIES.items():
        small, large = (parser.parse(sentence(n)).edges for n in (size, 2 * size))
        rows.append((f"{name}, {size} to {2 * size}", small, large, f"{large / small:.1f}x"))
    show(("Growth", "Edges", "Then", "Ratio"), rows)
    rows = []
    for sentence in LENGTHS:
        ordered, free = parser.parse(sentence), parser.parse(sentence, order=False)
        saved = f"{100 * (1 - ordered.edges / free.edges):.1f}%"
        edges = f"over {free.edges:,}" if free.limit else free.edges
        rows.append((len(ordered.scan.positions), ordered.edges, edges, saved))
    show(("Words", "Edges", "With --no-order", "Saved"), rows)

"""`wofp orders` on twelve words, beside the time that parsing every permutation would take."""

from math import factorial
from random import Random
from time import perf_counter

import wofp
from tests.benchmarks.measuring import show
from wofp.workbench.orders.listing import Orders

SENTENCES = {
    "german-v2": "Ein Buch haben die Eltern dem Sohn gestern heimlich im Garten gegeben.",
    "german": "Der alte Nachbar hat gestern seinem kleinen Hund einen großen Knochen geschenkt.",
}


def main():
    rows = []
    for grammar, sentence in SENTENCES.items():
        orders = Orders(wofp.load(grammar), sentence, timeout=0)
        began = perf_counter()
        found = sum(1 for _ in orders)
        seconds = perf_counter() - began
        chance, began = Random(0), perf_counter()
        for _ in range(100):
            orders.parser.parse(orders.wording.sentence(chance.sample(range(12), 12)))
        brute_force = (perf_counter() - began) / 100 * factorial(12)
        rows.append(
            (grammar, found, orders.candidates, f"{seconds:.1f} s", int(brute_force / seconds))
        )
    show(("Grammar", "Orders", "Candidates", "Time", "Times faster than 12! parses"), rows)

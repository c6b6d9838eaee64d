"""The first ten paraphrases with `german`, beside the parse of the same sentence."""

from statistics import median
from time import process_time

import wofp
from tests.benchmarks.measuring import show

SENTENCES = [
    "Der Zug kommt heute nicht.",
    "Das Essen war sehr gut.",
    "Wir haben lange auf den Bus gewartet.",
    "Sie ruft morgen ihren Bruder an.",
    "Ein Buch haben die Eltern dem Sohn gegeben.",
    "Ich glaube, dass er den Brief liest.",
    "Der Mann, der dort wohnt, ist krank.",
]


def seconds(call, *arguments, **options):
    began = process_time()
    call(*arguments, **options)
    return process_time() - began


def first_and_warm(call, *arguments, **options):
    """The CPU time of a first call, and the least of three more with the tables filled."""
    first, *others = (seconds(call, *arguments, **options) for _ in range(4))
    return first, min(others)


def main():
    parser, rows, ratios = wofp.load("german"), [], []
    for sentence in SENTENCES:
        parsing = first_and_warm(parser.parse, sentence)
        generating = first_and_warm(parser.paraphrase, sentence, n=10)
        ratios.append([ten / parse for ten, parse in zip(generating, parsing, strict=True)])
        cells = zip(parsing, generating, ratios[-1], strict=True)
        shown = [(f"{a * 1e3:.0f} ms", f"{b * 1e3:.0f} ms", round(ratio)) for a, b, ratio in cells]
        rows.append((sentence, *shown[0], *shown[1]))
    first, warm = (round(median(each)) for each in zip(*ratios, strict=True))
    rows.append(("Median", "", "", first, "", "", warm))
    columns = ("First parse", "First ten", "Ratio", "Parse again", "Ten again", "Ratio")
    show(("Sentence", *columns), rows)

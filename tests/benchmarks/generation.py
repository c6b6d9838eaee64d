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
    """The CPU time of a second call, for which the tables are filled."""
    call(*arguments, **options)
    began = process_time()
    call(*arguments, **options)
    return process_time() - began


def main():
    parser, rows, ratios = wofp.load("german"), [], []
    for sentence in SENTENCES:
        parsing = seconds(parser.parse, sentence)
        generating = seconds(parser.paraphrase, sentence, n=10)
        ratios.append(generating / parsing)
        rows.append(
            (sentence, f"{parsing * 1e3:.0f} ms", f"{generating * 1e3:.0f} ms", round(ratios[-1]))
        )
    rows.append(("Median", "", "", round(median(ratios))))
    show(("Sentence", "Parse", "Ten paraphrases", "Ratio"), rows)

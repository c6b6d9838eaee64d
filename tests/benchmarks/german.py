"""The default grammar on treebank sentences: time, limits and the number of analyses."""

import statistics

import wofp
from tests.benchmarks.measuring import data_folder, show
from wofp.suites.reading import open_suite
from wofp.suites.selection import Selection

LENGTHS = ((1, 9), (10, 15), (16, 25), (1, 25))


def measure(parser, item):
    parse = parser.parse(item.sentence)
    return item.length, parse.seconds, parse.status, parse.edges, parse.count


def row(shortest, longest, results):
    chosen = [result[1:] for result in results if shortest <= result[0] <= longest]
    seconds, statuses, edges, counts = zip(*chosen, strict=True)
    return (
        f"{shortest} to {longest}",
        len(chosen),
        f"{1000 * statistics.median(seconds):.0f} ms",
        f"{1000 * statistics.quantiles(seconds, n=20)[-1]:.0f} ms",
        statistics.median_low(edges),
        f"{statuses.count('limit') / len(chosen):.1%}",
        f"{statuses.count('parsed') / len(chosen):.1%}",
        statistics.median_low(count for count in counts if count),
    )


def main():
    data = data_folder()
    if data is None:
        return
    suite = open_suite(str(data / "treebanks" / "de_gsd-ud-dev.conllu"), Selection(max_words=25))
    parser = wofp.load("german")
    parser.prepare()
    # Each sentence is parsed once, so the times include the first look-up of its words.
    results = [measure(parser, item) for item in suite.items()]
    header = ("Words", "Sentences", "Median", "95th pct.", "Edges", "Limit", "Parsed", "Analyses")
    show(header, [row(shortest, longest, results) for shortest, longest in LENGTHS])
    print("Edges are medians, and so are analyses, over the sentences that parse.")

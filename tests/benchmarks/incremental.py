"""`--incremental` beside the parse of the same sentence."""

from time import process_time

import wofp
from tests.benchmarks.measuring import show
from wofp.workbench.incremental import interpret

SENTENCES = {
    "Two clauses": "Der alte Lehrer hat den Kindern gestern in der Schule ein Buch gegeben, "
    "weil sie es gern lesen wollten.",
    "One clause": "Die Regierung will im nächsten Jahr mit einem neuen Gesetz die Rechte der "
    "Mieter in den großen Städten stärken.",
    "Verb cluster": "Sie hat die Kinder gestern nach der Schule leider wieder nicht mit dem Hund "
    "im Garten spielen lassen wollen.",
}


def seconds(work):
    began = process_time()
    work()
    return process_time() - began


def row(parser, name, sentence):
    def parse():
        return parser.parse(sentence, timeout=0)

    def view():
        return list(interpret(parser, sentence, timeout=0))

    # The first run of each fills the grammar's tables.
    plain, whole = (min(seconds(work) for _ in range(3)) for work in (parse, view))
    return name, f"{1000 * plain:.0f} ms", f"{1000 * whole:.0f} ms", f"{whole / plain:.1f}"


def main():
    parser = wofp.load("german")
    rows = [row(parser, name, sentence) for name, sentence in SENTENCES.items()]
    show(("19 words", "Parse", "With --incremental", "Ratio"), rows)
    print("CPU time, the best of three runs.")

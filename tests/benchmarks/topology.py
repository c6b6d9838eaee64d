"""The topological grammars on sentences of the lengths that Penn reports, beside german-v2."""

import statistics
from time import process_time

import wofp
from tests.benchmarks.measuring import show
from tests.engine.test_growth import joined

GERMAN = """\
Gestern haben die Eltern dem kleinen Sohn heimlich ein neues Buch gegeben.
Der alte Lehrer hat heute im Garten einen Brief gelesen.
Ein Freund sagt, dass die Eltern dem Sohn ein Buch gegeben haben.
Der Vater will dem Kind morgen in der Stadt einen Hund kaufen.
Dem Sohn ein Buch gegeben haben die Eltern leider nie.
Ich glaube, dass er gesagt hat, dass der kleine Hund oft schläft.
Hat der Vater dem Kind gestern den roten Ball geschenkt?
Den Brief wird der junge Mann morgen dem Lehrer zeigen wollen.
Dass der Hund im Haus schläft, hat uns die Mutter gestern gesagt.
Wir haben ihm heute mit den Kindern einen schönen Tisch gebracht.
Der Bruder ruft den alten Freund heute leider nicht an.
Du weißt, dass ich dem Mann gestern in der Schule das Bild gezeigt habe.
""".splitlines()
SERBO_CROATIAN = """\
U lepi grad je Ivan stigao.
U lepi je grad Ivan stigao.
Ivan mu ga je dao.
Lepu mu je knjigu Marija juče dala.
Da li sam mu ga dao?
Marija kaže da je Ivan stigao u lepi grad.
Marija mi je rekla da mu ga je Ivan dao.
Mislim da Ivan zna da ga Marija voli.
""".splitlines()
WORK = [
    ("german-v2", GERMAN, ""),
    ("german-topological", GERMAN, "200 ms"),
    ("serbo-croatian", SERBO_CROATIAN, "150 ms"),
]


def _mean_seconds(parser, sentences):
    began = process_time()
    for sentence in sentences:
        assert parser.parse(sentence).count, sentence
    return (process_time() - began) / len(sentences)


CLAUSES = """Der Mann schläft, die Frau lacht, das Kind spielt, der Hund bellt, die Katze schläft,
der Lehrer liest, die Sonne scheint, der Vater kocht, die Mutter arbeitet, das Baby weint, der
Bruder singt, die Schwester tanzt."""
PRONOUNS = """Er schläft, sie liest ein Buch, der Hund bellt, wir trinken Wein, das Kind lacht, ich
koche die Suppe, die Frau arbeitet, du singst, der Mann wartet, es regnet, sie tanzen, der Lehrer
kommt."""


def of_joined_clauses():
    parsers = [wofp.load(name) for name in ("german-topological", "german")]
    rows = []
    for name, sentence in (("Nouns", CLAUSES), ("Pronouns", PRONOUNS), ("One clause", joined(12))):
        ours, theirs = (min(_mean_seconds(p, [sentence]) for _ in range(4)) for p in parsers)
        rows.append(
            (name, f"{1000 * ours:.0f} ms", f"{1000 * theirs:.0f} ms", f"{ours / theirs:.1f}x")
        )
    show(("12 clauses joined by commas", "german-topological", "german", "Ratio"), rows)


def main():
    of_joined_clauses()
    parsers = {name: wofp.load(name) for name, _, _ in WORK}
    # The first round also compiles the rules that the sentences need.
    rounds = [
        {name: _mean_seconds(parsers[name], sentences) for name, sentences, _ in WORK}
        for _ in range(8)
    ]
    times = {name: statistics.median(times[name] for times in rounds[1:]) for name in parsers}
    rows = [
        (
            name,
            sum(parsers[name].parse(sentence).edges for sentence in sentences) // len(sentences),
            f"{1000 * rounds[0][name]:.1f} ms",
            f"{1000 * times[name]:.1f} ms",
            f"{times[name] / times['german-v2']:.1f}x" if sentences is GERMAN else "",
            paper,
        )
        for name, sentences, paper in WORK
    ]
    show(("Grammar", "Edges", "First round", "A sentence", "Against german-v2", "Penn"), rows)

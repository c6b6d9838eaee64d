"""`serbo-croatian` against the Croatian treebank UD_Croatian-SET (Agić, Ljubešić and others)."""

import pytest

import wofp
from wofp.suites.reading import open_suite
from wofp.suites.running import Settings, run_suites
from wofp.suites.scoring import Score
from wofp.suites.selection import Selection
from wofp.text.conllu import read_sentences

CLITICS = "sam si je smo ste su bih bi bismo biste ću ćeš će ćemo ćete se ga mu joj ih im nam vam"
HALVES = {"development": 0, "held-out": 1}
"""The grammar and its words are mended on the first, third, fifth … sentence only."""


@pytest.fixture(scope="module", params=HALVES)
def half(request, data):
    """The outcomes of one half's sentences of up to 10 words, each with the rows of its words."""
    path = data / "treebanks" / "hr_set-ud-dev.conllu"
    with path.open(encoding="utf-8") as lines:
        sentences = list(read_sentences(lines, str(path)))[HALVES[request.param] :: 2]
    rows = {sentence.comments["sent_id"]: sentence.words for sentence in sentences}
    suite = open_suite(str(path), Selection(max_words=10))
    with run_suites([suite], Settings(grammar="serbo-croatian")) as run:
        return [(o, rows[o.item.id]) for o in run.outcomes() if o.item.id in rows]


def share(name, right, total):
    print(f"\n  {name}: {right} of {total}, {right / total:.1%}")
    return right / total


def fronted(rows):
    """The sentence with its first clitic moved to the front, if it has one."""
    forms = [row["FORM"] for row in rows]
    for at, row in enumerate(rows):
        if row["FORM"] in CLITICS.split() and row["UPOS"] in ("AUX", "PRON"):
            clitic = forms.pop(at)
            if rows[0]["UPOS"] != "PROPN":
                forms[0] = forms[0].lower()
            return " ".join([clitic.capitalize(), *forms])
    return None


def test_sentences_parse(half):
    parsed = [outcome for outcome, _ in half if outcome.result.status == "parsed"]
    assert share("parsed", len(parsed), len(half)) >= 0.82


def test_subjects_and_objects_are_found(half):
    arguments = Score()
    for outcome, _ in half:
        arguments = arguments.plus(outcome.result.arguments)
    assert share("subjects and objects right", *arguments) >= 0.80


def test_a_clitic_cannot_come_first(half):
    parser = wofp.load("serbo-croatian")
    moved = [fronted(rows) for outcome, rows in half if outcome.result.status == "parsed"]
    statuses = [parser.parse(sentence).status for sentence in moved if sentence]
    assert share("rejected", statuses.count("rejected"), len(statuses)) >= 0.95

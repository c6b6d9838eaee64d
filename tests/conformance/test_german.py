"""`german` against other people's judgments, and against a treebank."""

import pytest

from wofp.suites.reading import open_suite
from wofp.suites.running import Settings, run_suites
from wofp.suites.scoring import Score
from wofp.suites.selection import Selection

GERMAN = Settings(grammar="german")


def outcomes(paths, selection=Selection()):  # noqa: B008 (immutable)
    with run_suites([open_suite(str(path), selection) for path in paths], GERMAN) as run:
        return list(run.outcomes())


def share(name, right, total):
    print(f"  {name}: {right} of {total}, {right / total:.1%}")
    return right / total


def judged(name, found):
    """The share of these items that get their judgment. Prints the lines of the others."""
    rate = share(name, sum(outcome.passed for outcome in found), len(found))
    missed = [str(outcome.item.place.line) for outcome in found if not outcome.passed]
    if missed:
        print(f"    not: lines {', '.join(missed)}")
    return rate


@pytest.mark.parametrize(
    ("name", "accepted", "rejected"),
    [
        ("german-phenomena.txt", 0.984, 0.975),
        ("babel-sample.txt", 0.992, 0.86),
    ],
)
def test_judgments(data, name, accepted, rejected):
    found = outcomes([data / "germanic" / name])
    print(f"\n{name}")
    good = judged("good items accepted", [o for o in found if o.item.judgment == "good"])
    bad = judged("bad items rejected", [o for o in found if o.item.judgment == "bad"])
    assert not any(outcome.proves_nothing for outcome in found)
    assert good >= accepted
    assert bad >= rejected


def test_agreement(data):
    found = outcomes(sorted((data / "agreement").glob("*.txt")))
    print("\nagreement")
    assert judged("right", found) == 1


def treebank_figures(name, found):
    print(name)
    arguments = Score()
    for outcome in found:
        arguments = arguments.plus(outcome.result.arguments)
    parsed = sum(outcome.result.status == "parsed" for outcome in found)
    return share("parsed", parsed, len(found)), share("subjects and objects right", *arguments)


def test_treebank_sentences_of_up_to_12_words(data):
    path = data / "treebanks" / "de_gsd-ud-dev.conllu"
    # The grammar and the lexicon are mended on the first, third, fifth … sentence only.
    seen = {item.id for item in list(open_suite(str(path)).items())[::2]}
    found = outcomes([path], Selection(max_words=12))
    print()
    treebank_figures("GSD, development half", [o for o in found if o.item.id in seen])
    held_out = treebank_figures("GSD, held-out half", [o for o in found if o.item.id not in seen])
    for coverage, accuracy in (held_out, treebank_figures("GSD, all", found)):
        assert coverage >= 0.70
        assert accuracy >= 0.85

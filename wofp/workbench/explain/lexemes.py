"""The other forms of a word, and the features in which its forms and readings differ."""

from collections.abc import Iterator, Sequence
from os.path import commonprefix
from typing import TYPE_CHECKING

from rapidfuzz.distance import Levenshtein

from wofp.grammar.features import Features
from wofp.grammar.lexicon import Entry, Scan
from wofp.grammar.model import Grammar

if TYPE_CHECKING:
    from wofp.lexicon import Vocabulary

_MOST_DIFFERENCES = 2
_LONGEST_ENDING = 2


def other_forms(
    vocabulary: "Vocabulary", scan: Scan, entries: Sequence[Entry]
) -> Iterator[tuple[Entry, list[Entry]]]:
    """The entries of a word's other forms, each with the word's own that come closest to it."""
    given = {entry.form for entry in entries}
    lexemes: dict[tuple[str, str | None], list[Entry]] = {}
    for entry in entries:
        lexemes.setdefault((entry.category, entry.lemma), []).append(entry)
    for (category, lemma), own in lexemes.items():
        forms = [form for form in vocabulary.lexemes.forms(lemma, category) if form not in given]
        if lemma is None:
            forms = [form for form in forms if _differ_in_ending(form, own[0].form)]
        others = [entry for form in forms for entry in _lookup(vocabulary, scan, form)]
        affixed = vocabulary.lexemes.neighbours(lemma, own[0].form) if lemma else ()
        for other in (*others, *(entry for entry in affixed if entry.form not in given)):
            if (other.category, other.lemma) == (category, lemma):
                alike = [(_unlikeness(e, other), e) for e in own if _takes(e) == _takes(other)]
                least = min((counts for counts, _ in alike if counts[0]), default=(0, 0))
                if 0 < least[0] <= _MOST_DIFFERENCES:
                    yield other, [entry for counts, entry in alike if counts == least]


def _lookup(vocabulary: "Vocabulary", scan: Scan, form: str) -> list[Entry]:
    """The entries of a form, without those that need a companion which the sentence lacks."""
    among = vocabulary.scan_whole(" ".join([form, *dict.fromkeys(scan.tokens)]), guess=False)
    return [entry for start, _, entry in among.matches if start == 0 and entry.form == form]


def positional(grammar: Grammar) -> set[str]:
    """The features that only tell a word's places apart. Relaxing them would hide an order."""
    found: set[str] = set()
    for _, variants, _ in grammar.lexicon.refinements:
        placed = [set(dict(v.description.features)) for v in variants if v.types or v.fields]
        if len(placed) > 1:
            found |= set.intersection(*placed)
    return found


def differences(entry: Entry, other: Entry) -> list[str]:
    """The features in which two entries contradict each other.

    An affix may agree with an argument and say nothing of the word, so there arguments count too.
    """
    found = _clashing(entry.features, other.features)
    if entry.morphs[1:] or other.morphs[1:]:
        values = dict(other.features)
        for name, value in entry.features:
            if value.features and name in values:
                found += _clashing(value.features, values[name].features or ())
    return list(dict.fromkeys(found))


def _clashing(features: Features, others: Features) -> list[str]:
    values = dict(others)
    return [
        name
        for name, value in features
        if value.atoms and name in values
        if set(value.atoms).isdisjoint(values[name].atoms or value.atoms)
    ]


def _takes(entry: Entry) -> list[tuple[str, str | None]]:
    """The frame without its features, which vary with the form."""
    return [(a.function, a.role) for a in entry.frame.arguments] if entry.frame else []


def _unlikeness(entry: Entry, other: Entry) -> tuple[int, int]:
    """In how many features two entries contradict each other, and how many only one has."""
    return len(differences(entry, other)), len(dict(entry.features).keys() ^ dict(other.features))


def apart(entry: Entry, other: Entry) -> int:
    """Roughly the letters that tell two forms apart, and one more for a second feature.

    A whole word, such as the marker of an infinitive, counts as one letter.
    """
    short, long = sorted((entry.form.lower(), other.form.lower()), key=len)
    letters = Levenshtein.distance(short, long)
    return (1 if short in long.split() else letters) + len(differences(entry, other)) - 1


def _differ_in_ending(form: str, other: str) -> bool:
    """Whether two words that name no lemma look like forms of one.

    >>> _differ_in_ending("dem", "der"), _differ_in_ending("dog", "cat")
    (True, False)
    """
    stem = len(commonprefix([form, other]))
    return stem >= max(1, len(form) - _LONGEST_ENDING, len(other) - _LONGEST_ENDING)

"""The words that would fit in another of their forms."""

from collections.abc import Iterator
from itertools import islice

from wofp.grammar.lexicon import Entry
from wofp.results.tree import Node
from wofp.workbench.explain.clashes import clashes
from wofp.workbench.explain.edits import with_entries
from wofp.workbench.explain.lexemes import apart, differences, other_forms
from wofp.workbench.explain.mendings import Mending, mending
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.explain.trials import Trials

_FORMS = 4
"""How many forms of one word are followed up."""


def wrong_forms(trials: Trials) -> Iterator[Mending]:
    for start, end, others in _words(trials):
        if others and any(trials.analyses(with_entries(trials.scan, start, end, others))):
            yield from islice(_nearest_first(trials, start, end, others), _FORMS)


def inflected(trials: Trials) -> set[str]:
    """The features in which some word of the sentence differs from another of its forms."""
    return {
        name
        for _, _, others in _words(trials)
        for other, closest in others.items()
        for name in differences(closest[0], other)
    }


def _words(trials: Trials) -> Iterator[tuple[int, int, dict[Entry, list[Entry]]]]:
    """The start and end of each word, with its other forms. The quickest to try come first."""
    words: dict[tuple[int, int], list[Entry]] = {}
    for start, end, entry in trials.scan.matches:
        words.setdefault((start, end), []).append(entry)
    for (start, end), entries in trials.in_time(sorted(words.items(), key=lambda w: len(w[1]))):
        yield start, end, dict(other_forms(trials.parser.vocabulary, trials.scan, entries))


def _nearest_first(
    trials: Trials, start: int, end: int, others: dict[Entry, list[Entry]]
) -> Iterator[Mending]:
    forms: dict[tuple[int, bool, str], list[Entry]] = {}
    for entry, given in others.items():
        key = apart(given[0], entry), entry.form != entry.lemma, entry.form
        forms.setdefault(key, []).append(entry)
    for (size, _, _), entries in sorted(forms.items(), key=lambda pair: pair[0]):
        for best in islice(trials.analyses(with_entries(trials.scan, start, end, entries)), 1):
            position = trials.scan.positions[start]
            word = next(n for n in best.tree.walk() if n.entry and position in n.positions)
            assert word.entry is not None
            remedy = f'"{word.entry.form}" would fit'
            options = [_as_given(trials, best.tree, word, entry) for entry in others[word.entry]]
            # "mit den Bus": a reading in which the noun phrase is sound is the one that was meant.
            options.sort(key=lambda found: (len(found), -sum(len(r.positions) for r in found)))
            for first, *rest in islice(filter(None, options), 1):
                found = mending(["form"], best.cost, [first._replace(remedy=remedy), *rest])
                yield found._replace(size=size)


def _as_given(trials: Trials, tree: Node, word: Node, given: Entry) -> list[Reason]:
    """What clashes once a word that fits has an entry of the given form again."""
    word.entry = given
    return [
        reason._replace(kind="feature", positions=joined(reason.positions, word.positions))
        for reason in clashes(trials.grammar, trials.scan, tree)
    ]

"""The words that would fit in another of their forms."""

from collections.abc import Iterator
from itertools import islice

from wofp.grammar.lexicon import Entry
from wofp.workbench.explain.diagnosis import wrong_form
from wofp.workbench.explain.edits import with_entries
from wofp.workbench.explain.lexemes import apart
from wofp.workbench.explain.mendings import Mending, mending
from wofp.workbench.explain.relaxing import Forms, by_word
from wofp.workbench.explain.trials import Trials

_FORMS = 4
"""How many forms of one word are followed up."""


def wrong_forms(trials: Trials) -> Iterator[Mending]:
    # The words that are quickest to try come first.
    words = sorted(by_word(trials.scan).items(), key=lambda word: len(word[1]))
    for (start, end), entries in trials.in_time(words):
        others = trials.relaxer.forms(entries)
        if others and trials.parses(with_entries(trials.scan, start, end, others)):
            yield from islice(_nearest_first(trials, start, end, others), _FORMS)


def _nearest_first(trials: Trials, start: int, end: int, others: Forms) -> Iterator[Mending]:
    forms: dict[tuple[int, bool, str], list[Entry]] = {}
    for entry, given in others.items():
        key = apart(given[0], entry), entry.form != entry.lemma, entry.form
        forms.setdefault(key, []).append(entry)
    for (size, _, _), entries in sorted(forms.items(), key=lambda pair: pair[0]):
        if best := trials.best(with_entries(trials.scan, start, end, entries)):
            tree, position = best.analysis.tree, trials.scan.positions[start]
            word = next(node for node in tree.walk() if node.entry and position in node.positions)
            assert word.entry is not None
            reasons = wrong_form(trials.parser, trials.scan, tree, word, others[word.entry], [])
            if reasons:
                yield mending("form", best.cost, reasons)._replace(size=size)

"""Words that are left over, with the frames of the word that has no place for them."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from wofp.grammar.lexicon import Scan
from wofp.grammar.model import Grammar
from wofp.results.analysis import Analysis
from wofp.results.tree import Node
from wofp.workbench.explain.diagnosis import Diagnosis
from wofp.workbench.explain.edits import without_words
from wofp.workbench.explain.mendings import Mending, mending
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.explain.subcategorisation import (
    argument_categories,
    frames_shown,
)
from wofp.workbench.explain.trials import Trials
from wofp.workbench.quoting import quote


def extra_words(trials: Trials, how_many: int = 1) -> Iterator[Mending]:
    """The words, or `how_many` arguments, without which the sentence parses."""
    arguments = argument_categories(trials.grammar, trials.scan)
    length = len(trials.scan.positions)
    stretches = {(word, word + 1): "stray" for word in range(length) if how_many == 1}
    stretches |= {
        key: "extra" for key, names in trials.relaxer.constituents.items() if names & set(arguments)
    }
    for gone in trials.in_time(combinations(sorted(stretches), how_many)):
        overlap = any(early[1] > late[0] for early, late in pairwise(gone))
        if overlap or sum(end - start for start, end in gone) * (how_many + 1) > how_many * length:
            continue
        scan = trials.scan
        for start, end in reversed(gone):
            scan = without_words(scan, start, end)
        if rest := trials.best(scan):
            reasons = [
                _left_over(
                    trials.grammar, trials.scan, trials.scan.positions[start:end], rest.analysis
                )
                for start, end in gone
            ]
            reasons += Diagnosis(trials.parser, scan, rest).reasons()
            way = stretches[gone[0]] if how_many == 1 else "extras"
            yield mending(way, rest.cost, reasons)._replace(scan=scan)


def _left_over(grammar: Grammar, scan: Scan, words: tuple[int, ...], rest: Analysis) -> Reason:
    """The reason for words without which the sentence has the analysis `rest`."""
    extra = quote(words, scan.tokens)
    word = _governor(rest, words)
    if word is None or word.entry is None:
        return Reason(
            "valency", f"no rule has a place for {extra}", words, replacement="", replaced=words
        )
    frames = frames_shown(grammar, scan, word)
    message = f"{quote(word.positions, scan.tokens)} has no place for {extra}"
    positions = joined(words, word.positions)
    reason = Reason("valency", message, positions, word.entry.place, remedy=frames)
    return reason._replace(replacement="", replaced=words)


def _governor(analysis: Analysis, words: tuple[int, ...]) -> Node | None:
    """The lowest word whose projection surrounds or touches `words`, and takes arguments."""
    tree = analysis.tree
    found = tree.lexical_head()
    for node in tree.walk():
        word = node.lexical_head()
        if word is None or word is node or not node.positions:
            continue
        alike = found is not None and word.category == found.category
        near = node.positions[0] <= words[-1] + 1 and words[0] <= node.positions[-1] + 1
        frame = None if found is None or found.entry is None else found.entry.frame
        auxiliary = frame is not None and not any(argument.role for argument in frame.arguments)
        if alike and (near or auxiliary):
            found = word
    return found

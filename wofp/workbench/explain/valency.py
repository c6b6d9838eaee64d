"""Arguments that are missing or left over, with the frames of the word that is short or full."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from wofp.grammar.features import Value
from wofp.grammar.lexicon import Entry, Scan
from wofp.grammar.model import Grammar
from wofp.grammar.unification import unify
from wofp.results.analysis import Analysis
from wofp.results.tree import Node
from wofp.workbench.explain.diagnosis import Diagnosis
from wofp.workbench.explain.edits import PLACEHOLDER, with_entries, with_placeholder, without_words
from wofp.workbench.explain.lexemes import closed_class
from wofp.workbench.explain.mendings import Mending, mending
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.explain.relaxing import field_names
from wofp.workbench.explain.subcategorisation import (
    argument_categories,
    frames_shown,
    lacks,
    required_categories,
)
from wofp.workbench.explain.trials import Trial, Trials
from wofp.workbench.quoting import quote

_MOST_VALUES = 4


def missing_words(trials: Trials, way: str) -> Iterator[Mending]:
    """The places where one more word would complete the sentence, as an `argument` or otherwise."""
    grammar = trials.grammar
    uses = argument_categories(grammar, trials.scan)
    categories = {category for category, _ in uses.most_common(1)}
    if way != "argument":
        categories = {*uses, *required_categories(grammar)} - categories
    selects = any(daughter.selected for rule in grammar.rules for daughter in rule.daughters)
    fields = field_names(grammar)
    entries = [Entry(PLACEHOLDER, category, fields=fields) for category in sorted(categories)]
    for at, scan in trials.in_time(with_placeholder(trials.scan, entries) if entries else ()):
        for trial in trials.each(scan):
            if filled := _filled(trial.analysis.tree, at):
                mother, gap = filled
                reason = _lack(grammar, scan, mother, gap)
                is_argument = not selects or (gap.daughter is not None and gap.daughter.selected)
                positions = tuple(p - (p > at) for p in reason.positions if p != at)
                reasons = [_with_filler(trials, trial, at, reason._replace(positions=positions))]
                yield mending(way if is_argument else "missing", trial.cost, reasons)
                break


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


def _with_filler(trials: Trials, trial: Trial, at: int, reason: Reason) -> Reason:
    """An argument that means nothing is a fixed word, such as *es* or *sich*, and can be named."""
    filled = _filled(trial.analysis.tree, at)
    assert filled is not None
    mother, gap = filled
    word = mother.lexical_head()
    frame = word.entry.frame if word and word.entry else None
    if not frame or not any(a.function == gap.role and not a.role for a in frame.arguments):
        return reason
    settled = tuple(
        (name, Value((value,) if isinstance(value, str) else tuple(value)))
        for name, value in sorted(gap.features.items())
        if not isinstance(value, dict)
    )
    entries = closed_class(trials.parser.vocabulary, gap.category)
    fitting = [entry for entry in entries if unify(settled, entry.features) is not None]
    forms = sorted({entry.form.lower() for entry in fitting if entry.form.isalpha()})
    scan = trial.attempt.scan
    place = scan.positions.index(at)
    fitting = [entry for entry in fitting if [entry.form] == forms]
    if not fitting or not trials.parses(with_entries(scan, place, place + 1, fitting)):
        return reason
    beside = max(at - 1, 0)
    pair = [scan.tokens[beside] if at else forms[0], forms[0] if at else scan.tokens[1]]
    text = " ".join(pair)
    return reason._replace(remedy=f'"{text}" would fit', replacement=text, replaced=(beside,))


def _filled(tree: Node, at: int) -> tuple[Node, Node] | None:
    """The placeholder's mother and itself, unless it is a head or is only modified."""
    for mother in tree.walk():
        for gap in mother.children:
            if gap.positions == (at,) and mother.positions != (at,):
                assert mother.rule is not None
                if gap is mother.spine or mother.rule.modified is not None:
                    return None
                return mother, gap
    return None


def _lack(grammar: Grammar, scan: Scan, mother: Node, gap: Node) -> Reason:
    assert gap.daughter is not None
    assert mother.rule is not None
    word = mother.lexical_head()
    selected = dict(word.entry.features).get(gap.role or "") if word and word.entry else None
    asked = dict(selected.features or () if selected else gap.daughter.features)
    values = [f"{n}={v}" for n, v in gap.features.items() if n in asked and isinstance(v, str)]
    wanted = gap.category + (f"[{', '.join(values[:_MOST_VALUES])}]" if values else "")
    what = f"its `{gap.role}` ({wanted})" if gap.role else wanted
    if word is not None:
        return lacks(grammar, scan, word, gap.role or gap.category, what)
    words = tuple(position for position in mother.positions if position not in gap.positions)
    text = f"the {mother.category} {quote(words, scan.tokens)} lacks {what}"
    return Reason("valency", text, words, mother.rule.place)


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

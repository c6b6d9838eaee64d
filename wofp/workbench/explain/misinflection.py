"""The words that would fit in another form. One parse tries the substitutes of many words."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import islice

from wofp.grammar.lexicon import Entry, Match
from wofp.results.tree import Node
from wofp.workbench.explain.diagnosis import wrong_form
from wofp.workbench.explain.edits import Span, by_word
from wofp.workbench.explain.mendings import PRICES, Mending, Step, could_win
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.explain.substitutes import Substitute, Tier
from wofp.workbench.explain.trials import Trials, oddness

_TOLL = 4
"""What a substitute adds to the cost of an analysis, so that few changes come first."""
_ANALYSES = 40
_MOST_MISTAKES = 2
"""With enough words in other forms, nearly anything parses."""
_BESIDES = 2
"""How many words that stay as they are a phrase may have, if its others change together."""
_TOGETHER = 1
"""The size of each further word that changes with the first."""


def wrong_forms(trials: Trials, tiers: tuple[Tier, ...]) -> Iterator[Mending]:
    """All words at once, so that several can change together."""
    if words := trials.substitutes.by_word(*tiers):
        yield from _among(trials, words)


def wrong_form_of_each(trials: Trials, tier: Tier, price: float) -> Iterator[Step]:
    """A step for each word, first those that are quickest to try."""

    def of_word(span: Span, entries: list[Entry]) -> Iterator[Mending]:
        if substitutes := trials.substitutes.of(entries, tier):
            yield from _among(trials, {span: substitutes})

    for span, entries in sorted(by_word(trials.scan).items(), key=lambda word: len(word[1])):
        yield Step(price, "form", partial(of_word, span, entries))


def _among(trials: Trials, words: Mapping[Span, list[Substitute]]) -> Iterator[Mending]:
    substitutes: dict[int, Substitute] = {}
    # If only one word may change, it must.
    matches = [m for m in trials.scan.matches if len(words) > 1 or (m.start, m.end) not in words]
    for (start, end), own in words.items():
        for substitute in own:
            entry = substitute.entry._replace(cost=substitute.entry.cost + _toll(substitute))
            substitutes[id(entry)] = substitute
            matches.append(Match(start, end, entry))
    parse = trials.parse(trials.scan._replace(matches=tuple(matches)))
    if parse is None or parse.limit:
        spans = list(words)
        halves = (spans[: len(spans) // 2], spans[len(spans) // 2 :]) if spans[1:] else ()
        for half in trials.in_time(halves):
            yield from _among(trials, {span: words[span] for span in half})
        return
    seen: list[set[object]] = []
    dearest = None
    for analysis in trials.in_time(islice(parse.analyses(), _ANALYSES)):
        if dearest is not None and analysis.cost > dearest:
            return
        tree = analysis.tree
        changed = {n: substitutes[id(n.entry)] for n in tree.walk() if id(n.entry) in substitutes}
        changes: set[object] = {(n.positions, s.entry.form) for n, s in changed.items()}
        if any(earlier <= changes for earlier in seen):
            continue
        seen.append(changes)
        cost = oddness(trials.parser, trials.scan, analysis) - sum(map(_toll, changed.values()))
        if found := _mending(trials, tree, changed, cost):
            yield found
            if dearest is None and not could_win(PRICES["form"], [found], trials.rarity):
                dearest = analysis.cost + 1


def _toll(substitute: Substitute) -> int:
    return _TOLL + substitute.size // 3


def _mending(
    trials: Trials, tree: Node, changed: dict[Node, Substitute], cost: float
) -> Mending | None:
    mistakes = _by_phrase(tree, list(changed))
    if not 0 < len(mistakes) <= _MOST_MISTAKES:
        return None
    reasons: list[Reason] = []
    for words in mistakes:
        given = {word: changed[word].given for word in words}
        reasons.append(wrong_form(trials.grammar, trials.scan, tree, given, []))
    size = sum(each.size for each in changed.values()) + _TOGETHER * (len(changed) - len(mistakes))
    return Mending("form", cost, tuple(reasons), size, second="form" if mistakes[1:] else "")


def _by_phrase(tree: Node, words: list[Node]) -> list[list[Node]]:
    """The words, with those together that make up most of a phrase without arguments."""
    groups = []
    for node in tree.walk():
        inside = [word for word in words if word.positions[0] in node.positions]
        head = node.lexical_head()
        frame = head.entry.frame if head and head.entry else None
        is_phrase = node is not tree and not (frame and frame.arguments)
        besides = len(node.positions) - len(joined(*(word.positions for word in inside)))
        if inside and (node.entry or (is_phrase and besides <= _BESIDES)):
            groups.append(sorted(inside, key=lambda word: word.positions))
            words = [word for word in words if word not in inside]
    return groups

"""The words that would fit in another form. One parse tries the substitutes of many words."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import islice
from os.path import commonprefix

from wofp.grammar.lexicon import Entry, Match
from wofp.results.tree import Node
from wofp.workbench.explain.clashes import clashes
from wofp.workbench.explain.diagnosis import wrong_form
from wofp.workbench.explain.edits import Span, by_word
from wofp.workbench.explain.lexemes import differences
from wofp.workbench.explain.mendings import PRICES, Mending, Step, could_win
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.explain.substitutes import Substitute, Tier
from wofp.workbench.explain.trials import Trials

_TOLL = 4
"""What a substitute adds to the cost of an analysis, so that few changes come first."""
_ANALYSES = 40
_MOST_MISTAKES = 2
"""With enough words in other forms, nearly anything parses."""
_BESIDES = 2
"""How many words that stay as they are a phrase may have, if its others change together."""
_TOGETHER = 1
"""The size of each further word that changes with the first."""
_OTHER_CAPITAL = 2
_NEEDLESS = 10
"""The size that is added if the given words need not clash at all."""
_MOST_READINGS = 4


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
        cost = trials.oddness(analysis) - sum(map(_toll, changed.values()))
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
    size = _TOGETHER * (len(changed) - len(mistakes))
    for words in mistakes:
        given = {word: changed[word].given for word in words}
        reason = wrong_form(trials.grammar, trials.scan, tree, given, [])
        reasons.append(reason)
        size += sum(_size(tree, word, changed[word], reason) for word in words)
        if not reason.by_rule and (
            _breaks_up(trials, tree, words, reason)
            or (not words[1:] and _is_misread(trials, tree, words[0], given[words[0]]))
        ):
            size += _NEEDLESS
    return Mending("form", cost, tuple(reasons), size, second="form" if mistakes[1:] else "")


def _size(tree: Node, word: Node, substitute: Substitute, reason: Reason) -> int:
    """A substitute's size, and more if it is written unlike the given word or says more than it."""
    new, old = substitute.entry, substitute.given[0]
    size = substitute.size + _OTHER_CAPITAL * (new.form[:1].isupper() != old.form[:1].isupper())
    # A form that keeps nothing of the given one is more likely to be another word.
    size += not commonprefix([new.form.lower(), old.form.lower()]) and new.form[-1] != old.form[-1]
    if substitute.is_another_word:
        # "wir ... sich": the like word is "uns", since "mich" would bring in somebody else.
        involved = (n for n in tree.walk() if n.entry and n.positions[0] in reason.positions)
        partners = [node.entry for node in involved if node.entry and node is not word]
        size += len({name for entry in partners for name in differences(entry, new)})
    return size


def _breaks_up(trials: Trials, tree: Node, words: list[Node], reason: Reason) -> bool:
    """Whether the clash lies inside the phrase of a changed word, which is sound as it was given.

    Then the fault is hardly there: "den Bus" is no slip for "den Bussen".
    """
    for node in tree.walk():
        is_own = node is not tree and node.lexical_head() in words and not _has_arguments(node)
        if is_own and node.children[1:] and set(reason.positions) <= set(node.positions):
            start = trials.scan.positions.index(node.positions[0])
            formed = trials.relaxer.constituents.get((start, start + len(node.positions)), ())
            if node.category in formed:
                return True
    return False


def _is_misread(trials: Trials, tree: Node, word: Node, given: list[Entry]) -> bool:
    """Whether only an odd reading of the given word clashes: a rare one, or one for another field.

    Then the new form mends something else, such as the order.
    """
    start, fitting, odd = trials.scan.positions.index(word.positions[0]), word.entry, given[0]
    readings = [
        entry
        for at, _, entry in trials.scan.matches
        if at == start and (entry.cost < odd.cost or entry.fields != odd.fields)
        if (entry.category, entry.lemma, entry.frame) == (odd.category, odd.lemma, odd.frame)
    ]
    fits = False
    for word.entry in readings[:_MOST_READINGS]:
        fits = fits or not clashes(trials.grammar, trials.scan, tree)
    word.entry = fitting
    return fits


def _has_arguments(phrase: Node) -> bool:
    frames = (node.entry.frame for node in phrase.walk() if node.entry)
    return any(frame and frame.arguments for frame in frames)


def _by_phrase(tree: Node, words: list[Node]) -> list[list[Node]]:
    """The words, with those together that make up most of a phrase without arguments."""
    groups = []
    for node in tree.walk():
        inside = [word for word in words if word.positions[0] in node.positions]
        besides = len(node.positions) - len(joined(*(word.positions for word in inside)))
        is_phrase = node is not tree and besides <= _BESIDES and not _has_arguments(node)
        if inside and (node.entry or is_phrase):
            groups.append(sorted(inside, key=lambda word: word.positions))
            words = [word for word in words if word not in inside]
    return groups

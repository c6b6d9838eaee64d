"""What the words of a sentence can take, by their frames or else by the rules."""

import re
from collections import Counter
from collections.abc import Iterator

from wofp.grammar.features import CATEGORY, Value
from wofp.grammar.lexicon import Entry, Scan
from wofp.grammar.model import Grammar
from wofp.grammar.notation import show_value
from wofp.grammar.unification import unify
from wofp.results.tree import Node
from wofp.workbench.explain.reasons import Reason
from wofp.workbench.quoting import quote

_MOST_FRAMES = 6


def unrealised(grammar: Grammar, scan: Scan, word: Node, role: str, wanted: Value) -> Reason:
    """The reason for an argument that a word selects and the sentence does not have."""
    stated = [(name, Value(value.atoms)) for name, value in wanted.features or () if value.atoms]
    return lacks(
        grammar, scan, word, role, f"its `{role}` ({show_value(Value(None, tuple(stated)))})"
    )


def lacks(grammar: Grammar, scan: Scan, word: Node, role: str, what: str) -> Reason:
    assert word.entry is not None
    text = f"{quote(word.positions, scan.tokens)} lacks {what}"
    frames = frames_shown(grammar, scan, word, role)
    return Reason("valency", text, word.positions, word.entry.place, remedy=frames, lacking=role)


def frames_shown(grammar: Grammar, scan: Scan, word: Node, lacking: str = "") -> str:
    """The frames of all readings of a word that have its category, for a message.

    If it is `lacking` an argument, only the frames with that: the others failed for other reasons.
    """
    start = scan.positions.index(word.positions[0])
    entries = [
        m.entry for m in scan.matches if m.start == start and m.entry.category == word.category
    ]
    frames = dict.fromkeys(frame for entry in entries for frame in _frames_of(grammar, entry))
    frames = {frame: None for frame in frames if lacking in ("", *re.split("[,|?*+ ]", frame))}
    if not frames:
        return ""
    shown = [f"({frame})" for frame in sorted(frames, key=len)[:_MOST_FRAMES]]
    more = " or others" if len(frames) > _MOST_FRAMES else ""
    return f"it takes {' or '.join(shown)}{more}"


def _frames_of(grammar: Grammar, entry: Entry) -> Iterator[str]:
    if entry.frame is not None:
        yield ", ".join(argument.function for argument in entry.frame.arguments)
        return
    if grammar.lexicon.frames:
        return
    structures = {name for name, value in entry.features if value.features is not None}
    for rule in grammar.rules:
        head = None if rule.head is None else rule.daughters[rule.head]
        if head is None or rule.modified is not None or entry.category not in head.categories:
            continue
        if unify(head.features, entry.features) is not None:
            yield ", ".join(
                (d.role or "|".join(d.categories)) + d.quantifier
                for d in rule.daughters
                if d is not head and (not d.selected or d.role in structures)
            )


def argument_categories(grammar: Grammar, scan: Scan) -> Counter[str]:
    """How often each category can be a selected daughter, or else is required by a rule."""
    daughters = [d for rule in grammar.rules for d in rule.daughters if d.selected]
    roles = {daughter.role for daughter in daughters}
    found = Counter(category for daughter in daughters for category in daughter.categories)
    for match in scan.matches:
        for name, value in match.entry.features:
            if name in roles and value.features:
                found.update(dict(value.features).get(CATEGORY, value).atoms or ())
    return found or required_categories(grammar)


def required_categories(grammar: Grammar) -> Counter[str]:
    """How many rules cannot do without each category beside their heads."""
    return Counter(
        category
        for rule in grammar.rules
        for index, daughter in enumerate(rule.daughters)
        if index not in (rule.head, rule.modified) and daughter.quantifier in ("", "+")
        for category in (() if daughter.selected else daughter.categories)
    )

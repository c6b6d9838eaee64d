"""Arguments that are missing or left over, with the frames of the word that is short or full."""

from collections.abc import Iterator

from wofp.analysis.explanations.reasons import Reason, joined, quote
from wofp.analysis.parser import Analysis
from wofp.analysis.tree import Node
from wofp.errors import NOWHERE
from wofp.grammar.features import Value
from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.grammar.model import Grammar
from wofp.grammar.notation import show_value
from wofp.grammar.unification import unify

_MOST_FRAMES = 6


def missing(grammar: Grammar, scan: Scan, mother: Node, gap: Node) -> Reason:
    """The reason for a daughter that was assumed although it has no words."""
    values = [f"{name}={value}" for name, value in gap.features.items() if isinstance(value, str)]
    wanted = gap.category + (f"[{', '.join(values[:4])}]" if values else "")
    what = f"its `{gap.role}` ({wanted})" if gap.role else wanted
    word = mother.lexical_head()
    if word is None or word.entry is None:
        place = mother.rule.place if mother.rule else NOWHERE
        subject = f"the {mother.category} {quote(mother.positions, scan.tokens)}"
        return Reason("valency", f"{subject} lacks {what}", mother.positions, place)
    message = f"{quote(word.positions, scan.tokens)} lacks {what}{_frames(grammar, scan, word)}"
    return Reason("valency", message, word.positions, word.entry.place)


def unrealised(grammar: Grammar, scan: Scan, word: Node, role: str, wanted: Value) -> Reason:
    """The reason for an argument that a word selects and the sentence does not have."""
    assert word.entry is not None
    stated = [(name, Value(value.atoms)) for name, value in wanted.features or () if value.atoms]
    what = f"its `{role}` ({show_value(Value(None, tuple(stated)))})"
    message = f"{quote(word.positions, scan.tokens)} lacks {what}{_frames(grammar, scan, word)}"
    return Reason("valency", message, word.positions, word.entry.place)


def left_over(grammar: Grammar, scan: Scan, words: tuple[int, ...], rest: Analysis) -> Reason:
    """The reason for words without which the sentence has the analysis `rest`."""
    extra = quote(words, scan.tokens)
    word = _governor(rest, words)
    if word is None or word.entry is None:
        return Reason("valency", f"no rule has a place for {extra}", words)
    frames = _frames(grammar, scan, word)
    message = f"{quote(word.positions, scan.tokens)} has no place for {extra}{frames}"
    return Reason("valency", message, joined(words, word.positions), word.entry.place)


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


def _frames(grammar: Grammar, scan: Scan, word: Node) -> str:
    start = scan.positions.index(word.positions[0])
    entries = [
        m.entry for m in scan.matches if m.start == start and m.entry.category == word.category
    ]
    frames = dict.fromkeys(frame for entry in entries for frame in _frames_of(grammar, entry))
    if not frames:
        return ""
    shown = [f"({frame})" for frame in sorted(frames, key=len)[:_MOST_FRAMES]]
    more = " or others" if len(frames) > _MOST_FRAMES else ""
    return f"; it takes {' or '.join(shown)}{more}"


def _frames_of(grammar: Grammar, entry: Entry) -> Iterator[str]:
    if entry.frame is not None:
        yield ", ".join(argument.function for argument in entry.frame.arguments)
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


def without_words(scan: Scan, start: int, end: int) -> Scan:
    """A scan that disregards the words from `start` up to `end`."""
    width = end - start
    matches = [match for match in scan.matches if match.end <= start]
    matches += [
        Match(m.start - width, m.end - width, m.entry) for m in scan.matches if m.start >= end
    ]
    positions = scan.positions[:start] + scan.positions[end:]
    return scan._replace(positions=positions, matches=tuple(matches))

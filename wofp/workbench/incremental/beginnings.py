"""The words so far, cut down to what can still change the argument table."""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from wofp.grammar.features import Value, categories_of
from wofp.grammar.lexicon import Entry, Match, Scan
from wofp.parser import Parser
from wofp.results.tree import Node
from wofp.workbench.incremental.hypotheses import Hypothesis, governs, is_unread
from wofp.workbench.incremental.inventory import in_common


class Adjunct(NamedTuple):
    """A finished phrase that is left out of the parses."""

    node: Node
    host: int
    """The position of the word that it modifies, or -1 if that is still to come."""


class Beginning:
    """A sentence up to some word. Nothing here looks at a later one."""

    def __init__(self, parser: Parser, whole: Scan, guess: bool) -> None:
        self._vocabulary = parser.vocabulary
        self._has_clitics = bool(parser.grammar.lexicon.clitics)
        self._whole = whole
        self._guess = guess
        self._merged: dict[tuple[int, ...], tuple[Entry, list[Entry]]] = {}
        self._framed: tuple[tuple[int, int, int], ...] = ()
        """The matches with a frame when `_waiting` was made, which holds as long as they do."""
        self._waiting: list[Match] = []
        self._scan = Scan((), (), ())
        self._adjuncts: list[Adjunct] = []
        self.start = 0
        """The position from which the words are parsed."""
        self.lemmas: dict[int, tuple[str, ...]] = {}
        """By the `id` of an entry that stands for several words, their lemmas."""

    def read(self, position: int) -> None:
        """Go on to the word at `position`, and take back the adjuncts that it could select."""
        tokens = self._whole.tokens[: position + 1]
        positions = tuple(each for each in self._whole.positions if each <= position)
        text = " ".join(tokens)
        scan = self._vocabulary.scan_whole(text, self._guess)
        is_same = (scan.tokens, scan.positions) == (tokens, positions) and not scan.cuts
        if is_same and not self._has_clitics:
            matches = (*scan.matches, *self._awaiting(text, scan.matches))
        else:
            # A token such as "3." is split only at the end of a sentence, which this is not.
            # Nor is a clitic known once it is apart from its host.
            matches = tuple(m for m in self._whole.matches if m.end <= len(positions))
        self._scan = Scan(tokens, positions, matches)
        frames = (m.entry.frame for m in matches if m.end == len(positions) and m.entry.frame)
        wanted = {a.value for frame in frames for a in frame.arguments if a.role}
        self._adjuncts = [
            each for each in self._adjuncts if not any(_fits(each.node, v) for v in wanted)
        ]

    def _awaiting(self, text: str, present: Sequence[Match]) -> list[Match]:
        """The entries that lack a companion, such as a particle, as one for each kind."""
        framed = tuple((start, end, id(entry)) for start, end, entry in present if entry.frame)
        if framed != self._framed:
            matches = self._vocabulary.scan(text, self._guess).matches
            self._framed, self._waiting = framed, list(self._merging(matches, present))
        return self._waiting

    def _merging(self, matches: Sequence[Match], present: Sequence[Match]) -> Iterator[Match]:
        if len(matches) == len(present):
            return
        known = {(start, *_identity(entry)) for start, _, entry in present}
        kinds: dict[tuple[int, int, object], list[Entry]] = {}
        for start, end, entry in matches:
            if entry.frame is not None and (start, *_identity(entry)) not in known:
                functions = tuple((each.function, each.role) for each in entry.frame.arguments)
                kind = (entry.category, entry.types, entry.fields, entry.frame.sharings, functions)
                kinds.setdefault((start, end, kind), []).append(entry)
        for (start, end, _), entries in kinds.items():
            key = tuple(map(id, entries))
            if key not in self._merged:
                features = reduce(in_common, (entry.features for entry in entries))
                cost = min(entry.cost for entry in entries)
                merged = entries[0]._replace(features=features, cost=cost)
                self._merged[key] = merged, entries
                self.lemmas[id(merged)] = tuple(dict.fromkeys(e.citation_form for e in entries))
            yield Match(start, end, self._merged[key][0])

    def scan(self) -> Scan:
        """The words without the finished adjuncts."""
        left_out = {position for each in self._adjuncts for position in each.node.positions}
        scan = self._scan
        left_out.update(range(self.start))
        positions = tuple(each for each in scan.positions if each not in left_out)
        words = {position: word for word, position in enumerate(positions)}
        matches = tuple(
            Match(words[scan.positions[start]], words[scan.positions[end - 1]] + 1, entry)
            for start, end, entry in scan.matches
            if left_out.isdisjoint(scan.positions[start:end])
        )
        return Scan(scan.tokens, positions, matches)

    def last_entries(self) -> list[Entry]:
        """The entries that end with the last word."""
        return [each.entry for each in self._scan.matches if each.end == len(self._scan.positions)]

    def selected(self) -> set[str]:
        """The categories that the words so far take as arguments."""
        first = sum(position < self.start for position in self._scan.positions)
        frames = (match.entry.frame for match in self._scan.matches if match.start >= first)
        values = {each.value for frame in frames if frame for each in frame.arguments}
        return {category for value in values for category in categories_of(value)}

    def auxiliaries(self) -> set[int]:
        """The positions of the words that can be auxiliaries."""
        scan = self._scan
        return {
            scan.positions[end - 1]
            for _, end, entry in scan.matches
            if entry.frame and governs(entry) and not any(a.role for a in entry.frame.arguments)
        }

    def homographs(self) -> set[int]:
        """The positions of the words that are as cheap with a frame as in another category."""
        cheapest: dict[int, list[Entry]] = {}
        for _, end, entry in sorted(self._scan.matches, key=lambda match: match.entry.cost):
            entries = cheapest.setdefault(self._scan.positions[end - 1], [])
            if not entries or entry.cost == entries[0].cost:
                entries.append(entry)
        return {
            position
            for position, entries in cheapest.items()
            if any(e.frame for e in entries) and len({e.category for e in entries}) > 1
        }

    def follows_mark(self, position: int) -> bool:
        """Whether punctuation stands before the word at `position`."""
        return position > 0 and position - 1 not in self._scan.positions

    def restored(self, positions: tuple[int, ...]) -> tuple[int, ...]:
        """The words of a phrase, with those of the adjuncts that were left out of it."""
        found = set(positions)
        for adjunct in reversed(self._adjuncts):
            if adjunct.host in found:
                found.update(adjunct.node.positions)
        return tuple(sorted(found))

    def leave_out(self, found: Sequence[Hypothesis]) -> None:
        """Drop the adjuncts of the best reading, unless another makes a word's argument of one."""
        if not found:
            return
        last = self._scan.positions[-1]
        taken = {
            assignment.positions[0]
            for each in found
            for assignment in each.assignments
            if assignment.predicate is not None or each is found[0]
        }
        taken.update(a.predicate for each in found for a in each.assignments if a.predicate)
        taken.update(p for node in found[0].tree.walk() if node.dislocated for p in node.positions)
        for adjunct in _adjuncts(found[0].tree):
            positions = adjunct.node.positions
            if positions and positions[-1] < last and taken.isdisjoint(positions):
                self._adjuncts.append(adjunct)
                taken.update(positions)


def _identity(entry: Entry) -> tuple[object, ...]:
    return entry.lemma, entry.place, entry.types, entry.features


def _adjuncts(tree: Node) -> Iterator[Adjunct]:
    """The optional phrases of predicates and those that follow other words, the largest first.

    One before a noun stays, since it may be all that shows the noun's case.
    """
    for node in tree.walk():
        word = node.lexical_head()
        if word is None or word.entry is None or node.rule is None:
            continue
        for child in node.children:
            repeats = child.daughter is not None and child.daughter.quantifier == "*"
            is_optional = child is not node.spine and (repeats or node.rule.modified is not None)
            if is_optional and (word.entry.frame or child.positions > word.positions):
                yield Adjunct(child, -1 if is_unread(word) else word.positions[0])


def _fits(node: Node, wanted: Value) -> bool:
    """Whether a phrase may be an argument so described. Only the parse can tell for sure."""
    asked = {name: value.atoms for name, value in wanted.features or () if value.atoms}
    categories = categories_of(wanted)
    if node.category not in categories and (categories or not asked.keys() & node.features.keys()):
        return False
    for name, atoms in asked.items():
        own = node.features.get(name)
        own = [own] if isinstance(own, str) else own
        if isinstance(own, list) and set(atoms).isdisjoint(own):
            return False
    return True

"""All the ways in which stretches of a typed word can be morphemes."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from wofp.errors import GrammarError, Place
from wofp.lexicon.morphology.contexts import EDGE, JOIN
from wofp.lexicon.morphology.phonology import Phonology
from wofp.lexicon.morphology.slots import Names, Slots
from wofp.lexicon.morphology.trie import Trie

MAX_STEPS = 200_000
"""How many letters and affixes may be tried for one word."""


class Node(NamedTuple):
    """How much of the word is accounted for, and the state of the sound changes there."""

    position: int
    state: int
    prefixes: int = 0
    last_prefix: Names = frozenset()
    """Before the stem: how many prefixes there are so far, and the affixes that the last may be."""


START = Node(0, 0)

Edges = dict[str, list[Node]]
"""The nodes at the other end of each morpheme."""


class TypedWord:
    """A word as it was typed: a join may be a hyphen, and a letter one of its `free` spellings."""

    def __init__(self, text: str, free: Mapping[str, list[str]]) -> None:
        self.text = text
        self._typed = {letter: [letter, *typed] for letter, typed in free.items()}
        self._typed[JOIN] = ["", "-"] if "-" in text else [""]
        self.respelt = {letter for letter in free if any(t in text for t in free[letter])}
        """The standard letters that may be in the word though they were not typed."""
        self._plain = not self.respelt and "-" not in text

    def ends(self, start: int, letters: str) -> Iterable[int]:
        """Where these letters end if they stand at `start`."""
        if self._plain:
            letters = letters.replace(JOIN, "")
            return (start + len(letters),) if self.text.startswith(letters, start) else ()
        ends = [start]
        for letter in letters:
            ways = self._typed.get(letter, letter)
            ends = [at + len(way) for at in ends for way in ways if self.text.startswith(way, at)]
            ends = ends if len(ends) < 2 else sorted(set(ends))
        return ends

    def has_ahead(self, start: int, letters: str) -> bool:
        """Whether these letters may come after `start` in this order, with others between."""
        rest = iter(self.text[start:])
        return all(letter in self.respelt or letter in rest for letter in letters)


class Lattice:
    """Prefixes are read from the start of the word; suffixes where a stem turns out to end."""

    def __init__(self, word: TypedWord, phonology: Phonology, slots: Slots, place: Place) -> None:
        self._word = word
        self._phonology = phonology
        self._suffixes = slots.suffixes
        self._place = place
        self._letters = {*word.text, *word.respelt, *phonology.changeable}
        self._steps = 0
        self._after: dict[Node, Edges] = {}
        self.before: dict[Node, Edges] = {START: {}}
        """The nodes at which a stem may start, each with the prefixes that lead to it."""
        pending = [START] if slots.prefixes else []
        for node in pending:
            for prefix, end in self.read(slots.prefixes, node):
                # Where a change deletes prefixes or holds them back, only their slots bound them.
                inner = slots.prefix_within(prefix, node.prefixes, node.last_prefix)
                for following in self._next(end, JOIN) if inner else ():
                    joined = following._replace(prefixes=node.prefixes + 1, last_prefix=inner)
                    if joined not in self.before:
                        pending.append(joined)
                    self.before.setdefault(joined, {}).setdefault(prefix, []).append(node)

    def read(self, morphemes: Trie, start: Node) -> Iterator[tuple[str, Node]]:
        """The morphemes that can start at a node, each with a node at which it ends."""
        pending = [("", start)]
        for text, node in pending:
            if text in morphemes:
                yield text, node
            letters = sorted(morphemes.letters_after(text) & self._letters)
            self.spend(len(letters))
            pending += [(text + c, following) for c in letters for following in self._next(node, c)]

    def after(self, node: Node) -> Edges:
        """The suffixes that can follow a node."""
        edges = self._after.get(node)
        if edges is None:
            edges = self._after[node] = {}
            for joined in self._next(node, JOIN):
                for suffix, end in self.read(self._suffixes, joined):
                    edges.setdefault(suffix, []).append(end)
        return edges

    def is_final(self, node: Node) -> bool:
        """Whether the word is all accounted for if nothing follows this node."""
        return any(end.position == len(self._word.text) for end in self._next(node, EDGE))

    def spend(self, steps: int) -> None:
        """Count work, and refuse a word that takes too much."""
        self._steps += steps
        if self._steps > MAX_STEPS:
            message = f"analysing `{self._word.text[:40]}` takes more than {MAX_STEPS:,} steps"
            mend = "look for many zero affixes, or for changes that delete whole affixes"
            raise GrammarError.at(self._place, "expansion-limit", message, mend)

    def _next(self, node: Node, letter: str) -> list[Node]:
        state, output = self._phonology.step(node.state, letter)
        ends = self._word.ends(node.position, output)
        owed = self._phonology.owed[state]
        return [Node(end, state) for end in ends if not owed or self._word.has_ahead(end, owed)]

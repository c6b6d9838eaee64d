"""What one analysis of the words so far, and of some stand-ins, says about their arguments."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from wofp.engine.tables.tables import Tables
from wofp.grammar.lexicon import Entry
from wofp.results.predication import Predication, predications
from wofp.results.tree import Node
from wofp.workbench.incremental.inventory import UNREAD


class Assignment(NamedTuple):
    """That the words at `positions` are an argument of the word at `predicate`."""

    positions: tuple[int, ...]
    predicate: int | None
    """None if the word is still to come."""
    lemmas: tuple[str, ...]
    """Those that the word may have."""
    is_lower: bool
    """Whether the argument stands in the clause of a higher predicate."""
    function: str
    role: str | None
    via: str | None
    is_open: bool
    """Whether it rests on words that are still to come."""


class Hypothesis(NamedTuple):
    cost: int
    markedness: int
    """The part of the cost that is due to rules and entries, and not to preferences."""
    assignments: tuple[Assignment, ...]
    tree: Node
    tables: Tables | None = None
    """Those that the labels of the tree belong to."""


class Words(NamedTuple):
    """What is known of the words so far, apart from any tree."""

    read: int
    """The number of tokens."""
    lemmas: Mapping[int, tuple[str, ...]] = {}
    """By the `id` of an entry that stands for several words, the lemmas of them all."""
    auxiliaries: Collection[int] = ()
    """The positions of the words that can be auxiliaries."""
    homographs: Collection[int] = ()
    """The positions of the words that may be predicates, or else of another category."""
    is_whole: bool = False
    """Whether no word can follow."""


def hypothesis(cost: int, tree: Node, words: Words) -> Hypothesis:
    """What a tree says about the words so far."""
    sources = (node.rule or node.entry for node in tree.walk())
    markedness = sum(source.cost for source in sources if source is not None)
    reader = _Interpreter(tree, words)
    found = (each for p in predications(tree) if not p.is_auxiliary for each in reader.of(p))
    return Hypothesis(cost, markedness, tuple(found), tree)


def is_unread(node: Node) -> bool:
    """Whether a node is a stand-in."""
    return node.lemma == UNREAD


def governs(entry: Entry) -> bool:
    """Whether a word is an auxiliary, or a verb of control or raising."""
    frame = entry.frame
    if frame is None or not frame.arguments:
        return False
    return bool(frame.sharings) or not any(argument.role for argument in frame.arguments)


class _Interpreter(NamedTuple):
    tree: Node
    words: Words

    def of(self, predication: Predication) -> Iterator[Assignment]:
        word = predication.word
        position = None if is_unread(word) else self._read(word)[-1]
        lemmas = (
            () if position is None else self.words.lemmas.get(id(word.entry), (predication.lemma,))
        )
        is_governed = any(self._is_awaited(each.word) for each in _governors(predication))
        is_open = is_governed or self._is_awaited(word) or self._may_be_auxiliary(word, position)
        is_open = is_open or self._may_be_no_predicate(predication, position)
        for slot in predication.slots:
            for node, via in slot.fillers:
                if self._is_argument_yet(node):
                    yield Assignment(
                        self._read(node),
                        position,
                        lemmas,
                        self._is_lower(predication, node),
                        slot.function,
                        slot.argument.role,
                        None if is_governed else via,
                        is_open
                        or any(map(is_unread, node.walk()))
                        or self._may_be_a_predicate(node)
                        or self._may_be_taken_over(predication, node),
                    )

    def _is_awaited(self, word: Node) -> bool:
        """Whether a word is still to come, or the companion that says which word it is."""
        return is_unread(word) or id(word.entry) in self.words.lemmas

    def _may_be_auxiliary(self, word: Node, position: int | None) -> bool:
        """Whether a word can be an auxiliary, and no predicate follows but as the last word."""
        return position in self.words.auxiliaries and not any(
            each.entry and each.entry.frame and not is_unread(each)
            for each in self.tree.walk()
            if word.positions < each.positions < (self.words.read - 1,)
        )

    def _may_be_no_predicate(self, predication: Predication, position: int | None) -> bool:
        """Whether a word is guessed, or is a homograph that nothing governs and little follows."""
        if self.words.is_whole or position is None:
            return False
        is_recent = predication.governor is None and position >= self.words.read - 2
        return predication.word.guessed or (is_recent and position in self.words.homographs)

    def _may_be_a_predicate(self, argument: Node) -> bool:
        """Whether the head of an argument has no frame here, but is as likely to have one."""
        head = argument.lexical_head()
        if head is None or head.entry is None or head.entry.frame is not None:
            return False
        return head.positions[-1] in self.words.homographs

    def _read(self, node: Node) -> tuple[int, ...]:
        return tuple(position for position in node.positions if position < self.words.read)

    def _is_argument_yet(self, node: Node) -> bool:
        """Whether the head has been read, and of a phrase that it only opens, a second head."""
        head = node.lexical_head()
        if not self._read(node) or (head is not None and is_unread(head)):
            return False
        phrases = (each for each in node.walk() if each.children and each.lexical_head() is head)
        others = [c for each in phrases for c in each.children if c is not each.spine]
        heads = [each.lexical_head() or each for each in others if self._read(each)]
        return not any(map(is_unread, node.walk())) or not all(map(is_unread, heads))

    def _may_be_taken_over(self, predication: Predication, argument: Node) -> bool:
        """Whether this is a verb phrase before its governor, which ends the words so far.

        Another governor may follow, and stand between the two in the tree.
        """
        word, head = predication.word, argument.lexical_head()
        if (
            self.words.is_whole
            or not predication.frame.sharings
            or head is None
            or head.entry is None
        ):
            return False
        if head.entry.frame is None or head.positions > word.positions:
            return False
        later = (each for each in self.tree.walk() if each.entry and not is_unread(each))
        after = [each for each in later if each.positions > word.positions]
        return len(after) < 2 or any(map(is_unread, self.tree.walk()))

    def _is_lower(self, predication: Predication, argument: Node) -> bool:
        """Whether an argument is in the clause of a higher predicate, read and no auxiliary."""
        below = predication
        for governor in _governors(predication):
            if (
                below.complement
                and not governor.is_auxiliary
                and not self._is_awaited(governor.word)
            ):
                start, end = sorted((self._read(argument)[-1], predication.word.positions[-1]))
                way = (each for each in self.tree.positions if start <= each <= end)
                return not set(below.complement.positions).issuperset(way)
            below = governor
        return False


def _governors(predication: Predication) -> Iterator[Predication]:
    while predication.governor is not None:
        predication = predication.governor
        yield predication

"""The rules that the words of one sentence can head, by head-corner reachability."""

from wofp.engine.synchronisation import Synchroniser
from wofp.engine.tables.head_corners import REFUSED, CandidateRule, HeadedRule, NodeClass, OpenSlot
from wofp.engine.tables.partitions import RulePartition
from wofp.engine.tables.slots import Demand
from wofp.grammar.bits import numbers_in
from wofp.grammar.yields import Yield


class Reachability:
    """Sets of categories are bit sets."""

    def __init__(
        self,
        partition: RulePartition,
        words: dict[NodeClass, list[Yield]],
        synchroniser: Synchroniser | None,
    ) -> None:
        """`words` has each kind of word, with the places at which it stands."""
        self.partition = partition
        self.synchroniser = synchroniser
        self.available = 0
        """The categories that can be built at all."""
        self.headed_rules: dict[NodeClass, list[HeadedRule]] = {}
        """The rules that each class of node can head."""
        self.headless: list[HeadedRule] = []
        self._lists: dict[int, list[int]] = {}
        self.builders: dict[NodeClass, list[HeadedRule]] = {}
        """The rules that can build it."""
        self._reach(
            [*words] + [partition.plain_node_class(category) for category in partition.handed_over]
        )
        self._head_positions: dict[NodeClass, Yield] = {}
        self.possible_heads: dict[NodeClass, Yield] = {}
        """For each class of node the positions that its head word may have; -1 if it has none."""
        self._find_head_positions(words)
        self.roots = set(self.headed_rules)
        """The classes of node that need no rule above them."""
        self._by_category: dict[int, list[NodeClass]] = {}
        """The classes of node that open slots tell apart."""
        self._others: dict[int, list[NodeClass]] = {}
        self._distinguished = 0
        for node_class in self.headed_rules:
            if not node_class.contiguous or not (node_class.word or node_class.bare):
                self._by_category.setdefault(node_class.label.category, []).append(node_class)
                self._distinguished |= 1 << node_class.label.category
            else:
                self._others.setdefault(node_class.label.category, []).append(node_class)
        self._daughters: dict[OpenSlot, list[tuple[NodeClass, Yield]]] = {}
        self._heads_for: dict[Demand, Yield] = {}
        self._below_placers: dict[int, set[NodeClass]] = {}
        self.self_storing = 0
        """The categories of which a node may have words and yet none be seen."""
        if any(word.word_order.stores_itself for word in words):
            self._find_self_storing()

    def categories(self, wanted: int) -> list[int]:
        """Those of a set of categories that can be built."""
        found = self._lists.get(wanted)
        if found is None:
            found = self._lists[wanted] = numbers_in(wanted & self.available)
        return found

    def daughters(self, headed: HeadedRule, open_slot: OpenSlot) -> list[NodeClass]:
        """The classes of node that may fill a slot, but for contiguous ones without features."""
        fitting = self._daughters.get(open_slot)
        if fitting is None:
            fitting = self._daughters[open_slot] = []
            for category in self.categories(open_slot.categories & self._distinguished):
                for node_class in self._by_category[category]:
                    if open_slot.continuity(node_class.label) != REFUSED:
                        fitting.append((node_class, self._head_positions.get(node_class, 0)))
        # No word is its own argument, however many readings it has.
        head = self._head_of(headed)
        return [node_class for node_class, positions in fitting if not positions & head]

    def heads_for(self, demand: Demand) -> Yield:
        """Positions of which each daughter that meets a demand has one, if any of it is seen."""
        heads = self._heads_for.get(demand)
        if heads is None:
            heads = -1 if demand.categories & self.self_storing else 0
            for category in self.categories(demand.categories) if not heads else []:
                for node_class in self._by_category.get(category, []) + self._others.get(
                    category, []
                ):
                    possible = self.possible_heads[node_class]
                    if possible & ~heads and (node_class.bare or demand.accepts(node_class.label)):
                        heads |= possible
            self._heads_for[demand] = heads
        return heads

    def keep_useful(self, mark: str | None) -> None:
        """Drop the rules whose mothers can be part of no root before this final punctuation."""
        wanted = self.partition.plain_daughters
        roots = [
            node_class
            for node_class in self.headed_rules
            if wanted >> node_class.label.category & 1
            or self.partition.bounds.start(node_class.label, mark) is not None
        ]
        self.roots = set(roots)
        useful = self._below(roots, 0)
        self.headless = [headed for headed in self.headless if headed.mother in useful]
        self.builders = {
            mother: headed_rules
            for mother, headed_rules in self.builders.items()
            if mother in useful
        }
        self.headed_rules = {
            node_class: [headed for headed in headed_rules if headed.mother in useful]
            for node_class, headed_rules in self.headed_rules.items()
            if node_class in useful
        }

    def islands(self, headed: HeadedRule) -> int:
        """The stores that are sure to be empty in a rule's mother, as a bit set."""
        return self.partition.bounds.of(headed.item.mother()).islands

    def lets_rise(self, node_class: NodeClass, stores: int) -> bool:
        """Whether each of these stores may rise from a node to a word that places it."""
        for store in numbers_in(stores):
            below = self._below_placers.get(store)
            if below is None:
                placers = [each for each in self.builders if each.word_order.places >> store & 1]
                below = self._below_placers[store] = self._below(placers, 1 << store)
            if node_class not in below:
                return False
        return True

    def _head_of(self, headed: HeadedRule) -> Yield:
        return 0 if headed.head is None else self._head_positions.get(headed.head, 0)

    def _below(self, pending: list[NodeClass], stores: int) -> set[NodeClass]:
        """The classes of node that may occur in these, other than inside islands for `stores`."""
        found: set[NodeClass] = set()
        done: dict[OpenSlot, Yield] = {}
        wanted = 0
        while pending:
            node_class = pending.pop()
            if node_class in found:
                continue
            found.add(node_class)
            rising = stores & ~node_class.word_order.places
            for headed in self.builders.get(node_class, []):
                if rising and rising & self.islands(headed):
                    continue
                head = self._head_of(headed)
                if headed.head is not None:
                    pending.append(headed.head)
                for open_slot in headed.open_slots:
                    if open_slot.categories & self._distinguished and done.get(open_slot) != head:
                        done[open_slot] = head
                        pending.extend(self.daughters(headed, open_slot))
                    if open_slot.categories & ~wanted:
                        for category in self.categories(open_slot.categories & ~wanted):
                            pending.extend(self._others.get(category, []))
                        wanted |= open_slot.categories
        return found

    def _find_head_positions(self, words: dict[NodeClass, list[Yield]]) -> None:
        """For each class of node, the positions that its head word must have, and may have."""
        certain, possible = self._head_positions, self.possible_heads
        for word, places in words.items():
            for place in places:
                certain[word] = certain.get(word, -1) & place
                possible[word] = possible.get(word, 0) | place
        pending = list(words)
        while pending:
            head = pending.pop()
            for headed in self.headed_rules[head]:
                must, may = certain.get(headed.mother, -1), possible.get(headed.mother, 0)
                if must & ~certain[head] or possible[head] & ~may:
                    certain[headed.mother] = must & certain[head]
                    possible[headed.mother] = may | possible[head]
                    pending.append(headed.mother)
        for node_class in self.headed_rules:
            possible.setdefault(node_class, -1)

    def _reach(self, words: list[NodeClass]) -> None:
        candidates = self.partition.headless.copy()
        for word in words:
            self._enter(word, candidates)
        blocked: list[CandidateRule] = []
        tried_with = self.available
        while candidates:
            candidate = candidates.pop()
            if not _can_fill(candidate.needs, self.available):
                blocked.append(candidate)
            else:
                headed = self.partition.headed(candidate)
                if headed is not None and not _can_fill(headed.needs, self.available):
                    blocked.append(candidate)
                elif headed is not None and not (
                    self.synchroniser and self.synchroniser.rules_out(headed)
                ):
                    self._enter(headed.mother, candidates)
                    (
                        self.headless if headed.head is None else self.headed_rules[headed.head]
                    ).append(headed)
                    self.builders.setdefault(headed.mother, []).append(headed)
            if not candidates and tried_with != self.available:
                candidates, blocked, tried_with = blocked[::-1], [], self.available

    def _enter(self, node_class: NodeClass, candidates: list[CandidateRule]) -> None:
        if node_class not in self.headed_rules:
            self.headed_rules[node_class] = []
            self.available |= 1 << node_class.label.category
            candidates.extend(reversed(self.partition.candidates(node_class)))

    def _find_self_storing(self) -> None:
        wordless = []
        for node_class in self.headed_rules:
            if node_class.word_order.stores_itself:
                self.self_storing |= 1 << node_class.label.category
            elif node_class.word_order is self.partition.word_orders.wordless:
                wordless.extend(self.builders.get(node_class, []))
        before = 0
        while before != self.self_storing:
            before = self.self_storing
            for headed in wordless:
                if _can_fill(headed.needs, self.self_storing | self.partition.nullable):
                    self.self_storing |= 1 << headed.mother.label.category


def _can_fill(needs: list[int], categories: int) -> bool:
    for needed in needs:  # noqa: SIM110
        if not needed & categories:
            return False
    return True

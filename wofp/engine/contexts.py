"""What the words outside a discontinuous edge can still do with it.

A bottom-up parser would try each verb with each subset of the phrases around it. But an edge is of
use only if some chain of rules, headed by words outside it, can take it up, fill its gaps and place
its stores. Its *context* sums up all such chains. It only shrinks as the edge grows, so it can be
asked as soon as a rule is predicted.

Sets of stores are bit sets.
"""

from typing import Final

from wofp.engine.gaps import ANYTHING, NOTHING, Attachment, Fillers, Gaps
from wofp.engine.landing_sites import LandingSites
from wofp.engine.reachability import Reachability
from wofp.engine.tables.head_corners import HeadedRule, NodeClass
from wofp.engine.tables.treatments import beside
from wofp.grammar.bits import numbers_in
from wofp.grammar.yields import Yield

_UNDECIDED: Final = -1
"""In place of the stores that a word places: that depends on which of its alternatives holds."""


class Context:
    """What the chains above a node allow it, up to the first node that must be contiguous."""

    def __init__(self, interleaves: bool, stores: int) -> None:
        self.usable = False
        """Whether there is any chain."""
        self.zone: Yield = 0
        """The positions at which its words can be seen."""
        self.fillers = ANYTHING if interleaves else Fillers()
        """What its gaps may hold."""
        self.beyond_stack = ANYTHING if interleaves else Fillers()
        """The same without the contiguous adjuncts of its own stack, which come in turn."""
        self.enclosed = -1
        """Those of its stores that every chain places on the way."""
        self.leading = 0
        """The stores that some chain may place before it."""
        self.trailing = 0
        self.store_zones: list[Yield] = [0] * stores
        """For each of its stores, the positions at which it can be placed."""
        self.changes = 0
        self.needs: dict[int, int] = {}
        """For `Tiling`: how many fillers each gap needs."""
        self.version = 0

    def admits(self, seen: Yield) -> bool:
        return self.usable and not seen & ~self.zone

    def end_chain(self, placed: int) -> "Context":
        """Allow the node to be contiguous, and to stand anywhere."""
        self.usable, self.zone, self.enclosed = True, -1, placed
        self.store_zones = [-1 for _ in self.store_zones]
        return self


class _Known:
    """The contexts of one class of node. Of its words, only the `governors` tell them apart."""

    def __init__(self, governors: Yield) -> None:
        self.governors = governors
        self.contexts: dict[int, Context] = {}


class _Node:
    """A class of node with some stores `filled`, of which its word will place the `placed`."""

    def __init__(self, node_class: NodeClass, filled: int, placed: int, context: Context) -> None:
        self.node_class = node_class
        self.filled = filled
        self.placed = placed
        self.context = context
        self.heads: Yield = -1


class _Link:
    """A step up a chain. One without an attachment only decides what the word places."""

    def __init__(self, below: _Node, attachment: Attachment | None, above: Context) -> None:
        self.below = below
        self.attachment = attachment
        self.above = above
        self.in_situ = 0
        """The sides of the governing word on which the node may stay."""
        self.stored = 0
        self.followed = -1
        """How often the context above had changed when it was last passed down."""
        self.placed = 0
        """The stores that the governing word places."""


class Contexts:
    """The contexts of one sentence, each worked out when an edge first asks for it."""

    def __init__(self, reachability: Reachability, gaps: Gaps, sites: LandingSites) -> None:
        self.reachability = reachability
        self.attachments = gaps.attachments
        self.landing_sites = sites
        self._stores = stores = len(sites.sides)
        self._contiguous = Context(False, stores).end_chain(0)
        self._interleaved = Context(True, stores).end_chain(0)
        self._unusable = Context(False, stores)
        self._classes: dict[NodeClass, _Known] = {}
        self._pending: list[_Node] = []

    def of(self, node_class: NodeClass, words: Yield, filled: int) -> Context:
        """The context of a node that has at least these words, and these stores filled."""
        if node_class.contiguous:
            return self._interleaved if node_class.word_order.interleaves else self._contiguous
        placed = _UNDECIDED if filled & node_class.word_order.places else 0
        words &= self.reachability.possible_heads[node_class]
        context = self._enter(node_class, words, filled, placed)
        if self._pending:
            self._solve(words)
        return context

    def _governors(self, node_class: NodeClass) -> Yield:
        """The words that may head a rule on a chain above a class of node."""
        governors, chain, found = 0, [node_class], {node_class}
        for below in chain:
            for attachment in self.attachments[below]:
                mother = attachment.headed.mother
                if attachment.open_slot is not None and attachment.sisters is not None:
                    governors |= max(0, attachment.heads)
                if not mother.contiguous and mother not in found:
                    found.add(mother)
                    chain.append(mother)
        return governors

    def _enter(self, node_class: NodeClass, inside: Yield, filled: int, placed: int) -> Context:
        """The words `inside` the node cannot govern it."""
        known = self._classes.get(node_class)
        if known is None:
            known = self._classes[node_class] = _Known(self._governors(node_class))
        inside &= known.governors
        key = (inside << self._stores | filled) << (self._stores + 1) | (placed + 1)
        context = known.contexts.get(key)
        if context is None:
            word_order = node_class.word_order
            context = known.contexts[key] = Context(word_order.interleaves, self._stores)
            context.leading, context.trailing = word_order.leading, word_order.trailing
            if placed == filled and node_class in self.reachability.roots:
                context.end_chain(placed)
            node = _Node(node_class, filled, placed, context)
            node.heads = self.reachability.possible_heads[node_class]
            self._pending.append(node)
        return context

    def _solve(self, inside: Yield) -> None:
        """Find all chains above the pending nodes, and pass down what they allow."""
        links: list[_Link] = []
        for node in self._pending:
            if node.placed != _UNDECIDED:
                for attachment in self.attachments[node.node_class]:
                    self._link(node, attachment, inside, links)
                continue
            for program in node.node_class.word_order.programs:
                placed = node.filled & program.places
                decided = self._enter(node.node_class, inside, node.filled, placed)
                links.append(_Link(node, None, decided))
        self._pending.clear()
        changed = True
        while changed:
            changed = False
            for link in reversed(links):
                if link.above.usable and link.followed != link.above.changes:
                    link.followed = link.above.changes
                    if self._follow(link, inside):
                        link.below.context.changes += 1
                        changed = True

    def _link(self, node: _Node, attachment: Attachment, inside: Yield, links: list[_Link]) -> None:
        headed = attachment.headed
        if attachment.open_slot is None:
            above = self._above(headed, inside, node.filled, node.placed)
            links.append(_Link(node, attachment, above))
        elif _outside(attachment, inside):
            rising, link = node.filled & ~node.placed, None
            for outcomes in attachment.outcomes:
                placed = rising & outcomes.places
                if link is None or link.placed != placed:
                    link = _Link(node, attachment, self._above(headed, inside, rising, placed))
                    link.placed = placed
                    if link.above is not self._unusable:
                        links.append(link)
                link.in_situ |= outcomes.in_situ
                link.stored |= outcomes.stored

    def _above(self, headed: HeadedRule, inside: Yield, filled: int, placed: int) -> Context:
        """The context of a rule's mother."""
        rising, mother = filled & ~placed, headed.mother
        if rising and rising & self.reachability.islands(headed):
            return self._unusable
        if not mother.contiguous:
            return self._enter(mother, inside, filled, placed)
        return (
            self.of(mother, 0, 0) if self.reachability.lets_rise(mother, rising) else self._unusable
        )

    def _follow(self, link: _Link, inside: Yield) -> bool:
        """Allow a node what one step allows it. Returns whether that is news."""
        below, above, attachment = link.below.context, link.above, link.attachment
        sisters = NOTHING if attachment is None else attachment.sisters
        zone, enclosed = above.zone, 0 if sisters is None else above.enclosed
        governor = -1
        if attachment is not None and attachment.open_slot is not None:
            heads = _outside(attachment, inside)
            if heads >= 0 and not attachment.headed.mother.word_order.stores_itself:
                governor = heads = heads & zone
                if not heads:
                    return False
            zone = zone & beside(heads, link.in_situ) | beside(heads, link.stored)
            enclosed = link.below.placed | (0 if link.stored else enclosed)
        changed = not below.usable or zone & ~below.zone != 0 or below.enclosed & ~enclosed != 0
        below.usable = True
        below.zone |= zone
        below.enclosed &= enclosed
        changed = (link.below.filled != 0 and self._widen_stores(link, governor)) or changed
        if sisters is None or below.fillers is ANYTHING:
            return changed
        in_turn = attachment is None or attachment.in_turn
        return _pass_down(above, sisters, in_turn, below) or changed

    def _widen_stores(self, link: _Link, governor: Yield) -> bool:
        """Allow a node's stores what a step does. They lie outside its `governor`, if any."""
        node, above, changed = link.below, link.above, False
        for store in numbers_in(node.filled):
            zone = above.store_zones[store]
            if node.placed != _UNDECIDED and node.placed >> store & 1:
                zone = self.landing_sites.zone(store, node.heads)
            elif above.enclosed >> store & 1:
                zone &= beside(governor, self.landing_sites.sides[store])
            changed = changed or zone & ~node.context.store_zones[store] != 0
            node.context.store_zones[store] |= zone
        return changed


def _outside(attachment: Attachment, inside: Yield) -> Yield:
    """The words that may head a rule that takes a node, or -1 if it has no head word.

    One that takes only contiguous nodes ends the chain, and is not worth a context of its own.
    """
    if attachment.heads < 0 or attachment.sisters is None:
        return attachment.heads
    return attachment.heads & ~inside


def _pass_down(above: Context, sisters: Fillers, in_turn: bool, below: Context) -> bool:
    """A daughter's gaps may hold its sisters, and whatever the gaps of its mother may."""
    changed = above.leading & ~below.leading != 0 or above.trailing & ~below.trailing != 0
    below.leading |= above.leading
    below.trailing |= above.trailing
    outer = above.fillers
    words, sorts = sisters.words | outer.words, sisters.sorts | outer.sorts
    changed = below.fillers.widen(words, sorts, sisters.most + outer.most) or changed
    if in_turn:
        words, sorts = above.beyond_stack.words, above.beyond_stack.sorts
    return below.beyond_stack.widen(words, sorts, 0) or changed

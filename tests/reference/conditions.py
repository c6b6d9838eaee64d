"""What the names in a constraint stand for, and whether the constraint holds."""

from typing import NamedTuple

from tests.reference.trees import NOTHING, gaps, unified
from wofp.grammar.constraints import (
    ARGS,
    HEAD,
    SELF,
    Compactness,
    Contiguity,
    Exclusion,
    Precedence,
)
from wofp.grammar.features import subsumes


class Constituent(NamedTuple):
    """Something that a constraint can speak of. It is present if some of it is `seen`."""

    key: object
    names: frozenset
    seen: frozenset
    tree: object = None
    description: tuple = ()
    store: str | None = None
    """The store that the word puts it into."""
    part: str = ""
    """`first` or `last`, if the operand takes only that word of it."""

    def taken(self, without=NOTHING):
        words = self.seen - without
        return (
            frozenset([{"first": min, "last": max}[self.part](words)])
            if self.part and words
            else words
        )

    def passes(self, selector):
        if selector.category not in (None, self.tree.category):
            return False
        return subsumes(selector.features, unified(self.tree.features, self.description))


class Scope:
    """The constituents of a rule or a projection, with the stores at the top of the latter."""

    def __init__(self, constituents, marks, stores=None):
        self.constituents = constituents
        self.marks = marks
        self.stores = stores or {}

    def named(self, operand):
        """The constituents of an operand, present or not."""
        found = {}
        for selector in operand.selectors:
            for each in self.constituents:
                bears = selector.name in each.names or selector.name == each.store
                if bears and each.passes(selector):
                    if selector.subtracted:
                        found.pop(each.key, None)
                    else:
                        found[each.key] = each
        return list(found.values())

    def present(self, operand):
        return [each._replace(part=operand.part.value) for each in self.named(operand) if each.seen]

    def _with_stores(self, operand):
        """Like `present`, but the name of a store by itself is one constituent."""
        (name, category, features, _, _), *rest = operand.selectors
        if not rest and name in self.stores and category is None and not features:
            words, part = self.stores[name], operand.part.value
            return [Constituent(("store", name), NOTHING, words, store=name, part=part)]
        return self.present(operand)

    def breaches(self, condition):
        """How many constituents, or pairs of them, break a condition."""
        if isinstance(condition, Precedence):
            members = self.present if condition.operator.value == "<." else self._with_stores
            return sum(
                not _precedes(condition, *_compared(left, right))
                for left in members(condition.left)
                for right in members(condition.right)
                if left.key != right.key
            )
        if isinstance(condition, Contiguity):
            members = [each for member in condition.members for each in self._with_stores(member)]
            return gaps(NOTHING.union(*(each.taken() for each in members)))
        if isinstance(condition, Compactness):
            return sum(gaps(each.taken()) > 0 for each in self.present(condition.operand))
        if isinstance(condition, Exclusion):
            counted = self.present if condition.operand.part.value else self.named
            return len(counted(condition.operand))
        return sum(
            (condition.token in self.marks[min(each.taken())]) != condition.present
            for each in self.present(condition.operand)
        )


def _compared(left, right):
    """The words that a precedence compares. Of a store's members, only the word is compared."""
    if left.store is None or left.store != right.store or (left.tree and right.tree):
        return left.taken(), right.taken()
    if SELF in right.names:
        return left.taken(without=right.seen), right.taken()
    if SELF in left.names:
        return left.taken(), right.taken(without=left.seen)
    return NOTHING, NOTHING


def _precedes(precedence, left, right):
    if not left or not right:
        return True
    return {
        "<": min(right) - max(left) >= 1,
        "<<": min(right) - max(left) == 1,
        "<~": min(right) - max(left) >= 2,
        "<.": max(left) < max(right),
    }[precedence.operator.value]


def seen_by_rule(rule, link):
    """What a rule sees of a daughter: its head word even if stored, unless that adjoins."""
    is_head_word = link.index == rule.head and link.tree.entry is not None
    return link.tree.words if is_head_word and rule.modified is None else link.tree.seen


def rule_scope(rule, links, marks):
    """The names of a `where` clause."""
    constituents = [
        Constituent(
            number,
            frozenset({link.name, HEAD if link.index == rule.head else ARGS}),
            seen_by_rule(rule, link),
            link.tree,
            link.item.features,
        )
        for number, link in enumerate(links)
    ]
    return Scope(constituents, marks)

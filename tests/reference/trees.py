"""The reference parser's trees. A yield is a frozenset of word numbers."""

from functools import lru_cache
from typing import NamedTuple

from wofp.grammar.features import CATEGORY, Features, atom, subsumes
from wofp.grammar.lexicon import Entry
from wofp.grammar.rules import Daughter, Rule
from wofp.grammar.unification import Clash, instantiate, merge, read_value, unify

NOTHING = frozenset()

unified = lru_cache(maxsize=50_000)(unify)


class Link(NamedTuple):
    """A daughter, with the item of the rule that it fills and the store that it is put into."""

    index: int
    item: Daughter
    tree: "Tree"
    store: str | None = None

    @property
    def name(self):
        return self.item.role or self.tree.category


class Tree(NamedTuple):
    """A word if it has an `entry`, or else a rule with its daughters."""

    category: str
    words: frozenset
    features: Features
    """Its own features."""
    identity: tuple
    """Equal for two trees exactly if they are the same analysis."""
    cost: int
    stores: dict
    """The yield in each store that is not empty."""
    carried: dict
    """For each store, the features of its constituents that ride along."""
    entry: Entry | None = None
    rule: Rule | None = None
    links: tuple = ()
    spine: Link | None = None
    placed: frozenset = NOTHING

    @property
    def seen(self):
        """The yield without what is stored inside."""
        return self.words.difference(*self.stores.values())

    def fits(self, description):
        return self.category == description.category and subsumes(
            description.features, self.features
        )

    def projection(self):
        """This node and those below it through which its projection goes."""
        yield self
        if self.spine is not None:
            yield from self.spine.tree.projection()

    def word(self):
        """The word that this node projects, if there is one."""
        *_, bottom = self.projection()
        return bottom if bottom.entry is not None else None

    def nodes(self):
        yield self
        for link in self.links:
            yield from link.tree.nodes()


def gaps(words):
    """How many gaps a yield has."""
    return max(0, sum(word - 1 not in words for word in words) - 1)


def apply_rule(rule, links, cells):
    """The mother's feature graph, after unifying the daughters' `cells` with the rule."""
    scope = {}
    mother = instantiate(rule.mother.features, scope)
    for link, cell in zip(links, cells, strict=True):
        merge(instantiate(link.item.features, scope), cell)
    for link, cell in zip(links, cells, strict=True):
        if link.item.selected:
            [head] = (c for other, c in zip(links, cells, strict=True) if other.index == rule.head)
            merge(cell, instantiate(((CATEGORY, atom(link.tree.category)),), {}))
            merge(head.current().arcs[link.item.role], cell)
    return mother


def own_features(rule, links):
    """The own features of a mother, or None if the daughters do not unify with the rule."""
    try:
        mother = apply_rule(rule, links, [instantiate(link.tree.features, {}) for link in links])
    except Clash:
        return None
    return read_value(mother).features

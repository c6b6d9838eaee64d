"""Every tree over every set of words, smaller sets first."""

from collections import defaultdict
from itertools import combinations, product

from tests.reference.mothers import leaf, mother, spine_of
from tests.reference.projections import alternatives, finish, stands
from tests.reference.trees import Link, unified
from wofp.grammar.constraints import Storing


class TooManyTreesError(Exception):
    """The sentence has too many partial trees to list them."""


class Enumeration:
    """The trees of one sentence.

    What a word dislocates is guessed daughter by daughter, and checked against its types when
    its projection ends.
    """

    def __init__(self, grammar, scan, most):
        self.grammar = grammar
        self.scan = scan
        self.left = most
        after = [0, *(position + 1 for position in scan.positions)]
        self.marks = [scan.tokens[a:b] for a, b in zip(after, scan.positions, strict=False)]
        self.identities = set()
        # By category and yield: all trees, those whose projection can go on, those where it ends.
        self.built = defaultdict(lambda: defaultdict(list))
        self.going_on = defaultdict(lambda: defaultdict(list))
        self.finished = defaultdict(lambda: defaultdict(list))

    def spend(self):
        self.left -= 1
        if self.left < 0:
            raise TooManyTreesError

    def roots(self):
        """The trees of the whole sentence, each with the start statements that it suits."""
        everything = frozenset(range(len(self.scan.positions)))
        for size in range(len(everything) + 1):
            for words in combinations(sorted(everything), size):
                self._fill(frozenset(words))
        for trees in self.finished.values():
            for tree in trees.get(everything, ()):
                starts = [start for start in self.grammar.starts if self._suits(tree, start)]
                if starts and not tree.stores:
                    yield tree, starts

    def _suits(self, tree, start):
        mark = self.scan.mark
        if mark is not None and (start.alone or (start.marks and mark not in start.marks)):
            return False
        category, features, _ = start.description
        return tree.category == category and unified(tree.features, features) is not None

    def _fill(self, words):
        fresh = [
            leaf(self.grammar, number, match, store)
            for number, match in enumerate(self.scan.matches)
            if words == set(range(match.start, match.end))
            for store in self._stores(match.entry)
        ]
        fresh += self._mothers(words, None)
        while fresh:
            for tree in fresh:
                self.built[tree.category][words].append(tree)
                if stands(self.grammar, tree):
                    self.going_on[tree.category][words].append(tree)
                for finished in finish(self.grammar, self.marks, tree):
                    self.finished[tree.category][words].append(finished)
            fresh = self._mothers(words, {tree.category for tree in fresh})

    def _stores(self, entry):
        """None, and every store that a word may put something into."""
        constraints = (c for each in alternatives(self.grammar, entry) for c in each)
        return [None, *sorted({c.store for c in constraints if isinstance(c, Storing)})]

    def _mothers(self, words, changed):
        """The new trees over `words`, from the rules that can use a `changed` category."""
        found = []
        for rule in self.grammar.rules:
            usable = (item.categories or changed for item in rule.daughters)
            if changed and all(map(changed.isdisjoint, usable)):
                continue
            for links in self._daughters(rule, words):
                self.spend()
                tree = mother(self.grammar, self.marks, rule, links)
                if tree is not None and tree.identity not in self.identities:
                    self.identities.add(tree.identity)
                    found.append(tree)
        return found

    def _daughters(self, rule, words):
        """Every way to divide `words` among the items of a rule."""
        spine = spine_of(rule)
        others = [index for index in range(len(rule.daughters)) if index != spine]
        if spine is None:
            yield from self._fillings(rule, others, words, None)
            return
        for below in self._candidates(self.going_on, rule, spine, words):
            word = below.tree.word()
            stores = [None] if word is None else self._stores(word.entry)
            rest = words - below.tree.words
            if rule.modified is None:
                fillings = self._fillings(rule, others, rest, below.tree)
            else:
                fillings = self._adjuncts(rule, rest, below)
            for links in fillings:
                guesses = [
                    [link._replace(store=store) for store in stores] if link.tree.seen else [link]
                    for link in links
                ]
                for guessed in product(*guesses):
                    yield tuple(sorted((below, *guessed), key=lambda link: link.index))

    def _adjuncts(self, rule, words, modified):
        for link in self._candidates(self.built, rule, rule.head, words, exactly=True):
            if words:
                for tree in finish(self.grammar, self.marks, link.tree, modified):
                    yield (link._replace(tree=tree),)

    def _fillings(self, rule, indices, words, head, again=False):
        """Daughters for the items `indices` that cover just `words`."""
        if not indices:
            if not words:
                yield ()
            return
        item = rule.daughters[indices[0]]
        repeated = item.quantifier in ("*", "+")
        unselected = item.selected and not _selects(head, item.role)
        if again or unselected or item.quantifier in ("?", "*"):
            yield from self._fillings(rule, indices[1:], words, head)
        if unselected:
            return
        remaining = indices if repeated else indices[1:]
        for link in self._candidates(self.finished, rule, indices[0], words, not remaining):
            if link.tree.words or not repeated:
                self.spend()
                rest = words - link.tree.words
                for links in self._fillings(rule, remaining, rest, head, repeated):
                    yield (link, *links)

    def _candidates(self, table, rule, index, words, exactly=False):
        item = rule.daughters[index]
        for category in item.categories or list(table):
            by_yield = table[category]
            for covered in [words] if exactly else [each for each in by_yield if each <= words]:
                for tree in by_yield.get(covered, ()):
                    if unified(tree.features, item.features) is not None:
                        yield Link(index, item, tree)


def _selects(head, role):
    return any(name == role and value.features is not None for name, value in head.features)

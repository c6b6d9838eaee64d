"""The feature filters in a grammar's operands, such as `[wh=rel]`, and the labels that pass them.

Sets of filters are bit sets.
"""

from wofp.engine.tables.terms import CATEGORY_FEATURE, Label, Term, fits
from wofp.engine.tables.unifier import Unifier, clashes
from wofp.grammar.constraints import Operand
from wofp.grammar.features import Features


class Filter:
    def __init__(self, bit: int, test: Term) -> None:
        self.bit = bit
        self.test = test


class Filters:
    def __init__(self, operands: list[Operand], unifier: Unifier) -> None:
        self.unifier = unifier
        self._filters: dict[Features, Filter] = {}
        self._written: dict[tuple[str, str | None], int] = {}
        """The filters that are written on each name and category."""
        self._descriptions: dict[tuple[int, int], tuple[Features, Label | None]] = {}
        for operand in operands:
            for selector in operand.selectors:
                if selector.features:
                    key = (selector.name, selector.category)
                    self._written[key] = self._written.get(key, 0) | self.bit(selector.features)

    def bit(self, features: Features) -> int:
        """The set that has only the filter with these features."""
        found = self._filters.get(features)
        if found is None:
            test = self.unifier.terms.test(features)
            found = self._filters[features] = Filter(1 << len(self._filters), test)
        return found.bit

    def written_on(self, names: frozenset[str], category: str, among: int) -> list[Filter]:
        """Those `among` a set that can be asked of a constituent with some of these names."""
        bits = 0
        for name in names:
            bits |= self._written.get((name, None), 0) | self._written.get((name, category), 0)
        bits &= among
        return [each for each in self._filters.values() if each.bit & bits]

    def passed(self, filters: list[Filter], label: Label, described: Features) -> int:
        """Those that a constituent passes, if its rule describes it as `described`."""
        passed = 0
        said = self._description(label.category, described) if described and filters else None
        for each in filters:
            if fits(each.test, label.root, label):
                passed |= each.bit
            elif said is not None and _may_decide(said, each.test, label):
                # Unifying is dear, so it waits for a filter that the label alone leaves open.
                return self.passed(filters, self.unifier.described(label, described) or label, ())
        return passed

    def not_failed(self, filters: list[Filter], label: Label) -> int:
        """Those that a constituent may pass if it says at least what `label` says."""
        possible = 0
        for each in filters:
            if not clashes(each.test, label.root):
                possible |= each.bit
        return possible

    def _description(self, category: int, features: Features) -> Label | None:
        """What a description says by itself, or None if that is nothing."""
        found = self._descriptions.get((category, id(features)))
        if found is None:
            bare = self.unifier.terms.bare(category)
            label = self.unifier.described(bare, features)
            # It keeps its features alive, so no others can get the same identity.
            found = (features, None if label is bare else label)
            self._descriptions[category, id(features)] = found
        return found[1]


def _may_decide(description: Label, test: Term, label: Label) -> bool:
    """Whether a label that does not fit a test might do so with a description added."""
    if clashes(test, label.root):
        return False
    if label.cells or test.arcs is None:
        return True
    for feature in test.arcs:
        if feature != CATEGORY_FEATURE and description.value(feature) is not None:
            return True
    return False

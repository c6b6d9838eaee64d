"""What `compact`, `island` and `start` say of a label."""

from wofp.engine.tables.head_corners import UNBOUNDED
from wofp.engine.tables.kinds import Kinds
from wofp.engine.tables.terms import Label, Term, fits
from wofp.grammar.features import Description
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Compact, Island, Start


class Bound:
    """The conditions on every node with one label."""

    def __init__(self) -> None:
        self.gaps = UNBOUNDED
        self.islands = 0
        """The stores that must be empty, as a bit set."""


class Bounds:
    def __init__(self, grammar: Grammar, kinds: Kinds) -> None:
        self.grammar = grammar
        self.kinds = kinds
        self.terms = kinds.unifier.terms
        self._bounds: dict[Label, Bound] = {}
        self._tests: dict[Description, Term] = {}
        self._starts: dict[int, list[Start]] = {}

    def fits(self, label: Label, description: Description) -> bool:
        if self.terms.categories.names[label.category] != description.category:
            return False
        test = self._tests.get(description)
        if test is None:
            test = self._tests[description] = self.terms.test(description.features)
        return fits(test, label.root, label)

    def of(self, label: Label) -> Bound:
        bound = self._bounds.get(label)
        if bound is None:
            bound = self._bounds[label] = Bound()
            compacts, islands = self.statements(label)
            for compact in compacts:
                bound.gaps = min(bound.gaps, compact.gaps)
            for island in islands:
                for number, name in enumerate(self.kinds.stores):
                    if not island.stores or name in island.stores:
                        bound.islands |= 1 << number
        return bound

    def statements(self, label: Label) -> tuple[list[Compact], list[Island]]:
        """Those that speak of a node with this label."""
        return (
            [each for each in self.grammar.compacts if self.fits(label, each.description)],
            [each for each in self.grammar.islands if self.fits(label, each.description)],
        )

    def start(self, label: Label, mark: str | None) -> Start | None:
        """The cheapest start statement that a root suits before this final punctuation."""
        starts = self._starts.get(label.id)
        if starts is None:
            category = self.terms.categories.names[label.category]
            starts = self._starts[label.id] = [
                start
                for start in sorted(self.grammar.starts, key=lambda start: start.cost)
                if start.description.category == category
                and self.kinds.unifier.described(label, start.description.features) is not None
            ]
        for start in starts:
            if mark is None or mark in start.marks or not (start.marks or start.alone):
                return start
        return None

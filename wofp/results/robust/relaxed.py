"""A grammar with its `robust` statements in force."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from wofp.engine.tables.bounds import Bounds
from wofp.engine.tables.tables import Tables
from wofp.engine.tables.terms import Label
from wofp.engine.tables.unordered import without_order
from wofp.grammar.in_force import stating
from wofp.grammar.model import Grammar
from wofp.grammar.robustness import Join, LiftedRule, PieceCost, RobustStatement, RootPiece, Split
from wofp.grammar.rules import Rule, Start
from wofp.lexicon import Vocabulary
from wofp.results.robust.matching import JoinMatcher
from wofp.results.robust.relaxed_words import CAPACITY, RelaxedWords
from wofp.results.tree import Node

if TYPE_CHECKING:
    from wofp.engine.topology import Regions

PIECE_COST = 100
"""That of a piece which no `piece` statement speaks of."""


class RelaxedGrammar:
    """It has tables of its own, so plain parsing pays nothing for it."""

    def __init__(
        self, grammar: Grammar, vocabulary: Vocabulary, order: bool, regions: "Regions | None"
    ) -> None:
        self.plain = grammar
        self.weights = grammar.weights.path if grammar.weights else None
        self.words = RelaxedWords(grammar, vocabulary)
        self.splits = {token for _, split in stating(grammar, Split) for token in split.tokens}
        self._break_cost = max((each.cost for each, _ in stating(grammar, Split)), default=0)
        self._statements = {statement.place: statement for statement in grammar.robust}
        further = (
            start._replace(cost=start.cost + statement.cost, place=statement.place)
            for statement, start in stating(grammar, Start)
        )
        rules, starts = (*grammar.rules, *self._rules(grammar)), (*grammar.starts, *further)
        relaxed = grammar._replace(rules=rules, starts=starts)
        self.tables = Tables(relaxed if order else without_order(relaxed))
        self.matcher = JoinMatcher(stating(grammar, Join), self.tables.terms)
        self.regions = regions
        """The topology, if it is in force. Pieces do not obey it."""
        self._pieces = self._bounds(stating(grammar, PieceCost))
        self._roots = self._bounds(stating(grammar, RootPiece))
        self._own: dict[Label, Label] = {}

    def is_full(self) -> bool:
        return self.tables.is_full() or self.words.is_full() or len(self._own) > CAPACITY

    def own(self, label: Label, tables: Tables) -> Label:
        """A label of any tables, as these have it."""
        if tables is self.tables:
            return label
        if label not in self._own:
            category = tables.terms.categories.names[label.category]
            own = self.tables.label(category, tables.terms.features_of(label))
            assert own is not None
            self._own[label] = own
        return self._own[label]

    def start(self, label: Label, mark: str | None) -> Start | None:
        """The cheapest start statement, plain or robust, that a root suits."""
        return self.tables.bounds.start(label, mark)

    def piece_cost(self, label: Label) -> int:
        stated = self._pieces.start(label, None)
        return PIECE_COST if stated is None else stated.cost

    def root_cost(self, label: Label) -> int | None:
        """What it costs to make a piece the root, if a `root` statement speaks of it."""
        stated = self._roots.start(label, None)
        return None if stated is None else stated.cost

    def break_cost(self, label: Label) -> int:
        """What a phrase pays for each end inside a stretch. One that can be a root is a clause."""
        return 0 if self.root_cost(label) is None else self._break_cost

    def source(self, used: Node | Start) -> RobustStatement | None:
        """The robust statement behind a start, or behind the rule or entry of a node."""
        if isinstance(used, Start):
            return self._statements.get(used.place)
        if used.rule is not None:
            return self._statements.get(used.rule.place)
        return used.entry and self.words.source(used.entry)

    def _rules(self, grammar: Grammar) -> Iterator[Rule]:
        """The further rules, each with the place and the cost of its statement."""
        found = list(stating(grammar, Rule))
        for statement, lifted in stating(grammar, LiftedRule):
            named = (rule for rule in grammar.rules if rule.name == lifted.name and rule.where)
            found += ((statement, rule._replace(where=())) for rule in named)
        for statement, rule in found:
            yield rule._replace(cost=rule.cost + statement.cost, place=statement.place)

    def _bounds(self, stated: Iterable[tuple[RobustStatement, PieceCost | RootPiece]]) -> Bounds:
        """The engine finds the cheapest start that a label suits, which is all that these need."""
        starts = (Start(each.description, cost=statement.cost) for statement, each in stated)
        return Bounds(Grammar(starts=tuple(starts)), self.tables.kinds)

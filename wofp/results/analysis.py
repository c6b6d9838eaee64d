"""One analysis of a sentence, with what follows from its tree."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from wofp.engine.tables.terms import Terms
from wofp.grammar.meaning import MeaningStatement
from wofp.results.probabilities import probability_of
from wofp.results.tree import Field, Node, Predicate

if TYPE_CHECKING:
    from nltk import Tree

    from wofp.results.meaning.graph import Meaning


class Analysis:
    """One analysis. `fields` is None if the grammar has no topology."""

    def __init__(
        self,
        tree: Node,
        fields: tuple[Field, ...] | None,
        cost: int,
        tokens: tuple[str, ...],
        has_frames: bool,
        terms: Terms,
        meanings: tuple[MeaningStatement, ...] = (),
    ) -> None:
        self._meanings = meanings
        self.terms = terms
        self.tree = tree
        self.fields = fields
        self.cost = cost
        self.score: float | None = None
        """The sum of its weights, if weights rank it among other analyses."""
        self.weighed: Callable[[], dict[str, float]] = dict
        """What each feature adds to the score."""
        self.tokens = tokens
        self._has_frames = has_frames

    def __repr__(self) -> str:
        return f"<Analysis {self.tree.category}, cost {self.cost}>"

    def _repr_svg_(self) -> str:
        from wofp.render.notebook import analysis_svg

        return analysis_svg(self)

    def to_nltk(self, positions: bool = False) -> "Tree":
        """The tree for NLTK. Its leaves are the words, or else their `positions` in `tokens`."""
        from wofp.render.nltk_tree import nltk_tree

        return nltk_tree(self.tree, positions)

    @cached_property
    def probability(self) -> float | None:
        """The product of the probabilities of its rules and words, or None if none has one."""
        return probability_of(self.tree)

    @cached_property
    def predicates(self) -> tuple[Predicate, ...] | None:
        """The argument tables, or None if the grammar has no valency frames."""
        if not self._has_frames:
            return None
        from wofp.results.roles import predicates

        return predicates(self.tree, self.tokens)

    @cached_property
    def meaning(self) -> "Meaning":
        """The graph of its predications."""
        from wofp.results.meaning.composition import compose

        return compose(self.tree, self._meanings)

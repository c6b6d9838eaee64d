"""The words of a dependency tree."""

from typing import NamedTuple

from wofp.grammar.ud import Annotation

ROOT = "root"
UNSPECIFIED = "dep"
OTHER = "X"


class Word(NamedTuple):
    """A syntactic word. Those of a contraction have the same `position`."""

    position: int
    """The index of its token in the analysis."""
    form: str
    lemma: str
    tag: str
    category: str
    features: tuple[tuple[str, str], ...]
    head: int
    """The number of the word that it depends on, from 1; 0 for the root."""
    relation: str
    guessed: bool = False


class Vertex:
    """A word while the tree is being built."""

    def __init__(
        self, position: int, form: str, annotation: Annotation, category: str = ""
    ) -> None:
        self.position = position
        self.form = form
        self.annotation = annotation
        self.category = category
        self.guessed = False
        self.governor: Vertex | None = None
        self.relation = ROOT
        self.is_raised = False
        """Whether it is to move on to the governor of its governor."""
        self.dependents: list[Vertex] = []

    def attach(self, governor: "Vertex", relation: str) -> None:
        if self.governor is not None:
            self.governor.dependents.remove(self)
        self.governor, self.relation = governor, relation
        governor.dependents.append(self)
        for dependent in [each for each in self.dependents if each.is_raised]:
            dependent.is_raised = False
            dependent.attach(governor, dependent.relation)

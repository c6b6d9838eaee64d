"""What `Parser.generate` and `Parser.paraphrase` give."""

from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from wofp.results.meaning.graph import Link, Meaning
    from wofp.results.parse import Parse

SENTENCES = 50
"""How many are generated, unless a caller asks for another number."""


class Realisation(NamedTuple):
    """A sentence, and the cost of its cheapest analysis with the meaning."""

    sentence: str
    cost: int


class Inexpressible(NamedTuple):
    """Why a graph has no sentence, with the id of the node or with the link that is at fault."""

    message: str
    node: int | None = None
    link: "Link | None" = None


class Generation(NamedTuple):
    """The sentences for one graph, cheapest first."""

    sentences: tuple[Realisation, ...] = ()
    meaning: "Meaning | None" = None
    """None if the sentence to be paraphrased has no analysis."""
    complete: bool = False
    """Whether the search has ended, so that there are no others."""
    exact: bool = True
    """False if no sentence has just the graph's properties, and these have more or fewer."""
    reasons: tuple[Inexpressible, ...] = ()
    limit: str | None = None
    """What stopped the search."""
    parse: "Parse | None" = None
    """That of the sentence to be paraphrased."""

    @property
    def status(self) -> Literal["generated", "inexpressible", "rejected", "unknown-word", "limit"]:
        if self.limit is not None:
            return "limit"
        if self.parse is not None and self.meaning is None:
            return "unknown-word" if self.parse.unknown else "rejected"
        return "generated" if self.sentences else "inexpressible"

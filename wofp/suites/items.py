"""What a test suite says, whatever its format."""

import unicodedata
from typing import Literal, NamedTuple

from wofp.errors import NOWHERE, Diagnostic, Place
from wofp.ranking.decisions import Annotation
from wofp.text.tokens import GivenToken

Judgment = Literal["good", "bad", "marginal"]
"""A good item must parse, a bad one must not, and a marginal one is run but never failed."""


def marked(sentence: str, judgment: str, mark: str = "") -> str:
    """The sentence as a linguist writes it, with its own `mark` if it has one.

    >>> marked("Kim Kim.", "bad"), marked("Kim sleeps.", "good")
    ('*Kim Kim.', 'Kim sleeps.')
    """
    return (mark or {"bad": "*", "marginal": "?"}.get(judgment, "")) + sentence


class ExpectedArgument(NamedTuple):
    """An argument, named by its function or thematic role. What is None is not checked."""

    name: str
    text: str | None = None
    """Empty if there must be no such argument."""
    role: str | None = None
    """Empty if it must have no thematic role."""
    via: str | None = None
    """Empty if it must not be shared with a higher predicate."""


class ExpectedPredicate(NamedTuple):
    """A predicate that the first analysis must have."""

    lemma: str
    arguments: tuple[ExpectedArgument, ...]


class ExpectedLink(NamedTuple):
    """A link of the first analysis' meaning. A node is named by its predicate or its words."""

    source: str
    role: str
    target: str
    is_absent: bool = False


class Bracket(NamedTuple):
    """A node that the first analysis must have: `(subj:NP die (N Eltern))`."""

    label: str
    parts: "tuple[Bracket | str, ...]"


class GoldArgument(NamedTuple):
    """A subject or object in a treebank. Words are known by their offsets, as in `Gold`."""

    function: str
    head: int
    predicates: tuple[int, ...]
    """The words that may be its predicate: the main verb, or a predicative and its copula."""


class Dependency(NamedTuple):
    """A word, known by its offset as in `Gold`, with the number of its head: 0 for the root."""

    offset: int
    head: int
    relation: str


class Gold(NamedTuple):
    """A treebank's annotation.

    A word is known by the number of characters before it, without spaces, so that the grammar and
    the treebank may tokenise differently.
    """

    arguments: tuple[GoldArgument, ...] = ()
    fields: tuple[tuple[int, str], ...] = ()
    """Words with their outermost field."""
    dependencies: tuple[Dependency, ...] = ()
    """One for each word, or none if a word lacks its head."""


class SuiteItem(NamedTuple):
    """A sentence, and what is expected of it."""

    sentence: str
    judgment: Judgment = "good"
    parses: int | None = None
    phenomena: tuple[str, ...] = ()
    id: str = ""
    comment: str = ""
    place: Place = NOWHERE
    roles: tuple[ExpectedPredicate, ...] = ()
    fields: tuple[tuple[str, str], ...] = ()
    """Pairs of a path of field names, such as `nf/cf`, and its words."""
    tree: Bracket | None = None
    gold: Gold | None = None
    links: tuple[ExpectedLink, ...] = ()
    tokens: tuple[GivenToken, ...] = ()
    """Those of a treebank, which are parsed as they are given."""
    annotation: Annotation | None = None
    """The decisions of `wofp treebank` about it."""
    mark: str = ""
    """The judgment as it was typed, such as `??` or `#`."""
    segmented: str = ""
    """The sentence cut into morphs, as it stands over its gloss."""
    gloss: str = ""
    translation: str = ""

    @property
    def length(self) -> int:
        """The number of words, without punctuation."""
        return sum(any(map(str.isalnum, word)) for word in self.sentence.split())


def phenomenon_key(name: str) -> str:
    """What two spellings of one phenomenon have in common.

    >>> phenomenon_key("Word order.") == phenomenon_key("word order")
    True
    """
    return unicodedata.normalize("NFKC", name).casefold().rstrip(".")


class GrammarLine(NamedTuple):
    """A suite's choice of grammar: a bundled name, or a path from the suite's folder."""

    name: str
    place: Place


Finding = SuiteItem | GrammarLine | Diagnostic
"""The reader of every format yields these, in the order of the file."""

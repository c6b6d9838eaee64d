"""The `ud` statements, which map a grammar's trees to Universal Dependencies."""

from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.features import Features

TAGS = (
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN",
    "PUNCT", "SCONJ", "SYM", "VERB", "X",
)  # fmt: skip
RELATIONS = (
    "acl", "advcl", "advmod", "amod", "appos", "aux", "case", "cc", "ccomp", "clf", "compound",
    "conj", "cop", "csubj", "dep", "det", "discourse", "dislocated", "expl", "fixed", "flat",
    "goeswith", "iobj", "list", "mark", "nmod", "nsubj", "nummod", "obj", "obl", "orphan",
    "parataxis", "punct", "reparandum", "vocative", "xcomp",
)  # fmt: skip
"""All universal relations but `root`, which no statement gives."""
UP = "up"
FUNCTIONAL = frozenset(("aux", "case", "cc", "clf", "cop", "det", "mark", "punct"))
"""The relations of function words and punctuation. All others are those of content words."""


def universal(relation: str) -> str:
    """The relation without its subtype.

    >>> universal("nsubj:pass")
    'nsubj'
    """
    return relation.partition(":")[0]


class Pattern(NamedTuple):
    """`obj:NP[case=acc] lemma es`: a test of a node. Each tuple lists alternatives."""

    name: str = ""
    """A role or a category; a role if there is a `category`."""
    category: str = ""
    form: str = ""
    """`"zu"`: a word that a rule names, or one of an entry's several words; in lower case."""
    features: Features = ()
    lemmas: tuple[str, ...] = ()
    frames: tuple[str, ...] = ()
    rules: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    """`is NOUN`: the tag of its content word."""
    relations: tuple[str, ...] = ()
    """`with cop`: the relation of a dependent that its content word has."""
    marks: tuple[str, ...] = ()
    """`after "-"`: the token before its first word."""


class Annotation(NamedTuple):
    """What follows the arrow. What is empty is not stated."""

    tag: str = ""
    relation: str = ""
    is_raised: bool = False
    """`nummod up`: it depends on whatever its mother's content word depends on."""
    is_head: bool = False
    lemma: str = ""
    features: tuple[tuple[str, str], ...] = ()
    fused: "tuple[tuple[str, Annotation], ...]" = ()
    """`+ dem DET det`: the further words of a multiword token, each with its form."""

    def plus(self, later: "Annotation") -> "Annotation":
        """Both together. Where they speak of the same thing, `later` holds."""
        return Annotation(
            later.tag or self.tag,
            later.relation or self.relation,
            later.is_raised if later.relation else self.is_raised,
            later.is_head or self.is_head,
            later.lemma or self.lemma,
            tuple(dict(self.features + later.features).items()),
            later.fused or self.fused,
        )


class UdStatement(NamedTuple):
    """`ud obj in PP -> head`. The mother must fit one of `mothers`, if there are any."""

    node: Pattern
    mothers: tuple[Pattern, ...]
    annotation: Annotation
    place: Place = NOWHERE

"""A lexical entry with one of the meanings that it may have."""

from functools import cached_property

from wofp.engine.tables.tables import Tables
from wofp.engine.tables.terms import Label
from wofp.grammar.constraints import SELF
from wofp.grammar.features import Description, Features, Value
from wofp.grammar.frames import Frame
from wofp.grammar.lexicon import Entry
from wofp.grammar.meaning import NOTHING, Contribution
from wofp.results.meaning.contributions import proxy_names
from wofp.workbench.generation.heads import may_unify
from wofp.workbench.generation.possibilities import additions_of, properties_of
from wofp.workbench.generation.signs import FIRST_ARGUMENT

_NO_FRAME = Frame("")


class Word:
    """`features` are those of the entry, and what else it needs to make this contribution."""

    def __init__(
        self, entry: Entry, features: Features, contribution: Contribution, tables: Tables
    ) -> None:
        self.entry = entry
        self.features = features
        self.values = dict(features)
        self.contribution = contribution
        self.frame = entry.frame or _NO_FRAME
        self.predicate = stated_predicate(contribution) or NOTHING
        self.properties = properties_of(contribution.properties, features)
        self.order = tables.word_orders.of(entry.types)
        self._tables = tables

    @cached_property
    def label(self) -> Label | None:
        """None if its features contradict each other."""
        return self._tables.label(self.entry.category, self.features)

    @cached_property
    def semantics(self) -> object:
        """All that its signs depend on. Most forms of a verb share this with others."""
        entry, frame = self.entry, self.frame
        roles = tuple((argument.function, argument.role) for argument in frame.arguments)
        copied = entry.features if any(additions_of(self.contribution)) else ()
        valency = (frame.name, roles, frame.sharings, self.order)
        return (
            entry.citation_form,
            entry.category,
            valency,
            self.contribution,
            self.properties,
            copied,
        )

    def fits(self, description: Description) -> bool:
        """Whether it can have the category and the atoms of a description."""
        category, atoms, _ = description
        return self.entry.category == category and may_unify(self.values, atoms)

    @cached_property
    def proxy(self) -> str:
        """The name of what it stands for, if it has no node."""
        own, frame = self.contribution, self.frame
        if isinstance(stated := own.value_of(SELF), str):
            return stated
        lacking = {sharing.complement for sharing in frame.sharings}.difference(frame.functions)
        names = (name for name in proxy_names(own, frame) if name not in (*own.vacuous, *lacking))
        return next(names, FIRST_ARGUMENT)

    @cached_property
    def complement(self) -> Value | None:
        """What it asks of its proxy, if that is an argument of its frame."""
        arguments = (each for each in self.frame.arguments if each.function == self.proxy)
        return next((self.values.get(each.function, each.value) for each in arguments), None)


def stated_predicate(contribution: Contribution) -> str | None:
    """None if it says nothing of that. A word that stands for something else means `NOTHING`."""
    return NOTHING if isinstance(contribution.value_of(SELF), str) else contribution.predicate

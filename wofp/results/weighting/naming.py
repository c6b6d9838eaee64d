"""Names for rules, labels and frames that outlast edits of the grammar."""

from wofp.engine.tables.steps import Step
from wofp.engine.tables.tables import Tables
from wofp.engine.tables.terms import CATEGORY_FEATURE, Label
from wofp.grammar.lexicon import Entry
from wofp.grammar.rules import Rule
from wofp.results.weighting.events import NO_NAME

ADJUNCT = "adjunct"
"""The role of the head of an adjunction, which depends on the node that it modifies."""


def cell(text: str) -> str:
    """The text as one cell in a file of weights or decisions.

    >>> cell("New York"), cell("a|b"), cell("")
    ('New_York', 'a/b', '_')
    """
    return "_".join(text.split()).replace("|", "/") or NO_NAME


def functions(entry: Entry) -> str:
    """The functions of a word's arguments, as in `obj+subj`."""
    arguments = entry.frame.arguments if entry.frame else ()
    return cell("+".join(sorted(argument.function for argument in arguments)))


class NamedRule:
    """A rule without a name is known by its categories, as in `NP->Det+N`."""

    def __init__(self, rule: Rule) -> None:
        daughters, spine = rule.daughters, rule.spine
        written = "+".join("/".join(daughter.categories) for daughter in daughters)
        self.mother = cell(rule.mother.category)
        self.name = cell(rule.name or f"{self.mother}->{written}")
        self.spine = None if spine is None or daughters[spine].quantifier else spine
        adjoins = rule.modified is not None
        self.roles = [ADJUNCT if adjoins else cell(daughter.role or "") for daughter in daughters]
        required = [n for n, each in enumerate(daughters) if each.required and n != self.spine]
        self.complement_role = self.roles[required[0]] if required and not adjoins else None
        heads = () if self.spine is None else daughters[self.spine].categories
        self.lexical_heads = {cell(category) for category in heads} - {self.mother}
        """The categories of the words that can be its head daughter themselves."""


class Names:
    """Keeps the names that one forest needs."""

    def __init__(self, tables: Tables) -> None:
        self._terms = tables.terms
        self._stores = tables.kinds.stores
        self._rules: dict[Step, NamedRule] = {}
        self._categories: dict[int, str] = {}
        self._values: dict[Label, str] = {}

    def rule(self, step: Step) -> NamedRule:
        if step not in self._rules:
            assert step.rule is not None
            self._rules[step] = NamedRule(step.rule)
        return self._rules[step]

    def store(self, step: Step) -> str:
        """Empty for a daughter in situ."""
        return cell(self._stores[step.store]) if step.store >= 0 else ""

    def category(self, label: Label) -> str:
        if label.category not in self._categories:
            self._categories[label.category] = cell(self._terms.categories.names[label.category])
        return self._categories[label.category]

    def values(self, label: Label) -> str:
        """The features that have atoms as values, as in `case=acc/nom num=sg`."""
        if label not in self._values:
            terms = self._terms
            pairs = (
                f"{terms.features.names[feature]}={'/'.join(terms.atom_names(term.atoms))}"
                for feature in label.root.arcs or ()
                if feature != CATEGORY_FEATURE and (term := label.value(feature)) and term.atoms
            )
            self._values[label] = " ".join(sorted(map(cell, pairs)))
        return self._values[label]

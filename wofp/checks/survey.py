"""What several checks need to know of a grammar, each thing worked out once."""

import os
from collections import defaultdict
from collections.abc import Callable, Collection
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from wofp.errors import Diagnostic, GrammarError, Place, warning
from wofp.grammar.constraints import Placing, Storing, lineage
from wofp.grammar.features import Features, Value, categories_of
from wofp.grammar.in_force import in_force
from wofp.grammar.lexicon import Entry
from wofp.grammar.model import Grammar
from wofp.grammar.rules import Daughter, Rule
from wofp.language import bundled
from wofp.lexicon import Vocabulary
from wofp.lexicon.index import Statement
from wofp.text.suggestions import Suggester

if TYPE_CHECKING:
    from wofp.lexicon.morphology.specimens import Specimens

MAX_CHAINS = 2000
"""Up to this many different sums of readings, all entries are made."""


def store_names(grammar: Grammar) -> set[str]:
    """The stores that are declared, filled or placed."""
    return {*grammar.stores, *used_stores(grammar)}


def used_stores(grammar: Grammar) -> set[str]:
    """Those that some type fills or places."""
    constraints = (c for order in grammar.types.values() for c in order.constraints)
    return {c.store for c in constraints if isinstance(c, Storing | Placing)}


def is_optional(daughter: Daughter, rule: Rule) -> bool:
    """Whether the rule can do without the daughter."""
    if daughter.selected and rule.head is not None:
        stated = dict(rule.daughters[rule.head].features).get(daughter.role or "", Value())
        return stated.features is None
    return daughter.quantifier in ("?", "*")


class Survey:
    """A grammar with the kinds of entries that its lexicon makes."""

    def __init__(self, grammar: Grammar, vocabulary: Vocabulary) -> None:
        self.grammar = in_force(grammar)
        self.problems: list[Diagnostic] = []
        self._vocabulary = vocabulary
        self.near = Suggester()
        self._own: dict[str, bool] = {}
        self._kept: dict[str, tuple[object, dict[Any, Any]]] = {}

    def reuse(self, earlier: "Survey") -> None:
        """Take over what an earlier survey `kept`, and its entries if it had the same index."""
        self._kept = earlier._kept
        if earlier._vocabulary.index is self._vocabulary.index and "entries" in vars(earlier):
            self._chains, self.affixed = earlier._chains, earlier.affixed
            self.entries, self.problems = earlier.entries, list(earlier.problems)

    def kept(self, name: str, *basis: object) -> dict[Any, Any]:
        """A check's own results from earlier surveys, as long as their `basis` is unchanged."""
        earlier, results = self._kept.get(name, (None, {}))
        if earlier != basis:
            results = {}
            self._kept[name] = basis, results
        return results

    def is_word(self, form: str) -> bool:
        """Whether the lexicon has this form."""
        morphology = self._vocabulary.morphology
        return form in self._vocabulary.index.records or bool(
            morphology and morphology.analyse(form)
        )

    def owns(self, place: Place) -> bool:
        """Whether the place is outside the bundled libraries, which no grammar uses in full."""
        if place.file not in self._own:
            root = os.path.abspath(self.grammar.files[0]) if self.grammar.files else ""
            path = os.path.abspath(place.file)
            self._own[place.file] = (
                path == root
                or path.startswith(os.path.splitext(root)[0] + os.sep)
                or not bundled.contains(path)
            )
        return self._own[place.file]

    @cached_property
    def _chains(self) -> dict[tuple[int, ...], int]:
        """The sums of readings that words have, each with the first statement that makes it."""
        chains: dict[tuple[int, ...], int] = {}
        for records in self._vocabulary.index.records.values():
            for statement, chain in records:
                chains[chain] = min(statement, chains.get(chain, statement))
        return dict(sorted(chains.items(), key=lambda pair: pair[1]))

    @cached_property
    def partial(self) -> bool:
        """Whether the grammar may have entries unlike those in `entries`."""
        return self.has_table or len(self._chains) > MAX_CHAINS or self.affixed is not None

    @cached_property
    def affixed(self) -> "Specimens | None":
        """Words that use each kind of stem and each affix, if the grammar has any."""
        if self._vocabulary.morphology is None:
            return None
        from wofp.lexicon.morphology.specimens import Specimens

        try:
            return Specimens(self._vocabulary.morphology)
        except GrammarError as limit:
            self.problems += limit.diagnostics
            return None

    @cached_property
    def entries(self) -> list[Entry]:
        """Entries without forms. Words that have the same readings have them here only once.

        Of a large lexicon, these are enough to use each line of a paradigm and each call once.
        """
        index = self._vocabulary.index
        found: list[Entry] = []
        seen: set[int] = set()
        for chain, statement in self._chains.items():
            if len(self._chains) <= MAX_CHAINS or not seen.issuperset(chain):
                seen.update(chain)
                lemma, place = index.statements[statement]
                found += self._completed(partial(self._of_chain, chain), place, lemma is None)
        for guess in self.grammar.lexicon.guesses:
            if not guess.reading.morphotactics.stem_class:
                complete = partial(self._vocabulary.builder.complete, [guess.reading])
                found += self._completed(complete, guess.place, True)
        return found + (self.affixed.entries if self.affixed else [])

    def _of_chain(self, chain: tuple[int, ...], place: Place) -> list[Entry]:
        entries = self._vocabulary.completed(chain, place)
        return [each if each.place == place else each._replace(place=place) for each in entries]

    def _completed(
        self, complete: Callable[[Place], list[Entry]], place: Place, needed: bool
    ) -> list[Entry]:
        try:
            entries = complete(place)
        except GrammarError as limit:
            self.problems += limit.diagnostics
            return []
        if needed and not entries:
            message = "this reading gives no entry"
            mend = "its features clash with its frames, or with each variant of a `words` statement"
            self.problems.append(warning("no-entry", message, place, mend))
        return entries

    def formless(self) -> list[Statement]:
        """The `lemma` statements that give no form."""
        index = self._vocabulary.index
        listed = (*index.records.values(), *index.stems.values())
        with_forms = {number for records in listed for number, _ in records}
        return [s for number, s in index.statements.items() if s.lemma and number not in with_forms]

    @cached_property
    def has_table(self) -> bool:
        """Whether words come from a table too, so that any category may have some."""
        return any(table.path for table in self.grammar.lexicon.tables)

    @cached_property
    def lexical(self) -> dict[str, Place]:
        """The categories of words, each with the first place that has it."""
        found: dict[str, Place] = {}
        for entry in self.entries:
            found.setdefault(entry.category, entry.place)
        for word in self.grammar.lexicon.words:
            found.setdefault(word.reading.description.category, word.place)
        found.pop("", None)
        return found

    @cached_property
    def rules_for(self) -> dict[str, list[Rule]]:
        """The rules by the category of their mother."""
        found: dict[str, list[Rule]] = {}
        for rule in self.grammar.rules:
            found.setdefault(rule.mother.category, []).append(rule)
        return found

    @cached_property
    def categories(self) -> set[str]:
        """Those that a rule or a word has."""
        return {*self.lexical, *self.rules_for}

    @cached_property
    def producers(self) -> dict[str, list[Features]]:
        """For each category, the features of its mothers and its entries."""
        found: defaultdict[str, dict[Features, None]] = defaultdict(dict)
        for rule in self.grammar.rules:
            found[rule.mother.category][rule.mother.features] = None
        for entry in self.entries:
            found[entry.category][entry.features] = None
        for first in dict.fromkeys(chain[0] for chain in self._chains if self.partial):
            category, features, _ = self._vocabulary.index.parts[first].description
            found[category][features] = None
        return {category: list(features) for category, features in found.items()}

    @cached_property
    def selectable(self) -> dict[str, set[str] | None]:
        """For each feature that has a structure somewhere, its categories; None if any will do."""
        found: dict[str, set[str] | None] = {}
        stated = [features for own in self.producers.values() for features in own]
        stated += (d.features for rule in self.grammar.rules for d in rule.daughters)
        for name, value in {pair for features in stated for pair in features if pair[1].features}:
            categories, known = categories_of(value), found.setdefault(name, set())
            found[name] = None if not categories or known is None else known | set(categories)
        for features in stated:
            found.update((name, None) for name, value in features if value.features == ())
        return found

    def fillers(self, daughter: Daughter) -> Collection[str]:
        """The categories that a daughter can have."""
        if daughter.categories:
            return daughter.categories
        return self.selectable.get(daughter.role or "") or self.categories

    @cached_property
    def users(self) -> dict[str, set[str]]:
        """For each type that some word has or inherits, the categories of those words."""
        found: defaultdict[str, set[str]] = defaultdict(set)
        typed = {(entry.category, names) for entry in self.entries for names in entry.types}
        for description, variants, _ in self.grammar.lexicon.refinements if self.partial else ():
            typed.update((description.category, names) for v in variants for names in v.types)
        for category, names in typed:
            for order in lineage(names, self.grammar.types):
                found[order.name].add(category)
        return dict(found)

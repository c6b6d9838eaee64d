"""The lexical types and position classes of a questionnaire, and how they refer to each other."""

from collections.abc import Iterable
from typing import NamedTuple

from wofp.grammar.notation import show_name
from wofp.language.matrix.ancestry import ancestry
from wofp.language.matrix.choices import Choice, Choices
from wofp.language.matrix.library import taken
from wofp.text.typography import normalise

CATEGORIES = {
    "noun": "N", "verb": "V", "aux": "Aux", "adj": "A", "cop": "Cop", "det": "Det", "adp": "Adp",
    "adv": "Adv", "normadp": "P",
}  # fmt: skip
"""The parts of speech, in the order of the questionnaire."""

GENERAL = {
    "noun": "any-noun", "verb": "any-verb", "mverb": "main-verb", "iverb": "intransitive-verb",
    "tverb": "transitive-verb", "aux": "auxiliary-verb", "adj": "any-adjective",
    "cop": "any-copula", "det": "any-determiner", "adp": "case-adposition", "adv": "any-adverb",
    "normadp": "any-adposition",
}  # fmt: skip
"""The inputs that stand for all types of a kind, each with its class in the library."""


class Type(NamedTuple):
    """A lexical type, a position class, or a lexical rule type in its position class `slot`."""

    choices: Choices
    part_of_speech: str
    slot: str = ""

    @property
    def key(self) -> str:
        return self.choices.key

    @property
    def stems(self) -> list[Choices]:
        """A case-marking adposition has its spelling in the type itself."""
        own = [self.choices] if self.choices.get("orth") else []
        return [*own, *self.choices.each("stem"), *self.choices.each("bistem")]


class Types:
    """All of them by their keys, such as `noun1`, `verb-pc2` and `verb-pc2_lrt1`."""

    def __init__(self, choices: Choices) -> None:
        self.lexical = {t.key: Type(t, part) for part in CATEGORIES for t in choices.each(part)}
        self.slots = {
            slot.key: Type(slot, part) for part in CATEGORIES for slot in choices.each(f"{part}-pc")
        }
        self.rules = {
            rule.key: Type(rule, slot.part_of_speech, slot.key)
            for slot in self.slots.values()
            for rule in (*slot.choices.each("lrt"), *slot.choices.each("is-lrt"))
        }
        self.all = {**self.lexical, **self.slots, **self.rules}
        self._report = choices.report
        self.parents = {key: self._supertypes(t) for key, t in (self.lexical | self.rules).items()}
        self.supertypes = {parent.value for each in self.parents.values() for parent in each}
        self._lineages = ancestry(self.parents, "supertype", choices.report)
        self.inputs = {key: self._inputs(slot) for key, slot in self.slots.items()}
        self.requires = {key: self._others(each, "require") for key, each in self.all.items()}
        self.forbids = {key: self._others(each, "forbid") for key, each in self.all.items()}
        groups = [*self.requires.values(), *self.forbids.values(), self.inputs.values()]
        self.mentioned = {choice.value for each in groups for group in each for choice in group}
        """The keys that some input, requirement or prohibition names."""
        self._taken = set(taken().morphemes)
        self._names: dict[str, str] = {}
        for key, each in self.all.items():
            if key not in self.rules or key in self.mentioned:
                self._names[key] = self._free_name(each)
                self._taken.add(normalise(self._names[key]))

    def of(self, part_of_speech: str) -> list[Type]:
        return [each for each in self.lexical.values() if each.part_of_speech == part_of_speech]

    def lineage(self, key: str) -> list[Type]:
        """A type and its supertypes, the nearest first."""
        return [self.all[each] for each in self._lineages[key]]

    def name(self, key: str) -> str:
        """What the grammar calls it: the user's name, with the key if that name is taken."""
        return GENERAL.get(key) or show_name(self._names.get(key) or self._free_name(self.all[key]))

    def _free_name(self, named: Type) -> str:
        # A full stop would make a gloss two names.
        name = (named.choices.text("name") or named.key).replace(".", "_")
        while normalise(name) in self._taken:
            name += f"-{named.key}"
        return name

    def _known(self, references: list[Choice], what: str, known: Iterable[str]) -> list[Choice]:
        known = dict.fromkeys(known)
        for reference in references:
            if reference.value not in known:
                self._report.undefined(what, reference, known)
        return [reference for reference in references if reference.value in known]

    def _supertypes(self, of: Type) -> list[Choice]:
        if not (references := of.choices.several("supertypes")):
            return []
        peers = (self.rules if of.slot else self.lexical).values()
        same = (p.key for p in peers if (p.part_of_speech, p.slot) == (of.part_of_speech, of.slot))
        return self._known(references, f"supertype in `{of.slot or of.part_of_speech}`", same)

    def _inputs(self, slot: Type) -> list[Choice]:
        slot.choices.needed("inputs")
        return self._known(slot.choices.several("inputs"), "input", [*GENERAL, *self.all])

    def _others(self, of: Type, kind: str) -> list[list[Choice]]:
        what = "lexical type, position class or rule type"
        groups = (item.several("others") for item in of.choices.each(kind))
        return list(filter(None, (self._known(g, what, [*GENERAL, *self.all]) for g in groups)))

"""The features that a questionnaire defines, each with its hierarchy of values.

A supertype stands for the values without subtypes below it, so two types unify just if they have a
subtype in common, as they do in the Matrix.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from wofp.grammar.notation import show_name
from wofp.language.matrix.ancestry import ancestry
from wofp.language.matrix.choices import Choice, Choices, Report
from wofp.language.matrix.draft import Draft, Section
from wofp.language.matrix.library import taken
from wofp.language.matrix.readings import Atoms
from wofp.text.typography import normalise

Hierarchy = dict[str, list[Choice]]
"""Each value with its supertypes."""


class Feature(NamedTuple):
    name: str
    of: Literal["noun", "verb", "both"]
    values: Mapping[str, Atoms]
    """What each name of a value stands for."""
    section: Section
    source: str
    """The choices that define it."""

    @property
    def atoms(self) -> Atoms:
        return tuple(dict.fromkeys(a for atoms in self.values.values() for a in atoms))


def hierarchy_of(items: Iterable[Choices]) -> Hierarchy:
    """The values in a list such as `gender1_name`, `gender1_supertype1_name`."""
    found: Hierarchy = {}
    for item in items:
        if name := item.vital("name"):
            supertypes = (supertype.get("name") for supertype in item.each("supertype"))
            found.setdefault(name.value, []).extend(filter(None, supertypes))
    return found


def below(choices: Choices, *supertypes: str) -> list[Choice]:
    """Supertypes that follow from a choice, and that the file does not name."""
    return [Choice(choices.key, name, choices.place) for name in supertypes]


def values_of(hierarchy: Hierarchy, root: str, report: Report) -> dict[str, Atoms]:
    """What each value of a hierarchy stands for."""
    for parents in hierarchy.values():
        for parent in parents:
            if parent.value not in hierarchy and parent.value != root:
                report.undefined(f"{root} value", parent, [root, *hierarchy])
    # A value may have the name of its feature, which as a supertype still means the root.
    graph = {name: [p for p in parents if p.value != root] for name, parents in hierarchy.items()}
    lineages = ancestry(graph, "supertype", report)
    supertypes = {name for lineage in lineages.values() for name in lineage[1:]}
    values: dict[str, Atoms] = dict.fromkeys(hierarchy, ())
    for leaf in (name for name in hierarchy if name not in supertypes):
        for name in lineages[leaf]:
            values[name] += (atom(leaf),)
    return values


def atom(name: str) -> str:
    return name if name in ("+", "-") else show_name(name)


class Features:
    """The features by the file's names for them. Only what the grammar uses is declared."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._features: dict[str, Feature] = {}
        self._aliases: dict[str, dict[str, Atoms]] = {}
        self._names: dict[tuple[str, frozenset[str]], str] | None = None
        self._used: set[str] = set()
        self._used_names: dict[tuple[str, str], Atoms] = {}

    def define(self, feature: Feature, *keys: str, aliases: Mapping[str, Atoms] = {}) -> None:
        """Add a feature under these names, or its own. `aliases` are further names of values."""
        if feature.values:
            self._features |= dict.fromkeys(keys or [feature.name], feature)
            roots = dict.fromkeys(keys or [feature.name], feature.atoms)
            self._aliases[feature.name] = {**roots, **feature.values, **aliases}

    def get(self, key: str) -> Feature | None:
        return self._features.get(key)

    def keys(self) -> list[str]:
        return list(self._features)

    def atoms(self, feature: Feature, values: Sequence[Choice]) -> Atoms:
        """All that one of these values stands for."""
        known = self._aliases[feature.name]
        found: set[str] = set()
        for value in values:
            same = (name for name in known if name.lower() == value.value.lower())
            if (name := value.value if value.value in known else next(same, None)) is None:
                self._report.undefined(f"{feature.name} value", value, known)
            found.update(feature.atoms if name is None else known[name])
        return tuple(each for each in feature.atoms if each in found)

    def write(self, feature: str, atoms: Atoms) -> str:
        """The values as the grammar says them."""
        self._used.add(feature)
        if self._names is None:
            self._names = self._value_names()
        if name := self._names.get((feature, frozenset(atoms))):
            self._used_names[feature, name] = atoms
        return name or "|".join(atoms)

    def _value_names(self) -> dict[tuple[str, frozenset[str]], str]:
        """A `value` statement holds for all features, so a name that is taken cannot have one."""
        features = self._distinct()
        counts = Counter(normalise(name) for feature in features for name in feature.values)
        return {
            (feature.name, frozenset(atoms)): show_name(name)
            for feature in features
            for name, atoms in reversed(list(feature.values.items()))
            if len(atoms) > 1 and counts[normalise(name)] == 1
            if name not in taken().names
        }

    def _distinct(self) -> list[Feature]:
        return list({feature.name: feature for feature in self._features.values()}.values())

    def declare(self, draft: Draft) -> None:
        """Write the declarations, once all else is written."""
        for feature in self._distinct():
            name = show_name(feature.name)
            lines = [f"feature {name} = {' | '.join(feature.atoms)}"]
            lines += [
                f"value {value} = {' | '.join(atoms)}"
                for (owner, value), atoms in self._used_names.items()
                if owner == feature.name
            ]
            if feature.of != "noun" and feature.name not in taken().names:
                lines.append(f"share {name}")
            if feature.name in self._used:
                draft.add(feature.section, feature.source, *lines)
            else:
                source = f"{feature.source}, which nothing uses yet"
                draft.add(feature.section, source, *(f"# {line}" for line in lines))

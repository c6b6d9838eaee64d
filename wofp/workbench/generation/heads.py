"""The words that can head a phrase: head corners, found from the top down."""

from collections.abc import Iterator, Mapping, Sequence

from wofp.grammar.bits import bit_set
from wofp.grammar.features import CATEGORY, Description, Features, Value, categories_of, structure
from wofp.grammar.rules import Daughter, Rule


class Heads:
    """With `wrappers`, any daughter of a rule without a head counts as its head."""

    def __init__(self, rules: Sequence[Rule], wrappers: bool) -> None:
        self._wrappers = wrappers
        self._rules: dict[str, list[Rule]] = {}
        for rule in rules:
            self._rules.setdefault(rule.mother.category, []).append(rule)
        self._found: dict[Description, list[Description]] = {}
        self._steps: dict[Description, list[Description]] = {}
        self._daughters = [daughter for rule in rules for daughter in rule.daughters]

    def of_daughter(self, daughter: Daughter) -> list[Description]:
        """Descriptions, one of which the head word of this daughter unifies with."""
        features = atomic(daughter.features)
        return [d for name in daughter.categories for d in self._of(Description(name, features))]

    def of_argument(self, function: str, value: Value) -> list[Description]:
        """The same for an argument of a frame."""
        slots = (daughter for daughter in self._daughters if daughter.role == function)
        categories = categories_of(value) or tuple(c for slot in slots for c in slot.categories)
        return self.of_daughter(Daughter(function, categories, value.features or ()))

    def of_name(self, name: str) -> list[Description]:
        """The same for the daughters that have this role or category, and need no frame."""
        named = (daughter for daughter in self._daughters if name in daughter.names)
        return [each for d in named if not d.selected for each in self.of_daughter(d)]

    def _of(self, phrase: Description) -> list[Description]:
        if phrase not in self._found:
            found, seen = [phrase], {phrase}
            for description in found:
                new = [each for each in self._below(description) if each not in seen]
                found += new
                seen.update(new)
            self._found[phrase] = found
        return self._found[phrase]

    def _below(self, phrase: Description) -> list[Description]:
        if phrase not in self._steps:
            rules = self._rules.get(phrase.category, ())
            usable = (rule for rule in rules if self._wrappers or rule.spine is not None)
            below = (each for rule in usable for each in _asked(rule, phrase.features))
            self._steps[phrase] = list(dict.fromkeys(below))
        return self._steps[phrase]


def _asked(rule: Rule, features: Features) -> Iterator[Description]:
    """The atoms that a mother asks of its spine, or of each daughter if it has none."""
    mother = dict(rule.mother.features)
    if not may_unify(mother, features):
        return
    bound = {mother[name].variable: value for name, value in features if name in mother}
    for daughter in rule.daughters if rule.spine is None else [rule.daughters[rule.spine]]:
        passed = {
            n: bound[v.variable] for n, v in daughter.features if v.variable and v.variable in bound
        }
        for category in daughter.categories:
            # What a phrase asks of another is left out, so that a few descriptions stand for all.
            is_phrase = category == rule.mother.category or rule.spine is None
            own = {} if is_phrase else dict(atomic(daughter.features))
            yield Description(category, structure(own | passed))


class HeadSet:
    """Descriptions of one category, to find at once all that a word's values fit."""

    def __init__(self, descriptions: Sequence[Description]) -> None:
        self._descriptions = descriptions
        self._names = {name for each in descriptions for name, _ in each.features}
        self._allowing: dict[tuple[str, tuple[str, ...] | None, bool], int] = {}

    def fitting(self, values: Mapping[str, Value]) -> int:
        """Their indices, as a bit set."""
        found = (1 << len(self._descriptions)) - 1
        for name in self._names.intersection(values):
            value = values[name]
            key = (name, value.atoms, value.features is None)
            if key not in self._allowing:
                wanted = enumerate(each.features for each in self._descriptions)
                self._allowing[key] = bit_set([n for n, f in wanted if may_unify({name: value}, f)])
            found &= self._allowing[key]
        return found


def may_unify(values: Mapping[str, Value], atoms: Features) -> bool:
    """Whether no value clashes with the atoms under its name."""
    for name, wanted in atoms:
        found = values.get(name)
        if found and found.atoms and set(found.atoms).isdisjoint(wanted.atoms or found.atoms):
            return False
        if found and found.features is not None:
            return False
    return True


def atomic(features: Features) -> Features:
    """Those whose values are atoms."""
    return tuple((name, Value(v.atoms)) for name, v in features if v.atoms and name != CATEGORY)

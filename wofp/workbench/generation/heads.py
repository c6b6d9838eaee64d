"""The words that can head a phrase: head corners, found from the top down."""

from collections.abc import Iterator, Sequence

from wofp.grammar.features import CATEGORY, Description, Features, Value, categories_of
from wofp.grammar.rules import Daughter, Rule
from wofp.grammar.unification import Clash, Scope, instantiate, merge, read_value


class Heads:
    def __init__(self, rules: Sequence[Rule]) -> None:
        self._rules: dict[str, list[Rule]] = {}
        for rule in rules:
            self._rules.setdefault(rule.mother.category, []).append(rule)
        self._found: dict[Description, list[Description]] = {}
        self._daughters = [daughter for rule in rules for daughter in rule.daughters]

    def of_daughter(self, daughter: Daughter) -> list[Description]:
        """Descriptions, one of which the head word of this daughter unifies with."""
        features = _atomic(daughter.features)
        return [d for name in daughter.categories for d in self._of(Description(name, features))]

    def of_argument(self, function: str, value: Value) -> list[Description]:
        """The same for an argument of a frame."""
        slots = (daughter for daughter in self._daughters if daughter.role == function)
        categories = categories_of(value) or tuple(c for slot in slots for c in slot.categories)
        return self.of_daughter(Daughter(function, categories, value.features or ()))

    def of_name(self, name: str) -> list[Description]:
        """The same for the daughters of all rules that have this role or category."""
        named = (d for d in self._daughters if name in ([d.role] if d.role else d.categories))
        return [description for daughter in named for description in self.of_daughter(daughter)]

    def _of(self, phrase: Description) -> list[Description]:
        if phrase not in self._found:
            found, seen = [phrase], {phrase}
            for description in found:
                for rule in self._rules.get(description.category, ()):
                    new = [each for each in _below(rule, description.features) if each not in seen]
                    found += new
                    seen.update(new)
            self._found[phrase] = found
        return self._found[phrase]


def _below(rule: Rule, features: Features) -> Iterator[Description]:
    """What a mother with these features asks of its spine, or of each daughter if it has none."""
    scope: Scope = {}
    daughters = rule.daughters if rule.spine is None else [rule.daughters[rule.spine]]
    try:
        cells = [instantiate(daughter.features, scope) for daughter in daughters]
        merge(instantiate(rule.mother.features, scope), instantiate(features, {}))
    except Clash:
        return
    for daughter, cell in zip(daughters, cells, strict=True):
        # What the rule itself asks is left out, so that a few descriptions stand for all.
        passed = tuple(
            p for p in _atomic(read_value(cell).features or ()) if p[0] in dict(features)
        )
        yield from (Description(category, passed) for category in daughter.categories)


def _atomic(features: Features) -> Features:
    return tuple((name, Value(v.atoms)) for name, v in features if v.atoms and name != CATEGORY)

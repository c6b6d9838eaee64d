"""Productions that NLTK counts as one.

NLTK's edge is a production with its variables filled in. So `NP[NUM=pl] -> N[NUM=pl]` adds no
tree to those of `NP[NUM=?n] -> N[NUM=?n]`.
"""

from collections.abc import Hashable, Iterable, Sequence

from wofp.errors import Diagnostic, warning
from wofp.grammar.features import Description, Features, Value, numbered, variables
from wofp.grammar.rules import Rule

MAX_COMPARED = 100
"""With how many general productions of its shape a production is compared, to stay linear."""


def without_repeats(
    rules: Sequence[Rule], words: Iterable[Description]
) -> tuple[tuple[Rule, ...], list[Diagnostic]]:
    """The productions that add trees, and a warning for each of the others."""
    distinct: dict[Hashable, Rule] = {}
    warnings = []
    for rule in rules:
        first = distinct.setdefault(_identity(rule), rule)
        if first is not rule:
            warnings.append(_warning(rule, "repeats", first))
    general: dict[Hashable, list[Rule]] = {}
    for rule in distinct.values():
        if any(any(variables(daughter.features)) for daughter in rule.daughters):
            general.setdefault(shape(rule), []).append(rule)
    made = [*words, *(rule.mother for rule in rules)] if general else []
    stated = {(category, name) for category, features, _ in made for name, _ in features}
    kept = []
    for rule in distinct.values():
        others = general.get(shape(rule), [])[:MAX_COMPARED] if general else []
        wider = next((o for o in others if o is not rule and _covers(o, rule, stated)), None)
        if wider is None:
            kept.append(rule)
        else:
            warnings.append(_warning(rule, "is a special case of", wider))
    return tuple(kept), warnings


def _warning(rule: Rule, verb: str, other: Rule) -> Diagnostic:
    message = f"this production {verb} the one on line {other.place.line}"
    mend = "remove it; the two count once"
    return warning("duplicate-rule", message, rule.place, mend)


def shape(rule: Rule) -> Hashable:
    """The categories and the names of the features, which productions must share to be one."""
    names = tuple(tuple(name for name, _ in features) for features in rule.structures())
    return rule.mother.category, tuple(daughter.categories for daughter in rule.daughters), names


def _identity(rule: Rule) -> Hashable:
    """The production without its places, and with its variables numbered."""
    categories = (daughter.categories for daughter in rule.daughters)
    return rule.mother.category, *categories, *numbered(rule.structures())


def _covers(general: Rule, special: Rule, stated: set[tuple[str, str]]) -> bool:
    """Whether `special` is `general` with values filled in that its daughters can supply."""
    bindings: dict[str, Value] = {}
    pairs = zip(general.structures(), special.structures(), strict=True)
    if not all(_matches(wide, narrow, bindings) for wide, narrow in pairs):
        return False
    supplied = {
        variable
        for daughter in general.daughters
        for pair in daughter.features
        if (daughter.categories[0], pair[0]) in stated
        for variable in variables((pair,))
    }
    values = list(bindings.values())
    filled = {
        variable
        for variable, value in bindings.items()
        if value != Value(variable=value.variable) or values.count(value) > 1
    }
    return bool(filled) and filled <= supplied


def _matches(general: Features, special: Features, bindings: dict[str, Value]) -> bool:
    if len(general) != len(special):
        return False
    for (name, wide), (other, narrow) in zip(general, special, strict=True):
        if name != other:
            return False
        if wide.features is not None:
            same = wide.variable is None and narrow.variable is None and narrow.features is not None
            if not same or not _matches(wide.features, narrow.features or (), bindings):
                return False
        elif (bindings.setdefault(wide.variable, narrow) if wide.variable else wide) != narrow:
            return False
    return True

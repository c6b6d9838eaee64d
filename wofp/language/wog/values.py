"""Writes out the names of `value` statements, and negated values."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any, TypeVar, cast

from wofp.errors import Diagnostic, Place, error
from wofp.grammar.cycles import ancestors_first, cycles, show_cycle
from wofp.grammar.features import CATEGORY, Value
from wofp.grammar.model import FeatureDeclaration
from wofp.language.wog.statements import Mention, ValueName

MAX_ATOMS = 10_000
NOT = "\n"
"""Stands among the atoms of `case!=dat` until they are written out. No name can hold it."""

Values = Mapping[str, tuple[str, ...]]
Declarations = Mapping[str, FeatureDeclaration]
T = TypeVar("T")


def resolve_values(names: Mapping[str, ValueName], problems: list[Diagnostic]) -> Values:
    """The atoms of each name."""
    graph = {name: definition.members for name, definition in names.items()}
    return resolve_names("value", graph, {name: d.place for name, d in names.items()}, problems)


def resolve_names(
    kind: str,
    graph: Values,
    places: Mapping[str, Place],
    problems: list[Diagnostic],
    concrete: Collection[str] = (),
) -> Values:
    """What each name of a hierarchy stands for. A `concrete` one stands for itself too."""
    for cycle in cycles(graph):
        message = f"the {kind} `{cycle[0]}` contains itself: {show_cycle(cycle)}"
        mend = "give the disjunction a name that is not among its members"
        problems.append(error(f"{kind}-cycle", message, places[cycle[0]], mend))
    values: dict[str, tuple[str, ...]] = {}
    for name in ancestors_first(graph):
        own = (name,) if name in concrete else ()
        values[name] = tuple(sorted({*own, *expanded(graph[name], values)}))
        if len(values[name]) > MAX_ATOMS:
            message = f"`{name}` stands for more than the limit of {MAX_ATOMS:,} values"
            values[name] = ()
            problems.append(error("expansion-limit", message, places[name], "split it"))
    return {name: values[name] for name in graph}


def expanded(names: Iterable[str], values: Values) -> tuple[str, ...]:
    """All that the names stand for, each once. One that `values` lacks stands for itself."""
    return tuple(dict.fromkeys(atom for name in names for atom in values.get(name, (name,))))


def rebuilt(part: T, members: Iterable[object]) -> T:
    """A tuple or a record like `part`, with other members."""
    return cast(T, cast(Any, tuple).__new__(type(part), members))


def has_shorthand(mentions: Iterable[Mention], values: Values) -> bool:
    """Whether a statement with these mentions has anything to write out."""
    return any(mention.name in values or mention.kind == "negation" for mention in mentions)


def written_out(part: T, values: Values, features: Declarations) -> T:
    """Any part of the model, with atoms in the place of their names and of negations."""
    if not isinstance(part, tuple) or isinstance(part, Place) or not part:
        return part
    if isinstance(part, FeatureDeclaration):
        return cast(T, part._replace(values=part.values and expanded(part.values, values)))
    if isinstance(part, Value) and part.atoms is not None:
        return cast(T, part._replace(atoms=tuple(sorted(expanded(part.atoms, values)))))
    if part[0] == CATEGORY:
        return part
    value = part[-1]
    if isinstance(value, Value) and value.atoms and NOT in value.atoms:
        others = _others(part[0], value.atoms, values, features)
        return cast(T, (part[0], value._replace(atoms=others or None)))
    return rebuilt(part, [written_out(member, values, features) for member in part])


def _others(
    feature: str, negated: tuple[str, ...], values: Values, features: Declarations
) -> tuple[str, ...]:
    declared = features[feature].values if feature in features else None
    return tuple(
        sorted(set(expanded(declared or (), values)).difference(expanded(negated, values)))
    )


def faulty_negations(
    mentions: Iterable[Mention], values: Values, features: Declarations
) -> Iterator[Diagnostic]:
    """An error for each negation that leaves no declared value."""
    for kind, negated, place, feature in mentions:
        if kind != "negation" or _others(feature, tuple(negated.split(NOT)), values, features):
            continue
        if feature in features and features[feature].values:
            message, mend = f"this leaves no value of `{feature}`", "negate fewer values"
        else:
            message = f"`!=` stands for the other values of `{feature}`, and none are declared"
            mend = f"add `feature {feature} = {negated.replace(NOT, ' | ')} | …`"
        yield error("empty-negation", message, place, mend)

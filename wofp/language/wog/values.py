"""Writes out the names of `value` statements."""

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from wofp.errors import Diagnostic, Place, error
from wofp.grammar.cycles import components, cycles, show_cycle
from wofp.grammar.features import CATEGORY, Value
from wofp.grammar.model import FeatureDeclaration
from wofp.language.wog.statements import ValueName

MAX_ATOMS = 10_000

Values = Mapping[str, tuple[str, ...]]
T = TypeVar("T")


def resolve_values(names: Mapping[str, ValueName], problems: list[Diagnostic]) -> Values:
    """The atoms of each name."""
    graph = {name: definition.members for name, definition in names.items()}
    for cycle in cycles(graph):
        message = f"the value `{cycle[0]}` contains itself: {show_cycle(cycle)}"
        mend = "give the disjunction a name that is not among its members"
        problems.append(error("value-cycle", message, names[cycle[0]].place, mend))
    values: dict[str, tuple[str, ...]] = {}
    for component in components(graph):
        for name in component:
            values[name] = tuple(sorted(_atoms(graph[name], values)))
            if len(values[name]) > MAX_ATOMS:
                message = f"`{name}` stands for more than the limit of {MAX_ATOMS:,} values"
                place, values[name] = names[name].place, ()
                problems.append(error("expansion-limit", message, place, "split it"))
    return {name: values[name] for name in names}


def _atoms(names: tuple[str, ...], values: Values) -> tuple[str, ...]:
    return tuple(dict.fromkeys(atom for name in names for atom in values.get(name, (name,))))


def written_out(part: T, values: Values) -> T:
    """Any part of the model, with atoms in the place of the names that stand for them."""
    if not isinstance(part, tuple) or isinstance(part, Place) or not part:
        return part
    if isinstance(part, FeatureDeclaration):
        return cast(T, part._replace(values=part.values and _atoms(part.values, values)))
    if isinstance(part, Value) and part.atoms is not None:
        return cast(T, part._replace(atoms=tuple(sorted(_atoms(part.atoms, values)))))
    if part[0] == CATEGORY:
        return part
    members = [written_out(member, values) for member in part]
    return cast(T, cast(Any, tuple).__new__(type(part), members))

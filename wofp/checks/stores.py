"""Stores that are filled and never emptied, or the other way round."""

from collections.abc import Iterator

from wofp.checks.survey import Survey, store_names, used_stores
from wofp.errors import Diagnostic, warning
from wofp.grammar.constraints import Choice, Constraint, Placing, Storing, inherited
from wofp.grammar.notation import show_operand


def check(survey: Survey) -> Iterator[Diagnostic]:
    """The faults of dislocation. A type that no word has neither fills nor empties a store."""
    grammar = survey.grammar
    if not grammar.starts:
        return
    active: list[Constraint] = []
    stated: list[Constraint] = []
    for name, order in grammar.types.items():
        used = name in survey.users or survey.has_table
        active += order.constraints if used else ()
        stated += order.constraints if name in survey.users or survey.owns(order.place) else ()
    placed = {c.store for c in active if isinstance(c, Placing)}
    filled = {c.store for c in active if isinstance(c, Storing) and not c.extends}
    for constraint in stated:
        if isinstance(constraint, Storing | Placing):
            yield from _balance(survey, constraint, placed, filled)
    named = used_stores(grammar)
    for name, store in grammar.stores.items():
        if name not in named and survey.owns(store.place):
            mend = survey.near(name, named) or f"write `store … in {name}` in a type, or remove it"
            yield warning("unused-store", f"no type uses the store `{name}`", store.place, mend)
    known = store_names(grammar)
    for island in grammar.islands:
        for name in island.stores:
            if name not in known and survey.owns(island.place):
                mend = survey.near(name, known) or "name a store that a type fills"
                yield warning("undefined-store", f"there is no store `{name}`", island.place, mend)
    yield from dict.fromkeys(p for name in grammar.types for p in _twice(survey, name))


def _balance(
    survey: Survey, constraint: Storing | Placing, placed: set[str], filled: set[str]
) -> Iterator[Diagnostic]:
    store, place = constraint.store, constraint.place
    if isinstance(constraint, Storing) and store not in placed:
        mend = survey.near(store, placed) or f"give some word a type with `place {store}`"
        yield warning("unplaced-store", f"nothing places the store `{store}`", place, mend)
    elif store not in filled and (
        constraint.extends
        if isinstance(constraint, Storing)
        else not constraint.optional or survey.owns(place)
    ):
        mend = survey.near(store, filled) or f"give some word a type with `store … in {store}`"
        yield warning("unfilled-store", f"nothing goes into the store `{store}`", place, mend)


def _twice(survey: Survey, name: str) -> Iterator[Diagnostic]:
    """A type that sends the same constituents to two stores, or makes two choices of one name."""
    stores: dict[str, str] = {}
    chosen: set[str] = set()
    for constraint in reversed(inherited([name], survey.grammar.types)):
        if isinstance(constraint, Storing):
            operand = show_operand(constraint.operand)
            if stores.setdefault(operand, constraint.store) != constraint.store:
                message = f"`{operand}` goes into both `{stores[operand]}` and `{constraint.store}`"
                yield warning("two-stores", message, constraint.place, "use two types, with `|`")
        elif isinstance(constraint, Choice):
            if constraint.name in chosen:
                message = f"a type makes two choices named `{constraint.name}`"
                yield warning("repeated-choice", message, constraint.place, "rename one")
            chosen.add(constraint.name)

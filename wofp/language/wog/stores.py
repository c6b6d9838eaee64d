"""Joins the `store` statements that say different things of one store."""

from wofp.grammar.constraints import Store
from wofp.language.wog.statements import Definition, Statement


def with_stores_joined(statements: list[Statement]) -> list[Statement]:
    """The statements, with `store s multiple` and `store s carries wh` of one file as one.

    A statement that adds nothing stays, to be reported as a repeat.
    """
    joined: list[Statement] = []
    first: dict[tuple[str, str], tuple[int, Store]] = {}
    for statement in statements:
        store = statement.content
        if isinstance(store, Store):
            name = (store.place.file, store.name)
            index, earlier = first.setdefault(name, (len(joined), store))
            both = earlier._replace(
                multiple=earlier.multiple or store.multiple,
                carries=tuple(dict.fromkeys(earlier.carries + store.carries)),
            )
            if both != earlier:
                first[name] = index, both
                definition = Definition(both, statement.definitions[0].key)
                joined[index] = joined[index]._replace(definitions=[definition])
                continue
        joined.append(statement)
    return joined

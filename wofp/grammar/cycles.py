"""Cycles in graphs of names: inheritance, value names, unary rules."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from wofp.errors import Diagnostic, Place, error


def components(graph: Mapping[str, Iterable[str]]) -> Iterator[list[str]]:
    """The strongly connected components (Tarjan), each after all that it leads to.

    >>> list(components({"a": ["b"], "b": ["a", "c"], "c": ["unknown"]}))
    [['c'], ['a', 'b']]
    """
    lowest: dict[str, int] = {}
    done: set[str] = set()
    waiting: list[str] = []
    for root in graph:
        if root in lowest:
            continue
        lowest[root] = 0
        waiting.append(root)
        path = [(root, 0, iter(graph[root]))]
        while path:
            node, position, successors = path[-1]
            for successor in successors:
                if successor in graph and successor not in lowest:
                    lowest[successor] = len(waiting)
                    path.append((successor, len(waiting), iter(graph[successor])))
                    waiting.append(successor)
                    break
                if successor in graph and successor not in done:
                    lowest[node] = min(lowest[node], lowest[successor])
            else:
                path.pop()
                if lowest[node] == position:
                    done.update(waiting[position:])
                    yield waiting[position:]
                    del waiting[position:]
                else:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])


def ancestors_first(parents: Mapping[str, Iterable[str]]) -> Iterator[str]:
    """The names of a hierarchy, each after those that it inherits from, unless in a cycle."""
    return (name for component in components(parents) for name in component)


def cycles(graph: Mapping[str, Iterable[str]]) -> Iterator[list[str]]:
    """A shortest cycle through the first name of each component that has one.

    >>> list(cycles({"a": ["b"], "b": ["a"], "c": ["c"], "d": ["a"]}))
    [['a', 'b', 'a'], ['c', 'c']]
    """
    for component in components(graph):
        members, first = set(component), component[0]
        sources: dict[str, str] = {}
        pending = [first]
        for node in pending:
            for successor in graph[node]:
                if successor in members and successor not in sources:
                    sources[successor] = node
                    pending.append(successor)
        if first in sources:
            cycle = [first, sources[first]]
            while cycle[-1] != first:
                cycle.append(sources[cycle[-1]])
            yield cycle[::-1]


def show_cycle(cycle: list[str]) -> str:
    """The names joined by arrows, without the middle of a long cycle."""
    return " -> ".join(cycle if len(cycle) <= 12 else [*cycle[:6], "…", *cycle[-3:]])


def inheritance_cycles(
    noun: str, parents: Mapping[str, Iterable[str]], place_of: Callable[[str], Place]
) -> Iterator[Diagnostic]:
    """An error for each cycle in a hierarchy of types, frames or classes."""
    for cycle in cycles(parents):
        message = f"the {noun} `{cycle[0]}` inherits from itself: {show_cycle(cycle)}"
        yield error("inheritance-cycle", message, place_of(cycle[0]), "remove one of these parents")

"""What the inputs and the constraints of position classes mean, in terms of slots."""

from collections.abc import Collection, Iterable

from wofp.language.matrix.ancestry import ancestry
from wofp.language.matrix.choices import Report
from wofp.language.matrix.lexical_types import Types


class Morphotactics:
    """The order of the position classes. All methods take and give keys, except `demands`."""

    def __init__(self, types: Types, report: Report) -> None:
        self._types = types
        graph = {
            key: [each._replace(value=self._slot_of(each.value)) for each in inputs]
            for key, inputs in types.inputs.items()
        }
        self._earlier = {key: set(each) for key, each in ancestry(graph, "input", report).items()}
        direct = ancestry(types.inputs, "input", report)
        self._leading = {key: set(each) for key, each in direct.items()}
        """For each slot, those after which it can follow whatever their affix."""
        self._following: dict[str, list[str]] = {}
        for key, inputs in graph.items():
            for each in inputs:
                self._following.setdefault(each.value, []).append(key)

    def _slot_of(self, key: str) -> str:
        return self._types.rules[key].slot if key in self._types.rules else key

    def _is_obligatory(self, slot: str) -> bool:
        return self._types.slots[slot].choices.is_on("obligatory")

    def bases(self, slot: str) -> list[str]:
        """What a slot goes on. Like an optional slot, a rule type in one may be skipped."""
        found = [each.value for each in self._types.inputs[slot]]
        for key in found:
            if key in self._types.rules and not self._is_obligatory(own := self._slot_of(key)):
                found += (each.value for each in self._types.inputs[own] if each.value not in found)
        return found

    def demands(self, key: str, start: Collection[str] = ()) -> list[str]:
        """The clauses `requires` and `forbids` of a type or a slot.

        `start` has the inputs that the stems of a lexical type count as.
        """
        types = self._types
        keys = [each.key for each in types.lineage(key)] if key in types.rules else [key]
        groups = [[each.value for each in group] for k in keys for group in types.requires[k]]
        singles = [group[0] for group in groups if len(group) == 1]
        required = [self._rivals(g[0], singles) if len(g) == 1 else g for g in groups]
        required += self._avoidable(start)
        forbidden = [each.value for k in keys for group in types.forbids[k] for each in group]
        distinct = {frozenset(group): group for group in reversed(required)}
        clauses = {
            "requires": [" | ".join(map(types.name, g)) for g in reversed(distinct.values())],
            "forbids": list(map(types.name, dict.fromkeys(forbidden))),
        }
        return [f"{keyword} {', '.join(names)}" for keyword, names in clauses.items() if names]

    def _rivals(self, key: str, others: Iterable[str]) -> list[str]:
        """The key, and those of the others that no word can have together with it.

        The Matrix reads a demand for all of these as one for any of them.
        """
        found = [key]
        for other in others:
            if other not in found and not any(self._are_in_line(other, each) for each in found):
                found.append(other)
        return found

    def _are_in_line(self, first: str, second: str) -> bool:
        first, second = self._slot_of(first), self._slot_of(second)
        if first in self._earlier and second in self._earlier:
            return first != second and (
                first in self._earlier[second] or second in self._earlier[first]
            )
        return first in self._earlier or second in self._earlier

    def _reached(self, start: Iterable[str], stops: Collection[str] = ()) -> set[str]:
        """The slots that a word can get to without filling one of `stops`."""
        found: set[str] = set()
        pending = list(start)
        for key in pending:
            new = [s for s in self._following.get(key, ()) if s not in found and s not in stops]
            found.update(new)
            pending += new
        return found

    def _avoidable(self, start: Collection[str]) -> list[list[str]]:
        """The obligatory slots that a word could go round, through one that leads elsewhere."""
        reached = self._reached(start)
        obligatory = [
            key for key in self._types.slots if key in reached and self._is_obligatory(key)
        ]
        groups = (self._rivals(key, obligatory) for key in obligatory)
        return [
            group
            for group in groups
            if self._reached(start, group).difference(*(self._leading[key] for key in group))
        ]

"""The operations on signs, each done once: edges with many labels have the same sign."""

from collections.abc import Iterable

from wofp.workbench.generation.attachment import Attachment
from wofp.workbench.generation.combination import Combination
from wofp.workbench.generation.constructions import Construction, Dependent
from wofp.workbench.generation.goal import Goal
from wofp.workbench.generation.signs import Sign


class SignTable:
    """Equal signs are one object here, and only those may be given to its other methods."""

    def __init__(self, goal: Goal) -> None:
        self._combination = Combination(goal)
        self._attachment = Attachment(goal)
        self.is_applicable = self._combination.is_applicable
        self._signs: dict[Sign, Sign] = {}
        self._begun: dict[tuple[Construction, int], list[Sign]] = {}
        self._attached: dict[tuple[int, int, int], list[Sign]] = {}
        self._finished: dict[tuple[Construction, int], list[Sign]] = {}
        self._closed: dict[int, Sign | None] = {}
        self._wanted: dict[tuple[int, int], int] = {}
        self.offered = self._attachment.offered
        self.empty = self.interned(Sign())

    def interned(self, sign: Sign) -> Sign:
        return self._signs.setdefault(sign, sign)

    def _all(self, signs: Iterable[Sign]) -> list[Sign]:
        return [self._signs.setdefault(sign, sign) for sign in signs]

    def begin(self, construction: Construction, spine: Sign) -> list[Sign]:
        key = (construction, id(spine))
        if key not in self._begun:
            may_head = self._combination.may_head(construction, spine)
            self._begun[key] = (
                self._all(self._combination.begin(construction, spine)) if may_head else []
            )
        return self._begun[key]

    def wanted(self, mother: Sign, dependent: Dependent) -> int:
        key = (id(mother), id(dependent))
        if key not in self._wanted:
            self._wanted[key] = self._attachment.wanted(mother, dependent)
        return self._wanted[key]

    def attach(self, mother: Sign, dependent: Dependent, daughter: Sign) -> list[Sign]:
        key = (id(mother), id(dependent), id(daughter))
        if key not in self._attached:
            self._attached[key] = self._all(self._attachment.attach(mother, dependent, daughter))
        return self._attached[key]

    def finish(self, construction: Construction, sign: Sign) -> list[Sign]:
        key = (construction, id(sign))
        if key not in self._finished:
            self._finished[key] = self._all(self._combination.finish(construction, sign))
        return self._finished[key]

    def close(self, sign: Sign) -> Sign | None:
        if id(sign) not in self._closed:
            closed = self._combination.close(sign)
            self._closed[id(sign)] = closed and self.interned(closed)
        return self._closed[id(sign)]

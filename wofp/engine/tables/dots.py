"""Where the dot of a rule can go. Daughters are found in one canonical order:

1. those with a word before the head, from right to left;
2. the others that can be seen, from left to right;
3. those that are stored, from right to left;
4. the empty ones. In a `phrase`, they keep their place among the first two kinds.

A dot stands for all the ways in which the daughters so far can fill the rule's slots, so each
set of daughters reaches it once, and interchangeable daughters give no second analysis.
"""

from typing import Final

LEFT: Final = 0
RIGHT: Final = 1
STORED: Final = 2
EMPTY: Final = 3

Filling = tuple[int, int]
"""The slots that are filled, as a bit set, and the last one taken."""


class RightSide:
    """The right side of a rule, without its categories and features."""

    def __init__(
        self, quantifiers: list[str], groups: list[list[int]], spine: int, ordered: bool
    ) -> None:
        self.quantifiers = quantifiers
        self.groups = groups
        """The slots that are interchangeable, without the spine."""
        self.spine = spine
        self.ordered = ordered
        self.required = 0
        self.repeated = 0
        for index, quantifier in enumerate(quantifiers):
            if quantifier in ("", "+") and index != spine:
                self.required |= 1 << index
            if quantifier in ("*", "+"):
                self.repeated |= 1 << index
        self._dots: dict[object, Dot] = {}
        self._firsts: dict[int, Dot] = {}

    def first(self, absent: int) -> "Dot":
        """The dot when only the spine is found. `absent` are the slots that it does not select."""
        dot = self._firsts.get(absent)
        if dot is None:
            phase = LEFT if self.spine >= 0 else RIGHT
            dot = self._firsts[absent] = self.dot(phase, [(absent, self.spine)])
        return dot

    def dot(self, phase: int, fillings: list[Filling]) -> "Dot":
        if len(fillings) > 1:
            fillings = sorted(set(fillings))
        key: object = (phase, *fillings)
        dot = self._dots.get(key)
        if dot is None:
            dot = self._dots[key] = Dot(self, len(self._dots), phase, fillings)
        return dot


class Dot:
    """How far a rule has got."""

    def __init__(
        self, right_side: RightSide, number: int, phase: int, fillings: list[Filling]
    ) -> None:
        self.right_side = right_side
        self.id = number
        self.phase = phase
        self.fillings = fillings
        self.final = False
        self.open = 0
        """The slots that may still get a daughter."""
        for filled, _ in fillings:
            self.final = self.final or not right_side.required & ~filled
            self.open |= ~filled | right_side.repeated
        self._moves: dict[int, list[Dot]] = {}

    def after(self, group: int, mode: int) -> list["Dot"]:
        """The dots after a daughter of this group is found in this mode."""
        dots = self._moves.get(4 * group + mode)
        if dots is None:
            in_sequence = self.right_side.ordered and mode != STORED
            phases = [LEFT, RIGHT] if in_sequence and mode == EMPTY else [mode]
            dots = self._moves[4 * group + mode] = []
            for phase in phases:
                if phase < self.phase:
                    continue
                if in_sequence:
                    fillings = self._in_sequence(group, phase, mode == EMPTY)
                else:
                    fillings = self._anywhere(group, mode == EMPTY)
                if fillings:
                    dots.append(self.right_side.dot(phase, fillings))
        return dots

    def owed(self) -> list[int]:
        """For each filling, the required slots that no daughter in situ can fill any more."""
        right_side = self.right_side
        debts = []
        for filled, last in self.fillings:
            if self.phase >= STORED:
                passed = -1
            elif not right_side.ordered:
                passed = 0
            elif self.phase == RIGHT:
                passed = (1 << (last + 1)) - 1
            else:
                passed = (1 << right_side.spine) - (1 << last)
            debts.append(right_side.required & ~filled & passed)
        return debts

    def _in_sequence(self, group: int, phase: int, empty: bool) -> list[Filling]:
        right_side = self.right_side
        fillings = []
        for filled, last in self.fillings:
            for index in right_side.groups[group]:
                if phase == LEFT:
                    reachable = index <= last and index < right_side.spine
                else:
                    reachable = index >= last and index > right_side.spine
                if reachable and self._takes(index, filled, empty):
                    fillings.append((self._filled(index, filled), index))
        return fillings

    def _anywhere(self, group: int, empty: bool) -> list[Filling]:
        fillings = []
        for filled, last in self.fillings:
            if empty and self.phase == EMPTY and group < last:
                continue
            # Among equal slots, the first that is free stands for all.
            chosen: dict[str, int] = {}
            for index in self.right_side.groups[group]:
                quantifier = self.right_side.quantifiers[index]
                if self._takes(index, filled, empty) and (
                    quantifier not in chosen or filled >> chosen[quantifier] & 1
                ):
                    chosen[quantifier] = index
            for index in chosen.values():
                fillings.append((self._filled(index, filled), group if empty else 0))
        return fillings

    def _takes(self, index: int, filled: int, empty: bool) -> bool:
        return not empty if self.right_side.repeated >> index & 1 else not filled >> index & 1

    def _filled(self, index: int, filled: int) -> int:
        return filled if self.right_side.quantifiers[index] == "*" else filled | 1 << index

"""Where the dot of a rule can go. Daughters are found in one canonical order:

1. those with a word before the head, from right to left;
2. the others that can be seen, from left to right;
3. those that are stored, by their first word;
4. the empty ones. In a `phrase`, they keep their place among the first two kinds.

A dot stands for all the ways in which the daughters so far can fill the rule's items, so each
set of daughters reaches it once, and interchangeable daughters give no second analysis.
"""

from typing import Final

LEFT: Final = 0
RIGHT: Final = 1
HIDDEN: Final = 2
EMPTY: Final = 3

Filling = tuple[int, int]
"""The items that are filled, as a bit set, and the last item taken."""


class Outline:
    """The right side of a rule, without its categories and features."""

    def __init__(
        self, quantifiers: list[str], groups: list[list[int]], spine: int, ordered: bool
    ) -> None:
        self.quantifiers = quantifiers
        self.groups = groups
        """The items that are interchangeable, without the spine."""
        self.spine = spine
        self.ordered = ordered
        self.required = 0
        self.repeated = 0
        for index, quantifier in enumerate(quantifiers):
            if quantifier in ("", "+") and index != spine:
                self.required |= 1 << index
            if quantifier in ("*", "+"):
                self.repeated |= 1 << index
        self._dots: dict[tuple[int, tuple[Filling, ...]], Dot] = {}

    def first(self, absent: int) -> "Dot":
        """The dot when only the spine is found. `absent` are the items that it does not select."""
        return self.dot(LEFT if self.spine >= 0 else RIGHT, [(absent, self.spine)])

    def dot(self, phase: int, fillings: list[Filling]) -> "Dot":
        key = (phase, tuple(sorted(set(fillings))))
        dot = self._dots.get(key)
        if dot is None:
            dot = self._dots[key] = Dot(self, len(self._dots), phase, list(key[1]))
        return dot


class Dot:
    """How far a rule has got."""

    def __init__(self, outline: Outline, number: int, phase: int, fillings: list[Filling]) -> None:
        self.outline = outline
        self.id = number
        self.phase = phase
        self.fillings = fillings
        self.final = False
        self.open = 0
        """The items that may still get a daughter."""
        for filled, _ in fillings:
            self.final = self.final or not outline.required & ~filled
            self.open |= ~filled | outline.repeated
        self._moves: dict[tuple[int, int], list[Dot]] = {}

    def after(self, group: int, mode: int) -> list["Dot"]:
        """The dots after a daughter of this group is found in this mode."""
        dots = self._moves.get((group, mode))
        if dots is None:
            in_sequence = self.outline.ordered and mode != HIDDEN
            phases = [LEFT, RIGHT] if in_sequence and mode == EMPTY else [mode]
            dots = self._moves[group, mode] = []
            for phase in phases:
                if phase < self.phase:
                    continue
                if in_sequence:
                    fillings = self._in_sequence(group, phase, mode == EMPTY)
                else:
                    fillings = self._anywhere(group, mode == EMPTY)
                if fillings:
                    dots.append(self.outline.dot(phase, fillings))
        return dots

    def owed(self) -> list[int]:
        """For each filling, the required items that no daughter in situ can fill any more."""
        outline = self.outline
        debts = []
        for filled, last in self.fillings:
            if self.phase >= HIDDEN:
                passed = -1
            elif not outline.ordered:
                passed = 0
            elif self.phase == RIGHT:
                passed = (1 << (last + 1)) - 1
            else:
                passed = (1 << outline.spine) - (1 << last)
            debts.append(outline.required & ~filled & passed)
        return debts

    def _in_sequence(self, group: int, phase: int, empty: bool) -> list[Filling]:
        outline = self.outline
        fillings = []
        for filled, last in self.fillings:
            for item in outline.groups[group]:
                if phase == LEFT:
                    reachable = item <= last and item < outline.spine
                else:
                    reachable = item >= last and item > outline.spine
                if reachable and self._takes(item, filled, empty):
                    fillings.append((self._filled(item, filled), item))
        return fillings

    def _anywhere(self, group: int, empty: bool) -> list[Filling]:
        fillings = []
        for filled, last in self.fillings:
            if empty and self.phase == EMPTY and group < last:
                continue
            # Among equal items, the first that is free stands for all.
            chosen: dict[str, int] = {}
            for item in self.outline.groups[group]:
                quantifier = self.outline.quantifiers[item]
                if self._takes(item, filled, empty) and (
                    quantifier not in chosen or filled >> chosen[quantifier] & 1
                ):
                    chosen[quantifier] = item
            for item in chosen.values():
                fillings.append((self._filled(item, filled), group if empty else 0))
        return fillings

    def _takes(self, item: int, filled: int, empty: bool) -> bool:
        return not empty if self.outline.repeated >> item & 1 else not filled >> item & 1

    def _filled(self, item: int, filled: int) -> int:
        return filled if self.outline.quantifiers[item] == "*" else filled | 1 << item

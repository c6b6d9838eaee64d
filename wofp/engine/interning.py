"""Tables that keep one of each set of equal objects, and memos of bounded size."""

from typing import Final, Generic, TypeVar

_PRIME: Final = 1_073_741_789
"""Below 2^30, so that the compiled engine multiplies two codes in a machine word."""

_REMEMBERED: Final = 40_000


def mixed(code: int, number: int) -> int:
    """A hash code with one more number in it."""
    return (code + number) % _PRIME * 663_608_941 % _PRIME


class Interned:
    """What an `InternTable` can hold. Objects that are `same_as` each other have the same code."""

    __slots__ = ("code",)

    def __init__(self, code: int) -> None:
        self.code = code

    def same_as(self, other: "Interned") -> bool:
        return self is other


Member = TypeVar("Member", bound=Interned)
Value = TypeVar("Value")


class InternTable(Generic[Member]):
    """A hash set with linear probing. A `dict` and its keys would take five times the memory."""

    def __init__(self) -> None:
        self._places: list[Member | None] = [None] * 32
        self.size = 0

    def find(self, sought: Member) -> Member | None:
        places, code = self._places, sought.code
        mask = len(places) - 1
        index = code & mask
        while True:
            member = places[index]
            if member is None or (member.code == code and sought.same_as(member)):
                return member
            index = (index + 1) & mask

    def add(self, member: Member) -> None:
        """Add one that `find` did not find."""
        self.size += 1
        if 2 * self.size > len(self._places):
            before = self._places
            self._places = [None] * (2 * len(before))
            for each in before:
                if each is not None:
                    self._place(each)
        self._place(member)

    def _place(self, member: Member) -> None:
        places = self._places
        mask = len(places) - 1
        index = member.code & mask
        while places[index] is not None:
            index = (index + 1) & mask
        places[index] = member


class Memo(Generic[Value]):
    """Results that can be worked out again. When there are too many, all are forgotten."""

    def __init__(self) -> None:
        self._known: dict[object, Value] = {}

    def get(self, key: object) -> Value | None:
        return self._known.get(key)

    def put(self, key: object, value: Value) -> Value:
        if len(self._known) >= _REMEMBERED:
            self._known.clear()
        self._known[key] = value
        return value

"""A table for what is found by a dense number and a small key, such as a coverage and a label."""

from typing import Generic, TypeVar

Value = TypeVar("Value")


class SparseTable(Generic[Value]):
    """Most numbers have one key only. That takes a place in two lists, and no hashed entry.

    That is far smaller than an entry of a `dict`, and a chart has several entries for each edge.
    """

    def __init__(self) -> None:
        self._keys: list[object] = []
        self._values: list[Value | None] = []
        self._others: dict[int, Value] = {}

    def get(self, number: int, key: object, code: int) -> Value | None:
        """`code` is the key's own number."""
        if number >= len(self._keys) or self._keys[number] is None:
            return None
        if self._keys[number] is key:
            return self._values[number]
        return self._others.get(number << 30 | code)

    def put(self, number: int, key: object, code: int, value: Value) -> None:
        while number >= len(self._keys):
            self._keys.append(None)
            self._values.append(None)
        if self._keys[number] is None or self._keys[number] is key:
            self._keys[number], self._values[number] = key, value
        else:
            self._others[number << 30 | code] = value

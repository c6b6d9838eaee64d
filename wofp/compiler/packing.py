"""The model as bytes, packed so that only the pieces that are asked for need decoding."""

import io
import pickle
import sys
from collections.abc import Iterator, Mapping
from typing import Any, TypeVar
from zlib import crc32

Key = TypeVar("Key", str, int)
Item = TypeVar("Item")

BUCKET_SIZE = 8


def bucket_of(key: str | int, buckets: int) -> int:
    """The same number in every process, which `hash` does not give."""
    if isinstance(key, int):
        return key % buckets
    return crc32(key.encode("utf-8", "surrogatepass")) % buckets


class Packed(Mapping[Key, Item]):
    """A mapping in buckets, each of which is decoded when a key in it is first looked up."""

    def __init__(self, buckets: list[bytes], size: int) -> None:
        self.buckets = buckets
        self._size = size
        self._decoded: dict[int, dict[Key, Item]] = {}

    @classmethod
    def of(cls, mapping: Mapping[Key, Item]) -> "Packed[Key, Item]":
        buckets: list[dict[Key, Item]] = [{} for _ in range(len(mapping) // BUCKET_SIZE + 1)]
        for key, item in mapping.items():
            buckets[bucket_of(key, len(buckets))][key] = item
        return cls([pack(bucket) for bucket in buckets], len(mapping))

    def _bucket(self, number: int) -> dict[Key, Item]:
        if number not in self._decoded:
            self._decoded[number] = unpack(self.buckets[number])
        return self._decoded[number]

    def __getitem__(self, key: Key) -> Item:
        return self._bucket(bucket_of(key, len(self.buckets)))[key]

    def __iter__(self) -> Iterator[Key]:
        return (key for number in range(len(self.buckets)) for key in self._bucket(number))

    def __len__(self) -> int:
        return self._size

    def __reduce__(self) -> tuple[object, ...]:
        return Packed, (self.buckets, self._size)


def record(kind: type[tuple[object, ...]], fields: tuple[object, ...]) -> tuple[object, ...]:
    """A named tuple from its fields."""
    return tuple.__new__(kind, fields)


class _Packer(pickle.Pickler):
    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file, pickle.HIGHEST_PROTOCOL)

    def reducer_override(self, value: object) -> Any:
        if isinstance(value, tuple):
            return record, (type(value), tuple(value))
        return NotImplemented


class _Unpacker(pickle.Unpickler):
    """Makes wofp's named tuples and nothing else, so that no file can run code."""

    def find_class(self, module: str, name: str) -> object:
        if module == __name__ and name in ("record", "Packed"):
            # The built-in is several times faster than a named tuple's own constructor.
            return tuple.__new__ if name == "record" else Packed
        found = vars(sys.modules[module]).get(name) if module.startswith("wofp.") else None
        if isinstance(found, type) and issubclass(found, tuple):
            return found
        raise pickle.UnpicklingError(f"{module}.{name} is no part of the model")


def pack(value: object) -> bytes:
    """Plain data, named tuples and `Packed` mappings as bytes."""
    file = io.BytesIO()
    _Packer(file).dump(value)
    return file.getvalue()


def unpack(data: bytes | memoryview) -> Any:
    """What `pack` was given."""
    return _Unpacker(io.BytesIO(data)).load()


def sealed(data: bytes) -> bytes:
    """The data with a checksum."""
    return data + crc32(data).to_bytes(4)


def is_intact(data: bytes) -> bool:
    """Whether sealed data is as it was written."""
    return len(data) > 4 and crc32(memoryview(data)[:-4]).to_bytes(4) == data[-4:]

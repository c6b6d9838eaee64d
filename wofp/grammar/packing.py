"""The model as bytes, packed so that only the pieces that are asked for need decoding."""

import io
import os
import pickle
import sys
from bisect import bisect
from collections.abc import Iterator, Mapping
from enum import Enum
from functools import cache, partial
from typing import Any, BinaryIO, TypeVar
from zlib import compress, crc32, decompress

Key = TypeVar("Key", str, int)
Content = TypeVar("Content")

SEAL = 4
"""The length of the checksum after sealed data."""
MOST_DECODED = 30_000
"""About how many keys of a mapping stay decoded, so that a corpus does not unpack a lexicon."""


class Packed(Mapping[Key, Content]):
    """A mapping in compressed blocks of sorted keys, each decoded when it is first needed."""

    def __init__(self, firsts: list[Key], blocks: list[bytes], size: int, folder: str = "") -> None:
        self._firsts: list[Key] = firsts
        self._blocks = blocks
        self._size = size
        self._folder = folder
        self._decoded: dict[int, dict[Key, Content]] = {}

    @classmethod
    def of(cls, mapping: Mapping[Key, Content], block_size: int) -> "Packed[Key, Content]":
        keys = sorted(mapping)
        blocks = [
            compress(pack({key: mapping[key] for key in keys[start : start + block_size]}), 1)
            for start in range(0, len(keys), block_size)
        ]
        return cls(keys[::block_size], blocks, len(keys))

    def _block(self, number: int) -> dict[Key, Content]:
        block = self._decoded.pop(number, None)
        if block is None:
            block = unpack(decompress(self._blocks[number]), self._folder) if number >= 0 else {}
            if len(self._decoded) * self._size > MOST_DECODED * len(self._blocks):
                del self._decoded[next(iter(self._decoded))]
        # The block that was used last stands last.
        self._decoded[number] = block
        return block

    def __getitem__(self, key: Key) -> Content:
        return self._block(bisect(self._firsts, key) - 1)[key]

    def __contains__(self, key: Any) -> bool:
        return key in self._block(bisect(self._firsts, key) - 1)

    def __iter__(self) -> Iterator[Key]:
        return (key for number in range(len(self._blocks)) for key in self._block(number))

    def __len__(self) -> int:
        return self._size

    def __reduce__(self) -> tuple[object, ...]:
        return Packed, (self._firsts, self._blocks, self._size, self._folder)

    def movable(self, folder: str) -> "Packed[Key, Content]":
        """The same, with blocks whose paths are relative to `folder`."""
        name = folder.encode(errors="surrogatepass")
        blocks = [
            compress(pack(self._block(number), folder), 1) if name in decompress(block) else block
            for number, block in enumerate(self._blocks)
        ]
        return Packed(self._firsts, blocks, self._size, folder)


def record(kind: type[tuple[object, ...]], fields: tuple[object, ...]) -> tuple[object, ...]:
    """A named tuple from its fields."""
    return tuple.__new__(kind, fields)


class _Packer(pickle.Pickler):
    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file, pickle.HIGHEST_PROTOCOL)

    def reducer_override(self, value: object) -> Any:
        if isinstance(value, tuple):
            return record, (type(value), tuple(value))
        return (type(value), (value.value,)) if isinstance(value, Enum) else NotImplemented


class _MovablePacker(_Packer):
    """Writes a folder and the paths in it as references, which `unpack` resolves."""

    def __init__(self, file: io.BytesIO, folder: str) -> None:
        super().__init__(file)
        self._folder = folder

    def persistent_id(self, value: object) -> str | None:
        if isinstance(value, str) and (value + os.sep).startswith(self._folder + os.sep):
            return sys.intern(value.removeprefix(self._folder).replace(os.sep, "/"))
        return None

    def reducer_override(self, value: object) -> Any:
        if isinstance(value, Packed):
            return value.movable(self._folder).__reduce__()
        return super().reducer_override(value)


class _Unpacker(pickle.Unpickler):
    """Makes wofp's named tuples and enums only, so that no file can run code."""

    def __init__(self, file: BinaryIO, folder: str) -> None:
        super().__init__(file)
        # This is called for each place, and so had better run no Python.
        self.persistent_load = partial(_inside, folder)  # type: ignore[method-assign]

    def find_class(self, module: str, name: str) -> object:
        if module == __name__ and name in ("record", "Packed"):
            # The built-in is several times faster than a named tuple's own constructor.
            return tuple.__new__ if name == "record" else Packed
        found = vars(sys.modules[module]).get(name) if module.startswith("wofp.") else None
        if isinstance(found, type) and issubclass(found, tuple | Enum):
            return found
        raise pickle.UnpicklingError(f"{module}.{name} is no part of the model")


@cache
def _inside(folder: str, path: str) -> str:
    return folder + path.replace("/", os.sep)


def pack(value: object, folder: str = "") -> bytes:
    """Plain data, named tuples and `Packed` mappings as bytes, with paths relative to `folder`."""
    file = io.BytesIO()
    (_MovablePacker(file, folder) if folder else _Packer(file)).dump(value)
    return file.getvalue()


def unpack(data: bytes | memoryview, folder: str = "") -> Any:
    """What `pack` was given, with the paths that were in its folder moved into this one."""
    return unpack_file(io.BytesIO(data), folder)


def unpack_file(file: BinaryIO, folder: str = "") -> Any:
    """The same for what follows in an open file."""
    return _Unpacker(file, folder).load()


def sealed(data: bytes) -> bytes:
    """The data with a checksum."""
    return data + crc32(data).to_bytes(SEAL)


def is_intact(data: bytes) -> bool:
    """Whether sealed data is as it was written."""
    return len(data) > SEAL and crc32(memoryview(data)[:-SEAL]).to_bytes(SEAL) == data[-SEAL:]

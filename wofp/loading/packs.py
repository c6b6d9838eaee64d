"""Files of packed values, and the checksums that tell whether they still hold.

Files pass through one small buffer, since fresh memory for a whole one takes longer than its sum.
"""

import os
from collections.abc import Iterator
from typing import Any, BinaryIO
from zlib import adler32, crc32

from wofp.grammar.packing import SEAL, unpack_file

_BUFFER = 1 << 16


def checksum(data: bytes) -> str:
    """Sixty-four bits, from the library that is imported anyway."""
    return _joined(crc32(data), adler32(data))


def file_checksum(path: str) -> str | None:
    """The same for the content of a file. None if it cannot be read."""
    one, other = crc32(b""), adler32(b"")
    try:
        # A pipe that has taken the place of a file would block, or lose what is read here.
        if not os.path.isfile(path):
            return None
        with open(path, "rb", buffering=0) as file:
            while chunk := file.read(_BUFFER):
                one, other = crc32(chunk, one), adler32(chunk, other)
    except OSError:
        return None
    return _joined(one, other)


def read_pack(path: str, folder: str = "") -> Any:
    """What was packed and sealed in a file. None if that is missing, damaged or of other code."""
    try:
        with open(path, "rb") as file:
            total = 0
            for chunk in _chunks(file, os.fstat(file.fileno()).st_size - SEAL):
                total = crc32(chunk, total)
            if file.read() != total.to_bytes(SEAL):
                return None
            file.seek(0)
            return unpack_file(file, folder)
    except Exception:  # Other versions of wofp pack other classes.
        return None


def _chunks(file: BinaryIO, size: int) -> Iterator[bytes]:
    for start in range(0, size, _BUFFER):
        yield file.read(min(_BUFFER, size - start))


def _joined(one: int, other: int) -> str:
    return f"{one:08x}{other:08x}"

"""Reading files. Every problem is a `FileError` that names the file."""

import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from wofp.errors import FileError, Place
from wofp.text.decoding import ZIP, decode
from wofp.text.settings import ReadSettings

STANDARD_INPUT = "-"
MAX_BYTES = 64 << 20
"""The most bytes, once unzipped, in a file that is read whole."""
MAX_EXPANSION = 200
"""Past `MAX_BYTES`, a streamed file may unzip to at most this many times its size."""

_CHUNK = 1 << 16
_GZIP = b"\x1f\x8b"


def shown_name(path: str) -> str:
    """What messages call the file."""
    return "<stdin>" if path == STANDARD_INPUT else path


def read_text(path: str, limit: int | None = None, settings: ReadSettings | None = None) -> str:
    """The composed text of a file in any usual encoding, gzipped or not, with `\\n` for line ends.

    `-` is standard input. `limit` caps the unzipped bytes in place of `MAX_BYTES`.
    """
    return "".join(decode(_chunks(path, limit or MAX_BYTES, None), shown_name(path), settings))


def read_lines(
    path: str,
    limit: int | None = None,
    progress: Callable[[int], None] | None = None,
    settings: ReadSettings | None = None,
    only_lf: bool = False,
) -> Iterator[str]:
    """The same as lines without their ends, streamed in constant memory.

    `limit` caps the unzipped bytes. `progress` is told how many bytes of the file are read.
    """
    return lines_of(decode(_chunks(path, limit, progress), shown_name(path), settings, only_lf))


def lines_of(blocks: Iterable[str]) -> Iterator[str]:
    """The lines in what `decode` gives."""
    for block in blocks:
        yield from block.removesuffix("\n").split("\n")


def read_chunks(path: str, limit: int | None = None) -> list[bytes]:
    """The unzipped bytes, for a pipe that is needed twice or a file that is no text."""
    return list(_chunks(path, limit or MAX_BYTES, None))


def is_archive(path: str) -> bool:
    """Whether this is a regular file that is zipped as a workbook is."""
    is_file = path != STANDARD_INPUT and os.path.isfile(path)
    return is_file and next(_stored_chunks(path, None), b"").startswith(ZIP)


def repeat_warnings(path: str, data: bytes) -> None:
    """Warn as reading the file would, when what was made of its bytes comes from the cache."""
    if not data.isascii():
        chunks = _unzipped([data], path) if data.startswith(_GZIP) else iter([data])
        for _ in decode(chunks, path):
            pass


def check_size(path: str, limit: int) -> None:
    """Refuse now a file that `read_lines` would refuse only after the work on millions of lines."""
    for _ in _chunks(path, limit, None):
        pass


def _chunks(
    path: str, limit: int | None, progress: Callable[[int], None] | None
) -> Iterator[bytes]:
    stored = 0

    def counted() -> Iterator[bytes]:
        nonlocal stored
        for chunk in _stored_chunks(path, limit):
            stored += len(chunk)
            if progress is not None:
                progress(stored)
            yield chunk

    chunks = counted()
    head = next(chunks, b"")
    zipped = head.startswith(_GZIP)
    whole = chain([head], chunks)
    size = 0
    for chunk in _unzipped(whole, shown_name(path)) if zipped else whole:
        size += len(chunk)
        if limit is not None and size > limit:
            raise _too_large(path, limit, "unzips to more" if zipped else "is larger")
        if size > MAX_BYTES and size > stored * MAX_EXPANSION:
            message = f"this file unzips to more than the limit of {MAX_EXPANSION} times its size"
            raise FileError.at(Place(shown_name(path)), "size-limit", message, "unzip it first")
        yield chunk


def _stored_chunks(path: str, limit: int | None) -> Iterator[bytes]:
    """The bytes as they arrive, so that a line from a pipe is served before the next is sent."""
    try:
        if path == STANDARD_INPUT:
            yield from _standard_input()
            return
        with open(path, "rb", buffering=0) as file:
            if limit is not None and os.fstat(file.fileno()).st_size > limit:
                raise _too_large(path, limit, "is larger")
            while chunk := file.read(_CHUNK):
                yield chunk
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None


def _standard_input() -> Iterator[bytes]:
    if sys.stdin is None:
        raise ValueError("it is closed")
    try:
        descriptor = sys.stdin.fileno()
    except io.UnsupportedOperation:
        stream = getattr(sys.stdin, "buffer", None)
        yield stream.read() if stream else sys.stdin.read().encode()
        return
    # Reading past Python's buffer takes no lock, which a thread would hold at exit or in a fork.
    while chunk := os.read(descriptor, _CHUNK):
        yield chunk


def _unzipped(chunks: Iterable[bytes], name: str) -> Iterator[bytes]:
    import zlib

    damaged = FileError.at(Place(name), "gzip", "this gzip file is damaged or cut short")
    unzipper = zlib.decompressobj(31)
    try:
        for chunk in chunks:
            while chunk:
                if unzipper.eof:
                    if not (chunk := chunk.lstrip(b"\0")):
                        break
                    unzipper = zlib.decompressobj(31)
                yield unzipper.decompress(chunk, _CHUNK)
                chunk = unzipper.unused_data if unzipper.eof else unzipper.unconsumed_tail
        yield unzipper.flush()
    except zlib.error:
        raise damaged from None
    if not unzipper.eof:
        raise damaged


def _too_large(path: str, limit: int, verb: str) -> FileError:
    size = f"{limit >> 20} MB" if limit >> 20 else f"{limit:,} bytes"
    message = f"this file {verb} than the limit of {size}"
    return FileError.at(Place(shown_name(path)), "size-limit", message)


def _unreadable(path: str, error: OSError | ValueError) -> FileError:
    place = Place(shown_name(path))
    if isinstance(error, FileNotFoundError):
        return FileError.at(place, "missing-file", "this file does not exist", _near_name(path))
    if isinstance(error, IsADirectoryError) or os.path.isdir(path):
        return FileError.at(place, "folder", "this is a folder, not a file")
    return FileError.at(place, "unreadable-file", f"this file cannot be read: {cause_of(error)}")


def _near_name(path: str) -> str:
    from wofp.text.suggestions import did_you_mean

    folder, name = os.path.split(path)
    try:
        return did_you_mean(name, sorted(os.listdir(folder or ".")))
    except OSError:
        return ""


def cause_of(error: OSError | ValueError) -> str:
    """What the system says went wrong, as part of a message."""
    return str(getattr(error, "strerror", None) or error).lower()

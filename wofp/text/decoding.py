"""From bytes in any usual encoding to whole lines of composed text."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from itertools import chain

from wofp.errors import FileError, Place

MAX_LINE = 1 << 20
"""The most bytes in one line."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SIGNATURES = (
    (b"PK\x03\x04", "a zip archive, such as a spreadsheet or a Word document"),
    (b"\xd0\xcf\x11\xe0", "an Excel or Word document"),
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "a Rich Text document"),
)
_SAVE = "save it as plain text in UTF-8"

_NOT_WINDOWS = (
    rb"[\x81\x8d\x8f\x90\x9d]"  # unassigned in Windows-1252
    rb"|\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]"  # UTF-8 in the same line
    rb"|[a-z][\x84\x87\x8a\x94\x9f\xa7][a-z]|[A-Za-z]\x9f"  # umlauts of DOS and the old Mac
    rb"|[\xc0-\xff]{5}"  # Cyrillic or Greek
)


def decode(chunks: Iterator[bytes], name: str) -> Iterator[str]:
    """Blocks of whole lines, ended by `\\n` alone. Only the last block may lack a line end."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 8 or b"\n" in head:
            break
    for signature, kind in _SIGNATURES:
        if head.startswith(signature):
            raise FileError.at(Place(name), "binary-file", f"this is {kind}, not text", _SAVE)
    chunks = chain([head], chunks)
    wide = _wide_encoding(head)
    line = 1
    for block in _whole_lines(_to_utf8(chunks, wide, name) if wide else chunks):
        if len(block) > MAX_LINE and not re.match(rb"[^\n\0]{0,%d}[\n\0]" % MAX_LINE, block):
            message = f"this line is longer than the limit of {MAX_LINE:,} bytes"
            raise FileError.at(Place(name, line), "size-limit", message)
        yield from map(_composed, _texts(block, Place(name, line)))
        line += block.count(b"\n")


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or by a zero in every other byte."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    sample = head[:2000]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 4 > len(sample) and min(even, odd) * 50 < len(sample):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _to_utf8(chunks: Iterator[bytes], encoding: str, name: str) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for chunk in chunks:
            yield decoder.decode(chunk).encode()
        yield decoder.decode(b"", final=True).encode()
    except UnicodeError:
        message = f"this file starts as {encoding[:6].upper()}, but is damaged or cut short"
        raise FileError.at(Place(name), "encoding", message, _SAVE) from None


def _whole_lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """The bytes again, cut at line ends, or where a line has grown past the limit."""
    rest = b""
    after_return = False
    for chunk in filter(None, chunks):
        if after_return:
            chunk = chunk.removeprefix(b"\n")
        after_return = chunk.endswith(b"\r")
        if b"\r" in chunk:
            chunk = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        rest += chunk
        end = rest.rfind(b"\n") + 1 or (len(rest) if len(rest) > MAX_LINE else 0)
        if end:
            yield rest[:end]
            rest = rest[end:]
    # DOS tools end a file with Ctrl-Z.
    if rest := rest.rstrip(b"\x1a"):
        yield rest


def _texts(block: bytes, start: Place) -> Iterator[str]:
    """The whole block if it is UTF-8, else line by line, so that those before a bad one count."""
    if b"\0" not in block:
        try:
            text = block.decode()
        except UnicodeDecodeError:
            pass
        else:
            yield text
            return
    for number, line in enumerate(block.splitlines(keepends=True), start.line):
        yield _line(line, block, Place(start.file, number))


def _composed(text: str) -> str:
    # Files that were joined end to end have a byte-order mark in the middle.
    return text if text.isascii() else unicodedata.normalize("NFC", text.replace("\ufeff", ""))


def _line(line: bytes, block: bytes, place: Place) -> str:
    """UTF-8 if it can be, else Windows-1252, which has all the letters of Latin-1."""
    if b"\0" in line:
        raise _binary(place)
    try:
        return line.decode()
    except UnicodeDecodeError:
        line = line.removeprefix(codecs.BOM_UTF8)
    if re.search(_NOT_WINDOWS, line):
        if b"\0" in block:
            raise _binary(place)
        message = "the encoding of this line is not UTF-8, UTF-16, Windows-1252 or Latin-1"
        raise FileError.at(place, "encoding", message, "save the file as UTF-8")
    return line.decode("cp1252")


def _binary(place: Place) -> FileError:
    message = "this is binary data, not text: it has a zero byte"
    return FileError.at(place, "binary-file", message, _SAVE)

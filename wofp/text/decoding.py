"""From bytes in any usual encoding to whole lines of composed text."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from wofp.errors import FileError, Place
from wofp.text.settings import ReadSettings, current

MAX_LINE = 1 << 20
"""The most bytes in one line."""
ZIP = b"PK\x03\x04"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WIDE = ("utf-16", "utf-32")
_SIGNATURES = (
    (ZIP, "a zip archive, such as a spreadsheet or a Word document"),
    (b"\xd0\xcf\x11\xe0", "an Excel or Word document of before 2007, or one with a password"),
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "a Rich Text document"),
)
_SAVE = "save it as plain text in UTF-8"


def decode(
    chunks: Iterator[bytes],
    name: str,
    settings: ReadSettings | None = None,
    only_lf: bool = False,
) -> Iterator[str]:
    """Blocks of whole lines, ended by `\\n` alone. Only the last block may lack a line end.

    With `only_lf`, a carriage return ends no line in a file that has line feeds.
    """
    decoder = _Decoder(settings or current())
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 8 or b"\n" in head:
            break
    for signature, kind in _SIGNATURES:
        if head.startswith(signature):
            raise FileError.at(Place(name), "binary-file", f"this is {kind}, not text", _SAVE)
    chunks = chain([head], chunks)
    if wide := _wide_encoding(head, decoder.encoding or ""):
        chunks = _to_utf8(chunks, wide, name)
    line = 1
    for block in _whole_lines(chunks, only_lf and b"\n" in head):
        if len(block) > MAX_LINE and not re.match(rb"[^\n\0]{0,%d}[\n\0]" % MAX_LINE, block):
            message = f"this line is longer than the limit of {MAX_LINE:,} bytes"
            raise FileError.at(Place(name, line), "size-limit", message)
        yield from map(_composed, decoder.texts(block, Place(name, line)))
        line += block.count(b"\n")


def _wide_encoding(head: bytes, named: str) -> str | None:
    """UTF-16 or UTF-32: by the byte-order mark, by a zero in every other byte, or as named."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    sample = head[:2000]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    order = "-be" if even > odd else "-le"
    if named.startswith(_WIDE) and (even or odd):
        return named + order if named in _WIDE else named
    if max(even, odd) * 4 > len(sample) and min(even, odd) * 50 < len(sample):
        return "utf-16" + order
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


def _whole_lines(chunks: Iterator[bytes], only_lf: bool) -> Iterator[bytes]:
    """The bytes again, cut at line ends, or where a line has grown past the limit."""
    rest = b""
    after_return = False
    for chunk in filter(None, chunks):
        if after_return:
            chunk = chunk.removeprefix(b"\n")
        after_return = chunk.endswith(b"\r") and not only_lf
        if b"\r" in chunk and not only_lf:
            chunk = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        rest += chunk
        end = rest.rfind(b"\n") + 1 or (len(rest) if len(rest) > MAX_LINE else 0)
        if end:
            yield rest[:end]
            rest = rest[end:]
    # DOS tools end a file with Ctrl-Z.
    if rest := rest.rstrip(b"\x1a"):
        yield rest


class _Decoder:
    """Decodes one file. UTF-8 stays UTF-8, since one command reads files from many hands."""

    def __init__(self, settings: ReadSettings) -> None:
        self.encoding = settings.encoding
        self._warn = settings.warn
        self._warned = False

    def texts(self, block: bytes, start: Place) -> Iterator[str]:
        """The whole block if it is UTF-8, else line by line, so those before a bad one count."""
        if b"\0" not in block and (text := self._as_utf8(block)) is not None:
            yield text
            return
        for number, line in enumerate(re.findall(rb"[^\n]*\n|[^\n]+", block), start.line):
            yield self._line(line, block, Place(start.file, number))

    def _as_utf8(self, data: bytes) -> str | None:
        # ISO 2022 writes its letters in ASCII, after an escape.
        if (self.encoding or "").startswith("iso2022") and b"\x1b" in data:
            return None
        try:
            return data.decode()
        except UnicodeDecodeError:
            return None

    def _line(self, line: bytes, block: bytes, place: Place) -> str:
        if b"\0" in line:
            raise _binary(place)
        text = self._as_utf8(line)
        line = line.removeprefix(codecs.BOM_UTF8)
        if self.encoding is not None:
            return _as_named(line, text, self.encoding, place)
        if text is not None:
            return text
        from wofp.text.code_pages import FALLBACK, is_impossible, problem_of

        if (not self._warned or is_impossible(line)) and (found := problem_of(line, block, place)):
            if found.severity == "error":
                raise _binary(place) if b"\0" in block else FileError([found])
            self._warned = True
            self._warn(found)
        return line.decode(FALLBACK)


def _as_named(line: bytes, as_utf8: str | None, encoding: str, place: Place) -> str:
    """A line may be UTF-8 by chance, but will hardly have the code page's own letters then."""
    if as_utf8 is not None:
        with suppress(UnicodeError):
            _composed(as_utf8).encode(encoding)
            return as_utf8
    if not encoding.startswith(_WIDE):
        with suppress(UnicodeError):
            return line.decode(encoding)
    message = f"this line is not in {encoding}, which --encoding names"
    raise FileError.at(place, "encoding", message, "name another, or save the file as UTF-8")


def _composed(text: str) -> str:
    # Files that were joined end to end have a byte-order mark in the middle.
    return text if text.isascii() else unicodedata.normalize("NFC", text.replace("\ufeff", ""))


def _binary(place: Place) -> FileError:
    message = "this is binary data, not text: it has a zero byte"
    return FileError.at(place, "binary-file", message, _SAVE)

import codecs
import gzip
import unicodedata

import pytest

from wofp.errors import FileError

TEXT = "Die Bären schlafen.\n\n„Er ist groß“\n"
SAVED = {
    "utf-8": TEXT.encode(),
    "bom": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16-be with a mark": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "utf-16-le without": TEXT.encode("utf-16-le"),
    "utf-16-be without": TEXT.encode("utf-16-be"),
    "utf-32": TEXT.encode("utf-32"),
    "windows-1252": TEXT.encode("cp1252"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "decomposed": unicodedata.normalize("NFD", TEXT).encode(),
    "ctrl-z": TEXT.encode() + b"\x1a",
    "joined files": TEXT[:21].encode("cp1252") + TEXT[21:].encode("utf-8-sig"),
    "gzip": gzip.compress(TEXT.encode("utf-16")),
    "gzip in two members": gzip.compress(TEXT.encode()[:6]) + gzip.compress(TEXT.encode()[6:]),
}


def refusal(action, *arguments):
    with pytest.raises(FileError) as caught:
        list(action(*arguments) or ())
    return caught.value.diagnostics[0]

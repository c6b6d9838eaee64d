"""The files of the page. They are read once, so no path from a request ever reaches the disk."""

import re
from base64 import b64encode
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

_FOLDER = Path(__file__).with_name("static")
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


class Asset(NamedTuple):
    content: bytes
    media_type: str


ASSETS = {
    path.name: Asset(path.read_bytes(), _TYPES[path.suffix])
    for path in _FOLDER.iterdir()
    if path.suffix in _TYPES
}

_NOTHING_ELSE = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

PAGE = (_FOLDER / "page.html").read_text(encoding="utf-8")
"""With `$token` for the token."""
PAGE_POLICY = (
    f"script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; {_NOTHING_ELSE}"
)
"""Even if a sentence got into the page as markup, it could run nothing and reach nothing."""

LOCKED = (_FOLDER / "locked.html").read_text(encoding="utf-8")
"""The page for an address without the token. It can load no file, so its script is inline."""
_SCRIPT = re.findall("<script>(.*)</script>", LOCKED, re.DOTALL)[0]
_DIGEST = b64encode(sha256(_SCRIPT.encode()).digest()).decode()
LOCKED_POLICY = f"script-src 'sha256-{_DIGEST}'; {_NOTHING_ELSE}"

"""Writing files, so that no failure leaves half of one."""

import os
import stat
from collections.abc import Iterable
from contextlib import suppress

from wofp.errors import FileError, Place
from wofp.text.files import cause_of


def write_atomically(path: str, data: str | bytes | Iterable[str]) -> None:
    """Replace the file in one step, so that an interrupted save leaves the old one whole."""
    pieces = [data] if isinstance(data, str | bytes) else data
    encoded = (p if isinstance(p, bytes) else p.encode(errors="backslashreplace") for p in pieces)
    try:
        old = os.stat(path) if os.path.exists(path) else None
        if old is None or stat.S_ISREG(old.st_mode):
            _replace(os.path.realpath(path), encoded, old)
        else:
            # A pipe or a device, such as /dev/stdout, must stay what it is.
            with open(path, "wb") as file:
                file.writelines(encoded)
    except (OSError, ValueError) as error:
        cause = "its folder does not exist" if isinstance(error, FileNotFoundError) else None
        message = f"this file cannot be written: {cause or cause_of(error)}"
        raise FileError.at(Place(path), "unwritable-file", message) from None


def _replace(path: str, pieces: Iterable[bytes], old: os.stat_result | None) -> None:
    part = os.path.join(os.path.dirname(path), f".wofp-{os.urandom(6).hex()}.part")
    try:
        with open(part, "xb") as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        if old is not None:
            os.chmod(part, stat.S_IMODE(old.st_mode))
        os.replace(part, path)
    finally:
        with suppress(OSError):
            os.remove(part)

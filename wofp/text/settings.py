"""What holds for every file that is read: the code page that the user named, and who is warned.

A grammar leads to imports, tag maps, word tables and weights, so these are set around a call
rather than handed down through each reader.
"""

import codecs
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from wofp.errors import Diagnostic, WofpError

Warn = Callable[[Diagnostic], None]


def _log(problem: Diagnostic) -> None:
    import logging

    logging.getLogger("wofp").warning("%s", problem)


def ignore(_: Diagnostic) -> None:
    """Takes the warnings about a file that is read for a second time."""


class ReadSettings(NamedTuple):
    encoding: str | None = None
    """Python's name for the encoding of what is not UTF-8. None is the fallback, Windows-1252."""
    warn: Warn = _log


_of_process = [ReadSettings()]
_of_context: ContextVar[ReadSettings | None] = ContextVar("read settings", default=None)


def current() -> ReadSettings:
    """The settings that are in force."""
    return _of_context.get() or _of_process[-1]


@contextmanager
def reading(
    encoding: str | None = None, warn: Warn | None = None, *, all_threads: bool = False
) -> Iterator[None]:
    """Change the settings within a block. What is None stays. Raises `WofpError`."""
    outer = current()
    inner = ReadSettings(
        outer.encoding if encoding is None else codec_name(encoding), warn or outer.warn
    )
    token = _of_context.set(inner)
    if all_threads:
        _of_process.append(inner)
    try:
        yield
    finally:
        _of_context.reset(token)
        if all_threads:
            _of_process.pop()


_PROBE = "Az 09+-\\u0041\t\n"
_OTHER_NAMES = {"ansi": "cp1252", "utf8bom": "utf-8", "macroman": "mac-roman"}


def codec_name(name: str) -> str:
    """Python's name for an encoding of text files. Raises `WofpError`.

    >>> codec_name("Windows-1250"), codec_name("win1251"), codec_name("Latin-2")
    ('cp1250', 'cp1251', 'iso8859-2')
    """
    bare = "".join(filter(str.isalnum, name.lower()))
    number = bare.lstrip("abcdefghijklmnopqrstuvwxyz")
    by_number = f"cp{number}" if bare.startswith(("win", "cp", "dos", "ibm", "oem")) else bare
    for spelling in (name, _OTHER_NAMES.get(bare, by_number)):
        try:
            found = codecs.lookup(spelling).name.removesuffix("-sig")
            # Lines are cut before they are decoded, which needs ASCII to be itself.
            if found.startswith(("utf-16", "utf-32")) or (
                found != "idna" and _PROBE.encode().decode(found) == _PROBE
            ):
                return found
        except (LookupError, ValueError):
            continue
    known = "cp1250, cp1251, cp1252, cp850, latin-2, mac-roman, shift-jis or utf-8"
    raise WofpError(f"`{name}` is no encoding that wofp reads; name one such as {known}")

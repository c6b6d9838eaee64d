"""Where output goes: results to standard output, progress and warnings to standard error."""

import codecs
import io
import sys
from collections.abc import Iterable
from itertools import islice
from typing import Any, NamedTuple

from rich.console import Console
from rich.text import Text

_FALLBACK = "wofp.ascii"
_ASCII = {
    **dict.fromkeys("─━–—", "-"),
    **dict.fromkeys("│┃", "|"),
    **dict.fromkeys("┌┐└┘├┤┬┴┼╭╮╰╯┍┑┕┙┝┥┯┷┿", "+"),
    **dict.fromkeys("·…┄", "."),
    **dict.fromkeys("‘’‚", "'"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("◀‹≺", "<"),
    **dict.fromkeys("▶›", ">"),
    **dict.fromkeys("✗×", "x"),
} | {"•": "*", "→": "->", "←": "<-", "≪": "<<", "↑": "^", "ε": "e", "✓": "+"}
# Control characters in a word must not reach the terminal, which would obey them.
_CONTROLS = {code: f"\\x{code:02x}" for code in (*range(32), *range(127, 160)) if code != 10}
_CONTROLS[9] = " "


class _Console(Console):
    def __init__(self, stderr: bool) -> None:
        super().__init__(stderr=stderr, markup=False, emoji=False, highlight=False)
        if self.width < 1:
            # Some shells without a window export COLUMNS=0, at which Rich prints nothing.
            self.width = Screen().width

    def on_broken_pipe(self) -> None:
        # Rich would exit with 1, which here means that a sentence did not parse.
        raise BrokenPipeError


def output() -> Console:
    """The console for results. Strings are never markup, so style with `rich.text.Text`."""
    return _Console(stderr=False)


def messages() -> Console:
    """The console for progress, warnings and errors."""
    return _Console(stderr=True)


def recorder() -> Console:
    """A console that prints nowhere, for `export_text` and `export_html`."""
    plain: dict[str, Any] = {"markup": False, "emoji": False, "highlight": False}
    coloured: dict[str, Any] = {"force_terminal": True, "color_system": "standard"}
    return Console(
        file=io.StringIO(), record=True, width=100, force_jupyter=False, **plain, **coloured
    )


def write_data(text: str) -> None:
    """Write a machine format to standard output, as it is and in UTF-8 whatever the locale."""
    buffer = getattr(sys.stdout, "buffer", None)
    if buffer is None:
        sys.stdout.write(text)
        return
    sys.stdout.flush()
    buffer.write(text.encode(errors="backslashreplace"))
    buffer.flush()


def prepare_streams() -> None:
    """Write UTF-8 to files and pipes, and ASCII stand-ins for what a terminal's encoding lacks.

    Windows gives a file the code page of its locale. ASCII is kept, as it is always asked for.
    """
    codecs.register_error(_FALLBACK, _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            kept = stream.isatty() or codecs.lookup(stream.encoding).name == "ascii"
            stream.reconfigure(encoding=stream.encoding if kept else "utf-8", errors=_FALLBACK)


def printable(text: str, encoding: str = "utf-8") -> str:
    r"""The text as it will appear, so that its width can be measured.

    >>> print(printable("┌─ schön\x1b", "ascii"))
    +- sch\xf6n\x1b
    """
    if text.isascii() and text.isprintable():
        return text
    codecs.register_error(_FALLBACK, _stand_in)
    return text.translate(_CONTROLS).encode(encoding, _FALLBACK).decode(encoding)


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    stand_ins = (_ASCII.get(c) or c.encode("ascii", "backslashreplace").decode() for c in lacking)
    return "".join(stand_ins), error.end


def print_lines(console: Console, lines: Iterable[Text]) -> None:
    """Print lines that are already laid out, without wrapping or cropping them."""
    pending = iter(lines)
    while block := list(islice(pending, 200)):
        console.print(Text("\n").join(block), soft_wrap=True)


def print_wrapped(console: Console, text: Text, indent: int = 0) -> None:
    """Print prose that fits the terminal, with all lines but the first indented."""
    print_lines(console, Screen(console.width, console.encoding).wrap(text, indent))


def counted(number: int, singular: str, plural: str = "") -> str:
    """A number with its noun.

    >>> counted(1, "edge"), counted(1200, "edge"), counted(2, "analysis", "analyses")
    ('1 edge', '1,200 edges', '2 analyses')
    """
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


class Screen(NamedTuple):
    """What a view needs to know of the terminal, which may be that of another process."""

    width: int = 80
    encoding: str = "utf-8"

    def text(self, text: str, style: str = "") -> Text:
        return Text(printable(text, self.encoding), style)

    def wrap(self, text: Text, indent: int = 0, lead: Text | None = None) -> list[Text]:
        """Lines that fit. The first starts with `lead`, and the others are indented."""
        lead = lead or Text()
        room = max(self.width - max(indent, lead.cell_len), 10)
        if text.cell_len <= room:
            return [Text.assemble(lead, text)]
        lines = text.wrap(output(), room, overflow="fold")
        for line in lines:
            line.rstrip()
        return [Text.assemble(" " * indent if i else lead, line) for i, line in enumerate(lines)]

"""Finds the examples of a document, and numbers them as gb4e and linguex do."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_COMMAND = re.compile(
    r"\\\\|\\(?P<environment>begin|end)\{(?:exe|xlist\w*)\}"
    r"|\\setcounter\{(?:exx|ExNo|equation)\}\{(?P<counter>\d{1,6})\}"
    r"|\\(?P<linguex>ex|[a-f]|z)(?P<glossed>g?)i?\.(?:\[(?P<own>[^\[\]]{0,20})\])?"
    r"|\\(?P<named>ex[irp])\{(?P<name>(?:[^{}]|\{[^{}]*\})*)\}"
    r"|\\(?P<gb4e>ex|sn|eal|eas?|zl|zs?)(?![A-Za-z])"
    r"|(?P<paragraph>\n[ \t]*(?=\n)|\\par\b|\\end\{\w+\}(?=\s*\Z))"
)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")


class Example(NamedTuple):
    id: str
    line: int
    body: str
    is_glossed: bool
    """Whether it starts with linguex's `\\\\exg.` or the like, which stands for `\\\\gll`."""
    has_parts: bool = False
    """Whether a list of examples follows within it, so that its own text may be a title."""


class _Counters:
    """The number of the present example at each depth."""

    def __init__(self) -> None:
        self.values = [0]
        self.depth = 0

    def open(self) -> None:
        self.depth += 1
        self.values[max(self.depth - 1, 1) :] = [0] * (self.depth > 1)

    def close(self, levels: int = 1) -> None:
        self.depth = max(self.depth - levels, 0)

    def step(self) -> str:
        self.values[self.depth - 1] += 1
        number, *parts = self.values[: self.depth]
        letter = [chr(ord("a") + (part - 1) % 26) for part in parts[:1]]
        deeper = [f".{_ROMAN[part - 1] if 0 < part <= 10 else part}" for part in parts[1:]]
        return "".join([str(number), *letter, *deeper])


def examples_in(document: str) -> Iterator[Example]:
    """Each runs to the next command of its package. One of linguex also ends with its paragraph."""
    counters, in_linguex = _Counters(), False
    example: Example | None = None
    line, start, counted = 1, 0, 0
    for command in _COMMAND.finditer(document):
        depth = counters.depth
        if command[0] == "\\\\" or (command["paragraph"] and not in_linguex):
            continue
        if command["linguex"]:
            if command["linguex"] != "ex" and not in_linguex:
                continue
            name = _linguex(command, counters)
            in_linguex = counters.depth > 0
        elif command["paragraph"]:
            name, in_linguex, counters.depth = None, False, 0
        elif command["counter"]:
            counters.values[0] = int(command["counter"])
            continue
        else:
            name = _gb4e(command, counters)
        if example is not None:
            body = document[start : command.start()]
            yield example._replace(body=body, has_parts=counters.depth > depth)
        line, counted = line + document.count("\n", counted, command.start()), command.start()
        example = None if name is None else Example(name, line, "", bool(command["glossed"]))
        start = command.end()
    if example is not None:
        yield example._replace(body=document[start:])


def _linguex(command: re.Match[str], counters: _Counters) -> str | None:
    """Obey a command, and give the id of the example that it starts, if it does."""
    name = command["linguex"]
    if name == "z":
        counters.close()
        return None
    if name == "ex":
        counters.depth = 0
    if name in ("ex", "a") or counters.depth == 1:
        counters.open()
    return counters.step() if command["own"] is None else _own_name(command["own"])


def _gb4e(command: re.Match[str], counters: _Counters) -> str | None:
    """The same for gb4e, with the short forms of its variant langsci-gb4e."""
    name = command["gb4e"] or command["environment"] or command["named"]
    if name in ("end", "z", "zs", "zl"):
        counters.close(2 if name == "zl" else 1)
        return None
    if name in ("begin", "ea", "eas", "eal"):
        counters.open()
    if name == "begin" or not counters.depth:
        return None
    if name == "sn" or command["named"]:
        return _own_name(command["name"] or "") + "'" * (name == "exp")
    number = counters.step()
    if name == "eal":
        counters.open()
        return None
    return number


def _own_name(typed: str) -> str:
    return re.sub(r"\\[A-Za-z]+|[(){}$\s]", "", typed).rstrip(".")

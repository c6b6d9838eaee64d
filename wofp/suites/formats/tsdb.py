"""[incr tsdb()] profiles: a folder of tables, whose columns the file `relations` defines."""

import os
import re
from collections.abc import Iterable, Iterator

from wofp.errors import Diagnostic, FileError, Place
from wofp.suites.formats.cells import read_item
from wofp.suites.items import Finding, SuiteItem
from wofp.text.files import read_lines, read_text
from wofp.text.settings import ReadSettings

_ESCAPES = {"s": "@", "n": "\n", "t": "\t", "\\": "\\"}
_JUDGMENTS = {"0": "no", "1": "yes", "2": "?", "-1": "?", "": ""}
"""By `i-wf`. What a profile ignores or leaves unjudged is run, but never failed."""

Schema = dict[str, list[str]]


def files(folder: str) -> dict[str, str]:
    """The paths of the files that matter, by the name of their table. Empty if it is no profile."""
    found = {}
    for name in ("relations", "item", "phenomenon", "item-phenomenon"):
        paths = [os.path.join(folder, file) for file in (name, name + ".gz", name.title())]
        if existing := list(filter(os.path.isfile, paths)):
            found[name] = max(existing, key=lambda p: (os.path.getsize(p) > 0, os.path.getmtime(p)))
    return found if "relations" in found else {}


def read(folder: str, limit: int, settings: ReadSettings) -> Iterator[Finding]:
    """The table `item`, with the phenomena that the profile gives each."""
    paths = files(folder)
    schema = _schema(read_text(paths["relations"], settings=settings))
    if "i-input" not in schema.get("item", ()):
        message = "this defines no table `item` with a column `i-input`"
        raise FileError.at(Place(paths["relations"]), "tsdb", message)
    if "item" not in paths:
        raise FileError.at(Place(folder), "tsdb", "this profile has no file `item`")

    def table(name: str) -> Iterator[tuple[dict[str, str], Place] | Diagnostic]:
        if name in paths and name in schema:
            # A profile escapes line feeds, and leaves a carriage return in its field.
            lines = read_lines(paths[name], limit, settings=settings, only_lf=True)
            yield from _rows(lines, paths[name], schema[name])

    names: dict[str, str] = {}
    phenomena: dict[str, tuple[str, ...]] = {}
    for name in ("phenomenon", "item-phenomenon", "item"):
        for found in table(name):
            if isinstance(found, Diagnostic):
                yield found
                continue
            row, place = found
            item, phenomenon = row.get("i-id", ""), row.get("p-id", "")
            if name == "phenomenon":
                names[phenomenon] = row.get("p-name", phenomenon)
            elif name == "item-phenomenon":
                phenomena[item] = (*phenomena.get(item, ()), names.get(phenomenon, phenomenon))
            else:
                yield from _item(row, tuple(dict.fromkeys(phenomena.get(item, ()))), place)


def _item(row: dict[str, str], phenomena: tuple[str, ...], place: Place) -> Iterator[Finding]:
    judgment = row.get("i-wf", "").strip()
    cells = {
        "sentence": row["i-input"],
        "grammatical": _JUDGMENTS.get(judgment, judgment),
        "id": row.get("i-id", ""),
        "comment": row.get("i-comment", ""),
    }
    for finding in read_item(cells, place):
        yield finding._replace(phenomena=phenomena) if isinstance(finding, SuiteItem) else finding


def _schema(text: str) -> Schema:
    schema: Schema = {}
    columns: list[str] = []
    for line in text.split("\n"):
        words = line.partition("#")[0].split()
        if len(words) == 1 and words[0].endswith(":"):
            columns = schema[words[0][:-1]] = []
        elif words:
            columns.append(words[0])
    return schema


def _rows(
    lines: Iterable[str], path: str, columns: list[str]
) -> Iterator[tuple[dict[str, str], Place] | Diagnostic]:
    for number, line in enumerate(lines, 1):
        cells = line.rstrip("\r").split("@")
        place = Place(path, number)
        if len(cells) == len(columns):
            yield dict(zip(columns, map(_unescape, cells), strict=True)), place
        elif line.strip():
            message = f"this row has {len(cells)} fields, and `relations` defines {len(columns)}"
            yield Diagnostic("error", "tsdb", message, place, "write `\\s` for an `@` in a field")


def _unescape(cell: str) -> str:
    return re.sub(r"\\(.)", lambda m: _ESCAPES.get(m[1], m[0]), cell) if "\\" in cell else cell

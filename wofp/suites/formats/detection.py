"""Tells which format a suite has, from its first lines and its name."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from importlib import import_module
from itertools import chain
from typing import Literal

from wofp.errors import Diagnostic, FileError, Place
from wofp.suites.formats import plain, table, treebank, tsdb
from wofp.suites.items import Finding
from wofp.text.conllu import looks_like_conllu
from wofp.text.decoding import ZIP, decode
from wofp.text.files import (
    STANDARD_INPUT,
    check_size,
    is_archive,
    lines_of,
    read_chunks,
    read_lines,
    shown_name,
)
from wofp.text.settings import ReadSettings, current

MAX_SUITE_BYTES = 1 << 30
"""For the formats that are streamed. A suite from a pipe is held whole, and has a lower limit."""
MAX_WHOLE_BYTES = 16 << 20
"""For YAML and LaTeX."""

Reader = Callable[[], Iterator[Finding]]
"""Reads a suite from its start, each time that it is called."""


def suite_files(path: str) -> list[str]:
    """The files that the suite at `path` is read from."""
    return list(tsdb.files(_profile(path) or path).values()) or [path]


def _profile(path: str) -> str | None:
    """The folder of the [incr tsdb()] profile that `path` is, or is the main file of."""
    folder, name = os.path.split(path)
    if os.path.isdir(path):
        return path if tsdb.files(path) else None
    is_part = name.lower() in ("item", "item.gz", "relations") and tsdb.files(folder)
    return folder or "." if is_part else None


def reader_of(path: str) -> Reader:
    """The reader of a suite. It yields the warnings about the encoding too, after the items."""
    doubts: dict[Diagnostic, None] = {}
    findings = _reader(path, current()._replace(warn=doubts.setdefault))
    return lambda: chain.from_iterable((findings(), doubts))


def _reader(path: str, settings: ReadSettings) -> Reader:
    """The format follows from the first lines, and from the name only where they leave it open."""
    if profile := _profile(path):
        for part in tsdb.files(profile).values():
            check_size(part, MAX_SUITE_BYTES)
        return lambda: tsdb.read(profile, MAX_SUITE_BYTES, settings)
    file = shown_name(path)
    if os.path.isdir(path) and path != STANDARD_INPUT:
        message = "this is a folder, and no [incr tsdb()] profile: it has no file `relations`"
        raise FileError.at(Place(file), "folder", message, "name the suite files in it")
    suffix = os.path.splitext(path.lower().removesuffix(".gz"))[1]
    held = _held(path)
    if held and held[0].startswith(ZIP):
        return _workbook_reader(path, b"".join(held))
    lines = partial(_lines, path, held, settings)
    head = table.head_of(lines())
    _refuse_other_files(suffix, head, Place(file))
    if suffix in (".yaml", ".yml", ".json") or (suffix != ".txt" and _looks_like_yaml(head)):
        return _whole_reader("YAML", lines(), file)
    if suffix in (".tex", ".ltx") or _looks_like_latex(head):
        return _whole_reader("LaTeX", lines(), file)
    if suffix in (".conllu", ".conllup") or looks_like_conllu(head):
        return lambda: treebank.read(lines(), file)
    named_as_table = suffix in (".tsv", ".csv")
    if header := table.header_of(head, named_as_table):
        return lambda: table.read(lines(), file, header)
    _refuse_headless_table(head, file, named_as_table)
    return lambda: plain.read(lines(), file)


def _refuse_headless_table(head: list[str], file: str, named_as_table: bool) -> None:
    rows = [(Place(file, n), line) for n, line in enumerate(head, 1) if line.strip()[:1] not in "#"]
    for place, line in rows:
        if spaced := table.spaced_header(line, place):
            raise FileError([spaced])
    if named_as_table and rows and len(plain.split_prefix(rows[0][1])) == 1:
        message = "this table has no header with a column `sentence`"
        mend = "name the columns in its first line; a plain list of sentences is a `.txt`"
        raise FileError.at(rows[0][0], "no-header", message, mend)


def _held(path: str) -> list[bytes] | None:
    """All the bytes of a pipe, which can be read only once, or of a workbook. Otherwise None."""
    if path != STANDARD_INPUT and os.path.isfile(path) and not is_archive(path):
        check_size(path, MAX_SUITE_BYTES)
        return None
    return read_chunks(path)


def _lines(path: str, held: list[bytes] | None, settings: ReadSettings) -> Iterator[str]:
    if held is None:
        return read_lines(path, MAX_SUITE_BYTES, settings=settings)
    return lines_of(decode(iter(held), shown_name(path), settings))


def _refuse_other_files(suffix: str, head: list[str], place: Place) -> None:
    if suffix in (".wog", ".cfg", ".fcfg", ".pcfg"):
        raise FileError.at(place, "no-suite", "this is a grammar, not a suite", "give it after -g")
    if head and head[0].startswith('{"format": "wofp-run"'):
        message = "this is a saved run, not a suite"
        raise FileError.at(place, "no-suite", message, "give it after --compare")


def _looks_like_yaml(head: list[str]) -> bool:
    return any(re.match(r"items:\s*$|\s*- sentence: ", line) for line in head)


def _looks_like_latex(head: list[str]) -> bool:
    return any(re.match(r"\s*\\(documentclass|begin\{exe\}|exg?\.|eal?\b)", line) for line in head)


def _whole_reader(kind: Literal["YAML", "LaTeX"], lines: Iterable[str], file: str) -> Reader:
    """For the formats that are held whole, and whose libraries are imported only now."""
    kept = []
    size = 0
    for line in lines:
        kept.append(line)
        size += len(line) + 1
        if size > MAX_WHOLE_BYTES:
            message = f"this {kind} suite is larger than the limit of {MAX_WHOLE_BYTES >> 20} MB"
            raise FileError.at(Place(file), "size-limit", message, "split it, or write a table")
    module = import_module(f"wofp.suites.formats.{kind.lower()}")
    findings: list[Finding] = list(module.read("\n".join(kept), file))
    return lambda: iter(findings)


def _workbook_reader(path: str, data: bytes) -> Reader:
    from wofp.suites.formats import sheets
    from wofp.text.workbooks import read_workbook

    return partial(sheets.read, read_workbook(path, data))

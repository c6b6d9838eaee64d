"""Run files: what `--save` writes and `--compare` reads. A JSON object with an item a line."""

import json
import os
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

import wofp
from wofp.errors import FileError, Place, WofpError
from wofp.suites.fingerprints import Fingerprint
from wofp.suites.outcomes import Outcome
from wofp.suites.runs import Run
from wofp.text.files import STANDARD_INPUT, read_lines, read_text
from wofp.text.typography import tidy
from wofp.text.writing import write_atomically

FORMAT = "wofp-run"
VERSION = 1
MAX_RUN_BYTES = 1 << 30
_OPTIONAL = ("id", "gloss", "translation")


class Record(NamedTuple):
    """What a run file keeps of an outcome."""

    suite: str
    sentence: str
    judgment: str
    phenomena: tuple[str, ...]
    status: str
    analyses: int
    passed: bool
    edges: int
    seconds: float
    fingerprint: Fingerprint
    id: str = ""
    gloss: str = ""
    translation: str = ""

    @classmethod
    def of(cls, outcome: Outcome) -> "Record":
        item, result = outcome.item, outcome.result
        return cls(
            outcome.suite,
            item.sentence,
            item.judgment,
            item.phenomena,
            result.status,
            result.analyses,
            outcome.passed,
            result.edges,
            round(result.seconds, 6),
            result.fingerprint,
            item.id,
            item.gloss,
            item.translation,
        )


class SavedRun(NamedTuple):
    """An earlier run, with what a report calls it."""

    name: str
    records: list[Record]

    @classmethod
    def of(cls, name: str, run: Run) -> "SavedRun":
        return cls(name, [Record.of(outcome) for outcome in run.outcomes()])


def check_target(path: str) -> None:
    """Refuse, before the run, a place where it cannot be saved or would destroy something else."""
    if path in ("", STANDARD_INPUT):
        raise WofpError("--save needs the name of a file; --format json writes to standard output")
    if os.path.isdir(path) or not os.path.isdir(os.path.dirname(path) or "."):
        cause = "it is a folder" if os.path.isdir(path) else "its folder does not exist"
        raise FileError.at(Place(path), "unwritable-file", f"this file cannot be written: {cause}")
    if os.path.isfile(path) and os.path.getsize(path):
        try:
            is_run = any(f'"{FORMAT}"' in line for line in islice(read_lines(path), 5))
        except FileError:
            is_run = False
        if not is_run:
            message = "this file is no saved run, so it is not overwritten"
            raise FileError.at(Place(path), "run-file", message, "give --save another name")


def save_run(path: str, run: Run) -> None:
    """Write the run atomically."""
    write_atomically(path, _lines(run))


def _lines(run: Run) -> Iterator[str]:
    head = {
        "format": FORMAT,
        "version": VERSION,
        "wofp": wofp.__version__,
        "grammars": run.grammars,
    }
    yield json.dumps(head, ensure_ascii=False)[:-1] + ', "items": ['
    for number, record in enumerate(map(Record.of, run.outcomes())):
        data = record._asdict() | {"fingerprint": record.fingerprint._asdict()}
        data = {"count" if key == "analyses" else key: value for key, value in data.items()}
        data = {key: value for key, value in data.items() if value or key not in _OPTIONAL}
        yield (",\n" if number else "\n") + json.dumps(data, ensure_ascii=False)
    yield "\n]}\n"


def load_run(path: str) -> SavedRun:
    """A run file of this or an earlier version. Unknown keys are skipped."""
    mend = "write one with `wofp testsuite --save`"
    text = read_text(path, MAX_RUN_BYTES)
    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        what = "run file is damaged or cut short" if FORMAT in text[:100] else "is no saved run"
        place = Place(path, getattr(error, "lineno", 0))
        raise FileError.at(place, "run-file", f"this {what}", mend) from None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise FileError.at(Place(path), "run-file", "this is no saved run", mend)
    version = data.get("version")
    if not isinstance(version, int) or version < 1:
        raise FileError.at(Place(path), "run-file", "this run file has no version number", mend)
    if version > VERSION:
        message = f"this run file has version {version}, and this wofp reads up to {VERSION}"
        raise FileError.at(Place(path), "run-file", message, "upgrade wofp")
    records: list[Record] = []
    try:
        for item in data["items"]:
            records.append(_record(item))
    except (KeyError, TypeError, AttributeError):
        message = f"this run file is damaged at item {len(records) + 1}"
        raise FileError.at(Place(path), "run-file", message, mend) from None
    return SavedRun(path, records)


def _record(item: dict[str, Any]) -> Record:
    def typed(value: Any, *kinds: type) -> Any:
        if not isinstance(value, kinds):
            raise TypeError
        return value

    marks = (typed(item["fingerprint"].get(name, ""), str) for name in Fingerprint._fields)
    return Record(
        typed(item["suite"], str),
        tidy(typed(item["sentence"], str)),
        typed(item["judgment"], str),
        tuple(typed(name, str) for name in item["phenomena"]),
        typed(item["status"], str),
        typed(item["count"], int),
        typed(item["passed"], bool),
        typed(item["edges"], int),
        typed(item["seconds"], int, float),
        Fingerprint(*marks),
        *(typed(item.get(name, ""), str) for name in _OPTIONAL),
    )

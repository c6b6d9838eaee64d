"""Writes items as a suite, in the format that the file's name suggests."""

import os
from collections.abc import Iterable, Iterator

from wofp.suites.items import SuiteItem, marked
from wofp.text.tables import join_row
from wofp.text.writing import write_atomically

_JUDGMENTS = {"good": "yes", "bad": "no", "marginal": "?"}


def write_suite(path: str, items: Iterable[SuiteItem], grammar: str | None = None) -> None:
    """Save sentences with their judgments and counts: as YAML, CSV, `.txt`, or else TSV.

    `grammar` is a bundled name, or a path from the current folder.
    """
    if grammar is not None and os.path.isfile(grammar):
        grammar = os.path.relpath(
            os.path.realpath(grammar), os.path.dirname(os.path.realpath(path))
        )
    suffix = os.path.splitext(path)[1].lower().lstrip(".")
    write_atomically(path, (line + "\n" for line in _lines(items, grammar, suffix)))


def _lines(items: Iterable[SuiteItem], grammar: str | None, suffix: str) -> Iterator[str]:
    if grammar is not None:
        yield f"# grammar: {grammar}"
    if suffix in ("yaml", "yml"):
        import yaml

        for item in items:
            cells = {name: cell for name, cell in _cells(item).items() if cell}
            yield yaml.safe_dump([cells], allow_unicode=True, sort_keys=False, width=1000).rstrip()
    elif suffix == "txt":
        for item in items:
            count = "" if item.parses is None else f"{item.parses} : "
            needs_prefix = not count and item.judgment == "good" and not item.sentence[:1].isalpha()
            yield ("True: " if needs_prefix else count) + marked(item.sentence, item.judgment)
    else:
        separator = "," if suffix == "csv" else "\t"
        yield join_row(list(_cells(SuiteItem(""))), separator)
        for item in items:
            yield join_row(list(_cells(item).values()), separator).rstrip("\t")


def _cells(item: SuiteItem) -> dict[str, str]:
    # The judgment comes first, so that a sentence with a leading `#` makes no comment line.
    return {
        "grammatical": _JUDGMENTS[item.judgment],
        "parses": "" if item.parses is None else str(item.parses),
        "sentence": item.sentence,
        "phenomenon": ", ".join(item.phenomena),
    }

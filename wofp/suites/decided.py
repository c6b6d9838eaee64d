"""The items of a suite with the decisions that were made about them."""

import os
from collections.abc import Iterator, Mapping

from wofp.ranking.decisions import Annotation, key_of, load_decisions, path_beside
from wofp.suites.items import SuiteItem
from wofp.suites.reading import Suite
from wofp.text.files import STANDARD_INPUT


def decisions_of(suite: Suite, path: str | None = None) -> dict[str, Annotation]:
    """Those in the file that is named, or else in the one beside the suite if there is one."""
    beside = path_beside(suite.path)
    if path is None and (suite.path == STANDARD_INPUT or not os.path.isfile(beside)):
        return {}
    return load_decisions(beside if path is None else path)


def decided_items(suite: Suite, annotations: Mapping[str, Annotation]) -> Iterator[SuiteItem]:
    """The selected items, each with its annotation."""
    for item in suite.items():
        annotation = annotations.get(key_of(item.sentence)) if annotations else None
        yield item if annotation is None else item._replace(annotation=annotation)

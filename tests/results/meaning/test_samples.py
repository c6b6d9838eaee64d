"""Graphs as release 1.1 writes them. The samples are never edited: every release must read them."""

import json
from pathlib import Path

import pytest

from wofp.errors import FileError
from wofp.results.meaning.reading import parse_meaning, read_meaning

SAMPLES = Path(__file__).with_name("version_1")


@pytest.mark.parametrize("form", ["json", "yaml", "penman", "dmrs"])
def test_a_sample_of_version_1_is_read(form):
    graph = read_meaning(str(SAMPLES / f"sample.{form}"))
    names = {node.id: node.predicate for node in graph.nodes}
    links = {(names[link.source], link.role, names[link.target]) for link in graph.links}
    assert names[graph.top] == "see"
    assert links == {("see", "agent", "John"), ("see", "patient", "man"), ("the", "RSTR", "man")}


def test_a_later_version_is_refused():
    record = read_meaning(str(SAMPLES / "sample.json")).record()
    assert len(parse_meaning(json.dumps(record | {"version": 1})).nodes) == 4
    with pytest.raises(FileError, match="upgrade wofp"):
        parse_meaning(json.dumps(record | {"version": 2}))

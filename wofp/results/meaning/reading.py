"""Reading a graph in any form in which wofp writes one. Of several, the first counts."""

import json
import re

from wofp.errors import FileError, Place
from wofp.results.meaning.graph import Meaning
from wofp.results.meaning.notations import read_dmrs, read_penman
from wofp.results.meaning.written import WrittenGraph, malformed
from wofp.text.files import read_text, shown_name
from wofp.text.suggestions import did_you_mean
from wofp.text.yaml import Value, parse_yaml

MAX_BYTES = 2 << 20
VERSION = 1
"""Of a graph in JSON or YAML. One without the key `version` has version 1."""

_WRITE = "`wofp parse --format json`, `yaml`, `penman` or `dmrs` writes one"
_NULL = ("", "null", "~")


def read_meaning(path: str) -> Meaning:
    """The graph in a file. `-` is standard input."""
    return parse_meaning(read_text(path, MAX_BYTES), shown_name(path))


def parse_meaning(text: str, file: str = "<graph>") -> Meaning:
    """The same for text."""
    lines = (line.strip() for line in text.split("\n"))
    first = next((line for line in lines if line and not line.startswith("#")), "")
    if not first:
        raise malformed(Place(file), "this file has no graph", _WRITE)
    if first.startswith("("):
        return read_penman(text, file)
    if re.match(r"dmrs\b(?!:)", first):
        return read_dmrs(text, file)
    if re.match(r'\s*[\[{]\s*["{]', text):
        text = _first_json_value(text, file)
    else:
        text = re.split(r"(?<=\S)\s*\n---(?= |\n)", text, maxsplit=1)[0]
    return _graph(_innermost(parse_yaml(text, file)))


def _first_json_value(text: str, file: str) -> str:
    """As YAML, whose reader keeps the place of each value."""
    try:
        _, end = json.JSONDecoder().raw_decode(text, len(text) - len(text.lstrip()))
    except json.JSONDecodeError as error:
        place = Place(file, error.lineno, error.colno)
        message = error.msg.removesuffix(" at").removesuffix(" starting")
        raise FileError.at(place, "json", f"this is not JSON: {message.lower()}") from None
    except (RecursionError, ValueError):
        raise FileError.at(
            Place(file), "json", "this JSON is too deep or a number too long"
        ) from None
    return text[:end].replace("\t", " ")


def _innermost(value: Value) -> Value:
    """The graph itself, or that of the first analysis of the first sentence."""
    while not (isinstance(value.data, dict) and not value.data.keys().isdisjoint(("nodes", "top"))):
        data = value.data
        if isinstance(data, list) and data:
            value = data[0]
        elif isinstance(data, dict) and "meaning" in data:
            value = data["meaning"]
        elif isinstance(data, dict) and "analyses" in data:
            value = data["analyses"]
            if not value.data:
                raise malformed(value.place, "this sentence has no analysis, and so no graph")
        else:
            raise malformed(value.place, "this is no graph with `top`, `nodes` and `links`", _WRITE)
    return value


def _graph(value: Value) -> Meaning:
    _check_version(value.mapping("a graph").get("version"))
    graph = WrittenGraph(value.place)
    parts = _fields(value, "a graph", ("top", "nodes"), ("links", "version"))
    for node in parts["nodes"].sequence("`nodes`"):
        own = _fields(node, "a node", ("id", "predicate"), ("properties", "positions"))
        name = own["id"].text("an id")
        graph.add_node(name, own["predicate"].text("a predicate"), own["id"].place)
        properties = own["properties"].mapping("`properties`") if "properties" in own else {}
        for key, each in properties.items():
            graph.add_property(name, key, each.text("a property"), each.place)
    for link in parts["links"].sequence("`links`") if "links" in parts else ():
        own = _fields(link, "a link", ("source", "target", "role"), ())
        source, target = ((own[end].text("an id"), own[end].place) for end in ("source", "target"))
        graph.add_link(source, target, own["role"].text("a role"))
    top = parts["top"].text("`top`")
    return graph.finish(None if top in _NULL else (top, parts["top"].place))


def _check_version(stated: Value | None) -> None:
    if stated is not None and stated.data != str(VERSION):
        version = stated.text("`version`")[:20]
        message = f"this graph has version {version}, and this wofp reads {VERSION}"
        raise malformed(stated.place, message, "upgrade wofp")


def _fields(
    value: Value, what: str, required: tuple[str, ...], optional: tuple[str, ...]
) -> dict[str, Value]:
    fields = value.mapping(what)
    for key, each in fields.items():
        if key not in required + optional:
            mend = did_you_mean(key, required + optional)
            raise malformed(each.key_place or each.place, f"{what} has no key `{key}`", mend)
    for key in required:
        if key not in fields:
            raise malformed(value.place, f"{what} needs `{key}`")
    return fields

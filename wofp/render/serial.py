"""Plain data as JSON and YAML, however deeply it is nested."""

import json
from collections.abc import Iterator
from itertools import chain
from typing import Any

_END = object()


def serialised(data: object, form: str) -> str:
    """The data as `json` or `yaml`."""
    return to_json(data) if form == "json" else to_yaml(data)


def to_json(data: object) -> str:
    """One line of JSON.

    >>> print(to_json({"word": "schön", "positions": (0, 1), "role": None}), end="")
    {"word": "schön", "positions": [0, 1], "role": null}
    """
    try:
        text = json.dumps(data, ensure_ascii=False)
    except RecursionError:
        text = "".join(_json_pieces(data))
    # Some readers of lines would break at these.
    for separator in "\x85\u2028\u2029":
        text = text.replace(separator, f"\\u{ord(separator):04x}")
    return text + "\n"


def _json_pieces(data: object) -> Iterator[str]:
    counts = [0]
    mappings = [False]
    for value, closing in _walk(data):
        if closing:
            counts.pop()
            yield "}" if mappings.pop() else "]"
            continue
        if counts[-1]:
            yield ": " if mappings[-1] and counts[-1] % 2 else ", "
        counts[-1] += 1
        if isinstance(value, dict | list | tuple):
            counts.append(0)
            mappings.append(isinstance(value, dict))
            yield "{" if mappings[-1] else "["
        else:
            yield json.dumps(value, ensure_ascii=False)


def to_yaml(data: object) -> str:
    """One YAML document. A word such as `no` is quoted, so that it stays a word."""
    import yaml

    resolver: Any = yaml.resolver.Resolver()
    representer = yaml.representer.SafeRepresenter()
    events: list[yaml.Event] = [yaml.StreamStartEvent(), yaml.DocumentStartEvent(explicit=True)]
    for value, closing in _walk(data):
        if closing:
            events.append(
                yaml.MappingEndEvent() if isinstance(value, dict) else yaml.SequenceEndEvent()
            )
        elif isinstance(value, dict):
            events.append(yaml.MappingStartEvent(None, None, True))
        elif isinstance(value, list | tuple):
            flat = not any(isinstance(item, dict) for item in value)
            events.append(yaml.SequenceStartEvent(None, None, True, flow_style=flat))
        else:
            node = representer.represent_data(value)
            plain = resolver.resolve(yaml.ScalarNode, node.value, (True, False)) == node.tag
            events.append(yaml.ScalarEvent(None, node.tag, (plain, True), node.value))
    events += [yaml.DocumentEndEvent(), yaml.StreamEndEvent()]
    return str(yaml.emit(events, allow_unicode=True, width=100))


def _walk(data: object) -> Iterator[tuple[object, bool]]:
    """Every key and value in order, and each collection once more, with True, where it ends."""
    stack: list[tuple[object, Iterator[object]]] = [(None, iter([data]))]
    while stack:
        value = next(stack[-1][1], _END)
        if value is _END:
            ended = stack.pop()[0]
            if stack:
                yield ended, True
            continue
        yield value, False
        if isinstance(value, dict):
            stack.append((value, chain.from_iterable(value.items())))
        elif isinstance(value, list | tuple):
            stack.append((value, iter(value)))

"""The links that a suite expects of a meaning: how they are written, and whether they hold."""

import shlex
from collections.abc import Iterator, Sequence

from wofp.errors import FileError
from wofp.results.meaning.graph import Meaning, MeaningNode
from wofp.suites.items import ExpectedLink
from wofp.text.typography import tidy
from wofp.text.yaml import Value

ANY_ROLE = "_"
_PARTS = ("source", "role", "target")


def read_links(links: Value) -> Iterator[ExpectedLink]:
    """Each is `give agent parent`, perhaps after `no`, or a list or a map of the three parts."""
    for link in links.data if isinstance(links.data, list) else [links]:
        parts = _parts(link)
        is_absent = len(parts) == 4 and parts[0] == "no"
        if len(parts) != 3 + is_absent or not all(parts):
            message = "a link has a source, a role and a target"
            mend = "write `give agent parent`, with a name of several words in double quotes"
            raise FileError.at(link.place, "suite-link", message, mend)
        source, role, target = map(tidy, parts[-3:])
        yield ExpectedLink(source, role, target, is_absent)


def _parts(link: Value) -> list[str]:
    if isinstance(link.data, list):
        return [part.text("a part of a link") for part in link.data]
    if isinstance(link.data, dict):
        is_whole = set(link.data) == set(_PARTS)
        return [link.data[name].text(f"`{name}`") for name in _PARTS if is_whole]
    words = shlex.shlex(link.text("a link"), posix=True)
    words.whitespace_split, words.quotes, words.commenters = True, '"', ""
    try:
        return list(words)
    except ValueError:
        return []


def unmet_links(
    expected: Sequence[ExpectedLink], meaning: Meaning, tokens: Sequence[str]
) -> Iterator[str]:
    """A message for each link that is missing, or there though it must not be."""
    names = {node.id: _names(node, tokens) for node in meaning.nodes}
    predicates = {node.id: node.predicate for node in meaning.nodes}
    for source, role, target, is_absent in expected:
        own = [link for link in meaning.links if source.casefold() in names[link.source]]
        holds = any(
            role in (link.role, ANY_ROLE) and target.casefold() in names[link.target]
            for link in own
        )
        shown = f"`{source} {role} {target}`"
        if holds and is_absent:
            yield f"the link {shown} is there"
        elif holds or is_absent:
            continue
        elif any(source.casefold() in each for each in names.values()):
            found = ", ".join(f"{link.role} {predicates[link.target]}" for link in own)
            yield f"no link {shown} ({source} has {found or 'none'})"
        else:
            yield f"no link {shown} (the nodes are {', '.join(predicates.values()) or 'none'})"


def _names(node: MeaningNode, tokens: Sequence[str]) -> set[str]:
    """A node goes by its predicate and by its words."""
    return {node.predicate.casefold(), " ".join(tokens[p] for p in node.positions).casefold()}

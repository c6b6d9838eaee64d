"""Meaning graphs as SimpleDMRS, which PyDelphin reads. A node is aligned with its tokens."""

import re
from collections.abc import Iterable, Iterator

from wofp.render.console import printable
from wofp.render.exports import Exported
from wofp.results.meaning.graph import Link, Meaning, MeaningNode

FIRST_ID = 10_000
QUANTIFIER_ROLE = "RSTR"


def write(exported: Exported) -> str:
    meaning = exported.analysis.meaning
    surface = printable(exported.sentence).replace("\\", "\\\\").replace('"', '\\"')
    top = "" if meaning.top is None else f" top={_id(meaning.top)} index={_id(meaning.top)}"
    arguments = _arguments(meaning)
    lines = [f'["{surface}"{top}]', *(_node(node) + ";" for node in meaning.nodes)]
    for link in meaning.links:
        label = f"{_symbol(link.role)}/{_scope(link, arguments)}"
        lines.append(f"{_id(link.source)}:{label} -> {_id(link.target)};")
    body = "".join(f"  {line}\n" for line in lines)
    return f"dmrs {exported.number}-{exported.rank} {{\n{body}}}\n"


def document(trees: Iterable[str]) -> Iterator[str]:
    return iter(trees)


def _id(number: int) -> int:
    return FIRST_ID + number - 1


def _node(node: MeaningNode) -> str:
    tokens = f"<{' '.join(map(str, node.positions))}>" if node.positions else ""
    properties = "".join(f" {_symbol(k)}={_symbol(v)}" for k, v in node.properties.items())
    return f"{_id(node.id)} [{_symbol(node.predicate)}{tokens} i{properties}]"


def _arguments(meaning: Meaning) -> set[int | None]:
    """The top, and all that it reaches along links."""
    reached: list[int | None] = [meaning.top]
    for node in reached:
        reached += {link.target for link in meaning.links if link.source == node} - set(reached)
    return set(reached)


def _scope(link: Link, arguments: set[int | None]) -> str:
    """The graphs say nothing of scope, so a modifier shares that of its host, and no other does."""
    if link.role == QUANTIFIER_ROLE:
        return "H"
    is_modifier = link.source not in arguments and link.role in ("ARG1", "MOD")
    return "EQ" if is_modifier else "NEQ"


def _symbol(text: str) -> str:
    """SimpleDMRS has no quotes for these, so what would end a symbol is percent-encoded."""
    spaced = printable(text).replace(" ", "+")
    return re.sub(r"""[\s"'()/:;<=>\[\]{}%]|^-(?=-)""", lambda m: f"%{ord(m[0]):02X}", spaced)

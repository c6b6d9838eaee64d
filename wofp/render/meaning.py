"""A meaning graph in the terminal: a tree from its top, in which a shared node is named again."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rich.text import Text

from wofp.render.console import Screen, counted
from wofp.results.meaning.ambiguity import count_meanings
from wofp.results.meaning.graph import Link, Meaning
from wofp.results.parse import Parse


class Branch(NamedTuple):
    """A link as seen from one of its ends. `is_first` if the other end is drawn in full here."""

    link: Link
    node: int
    is_first: bool


class Spanning(NamedTuple):
    """Every link once, under a node. There are several `roots` if the graph falls apart."""

    roots: list[int]
    branches: dict[int, list[Branch]]


def spanning(meaning: Meaning) -> Spanning:
    """Arguments hang under their predicate as high as can be, and modifiers under their host."""
    outgoing: defaultdict[int, list[Link]] = defaultdict(list)
    incoming: defaultdict[int, list[Link]] = defaultdict(list)
    for link in meaning.links:
        outgoing[link.source].append(link)
        incoming[link.target].append(link)
    result = Spanning([], {})
    used: set[Link] = set()

    def descend(start: int) -> list[int]:
        result.branches[start] = []
        reached = [start]
        for node in reached:
            for link in outgoing[node]:
                if link not in used:
                    is_first = link.target not in result.branches
                    result.branches[node].append(Branch(link, link.target, is_first))
                    if is_first:
                        result.branches[link.target] = []
                        reached.append(link.target)
        return reached

    for root in sorted((node.id for node in meaning.nodes), key=lambda id: id != meaning.top):
        if root in result.branches:
            continue
        result.roots.append(root)
        hosts = descend(root)
        for host in hosts:
            # The top of a relative clause comes first, and takes the rest of the clause along.
            for link in sorted(incoming[host], key=lambda link: link.role != "MOD"):
                if link.source not in result.branches:
                    used.add(link)
                    result.branches[host].append(Branch(link, link.source, True))
                    hosts += descend(link.source)
    return result


def meaning_lines(meaning: Meaning, tokens: Sequence[str], screen: Screen) -> list[Text]:
    """A line for each link. An arrow points from a predicate to its argument."""
    text = screen.text
    nodes = {node.id: node for node in meaning.nodes}
    uses = Counter(node.predicate for node in meaning.nodes)
    lines: list[Text] = []
    rows = list(_rows(spanning(meaning)))
    shared = {number for _, branch, number in rows if branch and not branch.is_first}
    for indent, branch, number in rows:
        node, line = nodes[number], Text()
        if branch is not None:
            arrow = "{} > " if branch.node == branch.link.target else "< {} "
            line.append_text(text(arrow.format(branch.link.role), "cyan"))
        name = node.predicate + (
            f"#{number}" if number in shared and uses[node.predicate] > 1 else ""
        )
        if branch is None or branch.is_first:
            line.append_text(text(name, "bold"))
            if properties := ", ".join(map("=".join, node.properties.items())):
                line.append_text(text(f" [{properties}]", "green"))
            words = " ".join(tokens[position] for position in node.positions)
            if words and words != node.predicate:
                line.append_text(text(f"  {words}", "dim"))
        else:
            line.append_text(text(f"({name})"))
        lead = text(indent[-max(screen.width // 2, 3) :], "dim")
        lines += screen.wrap(line, lead.cell_len + 2, lead)
    return lines or [Text("no predications", "dim")]


def _rows(tree: Spanning) -> Iterator[tuple[str, Branch | None, int]]:
    for root in tree.roots:
        yield "", None, root
        pending = _below(tree, root, "")
        while pending:
            indent, is_last, branch = pending.pop()
            yield indent + ("└─ " if is_last else "├─ "), branch, branch.node
            if branch.is_first:
                pending += _below(tree, branch.node, indent + ("   " if is_last else "│  "))


def _below(tree: Spanning, node: int, indent: str) -> list[tuple[str, bool, Branch]]:
    return [(indent, not index, each) for index, each in enumerate(reversed(tree.branches[node]))]


def ambiguity_lines(parse: Parse, screen: Screen) -> list[Text]:
    """How many meanings the analyses have."""
    distinct, examined, complete = count_meanings(parse)
    which = f"The {examined:,} analyses" if complete else f"The best {examined:,} analyses"
    rest = "" if complete else f" The other {parse.count - examined:,} were not compared."
    return screen.wrap(Text(f"{which} have {counted(distinct, 'meaning')}.{rest}"))

"""Builds the one tree that the attachments of pieces stand for."""

from collections import Counter
from collections.abc import Iterable, Mapping

from wofp.grammar.constraints import HEAD
from wofp.grammar.features import Description, Value
from wofp.grammar.frames import Argument, Frame
from wofp.grammar.rules import Daughter, Rule
from wofp.results.robust.hosts import Host
from wofp.results.robust.joining import Attachment
from wofp.results.tree import Node


def grafted(root: Host, attachments: list[Attachment], frames: Mapping[str, Frame]) -> Node:
    """The tree in which each host has one more node on top, with the pieces as its daughters."""
    by_host: dict[Host, list[Attachment]] = {}
    for attachment in attachments:
        by_host.setdefault(attachment.host, []).append(attachment)
    for host, own in by_host.items():
        _extend_frame(host, own, frames.values())
    # A host's top node stays what its mother has, and a copy takes its place on the projection.
    for host, own in by_host.items():
        _add_level(host.top, own)
    for node in reversed(list(root.top.walk())):
        if node.children:
            node.positions = tuple(sorted(p for child in node.children for p in child.positions))
            node.children.sort(key=lambda child: (not child.positions, child.positions))
    return root.top


def _add_level(top: Node, attachments: list[Attachment]) -> None:
    below = Node(top.category, top.positions)
    for name in Node.__slots__:
        setattr(below, name, getattr(top, name))
    below.role, below.stored_by_head = HEAD, None
    daughters = (Daughter(HEAD, (top.category,)), *(each.daughter for each in attachments))
    top.rule = Rule(Description(top.category), daughters, head=0)
    top.word = top.entry = top.stores_itself = None
    top.placed, top.types, top.spine = (), (), below
    top.children = [below, *(each.part.top.top for each in attachments)]
    for index, child in enumerate(top.children):
        child.index, child.daughter = index, daughters[index]


def _extend_frame(host: Host, attachments: list[Attachment], frames: Iterable[Frame]) -> None:
    """A piece that is joined as an argument gets a row in the table of a word that lacks it."""
    word = host.word
    if word is None or word.entry is None or (frame := word.entry.frame) is None:
        return
    arguments = {argument.function: argument for argument in frame.arguments}
    for function in (each.daughter.role for each in attachments):
        roles = Counter(a.role for f in frames for a in f.arguments if a.function == function)
        if function is not None and function not in arguments and roles:
            likeliest = max(roles, key=lambda role: (role is not None, roles[role]))
            arguments[function] = Argument(function, Value(), likeliest)
    word.entry = word.entry._replace(frame=frame._replace(arguments=tuple(arguments.values())))

"""What a grammar says of a word, a lemma or a name, with inheritance worked out."""

import re
from collections.abc import Mapping, Sequence

from rich.console import Console
from rich.text import Text
from rich.tree import Tree

from wofp.errors import Place
from wofp.grammar.constraints import OrderType, lineage
from wofp.grammar.lexicon import Entry
from wofp.grammar.notation import show_constraint, show_entry, show_rule
from wofp.grammar.rules import Rule
from wofp.render.console import Screen, print_lines, print_wrapped, printable
from wofp.render.diagnostics import shown_place
from wofp.render.layout import segmented
from wofp.render.lemmas import form_lines
from wofp.workbench.definitions import Defined


def print_entries(console: Console, entries: Sequence[Entry]) -> None:
    """The entries, under the place of the statement that gives them."""
    by_place: dict[tuple[Place, bool], list[Entry]] = {}
    for entry in entries:
        by_place.setdefault((entry.place._replace(column=0), entry.guessed), []).append(entry)
    for (place, guessed), readings in by_place.items():
        print_lines(console, [Text(f"# {shown_place(place)}{', guessed' * guessed}", "dim")])
        for entry in readings:
            shown = Text(printable(show_entry(entry)))
            if entry.morphs[1:]:
                shown.append(printable(f"  # {segmented(entry.morphs)}"), "dim")
            print_wrapped(console, shown, 4)


def print_forms(console: Console, lemma: str, entries: Sequence[Entry], is_all: bool) -> None:
    """The table of a lemma's forms."""
    screen = Screen(console.width, console.encoding)
    title = f"The forms of {lemma}:" if is_all else f"The shortest forms of {lemma}; -n shows more:"
    print_lines(console, [*screen.wrap(screen.text(title, "bold")), *form_lines(entries, screen)])


def print_statements(console: Console, statements: Sequence[Defined]) -> None:
    """Each under its place, with a line for each affix, alternation or line of a paradigm."""
    for text, place in statements:
        if place.line:
            print_lines(console, [Text(f"# {shown_place(place._replace(column=0))}", "dim")])
        first, *others = re.findall(r'(?:"(?:[^"\\]|\\.)*"|[^";])+;?', text)
        if others and (heading := re.match(r'(?:"(?:[^"\\]|\\.)*"|[^":])+:', first)):
            first, others = heading[0], [first[heading.end() :], *others]
        for line in (first, *(f"    {other.strip()}" for other in others)):
            print_wrapped(console, Text(printable(line)), 8 if others else 4)


def print_rules(console: Console, rules: Sequence[Rule]) -> None:
    """Each rule under its place."""
    for rule in rules:
        print_lines(console, [Text(f"# {shown_place(rule.place._replace(column=0))}", "dim")])
        print_wrapped(console, Text(printable(show_rule(rule))), 4)


def print_type(console: Console, name: str, types: Mapping[str, OrderType]) -> None:
    """Every constraint of a type, under the ancestor that states it."""
    for order in lineage([name], types):
        heading = Text("" if order.name == name else "inherits from ")
        heading.append(printable(order.name), "bold")
        heading.append(printable(f" ({', '.join(order.parents)})" if order.parents else ""))
        heading.append(f"  # {shown_place(order.place._replace(column=0))}", "dim")
        print_lines(console, [heading])
        for constraint in order.constraints:
            print_wrapped(console, Text(printable(f"    {show_constraint(constraint)}"), "cyan"), 8)


def print_hierarchy(console: Console, types: Mapping[str, OrderType]) -> None:
    """Each type under each of its parents. Its own heirs are shown the first time."""
    if not types:
        console.print("The grammar has no word-order types.")
    heirs: dict[str, list[str]] = {}
    for order in types.values():
        for parent in order.parents:
            heirs.setdefault(parent, []).append(order.name)
    expanded = set()
    for root in (order.name for order in types.values() if not order.parents):
        tree = Tree(Text(printable(root), "bold"))
        pending = [(root, tree)]
        for name, branch in pending:
            for heir in heirs.get(name, ()) if name not in expanded else ():
                others = ", ".join(parent for parent in types[heir].parents if parent != name)
                label = Text(printable(heir)).append(
                    printable(others and f" (also {others})"), "dim"
                )
                pending.append((heir, branch.add(label)))
            expanded.add(name)
        console.print(tree)

"""The chart: each edge with its bitvector, its dotted rule and its constraints."""

from collections.abc import Iterator

from rich.text import Text

from wofp.grammar.constraints import inherited
from wofp.grammar.features import Description
from wofp.grammar.model import Grammar
from wofp.grammar.notation import show_constraint, show_description, show_types
from wofp.render.columns import table_lines
from wofp.render.console import Screen
from wofp.results.chart import ChartEdge
from wofp.results.parse import Parse


def chart_lines(parse: Parse, grammar: Grammar, screen: Screen) -> list[Text]:
    """The edges in the order in which they were made, then what their types demand."""
    edges, text = parse.chart(), screen.text
    if not edges:
        return [Text("The chart is empty.", "dim")]
    rows = [[Text(), Text("words", "dim"), Text("edge", "dim")]]
    digits = len(str(len(edges)))
    for number, edge in enumerate(edges, 1):
        bits = Text(edge.coverage.to01(), "dim")
        bits.highlight_regex("1+", "not dim bold")
        rule = text(dotted_rule(edge), "cyan" if edge.passive else "")
        notes = text("".join(f"  {note}" for note in constraints(edge)), "green")
        rows.append([Text(f"{number:>{digits}}", "dim"), bits, Text.assemble(rule, notes)])
    names = dict.fromkeys(name for edge in edges for names in edge.types for name in names)
    types = []
    for name in names:
        stated = inherited([name], grammar.types)
        demands = ", ".join(dict.fromkeys(map(show_constraint, stated)))
        types.append([text(name, "green"), text(demands or "no constraints")])
    return table_lines(rows, screen) + ([Text(), *table_lines(types, screen)] if types else [])


def dotted_rule(edge: ChartEdge) -> str:
    """The daughters that are found stand before the dot, and those still wanted after it."""
    if edge.entry is not None and edge.rule is None:
        atomic = tuple(pair for pair in edge.entry.features if pair[1].atoms)
        return f'{show_description(Description(edge.category, atomic))} → "{edge.entry.form}"'
    return " ".join([edge.category, "→", *edge.found, "•", *edge.wanted])


def constraints(edge: ChartEdge) -> Iterator[str]:
    """The rule's conditions, the head word's live types, and the stores."""
    if edge.rule is not None and edge.rule.where:
        yield "where " + ", ".join(map(show_constraint, edge.rule.where))
    if edge.types:
        yield f"is {show_types(edge.types)}"
    for name, words in edge.stored.items():
        yield f"{name}={words.to01()}"

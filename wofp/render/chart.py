"""The chart: each edge with its bitvector, its dotted rule and its constraints."""

from collections.abc import Callable, Iterator, Sequence

from rich.text import Text

from wofp.grammar.constraints import inherited
from wofp.grammar.features import Description
from wofp.grammar.model import Grammar
from wofp.grammar.notation import show_constraint, show_description, show_features, show_types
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
    for number, (edge, notes) in enumerate(zip(edges, _notes(edges, parse), strict=True), 1):
        rule = text(dotted_rule(edge, parse), "cyan" if edge.passive else "")
        shown = Text.assemble(rule, text("".join(f"  {note}" for note in notes), "green"))
        rows.append([Text(f"{number:>{digits}}", "dim"), bitvector(edge), shown])
    names = dict.fromkeys(name for edge in edges for names in edge.types for name in names)
    types = []
    for name in names:
        stated = inherited([name], grammar.types)
        demands = ", ".join(dict.fromkeys(map(show_constraint, stated)))
        types.append([text(name, "green"), text(demands or "no constraints")])
    return table_lines(rows, screen) + ([Text(), *table_lines(types, screen)] if types else [])


def chart_records(parse: Parse) -> list[dict[str, object]]:
    edges = parse.chart()
    return [
        {
            "rule": dotted_rule(edge, parse),
            "passive": edge.passive,
            "bitvector": edge.coverage.to01(),
            "constraints": notes,
        }
        for edge, notes in zip(edges, _notes(edges, parse), strict=True)
    ]


def bitvector(edge: ChartEdge) -> Text:
    bits = Text(edge.coverage.to01(), "dim")
    bits.highlight_regex("1+", "not dim bold")
    return bits


def dotted_rule(edge: ChartEdge, parse: Parse) -> str:
    """The daughters that are found stand before the dot, and those still wanted after it."""
    if edge.entry is not None and edge.rule is None:
        atomic = tuple(pair for pair in edge.entry.features if pair[1].atoms)
        typed = (parse.tokens[parse.scan.positions[word]] for word in edge.coverage.search(1))
        form = edge.entry.form or " ".join(typed)
        return f'{show_description(Description(edge.category, atomic))} → "{form}"'
    return " ".join([edge.category, "→", *edge.found, "•", *edge.wanted])


def constraints(edge: ChartEdge) -> Iterator[str]:
    """The rule's conditions, the head word's live types, and the stores."""
    if edge.rule is not None and edge.rule.where:
        yield "where " + ", ".join(map(show_constraint, edge.rule.where))
    if edge.types:
        yield f"is {show_types(edge.types)}"
    for name, words in edge.stored.items():
        yield f"{name}={words.to01()}"
    for name in edge.placed:
        yield f"places {name}"


def _notes(edges: Sequence[ChartEdge], parse: Parse) -> list[list[str]]:
    """The constraints of each edge and, where edges would still print alike, how they differ."""
    notes = [list(constraints(edge)) for edge in edges]
    looks = [(edge.coverage.to01(), dotted_rule(edge, parse)) for edge in edges]
    for difference in _DIFFERENCES:
        alike: dict[object, list[int]] = {}
        for index, look in enumerate(looks):
            alike.setdefault((look, *notes[index]), []).append(index)
        for group in (group for group in alike.values() if len(group) > 1):
            rivals = [edges[index] for index in group]
            said = [difference(edge, rivals) for edge in rivals]
            for index, note in zip(group, said, strict=True):
                notes[index] += [note] if note and len(set(said)) > 1 else []
    return notes


def _own_features(edge: ChartEdge, rivals: Sequence[ChartEdge]) -> str:
    return show_features(
        tuple(f for f in edge.features if any(f not in r.features for r in rivals))
    )


_DIFFERENCES: list[Callable[[ChartEdge, Sequence[ChartEdge]], str]] = [
    lambda edge, _: f"takes {edge.entry.frame.name}" if edge.entry and edge.entry.frame else "",
    _own_features,
    lambda edge, _: "from " + "+".join(str(parent + 1) for parent in edge.parents),
    lambda edge, _: f"line {edge.rule.place.line}" if edge.rule else "",
    lambda edge, rivals: f"way {[id(rival) for rival in rivals].index(id(edge)) + 1}",
]
"""From the most telling. The last is for edges that differ only in what they look for next."""

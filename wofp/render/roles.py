"""Argument tables: who does what to whom."""

from collections.abc import Sequence

from rich.text import Text

from wofp.render.columns import table_lines
from wofp.render.console import Screen
from wofp.results.tree import Predicate


def role_lines(predicates: Sequence[Predicate], screen: Screen) -> list[Text]:
    """Each predicate with the function, thematic role and words of each argument."""
    text, rows = screen.text, []
    for predicate in predicates:
        lemma = text(predicate.lemma, "bold")
        for argument in predicate.arguments:
            via = f" (by {argument.via})" if argument.via else ""
            words = Text.assemble(text(argument.text), text(via, "dim"))
            role = text(argument.role or "-", "cyan")
            rows.append([lemma, text(argument.function, "green"), role, words])
            lemma = Text()
        if not predicate.arguments:
            rows.append([lemma, Text(), Text(), Text("no arguments", "dim")])
    return table_lines(rows, screen)

"""The outline of a file: a heading for each thing that it defines."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from wofp.editor.occurrences import defined
from wofp.errors import Place
from wofp.grammar.notation import show_rule
from wofp.grammar.rules import Rule
from wofp.language.wog.statements import Statement


class Heading(NamedTuple):
    """`place` is that of the name, in a statement from the token at `first` to that at `last`."""

    name: str
    keyword: str
    detail: str
    place: Place
    first: Place
    last: Place


def outline(statements: Iterable[Statement]) -> Iterator[Heading]:
    """A rule without a name goes by its mother."""
    for statement in statements:
        tokens = statement.tokens[statement.overrides :]
        names = [token for _, token in defined(statement)]
        content = statement.definitions[0].content if statement.definitions else None
        detail = keyword = tokens[0].text
        if isinstance(content, Rule):
            names, detail = names or tokens[1:2], show_rule(content)
        for token in names:
            name = token.text if token.text.strip() else f'"{token.text}"'
            first, last = statement.tokens[0].place, tokens[-1].place
            yield Heading(name, keyword, detail, token.place, first, last)

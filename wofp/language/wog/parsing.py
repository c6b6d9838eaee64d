"""Runs Lark's LALR parser over one statement at a time."""

import os
import threading
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, cast

from lark import Lark, UnexpectedToken
from lark.parsers.lalr_analysis import Shift

from wofp.errors import Diagnostic, Place
from wofp.grammar.features import Description
from wofp.grammar.lexicon import Paradigm, Rewrite
from wofp.grammar.notation import RULE_CLAUSES
from wofp.grammar.rules import Start
from wofp.language.wog.builders import Builder
from wofp.language.wog.statements import (
    Definition,
    Mention,
    Statement,
    StatementError,
)
from wofp.language.wog.syntax_errors import check_nesting, syntax_error
from wofp.language.wog.tokens import END, NAME, NUMBER, STRING, SYMBOL, Token, statements

FileParser = Callable[[str, str, list[Diagnostic]], Iterable[Statement]]
"""`parse_file`, or something that remembers its results."""

LOOKAHEAD = 3
"""How many tokens decide whether a word is a keyword or a name."""


class StatementParser:
    """Feeds tokens to Lark, and tells keywords from names by what the parser can go on with."""

    BUILDS = True
    """If not, `parse` gives Lark's syntax tree."""

    def __init__(self) -> None:
        path = os.path.join(os.path.dirname(os.path.dirname(__file__)), "wog.lark")
        self._builder = Builder()
        self._lock = threading.Lock()
        self._lark = Lark.open(
            path,
            parser="lalr",
            lexer="basic",
            start=["statement", "readings"],
            transformer=self._builder if self.BUILDS else None,
        )
        self.terminals = {term.pattern.value: term.name for term in self._lark.terminals}
        """The terminal of each keyword and symbol."""

    def parse(self, tokens: list[Token], start: str) -> tuple[Any, list[Mention]]:
        """What the builders make of the tokens, and the names used. Raises `StatementError`."""
        check_nesting(tokens)
        last = tokens[-1].place
        tokens = [
            *tokens,
            Token(END, "", Place(last.file, last.line, last.column + last.length, 1)),
        ]
        state = self._lark.parse_interactive("", start).parser_state
        table, stack = state.parse_conf.states, state.state_stack
        with self._lock:
            self._builder.begin()
            for index, token in enumerate(tokens):
                kind = self._own_type(token)
                if kind != NAME and token.type in (NAME, NUMBER, STRING):
                    choices = table[stack[-1]]
                    if kind not in choices or (
                        NAME in choices and self._is_name(table, stack, tokens, index)
                    ):
                        kind = NAME
                typed = token if kind == token.type else Token(kind, *token[1:])
                before = stack[:]
                try:
                    result = state.feed_token(cast(Any, typed), kind == END)
                except UnexpectedToken:
                    raise syntax_error(tokens, index, self._expected(table, before)) from None
            return result, self._builder.mentions

    def _own_type(self, token: Token) -> str:
        if token.type in (NAME, SYMBOL):
            return self.terminals.get(token.text, token.type)
        return token.type

    def _is_name(self, table: Any, stack: list[Any], tokens: list[Token], index: int) -> bool:
        token, *ahead = tokens[index : index + LOOKAHEAD]
        as_itself = _after(table, stack, self._own_type(token))
        if as_itself is None:
            return True
        # Among daughters nearly anything reads as more daughters, which would hide a faulty clause.
        if token.text in RULE_CLAUSES and ahead[0].type == NAME:
            return False
        reach = self._reach(table, as_itself, ahead)
        return reach < len(ahead) and reach < self._reach(table, _after(table, stack, NAME), ahead)

    def _reach(self, table: Any, stack: list[Any] | None, tokens: list[Token]) -> int:
        """How many of the tokens the parser can take from here."""
        if stack is None:
            return -1
        if not tokens:
            return 0
        kinds = {self._own_type(tokens[0])}
        if tokens[0].type in (NAME, NUMBER, STRING):
            kinds.add(NAME)
        return 1 + max(self._reach(table, _after(table, stack, k), tokens[1:]) for k in kinds)

    def _expected(self, table: Any, stack: list[Any]) -> set[str]:
        texts = {name: text for text, name in self.terminals.items()}
        kinds = (kind for kind in table[stack[-1]] if kind.isupper())
        return {texts.get(kind, kind) for kind in kinds if _after(table, stack, kind) is not None}


def _after(table: Any, stack: list[Any], kind: str) -> list[Any] | None:
    """The parser's states after a token of this kind, found without building anything."""
    stack = stack[:]
    while kind in table[stack[-1]]:
        action, target = table[stack[-1]][kind]
        if action is Shift:
            return [*stack, target]
        del stack[len(stack) - len(target.expansion) :]
        stack.append(table[stack[-1]][target.origin.name][1])
        if kind == END and len(stack) == 2 and not table[stack[-1]]:
            return stack
    return None


@cache
def statement_parser() -> StatementParser:
    """The one parser, whose tables are built on first use."""
    return StatementParser()


def _salvaged(tokens: list[Token]) -> list[Definition]:
    """What a faulty statement still defines, so that it is not reported as missing too."""
    if len(tokens) < 2 or tokens[1].type != NAME:
        return []
    keyword, (_, name, place, _) = tokens[0].text, tokens[1]
    remains = {
        "start": Definition(Start(Description(name, (), place), place=place), ("start", "")),
        "paradigm": Definition(Paradigm(name, (), (), place), ("paradigm", name)),
        "rewrite": Definition(Rewrite(name, (), place), ("rewrite", name)),
    }
    return [remains[keyword]] if keyword in remains else []


def parse_file(text: str, file: str, problems: list[Diagnostic]) -> Iterator[Statement]:
    """The statements of a file. A faulty one is noted in `problems` and does not stop the rest."""
    parser = statement_parser()
    for tokens in statements(text, file):
        try:
            result, mentions = parser.parse(tokens, "statement")
        except StatementError as error:
            problems.append(error.diagnostic)
            yield Statement(_salvaged(tokens), tokens, [], broken=True)
        else:
            overrides = isinstance(result, Statement)
            yield Statement(
                result.definitions if overrides else result, tokens, mentions, overrides
            )

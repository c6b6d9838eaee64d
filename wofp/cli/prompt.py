"""The shell's line editor: history, and completion of commands, options, files and words."""

import os
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import islice, takewhile

import click
from platformdirs.unix import Unix
from prompt_toolkit import PromptSession
from prompt_toolkit.auto_suggest import AutoSuggestFromHistory
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.history import FileHistory, History, InMemoryHistory

from wofp.cli.dialogue import NAMES, Dialogue, find_command
from wofp.language import bundled
from wofp.parser import Parser

_MOST_WORDS = 200
_TAKE_FILES = ("testsuite", "check", "convert", "init", "grammar")


def typed_lines(dialogue: Dialogue) -> Iterator[str]:
    """What the user types, up to Ctrl-D. Ctrl-C drops the line."""
    session: PromptSession[str] = PromptSession(
        history=_history(),
        completer=ShellCompleter(dialogue),
        auto_suggest=AutoSuggestFromHistory(),
        complete_while_typing=False,
        reserve_space_for_menu=4,
    )
    while True:
        try:
            yield session.prompt([("bold", f"{os.path.basename(dialogue.grammar)}> ")])
        except KeyboardInterrupt:
            continue
        except EOFError:
            return


def _history() -> History:
    # The same folder on every system, where people's history already is.
    path = os.path.join(Unix("wofp").user_state_dir, "history")
    try:
        os.makedirs(os.path.dirname(path), exist_ok=True)
        with open(path, "ab"):
            return FileHistory(path)
    except OSError:
        return InMemoryHistory()


class ShellCompleter(Completer):
    def __init__(self, dialogue: Dialogue) -> None:
        self._dialogue = dialogue
        self._sorted: tuple[Parser | None, list[str]] = (None, [])

    def get_completions(
        self, document: Document, complete_event: CompleteEvent
    ) -> Iterator[Completion]:
        *before, start = document.text_before_cursor.lstrip().split(" ")
        name = before[0].removeprefix(":") if before else ""
        for candidate in self._candidates(name, before, start):
            if candidate.startswith(start):
                yield Completion(candidate, -len(start))
        if not start.startswith("-") and (name in _TAKE_FILES or before[-1:] == ["--input"]):
            yield from PathCompleter().get_completions(Document(start), complete_event)

    def _candidates(self, name: str, before: list[str], start: str) -> Iterable[str]:
        if not before and start.startswith(":"):
            return [f":{name}" for name in NAMES]
        if name == "help":
            return NAMES
        if name == "grammar" or before[-1:] in (["-g"], ["--grammar"]):
            return bundled.names()
        command = find_command("parse" if name == "format" else name)
        flags = [p for p in command.params if isinstance(p, click.Option)] if command else []
        for flag in flags:
            if isinstance(flag.type, click.Choice) and before[-1] in (*flag.opts, ":format"):
                return map(str, flag.type.choices)
        if start.startswith("-"):
            return [spelling for flag in flags for spelling in flag.opts]
        parser = self._dialogue.parser
        if parser is None or name in _TAKE_FILES:
            return ()
        words = self._words(parser, start)
        if not before and start[:1].isupper():
            lower = self._words(parser, start[0].lower() + start[1:])
            words += [word[0].upper() + word[1:] for word in lower]
        return dict.fromkeys([*(parser.grammar.types if name == "show" else ()), *words])

    def _words(self, parser: Parser, start: str) -> list[str]:
        if self._sorted[0] is not parser:
            self._sorted = parser, sorted(parser.vocabulary.forms())
        forms = self._sorted[1]
        following = islice(forms, bisect_left(forms, start), None)
        return list(islice(takewhile(lambda form: form.startswith(start), following), _MOST_WORDS))

"""Loads the grammar that a command names, or finds it loaded in the shell."""

from collections.abc import Sequence

import click

from wofp.loading.grammars import load_grammar
from wofp.parser import Parser
from wofp.render.indexing import IndexingBar
from wofp.text.settings import current
from wofp.text.stamps import Stamp, stamp_of


class Loaded:
    """The parsers that a shell keeps between commands, for as long as their files are unchanged."""

    def __init__(self) -> None:
        self._kept: dict[tuple[str | None, ...], tuple[Parser, dict[str, Stamp]]] = {}

    def is_stale(self, grammar: str, lexicons: Sequence[str], weights: str | None = None) -> bool:
        """Whether this grammar was loaded, and one of its files has changed since."""
        kept = self._kept.get((grammar, weights, current().encoding, *lexicons))
        return kept is not None and any(stamp_of(file) != old for file, old in kept[1].items())

    def parser(self, grammar: str, lexicons: Sequence[str], weights: str | None = None) -> Parser:
        key = (grammar, weights, current().encoding, *lexicons)
        if key not in self._kept or self.is_stale(grammar, lexicons, weights):
            parser = _load(grammar, lexicons, weights)
            files = [*parser.grammar.sources(), *lexicons]
            self._kept[key] = (parser, {file: stamp_of(file) for file in files})
        return self._kept[key][0]


def load_parser(grammar: str, lexicons: Sequence[str] = (), weights: str | None = None) -> Parser:
    """The parser for `-g`, `--lexicon` and `--weights`. The shell has it loaded already."""
    context = click.get_current_context(silent=True)
    loaded = context.find_object(Loaded) if context else None
    return (loaded.parser if loaded else _load)(grammar, lexicons, weights)


def _load(grammar: str, lexicons: Sequence[str], weights: str | None) -> Parser:
    with IndexingBar() as bar:
        return Parser(*load_grammar(grammar, tuple(lexicons), bar.update, weights))

"""Reads `.wog` grammars. Every problem is reported, and the rest of the grammar is still read."""

from wofp.errors import Diagnostic, Place, error
from wofp.grammar.lexicon import Reading
from wofp.grammar.model import Grammar
from wofp.language.wog.assembly import assemble
from wofp.language.wog.imports import Importer
from wofp.language.wog.parsing import FileParser, parse_file, statement_parser
from wofp.language.wog.references import live_mentions, undefined_names, unused_names
from wofp.language.wog.shadowing import kept_apart
from wofp.language.wog.statements import StatementError
from wofp.language.wog.tokens import statements
from wofp.language.wog.values import faulty_negations, written_out
from wofp.text import files

__all__ = ["read_grammar", "read_readings", "read_text"]


def read_grammar(
    path: str, parse: FileParser = parse_file, text: str | None = None
) -> tuple[Grammar, list[Diagnostic]]:
    """The grammar in a file, or in the `text` for it. Raises `FileError` if it cannot be read."""
    text = files.read_text(path) if text is None else text
    return _read(text, files.shown_name(path), [path], parse)


def read_text(text: str, file: str = "<string>") -> tuple[Grammar, list[Diagnostic]]:
    """The grammar in `text`, which imports from the folder of `file`."""
    return _read(text, file, [file], parse_file)


def _read(
    text: str, file: str, paths: list[str], parse: FileParser
) -> tuple[Grammar, list[Diagnostic]]:
    problems: list[Diagnostic] = []
    importer = Importer(problems, parse)
    importer.add(text, file)
    found = kept_apart(importer.statements(), problems)
    grammar = assemble(found, paths + importer.files, problems)
    if importer.complete:
        # What a faulty statement was meant to define is not reported again wherever it is used.
        excused = {
            token.text
            for statement in found
            if statement.broken
            for token in statement.tokens[: None if _declares(statement.keyword) else 3]
        }
        mentions = live_mentions(grammar, found)
        problems += undefined_names(grammar, mentions, excused)
        problems += unused_names(grammar, found, file)
    return grammar, problems


def _declares(keyword: str) -> bool:
    return keyword in ("region", "field", "value", "category")


def read_readings(text: str, grammar: Grammar, file: str) -> tuple[list[Reading], list[Diagnostic]]:
    """The readings in `text`, which is what follows the colon of a `word` statement."""
    tokens = [token for statement in statements(text, file) for token in statement]
    if not tokens:
        mend = "write a category, as in `N[num=sg]`"
        return [], [error("syntax", "expected a reading", Place(file), mend)]
    try:
        readings, mentions = statement_parser().parse(tokens, "readings")
    except StatementError as fault:
        return [], [fault.diagnostic]
    values, features = grammar.values, grammar.features
    problems = [*undefined_names(grammar, mentions), *faulty_negations(mentions, values, features)]
    return list(written_out(readings, values, features)), problems

"""Attaches word tables to a vocabulary, each with its tag map."""

import os
from collections.abc import Sequence

from wofp.errors import FileError, Place
from wofp.grammar.features import Description, categories_of
from wofp.grammar.lexicon import Reading, Word
from wofp.grammar.model import Grammar
from wofp.language.tag_map import TagMap
from wofp.lexicon import Vocabulary
from wofp.lexicon.tagging import TaggedTable
from wofp.loading.cache import CacheFile
from wofp.loading.table_index import Progress, TableIndex


def attach_tables(
    grammar: Grammar, vocabulary: Vocabulary, lexicons: Sequence[str], progress: Progress | None
) -> None:
    """Attach the tables that the grammar names, then `lexicons`. Raises `FileError`."""
    statements = grammar.lexicon.tables
    default = next((s.tag_map for s in reversed(statements) if s.path is None), None)
    tables = {s.path: s.tag_map or default for s in statements if s.path is not None}
    for path in lexicons:
        tables.setdefault(os.path.abspath(path), default)
    for path, map_path in tables.items():
        tag_map = load_tag_map(map_path, grammar) if map_path else _identity(grammar, vocabulary)
        index = TableIndex(path, progress)
        table = TaggedTable(index.lookup, tag_map, vocabulary.builder, Place(path))
        if not any(map(table.readings, index.tags)):
            tags = ", ".join(f"`{tag}`" for tag in index.tags[:3])
            what = f"has a reading in {map_path}" if map_path else "is a category of the grammar"
            unmapped = 'write a tag map, and name it in the grammar: `lexicon map "tags.yaml"`'
            mend = "add them under `tags`" if map_path else unmapped
            message = f"no tag of this word table ({tags}, …) {what}"
            raise FileError.at(Place(path), "word-table", message, mend)
        vocabulary.attach(table)


def load_tag_map(path: str, grammar: Grammar) -> TagMap:
    """The tag map, checked against the grammar's features, types and frames."""
    cached = CacheFile("tag map", path, *grammar.files[:1])
    tag_map: TagMap | None = cached.load()
    if tag_map is None:
        from wofp.checks import errors
        from wofp.language.tag_map_reader import read_tag_map

        tag_map, readings, problems = read_tag_map(path, grammar)
        words = tuple(Word("", r, r.description.place) for r in readings)
        found = errors(grammar._replace(lexicon=grammar.lexicon._replace(words=words)))
        problems += [problem for problem in found if problem.place.file == path]
        if problems:
            raise FileError(list(dict.fromkeys(problems)))
        cached.save(tag_map, (path, *grammar.files))
    return tag_map


def _identity(grammar: Grammar, vocabulary: Vocabulary) -> TagMap:
    """The map under which a tag is a category, with or without features of CoNLL-U after it."""
    names = [name for rule in grammar.rules for d in rule.daughters for name in d.categories]
    names += [start.description.category for start in grammar.starts]
    names += [part.description.category for part in vocabulary.index.parts.values()]
    names += [own.reading.description.category for own in grammar.lexicon.classes.values()]
    for frame in grammar.lexicon.frames.values():
        for argument in frame.arguments:
            names += categories_of(argument.value)
    return TagMap(
        tuple(
            (pattern, (Reading(Description(name)),))
            for name in dict.fromkeys(names)
            for pattern in (name, name + "|*")
            if name and not name.startswith('"')
        )
    )

"""Builds the index of a grammar's words, stems, lemmas and literals."""

import itertools
from collections.abc import Iterable
from typing import TYPE_CHECKING

from wofp.errors import Diagnostic, Place
from wofp.grammar.features import Description, is_literal
from wofp.grammar.lexicon import Paradigm, Reading, Rewrite
from wofp.grammar.model import Grammar
from wofp.grammar.morphology import Morphotactics
from wofp.lexicon.index import Chain, Index, Record, Statement
from wofp.lexicon.inverse import Deferred, InverseIndex
from wofp.lexicon.paradigms import Inflector
from wofp.lexicon.parts import ExpansionError, Parts
from wofp.lexicon.tokeniser import standardise

if TYPE_CHECKING:
    from wofp.lexicon.keeping import KeptWork

MAX_TOTAL_LINES = 10_000_000
"""How many lines of paradigms all lemmas together may run through."""


def build_index(grammar: Grammar, kept: "KeptWork | None" = None) -> tuple[Index, list[Diagnostic]]:
    """The index, and the errors in the use of paradigms."""
    lexicon = grammar.lexicon
    parts = kept.parts if kept else Parts(grammar)
    records: dict[str, list[Record]] = {}
    stems: dict[str, list[Record]] = {}
    bases = {base for slot in lexicon.slots.values() for base in slot.bases}
    bases -= {*lexicon.classes, *lexicon.slots}
    chains: dict[Chain, Chain] = {}
    """Lemmas that inflect alike share their chains, which saves memory."""
    statements: dict[int, Statement] = {}
    problems: list[Diagnostic] = []

    def add(lemma: str | None, place: Place, forms: list[tuple[str, Chain]]) -> None:
        number = len(statements)
        statements[number] = Statement(lemma, place)
        for form, chain in forms:
            if not form.isalnum():
                form = standardise(form, lexicon.exact_tokens)
            if not form:
                continue
            chain = chains.setdefault(chain, chain)
            first = parts.readings[chain[0]]
            if first.morphotactics.stem_class:
                stems.setdefault(form, []).append((number, chain))
                continue
            if form in records:
                records[form].append((number, chain))
            else:
                # Most forms have one record, and a list that is appended to keeps room for four.
                records[form] = [(number, chain)]
            if first.description.category in bases:
                # A slot on a category takes the listed words as stems of a class of that name.
                of_class = Morphotactics(first.description.category)
                stem = parts.number(first._replace(morphotactics=of_class))
                stems.setdefault(form, []).append((number, (stem, *chain[1:])))

    for form, reading, place in lexicon.words:
        add(None, place, [(form, (parts.number(reading),))])
    for category, place in literals(grammar).items():
        add(None, place, [(category[1:-1], (parts.number(Reading(Description(category))),))])
    inflector = Inflector(lexicon, parts)
    try:
        for lemma in lexicon.lemmas:
            forms = kept.inflect(lemma, inflector) if kept else inflector.inflect(lemma)
            add(lemma.lemma, lemma.place, forms)
            if inflector.lines_run > MAX_TOTAL_LINES:
                message = f"the lemmas run through more than {MAX_TOTAL_LINES:,} lines of paradigms"
                mend = "keep a word list of this size in a word table"
                raise ExpansionError.at(lemma.place, "expansion-limit", message, mend)
    except ExpansionError as error:
        problems += error.diagnostics
    templates: dict[str, list[Paradigm | Rewrite]] = {n: [p] for n, p in lexicon.paradigms.items()}
    for name, rewrite in lexicon.rewrites.items():
        templates.setdefault(name, []).append(rewrite)
    halves = (reading.morphotactics.half for reading in parts.readings.values())
    inverse = InverseIndex(records, parts.readings, statements)
    index = Index(
        records,
        parts.readings,
        statements,
        _links(itertools.chain(records, stems)),
        Deferred(inverse.by_length),
        Deferred(inverse.by_lemma),
        Deferred(inverse.users),
        stems,
        "\n".join(sorted(stems)),
        tuple(dict.fromkeys(filter(None, halves))),
        templates,
    )
    return index, [*inflector.problems, *problems]


def literals(grammar: Grammar) -> dict[str, Place]:
    """The categories of the words that rules name, each with its first place."""
    found: dict[str, Place] = {}
    for rule in grammar.rules:
        for daughter in rule.daughters:
            for category in daughter.categories:
                if is_literal(category):
                    found.setdefault(category, daughter.place)
    return found


def _links(forms: Iterable[str]) -> dict[str, bool]:
    links: dict[str, bool] = {}
    for form in forms:
        if " " in form:
            beginning = ""
            for word in form.split(" "):
                links[word] = links[beginning] = True
                beginning += word + " "
    return links

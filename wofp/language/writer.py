"""Writes the model as `.wog` text that reads back as the same grammar."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from wofp.grammar.constraints import Exclusion, OrderType, Preference, Store
from wofp.grammar.features import Value
from wofp.grammar.frames import Argument, Frame, Sharing
from wofp.grammar.lexicon import Inflection, Lexicon, Paradigm, ParadigmCall, Reading, Spelling
from wofp.grammar.model import Grammar
from wofp.grammar.notation import (
    show_atoms,
    show_category,
    show_constraint,
    show_description,
    show_features,
    show_labels,
    show_meaning,
    show_name,
    show_operand,
    show_reading,
    show_rule,
    show_statement,
    show_text,
    show_value,
)
from wofp.grammar.rules import Start
from wofp.grammar.terms import FORMULA
from wofp.grammar.topology import Topology
from wofp.language.morphology_writer import morphology_statements
from wofp.language.robust_writer import robust_statement
from wofp.language.ud_writer import ud_statement
from wofp.language.wog.tokens import BEFORE_FORMULA

WIDTH = 100
INDENT = "    "


def write_grammar(grammar: Grammar) -> str:
    """One file with all that the grammar says. Imports, `share` and `category` are written out."""
    blocks = ("".join(map(_wrapped, section)) for section in _sections(grammar))
    return "\n".join(filter(None, blocks))


def _sections(grammar: Grammar) -> list[Iterable[str]]:
    return [
        _settings(grammar),
        _declarations(grammar),
        _categories(grammar),
        map(show_rule, grammar.rules),
        map(_order, grammar.types.values()),
        map(_preference, grammar.preferences),
        _topology(grammar.topology) if grammar.topology else (),
        map(_frame, grammar.lexicon.frames.values()),
        _morphology(grammar.lexicon),
        morphology_statements(grammar.lexicon),
        _words(grammar.lexicon),
        _unknown_words(grammar.lexicon),
        map(show_meaning, grammar.meanings),
        (robust_statement(statement, _sections) for statement in grammar.robust),
        map(ud_statement, grammar.ud),
    ]


def _wrapped(statement: str) -> str:
    """The statement with its line end, and if it is long, broken outside quotes and formulas."""
    if len(statement) <= WIDTH:
        return statement + "\n"
    first, *pieces = re.findall(
        rf'(?:{BEFORE_FORMULA} ?{FORMULA}|"(?:[^"\\]|\\.)*"|[^ "])+', statement
    )
    lines = [first]
    for piece in pieces:
        if len(lines[-1]) + len(piece) < WIDTH:
            lines[-1] += " " + piece
        else:
            lines.append(INDENT + piece)
    return "\n".join(lines) + "\n"


def _clause(keyword: str, content: object) -> str:
    return f" {keyword} {content}" if content else ""


def _names(names: Iterable[str]) -> str:
    return ", ".join(map(show_name, names))


def _texts(texts: Iterable[str]) -> str:
    return " ".join(map(show_text, texts))


def _start(start: Start) -> str:
    ending = " alone" if start.alone else _clause("before", _texts(start.marks))
    return f"start {show_description(start.description)}{ending}{_clause('cost', start.cost)}"


def _settings(grammar: Grammar) -> Iterator[str]:
    yield from map(_start, grammar.starts)
    if grammar.weights:
        yield f"weights {show_text(grammar.weights.path)}"
    if grammar.lexicon.exact_tokens:
        yield "tokens exact"
    if grammar.lexicon.unspaced:
        yield "tokens unspaced"
    if grammar.lexicon.caseless:
        yield "tokens caseless"
    if grammar.lexicon.separators:
        yield f"tokens split {show_text(grammar.lexicon.separators)}"
    if grammar.lexicon.clitics:
        yield f"clitic {_names(grammar.lexicon.clitics)}"
    if grammar.lexicon.ignored:
        yield f"ignore {_texts(grammar.lexicon.ignored)}"


def _declarations(grammar: Grammar) -> Iterator[str]:
    for name, values, _ in grammar.features.values():
        yield f"feature {show_name(name)}{_clause('=', show_atoms(values or (), ' | '))}"
    for name, atoms in grammar.values.items():
        yield f"value {show_name(name)} = {show_atoms(atoms, ' | ')}"


def _categories(grammar: Grammar) -> Iterator[str]:
    yield from map(show_statement, grammar.compacts)
    yield from map(show_statement, grammar.islands)
    yield from map(_store, grammar.stores.values())


def _store(store: Store) -> str:
    multiple = " multiple" if store.multiple else ""
    return f"store {show_name(store.name)}{multiple}{_clause('carries', _names(store.carries))}"


def _order(order: OrderType) -> str:
    parents = f" ({_names(order.parents)})" if order.parents else ""
    constraints = ", ".join(map(show_constraint, order.constraints))
    return f"order {show_name(order.name)}{parents}{constraints and ': '}{constraints}"


def _preference(preference: Preference) -> str:
    condition, weight, _ = preference
    suffix = "" if weight == 1 else f" weight {weight}"
    if isinstance(condition, Exclusion):
        return f"avoid {show_operand(condition.operand)}{suffix}"
    return f"prefer {show_constraint(condition)}{suffix}"


def _topology(topology: Topology) -> Iterator[str]:
    yield f"topology {show_name(topology.outermost)}"
    for name, descriptors, _ in topology.regions:
        fields = (":".join(map(show_name, f.split(":"))) + times for f, times in descriptors)
        yield f"region {show_name(name)} -> {' '.join(fields)}"
    for field, holdings in groupby(topology.holdings, lambda holding: holding.field):
        yield f"field {show_name(field)} -> {show_labels(h.region for h in holdings)}"
    yield from map(show_statement, topology.synchronisations)


def _argument(argument: Argument) -> str:
    function, value, role, optional = argument
    shown = show_value(Value(variable=f"_{function}") if value == Value() else value)
    mark = "?" if optional else ""
    return f"{show_name(function)}:{shown}{mark}{_clause('as', role and show_name(role))}"


def _sharing(sharing: Sharing) -> str:
    complement, target, source = map(show_name, sharing[:3])
    via = _clause("by", sharing.via and show_name(sharing.via))
    return f"{complement}.{target} = {source}{via}"


def _frame(frame: Frame) -> str:
    parts = ", ".join([*map(_argument, frame.arguments), *map(_sharing, frame.sharings)])
    heading = f"frame {show_name(frame.name)} {show_features(frame.features)}".rstrip()
    return f"{heading}{parts and ': '}{parts}{_clause('cost', frame.cost)}"


def _spelling(spelling: Spelling) -> str:
    return " + ".join(
        (show_text(text) if literal else text) + (f"({_spelling(argument)})" if argument else "")
        for text, literal, argument, _ in spelling
    )


def _call(call: ParadigmCall) -> str:
    arguments = ", ".join(
        (f"{show_name(name)} = " if name else "") + _spelling(text) for name, text in call.arguments
    )
    extra = show_reading(call.extra)
    space = " " if extra[:1].isalpha() else ""
    return f"{show_name(call.paradigm)}{arguments and f'({arguments})'}{space}{extra}"


def _stem(reading: Reading) -> str:
    return "stem " if reading.morphotactics.stem_class else ""


def _paradigm(paradigm: Paradigm) -> str:
    parameters = ", ".join(
        show_name(name) + _clause("=", _spelling(default or ()))
        for name, default in paradigm.parameters
    )
    lines = (
        f"{_stem(line.reading)}{_spelling(line.spelling)}: {show_reading(line.reading)}"
        if isinstance(line, Inflection)
        else f"use {_call(line)}"
        for line in paradigm.lines
    )
    return f"paradigm {show_name(paradigm.name)}({parameters}): {'; '.join(lines)}"


def _replacements(pairs: Iterable[tuple[str, str]]) -> str:
    return ", ".join(f"{show_text(old)} -> {show_text(new)}" for old, new in pairs)


def _morphology(lexicon: Lexicon) -> Iterator[str]:
    for name, cases, _ in lexicon.rewrites.values():
        yield f"rewrite {show_name(name)}: {_replacements(cases)}"
    yield from map(_paradigm, lexicon.paradigms.values())


def _words(lexicon: Lexicon) -> Iterator[str]:
    for description, variants, _ in lexicon.refinements:
        shown = "; ".join(show_reading(variant) or "[]" for variant in variants)
        yield f"words {show_category(description.category, description.features)}: {shown}"
    for (stem, form), words in groupby(lexicon.words, lambda w: (_stem(w.reading), w.form)):
        readings = "; ".join(show_reading(word.reading) for word in words)
        yield f"{stem or 'word '}{show_name(form)}: {readings}"
    for lemma, call, _ in lexicon.lemmas:
        yield f"lemma {show_name(lemma)}: {_call(call)}"


def _unknown_words(lexicon: Lexicon) -> Iterator[str]:
    if lexicon.spellings:
        yield f"spelling {_replacements(lexicon.spellings)}"
    if lexicon.free_spellings:
        yield f"spelling {_replacements(lexicon.free_spellings)} always"
    for pattern, reading, certain, _ in lexicon.guesses:
        keyword = "pattern " if certain else f"guess {_stem(reading)}"
        yield f"{keyword}{show_text(pattern)}: {show_reading(reading)}"
    for description, cost, _ in lexicon.compounds:
        yield f"compound {show_description(description)}{_clause('cost', cost)}"
    for path, tag_map, _ in lexicon.tables:
        table = f" {show_text(path)}" if path else ""
        yield f"lexicon{table}{_clause('map', tag_map and show_text(tag_map))}"

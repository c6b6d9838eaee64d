"""Shows parts of the model as `.wog` writes them. What is shown reads back as the same."""

import re
from collections.abc import Iterable
from functools import reduce
from typing import assert_never

from wofp.grammar.constraints import (
    DEFAULT_STORE,
    Choice,
    Compactness,
    Constraint,
    Contiguity,
    Exclusion,
    Marking,
    Operand,
    Placing,
    Precedence,
    Selector,
    Storing,
)
from wofp.grammar.features import CATEGORY, Description, Features, Value, is_literal
from wofp.grammar.lexicon import Entry, Reading, Types
from wofp.grammar.meaning import NOTHING, Addition, Contribution, Property
from wofp.grammar.morphology import Condition, Exponent, Morphotactics
from wofp.grammar.operators import Part
from wofp.grammar.rules import Compact, Daughter, Island, Rule
from wofp.grammar.terms import show_term
from wofp.grammar.topology import FieldCondition, Synchronisation

OrderStatement = Constraint | FieldCondition | Synchronisation | Compact | Island | Rule
"""All that can forbid an order. A rule does if it is a `phrase`."""

RULE_CLAUSES = ("where", "with", "cost")
"""The keywords that end the daughters of a rule."""
_NAME = r"-?\w[\w-]*"


def show_text(text: str) -> str:
    """The text in double quotes."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def show_name(name: str) -> str:
    """The name, in quotes if it needs them.

    >>> print(show_name("vf-v"), show_name("geht's"))
    vf-v "geht's"
    """
    return name if re.fullmatch(_NAME, name) else show_text(name)


def show_names(names: Iterable[str]) -> str:
    """`case, num`."""
    return ", ".join(map(show_name, names))


def show_atoms(atoms: Iterable[str], separator: str = "|") -> str:
    """`nom|acc`. The `$name` of a paradigm's parameter stays bare."""
    return separator.join(
        atom if re.fullmatch(rf"[+-]|\${_NAME}", atom) else show_name(atom) for atom in atoms
    )


def show_value(value: Value) -> str:
    """`nom|acc`, `?c & nom|acc`, `NP[case=acc]`. An unconstrained value is `?_`."""
    term = None if value.atoms is None else show_atoms(value.atoms)
    if value.features and (computed := show_term(value, show_value)):
        term = computed
    elif value.features is not None:
        category = dict(value.features).get(CATEGORY, Value())
        term = show_features(tuple(pair for pair in value.features if pair[0] != CATEGORY)) or "[]"
        if category.atoms and len(category.atoms) == 1 and category.variable is None:
            term = show_name(category.atoms[0]) + term
        elif category != Value():
            term = f"({show_value(category)}){term}"
    if value.variable is None:
        return term or "?_"
    return f"?{show_name(value.variable)}" + (f" & {term}" if term else "")


def show_features(features: Features) -> str:
    """`[case=nom, num=?n]`, or nothing if there are none."""
    pairs = [f"{show_name(name)}={show_value(v)}" for name, v in features if v != Value()]
    return f"[{', '.join(pairs)}]" if pairs else ""


def show_description(description: Description) -> str:
    """`NP[case=nom]`."""
    category = description.category
    shown = category if not category or is_literal(category) else show_name(category)
    return shown + show_features(description.features)


def show_category(category: str, features: Features = ()) -> str:
    """A category where a literal can stand too, so that one in quotes needs brackets."""
    if is_literal(category):
        literal = show_text(category[1:-1])
        return f"({literal}){show_features(features)}" if features else literal
    name = show_name(category)
    return name + (
        show_features(features) or ("[]" if name[0] == '"' or name in RULE_CLAUSES else "")
    )


def _selector(selector: Selector) -> str:
    if selector.category is None:
        return show_category(selector.name, selector.features)
    return f"{show_name(selector.name)}:{show_category(selector.category, selector.features)}"


def show_operand(operand: Operand) -> str:
    """`args + adjuncts - subj`, or `first(subj)`."""
    signed = (f" {'-' if s.subtracted else '+'} {_selector(s)}" for s in operand.selectors)
    shown = "".join(signed).removeprefix(" + ")
    return shown if operand.part is Part.WHOLE else f"{operand.part.value}({shown})"


def show_constraint(constraint: Constraint | FieldCondition) -> str:
    """A constraint of a type or of a `where` clause."""
    match constraint:
        case Precedence(left, right, operator):
            return f"{show_operand(left)} {operator.sign} {show_operand(right)}"
        case Contiguity(members):
            return "{" + ", ".join(map(show_operand, members)) + "}"
        case Compactness(operand):
            return f"{show_operand(operand)} compacts"
        case Exclusion(operand):
            return f"no {show_operand(operand)}"
        case Marking(operand, token, present):
            return f"{show_operand(operand)} {'' if present else 'not '}after {show_text(token)}"
        case Choice(name, quantifier, source):
            return f"choose {show_name(name)}{quantifier} from {show_operand(source)}"
        case Storing(operand, store, extends):
            if extends:
                return f"extend {show_name(store)} with {show_operand(operand)}"
            into = "" if store == DEFAULT_STORE else f" in {show_name(store)}"
            return f"store {show_operand(operand)}{into}"
        case Placing(store, optional):
            return f"place {show_name(store)}{'?' if optional else ''}"
        case FieldCondition(operand, labels, exact):
            relation = "matches" if exact else "covers"
            return f"{show_operand(operand)} {relation} {show_labels(labels)}"
        case _:
            assert_never(constraint)


def show_statement(statement: OrderStatement) -> str:
    """A constraint, or a statement about order that stands by itself."""
    match statement:
        case Rule():
            return show_rule(statement)
        case Compact(description, gaps):
            return f"compact {show_description(description)}" + (f" gaps {gaps}" if gaps else "")
        case Island(description, stores):
            only = f" for {show_names(stores)}" if stores else ""
            return f"island {show_description(description)}{only}"
        case Synchronisation(relation, descriptions, labels):
            sides = [" | ".join(map(show_description, descriptions)), show_labels(labels)]
            return f" {relation} ".join(sides if statement.of_nodes else reversed(sides))
        case _:
            return show_constraint(statement)


def show_labels(labels: Iterable[str]) -> str:
    """`cf | vc`."""
    return " | ".join(map(show_name, labels))


def show_daughter(daughter: Daughter) -> str:
    """`obj:NP[case=acc]?`."""
    role, categories, features, quantifier, selected, _ = daughter
    sign = "!" if selected else quantifier
    if not categories:
        return f"{show_name(role or '')}{show_features(features)}{sign}"
    shown = show_category(categories[0], features)
    if len(categories) > 1:
        shown = f"({'|'.join(map(show_category, categories))}){show_features(features)}"
    return (f"{show_name(role)}:" if role else "") + shown + sign


def show_rule(rule: Rule) -> str:
    """The whole statement: `rule VP -> head:V obj:NP where head < obj`."""
    name = f"{show_name(rule.name)}: " if rule.name else ""
    parts = [f"{'phrase' if rule.ordered else 'rule'} {name}{show_description(rule.mother)} ->"]
    parts += map(show_daughter, rule.daughters)
    conditions = [*map(show_constraint, rule.where), *map(show_constraint, rule.fields)]
    if conditions:
        parts.append(f"where {', '.join(conditions)}")
    if rule.links:
        parts.append(
            "with " + ", ".join(f"{show_name(a)} as {show_name(b)}" for a, b in rule.links)
        )
    if rule.probability is not None:
        parts.append(f"probability {_decimal(rule.probability)}")
    return " ".join(parts + ([f"cost {rule.cost}"] if rule.cost else []))


def _decimal(number: float) -> str:
    """All the digits of a number, with no exponent."""
    digits, _, exponent = repr(float(number)).partition("e-")
    return f"0.{'0' * (int(exponent) - 1)}{digits.replace('.', '')}" if exponent else digits


def show_types(types: Types) -> str:
    """`a + b | c`."""
    return " | ".join(" + ".join(map(show_name, names)) for names in types)


def show_exponent(exponent: Exponent) -> str:
    """`"-ler"`, `"ge-" + "-t"`, or `""` for a zero affix."""
    prefix, suffix = exponent
    parts = (prefix and f"{prefix}-", suffix and f"-{suffix}")
    return " + ".join(show_text(part) for part in parts if part) or '""'


def _show_condition(condition: Condition) -> str:
    return show_name(condition) if isinstance(condition, str) else show_features(condition) or "[]"


def _morphotactic_clauses(rule: Morphotactics) -> dict[str, str]:
    half = rule.half and f"{show_exponent(rule.half.exponent)} in {show_name(rule.half.slot)}"
    return {
        "becomes": rule.stem_class and show_name(rule.stem_class),
        "with": half or ", ".join(" as ".join(map(show_name, move)) for move in rule.moves),
        "without": show_names(rule.without),
        "named": show_names(rule.names),
        "requires": ", ".join(" | ".join(map(_show_condition, group)) for group in rule.requires),
        "forbids": ", ".join(map(_show_condition, rule.forbids)),
    }


def show_reading(reading: Reading, of_affix: bool = False) -> str:
    """What follows the colon of a `word` or `stem` statement, or of an affix."""
    rule = reading.morphotactics
    if rule.stem_class and not of_affix:
        reading = reading._replace(
            description=reading.description._replace(category=rule.stem_class),
            morphotactics=rule._replace(stem_class=""),
        )
    frames = " | ".join(
        " + ".join(show_name(use.name) + show_features(use.features) for use in uses)
        for uses in reading.valency
    )
    return _with_clauses(reading, frames)


def _with_clauses(reading: Reading, frames: str) -> str:
    lemma = reading.lemma or ""
    clauses = {
        "is": show_types(reading.types),
        "in": show_labels(reading.fields),
        "takes": frames,
        "lemma": lemma and (show_atoms([lemma]) if lemma[0] == "$" else show_name(lemma)),
        "means": reading.means and show_contribution(reduce(Contribution.plus, reading.means)),
        "probability": reading.probability is not None and _decimal(reading.probability),
        "cost": reading.cost,
        "gloss": reading.gloss and ".".join(map(show_name, reading.gloss.split("."))),
        **_morphotactic_clauses(reading.morphotactics),
    }
    parts = [f"{keyword} {content}" for keyword, content in clauses.items() if content]
    return " ".join([show_description(reading.description), *parts]).strip()


def show_entry(entry: Entry) -> str:
    """The whole statement: `word gibt: V[num=sg] is v2 takes give lemma geben`."""
    description = Description(entry.category, entry.features)
    lemma = None if entry.lemma == entry.form else entry.lemma
    gloss = "-".join(morph.gloss for morph in entry.morphs)
    reading = Reading(description, entry.types, entry.fields, (), lemma, entry.cost, gloss)
    reading = reading._replace(means=entry.means, probability=entry.probability)
    frames = entry.frame.name if entry.frame else ""
    return f"word {show_name(entry.form)}: {_with_clauses(reading, frames)}"


def show_contribution(contribution: Contribution) -> str:
    """What follows `means`: `nothing, [tense], pred.ARG1 = subj`."""
    predicate, properties, additions, equations, vacuous, roles = contribution
    named = {None: "", NOTHING: "nothing", "nothing": '"nothing"'}
    parts = [named.get(predicate, show_name(predicate or "")), _show_properties(properties)]
    parts += map(_show_referent, additions)
    for name, role, value in equations:
        left = show_name(name) + (f".{show_name(role)}" if role else "")
        parts.append(f"{left} = {_show_referent(value)}")
    parts += (f"no {show_name(name)}" for name in vacuous)
    parts += (f"{show_name(name)} as {show_name(role)}" for name, role in roles)
    return ", ".join(filter(None, parts))


def _show_properties(properties: tuple[Property, ...]) -> str:
    def shown(name: str, value: str, path: tuple[str, ...]) -> str:
        copied = "" if path == (name,) else "=?" + ".".join(map(show_name, path))
        return show_name(name) + (copied if path else f"={show_name(value)}" if value else "=?")

    return f"[{', '.join(shown(*each) for each in properties)}]" if properties else ""


def _show_referent(value: str | Addition) -> str:
    if isinstance(value, str):
        return show_name(value)
    links = ", ".join(f"{show_name(role)} = {show_name(name)}" for role, name in value.links)
    return f"{show_name(value.predicate)}({links}){_show_properties(value.properties)}"

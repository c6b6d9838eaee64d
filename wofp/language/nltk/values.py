"""NLTK's constants as atoms, and the defaults that make them and its structures unify as there."""

import ast
import warnings
from collections.abc import Iterable, Sequence

from wofp.grammar.features import Features, Value, structure
from wofp.grammar.terms import LIST, TERM, operator_of

TRUE, FALSE = "+", "-"
_TRUTH = {"1": TRUE, "0": FALSE}


def atom_of(text: str) -> str:
    """The atom for a constant. Raises `ValueError` for a string with a faulty escape.

    A string keeps its quotes if it would look like another kind.

    >>> [atom_of(text) for text in ("03", "'3'", "'x'", "True", r"'it\\'s'")]
    ['3', "'3'", 'x', '+', "it's"]
    """
    if text[-1] in "'\"":
        text = _string(text)
        other_kind = text in (TRUE, FALSE, "None", "") or text.lstrip("-").isdigit()
        return f"'{text}'" if other_kind or text[0] in "{('$" else text
    digits = text.removeprefix("-")
    if digits.isascii() and digits.isdigit():
        return text.removesuffix(digits) + digits.lstrip("0") if digits.strip("0") else "0"
    return {"True": TRUE, "False": FALSE}.get(text, text)


def _string(literal: str) -> str:
    with warnings.catch_warnings(action="ignore"):
        try:
            string: str = ast.literal_eval(literal)
            string.encode()
        except (SyntaxError, ValueError):
            raise ValueError(literal) from None
    return string


def with_nested_default(features: Features, name: str, default: Value) -> Features:
    """The features with a default in each structure below them that is no term or list."""
    changed = []
    for feature, value in features:
        if value.features is not None:
            arcs = dict(with_nested_default(value.features, name, default))
            if TERM not in arcs and arcs.get(LIST, Value((FALSE,))).atoms == (FALSE,):
                arcs.setdefault(name, default)
            value = value._replace(features=structure(arcs))
        changed.append((feature, value))
    return tuple(changed)


def truth_features(productions: Iterable[Sequence[Features]]) -> set[str]:
    """The features in which `1` or `0` can meet `+` or `-`, which are their equals in Python."""
    stated: set[tuple[str, str]] = set()
    links: set[frozenset[str]] = set()
    for structures in productions:
        first_names: dict[str, str] = {}
        pending = list(structures)
        for features in pending:
            for name, value in features:
                if value.variable and first_names.setdefault(value.variable, name) != name:
                    links.add(frozenset((name, first_names[value.variable])))
                if value.atoms:
                    stated.add((name, value.atoms[0]))
                elif value.features and operator_of(value) is None:
                    pending.append(value.features)
    signed = {name for name, atom in stated if atom in (TRUE, FALSE)}
    numbered = {name for name, atom in stated if atom in _TRUTH and name != LIST}
    size = 0
    while size < len(signed):
        size = len(signed)
        signed.update(*(names for names in links if not signed.isdisjoint(names)))
    return signed & numbered


def with_truth_values(features: Features, names: set[str]) -> Features:
    """The features with `+` for `1` and `-` for `0` under these names."""
    changed = []
    for name, value in features:
        if value.features and operator_of(value) is None:
            value = value._replace(features=with_truth_values(value.features, names))
        elif name in names and value.atoms and value.atoms[0] in _TRUTH:
            value = value._replace(atoms=(_TRUTH[value.atoms[0]],))
        changed.append((name, value))
    return tuple(changed)

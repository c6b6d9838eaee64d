"""Names that both a user's grammar and a bundled file define.

A bundled file gains names from release to release, and that must not break a grammar that had
chosen the same ones. So each side keeps its own definition, and a feature gets the values of both.
"""

from collections.abc import Iterator

from wofp.errors import Diagnostic, Place, warning
from wofp.grammar.model import FeatureDeclaration
from wofp.language import bundled
from wofp.language.wog.parsing import statement_parser
from wofp.language.wog.statements import Definition, Key, Statement
from wofp.text.suggestions import where

_USED_AS = {"order": "order", "frame": "frame", "paradigm": "paradigm", "rewrite": "rewrite"}
_USED_AS |= {"value": "atom", "rule": "meant-rule", "feature": "feature"}
"""For each kind of definition, the kind of the mentions that refer to it."""


def kept_apart(statements: list[Statement], problems: list[Diagnostic]) -> list[Statement]:
    """The statements, in which the bundled side of each such name has another name."""
    files = {statement.file for statement in statements}
    libraries = {file for file in files if bundled.contains(file)}
    if libraries in (set(), files):
        return statements
    own = [statement for statement in statements if statement.file not in libraries]
    others = [statement for statement in statements if statement.file in libraries]
    used = {(mention.kind, mention.name) for statement in own for mention in statement.mentions}
    theirs = {key: (content, place) for key, content, place in _named(others)}
    features: dict[Key, FeatureDeclaration] = {}
    renamed: set[Key] = set()
    for key, content, place in _named(own):
        kind, name = key
        # A definition that its own grammar never uses was meant to override, and stays an error.
        if key not in theirs or not (kind in ("feature", "rule") or (_USED_AS[kind], name) in used):
            continue
        other, other_place = theirs[key]
        if isinstance(content, FeatureDeclaration) and isinstance(other, FeatureDeclaration):
            values = content.values and other.values and (*other.values, *content.values)
            features[key] = other._replace(values=values and tuple(dict.fromkeys(values)))
            outcome = "it has the values of both"
        else:
            renamed.add(key)
            outcome = "the bundled files go on using their own"
        message = f"`{kind} {name}` is also defined {where(other_place, place)}; {outcome}"
        mend = "put `override` before it to replace that one, or else rename it"
        problems.append(warning("duplicate-definition", message, place, mend))
    if not (features or renamed):
        return statements
    return [
        _merged(_renamed(statement, renamed), features, True)
        if statement.file in libraries
        else _merged(statement, features, False)
        for statement in statements
    ]


def _named(statements: list[Statement]) -> Iterator[tuple[Key, object, Place]]:
    for statement in statements:
        for content, key in statement.definitions:
            if key is not None and key[0] in _USED_AS and not statement.broken:
                yield key, content, statement.tokens[1 + statement.overrides].place


def _merged(statement: Statement, features: dict[Key, FeatureDeclaration], keep: bool) -> Statement:
    definitions = [
        Definition(features[key], key) if key in features else Definition(content, key)
        for content, key in statement.definitions
        if keep or key not in features
    ]
    return statement._replace(definitions=definitions)


def _renamed(statement: Statement, keys: set[Key]) -> Statement:
    """The statement, read again with a prime after each of these names."""
    uses = {(_USED_AS[kind], name) for kind, name in keys}
    places = {m.place for m in statement.mentions if (m.kind, m.name) in uses}
    places |= {place for key, _, place in _named([statement]) if key in keys}
    if not places:
        return statement
    tokens = [t._replace(text=f"{t.text}'") if t.place in places else t for t in statement.tokens]
    result, mentions = statement_parser().parse(tokens, "statement")
    definitions = result.definitions if isinstance(result, Statement) else result
    # What `override` and `drop` took from the statement stays away.
    left = {_unprimed(definition) for definition in statement.definitions}
    kept = [definition for definition in definitions if _unprimed(definition) in left]
    return statement._replace(definitions=kept, tokens=tokens, mentions=mentions)


def _unprimed(definition: Definition) -> Key:
    kind, name = definition.key or ("", "")
    return kind, name.removesuffix("'")

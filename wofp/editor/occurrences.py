"""What each name in a statement stands for, by the reader's own syntax and mentions."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple, cast

from lark import Tree

from wofp.errors import Place
from wofp.grammar.features import CATEGORY
from wofp.language.wog.parsing import StatementParser
from wofp.language.wog.statements import Drop, Mention, Statement, StatementError
from wofp.language.wog.tokens import PARAMETER, SYMBOL, Token

NODE = "node"
"""The kind of categories, roles, stores and choices, any of which an operand can name."""

_KINDS = {
    NODE: "category store mother function meant-role meant-name ud-node",
    "type": "order",
    "feature": "structure removable",
    "frame": "meant-frame",
    "rule": "meant-rule phrase",
    "value": "atom",
    "field": "region label position",
    "morpheme": "class slot base",
    "word": "clitic",
}
_KIND_OF = {name: kind for kind, names in _KINDS.items() for name in names.split()}
"""The kind of a symbol, for those kinds of keys and mentions that are not their own."""

_UNNAMED = {"start", "topology", "meaning", "ud", "parameter", "negation", "bound-name"}
_DEFINING_NODES = {"rule.description", "reading.description", "choice", "argument"}
_NAMING_NODES = {
    "description", "daughter", "disjunctive_daughter", "category", "categorised", "refined_words",
    "supercategory.alternatives", "selector", "storing", "extending", "placing", "island.names",
    "sharing", "link", "move", "of_categories.atoms", "argument.atoms",
}  # fmt: skip
"""The rules of wog.lark, alone or after their parent, in which a name is a `NODE`."""


class Symbol(NamedTuple):
    """A named thing.

    The `scope` of a value is its feature, of a parameter its paradigm, of a variable its statement.
    """

    kind: str
    name: str
    scope: str = ""

    def is_same(self, other: "Symbol") -> bool:
        """A symbol without a scope stands for the name in any."""
        is_in_scope = self.scope == other.scope or not (self.scope and other.scope)
        return (self.kind, self.name) == (other.kind, other.name) and is_in_scope


class Occurrence(NamedTuple):
    symbol: Symbol
    place: Place
    defines: bool = False


class SyntaxParser(StatementParser):
    """Gives the syntax tree of a statement."""

    BUILDS = False
    _choices: set[str]

    def _expected(self, table: Any, stack: list[Any]) -> set[str]:
        self._choices = super()._expected(table, stack)
        return self._choices

    def keywords_after(self, tokens: list[Token]) -> list[str]:
        """Those with which the beginning of a statement can go on."""
        self._choices = set()
        try:
            self.parse([*tokens, Token(SYMBOL, "\0", Place(line=-1))], "statement")
        except StatementError:
            return sorted(choice for choice in self._choices if choice.islower())
        return []


@cache
def syntax_parser() -> SyntaxParser:
    return SyntaxParser()


def defined(statement: Statement) -> Iterator[tuple[str, Token]]:
    """The kind of each key that a statement defines, with the token that names it."""
    tokens = statement.tokens[1 + statement.overrides :]
    for kind, name in dict.fromkeys(key for _, key in statement.definitions if key):
        token = next((token for token in tokens if token.text == name), None)
        if token is not None and kind not in _UNNAMED:
            yield kind, token


def stated(statement: Statement) -> Iterator[Occurrence]:
    """The occurrences that the reader has noted, which need no syntax tree."""
    for kind, token in defined(statement):
        yield Occurrence(Symbol(_KIND_OF.get(kind, kind), token.text), token.place, True)
    for content, _ in statement.definitions:
        if isinstance(content, Drop):
            kind, name = content.key
            yield Occurrence(Symbol(_KIND_OF.get(kind, kind), name), content.place)
    for mention in statement.mentions:
        if mention.kind not in _UNNAMED:
            yield Occurrence(_mentioned(mention), mention.place)


def occurrences(statement: Statement) -> list[Occurrence]:
    """All the names of a statement. Of one that cannot be read, hardly any are known."""
    found: dict[Place, Occurrence] = {}
    for occurrence in stated(statement):
        found.setdefault(occurrence.place, occurrence)
    if not statement.broken:
        tree, _ = syntax_parser().parse(statement.tokens, "statement")
        for occurrence in _in_syntax(tree, "", statement):
            # The reader takes any atom for a value, such as the category of an argument.
            if found.setdefault(occurrence.place, occurrence).symbol.kind == "value":
                found[occurrence.place] = occurrence
        found |= {each.place: each for each in _parameters(tree, statement)}
    return sorted(found.values(), key=lambda occurrence: occurrence.place)


def _parameters(tree: Tree[Any], statement: Statement) -> Iterator[Occurrence]:
    """Those of a paradigm in its own statement, and in the named arguments of a call."""

    def parameter(token: Token, paradigm: Token, defines: bool = False) -> Occurrence:
        name, place = token.text.removeprefix("$"), token.place
        sign = token.type == PARAMETER
        bare = place._replace(column=place.column + sign, length=place.length - sign)
        return Occurrence(Symbol("parameter", name, paradigm.text), bare, defines)

    for call in tree.find_data("call"):
        for argument in call.find_data("call_argument"):
            if isinstance(name := argument.children[0], Token):
                yield parameter(name, cast(Token, call.children[0]))
    if statement.tokens[statement.overrides].text != "paradigm":
        return
    _, own, *rest = statement.tokens[statement.overrides :]
    yield from (parameter(token, own) for token in rest if token.type == PARAMETER)
    for node in tree.iter_subtrees():
        if node.data == "parameter":
            yield parameter(cast(Token, node.children[0]), own, defines=True)
        elif node.data == "piece" and node.children[1] is None:
            piece = cast(Token, node.children[0])
            yield from [] if piece.quoted else [parameter(piece, own)]


def _mentioned(mention: Mention) -> Symbol:
    if mention.feature == CATEGORY:
        return Symbol(NODE, mention.name)
    return Symbol(_KIND_OF.get(mention.kind, mention.kind), mention.name, mention.feature)


def _in_syntax(tree: Tree[Any], parent: str, statement: Statement) -> Iterator[Occurrence]:
    rule = str(tree.data)
    context = {rule, f"{parent}.{rule}"}
    for index, child in enumerate(tree.children):
        if isinstance(child, Tree):
            yield from _in_syntax(child, rule, statement)
        elif isinstance(child, Token) and child.type != PARAMETER:
            yield from filter(None, [_meant(child, index, context, statement)])


def _meant(token: Token, index: int, context: set[str], statement: Statement) -> Occurrence | None:
    name, place = token.text, token.place
    if context & {"variable", "bound"}:
        return Occurrence(Symbol("variable", name, str(statement.tokens[0].place)), place)
    if "feature.atoms" in context:
        feature = statement.tokens[1 + statement.overrides].text
        return Occurrence(Symbol("value", name, feature), place, True)
    if "value_name.atoms" in context:
        return Occurrence(Symbol("value", name), place)
    if context & {"descriptor", "topology", "field.alternatives"}:
        return Occurrence(Symbol("field", name), place, "descriptor" in context)
    if "word_meaning.alternatives" in context:
        return Occurrence(Symbol("lemma", name), place)
    if context & {"named.names", "gloss"}:
        return Occurrence(Symbol("morpheme", name), place, True)
    if token.quoted and context & {"daughter", "selector", "category", "refined_words"}:
        return Occurrence(Symbol("word", name), place)
    # The last name of these is a thematic role, or says how an argument is shared.
    if ("argument" in context and index) or ("sharing" in context and index > 2):
        return None
    is_role = index == 0 and bool(context & {"daughter", "disjunctive_daughter"})
    if is_role or context & _DEFINING_NODES:
        return Occurrence(Symbol(NODE, name), place, True)
    return Occurrence(Symbol(NODE, name), place) if context & _NAMING_NODES else None

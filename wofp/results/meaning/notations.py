"""PENMAN and SimpleDMRS, as far as wofp writes them."""

import re
from functools import cache
from urllib.parse import unquote

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from wofp.errors import Place
from wofp.results.meaning.graph import UNLINKED, Meaning
from wofp.results.meaning.written import WrittenGraph, malformed

_STRING = r"""STRING: /"(?:[^"\\\n]|\\.)*"/"""
_GRAMMARS = {
    "PENMAN": rf"""
        start: node+
        node: "(" NAME "/" (NAME | STRING) (ROLE (node | NAME | STRING))* ")"
        ROLE: /:[^\s"()\/:~]+/
        NAME: /[^\s"()\/:~#]+/
        {_STRING}
        %ignore /\s+|#[^\n]*|~[a-z]?\.?[0-9,]+/
    """,
    "SimpleDMRS": rf"""
        start: graph+
        graph: "dmrs" NAME? "{{" header (node | link)* "}}"
        header: ("[" STRING? pair* "]")?
        node: NAME "[" NAME NAME? pair* "]" ";"
        link: NAME ":" NAME "/" NAME "->" NAME ";"
        pair: NAME "=" NAME
        NAME: /(?:[^\s"'()\/:;<=>\[\]{{}}-]|-(?!>))+/
        {_STRING}
        %ignore /\s+|<[^<>\n]*>/
    """,
}
_TERMINALS = {"NAME": "a name", "STRING": "a string", "ROLE": "a role", "$END": "the end"}


@cache
def _parser(notation: str) -> Lark:
    return Lark(_GRAMMARS[notation], parser="lalr")


def _first_graph(notation: str, text: str, file: str) -> Tree[Token]:
    try:
        return _trees(_parser(notation).parse(text))[0]
    except UnexpectedInput as error:
        place = Place(file, max(error.line, 1), max(error.column, 1))
        message = f"this character cannot stand here in {notation}"
        if isinstance(error, UnexpectedToken):
            signs = {each.name: f"`{each.pattern.value}`" for each in _parser(notation).terminals}
            wanted = " or ".join(sorted((signs | _TERMINALS)[name] for name in error.expected))
            found = "the end of the file" if error.token.type == "$END" else f"`{error.token}`"
            message = f"{notation} needs {wanted} here, not {found}"
        raise malformed(place, message) from None


def read_penman(text: str, file: str) -> Meaning:
    root = _first_graph("PENMAN", text, file)
    top = _tokens(root)[0]
    graph, nodes = WrittenGraph(_place(top, file)), [root]
    for node in nodes:
        name, predicate, *_ = _tokens(node)
        graph.add_node(str(name), _unquoted(predicate), _place(name, file))
        nodes += _trees(node)
    for node in nodes:
        name = _tokens(node)[0]
        for label, value in zip(node.children[2::2], node.children[3::2], strict=True):
            other, role = _tokens(value)[0] if isinstance(value, Tree) else value, str(label)[1:]
            ends = [(str(each), _place(each, file)) for each in (name, other)]
            if not graph.has_node(other) and not re.fullmatch(r"x\d+", other):
                graph.add_property(name, role, _unquoted(other), _place(other, file))
            elif role != UNLINKED:
                source, target = ends[::-1] if role.endswith("-of") else ends
                graph.add_link(source, target, re.sub("_of$", "-of", role.removesuffix("-of")))
    if len(root.children) == 2 and (top, root.children[1]) == ("x0", "nothing"):
        return Meaning(None, (), ())
    return graph.finish((str(top), _place(top, file)))


def read_dmrs(text: str, file: str) -> Meaning:
    header, *parts = _trees(_first_graph("SimpleDMRS", text, file))
    graph = WrittenGraph(Place(file, text.count("\n", 0, text.find("{")) + 1))
    for part in parts:
        name, label, *rest = _tokens(part)
        if part.data == "link":
            target = (str(rest[-1]), _place(rest[-1], file))
            graph.add_link((str(name), _place(name, file)), target, _decoded(label))
            continue
        graph.add_node(str(name), _decoded(label), _place(name, file))
        for key, value in map(_tokens, _trees(part)):
            graph.add_property(name, _decoded(key), _decoded(value), _place(key, file))
    tops = ((str(v), _place(v, file)) for key, v in map(_tokens, _trees(header)) if key == "top")
    return graph.finish(next(tops, None))


def _trees(tree: Tree[Token]) -> list[Tree[Token]]:
    return [child for child in tree.children if isinstance(child, Tree)]


def _tokens(tree: Tree[Token]) -> list[Token]:
    return [child for child in tree.children if isinstance(child, Token)]


def _place(token: Token, file: str) -> Place:
    return Place(file, token.line or 0, token.column or 0, len(token))


def _unquoted(token: Token) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token.type == "STRING" else str(token)


def _decoded(symbol: str) -> str:
    return unquote(re.sub(r"(?<=\w)\+(?=\w)", " ", symbol))

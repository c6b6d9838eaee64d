"""YAML, in which an item may also expect roles, fields, a tree and links."""

from collections.abc import Iterable, Iterator

from wofp.errors import FileError
from wofp.suites.formats.brackets import read_tree
from wofp.suites.formats.cells import COLUMNS, GLOSS_COLUMNS, column_of, directive, read_item
from wofp.suites.formats.interlinear import with_gloss_apart
from wofp.suites.formats.numbering import Numbering, with_following
from wofp.suites.formats.plain import split_prefix
from wofp.suites.items import ExpectedArgument, ExpectedPredicate, Finding, GrammarLine, SuiteItem
from wofp.suites.links import read_links
from wofp.text.suggestions import did_you_mean
from wofp.text.typography import tidy
from wofp.text.yaml import Value, parse_yaml

_EXPECTATIONS = ("roles", "fields", "tree", "links")
_ITEM_KEYS = (*COLUMNS, *GLOSS_COLUMNS, *_EXPECTATIONS)
_GROUP_KEYS = ("items", "grammatical", "parses", "phenomenon", "comment", *_EXPECTATIONS)
_SUITE_KEYS = ("grammar", "title", "name", "description", *_GROUP_KEYS)
_SYNONYMS = {"count": "parses", "predicates": "roles", "meaning": "links"}


def read(text: str, file: str) -> Iterator[Finding]:
    """A list of items and groups, or a map that has it under `items`."""
    root = parse_yaml(text, file)
    for number, line in enumerate(text.split("\n")[: root.place.line], 1):
        key, name = directive(line) or ("", "")
        if key == "grammar":
            yield GrammarLine(name, root.place._replace(line=number, column=0, length=0))
    if isinstance(root.data, dict):
        keys = _keys(root, _SUITE_KEYS, "a suite")
        if "grammar" in keys:
            yield GrammarLine(tidy(keys["grammar"].text("`grammar`")), keys["grammar"].place)
        yield from _group(keys)
    else:
        yield from _group({"items": root})


def _group(keys: dict[str, Value]) -> Iterator[Finding]:
    inherited = {name: value for name, value in keys.items() if name in _ITEM_KEYS}
    numbering = Numbering()
    members = keys["items"].sequence("`items`") if "items" in keys else ()
    for member, ahead in with_following(members):
        below = map(_sentence, ahead)
        try:
            if cells := _as_line(member):
                own = {name: Value(text, member.place) for name, text in cells.items()}
                yield from _item(inherited | own, member, numbering, below)
            elif "items" in map(column_of, member.mapping("an item")):
                yield from _group(inherited | _keys(member, _GROUP_KEYS, "a group"))
            else:
                own = _keys(member, _ITEM_KEYS, "an item")
                yield from _item(inherited | own, member, numbering, below)
        except FileError as error:
            yield from error.diagnostics


def _sentence(member: Value) -> str:
    value = member.data.get("sentence", member) if isinstance(member.data, dict) else member
    return value.data if isinstance(value.data, str) else ""


def _as_line(member: Value) -> dict[str, str] | None:
    """The cells of an item that is written as in plain text. YAML takes `2 : a b` for a map."""
    if isinstance(member.data, str):
        return split_prefix(tidy(member.data))
    if isinstance(member.data, dict) and len(member.data) == 1:
        ((key, value),) = member.data.items()
        prefix = split_prefix(f"{key} :")
        if not prefix["sentence"]:
            return prefix | {"sentence": value.text("a sentence")}
    return None


def _keys(value: Value, known: tuple[str, ...], what: str) -> dict[str, Value]:
    """The map under the standard names. An unknown key is an error, or a test would be lost."""
    keys: dict[str, Value] = {}
    for key, part in value.mapping(what).items():
        name = _SYNONYMS.get(column_of(key), column_of(key))
        place = part.key_place or part.place
        if name in keys:
            raise FileError.at(place, "suite-key", f"{what} has `{name}` twice")
        if name not in known:
            mend = did_you_mean(name, known) or "its keys are " + ", ".join(known)
            if " " in name:
                mend = "put a sentence in quotes if it holds `: ` or starts with `? `"
            raise FileError.at(place, "suite-key", f"{what} has no key `{key}`", mend)
        keys[name] = part
    return keys


def _item(
    keys: dict[str, Value], member: Value, numbering: Numbering, below: Iterable[str]
) -> Iterator[Finding]:
    cells = {}
    for name, value in keys.items():
        if name == "phenomenon" and isinstance(value.data, list):
            cells[name] = ",".join(part.text("a phenomenon") for part in value.data)
        elif name in COLUMNS + GLOSS_COLUMNS:
            cells[name] = value.text(f"`{name}`")
    place = member.place._replace(column=0, length=0)
    cells, doubt = numbering.cells(cells, below, place)
    yield from filter(None, [doubt])
    for finding in read_item(with_gloss_apart(cells), place):
        yield _with_expectations(finding, keys) if isinstance(finding, SuiteItem) else finding


def _with_expectations(item: SuiteItem, keys: dict[str, Value]) -> SuiteItem:
    if "roles" in keys:
        item = item._replace(roles=tuple(_predicates(keys["roles"])))
    if "fields" in keys:
        fields = keys["fields"].mapping("`fields`").items()
        pairs = ((tidy(path), tidy(words.text("the words of a field"))) for path, words in fields)
        item = item._replace(fields=tuple(pairs))
    if "links" in keys:
        item = item._replace(links=tuple(read_links(keys["links"])))
    if "tree" in keys:
        item = item._replace(tree=read_tree(tidy(keys["tree"].text("`tree`")), keys["tree"].place))
    return item


def _predicates(roles: Value) -> Iterator[ExpectedPredicate]:
    for table in roles.data if isinstance(roles.data, list) else [roles]:
        for lemma, uses in table.mapping("`roles`").items():
            for use in uses.data if isinstance(uses.data, list) else [uses]:
                arguments = use.mapping(f"what `{lemma}` takes").items()
                yield ExpectedPredicate(tidy(lemma), tuple(_argument(*pair) for pair in arguments))


def _argument(name: str, value: Value) -> ExpectedArgument:
    if isinstance(value.data, str):
        return ExpectedArgument(name, tidy(value.data))
    parts = {}
    for key, part in _keys(value, ("text", "role", "via"), "an argument").items():
        text = tidy(part.text(f"`{key}`"))
        parts[key] = "" if key != "text" and text in ("none", "null", "~") else text
    return ExpectedArgument(name, **parts)

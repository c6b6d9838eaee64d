"""Compares the first analysis with the roles, fields, tree and links that an item expects."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from wofp.results.analysis import Analysis
from wofp.results.tree import Field, Node, Predicate, PredicateArgument
from wofp.suites.items import Bracket, ExpectedArgument, ExpectedPredicate, SuiteItem
from wofp.suites.links import unmet_links
from wofp.text.typography import normalise


def unmet(item: SuiteItem, analysis: Analysis) -> list[str]:
    """A message for each expectation that the analysis does not meet."""
    problems: list[str] = []
    if item.roles:
        problems += _roles(item.roles, analysis.predicates)
    if item.fields:
        problems += _fields(item.fields, analysis.fields, analysis.tokens)
    if item.tree:
        problems += _tree(item.tree, list(analysis.tree.walk()), analysis.tokens, "")
    if item.links:
        problems += unmet_links(item.links, analysis.meaning, analysis.tokens)
    return problems


def _letters(text: str) -> str:
    """What counts when words are compared: not case, punctuation or how they are tokenised."""
    text = normalise(text).casefold()
    return "".join(filter(str.isalnum, text)) or text.strip()


def _roles(
    expected: Sequence[ExpectedPredicate], predicates: Sequence[Predicate] | None
) -> Iterator[str]:
    if predicates is None:
        yield "roles are expected, but the grammar has no valency frames"
        return
    free = list(predicates)
    # The most demanding choose first, where a lemma occurs twice.
    for wanted in sorted(expected, key=lambda predicate: -len(predicate.arguments)):
        candidates = [found for found in free if found.lemma.casefold() == wanted.lemma.casefold()]
        if not candidates:
            lemmas = ", ".join(found.lemma for found in predicates) or "none"
            another = "further " if wanted.lemma in (found.lemma for found in predicates) else ""
            yield f"no {another}predicate `{wanted.lemma}` (the analysis has {lemmas})"
            continue
        best = min(candidates, key=lambda found: len(_arguments(wanted, found)))
        free.remove(best)
        yield from _arguments(wanted, best)


def _arguments(wanted: ExpectedPredicate, predicate: Predicate) -> list[str]:
    problems = []
    for argument in wanted.arguments:
        named = [
            found for found in predicate.arguments if argument.name in (found.function, found.role)
        ]
        if argument.text == "":
            met = not any(found.positions for found in named)
        else:
            met = any(_fits(argument, found) for found in named)
        if not met:
            found = " and ".join(_found(argument, found) for found in named) or "missing"
            problems.append(f"{argument.name} of {wanted.lemma} is {found}, not {_shown(argument)}")
    return problems


def _fits(wanted: ExpectedArgument, found: PredicateArgument) -> bool:
    return (
        (wanted.text is None or _letters(wanted.text) == _letters(found.text))
        and wanted.role in (None, found.role or "")
        and wanted.via in (None, found.via or "")
    )


def _found(wanted: ExpectedArgument, found: PredicateArgument) -> str:
    """The argument that was found, in as much detail as the one that is wanted."""
    role = None if wanted.role is None else found.role or ""
    via = None if wanted.via is None else found.via or ""
    return _shown(ExpectedArgument(wanted.name, found.text, role, via))


def _shown(argument: ExpectedArgument) -> str:
    if argument.text == "":
        return "absent"
    parts = ["one" if argument.text is None else f"`{argument.text}`"]
    if argument.role is not None:
        parts.append(f"as {argument.role}" if argument.role else "with no role")
    if argument.via is not None:
        parts.append(f"by {argument.via}" if argument.via else "unshared")
    return " ".join(parts)


def _fields(
    expected: Sequence[tuple[str, str]], fields: Sequence[Field] | None, tokens: Sequence[str]
) -> Iterator[str]:
    if fields is None:
        yield "fields are expected, but the grammar has no topology"
        return
    for path, wanted in expected:
        positions = set(range(len(tokens)))
        for depth, name in enumerate(path.split("/")):
            named = [
                field for field in fields if (field.name, field.depth) == (name.strip(), depth)
            ]
            positions &= {position for field in named for position in field.positions}
        found = " ".join(tokens[position] for position in sorted(positions))
        if _letters(found) != _letters(wanted):
            shown = [f"`{words}`" if words else "empty" for words in (found, wanted)]
            yield f"field {path} is {shown[0]}, not {shown[1]}"


def _tree(bracket: Bracket, nodes: list[Node], tokens: Sequence[str], within: str) -> list[str]:
    """What is wrong with the best candidate for `bracket` among `nodes`."""
    words = list(_leaves(bracket))
    covering = [node for node in nodes if _covers(node, words, tokens)]
    for node in covering:
        if bracket.label in (node.category, f"{node.role}:{node.category}"):
            # The highest candidate has below it all that a lower one has.
            below = list(node.walk())[1:]
            inner = [part for part in bracket.parts if isinstance(part, Bracket)]
            return [p for part in inner for p in _tree(part, below, tokens, bracket.label)]
    labels = [f"{n.role}:{n.category}" if n.role else n.category for n in covering]
    instead = f"they are {', '.join(labels)}" if labels else "they form no constituent"
    where = f" within {within}" if within else ""
    return [f"no {bracket.label} over `{' '.join(words)}`{where}: {instead}"]


def _leaves(bracket: Bracket) -> Iterator[str]:
    for part in bracket.parts:
        yield from [part] if isinstance(part, str) else _leaves(part)


def _covers(node: Node, words: list[str], tokens: Sequence[str]) -> bool:
    positions = set(node.positions)
    loose = []
    for word in words:
        number, pinned, form = word.partition("=")
        if not (pinned and number.isdecimal() and len(number) < 9):
            loose.append(word)
        elif int(number) in positions and _letters(tokens[int(number)]) == _letters(form):
            positions.remove(int(number))
        elif any(map(str.isalnum, form)):
            return False
    return _bag(loose) == _bag(tokens[position] for position in positions)


def _bag(words: Iterable[str]) -> Counter[str]:
    return Counter(_letters(word) for word in words if any(map(str.isalnum, word)))

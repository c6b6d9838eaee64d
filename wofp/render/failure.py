"""What the text view says of a sentence without an analysis."""

from collections.abc import Iterator

from rich.text import Text

from wofp.grammar.notation import show_rule
from wofp.grammar.rules import Rule
from wofp.loading.grammars import is_nltk
from wofp.parser import Parser
from wofp.render.columns import table_lines
from wofp.render.console import Screen, counted
from wofp.render.diagnostics import shown_place
from wofp.render.tree import legend_lines, tree_lines
from wofp.results.parse import Limit, Parse

_MOST_UNKNOWN = 10
_SECONDS_FOR_A_REASON = 1.0


def failure_blocks(parse: Parse, parser: Parser, screen: Screen) -> Iterator[list[Text]]:
    """The busiest rules, the unknown words, or the best pieces."""
    if parse.limit is not None:
        yield _limit(parse.limit, screen)
        return
    if parse.scan.unknown:
        yield list(_unknown(parse, parser, screen))
        return
    if not parse.scan.positions:
        yield screen.wrap(Text("There are no words, only marks that the grammar ignores."))
        return
    if pieces := parse.pieces():
        title = f"No full analysis. The best {'pieces' if pieces[1:] else 'piece'}:"
        yield screen.wrap(Text(title, "yellow"))
        yield tree_lines(pieces, parse.tokens, screen)
        yield legend_lines(pieces, parse.tokens, screen)
    grammar = parser.grammar
    if grammar.files and is_nltk(grammar.files[0]) and grammar.starts:
        start = grammar.starts[0].description.category
        note = f"The start symbol is {start}. Without %start, it is the first left-hand side."
        yield screen.wrap(screen.text(note))


def top_reason_lines(parse: Parse, parser: Parser, screen: Screen) -> list[Text]:
    """The best reason for a rejection, if one is found quickly."""
    from wofp.workbench.explain.rejection import Rejection

    if parse.status != "rejected" or parse.seconds > _SECONDS_FOR_A_REASON / 4:
        return []
    mendings = Rejection(parser, parse, _SECONDS_FOR_A_REASON, hurried=True).mendings()
    if not mendings:
        return []
    return screen.wrap(screen.text(mendings[0][0].message), 5, Text("Why: ", "bold"))


def _unknown(parse: Parse, parser: Parser, screen: Screen) -> Iterator[Text]:
    words = list(dict.fromkeys(parse.tokens[position] for position in parse.scan.unknown))
    for word in words[:_MOST_UNKNOWN]:
        near = " or ".join(f'"{form}"' for form in parser.vocabulary.near(word)[:3])
        hint = screen.text(near and f" Did you mean {near}?", "cyan")
        if not near and word in (",", ";", ":"):
            hint = screen.text(f' To skip it, add `ignore "{word}"` to the grammar.', "cyan")
        yield from screen.wrap(
            Text.assemble(screen.text(f'"{word}" is not in the lexicon.'), hint), 2
        )


def _outline(rule: Rule) -> str:
    """The rule without its features and conditions, which would fill the screen."""
    daughters = tuple(daughter._replace(features=()) for daughter in rule.daughters)
    mother = rule.mother._replace(features=())
    return show_rule(Rule(mother, daughters, rule.head, rule.ordered, name=rule.name))


def _limit(limit: Limit, screen: Screen) -> list[Text]:
    if limit.reason.endswith(" words"):
        return []
    if not limit.rules:
        return screen.wrap(Text("Raise --max-edges or --timeout.", "dim"))
    rows = []
    for rule, edges in limit.rules:
        place = screen.text(f"  {shown_place(rule.place)}", "dim")
        written = screen.text(_outline(rule))
        rows.append([Text(counted(edges, "edge")), Text.assemble(written, place)])
    return [
        *screen.wrap(Text("The rules that made the most edges:")),
        *table_lines(rows, screen, 2),
        *screen.wrap(Text("Constrain them, or raise --max-edges or --timeout.", "dim")),
    ]

"""The text view of one sentence's parse."""

from collections.abc import Iterator, Sequence
from itertools import islice

from rich.text import Text

from wofp.parser import Parser
from wofp.render.console import Screen, counted
from wofp.render.tree import legend_lines, tree_lines
from wofp.render.views import Views
from wofp.results.analysis import Analysis
from wofp.results.parse import Parse


def report_lines(
    parse: Parse, parser: Parser, views: Views, screen: Screen, advice: Sequence[Text] = ()
) -> list[Text]:
    """The verdict, then the views, with blank lines between. `advice` comes last."""
    blocks = [*_blocks(parse, parser, views, screen), list(advice)]
    return [line for block in blocks if block for line in (Text(), *block)][1:]


def _blocks(parse: Parse, parser: Parser, views: Views, screen: Screen) -> Iterator[list[Text]]:
    yield _verdict(parse, views, screen)
    if views.meaning and parse.count > 1:
        from wofp.render.meaning import ambiguity_lines

        yield ambiguity_lines(parse, screen)
    if views.chart:
        from wofp.render.chart import chart_lines

        yield chart_lines(parse, parser.grammar, screen)
    if views.trace:
        from wofp.render.trace import trace_lines
        from wofp.workbench.trace.steps import Focus

        yield trace_lines(parse, Focus(*views.trace), screen)
    if views.incremental:
        from wofp.render.incremental import step_lines
        from wofp.workbench.incremental import interpret_parse

        yield step_lines(interpret_parse(parser, parse, not parse.unknown), screen)
    for rank, analysis in enumerate(islice(parse.analyses(own_tokens=True), views.most), 1):
        if parse.count > 1 or analysis.probability is not None:
            from wofp.render.verdict import standing

            title = f"Analysis {rank} of {parse.count:,}", standing(analysis)
            yield screen.wrap(Text(", ".join(filter(None, title)), "underline"))
        yield from _analysis(analysis, views, screen)
    if 0 < views.most < parse.count:
        rest = counted(parse.count - views.most, "more analysis", "more analyses")
        more = min(parse.count, views.most + 9)
        yield screen.wrap(
            Text(f"{rest}; see {'all' if more == parse.count else 'more'} with -n {more}.", "dim")
        )
    if not parse.count and views.most:
        yield from _without_analysis(parse, parser, views, screen)


def _without_analysis(
    parse: Parse, parser: Parser, views: Views, screen: Screen
) -> Iterator[list[Text]]:
    fallback = parse.shown_fallback()
    if fallback is None:
        from wofp.render.failure import failure_blocks

        yield from failure_blocks(parse, parser, screen)
    else:
        from wofp.render.fallback import heading_lines, repair_lines

        yield heading_lines(fallback, screen)
        yield from _analysis(fallback, views, screen)
        yield repair_lines(fallback, screen)


def _verdict(parse: Parse, views: Views, screen: Screen) -> list[Text]:
    if parse.count:
        mark, colour, verdict = "✓", "green", counted(parse.count, "analysis", "analyses")
    elif parse.limit is not None:
        mark, colour, verdict = "!", "yellow", f"limit: {parse.limit.reason}"
    elif parse.unknown:
        words = ", ".join(dict.fromkeys(parse.tokens[p] for p in parse.unknown))
        mark, colour, verdict = "✗", "red", f"unknown word: {words}"
    else:
        mark, colour, verdict = "✗", "red", "rejected"
    lead, sentence = screen.text(f"{mark} ", f"bold {colour}"), screen.text(parse.sentence, "bold")
    summary = Text.assemble(screen.text(verdict, colour))
    if parse.edges and parse.limit is None:
        summary.append(f" ({counted(parse.edges, 'edge')})", "dim")
    if not views.most:
        return screen.wrap(Text.assemble(sentence, "  ", summary), 2, lead)
    return screen.wrap(sentence, 2, lead) + screen.wrap(summary, 2, Text("  "))


def _analysis(analysis: Analysis, views: Views, screen: Screen) -> Iterator[list[Text]]:
    tree, tokens = analysis.tree, analysis.tokens
    yield tree_lines([tree], tokens, screen, (analysis.fields or ()) if views.fields else ())
    yield legend_lines([tree], tokens, screen)
    if views.gloss:
        from wofp.render.glosses import gloss_lines

        yield gloss_lines(tree, tokens, screen)
    if views.features:
        from wofp.render.features import feature_lines

        yield feature_lines(tree, tokens, screen, views.feature_names)
    if views.roles and analysis.predicates:
        from wofp.render.roles import role_lines

        yield role_lines(analysis.predicates, screen)
    if views.meaning:
        from wofp.render.meaning import meaning_lines

        yield meaning_lines(analysis.meaning, tokens, screen)
    if views.chains:
        from wofp.results.chains import bracketing

        yield screen.wrap(screen.text(bracketing(analysis)), 2)

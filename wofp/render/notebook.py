"""How results draw themselves in Jupyter. All text from a sentence or a grammar is escaped."""

from collections.abc import Callable, Iterable, Sequence
from html import escape
from itertools import islice
from typing import TYPE_CHECKING

from rich.color import parse_rgb_hex
from rich.console import Console
from rich.terminal_theme import TerminalTheme

from wofp.errors import Diagnostic
from wofp.render.console import printable, recorder
from wofp.render.exports import svg
from wofp.render.verdict import standing, verdict
from wofp.results.analysis import Analysis
from wofp.results.parse import Parse

if TYPE_CHECKING:
    from wofp.suites.results import SuiteResult
    from wofp.workbench.explain.explanation import Explanation
    from wofp.workbench.orders.accepted import AcceptedOrders

TREES = 4
"""The most analyses that a parse draws."""
ROWS = 100
"""The most items that a suite's result lists."""

_GOOD, _BAD = "#2e8540", "#d1342f"
_CELL = "text-align:left;padding:0.2em 0.6em"
# Black, red, green, yellow, blue, magenta, cyan and white, legible on light and on dark pages.
_COLOURS = ("777777", _BAD[1:], _GOOD[1:], "a87900", "3b7dd8", "b45ab4", "1b8f9c", "999999")
_THEME = TerminalTheme((255, 255, 255), (0, 0, 0), [parse_rgb_hex(each) for each in _COLOURS])
_PRE = '<pre style="line-height:1.3;white-space:pre;overflow-x:auto">{code}</pre>'


def analysis_svg(analysis: Analysis) -> str:
    """The picture of `--format svg`."""
    return svg.drawing(analysis)


def parse_html(parse: Parse) -> str:
    """The verdict, and the best trees."""
    said = verdict(parse) + f", of which these are the best {TREES}" * (parse.count > TREES)
    if parse.status == "rejected":
        said += "; the parser's explain says why"
    heading = (
        f"<p>{_mark(bool(parse.count))} <i>{_text(parse.sentence)}</i> &ensp;{_text(said)}</p>"
    )
    return heading + _trees(list(islice(parse.best(), TREES)))


def explanation_html(explanation: "Explanation") -> str:
    """What `wofp explain` prints, and the tree that it speaks of."""
    from wofp.render.explanation import print_explanation

    said = _as_printed(lambda console: print_explanation(console, explanation))
    return said + _trees(list(islice(explanation.parse.analyses(), 1)))


def orders_html(orders: "AcceptedOrders") -> str:
    """What `wofp orders` prints."""
    from wofp.render.orders import print_orders

    return _as_printed(lambda console: print_orders(console, orders))


def diagnostics_html(problems: Sequence[Diagnostic]) -> str:
    """What `wofp check` prints."""
    from wofp.render.diagnostics import print_diagnostics

    return _as_printed(lambda console: print_diagnostics(console, problems))


def suite_html(result: "SuiteResult") -> str:
    """The verdict, a tally for each phenomenon, and the items: of a long suite, those that fail."""
    from wofp.suites.items import marked

    total = result.total
    parts = [f"<p>{_mark(result.passed)} {total.passed:,} of {total.items:,} passed</p>"]
    if any(result.phenomena):
        tallies = (
            [_mark(not tally.failed), _text(name or "(none)"), f"{tally.passed} of {tally.items}"]
            for name, tally in result.phenomena.items()
        )
        parts.append(_table(["", "Phenomenon", "Passed"], tallies))
    listed = result.outcomes if total.items <= ROWS else result.failures
    rows = (
        [
            _mark(outcome.passed),
            _text(marked(outcome.item.sentence, outcome.item.judgment)),
            f"{outcome.result.analyses:,}",
            _text("; ".join(outcome.reasons)),
        ]
        for outcome in listed[:ROWS]
    )
    if listed:
        parts.append(_table(["", "Sentence", "Analyses", "Why"], rows))
    if len(listed) > ROWS:
        parts.append(f"<p>{len(listed) - ROWS:,} more failures are in <code>failures</code>.</p>")
    return "".join(parts)


def _as_printed(show: Callable[[Console], None]) -> str:
    console = recorder()
    show(console)
    return console.export_html(theme=_THEME, code_format=_PRE, inline_styles=True)


def _trees(analyses: Sequence[Analysis]) -> str:
    """Side by side, and numbered if there are several."""
    figures = ""
    for rank, analysis in enumerate(analyses, 1):
        caption = f"<div><b>{rank}.</b> {standing(analysis)}</div>" if analyses[1:] else ""
        figures += f"<div>{caption}{svg.drawing(analysis)}</div>"
    return f'<div style="display:flex;flex-wrap:wrap;gap:1em;overflow-x:auto">{figures}</div>'


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def row(tag: str, cells: Sequence[str]) -> str:
        listed = "".join(f'<{tag} style="{_CELL}">{cell}</{tag}>' for cell in cells)
        return f"<tr>{listed}</tr>"

    body = "".join(row("td", cells) for cells in rows)
    return f"<table><thead>{row('th', heads)}</thead><tbody>{body}</tbody></table>"


def _mark(is_good: bool) -> str:
    return f'<b style="color:{_GOOD if is_good else _BAD}">{"✓" if is_good else "✗"}</b>'


def _text(text: str) -> str:
    # Jupyter would typeset what stands between two dollar signs in one element.
    return escape(printable(text)).replace("$", "<span>$</span>")

"""Why a sentence does or does not parse, for the terminal and as a record."""

from collections.abc import Sequence

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from wofp.grammar.notation import show_types
from wofp.render.console import counted, print_lines, print_wrapped, printable
from wofp.render.diagnostics import Sources, shown_place
from wofp.workbench.explain.explanation import Explanation
from wofp.workbench.explain.reasons import Reason
from wofp.workbench.quoting import quote

_INDENT = "   "


def explanation_record(explanation: Explanation) -> dict[str, object]:
    parse = explanation.parse
    return {
        "sentence": parse.sentence,
        "tokens": list(parse.tokens),
        "status": parse.status,
        "count": parse.count,
        "reasons": [
            _reason_record(reason, number)
            for number, mending in enumerate(explanation.mendings)
            for reason in mending
        ],
        "guesses": [
            {"positions": list(words), "category": entry.category, "lemma": entry.lemma}
            for words, entry in explanation.guesses
        ],
        "nearest": explanation.nearest,
        "licences": [
            {"positions": list(words), "types": list(map(list, types)), "stores": list(stores)}
            for words, types, stores in explanation.licences
        ],
        "differences": explanation.differences,
    }


def _reason_record(reason: Reason, mending: int) -> dict[str, object]:
    return {
        "kind": reason.kind,
        "message": reason.message,
        "positions": list(reason.positions),
        "file": reason.place.file or None,
        "line": reason.place.line or None,
        "type": reason.type,
        "inherited_by": list(reason.inherited_by),
        "constraint": reason.constraint or None,
        "replacement": reason.replacement or None,
        "replaced": list(reason.replaced),
        "set": mending,
    }


def print_explanation(console: Console, explanation: Explanation) -> None:
    if explanation.parse.count:
        _print_verdict(console, explanation)
        if not explanation.mendings:
            _print_licences(console, explanation)
            return
    sources = Sources()
    for number, mending in enumerate(explanation.mendings):
        if number or explanation.parse.count:
            console.print()
        # The statements that one misplaced word breaks are one mistake.
        further = [reason for reason in mending[1:] if _follows_from(mending[0], reason)]
        for index, reason in enumerate(r for r in mending if r not in further):
            lead = "and " if index else "or " if number else ""
            _print_reason(console, sources, reason, explanation.parse.tokens, lead)
            for other in () if index else further:
                what = f"`{other.constraint}`" if other.constraint else "the order of a `phrase`"
                also = f"{_INDENT}This also breaks {what} at {_line(other)}."
                print_wrapped(console, Text(printable(also), "dim"), 2 * len(_INDENT))
    if explanation.nearest is not None:
        console.print()
        nearest = printable(explanation.nearest)
        print_wrapped(console, Text.assemble("The nearest order that parses: ", (nearest, "green")))


def _follows_from(first: Reason, other: Reason) -> bool:
    return bool(first.statement and other.statement) and {*other.positions} <= {*first.positions}


def _line(reason: Reason) -> str:
    return shown_place(reason.place._replace(column=0))


def _print_reason(
    console: Console, sources: Sources, reason: Reason, tokens: Sequence[str], lead: str
) -> None:
    heading = Text.assemble(lead, (f"{reason.kind}: ", "bold red"), printable(reason.message))
    print_wrapped(console, heading, len(_INDENT))
    if reason.positions:
        print_lines(console, _underlined(tokens, reason.positions, console))
    if reason.place.line:
        origin = Text(_INDENT + _line(reason), "bold")
        if reason.type is not None:
            origin.append(printable(f": in `{reason.type}`"), "not bold")
        if reason.inherited_by:
            heirs = show_types((reason.inherited_by,))
            origin.append(printable(f", inherited by `{heirs}`"), "not bold")
        print_lines(console, [origin])
        sources.quote(console, reason.place)


def _underlined(tokens: Sequence[str], marked: Sequence[int], console: Console) -> list[Text]:
    """The sentence in lines that fit, each with carets under the marked words."""
    rows = [(Text(_INDENT), Text(_INDENT, "bold red"))]
    for position, token in enumerate(tokens):
        token = printable(token, console.encoding)
        if rows[-1][0].cell_len + cell_len(token) > console.width and position:
            rows.append((Text(_INDENT), Text(_INDENT, "bold red")))
        words, carets = rows[-1]
        words.append(token, "bold" if position in marked else None).append(" ")
        carets.append(("^" if position in marked else " ") * cell_len(token))
        carets.append("^" if position in marked and position + 1 in marked else " ")
    lines = [line for row in rows for line in row if line.plain.strip()]
    for line in lines:
        line.rstrip()
    return lines


def _print_verdict(console: Console, explanation: Explanation) -> None:
    parse = explanation.parse
    analyses = counted(parse.count, "analysis", "analyses")
    if not explanation.guesses:
        console.print(Text(f"It parses, with {analyses}.", "bold green"))
        return
    console.print(Text(f"It parses, with {analyses}, but only by guessing.", "bold yellow"))
    for words, entry in explanation.guesses:
        lemma = f' of the lemma "{entry.lemma}"' if entry.lemma else ""
        said = f"{quote(words, parse.tokens)} is not in the lexicon; it is taken for a"
        text = Text(printable(f"{_INDENT}{said} {entry.category}{lemma}"))
        print_wrapped(console, text, 2 * len(_INDENT))


def _print_licences(console: Console, explanation: Explanation) -> None:
    parse = explanation.parse
    if explanation.licences:
        which = " of the first" if parse.count > 1 else ""
        console.print(f"\nThese types license the order{which}:")
    for words, types, stores in explanation.licences:
        line = Text.assemble(_INDENT, (printable(quote(words, parse.tokens)), "bold"), " is ")
        line.append(printable(show_types(types)), "cyan")
        line.append(printable(f": it {' and '.join(stores)}" if stores else ""))
        print_wrapped(console, line, 2 * len(_INDENT))
    if explanation.differences:
        shown = len(explanation.differences)
        which = "They" if shown == parse.count else f"The first {shown}"
        console.print(f"\n{which} differ in this:")
    for number, facts in enumerate(explanation.differences, 1):
        for index, fact in enumerate(facts or ["only in how the same parts are grouped"]):
            lead = " " * 5 if index else f"{number:>3}. "
            print_wrapped(console, Text.assemble((lead, "bold"), printable(fact)), 7)

"""The orders of some words, for the terminal and as a record."""

from rich.console import Console
from rich.text import Text

from wofp.render.console import counted, print_lines, print_wrapped, printable
from wofp.workbench.orders.accepted import AcceptedOrders


def orders_record(found: AcceptedOrders) -> dict[str, object]:
    return {
        "sentence": found.sentence,
        "status": found.status,
        "permutations": found.permutations,
        "orders": [{"sentence": order.sentence, "count": order.analyses} for order in found],
    }


def print_orders(console: Console, found: AcceptedOrders) -> None:
    lines = []
    for order in found:
        lines.append(Text(printable(order.sentence)))
        if order.analyses > 1:
            lines[-1].append(f"  ({order.analyses:,} analyses)", "dim")
    if lines:
        print_lines(console, [*lines, Text()])
    verb = "parses" if len(found) == 1 else "parse"
    summary = f"{len(found):,} of {counted(found.permutations, 'order')} {verb}."
    if found.limit is not None:
        summary = f"Stopped at {found.limit}, so there may be more: at least {summary}"
    if found.unknown:
        summary += f" Not in the lexicon: {', '.join(found.unknown)}"
    print_wrapped(console, Text(printable(summary), "bold"))

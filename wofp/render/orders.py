"""The orders of some words, for the terminal and as a record."""

from collections import Counter
from math import factorial, prod

from rich.console import Console
from rich.text import Text

from wofp.render.console import counted, print_lines, print_wrapped, printable
from wofp.workbench.orders.listing import Order, Orders


def orders_record(
    sentence: str, orders: Orders, found: list[Order], limit: str | None
) -> dict[str, object]:
    failure = "unknown-word" if orders.scan.unknown else "rejected"
    return {
        "sentence": sentence,
        "status": "limit" if limit else "parsed" if found else failure,
        "permutations": _permutations(orders),
        "orders": [{"sentence": order.sentence, "count": order.analyses} for order in found],
    }


def print_orders(console: Console, orders: Orders, found: list[Order], limit: str | None) -> None:
    lines = []
    for order in found:
        lines.append(Text(printable(order.sentence)))
        if order.analyses > 1:
            lines[-1].append(f"  ({order.analyses:,} analyses)", "dim")
    if lines:
        print_lines(console, [*lines, Text()])
    verb = "parses" if len(found) == 1 else "parse"
    summary = f"{len(found):,} of {counted(_permutations(orders), 'order')} {verb}."
    if limit is not None:
        summary = f"Stopped at {limit}, so there may be more: at least {summary}"
    if orders.scan.unknown:
        words = ", ".join(orders.scan.tokens[position] for position in orders.scan.unknown)
        summary += f" Not in the lexicon: {words}"
    print_wrapped(console, Text(printable(summary), "bold"))


def _permutations(orders: Orders) -> int:
    words = orders.wording.words
    return factorial(len(words)) // prod(map(factorial, Counter(words).values()))

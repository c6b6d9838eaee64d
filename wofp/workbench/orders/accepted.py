"""All the orders of a sentence's words at once, as `wofp orders` and `Parser.orders` give them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from math import factorial, prod

from wofp.engine.budget import LimitError
from wofp.parser import Parser
from wofp.results.parse import Status
from wofp.workbench.orders.listing import Order, Orders


@dataclass(frozen=True)
class AcceptedOrders:
    """The orders that a grammar accepts. Iterating gives each `Order`."""

    sentence: str
    orders: tuple[Order, ...]
    permutations: int
    """How many different orders the words have in all."""
    unknown: tuple[str, ...]
    """The words that have no entry."""
    limit: str | None
    """What stopped the search, so that there may be more."""

    @property
    def status(self) -> Status:
        if self.limit is not None:
            return "limit"
        return "parsed" if self.orders else "unknown-word" if self.unknown else "rejected"

    def __iter__(self) -> Iterator[Order]:
        return iter(self.orders)

    def __len__(self) -> int:
        return len(self.orders)

    def _repr_html_(self) -> str:
        from wofp.render.notebook import orders_html

        return orders_html(self)


def accepted_orders(
    parser: Parser, sentence: str, guess: bool, max_edges: int, timeout: float
) -> AcceptedOrders:
    """Search until all orders are found or a limit is reached."""
    search = Orders(parser, sentence, guess=guess, max_edges=max_edges, timeout=timeout)
    found: list[Order] = []
    limit = None
    try:
        found.extend(search)
    except LimitError as error:
        limit = str(error)
    words = search.wording.words
    permutations = factorial(len(words)) // prod(map(factorial, Counter(words).values()))
    unknown = tuple(search.scan.tokens[position] for position in search.scan.unknown)
    return AcceptedOrders(sentence, tuple(sorted(found)), permutations, unknown, limit)

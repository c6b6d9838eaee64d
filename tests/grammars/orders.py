"""Which orders of some words or phrases a grammar accepts, found by trying them all."""

from itertools import permutations

GEBEN = ["ein Buch", "geben", "die Eltern", "dem Sohn"]
GEGEBEN = ["ein Buch", "haben", "die Eltern", "dem Sohn", "gegeben"]


def accepted(parser, parts, mark="."):
    """The number of analyses of each order that has any."""
    parses = {
        " ".join(order): parser.parse(" ".join(order) + mark) for order in permutations(parts)
    }
    assert {parse.status for parse in parses.values()} <= {"parsed", "rejected"}
    return {order: parse.count for order, parse in parses.items() if parse.count}


def verb_second(verb, arguments):
    """Any one argument, the verb, and the others in any order."""
    return [" ".join([first, verb, *rest]) for first, *rest in permutations(arguments)]


def satos_six():
    return verb_second("geben", ["ein Buch", "die Eltern", "dem Sohn"])


def satos_eighteen():
    """One argument is fronted, or the participle with any of its objects."""
    arguments = ["ein Buch", "die Eltern", "dem Sohn"]
    return [f"{order} gegeben" for order in verb_second("haben", arguments)] + [
        " ".join([*order[:fronted], "gegeben haben", *order[fronted:]])
        for order in permutations(arguments)
        for fronted in range(order.index("die Eltern") + 1)
    ]

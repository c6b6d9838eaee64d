"""The terminal view of the rules and types that no item used."""

from rich.console import Console
from rich.text import Text

from wofp.errors import Place
from wofp.grammar.notation import show_rule
from wofp.render.console import counted, print_wrapped, printable
from wofp.render.diagnostics import shown_place
from wofp.suites.coverage import Coverage


def print_coverage(console: Console, coverage: Coverage) -> None:
    """The unused statements, under the name of their file."""
    unused = [(rule.place, show_rule(rule)) for rule in coverage.unused_rules]
    unused += [(found.place, f"order {found.name}") for found in coverage.unused_types]
    rules = _share(coverage.rules, len(coverage.unused_rules), "rule")
    types = _share(coverage.types, len(coverage.unused_types), "type")
    used = f"{rules} and {types}" if coverage.types else rules
    title = printable(f"{coverage.grammar}: the items use {used}", console.encoding)
    console.print(Text(title, "bold"))
    file = None
    for place, statement in sorted(unused):
        if place.file != file:
            file = place.file
            console.print(Text(f"Unused in {shown_place(Place(file))}:"), soft_wrap=True)
        shown = printable(" ".join(statement.split()), console.encoding)
        print_wrapped(console, Text.assemble((f"{place.line:>6}  ", "dim"), shown), 10)
    console.print()


def _share(total: int, unused: int, noun: str) -> str:
    return f"{total - unused:,} of {counted(total, noun)}"

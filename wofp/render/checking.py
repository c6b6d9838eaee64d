"""The result of `wofp check`."""

from collections.abc import Sequence

from rich.text import Text

from wofp.errors import Diagnostic
from wofp.grammar.model import Grammar
from wofp.render.console import counted, output, print_wrapped, printable, write_data
from wofp.render.diagnostics import print_diagnostics
from wofp.render.serial import to_json


def print_report(name: str, grammar: Grammar, problems: Sequence[Diagnostic]) -> None:
    """Each problem with its code, and then how many there are."""
    console = output()
    print_diagnostics(console, (p._replace(message=f"{p.message} [{p.code}]") for p in problems))
    errors = sum(problem.severity == "error" for problem in problems)
    verdict = f"{counted(errors, 'error')}, {counted(len(problems) - errors, 'warning')}"
    if not problems:
        lexicon = grammar.lexicon
        words = len({word.form for word in lexicon.words} | {item.lemma for item in lexicon.lemmas})
        rules, types = counted(len(grammar.rules), "rule"), counted(len(grammar.types), "type")
        verdict = f"no problems in {rules}, {types} and {counted(words, 'word')}"
    colour = "red" if errors else "yellow" if problems else "green"
    print_wrapped(console, Text.assemble(f"{printable(name)}: ", (verdict, f"bold {colour}")))


def write_report(problems: Sequence[Diagnostic]) -> None:
    """The problems as one JSON object."""
    records = [
        {"severity": severity, "code": code, "message": message, **place._asdict(), "mend": mend}
        for severity, code, message, place, mend in problems
    ]
    write_data(to_json({"diagnostics": records}))

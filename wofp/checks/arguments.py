"""Arguments that no rule realises, and selected daughters that no word selects."""

from collections.abc import Iterator

from wofp.checks.survey import Survey
from wofp.errors import Diagnostic, warning


def check(survey: Survey) -> Iterator[Diagnostic]:
    """The faults of valency. Frames are summed, so each may rely on the functions of others."""
    grammar = survey.grammar
    frames = grammar.lexicon.frames.values()
    functions = {argument.function for frame in frames for argument in frame.arguments}
    realised = {name for rule in grammar.rules for d in rule.daughters for name in d.names}
    realised |= {argument for rule in grammar.rules for argument, _ in rule.links}
    realised |= {sharing.target for frame in frames for sharing in frame.sharings}
    reported: set[str] = set()
    for frame in frames:
        if not survey.owns(frame.place):
            continue
        for function in (argument.function for argument in frame.arguments if grammar.rules):
            if function not in realised and function not in reported:
                reported.add(function)
                message = f"no rule has a daughter for the argument `{function}`"
                mend = survey.near(function, realised) or f"add `{function}!` to a rule"
                yield warning("unrealised-argument", message, frame.place, mend)
        for function in (name for sharing in frame.sharings for name in sharing.functions):
            if function not in functions and function not in reported:
                reported.add(function)
                message = f"`{frame.name}` shares `{function}`, which is an argument of no frame"
                mend = survey.near(function, functions) or "add it to the frame's arguments"
                yield warning("undefined-function", message, frame.place, mend)
    for daughter in (d for rule in grammar.rules for d in rule.daughters if d.selected):
        role = daughter.role or ""
        if role not in functions and role not in survey.selectable and survey.owns(daughter.place):
            message = f"no word selects `{role}`, so this daughter is never there"
            mend = survey.near(role, functions) or f"add a frame with the argument `{role}:…`"
            yield warning("unselected-daughter", message, daughter.place, mend)

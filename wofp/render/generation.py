"""Generated sentences, for the terminal and as a record."""

from rich.console import Console
from rich.text import Text

from wofp.render.console import counted, print_lines, print_wrapped, printable
from wofp.results.generation import Generation


def generation_record(generation: Generation) -> dict[str, object]:
    parse, meaning = generation.parse, generation.meaning
    return {
        **({} if parse is None else {"sentence": parse.sentence}),
        "status": generation.status,
        "sentences": [each._asdict() for each in generation.sentences],
        "complete": generation.complete,
        "exact": generation.exact,
        "reasons": [
            {"message": message, "node": node, "link": link and link._asdict()}
            for message, node, link in generation.reasons
        ],
        "limit": generation.limit,
        "meaning": meaning and meaning.record(),
    }


def print_sentences(console: Console, generation: Generation) -> None:
    """One a line, and nothing else, so that they can be piped on."""
    print_lines(console, [Text(printable(each.sentence)) for each in generation.sentences])


def print_summary(console: Console, generation: Generation) -> None:
    for line in _summary(generation):
        print_wrapped(console, Text(printable(line)))


def _summary(generation: Generation) -> list[str]:
    parse, found = generation.parse, counted(len(generation.sentences), "sentence")
    if generation.limit is not None:
        return [f"Stopped at {generation.limit}, with {found}; there may be more."]
    if parse is not None and parse.unknown:
        return [f"Not in the lexicon: {', '.join(parse.tokens[at] for at in parse.unknown)}"]
    if parse is not None and not parse.count:
        return ["The sentence has no analysis, and so no meaning. `wofp explain` says why."]
    if not generation.sentences:
        return [f"Nothing is generated: {reason.message}" for reason in generation.reasons]
    lines = [f"{found}." if generation.complete else f"The best {found}; -n 0 gives all."]
    if not generation.exact:
        lines.append("No sentence has exactly the graph's properties, so some are left open.")
    if parse is not None and parse.count > 1:
        lines.append(f"The given sentence has {parse.count:,} analyses; --analysis chooses one.")
    return lines

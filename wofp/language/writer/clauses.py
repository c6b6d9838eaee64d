"""The pieces that many kinds of statement have."""

from collections.abc import Iterable

from wofp.grammar.notation import show_names, show_text


def clause(keyword: str, content: object) -> str:
    """` cost 2`, or nothing if there is no content."""
    return f" {keyword} {content}" if content else ""


def body(content: str) -> str:
    """The content after a colon, or nothing if there is none."""
    return f": {content}" if content else ""


def show_parents(parents: tuple[str, ...]) -> str:
    return f" ({show_names(parents)})" if parents else ""


def show_texts(texts: Iterable[str]) -> str:
    return " ".join(map(show_text, texts))

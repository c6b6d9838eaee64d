"""Writing generated words as a sentence."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from wofp.grammar.lexicon import Lexicon, Scan
from wofp.grammar.rules import Start
from wofp.workbench.generation.goal import Goal
from wofp.workbench.orders.wording import Wording

QUESTION = "question"
"""A top that has a property with this value prefers a question mark."""


class Style(NamedTuple):
    """How sentences begin and end. Without an `ending`, each start category chooses its own."""

    ending: tuple[str, ...] | None = None
    capitalised: bool = False
    mark: str | None = None
    """The final punctuation, if the `start` statements depend on it."""

    @classmethod
    def of(cls, scan: Scan, lexicon: Lexicon) -> "Style":
        """That of a given sentence. A quotation that closes at its end is not kept."""
        wording = Wording(scan, lexicon)
        ending = tuple(token for token in wording.ending if token not in "\"')]»«“”")
        return cls(ending, wording.capitalised, scan.mark)

    def before(self, start: Start, goal: Goal) -> "Style":
        """The style of a sentence with this start category."""
        if self.ending is not None:
            return self
        tops = [node for node in goal.nodes if node.id == goal.meaning.top]
        asks = any(QUESTION in node.properties.values() for node in tops)
        ending = ("?",) if asks and "?" in start.marks else start.marks[:1]
        return Style(ending, bool(ending))


def written(words: Sequence[str], marks: Mapping[int, str], style: Style, lexicon: Lexicon) -> str:
    """`marks` has the ignored tokens, each under the number of words that precede it."""
    tokens: list[str] = []
    places = []
    for number, word in enumerate(words):
        tokens += [marks[number]] if number in marks else []
        places.append(len(tokens))
        tokens.append(word)
    tokens += [marks[len(words)]] if len(words) in marks else []
    wording = Wording(Scan((*tokens, *(style.ending or ())), tuple(places), ()), lexicon)
    wording.capitalised = style.capitalised and not wording.exact
    return wording.sentence(range(len(words)))

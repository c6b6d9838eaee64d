"""The dialogue of `wofp treebank`, in a terminal or on standard input."""

import sys
from collections import Counter
from collections.abc import Iterator
from typing import Literal

from rich.text import Text

from wofp.errors import FileError, Place
from wofp.ranking.choices import Choice, Question
from wofp.ranking.treebank import Treebank
from wofp.render.console import Screen, counted, output, print_lines
from wofp.render.tree import tree_lines
from wofp.text.files import STANDARD_INPUT, read_lines, shown_name

ANSWERS = {
    "yes": "the right analysis is like that",
    "no": "it is not",
    "pass": "ask something else",
    "tree": "show the first remaining analysis",
    "undo": "take back the last answer",
    "reject": "no remaining analysis is right",
    "skip": "leave this item open",
    "quit": "leave; all answers are saved",
    "help": "list the answers",
}
_SHORT = {"?": "help", **{answer[0]: answer for answer in ANSWERS}}

_Move = Literal["on", "back", "quit"]


class Interview:
    """Asks about one item after another. With `review`, also about those that are decided."""

    def __init__(self, treebank: Treebank, items: int, review: bool) -> None:
        self._treebank = treebank
        self._items = items
        self._review = review
        self._states: dict[int, str] = {}
        self._answers = 0
        self._console = output()
        self._screen = Screen(self._console.width, self._console.encoding)
        self._typed = sys.stdin is not None and sys.stdin.isatty()
        self._lines = enumerate(read_lines(STANDARD_INPUT), 1)

    def run(self, choices: Iterator[tuple[int, Choice]]) -> None:
        """`choices` has the number of each item. Only the one before is kept, to go back to."""
        previous: tuple[int, Choice] | None = None
        for current in choices:
            number, choice = current
            self._note_state(number, choice)
            if self._states[number] != "open" and not self._review:
                continue
            while (move := self._ask(*current, can_go_back=previous is not None)) == "back":
                assert previous is not None
                previous[1].undo()
                self._treebank.save(previous[1].annotation)
                if self._ask(*previous, can_go_back=False) == "quit":
                    return
            if move == "quit":
                return
            previous = current

    def conclude(self, others: Counter[str]) -> None:
        """Say where the suite stands, with the items about which there was nothing to ask."""
        counts = Counter(self._states.values()) + others
        counts["not reached"] = self._items - counts.total()
        listed = ", ".join(f"{number:,} {state}" for state, number in counts.items() if number)
        saved = f" The decisions are in {self._treebank.path}." if self._answers else ""
        self._say(f"{counted(self._items, 'item')}: {listed or 'all are bad'}.{saved}", gap=True)

    def _note_state(self, number: int, choice: Choice) -> None:
        state = "rejected" if choice.is_rejected else "open" if choice.is_open else "decided"
        self._states[number] = state

    def _ask(self, number: int, choice: Choice, can_go_back: bool) -> _Move:
        self._say(f"{number}/{self._items}  {choice.parse.sentence}", "bold", gap=True)
        for decision in choice.lost:
            self._say(f"No analysis fits any longer: {choice.stated(decision)}", "yellow")
        unseen = self._review
        try:
            while (question := choice.question()) or choice.needs_confirming or unseen:
                answer = self._answer(choice, question)
                if answer in ("skip", "quit") or (answer == "pass" and question is None):
                    return "quit" if answer == "quit" else "on"
                before, unseen = choice.annotation, answer == "undo"
                if answer == "undo" and not choice.undo() and can_go_back:
                    return "back"
                _obey(choice, question, answer)
                if choice.annotation != before:
                    self._treebank.save(choice.annotation)
                    self._answers += 1
            if not choice.is_rejected:
                self._show(choice)
            return "on"
        finally:
            self._note_state(number, choice)

    def _answer(self, choice: Choice, question: Question | None) -> str:
        total = choice.remaining.count
        if question is None:
            self._show(choice)
            text = "Is this right?"
        else:
            text = f"{question.text}?  ({question.analyses:,} of {total:,})"
        while (answer := self._read(text)) in ("help", "tree"):
            if answer == "tree":
                self._show(choice)
            for name, meaning in ANSWERS.items() if answer == "help" else ():
                self._say(f"  {name[0]}  {name:<7}{meaning}")
        return answer

    def _read(self, question: str) -> str:
        """The end of the input is `quit`. In a file, an unknown answer would shift all others."""
        *lines, last = self._screen.wrap(self._screen.text(f"{question} [y/n/?]"), 2)
        print_lines(self._console, lines)
        self._console.print(last, end=" ", soft_wrap=True)
        number, line = next(self._lines, (0, "quit"))
        while not self._typed and not line.strip():
            number, line = next(self._lines, (0, "quit"))
        written = line.strip().lower()
        answer = _SHORT.get(written, written)
        if not self._typed or not number:
            self._console.print(answer if answer in ANSWERS else "")
        if answer in ANSWERS or self._typed:
            return answer if answer in ANSWERS else "help"
        place, mend = Place(shown_name(STANDARD_INPUT), number), f"write {', '.join(ANSWERS)}"
        raise FileError.at(place, "unknown-answer", f"`{line.strip()[:40]}` is no answer", mend)

    def _show(self, choice: Choice) -> None:
        best, left = next(choice.analyses()), choice.remaining.count
        drawing = tree_lines([best.tree], best.tokens, self._screen, best.fields or ())
        print_lines(self._console, [Text(), *drawing])
        if left > 1:
            self._say(f"This is the first of {left:,} remaining analyses.", "dim")

    def _say(self, text: str, style: str = "", gap: bool = False) -> None:
        lines = self._screen.wrap(self._screen.text(text, style), 2)
        print_lines(self._console, [Text()] * gap + lines)


def _obey(choice: Choice, question: Question | None, answer: str) -> None:
    if answer == "reject" or (answer == "no" and question is None):
        choice.reject()
    elif question is None:
        if answer == "yes":
            choice.confirm()
    elif answer == "pass":
        choice.pass_over(question.claim)
    elif answer != "undo":
        choice.answer(question.claim, answer == "yes")

"""The best-first search for the smallest changes after which a sentence parses."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from heapq import heappop, heappush
from itertools import count

from wofp.workbench.explain.diagnosis import Diagnosis
from wofp.workbench.explain.guesses import misinflected_words
from wofp.workbench.explain.leftovers import extra_words
from wofp.workbench.explain.mendings import PRICES, Mending, Step, could_win, mending
from wofp.workbench.explain.misinflection import wrong_form_of_each, wrong_forms
from wofp.workbench.explain.misplacement import wrong_places
from wofp.workbench.explain.missing import missing_function_words, missing_words
from wofp.workbench.explain.relaxing import Relaxation
from wofp.workbench.explain.splitting import unjoined_words, unsplit_words
from wofp.workbench.explain.substitutes import Tier
from wofp.workbench.explain.trials import Trials

Edit = Callable[[Trials], Iterable[Mending | Step]]

_EDITS: tuple[tuple[float, str, Edit], ...] = (
    (1.0, "guess", misinflected_words),
    (2.9, "form", partial(wrong_forms, tiers=(Tier.FEW,))),
    (3.0, "split", unsplit_words),
    (3.0, "split", unjoined_words),
    (3.1, "move", wrong_places),
    (3.1, "form", partial(wrong_form_of_each, tier=Tier.LIKELY, price=3.3)),
    (3.8, "form", partial(wrong_forms, tiers=(Tier.CLASS,))),
    (4.2, "argument", partial(missing_words, way="argument")),
    (4.5, "form", partial(wrong_form_of_each, tier=Tier.UNLIKELY, price=4.7)),
    (4.8, "missing", partial(missing_words, way="missing")),
    (5.2, "function word", missing_function_words),
    (6.0, "form", partial(wrong_forms, tiers=(Tier.FEW, Tier.LIKELY))),
    (4.75, "extra", extra_words),
    (4.75, "extras", partial(extra_words, how_many=2)),
)
"""The ways that change the words, each with the price from which it is due."""
ON_ORDER = ("unplaced", "type", "where", "phrase", "category")
_RELAXING = ("selection", "feature", "name", "mark", "field", "synchronisation", "topology")
_STORE_IS_DUE = 4.2
"""A fault of a store is most often a sign of a misplaced word, unless that is the first word."""
_LEEWAYS = ((40, 2.0), (120, 1.0))
"""With at most so many rules parses are quick, so rivals that are so much dearer are sought."""
_ORDER = ("store", "type", "where", "phrase")
_FEATURES = ("selection", "feature", "name", "argument")
_LAST_RESORTS: tuple[tuple[str, tuple[str, ...]], ...] = (
    ("", _FEATURES),
    ("extra", ("form",)),
    ("", ("store", "type")),
    ("move", _FEATURES),
    ("", (*_ORDER, "unplaced", "field")),
    ("", (*_ORDER, "unplaced", "category", "synchronisation")),
    ("extra", _ORDER),
    ("", (*_ORDER, *_FEATURES, "unplaced", "category", "mark")),
    ("", (*_ORDER, "category", "topology")),
)
"""Each an edit, if any, and the ways of relaxing that are all tried with it."""
_MOST_FORMS = 2
"""With enough words in other forms, nearly anything parses."""


class Search:
    """Takes the steps by their price, and leaves out those that can no longer win."""

    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self.found: list[Mending] = []
        self._steps: list[tuple[float, int, Step]] = []
        self._numbers = count()
        rules = len(trials.grammar.rules)
        self._leeway = next((leeway for most, leeway in _LEEWAYS if rules <= most), 0)

    def run(self) -> list[Mending]:
        for price, way, edit in _EDITS:
            self._add(Step(price, way, partial(edit, self.trials)))
        for way in ("store", "island"):
            self._add(Step(_STORE_IS_DUE, way, partial(self._relaxed, way)))
        for way in (*_RELAXING, *ON_ORDER):
            self._add(Step(PRICES[way], way, partial(self._relaxed, way)))
        for first, second in (("", ("form", "argument")), ("move", ("form",))):
            price = PRICES[first or "argument"] + PRICES["form"] + 1
            self._add(Step(price, "", partial(self._double, first, second)))
        self._take_steps()
        for first, ways in _LAST_RESORTS:
            if not self.found:
                self._add(Step(0, "", partial(self._double, first, ways)))
                self._take_steps()
        return self.found

    def _add(self, step: Step) -> None:
        heappush(self._steps, (step.price, next(self._numbers), step))

    def _take_steps(self) -> None:
        while self._steps and self.trials.left() > 0:
            step = heappop(self._steps)[-1]
            for result in step.run() if self._is_due(step) else ():
                if isinstance(result, Step):
                    self._add(result)
                else:
                    self.found.append(result)

    def _is_due(self, step: Step) -> bool:
        if step.way in ON_ORDER and any(other.way == "move" for other in self.found):
            # Lifting a constraint on order would only name what a move names, if that is precise.
            best = min(self.found, key=lambda other: other.price)
            return best.is_vague and not any(other.way in ON_ORDER for other in self.found)
        is_first_moved = any(m.vague and m.vague.positions[0] == 0 for m in self.found)
        price = PRICES["store"] if step.way == "store" and is_first_moved else step.price
        return could_win(price - self._leeway, self.found, self.trials.rarity)

    def _relaxed(self, way: str) -> Iterator[Mending]:
        for relaxation in self.trials.in_time(self.trials.relaxer.relaxations(way)):
            yield from self._under([relaxation])

    def _double(self, edit: str, ways: Sequence[str]) -> Iterator[Mending | Step]:
        """The mendings that make two changes, or more."""
        relaxations = tuple(each for way in ways for each in self.trials.relaxer.relaxations(way))
        if not edit:
            for found in self._under(self._fewest(list(relaxations))):
                if sum(reason.replacement is not None for reason in found.reasons) <= _MOST_FORMS:
                    yield found._replace(second=min((r.way for r in found.relaxations), key=_price))
            return
        second = min(ways, key=_price)

        def doubled(run: Callable[[], Iterable[Mending | Step]]) -> Iterator[Mending | Step]:
            for result in run():
                if isinstance(result, Step):
                    # These parses are slow, so an unlikely step waits longer than by itself.
                    price = 3 * result.price - 2 * PRICES[edit] + PRICES[second]
                    yield Step(price, "", partial(doubled, result.run))
                else:
                    yield result._replace(second=second, relaxations=relaxations)

        first = next(each for _, way, each in _EDITS if way == edit)
        yield from doubled(partial(first, self.trials.under(relaxations, most=1)))

    def _fewest(self, relaxations: list[Relaxation]) -> list[Relaxation]:
        """A part of the relaxations under which the sentence parses, and none of which can go."""
        if not self._parses(relaxations):
            return []
        # Whole runs are dropped while that works, since few of many are needed.
        size = len(relaxations)
        while size > 1:
            size = (size + 1) // 2
            for start in self.trials.in_time(reversed(range(0, len(relaxations), size))):
                fewer = relaxations[:start] + relaxations[start + size :]
                if self._parses(fewer):
                    relaxations = fewer
        return relaxations

    def _parses(self, relaxations: Sequence[Relaxation]) -> bool | None:
        return bool(relaxations) and self.trials.under(relaxations).parses(self.trials.scan)

    def _under(self, relaxations: Sequence[Relaxation]) -> Iterator[Mending]:
        trials, scan = self.trials.under(relaxations), self.trials.scan
        for trial in trials.each(scan) if relaxations else ():
            if reasons := Diagnosis(trials.parser, scan, trial).reasons():
                way = max((relaxation.way for relaxation in relaxations), key=_price)
                yield mending(way, trial.cost, reasons)._replace(relaxations=tuple(relaxations))


def _price(way: str) -> float:
    return PRICES[way]

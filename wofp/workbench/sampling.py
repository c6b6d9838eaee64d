"""Random sentences of a grammar.

Each position of a sentence is offered several random words at once, and the parser finds those
that go together. So sampling knows nothing of rules, features or order.
"""

from collections.abc import Iterator
from itertools import accumulate, islice
from random import Random
from time import perf_counter

from wofp.grammar.lexicon import Match, Scan
from wofp.parser import Parser
from wofp.results.parse import Parse
from wofp.workbench.orders.wording import Wording

MAX_WORDS = 40

_TRIES = 1000
"""After so many parses in a row without a new sentence, the grammar counts as exhausted."""
_MAX_EDGES = 20_000
"""Only edges bound a parse, since a clock would make the result depend on the machine."""
_FIRST_DRAWS, _MOST_DRAWS = 4.0, 2000.0
_CANDIDATES = 20

_Shape = tuple[int, str | None]
"""The number of words of a sentence, and its final punctuation."""


class Sampler:
    """The same seed gives the same sentences."""

    def __init__(self, parser: Parser, seed: int, max_words: int) -> None:
        self.parser = parser
        self.random = Random(seed)
        self.timed_out = False
        self._forms = parser.vocabulary.forms_by_category(Random(seed))
        # Open classes should come more often than closed ones, but not crowd them out.
        self._weights = list(accumulate(len(forms) ** 0.4 for forms in self._forms.values()))
        self._words = sum(map(len, self._forms.values()))
        self._shapes: dict[_Shape, float] = {}
        for start in sorted(parser.grammar.starts, key=lambda start: start.cost):
            for length in range(1, max_words + 1):
                shape = (length, start.marks[0] if start.marks else None)
                self._shapes.setdefault(shape, 0.5 ** min(start.cost, 50))
        self._draws = dict.fromkeys(self._shapes, _FIRST_DRAWS)
        """How many words each position is offered."""

    def sentences(self, timeout: float = 0) -> Iterator[str]:
        """Different sentences, until no new one turns up or `timeout` seconds have passed."""
        deadline = perf_counter() + timeout
        seen = set()
        failures = 0
        while failures < _TRIES and self._shapes and self._words:
            self.timed_out = bool(timeout) and perf_counter() > deadline
            if self.timed_out:
                return
            failures += 1
            (shape,) = self.random.choices([*self._shapes], [*self._shapes.values()])
            parse = self._parse(shape)
            if parse.count:
                sentence = self._sentence(parse)
                # Written out, the words may be split or looked up otherwise.
                if sentence not in seen and self.parser.parse(sentence, timeout=0).count:
                    seen.add(sentence)
                    failures = 0
                    yield sentence

    def _parse(self, shape: _Shape) -> Parse:
        """Parse one random offer, and widen or narrow the next by how that went."""
        length, mark = shape
        draws = self._draws[shape]
        matches = [match for at in range(length) for match in self._offer(at, int(draws))]
        fitting = tuple(match for match in matches if match.end <= length)
        scan = Scan(("",) * length, tuple(range(length)), fitting, mark)
        parse = self.parser.parse_scan(scan, max_edges=_MAX_EDGES, timeout=0)
        if parse.status != "rejected":
            self._draws[shape] = max(draws / (1.5 if parse.limit else 1.15), 1)
        elif draws >= self._words:
            del self._shapes[shape]
        else:
            self._draws[shape] = min(draws * 1.5, _MOST_DRAWS)
        # Lengths that are too much for the parser would take all the time.
        for other, weight in self._shapes.items():
            if (parse.limit and other[0] >= length) or (other == shape and draws == _MOST_DRAWS):
                self._shapes[other] = max(weight * 0.6, 1e-30)
        return parse

    def _offer(self, position: int, draws: int) -> Iterator[Match]:
        if draws >= self._words:
            words = [(category, form) for category, forms in self._forms.items() for form in forms]
            self.random.shuffle(words)
        else:
            categories = self.random.choices([*self._forms], cum_weights=self._weights, k=draws)
            words = [(c, self.random.choice(self._forms[c])) for c in categories]
        for category, form in dict.fromkeys(words):
            for entry in self.parser.vocabulary.lookup(form):
                if entry.category == category:
                    yield Match(position, position + entry.form.count(" ") + 1, entry)

    def _sentence(self, parse: Parse) -> str:
        """The words of one of the cheapest analyses."""
        analyses = list(islice(parse.analyses(), _CANDIDATES))
        tree = self.random.choice([a.tree for a in analyses if a.cost == analyses[0].cost])
        leaves = sorted((node.positions, node.entry.form) for node in tree.walk() if node.entry)
        words = [word for _, form in leaves for word in form.split(" ")]
        positions, mark = parse.scan.positions, parse.scan.mark
        scan = Scan((*words, *filter(None, [mark])), positions, ())
        wording = Wording(scan, self.parser.grammar.lexicon)
        wording.capitalised = mark is not None and not wording.exact
        return wording.sentence(positions)

"""Random grammars with clitics or without spaces, and their segmentations by plain enumeration."""

import re
from itertools import product
from random import Random

import wofp

_CONDITIONS = [
    "", "", "where head < x", "where x << head", "where {head, x}", "where x <~ head",
    "where first(x) << head", "where head << last(x)", "where first(x) <~ head",
    "where {first(head), x}",
]  # fmt: skip


class RandomLexicon:
    """One grammar in two spellings: with its cuts, and with each form as a word of its own."""

    def __init__(self, seed):
        self.random = random = Random(seed)
        self.unspaced = random.random() < 0.4
        forms = {self._letters(3) for _ in range(4)}
        forms |= {"=" + self._letters(2) for _ in range(random.randint(not self.unspaced, 2))}
        forms |= {self._letters(2) + "=" for _ in range(random.randint(0, 2))}
        self.forms = sorted(forms)
        readings = {f: f"{random.choice('AAB')} cost {random.randint(0, 2)}" for f in self.forms}
        rules = "start S\nphrase S -> A\nphrase S -> B\n" + random.choice(["", "compact S\n"])
        for head in "AB":
            rules += f"rule S -> head:{head} x:S {random.choice(_CONDITIONS)}\n"
        rules += random.choice(["", "phrase S -> S S\n"])
        self.text = rules + "tokens unspaced\n" * self.unspaced
        self.text += "".join(
            f'{"clitic" if "=" in form else "word"} "{form}": {reading}\n'
            for form, reading in readings.items()
        )
        words = "".join(f"word {_apart(form)}: {reading}\n" for form, reading in readings.items())
        self.parser, self.plain = wofp.loads(self.text), wofp.loads(rules + words)

    def _letters(self, most):
        return "".join(self.random.choices("ab", k=self.random.randint(1, most)))

    def sentence(self):
        """One or two written words, of five letters at most."""
        chunks = []
        for _ in range(self.random.randint(1, 2)):
            forms = self.random.choices(self.forms, k=self.random.randint(1, 3))
            chunks.append("".join(forms).replace("=", "")[: 5 - 2 * len(chunks)])
        return " ".join(chunks)

    def segmentations(self, sentence):
        """Each as a list of forms."""
        shape = "(p*he*)+" if self.unspaced else "p*he*"
        chunks = [
            [cut for cut in self._cuts(chunk) if re.fullmatch(shape, "".join(map(_kind, cut)))]
            for chunk in sentence.split()
        ]
        return [[form for cut in cuts for form in cut] for cuts in product(*chunks)]

    def _cuts(self, text):
        if not text:
            yield []
        for form in self.forms:
            if text.startswith(letters := form.strip("=")):
                yield from ([form, *rest] for rest in self._cuts(text[len(letters) :]))

    def parse_apart(self, forms):
        return self.plain.parse(" ".join(map(_apart, forms)))


def _kind(form):
    return "e" if form.startswith("=") else "p" if form.endswith("=") else "h"


def _apart(form):
    return form.replace("=", "x")


def shape(node):
    """A tree in which a word is known by its form and its place among the words."""
    leaves = sorted((leaf for leaf in node.walk() if leaf.entry), key=lambda leaf: leaf.positions)

    def shown(node):
        if node.entry:
            return f"{_apart(node.entry.form)}@{leaves.index(node)}"
        return f"({node.rule.place.line} {' '.join(f'{c.role}:{shown(c)}' for c in node.children)})"

    return shown(node)

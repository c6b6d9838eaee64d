"""Damages a good sentence in one known way, to see whether an explanation finds the damage."""

from typing import NamedTuple

from wofp.grammar.lexicon import Lexicon
from wofp.workbench.explain.explanation import explain
from wofp.workbench.orders.wording import Wording

ARGUMENTS = ("subj", "obj", "iobj")


class Damage(NamedTuple):
    way: str
    sentence: str
    kinds: tuple
    """The kinds of reason that are right."""
    words: frozenset
    """The words that a right reason touches, counted without punctuation."""


class Vandal:
    def __init__(self, parser, random):
        self.parser = parser
        self.random = random
        self.forms = {}

    def damages(self, sentence):
        """At most one damage of each way, of those that make the parser reject the sentence."""
        parse = self.parser.parse(sentence)
        if not parse.count:
            return
        analysis = next(parse.analyses())
        for way in (self._moves, self._cases, self._drops):
            options = list(way(parse.scan, analysis))
            self.random.shuffle(options)
            for damage in options[:12]:
                if self.parser.parse(damage.sentence).status == "rejected":
                    yield damage
                    break

    def is_found(self, damage):
        parse = self.parser.parse(damage.sentence)
        first = explain(self.parser, parse, guess=True, seconds=120).mendings[0][0]
        touched = {parse.scan.positions[word] for word in damage.words}
        return first.kind in damage.kinds and not touched.isdisjoint(first.positions)

    def _moves(self, scan, analysis):
        wording, everything = Wording(scan, Lexicon()), range(len(scan.positions))
        units = [
            _words(scan, node) for _, node in _dependents(analysis) if node.category[1:] == "P"
        ]
        units = [unit for unit in units if unit == list(range(unit[0], unit[-1] + 1))]
        units = [unit for unit in units if len(unit) <= 4]
        inside = {word for unit in units for word in unit[1:]}
        for unit in (unit for unit in units if unit[0] not in inside):
            rest = [word for word in everything if word not in unit]
            for to in range(len(rest) + 1):
                if inside.isdisjoint(rest[to : to + 1]):
                    sentence = wording.sentence(rest[:to] + unit + rest[to:])
                    moved = frozenset(range(to, to + len(unit)))
                    yield Damage("move", sentence, ("order", "contiguity", "field"), moved)

    def _cases(self, scan, analysis):
        for _, node in _dependents(analysis):
            if node.role in ARGUMENTS:
                leaf = min((n for n in node.walk() if n.entry), key=lambda n: n.positions)
                for form in self._other_cases(leaf.entry):
                    wording = Wording(scan, Lexicon())
                    wording.words[_words(scan, leaf)[0]] = form
                    sentence = wording.sentence(range(len(scan.positions)))
                    yield Damage("case", sentence, ("feature",), frozenset(_words(scan, node)))

    def _other_cases(self, entry):
        """The forms that begin alike, or share a lemma, and differ from an entry in their case."""
        vocabulary = self.parser.vocabulary
        if not self.forms:
            for form in vocabulary.forms():
                self.forms.setdefault(form[:1], []).append(form)
        own = dict(entry.features)
        for form in self.forms.get(entry.form[:1], ()):
            if form != entry.form and abs(len(form) - len(entry.form)) <= 2:
                for other in vocabulary.lookup(form):
                    values = dict(other.features)
                    same = other.category == entry.category and other.lemma == entry.lemma
                    if (
                        same
                        and "case" in own
                        and all(
                            _overlap(own[name], values[name]) != (name == "case")
                            for name in ("case", "num", "gender", "per")
                            if name in own and name in values
                        )
                    ):
                        yield form
                        break

    def _drops(self, scan, analysis):
        """A first constituent stays, since a sentence without it is damaged in two ways."""
        wording = Wording(scan, Lexicon())
        for mother, node in _dependents(analysis):
            dropped, verb = _words(scan, node), mother.lexical_head()
            if node.role in ARGUMENTS and 0 not in dropped and verb and verb.entry.frame:
                rest = [word for word in range(len(scan.positions)) if word not in dropped]
                verbs = [verb, *_lower_verbs(mother)] if node.role == "subj" else [verb]
                governs = frozenset(rest.index(word) for v in verbs for word in _words(scan, v))
                yield Damage("drop", wording.sentence(rest), ("valency",), governs)


def _dependents(analysis):
    for node in analysis.tree.walk():
        yield from ((node, c) for c in node.children if c is not node.spine and c.positions)


def _lower_verbs(node):
    """The verbs that share a subject with the one that heads this node, as under an auxiliary."""
    while node is not None:
        for child in node.children:
            if child.role == "comp" and child.category == "VP":
                yield child.lexical_head()
                yield from _lower_verbs(child)
        node = node.spine


def _words(scan, node):
    return [scan.positions.index(position) for position in node.positions]


def _overlap(left, right):
    return None in (left.atoms, right.atoms) or not set(left.atoms).isdisjoint(right.atoms)

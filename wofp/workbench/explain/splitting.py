"""The words that would fit in two parts, or in one, as a particle verb may have to stand."""

from collections.abc import Container, Iterator
from itertools import product

from wofp.grammar.lexicon import Entry, Scan
from wofp.lexicon import Vocabulary
from wofp.results.tree import Node
from wofp.workbench.explain.mendings import ORDINARY, Mending, mending
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.explain.subcategorisation import argument_categories
from wofp.workbench.explain.trials import Trials
from wofp.workbench.orders.wording import Wording
from wofp.workbench.quoting import quote

_LONGEST = 40


def unsplit_words(trials: Trials) -> Iterator[Mending]:
    scan, vocabulary = trials.scan, trials.parser.vocabulary
    words = {(m.start, m.entry.form, m.entry.lemma): m for m in scan.matches if m.entry.lemma}
    arguments = argument_categories(trials.grammar, scan)
    for word, _, entry in trials.in_time(m for m in words.values() if m.end == m.start + 1):
        for stem, part in _parts(vocabulary, entry, arguments):
            wording = Wording(scan, trials.grammar.lexicon)
            wording.words[word] = stem
            wording.words.append(part)
            wording.lead_ins.append(())
            *others, last = range(len(wording.words))
            for to in trials.in_time(range(last, -1, -1)):
                sentence = wording.sentence([*others[:to], last, *others[to:]])
                best = trials.best(vocabulary.scan_whole(sentence))
                if best and _selects(best.analysis.tree, entry.lemma, part):
                    at = (scan.positions[word],)
                    text = f"{quote(at, scan.tokens)} cannot stand here in one piece"
                    reason = Reason("order", text, at, entry.place).mended_to(sentence, scan)
                    yield mending("split", best.cost, [reason])
                    if best.cost <= trials.rarity + ORDINARY:
                        return


def unjoined_words(trials: Trials) -> Iterator[Mending]:
    """The pairs of words whose letters make up one form of the lemma of either."""
    scan, vocabulary = trials.scan, trials.parser.vocabulary
    wording = Wording(scan, trials.grammar.lexicon)
    words = tuple(wording.words)
    heads = (m for m in scan.matches if m.entry.frame and m.end == m.start + 1)
    for head, _, entry in {(m.start, m.entry.lemma): m for m in heads if m.entry.lemma}.values():
        forms = vocabulary.lexemes.forms(entry.lemma, entry.category)
        for (part, text), form in product(enumerate(words), forms):
            letters = text + words[head]
            if part == head or len(form) != len(letters) or sorted(form) != sorted(letters):
                continue
            for kept, gone in trials.in_time(((part, head), (head, part))):
                wording.words = [*words[:kept], form, *words[kept + 1 :]]
                sentence = wording.sentence([word for word in range(len(words)) if word != gone])
                if best := trials.best(vocabulary.scan_whole(sentence)):
                    reason = _apart(
                        scan, scan.positions[part], scan.positions[head], form, sentence
                    )
                    yield mending("split", best.cost, [reason._replace(place=entry.place)])
                    break


def _apart(scan: Scan, part: int, head: int, form: str, sentence: str) -> Reason:
    both = joined([part, head])
    text = f'{quote(both, scan.tokens)} must be one word here, "{form}"'
    if part + 1 == head:
        return Reason("morphology", text, both, replacement=form, replaced=both)
    return Reason("order", text, both).mended_to(sentence, scan)


def _selects(tree: Node, lemma: str | None, part: str) -> bool:
    """Whether a word of this lemma has the part as an argument."""
    return any(
        child.entry and child.entry.form == part and child.daughter and child.daughter.selected
        for node in tree.walk()
        if (word := node.lexical_head()) and word.entry and word.entry.lemma == lemma
        for child in node.children
    )


def _parts(
    vocabulary: Vocabulary, entry: Entry, arguments: Container[str]
) -> Iterator[tuple[str, str]]:
    """The ways to cut a form into another form of its lemma, and a word that can be an argument."""
    listed = vocabulary.lexemes.forms(entry.lemma, entry.category)
    for cut in range(1, min(len(entry.form), _LONGEST)):
        left, right = entry.form[:cut], entry.form[cut:]
        for stem, part in ((left, right), (right, left)):
            is_form = (
                stem in listed
                if entry.form in listed
                else any(other.lemma == entry.lemma for other in vocabulary.lookup(stem))
            )
            if is_form and any(word.category in arguments for word in vocabulary.lookup(part)):
                yield stem, part

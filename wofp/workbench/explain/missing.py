"""The places where one more word would complete the sentence, and the words that could."""

from collections.abc import Iterator, Sequence

from wofp.grammar.features import Features, Value
from wofp.grammar.lexicon import Entry, Scan
from wofp.grammar.model import Grammar
from wofp.grammar.unification import unify
from wofp.results.tree import Node
from wofp.workbench.explain.edits import PLACEHOLDER, with_entries, with_placeholder
from wofp.workbench.explain.lexemes import asked, markedness, own_names, values_of
from wofp.workbench.explain.mendings import Mending, mending
from wofp.workbench.explain.reasons import Reason, joined
from wofp.workbench.explain.relaxing import field_names
from wofp.workbench.explain.subcategorisation import argument_categories, lacks, required_categories
from wofp.workbench.explain.trials import Trial, Trials
from wofp.workbench.orders.wording import Wording
from wofp.workbench.quoting import quote

_MOST_VALUES = 4
_MOST_OFFERS = 2


def missing_words(trials: Trials, way: str) -> Iterator[Mending]:
    """A word of any form that is missing, as an `argument` or otherwise."""
    grammar = trials.grammar
    uses = argument_categories(grammar, trials.scan)
    categories = {category for category, _ in uses.most_common(1)}
    if way != "argument":
        categories = {*uses, *required_categories(grammar)} - categories
    selects = any(daughter.selected for rule in grammar.rules for daughter in rule.daughters)
    fields = field_names(grammar)
    entries = [Entry(PLACEHOLDER, category, fields=fields) for category in sorted(categories)]
    for at, scan in trials.in_time(with_placeholder(trials.scan, entries) if entries else ()):
        for trial, mother, gap in _gaps(trials, scan, at):
            reason = _lack(grammar, scan, mother, gap)
            reason = reason._replace(positions=_as_given(reason.positions, at))
            is_argument = not selects or (gap.daughter is not None and gap.daughter.selected)
            if words := _fillers(trials, scan, gap, is_argument):
                reason = _offering(trials, reason, at, words, at < mother.positions[-1])
            found = way if is_argument else "missing"
            is_named = words and _is_fixed(mother, gap)
            yield mending("fixed" if is_named else found, trial.cost, [reason])


def missing_function_words(trials: Trials) -> Iterator[Mending]:
    """An auxiliary or a governed preposition that is missing: a word that a feature names."""
    entries = [*_auxiliaries(trials), *_governed(trials)]
    for at, scan in trials.in_time(with_placeholder(trials.scan, entries) if entries else ()):
        if best := trials.best(scan):
            word = next(n for n in best.analysis.tree.walk() if n.entry and n.positions == (at,))
            assert word.entry is not None
            beside = joined(p for p in (at - 1, at) if p in trials.scan.positions)
            is_last = at > trials.scan.positions[-1]
            where = "after" if is_last else "before"
            neighbour = quote([at - is_last], trials.scan.tokens)
            text = f"a {word.category} is missing {where} {neighbour}"
            reason = Reason("valency", text, beside, word.entry.place)
            reason = _offering(trials, reason, at, [word.entry.form], True)
            yield mending("function word", best.cost, [reason])


def _auxiliaries(trials: Trials) -> Iterator[Entry]:
    """The lemmas that are declared values, as in `aux = haben | sein`, in their plainest forms."""
    lemmas = trials.parser.vocabulary.index.lemmas
    for name, declaration in trials.grammar.features.items():
        for lemma in declaration.values or ():
            for category in lemmas.get(lemma, ()):
                table = [
                    e for e in trials.forms.inflections(lemma, category) if name in own_names(e)
                ]
                plainest = _plain(trials, table, {name})
                # Features in which a form agrees with an argument, such as the person, may vary.
                agreeing = {
                    n for e in plainest for n, value in asked(e) if (n, value) in e.features
                }
                yield from _plain(trials, table, {name, *agreeing})


def _plain(trials: Trials, table: list[Entry], varying: set[str]) -> list[Entry]:
    """The entries of the cheap forms that have no marked value, unless in `varying` features."""
    plain = (e for e in table if not e.cost and not markedness(trials.grammar, e, varying))
    forms = dict.fromkeys((entry.form, entry.lemma, entry.category) for entry in plain)
    return [entry for form in forms for entry in trials.forms.entries(*form)]


def _governed(trials: Trials) -> Iterator[Entry]:
    """The uninflected words that a word of the sentence asks for by name, as in `pform=auf`."""
    wanted = values_of(leaf for match in trials.scan.matches for leaf in asked(match.entry))
    vocabulary = trials.parser.vocabulary
    for name, values in wanted.items():
        for form in sorted(values):
            if form not in vocabulary.index.lemmas:
                yield from (entry for entry in vocabulary.lookup(form) if name in own_names(entry))


def _gaps(trials: Trials, scan: Scan, at: int) -> Iterator[tuple[Trial, Node, Node]]:
    """The best analysis in which the placeholder is a dependent, with its mother and itself.

    If it is no fixed word there, the best in which it is one follows.
    """
    is_first = True
    for trial in trials.each(scan):
        if filled := _filled(trial.analysis.tree, at):
            is_fixed = _is_fixed(*filled)
            if is_first or is_fixed:
                yield trial, *filled
            if is_fixed or not trials.parser.vocabulary.has_frames:
                return
            is_first = False


def _filled(tree: Node, at: int) -> tuple[Node, Node] | None:
    """The placeholder's mother and itself, unless it is a head or is only modified."""
    for mother in tree.walk():
        for gap in mother.children:
            if gap.positions == (at,) and mother.positions != (at,):
                assert mother.rule is not None
                if gap is mother.spine or mother.rule.modified is not None:
                    return None
                return mother, gap
    return None


def _is_fixed(mother: Node, gap: Node) -> bool:
    """Whether a word takes the gap as an argument that means nothing, such as *es* or *sich*."""
    word = mother.lexical_head()
    frame = word.entry.frame if word and word.entry else None
    if frame is None or frame.sharings:
        return False
    return any(each.function == gap.role and not each.role for each in frame.arguments)


def _fillers(trials: Trials, scan: Scan, gap: Node, is_argument: bool) -> list[str]:
    """The first words of a closed class that fit the gap; of an argument, only if just one does."""
    entries = trials.forms.closed_class(gap.category)
    settled = _settled(gap)
    fitting = [e for e in entries if e.form.isalpha() and unify(settled, e.features) is not None]
    forms = list(dict.fromkeys(entry.form for entry in fitting))
    if is_argument:
        is_singled_out = len({form.lower() for form in forms}) == 1 and len(fitting) < len(entries)
        forms = [max(forms, key=str.islower)] if is_singled_out else []
    else:
        # The cheapest and shortest words of a class are its commonest.
        costs = {entry.form: entry.cost for entry in fitting}
        forms.sort(key=lambda form: (costs[form], len(form), form.swapcase()))
    place = scan.positions.index(gap.positions[0])

    def fits(form: str) -> bool | None:
        own = [entry for entry in fitting if entry.form == form]
        return trials.parses(with_entries(scan, place, place + 1, own))

    return list(filter(fits, forms[:_MOST_OFFERS]))


def _settled(gap: Node) -> Features:
    return tuple(
        (name, Value((value,) if isinstance(value, str) else tuple(value)))
        for name, value in sorted(gap.features.items())
        if not isinstance(value, dict)
    )


def _offering(trials: Trials, reason: Reason, at: int, words: Sequence[str], leads: bool) -> Reason:
    """The reason with the words that could stand at `at`, beside the next word if each `leads`."""
    scan = trials.scan
    leads = at in scan.positions and (leads or at - 1 not in scan.positions)
    beside = at if leads else at - 1
    neighbour = scan.tokens[beside]
    wording = Wording(scan, trials.grammar.lexicon)
    if at == scan.positions[0] and wording.capitalised:
        words, neighbour = [word.capitalize() for word in words], wording.words[0]
    texts = [f"{word} {neighbour}" if leads else f"{neighbour} {word}" for word in words]
    offer = " or ".join(f'"{text}"' for text in texts) + " would fit"
    return reason._replace(
        remedy="; ".join(filter(None, [offer, reason.remedy])),
        replacement=texts[0],
        replaced=(beside,),
    )


def _as_given(positions: Sequence[int], at: int) -> tuple[int, ...]:
    """Positions in the sentence without the placeholder."""
    return tuple(position - (position > at) for position in positions if position != at)


def _lack(grammar: Grammar, scan: Scan, mother: Node, gap: Node) -> Reason:
    assert gap.daughter is not None
    assert mother.rule is not None
    word = mother.lexical_head()
    selected = dict(word.entry.features).get(gap.role or "") if word and word.entry else None
    asked = dict(selected.features or () if selected else gap.daughter.features)
    values = [f"{n}={v}" for n, v in gap.features.items() if n in asked and isinstance(v, str)]
    wanted = gap.category + (f"[{', '.join(values[:_MOST_VALUES])}]" if values else "")
    what = f"its `{gap.role}` ({wanted})" if gap.role else wanted
    if word is not None:
        return lacks(grammar, scan, word, gap.role or gap.category, what)
    words = tuple(position for position in mother.positions if position not in gap.positions)
    text = f"the {mother.category} {quote(words, scan.tokens)} lacks {what}"
    return Reason("valency", text, words, mother.rule.place)

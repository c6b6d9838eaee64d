"""What NLTK and wofp make of a sentence, in one form, and random grammars to compare them on."""

import re

import nltk
from nltk.featstruct import TYPE, FeatDict, FeatList
from nltk.parse.featurechart import FeatureChart, InstantiateVarsChart
from nltk.sem import drt, logic

import wofp
from wofp.language.writer import write_grammar
from wofp.loading.grammars import read_source

VARIABLE = re.compile(r"\?\w+|(?<![\w'])@?[a-zA-Z]\d*(?![\w'])")


def parsers(path):
    """wofp with an NLTK grammar, and with that grammar converted."""
    return wofp.load(path), wofp.loads(write_grammar(read_source(str(path))[0]))


def peer(text):
    boxes = drt.DrtParser() if "DRS(" in text else None
    grammar = nltk.grammar.FeatureGrammar.fromstring(text, logic_parser=boxes)
    chart = InstantiateVarsChart if "@" in text else FeatureChart
    return nltk.FeatureChartParser(grammar, chart_class=chart, max_time=None)


def trees(parser, words):
    try:
        parser.grammar().check_coverage(words)
    except ValueError:
        return []
    return list(parser.parse(words))


def renamed(text):
    """Variables are numbered as they appear, anew wherever one is bound."""
    names, pieces = {}, re.split(r"((?:\\|\ball |\bexists )[\w ]+\.)", text)
    for index, piece in enumerate(pieces):
        if index % 2:
            names.update({name: f"b{index}_{n}" for n, name in enumerate(VARIABLE.findall(piece))})
        pieces[index] = VARIABLE.sub(lambda m: names.setdefault(m[0], f"v{len(names)}"), piece)
    return "".join(pieces)


def _theirs(value):
    if isinstance(value, FeatDict):
        pairs = ((name, part) for name, part in value.items() if isinstance(name, str))
        return {name: _theirs(part) for name, part in pairs if type(part) is not logic.Variable}
    if isinstance(value, bool):
        return "+" if value else "-"
    return repr(value) if isinstance(value, FeatList) else str(value)


def _flat(features):
    pairs = sorted(pair for pair in features.items() if pair[0] not in ("slash", "*category*"))
    return " ".join(f"{k}_=[{_flat(v) if isinstance(v, dict) else v}]" for k, v in pairs)


def their_roots(parser, words):
    """The features of the root of each of NLTK's trees."""
    return sorted(renamed(_flat(_theirs(tree.label()))) for tree in trees(parser, words))


def our_roots(parser, words):
    analyses = parser.parse(" ".join(words)).analyses()
    return sorted(renamed(_flat(analysis.tree.features)) for analysis in analyses)


def sample(grammar, category, chance, depth=0):
    """Words from the productions without their features, so that many are ungrammatical."""
    if isinstance(category, str):
        return [category]
    productions = [p for p in grammar.productions() if _name(p.lhs()) == _name(category)]
    daughters = chance.choice(productions).rhs() if depth < 6 and productions else ()
    return [word for d in daughters for word in sample(grammar, d, chance, depth + 1)]


def _name(category):
    return category[TYPE] if isinstance(category, FeatDict) else category.symbol()


def sentences(grammar, chance, tries, longest=9):
    generated = [sample(grammar, grammar.start(), chance) for _ in range(tries)]
    generated += [chance.sample(words, len(words)) for words in generated[: tries // 8]]
    return sorted({tuple(words) for words in generated if 0 < len(words) <= longest})


FAMILIES = {
    "formulas": (
        [r"<\P.P>", r"<\P.neg(P)>", r"<\Q.Q>", r"<\P.all x.on(x,P)>", "<ann>", "<ann & bob>"],
        ["<?l(?r)>", "<?r(?l)>", "<?l & ?r>", "<and2(?r,?l)>", "?l", r"<\x.on(x,?r)>", "<ann>"],
    ),
    "tuples": (
        ["aa", "bb", "(aa,)", "(aa, bb)", "(/)", "3", "(aa, aa)"],
        ["(?l + ?r)", "(?r + ?l)", "(?l, ?r)", "(aa + ?l)", "(?l + bb + ?r)", "?r", "(aa, aa)"],
    ),
    "sets": (
        ["aa", "{aa}", "{bb, aa}", "{/}", "{bb}"],
        ["{?l + ?r}", "{?l, ?r}", "{aa + ?r}", "?l", "{aa, bb}"],
    ),
}
"""The values of words, and those that a rule computes from its left and right daughters."""


def random_feature_grammar(chance):
    """A grammar that hands a value up, and now and then compares it."""
    words, computed = FAMILIES[chance.choice(sorted(FAMILIES))]
    lines = ["%start S"]
    for mother, left, right in chance.sample([m + d for m in "SA" for d in ("AA", "AS", "SA")], 4):
        values = chance.sample(computed, chance.choice([1, 1, 2]))
        daughters = f"{left}[V=?l] {right}[V=?r]"
        if chance.random() < 0.3:
            test = chance.choice(["?l", chance.choice(words)])
            daughters = f"{left}[V=?l] {right}[V={test}]"
            values = [value.replace("?r", "bb") for value in values]
        # NLTK takes `(?l, ?r)` and `(?l + ?r)` for one production.
        values = list({value.replace(" +", ","): value for value in values}.values())
        lines += [f"{mother}[V={value}] -> {daughters}" for value in values]
    for category, word in ("Aa", "Ab", "Sa", chance.choice(["Aa", "Sb"])):
        lines.append(f"{category}[V={chance.choice(words)}] -> '{word}'")
    return "\n".join(lines)


def random_pcfg(chance):
    lines = []
    for mother, later in (("S", "AB"), ("A", "B"), ("B", "")):
        sides = [f"{x} {y}" for x in ("S", "A", "B", "'a'") for y in "SAB"] + list(later) * 3
        sides = sorted({*chance.sample(sides, 3), chance.choice(["'a'", "'b'"]), "'b'"})
        weights = [chance.randint(1, 9) for _ in sides]
        shares = (
            f"{side} [{w / sum(weights):.4f}]" for side, w in zip(sides, weights, strict=True)
        )
        lines.append(f"{mother} -> {' | '.join(shares)}")
    return "\n".join(lines)

"""What `orders` and `generate` must find, found by parsing every string."""

from itertools import permutations, product
from random import Random

import wofp
from tests.reference.random_grammars import random_grammar
from tests.reference.wide_grammars import wide_grammar
from wofp.workbench.orders.listing import Orders


def listed(parser, sentence):
    return {order.sentence: order.analyses for order in Orders(parser, sentence)}


def by_brute_force(parser, sentence):
    wording = Orders(parser, sentence).wording
    sentences = {wording.sentence(order) for order in permutations(range(len(wording.words)))}
    return {text: count for text in sentences if (count := parser.parse(text).count)}


def compare_orders(text, sentence):
    """Gives the number of orders."""
    parser = wofp.loads(text)
    expected = by_brute_force(parser, sentence)
    assert listed(parser, sentence) == expected, f"{sentence}\n{text}"
    return len(expected)


def compare_random_orders(family, seed, size):
    text, tokens = random_grammar(Random(f"orders {family} {seed}"), family, size)
    return compare_orders(text, " ".join(tokens))


def compare_wide_orders(seed, size):
    text, sentence = wide_grammar(Random(f"orders {size} {seed}"), size, constrained=0.9)
    return compare_orders(text, sentence())


def grammar_with_meanings(random):
    """Five words, with random order, preferences, agreement, adjunction and function words."""
    names = ["self", "subj", "obj", "adjuncts"]

    def precedence():
        left, right = random.sample(names, 2)
        return f"{left} {random.choice(['<', '<', '<<'])} {right}"

    adverb = random.choice(["rule S -> head:Adv mod:S", "rule S -> head:Adv mod:S cost 1"])
    function_word = random.choice(
        [
            "word f: V[tense=past] takes helps means nothing, [tense=past]",
            "word f: Det means nothing\n"
            "        phrase NP[bare=no, num=?n] -> Det head:NP[bare=yes, num=?n]",
            "word f: Prt\n        word v: V[tense=past] is t takes acts + particle lemma go",
            "word f: NP[bare=yes, num=sg] lemma a cost 2",
        ]
    )
    return wofp.loads(f"""
        start S[tense=past]
        share tense on S
        rule S -> head:V subj:NP! obj:NP! prt:Prt! comp:S!
        {adverb}
        frame acts: subj:NP[{random.choice(["", "num=sg"])}]{random.choice(["", "?"])} as agent
        frame affects (acts): obj:NP[] as patient
        frame particle: prt:Prt[]
        frame helps: comp:S[tense=none]
        order t: {precedence()}
        order u: {precedence()}
        prefer {precedence()} weight {random.randint(1, 3)}
        word v: V[tense=past] is t | u takes acts | affects lemma go
        word v: V[tense=none] is {random.choice("tu")} takes acts | affects lemma go
        word a: NP[bare=yes, num=sg]
        word b: NP[bare=yes, num=pl]
        word c: Adv
        {function_word}
        meaning V: [tense]
        meaning NP: [num]
    """)


def compare_with_enumeration(seed, longest):
    random = Random(seed)
    parser = grammar_with_meanings(random)
    costs, graphs = {}, {}
    for length in range(1, longest + 1):
        for words in product("vabcf", repeat=length):
            sentence = " ".join(words)
            for analysis in parser.parse(sentence).analyses() if "v" in words else ():
                graphs[analysis.meaning.canonical()] = analysis.meaning
                costs.setdefault(analysis.meaning.canonical(), {}).setdefault(
                    sentence, analysis.cost
                )
    assert graphs
    for form in random.sample(list(graphs), min(len(graphs), 10)):
        generation = parser.generate(graphs[form], n=0)
        short = {s: cost for s, cost in generation.sentences if len(s.split()) <= longest}
        assert short == costs[form]
        found = [each.cost for each in generation.sentences]
        assert found == sorted(found)
        for sentence in {each.sentence for each in generation.sentences} - short.keys():
            assert any(a.meaning.same_as(graphs[form]) for a in parser.parse(sentence).analyses())

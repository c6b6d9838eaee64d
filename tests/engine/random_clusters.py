"""Random grammars of verbs that govern each other, with the stores and blocks of real clauses.

The other random grammars seldom have a chain of discontinuous phrases under a word that places a
store at the edge of its clause, which is where the engine looks furthest ahead.
"""

from random import Random

import wofp
from tests.reference.comparison import compare

PLACING = [
    "place front, front < self, {front, self}, self < situ",
    "place front?, front < self, front < situ",
    "place front?, front < situ, situ < self",
    "place back?, self < back, situ < back",
    "place back, self < situ, situ < back",
    "place back?, situ < self, self < back, place front?, front < self, front < situ",
    "place back?",
]
STORING = [
    "choose one? from args, one < situ, store one in front",
    "choose one from args - comp, one < self, store one in front",
    "choose late* from args - comp, self < late, store late in back",
    "choose part* from args - comp, part < self, {part, self}, store part + self in front",
    "choose part* from args - comp, {part, self}, store part + self in back",
    "choose part* from adj, {part, self, subj}, store part + subj in back",
    "store self in back",
    "extend front with self",
    "extend back with self",
]
ORDERING = [
    "situ < self",
    "self < situ",
    "comp << self",
    "self <. comp",
    "adj < obj",
    "subj < adj + comp",
    "obj << adj",
    "{self, obj, adj}",
    "no adj",
    "no situ[f=a]",
    "comp compacts",
    "choose some from adj + obj, some < self",
]
STATEMENTS = [
    "store back multiple",
    "compact VP gaps 1",
    "compact S",
    "island NP for front",
    "island VP[v=2]",
    "prefer subj < obj + adj",
    "avoid adj - situ",
    "rule VP[v=?v] -> head:A mod:VP[v=?v]",
    "phrase NP -> S",
    "rule NP -> head:NP late:A\norder leaving: choose x? from late, store x in back\n"
    "words NP: is leaving",
]


def check_clusters(seed, size, orders):
    """Assert agreement with the reference on some orders of one grammar. Returns their analyses."""
    random = Random(seed)
    text, tokens = random_clusters(random, size)
    parser, total = wofp.loads(text), 0
    for _ in range(orders):
        sentence = " ".join(random.sample(tokens, len(tokens)))
        count, faults = compare(parser, sentence, True, most=1_000_000)
        assert not faults, f"{text}{sentence}\n{faults}"
        total += count
    return total


def random_clusters(random, size):
    """The text of a grammar, and `size` tokens that its rules derive if order is disregarded."""
    verbs = random.randint(1, min(3, size - 1))
    lines = [
        "start S",
        "feature v = 0 | 1 | 2",
        "feature f = a | b",
        "rule S -> head:VP[v=0] subj:NP?",
        "word n: NP[f=a]\nword m: NP[f=b]\nword a: A[f=a]\nword b: A[f=b]",
        "order filling: store self in front\norder taking: place front, place back",
        "order sending: store self in back\nword unused: A is filling | sending | taking",
        *(statement for statement in STATEMENTS if random.random() < 0.2),
    ]
    for verb in range(verbs):
        comp = f" comp:VP[v={verb + 1}]" if verb + 1 < verbs else ""
        lines.append(f"rule VP[v={verb}] -> head:V[v={verb}]{comp} obj:NP? adj:A*")
        types = [f"t{verb}{number}" for number in range(random.randint(1, 3))]
        lines += [f"order {name}: {_constraints(random, verb)}" for name in types]
        lines.append(f"word v{verb}: V[v={verb}] is {' | '.join(types)}")
    others = [random.choice("nmaab") for _ in range(size - verbs)]
    return "\n".join(lines) + "\n", [*(f"v{verb}" for verb in range(verbs)), *others]


def _constraints(random, verb):
    chosen = [random.choice(PLACING)] if random.random() < (0.2 if verb else 0.9) else []
    chosen += [random.choice(STORING)] if random.random() < (0.8 if verb else 0.3) else []
    chosen += random.sample(ORDERING, random.choice([0, 1, 1] if chosen else [1, 2]))
    return ", ".join(chosen)

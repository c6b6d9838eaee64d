"""Random grammars for sentences of up to nine words, in orders that are likely to parse.

Each node has a category of its own, so the reference parser has few trees to try. The orders
interleave sisters freely, and keep together only what is `compact`.
"""

from itertools import count

from wofp.grammar.operators import SIGNS

OPERATORS = [*SIGNS, "<.", "<."]


class _Node:
    def __init__(self, category, word=None, daughters=(), compact=False):
        self.category, self.word, self.daughters, self.compact = category, word, daughters, compact

    def units(self, random):
        """Its words, in runs that nothing may come between."""
        if self.word:
            return [[self.word]]
        units = [unit for daughter in self.daughters for unit in daughter.units(random)]
        random.shuffle(units)
        return [[word for unit in units for word in unit]] if self.compact else units


def wide_grammar(random, size, constrained):
    """The text of a grammar, and a function that gives a random sentence of about `size` words."""
    lines, numbers = ["start C0", 'ignore ","'], count()

    def grow(size):
        category = f"C{next(numbers)}"
        if size == 1:
            lines.append(f"word {category.lower()}: {category}")
            return _Node(category, category.lower())
        head = grow(random.choice([1, 1, 1, max(1, size // 2)]))
        daughters, written, left = [head], [f"head:{head.category}"], size - _length(head)
        while left:
            daughter = grow(random.randint(1, min(left, 3)))
            twice = 2 * _length(daughter) <= left and random.random() < 0.6
            daughters += [daughter] * (1 + twice)
            written.append(daughter.category + (random.choice("*+") if twice else ""))
            left -= _length(daughter) * (1 + twice)
        names = ["head", *(daughter.category for daughter in daughters[1:])]
        where = f" where {_condition(random, names)}" if random.random() < constrained else ""
        lines.append(f"rule {category} -> {' '.join(written)}{where}")
        compact = category != "C0" and random.random() < 0.5
        lines.extend([f"compact {category}"] * compact)
        return _Node(category, None, daughters, compact)

    root = grow(size)
    return "\n".join(lines) + "\n", lambda: " ".join(sum(root.units(random), []))


def _length(node):
    return 1 if node.word else sum(map(_length, node.daughters))


def _condition(random, names):
    left, right = (
        random.choice(["{}", "{}", "{}", "first({})", "last({})"]).format(name)
        for name in random.sample(sorted(set(names)), 2)
    )
    return f"{left} {random.choice(OPERATORS)} {right}"

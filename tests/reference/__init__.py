"""A brute-force parser that applies the manual's pages on the language and topology literally.

It builds every tree, and shares only the grammar model with the engine.

>>> import wofp
>>> parser = wofp.loads('start S\\nrule S -> head:V NP\\nword sleeps: V\\nword Kim: NP')
>>> [found] = analyses(parser.grammar, parser.vocabulary.scan("Kim sleeps"))
>>> found.tree
'(S#2 (NP#4 0) head:(V#3 1))'
"""

from tests.reference.enumeration import Enumeration, TooManyTreesError
from tests.reference.forms import Form, as_node, written
from tests.reference.topology import layouts
from tests.reference.unordered import without_order

__all__ = ["Form", "TooManyTreesError", "analyses", "written"]


def analyses(grammar, scan, order=True, most=200_000):
    """Every analysis, cheapest first. Gives up after trying `most` trees."""
    if not order:
        grammar = without_order(grammar)
    enumeration = Enumeration(grammar, scan, most)
    found = []
    for tree, starts in enumeration.roots():
        start = min(starts, key=lambda start: start.cost)
        text = written(as_node(tree, start, scan), rules=order)
        for fields in layouts(enumeration, tree) if grammar.topology else [None]:
            found.append(Form(tree.cost + start.cost, text, fields))
    return sorted(found)

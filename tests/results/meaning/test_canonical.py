import random
from itertools import permutations

from wofp.results.meaning.canonical import canonical_form


def renumbered(labels, edges, order):
    moved = [labels[order.index(node)] for node in range(len(labels))]
    return moved, {(order[source], order[target], label) for source, target, label in edges}


def test_forms_are_equal_exactly_for_isomorphic_graphs():
    rng = random.Random(1)
    by_form, by_search = {}, {}
    for number in range(400):
        size = rng.randint(1, 5)
        labels = rng.choices("aaab", k=size)
        edges = {(rng.randrange(size), rng.randrange(size), "r") for _ in range(rng.randint(0, 6))}
        variants = (renumbered(labels, edges, order) for order in permutations(range(size)))
        least = min((tuple(moved), tuple(sorted(links))) for moved, links in variants)
        first = by_search.setdefault(least, number)
        assert by_form.setdefault(canonical_form(labels, edges), number) == first
    assert 100 < len(by_form) < 400


def test_graphs_that_refinement_cannot_tell_apart():
    def rings(*sizes):
        starts = [sum(sizes[:index]) for index in range(len(sizes))]
        pairs = zip(starts, sizes, strict=True)
        return {(at + n, at + (n + 1) % size, "r") for at, size in pairs for n in range(size)}

    labels = "a" * 12
    assert canonical_form(labels, rings(6, 3, 3)) == canonical_form(labels, rings(3, 6, 3))
    assert canonical_form(labels, rings(6, 3, 3)) != canonical_form(labels, rings(6, 6))


def test_many_interchangeable_nodes_are_not_permuted():
    labels = ["a", "b", *"x" * 14]
    edges = {(node, end, "r") for node in range(2, 16) for end in (0, 1)}
    order = random.Random(2).sample(range(16), 16)
    assert canonical_form(labels, edges) == canonical_form(*renumbered(labels, edges, order))

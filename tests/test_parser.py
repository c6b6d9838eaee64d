import wofp

GRAMMAR = """start S
ignore ","
rule S -> head:V subj:NP
rule unused: S -> head:V Adv
phrase NP -> Det head:N
order last: subj < self
word sleeps: V is last
word the: Det
word dog: N
word well: Adv
"""


def test_the_status_tells_a_rejection_from_an_unknown_word():
    parser = wofp.loads(GRAMMAR)
    sentences = ("the dog sleeps", "sleeps the dog", "the cat sleeps", "")
    statuses = [parser.parse(sentence).status for sentence in sentences]
    assert statuses == ["parsed", "rejected", "unknown-word", "rejected"]


def test_positions_index_the_tokens_with_the_ignored_ones():
    (analysis,) = wofp.loads(GRAMMAR).parse("the dog, sleeps").analyses()
    assert [(n.category, n.role, n.positions) for n in analysis.tree.children] == [
        ("NP", "subj", (0, 1)),
        ("V", "head", (3,)),
    ]
    assert (analysis.fields, analysis.predicates) == (None, None)


def test_the_chart_has_every_edge_with_its_bitvector():
    parse = wofp.loads(GRAMMAR).parse("the dog sleeps")
    chart = parse.chart()
    assert len(chart) == parse.edges
    (predicted,) = (edge for edge in chart if edge.category == "S" and not edge.passive)
    assert (predicted.found, predicted.wanted) == (("head:V",), ("subj:NP",))
    assert (predicted.coverage.to01(), predicted.types) == ("001", (("last",),))


def test_a_sentence_without_analysis_has_pieces():
    parser = wofp.loads(GRAMMAR)
    pieces = parser.parse("sleeps the dog").pieces()
    assert [(node.category, node.positions) for node in pieces] == [("V", (0,)), ("NP", (1, 2))]
    assert [node.category for node in parser.parse("blorp the dog sleeps").pieces()] == ["S"]
    assert parser.parse("the dog sleeps").pieces() == []


def test_used_names_only_what_an_analysis_uses():
    rules, entries = wofp.loads(GRAMMAR).parse("the dog sleeps").used()
    assert {rule.place.line for rule in rules} == {3, 5}
    assert {entry.form for entry in entries} == {"the", "dog", "sleeps"}

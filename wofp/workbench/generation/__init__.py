"""From a meaning graph to the sentences that express it.

`selection` finds the words that can express parts of the graph, and `chart` combines them without
order. `unpacking` takes the trees out of that forest, cheapest first, and `ordering` solves their
order constraints. Each of these steps may let too much pass, so `confirming` parses every sentence.
`realiser` runs the steps, and `tables` has what they need to know of a grammar.
"""

"""Every order of some words that a grammar accepts.

The words are parsed once as a bag, without order. Each tree of that forest turns the grammar's
constraints into a system over the words, and the solutions of those systems are the candidates.
The systems leave out what is rare or not about order, so the real parser has the last word.
"""

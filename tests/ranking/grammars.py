"""Small grammars with the classic ambiguity of attachment."""

WORDS = """
word she, he: NP
word stars, lenses, books, dogs, forks, noodles, olives: NP
word sees, eats, buys: V
word with, about: P
ignore ","
"""

FREE = (
    """
start S
rule clause: S -> subj:NP head:VP where subj << head
rule predicate: VP -> head:V obj:NP adj:PP* where head << obj, obj < adj
rule extended: NP -> head:NP adj:PP where head << adj cost 1
rule prepositional: PP -> head:P obj:NP where head << obj
compact NP, PP
"""
    + WORDS
)

PLAIN = (
    """
start S
phrase clause: S -> subj:NP head:VP
phrase predicate: VP -> head:V obj:NP
phrase modified: VP -> head:VP adj:PP
phrase extended: NP -> head:NP adj:PP cost 1
phrase prepositional: PP -> head:P obj:NP
"""
    + WORDS
)

ADJOINING = FREE.replace(
    "head:NP adj:PP where head << adj", "mod:NP head:PP where mod << head"
).replace("rule extended", "rule adjoined")

HEADLESS = "start S\nphrase S -> S S\nword x: S\n"

TOPOLOGICAL = FREE.replace("word sees, eats, buys: V", "word sees, eats, buys: V in cf").replace(
    "word with, about: P", "word with, about: P in mf | nf"
).replace(": NP\n", ": NP in vf | mf | nf\n") + (
    "topology clause\nregion clause -> vf cf mf* nf*\n"
)


def on_noun(analysis):
    """Whether the object of the verb is more than one word."""
    phrase = next(n for n in analysis.tree.walk() if n.rule and n.rule.name == "predicate")
    return len(next(n for n in phrase.children if n.role == "obj").positions) > 1


def shape(analysis):
    return tuple((n.category, n.role, n.positions) for n in analysis.tree.walk())

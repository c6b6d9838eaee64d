"""Small grammars for the tests of views and exports."""

import wofp
from wofp.render.console import Screen
from wofp.render.tree import tree_lines

CLAUSES = """
start S before "."
ignore ","
feature case = nom | acc
topology clause
region clause -> vf cf mf* vc?
field vf -> np
field mf -> np
region np -> det? noun
rule S -> head:Aux comp:VP
rule VP -> head:V subj:NP[case=nom] obj:NP[case=acc]
phrase NP[case=?c] -> Det[case=?c] head:N
order front: choose d from obj, store d
order v2: place stored, stored < self, self < situ
word hat: Aux is v2 in cf
word gelesen: V is front in vc lemma lesen
word das: Det[case=acc] in det
word der: Det[case=nom] in det
word Buch, Mann, "New York", "書物": N in noun
guess "*ung": N in noun
"""
SENTENCE = "das Buch hat der Mann gelesen."

AWKWARD = [":-)", "[b]", "[/b]", "a_b", "%", "%%", "<x>", "#500", "a\\b", "{", "&amp;", "$", "no"]


def analysis(sentence=SENTENCE, grammar=CLAUSES):
    return next(wofp.loads(grammar).parse(sentence).analyses())


def awkward_grammar(folder):
    """An NLTK grammar, whose input is split at spaces only, for a list of awkward words."""
    path = folder / "awkward.cfg"
    path.write_text("S -> W S | W\nW -> " + " | ".join(f"'{word}'" for word in AWKWARD) + "\n")
    return str(path)


def chain(length):
    """The analysis of `length` words as a right-branching tree."""
    return analysis("x " * length, "start S\nphrase S -> head:X S?\nword x: X")


def drawn(analysis, width=80, encoding="utf-8", fields=()):
    lines = tree_lines([analysis.tree], analysis.tokens, Screen(width, encoding), fields)
    return [line.plain for line in lines]

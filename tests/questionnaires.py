"""Small `choices` files, written with white space between the choices and `~` for a space."""

from itertools import permutations

import wofp
from wofp.language import matrix

BASE = """
    version=35 word-order=svo
    noun1_det=imp noun1_stem1_orth=S noun1_stem1_pred=_s_n_rel
    noun2_det=imp noun2_stem1_orth=O noun2_stem1_pred=_o_n_rel
    verb1_valence=intrans verb1_stem1_orth=I verb1_stem1_pred=_i_v_rel
    verb2_valence=trans verb2_stem1_orth=V verb2_stem1_pred=_v_v_rel
"""


def feature(owner, name, value, head=None):
    """A feature specification, such as that of `noun1_feat1`."""
    return f" {owner}_name={name} {owner}_value={value} " + (
        f"{owner}_head={head} " if head else ""
    )


def suffixes(slot, inputs, *rules, obligatory=False):
    """A position class. Each rule is a spelling, and then the arguments of `feature` for each."""
    text = f" {slot}_order=suffix {slot}_inputs={inputs} " + f"{slot}_obligatory=on " * obligatory
    for number, (orth, *features) in enumerate(rules, 1):
        rule = f"{slot}_lrt{number}"
        text += f"{rule}_lri1_orth={orth} " if orth else f"{rule}_lri1_inflecting=no "
        text += "".join(feature(f"{rule}_feat{n}", *each) for n, each in enumerate(features, 1))
    return text


CASES = (
    "case-marking=nom-acc verb1_valence=nom verb2_valence=nom-acc"
    + feature("noun1_feat1", "case", "nom")
    + feature("noun2_feat1", "case", "acc")
)
"""Makes `S` the subject and `O` the object."""

AUXILIARY = (
    "has-aux=yes aux-comp=vp aux-comp-order=before"
    " aux1_sem=no-pred aux1_subj=np-comp-case aux1_stem1_orth=X"
    + feature("aux1_compfeature1", "form", "nonfinite")
)


def choices(*parts):
    """The text of `BASE` with these choices, of which the later ones hold."""
    pairs = (choice.split("=", 1) for choice in " ".join((BASE, *parts)).split())
    return "".join(f"{key}={value.replace('~', ' ')}\n" for key, value in dict(pairs).items())


def parser(*parts):
    conversion = matrix.convert(choices(*parts))
    assert conversion.warnings == []
    return wofp.loads(conversion.grammar)


def misjudged(parser, sentences):
    """Those of the sentences, which `|` separates and `*` marks, that the parser gets wrong."""
    marked = map(str.strip, sentences.split("|"))
    return [each for each in marked if bool(parser.parse(each.lstrip("*")).count) == ("*" in each)]


def orders(parser, words):
    """The orders of these one-letter words that parse."""
    found = ("".join(order) for order in permutations(words))
    return {order for order in found if parser.parse(" ".join(order)).count}


def links(parser, sentence):
    """Each distinct meaning, as a set of links."""
    found = set()
    for meaning in (analysis.meaning for analysis in parser.parse(sentence).analyses()):
        names = {node.id: node.predicate for node in meaning.nodes}
        found.add(frozenset(f"{names[k.source]} {k.role} {names[k.target]}" for k in meaning.links))
    return found

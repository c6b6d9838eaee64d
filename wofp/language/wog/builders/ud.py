"""Builds the `ud` statements."""

import re
from collections.abc import Collection
from functools import reduce
from typing import Any, NamedTuple

from lark import v_args

from wofp.grammar.constraints import HEAD
from wofp.grammar.features import Features
from wofp.grammar.ud import RELATIONS, TAGS, UP, Annotation, Pattern, UdStatement
from wofp.language.wog.builders.features import FeatureBuilder, Tokens, texts
from wofp.language.wog.statements import Definition, StatementError
from wofp.language.wog.tokens import Token
from wofp.text.suggestions import did_you_mean

_SUBTYPE = re.compile("[a-z]+")
_FEATURE = re.compile(r"[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?")
_VALUE = re.compile("[A-Z0-9][A-Za-z0-9]*")


class _Test(NamedTuple):
    """`lemma a | b`, as a field of `Pattern` and its alternatives."""

    field: str
    alternatives: tuple[str, ...]
    keyword: Token


def _fault(token: Token, what: str, mend: str) -> StatementError:
    message = f"`{token.text}` is no {what} of Universal Dependencies"
    return StatementError(token.place, message, mend, "ud-label")


def _known(token: Token, what: str, known: Collection[str]) -> str:
    if token.text not in known:
        raise _fault(token, what, did_you_mean(token.text, known) or "use " + ", ".join(known))
    return token.text


def _word(token: Token) -> str:
    if token.text.split() != [token.text]:
        raise _fault(token, "word", "write one word, without spaces")
    return token.text


@v_args(inline=True)
class UdBuilder(FeatureBuilder):
    ud_patterns = ud_label = ud_feature = FeatureBuilder._all
    ud = ud_keyword = ud_with = FeatureBuilder._only

    def ud_statement(
        self,
        keyword: Token,
        nodes: tuple[Pattern, ...],
        mothers: tuple[Pattern, ...] | None,
        annotation: Annotation,
        *fused: tuple[str, Annotation],
    ) -> list[Definition]:
        annotation = annotation._replace(fused=fused)
        return [
            Definition(
                UdStatement(node, mothers or (), annotation, keyword.place),
                ("ud", node.name or node.form or next(iter(node.features), ("",))[0]),
            )
            for node in nodes
        ]

    def ud_named(self, name: Token, category: Token | None, features: Features | None) -> Pattern:
        last = category or name
        pattern = Pattern(features=features or (), form=last.text.lower() * last.quoted)
        if category is not None or not name.quoted:
            pattern = pattern._replace(name=self._mention("ud-node", name)[0])
        if category is not None and not category.quoted:
            pattern = pattern._replace(category=self._mention("ud-node", category)[0])
        return pattern

    def ud_unnamed(self, features: Features) -> Pattern:
        return Pattern(features=features)

    def ud_pattern(self, *parts: Pattern | _Test) -> Pattern:
        stated: dict[str, Any] = {}
        for field, alternatives, keyword in (part for part in parts if isinstance(part, _Test)):
            if stated.setdefault(field, alternatives) is not alternatives:
                message = f"this pattern has `{keyword.text}` twice"
                mend = f"for either of two, write `{keyword.text} a | b`"
                raise StatementError(keyword.place, message, mend, "repeated-clause")
        return (parts[0] if isinstance(parts[0], Pattern) else Pattern())._replace(**stated)

    def ud_test(self, keyword: Token, names: Tokens) -> _Test:
        if keyword.text == "takes":
            return _Test("frames", self._mention("meant-frame", *names), keyword)
        if keyword.text == "rule":
            return _Test("rules", self._mention("meant-rule", *names), keyword)
        if keyword.text == "is":
            return _Test("tags", tuple(_known(name, "tag", TAGS) for name in names), keyword)
        return _Test("marks" if keyword.text == "after" else "lemmas", texts(names), keyword)

    def ud_dependents(self, keyword: Token, *labels: Tokens) -> _Test:
        return _Test("relations", tuple(self._relation(*label) for label in labels), keyword)

    def _relation(self, name: Token, subtype: Token | None = None) -> str:
        relation = _known(name, "relation", RELATIONS)
        if subtype is not None and not _SUBTYPE.fullmatch(subtype.text):
            raise _fault(subtype, "subtype", "use the letters a to z, as in `nsubj:pass`")
        return f"{relation}:{subtype.text}" if subtype else relation

    def ud_labelled(self, label: Tokens) -> Annotation | Token:
        name, subtype = label
        if subtype is None and name.text == HEAD:
            return Annotation(is_head=True)
        if subtype is None and name.text == UP:
            return name
        if subtype is None and name.text[:1].isupper():
            return Annotation(tag=_known(name, "tag", TAGS))
        return Annotation(relation=self._relation(name, subtype))

    def ud_lemma(self, lemma: Token) -> Annotation:
        return Annotation(lemma=_word(lemma))

    def ud_features(self, *pairs: tuple[Token, Tokens]) -> Annotation:
        features = {}
        for name, values in pairs:
            if not _FEATURE.fullmatch(name.text):
                raise _fault(name, "feature", 'write it like `Case` or `"Number[psor]"`')
            for value in values:
                if not _VALUE.fullmatch(value.text):
                    raise _fault(value, "value", "write it like `Nom` or `3`")
            features[name.text] = ",".join(sorted(texts(values), key=str.lower))
        return Annotation(features=tuple(features.items()))

    def ud_annotation(self, *parts: Annotation | Token) -> Annotation:
        whole = reduce(
            Annotation.plus, (p for p in parts if isinstance(p, Annotation)), Annotation()
        )
        up = next((part for part in parts if isinstance(part, Token)), None)
        if up is not None and not whole.relation:
            raise StatementError(up.place, "`up` needs a relation", "write it like `nummod up`")
        return whole._replace(is_raised=up is not None)

    def ud_fused(self, form: Token, annotation: Annotation) -> tuple[str, Annotation]:
        if annotation.is_head:
            message = "a further word of a token cannot be the head"
            raise StatementError(form.place, message, "give it a relation, such as `det`")
        return _word(form), annotation

"""Builds rules, the statements about whole categories, and the topology."""

from typing import Any, cast

from lark import v_args

from wofp.grammar.constraints import HEAD, Condition, Operand, Quantifier
from wofp.grammar.features import Description, Features
from wofp.grammar.rules import Compact, Daughter, Island, Rule, Start
from wofp.grammar.topology import FieldCondition, Holding, Region, Synchronisation
from wofp.language.wog.builders.features import FeatureBuilder, Tokens, number, texts
from wofp.language.wog.builders.order import (
    OrderBuilder,
    category_or_literal,
    extent,
    quantifier_of,
    whole,
)
from wofp.language.wog.statements import Definition, Outermost, StatementError
from wofp.language.wog.tokens import Token, span

Clause = dict[str, Any]
"""What a clause of a rule sets, by the name of the rule's field."""


def _head(daughters: tuple[Daughter, ...], ordered: bool) -> int | None:
    for index, daughter in enumerate(daughters):
        if daughter.role == HEAD:
            return index
    if len(daughters) != 1 or daughters[0].quantifier or daughters[0].selected:
        return None
    return None if ordered and daughters[0].role else 0


@v_args(inline=True)
class RuleBuilder(OrderBuilder):
    """Features that `share` asks for are added once the whole grammar is read."""

    ending = daughters = rule_clauses = FeatureBuilder._all
    rule_keyword = occurrence = relation = converse = FeatureBuilder._only

    def start(self, root: Description, ending: Tokens | None, cost: int | None) -> list[Definition]:
        return [
            Definition(
                Start(root, texts(ending), ending == (), cost or 0, root.place), ("start", "")
            )
        ]

    def compact(
        self, descriptions: tuple[Description, ...], gaps: Token | None
    ) -> list[Definition]:
        return [Definition(Compact(d, number(gaps) if gaps else 0, d.place)) for d in descriptions]

    def compacts(self, description: Description) -> list[Definition]:
        return [Definition(Compact(description, 0, description.place))]

    def island(
        self, descriptions: tuple[Description, ...], stores: Tokens | None
    ) -> list[Definition]:
        return [Definition(Island(d, texts(stores), d.place)) for d in descriptions]

    def category(self, name: Token, features: Features | None) -> Token:
        if features:
            message = "alternative categories share their features"
            raise StatementError(name.place, message, "write them once, as in `(A|B)[f=x]`")
        if name.quoted and not name.text.strip():
            mend = "for an empty rule, write nothing after `->`"
            raise StatementError(name.place, "a literal word cannot be empty", mend)
        text = name.text if features is None and name.quoted else self._category(name)
        return name._replace(text=category_or_literal(name._replace(text=text), features))

    def daughter(
        self, role: Token | None, name: Token, features: Features | None, occurrence: Token | None
    ) -> Daughter:
        if role is None and occurrence and occurrence.text == "!":
            return Daughter(name.text, (), features or (), "", True, name.place)
        category = self.category(name, features and ())
        return self._daughter(role, (category,), features, occurrence)

    def disjunctive_daughter(self, role: Token | None, *parts: Any) -> Daughter:
        return self._daughter(role, parts[:-2], *parts[-2:])

    def _daughter(
        self, role: Token | None, names: Tokens, features: Features | None, sign: Token | None
    ) -> Daughter:
        selected = sign is not None and sign.text == "!"
        place = span((role or names[0]).place, names[-1].place)
        if selected and role is None:
            raise StatementError(place, "a selected daughter needs a role", "write `obj:(A|B)!`")
        quantifier = quantifier_of(None if selected else sign)
        name = role.text if role else None
        return Daughter(name, texts(names), features or (), quantifier, selected, place)

    def field_condition(
        self, operand: Operand, relation: Token, labels: Tokens
    ) -> list[FieldCondition]:
        place = span(extent(whole(operand, relation.text)), labels[-1].place)
        named = self._mention("label", *labels)
        return [FieldCondition(operand, named, relation.text == "matches", place)]

    def where(self, *lists: list[Condition | FieldCondition]) -> Clause:
        conditions = [condition for conditions in lists for condition in conditions]
        return {
            "where": tuple(c for c in conditions if not isinstance(c, FieldCondition)),
            "fields": tuple(c for c in conditions if isinstance(c, FieldCondition)),
        }

    def link(self, argument: Token, function: Token) -> tuple[str, str]:
        return self._mention("function", argument)[0], function.text

    def links(self, *links: tuple[str, str]) -> Clause:
        return {"links": links}

    def rule_cost(self, amount: Token) -> Clause:
        return {"cost": number(amount)}

    def rule(
        self,
        keyword: Token,
        name: Token | None,
        mother: Description,
        daughters: tuple[Daughter, ...],
        clauses: tuple[Clause, ...],
    ) -> list[Definition]:
        self._range_over_categories()
        parts: Clause = {}
        for clause in clauses:
            for field, content in clause.items():
                if field == "probability" and field in parts:
                    message = "this rule has two `probability` clauses"
                    raise StatementError(mother.place, message, "remove one", "repeated-clause")
                parts[field] = parts[field] + content if field in parts else content
        ordered = keyword.text == "phrase"
        place = (name or mother).place
        rule = Rule(mother, daughters, _head(daughters, ordered), ordered, place=place, **parts)
        if name is None:
            return [Definition(rule)]
        return [Definition(rule._replace(name=name.text), ("rule", name.text))]

    def topology(self, name: Token) -> list[Definition]:
        return [Definition(Outermost(name.text, name.place), ("topology", ""))]

    def descriptor(
        self, field: Token, region: Token | None, quantifier: Token | None
    ) -> tuple[str, Quantifier]:
        return field.text + (f":{region.text}" if region else ""), quantifier_of(quantifier)

    def region(self, name: Token, *descriptors: tuple[str, Quantifier]) -> list[Definition]:
        return [Definition(Region(name.text, descriptors, name.place), ("region", name.text))]

    def field(self, name: Token, regions: Tokens) -> list[Definition]:
        self._mention("label", name)
        return [
            Definition(Holding(name.text, r.text, r.place), ("field", name.text)) for r in regions
        ]

    def from_nodes(self, nodes: Description, relation: Token, labels: Tokens) -> list[Definition]:
        named = self._mention("label", *labels)
        return [Definition(Synchronisation(cast(Any, relation.text), (nodes,), named, nodes.place))]

    def from_fields(
        self, label: Description, relation: Token, *nodes: Description
    ) -> list[Definition]:
        if label.features:
            mend = f"the field comes first, as in `f {relation.text} NP[…]`"
            raise StatementError(label.place, "a field or region has no features", mend)
        named = self._mention("label", Token("", label.category, label.place))
        return [Definition(Synchronisation(cast(Any, relation.text), nodes, named, label.place))]

"""The sign of a rule where it begins and ends, and that of a whole projection.

This and `attachment` follow `results.meaning.composition` from afar. Wherever that looks at more
of the tree than a sign tells, every outcome is allowed.
"""

from collections.abc import Iterator

from wofp.grammar.constraints import SELF
from wofp.grammar.yields import positions
from wofp.results.meaning.coordination import UNMARKED
from wofp.results.meaning.dependents import CONJUNCTION
from wofp.results.predication import CONJUNCT
from wofp.workbench.generation.constructions import Construction
from wofp.workbench.generation.goal import Goal
from wofp.workbench.generation.possibilities import overridden, properties_of
from wofp.workbench.generation.signs import (
    FIRST_ARGUMENT,
    LOCAL,
    Need,
    Sign,
    Vacuity,
    placements,
)


class Combination:
    """Applies the contributions of rules."""

    def __init__(self, goal: Goal) -> None:
        self.goal = goal

    def is_applicable(self, construction: Construction) -> bool:
        """Whether the graph has the nodes that a rule cannot do without."""
        own, goal = construction.own, self.goal
        pairs = zip(construction.rule.daughters, construction.dependents, strict=True)
        if any(d.required and each.role in (CONJUNCT, CONJUNCTION) for d, each in pairs):
            return bool(goal.coordinators)
        if own.predicate and not construction.joins and not goal.named(own.predicate):
            return False
        return any(placements(goal, own, goal.all))

    def may_head(self, construction: Construction, spine: Sign) -> bool:
        """A particle or a relative pronoun takes no modifiers, only what its meaning names."""
        if (
            construction.spine < 0
            or spine.covered
            or not (spine.antecedent or spine.vacuity is Vacuity.LOST)
        ):
            return True
        dependents = construction.dependents
        is_named = any(need.name in each.names for need in spine.needs for each in dependents)
        own = dependents[construction.spine]
        return is_named or not own.extends or own.vacuity is Vacuity.LOST or len(dependents) == 1

    def begin(self, construction: Construction, spine: Sign) -> Iterator[Sign]:
        """The signs of a rule that has only its spine. Without one, that is the empty sign."""
        own, goal = construction.own, self.goal
        names: frozenset[str] = frozenset()
        if construction.spine >= 0:
            dependent = construction.dependents[construction.spine]
            names = dependent.names
            if dependent.vacuity is Vacuity.LOST:
                if not spine.vacuity.suits(Vacuity.LOST):
                    return
                spine = spine._replace(vacuity=Vacuity.KEPT)
            if dependent.by_role.properties:
                spine = spine._replace(properties=None)
        if construction.rule.links:
            spine = spine._replace(needs=_renamed(spine.needs, construction.rule.links))
        if construction.proxy is not None:
            spine = spine.standing_for(0, frozenset())._replace(proxy=construction.proxy)
        if not (own.additions or own.equations or own.predicate):
            yield spine
            return
        named = goal.named(own.predicate or "") & ~spine.covered
        own_nodes = [1 << n for n in positions(named)]
        for node in own_nodes if own.predicate and not construction.joins else [0]:
            for placed in placements(goal, own, ~spine.covered & ~node):
                if not placed.suits(spine.needs, own):
                    continue
                sign = spine._replace(covered=spine.covered | node | placed.covered)
                for name, nodes, *_ in placed.needs:
                    if name in names and spine.referent and not nodes & spine.referent:
                        break
                    sign = sign._replace(needs=(*sign.needs, Need(LOCAL + name, nodes)))
                else:
                    if node or placed.referent:
                        sign = sign.standing_for(placed.referent or node, placed.properties)
                    grown = sign.covered != spine.covered
                    yield (
                        sign._replace(hosts=sign.hosts | node, function_words=frozenset())
                        if grown
                        else sign
                    )

    def finish(self, construction: Construction, sign: Sign) -> Iterator[Sign]:
        """The signs of the mother, once a rule has all its daughters."""
        own = construction.own
        if own.additions or own.equations:
            sign = sign._replace(needs=tuple(n for n in sign.needs if n.name[0] != LOCAL))
        if construction.binds and sign.antecedent & sign.covered:
            sign = sign._replace(antecedent=0)
        if own.properties:
            sign = sign._replace(
                properties=overridden(sign.properties, properties_of(own.properties))
            )
        if construction.proxy is not None and sign.proxy is not None:
            sign = sign._replace(proxy=None if sign.referent else FIRST_ARGUMENT)
        if not sign.is_joined:
            yield sign
            return
        sign = sign._replace(is_joined=False)
        yield sign
        for node in positions(
            self.goal.named(own.predicate or UNMARKED) & sign.referent & ~sign.covered
        ):
            yield sign._replace(covered=sign.covered | 1 << node, referent=1 << node)

    def close(self, sign: Sign) -> Sign | None:
        """The sign at the top of a projection, below which nothing can link any more."""
        goal, referent = self.goal, sign.referent
        if (
            sign.proxy is not None
            and not referent
            and sign.covered & goal.needed_outside(sign.covered)
        ):
            sign, referent = sign._replace(properties=None), sign.covered
        visible = referent | sign.hosts
        hidden = goal.needed_outside(sign.covered) & ~(visible | goal.conjuncts(visible))
        # What follows a coordination may share the arguments of its conjuncts.
        if hidden and not goal.coordinations(referent):
            return None
        if sign.covered:
            sign = sign._replace(
                function_words=frozenset(), depth=sign.depth + len(sign.function_words)
            )
        needs = tuple(n._replace(links=(), sharings=()) for n in sign.needs if n.nodes >= 0)
        return sign._replace(referent=referent, needs=needs, proxy=None, hosts=0, order=None)


def _renamed(needs: tuple[Need, ...], links: tuple[tuple[str, str], ...]) -> tuple[Need, ...]:
    """The needs after `with obj as subj`."""
    names = dict(links)
    kept = (need for need in needs if need.name in names or need.name not in names.values())
    renamed = {names.get(n.name, n.name): n for n in kept}
    unknown = (
        Need(name, sharings=None) for name in names.values() if name not in renamed and name != SELF
    )
    return (
        *(n._replace(name=name, links=(), sharings=None) for name, n in renamed.items()),
        *unknown,
    )

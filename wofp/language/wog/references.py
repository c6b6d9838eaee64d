"""Names that are used and not defined, or defined and not used.

These checks belong to the reader because only it knows where each name stands.
"""

from collections.abc import Collection, Iterable, Iterator
from typing import Literal

from wofp.errors import Diagnostic, error, warning
from wofp.grammar.constraints import HEAD, MOD, SELF, OrderType, lineage
from wofp.grammar.features import CATEGORY
from wofp.grammar.model import Grammar
from wofp.grammar.robustness import Join
from wofp.grammar.rules import Rule
from wofp.language import bundled
from wofp.language.wog.assembly import place_of
from wofp.language.wog.morpheme_names import MorphemeNames
from wofp.language.wog.statements import Mention, Statement
from wofp.text.suggestions import Suggester

_NOUNS = {"order": "type", "frame": "frame", "paradigm": "paradigm", "rewrite": "rewrite"}
_NOUNS |= {"feature": "feature", "value": "value", "category": "category"}


def live_mentions(grammar: Grammar, statements: list[Statement]) -> Iterator[Mention]:
    """All mentions but those in the types of a bundled library that the grammar does not use.

    A library may also leave it to a user's grammar to declare a feature, or to do without it.
    """
    libraries = {file for file in grammar.files[1:] if bundled.contains(file)}
    keys = (key for statement in statements for _, key in statement.definitions if key)
    supercategories = {("mother", name) for kind, name in keys if kind == "category"}
    is_users = not any(map(bundled.contains, grammar.files[:1]))
    of_types: dict[str, list[Mention]] = {}
    used: list[str] = []
    for statement in statements:
        content, mentions = statement.content, statement.mentions
        is_in_library = statement.file in libraries
        if supercategories:
            mentions = [m for m in mentions if (m.kind, m.name) not in supercategories]
        if is_in_library and is_users:
            mentions = [mention for mention in mentions if not _is_undeclared(mention, grammar)]
        if is_in_library and isinstance(content, OrderType):
            of_types.setdefault(content.name, []).extend(mentions)
        else:
            used += (mention.name for mention in mentions if mention.kind == "order")
            yield from mentions
    for order in lineage(used, grammar.types):
        yield from of_types.get(order.name, ())


def _is_undeclared(mention: Mention, grammar: Grammar) -> bool:
    return mention.kind in ("feature", "structure") and mention.name not in grammar.features


def undefined_names(
    grammar: Grammar, mentions: Iterable[Mention], excused: Collection[str] = ()
) -> Iterator[Diagnostic]:
    """A problem for each mention of something unknown, except of the `excused` names."""
    mentions = list(mentions)
    references = _References(grammar, {m.name for m in mentions if m.kind == "bound-name"})
    for mention in mentions:
        if (problem := references.problem(mention)) and mention.name not in excused:
            yield problem


class _References:
    def __init__(self, grammar: Grammar, bound: set[str]) -> None:
        self._grammar = grammar
        self._atoms = {
            name: set(feature.values)
            for name, feature in grammar.features.items()
            if feature.values
        }
        frames = grammar.lexicon.frames.values()
        self._functions = {argument.function for frame in frames for argument in frame.arguments}
        self._features = {*grammar.features, *self._functions, CATEGORY}
        self._features |= {
            d.role for r in grammar.rules for d in r.daughters if d.selected and d.role
        }
        self._mothers = {rule.mother.category for rule in grammar.rules}
        robust = [statement.content for statement in grammar.robust]
        rules = [*grammar.rules, *(rule for rule in robust if isinstance(rule, Rule))]
        daughters = [daughter for rule in rules for daughter in rule.daughters]
        daughters += (join.daughter for join in robust if isinstance(join, Join))
        roles = {daughter.role for daughter in daughters if daughter.role}
        categories = {category for daughter in daughters for category in daughter.categories}
        self._meant: dict[str, Collection[str]] = {
            "meant-frame": grammar.lexicon.frames,
            "meant-rule": {rule.name for rule in rules if rule.name},
            "meant-role": roles,
            "meant-name": {*roles, *categories, *self._functions, *bound, SELF, HEAD, MOD},
            "ud-node": {*roles, *categories, *self._mothers, HEAD, "dep"},
        }
        self._labels: set[str] = set()
        if topology := grammar.topology:
            self._labels = {topology.outermost, *(holding.region for holding in topology.holdings)}
            for region in topology.regions:
                names = (name for text, _ in region.descriptors for name in text.split(":"))
                self._labels |= {region.name, *names}
        self._near = Suggester()
        self._morphemes = MorphemeNames(grammar, self._functions)

    def problem(self, mention: Mention) -> Diagnostic | None:
        kind, name, place, _ = mention
        grammar = self._grammar
        if kind == "atom":
            return self._atom(mention)
        if kind in ("feature", "structure"):
            return self._feature(mention)
        if kind in ("order", "frame"):
            known = grammar.types if kind == "order" else grammar.lexicon.frames
            return self._unknown(mention, _NOUNS[kind], known, f"define it with `{kind} {name}: …`")
        if kind in MorphemeNames.KINDS:
            return self._unknown(mention, *self._morphemes.expected(mention))
        if kind == "label" or (kind == "position" and grammar.topology):
            mend = "name it in a `region` statement" if self._labels else "add a `topology`"
            return self._unknown(mention, "field or region", self._labels, mend)
        if kind == "function" and self._functions:
            mend = "`with a as b` starts with a function that a frame has"
            return self._unknown(mention, "function", self._functions, mend, "warning")
        is_own = place.file in grammar.files[:1] + ("<string>",)
        if kind in self._meant and is_own:
            # An imported file may speak of what this grammar drops or never takes in.
            noun, mend = kind.partition("-")[2], "correct the name, or remove it"
            return self._unknown(mention, noun, self._meant[kind], mend, "warning")
        if kind == "mother" and is_own:
            mend = "`share … on` names the mothers of rules"
            return self._unknown(mention, "mother", self._mothers, mend, "warning")
        if kind == "parameter":
            message = f"`{name}` stands outside a paradigm"
            mend = f'for this text, write `"{name}"`'
            return error("undefined-parameter", message, place, mend)
        return None

    def _unknown(
        self,
        mention: Mention,
        noun: str,
        known: Collection[str],
        mend: str,
        severity: Literal["error", "warning"] = "error",
    ) -> Diagnostic | None:
        if mention.name in known:
            return None
        code, message = f"undefined-{noun.split()[0]}", f"there is no {noun} `{mention.name}`"
        mend = self._near(mention.name, known) or mend
        return Diagnostic(severity, code, message, mention.place, mend)

    def _feature(self, mention: Mention) -> Diagnostic | None:
        kind, name, place, _ = mention
        if kind == "structure" and name in self._atoms:
            message = f"`{name}` is declared with atomic values, but has a structure here"
            mend = f"declare it as `feature {name}` to allow any value"
            return error("undeclared-value", message, place, mend)
        if name in self._features or not self._grammar.features:
            return None
        near = self._near(name, self._grammar.features)
        if not near:
            # It is no slip, so one warning is enough.
            self._features.add(name)
        message, mend = f"the feature `{name}` is not declared", near or f"add `feature {name}`"
        return warning("undeclared-feature", message, place, mend)

    def _atom(self, mention: Mention) -> Diagnostic | None:
        _, name, place, feature = mention
        allowed = self._atoms.get(feature)
        if allowed is None or name in allowed:
            return None
        foreign = [a for a in self._grammar.values.get(name, (name,)) if a not in allowed]
        if not foreign:
            return None
        message = f"`{foreign[0]}` is not a value of `{feature}`"
        if foreign[0] != name:
            message = f"`{name}` includes `{foreign[0]}`, which is not a value of `{feature}`"
        declared = self._grammar.features[feature].values or ()
        listed = " | ".join(declared[:8]) + (" | …" if declared[8:] else "")
        mend = self._near(foreign[0], allowed) or f"use one of {listed}, or declare it"
        return error("undeclared-value", message, place, mend)


def unused_names(grammar: Grammar, statements: list[Statement], file: str) -> Iterator[Diagnostic]:
    """What `file` itself defines and nothing uses. An imported file may be a library."""
    if not grammar.starts:
        return
    # A tag map can use anything that a reading can.
    kinds = ("paradigm", "rewrite") if grammar.lexicon.tables else tuple(_NOUNS)
    unused = {
        key: content
        for statement in statements
        if statement.file == file
        for content, key in statement.definitions
        if key is not None and key[0] in kinds
    }
    for statement in statements if unused else ():
        for kind, name, _, _ in statement.mentions:
            unused.pop(({"structure": "feature", "atom": "value"}.get(kind, kind), name), None)
        # A value's name can be an argument of a paradigm, and a feature's that of a daughter.
        if statement.broken or statement.keyword in ("lemma", "paradigm", "frame", "rule"):
            for token in statement.tokens:
                for kind in kinds if statement.broken else ("value", "feature"):
                    unused.pop((kind, token.text), None)
    for statement in statements if any(kind == "category" for kind, _ in unused) else ():
        # A category can stand nearly anywhere, so any token but in its own statement is a use.
        own = {key for _, key in statement.definitions}
        for key in {("category", token.text.removeprefix("$")) for token in statement.tokens} - own:
            unused.pop(key, None)
    for (kind, name), content in unused.items():
        message = f"the {_NOUNS[kind]} `{name}` is never used"
        mend = (
            f"give it to a word with `is {name}`, or remove it" if kind == "order" else "remove it"
        )
        yield warning(f"unused-{_NOUNS[kind]}", message, place_of(content), mend)

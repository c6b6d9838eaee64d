"""From an analysis to its dependencies, one rule at a time from the words up."""

from collections.abc import Iterator
from typing import NamedTuple

from wofp.grammar.features import is_literal
from wofp.grammar.ud import FUNCTIONAL, Annotation, UdStatement, universal
from wofp.results.analysis import Analysis
from wofp.results.tree import Node
from wofp.results.ud.mapping import Facts, Mapping, mapping_of
from wofp.results.ud.punctuation import PUNCTUATION, attach_marks, tag_of_mark
from wofp.results.ud.words import OTHER, UNSPECIFIED, Vertex, Word

HEAD_FIRST = ("conj", "flat", "fixed", "appos", "list", "goeswith")
"""The relations that go from left to right, whichever daughter the grammar has as the head."""
_CHAINS = ("conj", "flat", "fixed", "list")
"""Those in which all members depend on the first."""


class _Phrase(NamedTuple):
    """A finished node, with its content word."""

    facts: Facts
    word: Vertex
    positions: tuple[int, ...]


def dependencies(analysis: Analysis, statements: tuple[UdStatement, ...]) -> list[Word]:
    """One tree over all the tokens of an analysis, which should have its `own_tokens`."""
    converter = _Converter(mapping_of(statements), analysis.tokens)
    root = converter.run(analysis.tree)
    vertices = converter.vertices
    marks = []
    for position, token in enumerate(analysis.tokens):
        if position not in vertices:
            marks.append(Vertex(position, token, Annotation(tag_of_mark(token), lemma=token)))
            vertices[position] = marks[-1]
    if not vertices:
        return []
    attach_marks(root or marks.pop(0), marks)
    ordered = [word for _, vertex in sorted(vertices.items()) for word in _unfused(vertex)]
    numbers = {vertex: number for number, vertex in enumerate(ordered, 1)}
    return [
        Word(
            vertex.position,
            vertex.form,
            vertex.annotation.lemma,
            vertex.annotation.tag or OTHER,
            vertex.category,
            tuple(sorted(vertex.annotation.features, key=lambda pair: pair[0].lower())),
            numbers[vertex.governor] if vertex.governor else 0,
            vertex.relation,
            vertex.guessed,
        )
        for vertex in ordered
    ]


def _unfused(vertex: Vertex) -> Iterator[Vertex]:
    """The words of a token. A function word has no dependents, so it passes the others on."""
    yield vertex
    fused, written = vertex.annotation.fused, vertex.form
    if not fused:
        return
    rest = written.removesuffix("".join(form for form, _ in fused))
    own = rest if rest and rest != written else vertex.annotation.lemma or written
    vertex.form = own[0].upper() + own[1:] if written[0].isupper() else own
    governor = vertex.governor if universal(vertex.relation) in FUNCTIONAL else None
    for form, annotation in fused:
        further = Vertex(vertex.position, form, Annotation(lemma=form).plus(annotation))
        further.attach(governor or vertex, annotation.relation or UNSPECIFIED)
        yield further


class _Converter:
    def __init__(self, mapping: Mapping, tokens: tuple[str, ...]) -> None:
        self._mapping = mapping
        self._tokens = tokens
        self.vertices: dict[int, Vertex] = {}
        self._enclitics: set[Vertex] = set()

    def run(self, tree: Node) -> Vertex | None:
        """The root, unless the tree has no words."""
        nodes = [node for node in tree.walk() if node.positions]
        facts: dict[Node | None, Facts] = {None: Facts()}
        mothers = {child: node for node in nodes for child in node.children}
        for node in reversed(nodes):
            entry = facts[node.spine].entry if node.spine and node.spine.positions else node.entry
            rule = node.rule.name if node.rule else None
            form = node.category[1:-1].lower() if is_literal(node.category) else ""
            mark = self._tokens[node.positions[0] - 1] if node.positions[0] else ""
            facts[node] = Facts(
                node.category, node.role, node.features, rule, entry, form, mark=mark
            )
        done: dict[Node, _Phrase] = {}
        for node in reversed(nodes):
            children = [child for child in node.children if child.positions]
            if children:
                spine = children.index(node.spine) if node.spine in children else None
                word = self._join(facts[node], [done[child] for child in children], spine)
            else:
                word = self._entry(node, facts[node], facts[mothers.get(node)])
            done[node] = _Phrase(_with_word(facts[node], word), word, node.positions)
        return done[tree].word if nodes else None

    def _entry(self, leaf: Node, facts: Facts, mother: Facts) -> Vertex:
        """The words of an entry of several are treated like the daughters of a rule."""
        whole = self._mapping.word(facts, mother)
        entry = leaf.entry
        lemma = whole.lemma or (entry and (entry.lemma or entry.form.strip("=")))
        parts = []
        listed = entry.form.split() if entry else []
        for at, position in enumerate(leaf.positions):
            token = self._tokens[position]
            own, annotation = Facts(form=token.lower(), tag=whole.tag), whole
            if len(leaf.positions) > 1:
                annotation = self._mapping.word(own, facts)
            tag = annotation.tag or tag_of_mark(token)
            base = listed[at] if len(listed) == len(leaf.positions) else token
            annotation = annotation._replace(tag=tag, lemma=annotation.lemma or base)
            category = "" if is_literal(leaf.category) else leaf.category
            vertex = self.vertices[position] = Vertex(position, token, annotation, category)
            vertex.guessed = leaf.guessed
            parts.append(_Phrase(own, vertex, (position,)))
        word = self._join(facts, parts, None, "fixed")
        if lemma and " " not in lemma:
            word.annotation = word.annotation._replace(lemma=lemma)
        if word.annotation.tag == whole.tag:
            word.annotation = word.annotation._replace(features=whole.features)
        if entry and entry.form.startswith("="):
            self._enclitics.add(word)
        return word

    def _join(
        self, mother: Facts, daughters: list[_Phrase], spine: int | None, default: str = UNSPECIFIED
    ) -> Vertex:
        """Attach the daughters to the one that is the head, and return its content word."""
        if len(daughters) == 1:
            return daughters[0].word
        head = daughters[self._head(mother, daughters, spine)]
        mother = _with_word(mother, head.word)
        links = []
        for each in (each for each in daughters if each is not head):
            stated = self._mapping.link(each.facts, mother)
            each.word.is_raised = stated.is_raised
            links.append((each, stated.relation or _unstated(each.word, default)))
        for at, (daughter, relation) in enumerate(links):
            if universal(relation) in HEAD_FIRST and daughter.word.position < head.word.position:
                links[at], head = (head, relation), daughter
        head.word.is_raised = False
        conjuncts = sorted(
            (each for each, relation in links if universal(relation) == "conj"),
            key=lambda each: each.positions,
        )
        conjunctions = [each for each, relation in links if relation == "cc"]
        for daughter, relation in links:
            governor = head
            if daughter.positions[0] > head.word.position:
                governor = self._conjunct(daughter, relation, conjunctions, conjuncts) or head
            daughter.word.attach(governor.word, relation)
            for dependent in _passed_on(daughter.word):
                dependent.attach(governor.word, dependent.relation)
        return head.word

    def _head(self, mother: Facts, daughters: list[_Phrase], spine: int | None) -> int:
        """The one that a statement names, else the rule's, else the first without a relation."""
        claims = [self._mapping.claim(daughter.facts, mother) for daughter in daughters]
        if max(claims):
            return claims.index(max(claims))
        if spine is not None:
            return spine
        return min(
            range(len(daughters)),
            key=lambda at: (
                daughters[at].word.annotation.tag == PUNCTUATION,
                bool(self._mapping.relation(daughters[at].facts, mother)),
            ),
        )

    def _conjunct(
        self,
        daughter: _Phrase,
        relation: str,
        conjunctions: list[_Phrase],
        conjuncts: list[_Phrase],
    ) -> _Phrase | None:
        """The later conjunct to which a conjunction belongs, as does what stands between them."""
        if not conjuncts or universal(relation) == "conj":
            return None
        start = daughter.positions[0] - (daughter.word in self._enclitics)
        following = next((each for each in conjuncts if each.positions[-1] >= start), None)
        if relation == "cc":
            return following or conjuncts[-1]
        is_between = any(each.positions[0] < start for each in conjunctions)
        return following if is_between else None


def _passed_on(word: Vertex) -> list[Vertex]:
    """The dependents that a word cannot keep in the relation that it has got."""
    if universal(word.relation) in ("aux", "cop"):
        return [each for each in word.dependents if each.relation != "fixed"]
    if word.relation == "compound":
        return [each for each in word.dependents if universal(each.relation) in FUNCTIONAL - {"cc"}]
    if universal(word.relation) in _CHAINS:
        return [each for each in word.dependents if each.relation == word.relation]
    return []


def _unstated(word: Vertex, default: str) -> str:
    return "punct" if word.annotation.tag == PUNCTUATION else default


def _with_word(facts: Facts, word: Vertex) -> Facts:
    return facts._replace(tag=word.annotation.tag, relations={d.relation for d in word.dependents})

"""Results as the page draws them.

Numbers of analyses are text, since JavaScript would round a large one. `words` are the numbers of
the words, which unlike positions do not count the tokens that the grammar ignores.
"""

from collections.abc import Iterable
from itertools import islice

from wofp.grammar.lexicon import Scan
from wofp.grammar.notation import show_types
from wofp.lexicon.spelling import raised
from wofp.ranking.choices import Choice
from wofp.ranking.discriminants import Discriminant
from wofp.render.console import counted
from wofp.render.exports import svg
from wofp.render.layout import words_of
from wofp.render.meaning_picture import meaning_svg
from wofp.render.records import Record, predicate_records
from wofp.render.verdict import standing, verdict
from wofp.results.analysis import Analysis
from wofp.results.parse import Parse
from wofp.results.tree import Node
from wofp.web.queries import MAX_QUESTIONS, MAX_RANK
from wofp.web.sources import Quoter
from wofp.workbench.explain.explanation import Explanation
from wofp.workbench.explain.reasons import Reason
from wofp.workbench.quoting import quote


def verdict_record(parse: Parse) -> Record:
    """The status, and the words with the marks that stand before each and after the last."""
    tokens, positions = parse.tokens, parse.scan.positions
    starts = [0, *(position + 1 for position in positions)]
    return {
        "sentence": parse.sentence,
        "status": parse.status,
        "verdict": verdict(parse),
        "edges": counted(parse.edges, "edge"),
        "words": [
            {"before": " ".join(tokens[start:at]), "text": tokens[at]}
            for start, at in zip(starts, positions, strict=False)
        ],
        "ending": " ".join(tokens[starts[-1] :]),
    }


def analysis_record(parse: Parse, analyses: Iterable[Analysis], count: int, rank: int) -> Record:
    """The analysis of this rank among `count`, or the last if there are fewer."""
    rank = min(rank, count)
    analysis, quoter = next(islice(analyses, rank - 1, None)), Quoter()
    # An analysis that cuts the words differently has positions of its own.
    scan = parse.scan if analysis.tokens == parse.tokens else Scan((), (), ())
    predicates = predicate_records(analysis.predicates or ())
    for argument in (each for predicate in predicates for each in predicate["arguments"]):
        argument["words"] = _words(argument["positions"], scan)
    return {
        "rank": rank,
        "last": min(count, MAX_RANK),
        "count": f"{count:,}",
        "standing": standing(analysis),
        "tree": svg.drawing(analysis, numbered=True),
        "nodes": [
            _node_record(node, analysis, quoter) | {"words": _words(node.positions, scan)}
            for node in analysis.tree.walk()
        ],
        "predicates": predicates,
        "meaning": meaning_svg(analysis.meaning) if analysis.meaning.nodes else None,
    }


def _node_record(node: Node, analysis: Analysis, quoter: Quoter) -> Record:
    origin = node.rule or node.entry
    return {
        "category": node.category,
        "text": words_of(node.positions, analysis.tokens),
        "features": node.features,
        "facts": {
            "role": node.role,
            "lemma": node.lemma,
            "order type": show_types(node.types),
            "dislocated into": node.dislocated,
            "places": ", ".join(node.placed),
            "guessed": "it is not in the lexicon" * node.guessed,
        },
        "source": None if origin is None else quoter.quoted(origin.place, continued=True),
    }


def explanation_record(explanation: Explanation) -> Record:
    parse, quoter = explanation.parse, Quoter()
    return {
        "mendings": [
            {
                "reasons": [_reason_record(reason, parse.scan, quoter) for reason in mending],
                "mended": _mended(mending, parse.scan),
            }
            for mending in explanation.mendings
        ],
        "nearest": explanation.nearest,
        "guesses": [
            {"text": quote(words, parse.tokens), "category": entry.category}
            for words, entry in explanation.guesses
        ],
        "differences": explanation.differences,
    }


def _reason_record(reason: Reason, scan: Scan, quoter: Quoter) -> Record:
    return {
        "kind": reason.kind,
        "message": reason.message,
        "words": _words(reason.positions, scan),
        "type": reason.type,
        "inherited_by": ", ".join(reason.inherited_by),
        "source": quoter.quoted(reason.place, continued=True),
    }


def _mended(reasons: Iterable[Reason], scan: Scan) -> str | None:
    """The sentence with the replacements of these reasons, or None if they have none."""
    changes: dict[int, str] = {}
    for reason in reasons:
        at = reason.replaced
        if reason.replacement is not None and at and changes.keys().isdisjoint(at):
            changes |= dict.fromkeys(at, "") | {at[0]: reason.replacement}
    words, text = set(scan.positions), ""
    for position, token in enumerate(scan.tokens):
        token = changes.get(position, token)
        is_joined = position in scan.cuts or (position not in words and token in ",;:.?!")
        text += token if is_joined or not token or not text else f" {token}"
    if not changes:
        return None
    return raised(text) if scan.tokens[0][:1].isupper() else text


def choice_record(choice: Choice, rank: int, most: int) -> Record:
    """The decisions so far, the best `most` questions, and an analysis of those that remain."""
    parse, left = choice.parse, choice.remaining.count
    questions = list(islice(choice.questions(), most + 1))
    state = "rejected" if choice.is_rejected else "open" if choice.is_open else "decided"
    return {
        "state": "doubtful" if choice.needs_confirming else state,
        "count": f"{parse.count:,}",
        "decisions": [
            {"text": choice.stated(decision), "lost": decision in choice.lost}
            for decision in choice.annotation.decisions
        ],
        "questions": [
            {
                "claim": claim_key(claim),
                "text": text,
                "analyses": f"{analyses:,}",
                "words": _words(claim.words + claim.head, parse.scan),
            }
            for claim, text, analyses in questions[:most]
        ],
        "more": min(4 * most, MAX_QUESTIONS) if most < min(len(questions), MAX_QUESTIONS) else None,
        "analysis": analysis_record(parse, choice.analyses(), left, rank),
    }


def claim_key(claim: Discriminant) -> str:
    """What the page names a discriminant by."""
    return repr(tuple(claim))


def _words(positions: Iterable[int], scan: Scan) -> list[int]:
    wanted = set(positions)
    return [word for word, position in enumerate(scan.positions) if position in wanted]

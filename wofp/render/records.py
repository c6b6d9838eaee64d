"""A parse as plain data, for JSON and YAML. Scripts depend on these keys."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from wofp.parser import Parser
from wofp.render.views import Views
from wofp.results.analysis import Analysis
from wofp.results.parse import Parse
from wofp.results.tree import Node, Predicate

Record = dict[str, Any]


def parse_record(parse: Parse, parser: Parser, views: Views) -> Record:
    """The result for one sentence, with at most `views.most` analyses."""
    analyses = islice(parse.analyses(), views.most)
    record: Record = {
        "sentence": parse.sentence,
        "tokens": parse.tokens,
        "status": parse.status,
        "count": parse.count,
        "edges": parse.edges,
        "seconds": round(parse.seconds, 6),
        "analyses": [_analysis_record(analysis, views) for analysis in analyses],
    }
    if views.most and parse.fallback is not None:
        from wofp.render.fallback import repair_record

        record["fallback"] = _analysis_record(parse.fallback, views) | repair_record(parse.fallback)
    if parse.unknown:
        words = [(position, parse.tokens[position]) for position in parse.unknown]
        record["unknown"] = [{"word": word, "position": position} for position, word in words]
    if parse.limit is not None:
        rules = [
            {"category": r.mother.category, "file": r.place.file, "line": r.place.line, "edges": n}
            for r, n in parse.limit.rules
        ]
        record["limit"] = {"reason": parse.limit.reason, "rules": rules}
    if views.meaning:
        from wofp.results.meaning.ambiguity import count_meanings

        record["meanings"] = count_meanings(parse)._asdict()
    if views.chart:
        from wofp.render.chart import chart_records

        record["chart"] = chart_records(parse)
    if views.trace:
        from wofp.render.trace import trace_record
        from wofp.workbench.trace.steps import Focus

        record |= trace_record(parse, Focus(*views.trace))
    if views.incremental:
        from wofp.render.incremental import step_records
        from wofp.workbench.incremental import interpret_parse

        record["incremental"] = step_records(interpret_parse(parser, parse, not parse.unknown))
    return record


def crash_record(sentence: str, reason: str) -> Record:
    """The result for a sentence whose parse could not be finished. That is no rejection."""
    return {
        "sentence": sentence,
        "tokens": [],
        "status": "limit",
        "count": 0,
        "edges": 0,
        "seconds": 0.0,
        "analyses": [],
        "limit": {"reason": reason, "rules": []},
    }


def _analysis_record(analysis: Analysis, views: Views) -> Record:
    record: Record = {"tree": tree_record(analysis.tree), "cost": analysis.cost}
    if analysis.score is not None:
        record["score"] = analysis.score
    if analysis.probability is not None:
        record["probability"] = analysis.probability
    if analysis.fields is not None:
        record["fields"] = [field._asdict() for field in analysis.fields]
    if analysis.predicates is not None:
        record["predicates"] = predicate_records(analysis.predicates)
    record["meaning"] = analysis.meaning.record()
    if views.chains:
        from wofp.results.chains import bracketing

        record["chains"] = bracketing(analysis)
    return record


def predicate_records(predicates: Iterable[Predicate]) -> list[Record]:
    return [p._asdict() | {"arguments": [a._asdict() for a in p.arguments]} for p in predicates]


def tree_record(tree: Node) -> Record:
    """Nested nodes. A leaf has `word` in place of `children`."""
    records: dict[Node, Record] = {}
    for node in reversed(list(tree.walk())):
        record = records[node] = {
            "category": node.category,
            "role": node.role,
            "features": node.features,
            "positions": node.positions,
        }
        if node.dislocated:
            record["dislocated"] = node.dislocated
        if node.word is None:
            record["children"] = [records[child] for child in node.children]
            continue
        record["word"] = node.word
        if node.lemma:
            record["lemma"] = node.lemma
        if node.morphs:
            record["morphs"] = [morph._asdict() for morph in node.morphs]
        if node.guessed:
            record["guessed"] = True
    return records[tree]

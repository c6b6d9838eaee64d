"""A test run as JSON or YAML, written piece by piece."""

from collections.abc import Iterator
from typing import Any

from wofp.grammar.notation import show_rule
from wofp.render.serial import to_json
from wofp.render.suite_attachment import attachment_data
from wofp.suites.comparing import Change, Comparison
from wofp.suites.coverage import Coverage
from wofp.suites.outcomes import Outcome, Result
from wofp.suites.runs import Run
from wofp.suites.saving import Record
from wofp.suites.tallies import Tally

Data = dict[str, Any]


def json_pieces(run: Run, comparison: Comparison | None) -> Iterator[str]:
    """One object on one line."""
    yield to_json(_head(run, comparison)).removesuffix("}\n") + ', "items": ['
    for number, outcome in enumerate(run.outcomes()):
        yield ", " * bool(number) + to_json(_item(outcome)).rstrip()
    yield "]}\n"


def yaml_pieces(run: Run, comparison: Comparison | None) -> Iterator[str]:
    """One document with the same content."""
    import yaml

    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)

    def dump(data: object) -> str:
        return yaml.dump(data, None, dumper, allow_unicode=True, sort_keys=False, width=1000)

    yield f"---\n{dump(_head(run, comparison))}items:\n"
    for outcome in run.outcomes():
        yield dump([_item(outcome)])


def _head(run: Run, comparison: Comparison | None) -> Data:
    head: Data = {
        "summary": _tally(run.total),
        "suites": [
            {"file": file, "grammar": run.grammars[file], **_tally(tally)}
            for file, tally in run.suites.items()
        ],
        "phenomena": [{"name": name, **_tally(t)} for name, t in run.phenomena.items() if name],
    }
    if comparison is not None:
        head["comparison"] = _comparison(comparison)
    if run.coverage:
        head["unused"] = [_unused(coverage) for coverage in run.coverage]
    return head


def _tally(tally: Tally) -> Data:
    data: Data = {
        "items": tally.items,
        "passed": tally.passed,
        "failed": tally.failed,
        "good": {"items": tally.coverage.total, "parsed": tally.coverage.right},
        "bad": {"items": tally.overgeneration.total, "parsed": tally.overgeneration.right},
        "marginal": tally.marginal,
        "inconclusive": tally.inconclusive,
        "edges": tally.edges,
        "seconds": round(tally.seconds, 6),
    }
    return data | _scores(tally)


def _scores(scored: Tally | Result) -> Data:
    scores = {"arguments": scored.arguments, "fields": scored.fields}
    counted = {name: score._asdict() for name, score in scores.items() if score.total}
    data: Data = {"scores": counted} if counted else {}
    if scored.attachment.trees.total:
        data["attachment"] = attachment_data(scored.attachment, isinstance(scored, Tally))
    return data


def _item(outcome: Outcome) -> Data:
    item, result = outcome.item, outcome.result
    return {
        "sentence": item.sentence,
        "status": result.status,
        "count": result.analyses,
        "passed": outcome.passed,
        "grammatical": {"good": True, "bad": False}.get(item.judgment),
        "parses": item.parses,
        "inconclusive": outcome.proves_nothing,
        "reasons": list(outcome.reasons),
        "phenomena": list(item.phenomena),
        "id": item.id or None,
        "comment": item.comment or None,
        "mark": item.mark or None,
        "segmented": item.segmented or None,
        "gloss": item.gloss or None,
        "translation": item.translation or None,
        "file": item.place.file,
        "line": item.place.line,
        "edges": result.edges,
        "seconds": round(result.seconds, 6),
    } | _scores(result)


def _comparison(comparison: Comparison) -> Data:
    return {
        "regressions": comparison.regressions,
        "gained": [_change(change) for change in comparison.of_kind("gained")],
        "lost": [_change(change) for change in comparison.of_kind("lost")],
        "changed": [_change(change) for change in comparison.of_kind("changed")],
        "shared": comparison.shared,
        "added": comparison.added,
        "removed": comparison.removed,
        "edges": {"before": comparison.edges[0], "after": comparison.edges[1]},
        "seconds": {
            "before": round(comparison.seconds[0], 6),
            "after": round(comparison.seconds[1], 6),
        },
    }


def _change(change: Change) -> Data:
    return {
        "sentence": change.after.sentence,
        "id": change.after.id or None,
        "gloss": change.after.gloss or None,
        "translation": change.after.translation or None,
        "file": change.place.file,
        "line": change.place.line,
        "change": change.what,
        "regressed": change.regressed,
        "before": _side(change.before),
        "after": _side(change.after),
    }


def _side(record: Record) -> Data:
    return {
        "status": record.status,
        "count": record.analyses,
        "passed": record.passed,
        "edges": record.edges,
        "seconds": record.seconds,
        "tree": record.fingerprint.tree or None,
    }


def _unused(coverage: Coverage) -> Data:
    return {
        "grammar": coverage.grammar,
        "rules": [
            {"rule": show_rule(rule), "file": rule.place.file, "line": rule.place.line}
            for rule in coverage.unused_rules
        ],
        "types": [
            {"name": found.name, "file": found.place.file, "line": found.place.line}
            for found in coverage.unused_types
        ],
    }

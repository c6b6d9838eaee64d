"""Writes the `ud` statements."""

from wofp.grammar.constraints import HEAD
from wofp.grammar.notation import show_features, show_name, show_text
from wofp.grammar.ud import UP, Annotation, Pattern, UdStatement


def show_ud(statement: UdStatement) -> str:
    mothers = " in " + ", ".join(map(_pattern, statement.mothers)) if statement.mothers else ""
    return f"ud {_pattern(statement.node)}{mothers} -> {_annotation(statement.annotation)}"


def _pattern(pattern: Pattern) -> str:
    names = [show_name(name) for name in (pattern.name, pattern.category) if name]
    node = ":".join(names + [show_text(pattern.form)] * bool(pattern.form))
    parts = [node + (show_features(pattern.features) if pattern.features else "") or "[]"]
    for keyword, alternatives in (
        ("lemma", map(show_name, pattern.lemmas)),
        ("takes", map(show_name, pattern.frames)),
        ("rule", map(show_name, pattern.rules)),
        ("is", pattern.tags),
        ("with", pattern.relations),
        ("after", map(show_text, pattern.marks)),
    ):
        if listed := " | ".join(alternatives):
            parts.append(f"{keyword} {listed}")
    return " ".join(parts)


def _annotation(annotation: Annotation) -> str:
    pairs = (f"{show_name(name)}={value.replace(',', '|')}" for name, value in annotation.features)
    parts = (
        annotation.tag,
        annotation.relation,
        UP * annotation.is_raised,
        HEAD * annotation.is_head,
        annotation.lemma and f"lemma {show_name(annotation.lemma)}",
        f"[{', '.join(pairs)}]" * bool(annotation.features),
        *(f"+ {show_name(form)} {_annotation(further)}" for form, further in annotation.fused),
    )
    return " ".join(filter(None, parts))

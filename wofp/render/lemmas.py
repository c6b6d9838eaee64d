"""The table of a lemma's forms."""

from collections.abc import Iterator, Sequence

from rich.text import Text

from wofp.grammar.features import CATEGORY, Features
from wofp.grammar.lexicon import Entry
from wofp.grammar.notation import show_atoms
from wofp.render.columns import table_lines
from wofp.render.console import Screen
from wofp.render.layout import glossed, segmented

_Values = tuple[str, ...]
"""Such as `case=nom` and `subj.num=sg`."""


def form_lines(entries: Sequence[Entry], screen: Screen) -> list[Text]:
    """A row for each reading of each form, with the features that tell the forms apart."""
    forms: dict[tuple[str, str, str], dict[_Values, None]] = {}
    # The features of arguments count only where affixes may have added them.
    deep = any(entry.morphs[1:] for entry in entries)
    for entry in entries:
        key = (segmented(entry.morphs) or entry.form, glossed(entry.morphs), entry.category)
        forms.setdefault(key, {})[tuple(_flat(entry.features, "", deep))] = None
    idle = _idle([list(readings) for readings in forms.values()])
    rows = []
    for (form, gloss, category), readings in forms.items():
        telling = [tuple(v for v in values if _path(v) not in idle) for values in readings]
        for values in dict.fromkeys(telling):
            # With an optional argument left out, a reading only says less.
            if not any(set(values) < set(other) for other in telling):
                described = category + (f"[{', '.join(values)}]" if values else "")
                rows.append([screen.text(form, "bold"), screen.text(gloss), screen.text(described)])
    return table_lines(rows, screen, 2)


def _flat(features: Features, path: str, deep: bool) -> Iterator[str]:
    for name, value in features:
        if value.atoms and name != CATEGORY:
            yield f"{path}{name}={show_atoms(value.atoms)}"
        elif value.features and deep:
            yield from _flat(value.features, f"{path}{name}.", deep)


def _path(value: str) -> str:
    return value.partition("=")[0]


def _idle(forms: Sequence[Sequence[_Values]]) -> set[str]:
    """The features that every form has, and with the same choice of values."""
    choices = []
    for readings in forms:
        own: dict[str, set[str]] = {}
        for value in (value for values in readings for value in values):
            own.setdefault(_path(value), set()).add(value)
        choices.append(own)
    first, *others = choices
    return {path for path in first if others and all(o.get(path) == first[path] for o in others)}

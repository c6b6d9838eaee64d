"""What a class, a stem or an affix says, collected piece by piece and then written as `.wog`."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from wofp.grammar.notation import show_name

Path = tuple[str, ...]
Atoms = tuple[str, ...]
"""Alternative values, as they are written in the grammar."""

ValueWriter = Callable[[str, Atoms], str]
"""Writes the values of a feature, by their common name if they have one."""


@dataclass
class Reading:
    """Features and clauses. All text in it is `.wog` already."""

    features: dict[Path, Atoms] = field(default_factory=dict)
    types: list[str] = field(default_factory=list)
    frames: list[str] = field(default_factory=list)
    without: list[str] = field(default_factory=list)
    means: list[str] = field(default_factory=list)
    clauses: list[str] = field(default_factory=list)

    def require(self, path: Path, *atoms: str) -> bool:
        """Narrow a feature to these values. Says whether any is left."""
        known = self.features.get(path, atoms)
        common = tuple(atom for atom in known if atom in atoms)
        self.features[path] = common or known
        return bool(common)

    def text(self, write: ValueWriter) -> str:
        parts = [
            f"[{_pairs(self.features, write)}]" if self.features else "",
            _clause("without", ", ", self.without),
            _clause("takes", " + ", self.frames),
            _clause("is", " + ", self.types),
            *self.clauses,
            _clause("means", ", ", self.means),
        ]
        return " ".join(filter(None, parts))


def _clause(keyword: str, separator: str, items: Iterable[str]) -> str:
    text = separator.join(dict.fromkeys(items))
    return f"{keyword} {text}" if text else ""


def _pairs(features: Mapping[Path, Atoms], write: ValueWriter) -> str:
    """One feature inside a structure is written as a path, and several in brackets."""
    groups: dict[str, dict[Path, Atoms]] = {}
    for path, atoms in features.items():
        groups.setdefault(path[0], {})[path[1:]] = atoms
    pairs = []
    for name, group in groups.items():
        inner = {path: atoms for path, atoms in group.items() if path}
        if () in group and not (inner and group[()] == ("[]",)):
            pairs.append(f"{show_name(name)}={write(name, group[()])}")
        elif len({path[0] for path in inner}) == 1:
            pairs.append(f"{show_name(name)}.{_pairs(inner, write)}")
        else:
            pairs.append(f"{show_name(name)}=[{_pairs(inner, write)}]")
    return ", ".join(pairs)


def predicate(name: str) -> str:
    """A predicate in DELPH-IN's normal form.

    >>> predicate('"_NP_n_rel"')
    '_np_n'
    """
    return show_name(name.strip('"').lower().removesuffix("_rel") or name)


def joined(head: str, rest: str) -> str:
    """A category or a class, and what follows it.

    >>> joined("N", "[num=sg]"), joined("N", "is det-noun"), joined("N", "")
    ('N[num=sg]', 'N is det-noun', 'N')
    """
    return head + rest if rest.startswith("[") else f"{head} {rest}".rstrip()

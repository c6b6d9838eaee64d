"""Renames a name in all the files of all the grammars that have it, or else changes nothing."""

import os
from collections import Counter

from wofp.editor.edits import Edit, applied
from wofp.editor.occurrences import Occurrence, Symbol
from wofp.editor.projects import Checked, Projects, Unsaved, real, text_of
from wofp.errors import Diagnostic, Place, WofpError
from wofp.language import bundled
from wofp.language.wog.tokens import NAME, NUMBER, statements


def grammars_sharing(
    projects: Projects, cursor: Place, unsaved: Unsaved
) -> tuple[Symbol, list[Checked]]:
    """The symbol at the cursor, and the grammars that have it. Raises `WofpError` without one."""
    first = projects.containing(cursor.file, unsaved)
    found = first.symbols.at(cursor)
    if found is None:
        raise WofpError("there is no name here that the grammar defines or uses")
    files = {real(place.file) for place in first.symbols.definitions(found.symbol)} | {cursor.file}
    own = sorted(file for file in files if not _is_library(file, first))
    roots = dict.fromkeys(root for file in own for root in projects.roots.of(file, unsaved))
    others = (projects.checked(root, unsaved) for root in roots if root != first.root)
    return found.symbol, [first, *others]


def references(symbol: Symbol, grammars: list[Checked]) -> list[Occurrence]:
    """Each occurrence once, with the real path of its file."""
    found = (each for checked in grammars for each in checked.symbols.references(symbol))
    placed = (each._replace(place=_with_real_path(each.place)) for each in found)
    return list({each.place: each for each in placed}.values())


def renamed(projects: Projects, cursor: Place, name: str, unsaved: Unsaved) -> list[Edit]:
    """The edits. Raises `WofpError` if the grammar would not say the same after them."""
    symbol, grammars = grammars_sharing(projects, cursor, unsaved)
    if symbol.kind in ("word", "lemma", "stem"):
        raise WofpError(
            f"`{symbol.name}` is a {symbol.kind}, so renaming would change the language"
        )
    if name == symbol.name:
        return []
    tokens = [token for statement in statements(name, "") for token in statement]
    if [(token.type in (NAME, NUMBER), token.text) for token in tokens] != [(True, name)]:
        raise WofpError(f"`{name}` is no name: use letters, digits, `_` and `-`")
    for checked in grammars:
        _check_free(checked, symbol, name)
    edits = [Edit(each.place, name) for each in references(symbol, grammars)]
    files = {edit.place.file for edit in edits}
    if libraries := sorted(file for file in files if _is_library(file, grammars[0])):
        file = os.path.basename(libraries[0])
        raise WofpError(f"`{symbol.name}` is also in the bundled {file}, which must stay as it is")
    after = dict(unsaved)
    for file in files:
        after[file] = applied(text_of(file, unsaved), (e for e in edits if e.place.file == file))
    for checked in grammars:
        if broken := _new_problem(
            checked.problems, projects.supposing(checked.root, after).problems
        ):
            raise WofpError(f"this would break the grammar: {broken}")
    return edits


def _check_free(checked: Checked, symbol: Symbol, name: str) -> None:
    if taken := checked.symbols.references(symbol._replace(name=name)):
        raise WofpError(f"`{name}` is in use already, at {taken[0].place}")
    for statement in checked.symbols.having(symbol.name):
        if statement.broken:
            place = statement.tokens[0].place
            raise WofpError(f"mend the statement at {place} first: it has `{symbol.name}` too")


def _new_problem(before: list[Diagnostic], after: list[Diagnostic]) -> Diagnostic | None:
    known = Counter((problem.code, problem.place.line) for problem in before)
    more = Counter((problem.code, problem.place.line) for problem in after) - known
    return next((problem for problem in after if (problem.code, problem.place.line) in more), None)


def _is_library(file: str, checked: Checked) -> bool:
    return bundled.contains(file) and not bundled.contains(checked.root)


def _with_real_path(place: Place) -> Place:
    return place._replace(file=real(place.file))

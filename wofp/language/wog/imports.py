"""Follows imports, and applies `override` and `drop`."""

import os
from collections import defaultdict

from wofp.errors import Diagnostic, FileError, Place, error, warning
from wofp.grammar.cycles import show_cycle
from wofp.grammar.model import WeightsFile
from wofp.language import bundled
from wofp.language.wog.parsing import FileParser
from wofp.language.wog.statements import Definition, Drop, Import, Key, Statement
from wofp.text.files import read_text
from wofp.text.suggestions import did_you_mean

MAX_DEPTH = 50


class Importer:
    """Gathers the statements of a file and of all that it imports, each file once."""

    def __init__(self, problems: list[Diagnostic], parse: FileParser) -> None:
        self.files: list[str] = []
        self.complete = True
        """Whether every import could be read."""
        self._problems = problems
        self._parse = parse
        self._statements: list[Statement] = []
        self._open: dict[str, str] = {}
        self._read: set[str] = set()
        self._imported: defaultdict[Key, list[Definition]] = defaultdict(list)
        self._removed: set[int] = set()

    def statements(self) -> list[Statement]:
        """What remains, with each imported file in the place of its first `import`."""
        if not self._removed:
            return self._statements
        kept = []
        for statement in self._statements:
            definitions = [
                definition
                for definition in statement.definitions
                if id(definition) not in self._removed
            ]
            if definitions or not statement.definitions:
                kept.append(statement._replace(definitions=definitions))
        return kept

    def add(self, text: str, file: str) -> None:
        """Take in the text of a file."""
        identity = os.path.realpath(file)
        self._open[identity] = file
        self._read.add(identity)
        own = []
        for statement in self._parse(text, file, self._problems):
            content = statement.definitions[0].content if statement.definitions else None
            if isinstance(content, Import):
                self._import(content)
            elif len(self._open) == 1 or not isinstance(content, WeightsFile):
                own.append(statement)
                self._statements.append(statement)
                self.complete &= not statement.broken or statement.tokens[0].text != "import"
        del self._open[identity]
        self._replace(own)
        for statement in own:
            for definition in statement.definitions:
                if definition.key is not None:
                    self._imported[definition.key].append(definition)

    def _import(self, request: Import) -> None:
        name, place = request.name, request.place
        path = bundled.module(name) if request.bundled else _beside(place.file, name)
        if path is None:
            mend = did_you_mean(name, bundled.modules())
            if not mend or os.path.isfile(_beside(place.file, name + bundled.SUFFIX)):
                mend = f'for a file beside this one, write `import "{name}{bundled.SUFFIX}"`'
            self._fail(place, "missing-import", f"there is no bundled file `{name}`", mend)
            return
        identity = os.path.realpath(path) if "\0" not in path else path
        if identity in self._open:
            files = list(self._open.values())[list(self._open).index(identity) :]
            cycle = show_cycle([os.path.basename(file) for file in (*files, path)])
            mend = "move what these files need from each other into a file of its own"
            message = f"the imports form a cycle: {cycle}"
            self._problems.append(error("import-cycle", message, place, mend))
        elif identity in self._read:
            return
        elif len(self._open) > MAX_DEPTH:
            message = f"imports are nested more than the limit of {MAX_DEPTH} deep"
            self._fail(place, "import-limit", message, "import the files side by side")
        elif os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path)):
            message = f"cannot import `{name}`: it is a pipe or a device"
            self._fail(place, "missing-import", message, "name a `.wog` file")
        else:
            self._read_file(path, request)

    def _read_file(self, path: str, request: Import) -> None:
        try:
            text = read_text(path)
        except FileError as fault:
            for problem in fault.diagnostics:
                code = "missing-import" if problem.code == "missing-file" else problem.code
                message = f"cannot import `{request.name}`: {problem.message}"
                if code == "missing-import" and (library := _library(request.name)):
                    problem = problem._replace(
                        mend=f"for the bundled one, write `import {library}`"
                    )
                mend = problem.mend or "name a `.wog` file, by its path from this file's folder"
                self._fail(
                    problem.place if problem.place.line else request.place, code, message, mend
                )
        else:
            self.files.append(path)
            self.add(text, path)

    def _fail(self, place: Place, code: str, message: str, mend: str) -> None:
        self.complete = False
        self._problems.append(error(code, message, place, mend))

    def _replace(self, statements: list[Statement]) -> None:
        targets: dict[Key, tuple[str, Place]] = {}
        for statement in statements:
            place = statement.tokens[0].place
            for content, key in statement.definitions:
                if isinstance(content, Drop):
                    targets.setdefault(content.key, ("drop", content.place))
                elif statement.overrides and key is not None:
                    targets.setdefault(key, ("override", place))
                elif statement.overrides:
                    message = "this statement has no name by which to override another"
                    mend = "remove `override`, or name the rule, as in `rule passive: VP -> …`"
                    self._problems.append(error("bad-override", message, place, mend))
                    break
        for (kind, name), (verb, place) in targets.items():
            definitions = self._imported.pop((kind, name), [])
            self._removed.update(map(id, definitions))
            if not definitions and self.complete:
                message = f"there is no imported `{f'{kind} {name}'.strip()}` to {verb}"
                known = (other for other_kind, other in self._imported if other_kind == kind)
                mend = did_you_mean(name, known) or f"remove `{verb}`"
                self._problems.append(warning(f"idle-{verb}", message, place, mend))


def _beside(file: str, name: str) -> str:
    path = os.path.join(os.path.dirname(file), name)
    # A file named `-` must not be taken for standard input.
    return os.path.join(os.curdir, path) if path == "-" else path


def _library(path: str) -> str:
    """The name of the bundled file that a quoted path was perhaps meant for."""
    name = path.removesuffix(bundled.SUFFIX)
    return name if name in bundled.modules() else ""

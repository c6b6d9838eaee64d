"""The answer to each request of an editor, in the protocol's terms."""

import os
import re

from lsprotocol import types

from wofp.editor import renaming
from wofp.editor.completion import completions
from wofp.editor.fixes import fix_for
from wofp.editor.hovering import described, keyword_help
from wofp.editor.occurrences import NODE
from wofp.editor.outlines import outline
from wofp.editor.positions import Documents, file_of
from wofp.editor.projects import Checked, Projects, real, text_of
from wofp.editor.symbols import touches
from wofp.errors import Diagnostic, Place, WofpError
from wofp.language import bundled
from wofp.language.wog.statements import Import

_ICONS = {
    "Class": "type order class morpheme",
    "Interface": "frame",
    "Function": "rule phrase paradigm rewrite change",
    "Property": "feature",
    "EnumMember": "value sounds",
    "Struct": f"{NODE} category store",
    "Field": "field region slot",
    "Variable": "variable parameter",
    "File": "file",
    "Module": "library robust",
}
_ICON_OF = {kind: icon for icon, kinds in _ICONS.items() for kind in kinds.split()}
"""The nearest of the protocol's kinds of symbols, for a kind or a keyword."""


class Answers:
    """For the files as they were when a request came."""

    def __init__(self, projects: Projects, documents: Documents) -> None:
        self._projects = projects
        self._documents = documents

    def _grammar(self, file: str) -> Checked:
        return self._projects.containing(file, self._documents.unsaved)

    def _cursor(self, uri: str, position: types.Position) -> tuple[Place, Checked]:
        cursor = self._documents.cursor(uri, position)
        return cursor, self._grammar(cursor.file)

    def diagnostic(self, problem: Diagnostic) -> types.Diagnostic:
        return types.Diagnostic(
            self._documents.range(problem.place),
            f"{problem.message}\n{problem.mend}".strip(),
            types.DiagnosticSeverity[problem.severity.title()],
            problem.code,
            source="wofp",
        )

    def definition(self, params: types.DefinitionParams) -> list[types.Location]:
        cursor, checked = self._cursor(params.text_document.uri, params.position)
        if found := checked.symbols.at(cursor):
            return list(map(self._documents.location, checked.symbols.definitions(found.symbol)))
        statement = checked.symbols.statement_at(cursor)
        for content, _ in statement.definitions if statement else ():
            if isinstance(content, Import):
                beside = os.path.join(os.path.dirname(cursor.file), content.name)
                file = bundled.module(content.name) if content.bundled else beside
                if file and os.path.isfile(file):
                    return [self._documents.location(Place(file, 1, 1))]
        return []

    def references(self, params: types.ReferenceParams) -> list[types.Location]:
        cursor = self._documents.cursor(params.text_document.uri, params.position)
        try:
            shared = renaming.grammars_sharing(self._projects, cursor, self._documents.unsaved)
        except WofpError:
            return []
        return [
            self._documents.location(each.place)
            for each in renaming.references(*shared)
            if params.context.include_declaration or not each.defines
        ]

    def prepare_rename(self, params: types.PrepareRenameParams) -> types.Range | None:
        cursor, checked = self._cursor(params.text_document.uri, params.position)
        found = checked.symbols.at(cursor)
        return found and self._documents.range(found.place)

    def rename(self, params: types.RenameParams) -> types.WorkspaceEdit:
        cursor = self._documents.cursor(params.text_document.uri, params.position)
        edits = renaming.renamed(self._projects, cursor, params.new_name, self._documents.unsaved)
        return self._documents.changes(edits)

    def hover(self, params: types.HoverParams) -> types.Hover | None:
        cursor, checked = self._cursor(params.text_document.uri, params.position)
        text, place = "", cursor
        if found := checked.symbols.at(cursor):
            text, place = described(found, checked), found.place
        elif statement := checked.symbols.statement_at(cursor):
            keyword = statement.tokens[0]
            text, place = keyword_help(keyword.text) * touches(keyword.place, cursor), keyword.place
        if not text:
            return None
        # No word of the grammar can end a fence that is longer than all its backticks.
        fence = "``" + max(re.findall("`+", text), key=len, default="`")
        content = types.MarkupContent(types.MarkupKind.Markdown, f"{fence}wog\n{text}\n{fence}")
        return types.Hover(content, self._documents.range(place))

    def outline(self, params: types.DocumentSymbolParams) -> list[types.DocumentSymbol]:
        file = file_of(params.text_document.uri)
        return [
            types.DocumentSymbol(
                heading.name,
                types.SymbolKind[_ICON_OF.get(heading.keyword, "Constant")],
                self._documents.range(heading.first, heading.last),
                self._documents.range(heading.place),
                heading.detail,
            )
            for heading in outline(self._grammar(file).symbols.statements(file))
        ]

    def completion(self, params: types.CompletionParams) -> list[types.CompletionItem]:
        cursor = self._documents.cursor(params.text_document.uri, params.position)
        unsaved = self._documents.unsaved
        known = self._projects.last_seen(cursor.file, unsaved).symbols
        typed, symbols = completions(text_of(cursor.file, unsaved), cursor, known)
        return [
            types.CompletionItem(
                name,
                kind=types.CompletionItemKind[_ICON_OF.get(kind, "Keyword")],
                detail=None if kind == NODE else kind,
                text_edit=types.TextEdit(self._documents.range(typed), name),
            )
            for kind, name, _ in symbols
        ]

    def quick_fixes(self, params: types.CodeActionParams) -> list[types.CodeAction]:
        file = file_of(params.text_document.uri)
        checked = self._grammar(file)
        lines = range(params.range.start.line + 1, params.range.end.line + 2)
        actions = []
        for problem in checked.problems:
            if problem.place.line in lines and real(problem.place.file) == file:
                statement = checked.symbols.statement_at(problem.place)
                if statement and (fix := fix_for(problem, statement)):
                    action = types.CodeAction(
                        fix.title,
                        types.CodeActionKind.QuickFix,
                        [self.diagnostic(problem)],
                        edit=self._documents.changes([fix.edit]),
                    )
                    actions.append(action)
        return actions

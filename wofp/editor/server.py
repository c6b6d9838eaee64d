"""The server: takes messages on one thread, and checks and answers on another."""

import asyncio
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from time import monotonic
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

import wofp
from wofp.editor.answers import Answers
from wofp.editor.examples import ExampleTester
from wofp.editor.positions import Documents, file_of
from wofp.editor.projects import Checked, Projects, real
from wofp.errors import Diagnostic, WofpError

PAUSE = 0.15
"""A check starts when nothing has been typed for so many seconds."""
TURN = 0.3
"""For how many seconds examples are tested before what is known is published."""
WATCH = 1.0
"""The seconds between two looks at the files that are not open. Not every editor watches them."""

_EVENTS = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_SAVE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.WORKSPACE_DID_CHANGE_WATCHED_FILES,
)
_REQUESTS: dict[str, Callable[[Answers, Any], object]] = {
    types.TEXT_DOCUMENT_DEFINITION: Answers.definition,
    types.TEXT_DOCUMENT_REFERENCES: Answers.references,
    types.TEXT_DOCUMENT_PREPARE_RENAME: Answers.prepare_rename,
    types.TEXT_DOCUMENT_RENAME: Answers.rename,
    types.TEXT_DOCUMENT_HOVER: Answers.hover,
    types.TEXT_DOCUMENT_DOCUMENT_SYMBOL: Answers.outline,
    types.TEXT_DOCUMENT_COMPLETION: Answers.completion,
    types.TEXT_DOCUMENT_CODE_ACTION: Answers.quick_fixes,
}
_OPTIONS = {
    types.TEXT_DOCUMENT_COMPLETION: types.CompletionOptions(trigger_characters=["[", "=", "|"]),
    types.TEXT_DOCUMENT_CODE_ACTION: types.CodeActionOptions([types.CodeActionKind.QuickFix]),
}

T = TypeVar("T")


class Server(LanguageServer):
    """Only the worker touches a grammar, so that a long check never holds up the messages."""

    def __init__(self) -> None:
        # pygls would apply partial changes by Python's lines, which also end at a form feed.
        whole = types.TextDocumentSyncKind.Full
        super().__init__("wofp", wofp.__version__, text_document_sync_kind=whole)
        self._worker = ThreadPoolExecutor(1)
        self._projects = Projects()
        self._testers: dict[str, ExampleTester] = {}
        self._checking: asyncio.Task[None] | None = None
        self._published: dict[str, list[types.Diagnostic]] = {}
        self.feature(types.INITIALIZE)(lambda params: self._begin())
        for event in _EVENTS:
            self.feature(event)(lambda params: self._check_soon())
        for method, answer in _REQUESTS.items():
            self.feature(method, _OPTIONS.get(method))(self._handler(answer))

    def _begin(self) -> None:
        uris = [self.workspace.root_uri, *self.workspace.folders]
        self._projects = Projects(list(dict.fromkeys(file_of(uri) for uri in uris if uri)))

    async def _work(self, task: Callable[..., T], *arguments: object) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._worker, task, *arguments)

    def _handler(self, answer: Callable[[Answers, Any], object]) -> Callable[[Any], object]:
        async def handle(params: Any) -> object:
            answers = Answers(self._projects, Documents(self.workspace))
            try:
                return await self._work(answer, answers, params)
            except WofpError as refusal:
                raise JsonRpcException(str(refusal), types.LSPErrorCodes.RequestFailed) from None

        return handle

    def _check_soon(self) -> None:
        if self._checking is not None:
            self._checking.cancel()
        self._checking = asyncio.create_task(self._check())

    async def _check(self) -> None:
        """Publish the problems of all open grammars, and again as examples fail or files change."""
        await asyncio.sleep(PAUSE)
        documents = Documents(self.workspace)
        try:
            grammars = await self._work(self._open_grammars, documents)
            problems = [_placed(p, checked) for checked in grammars for p in checked.problems]
            verdicts = chain(*(self._testers[checked.root].test(checked) for checked in grammars))
            is_first, is_done = True, False
            while not is_done:
                is_done = await self._work(_take_turn, verdicts, problems)
                self._publish(problems, documents, is_first)
                is_first = False
            while grammars and not any(checked.has_changed_on_disk() for checked in grammars):
                await asyncio.sleep(WATCH)
            if grammars:
                self._checking = asyncio.create_task(self._check())
        except Exception as error:
            message = f"a bug in wofp: {type(error).__name__}: {error}"
            self.window_show_message(types.ShowMessageParams(types.MessageType.Error, message))

    def _open_grammars(self, documents: Documents) -> list[Checked]:
        unsaved = documents.unsaved
        roots = list(
            dict.fromkeys(self._projects.roots.likeliest(file, unsaved) for file in unsaved)
        )
        self._projects.keep(roots)
        self._testers = {root: self._testers.get(root) or ExampleTester() for root in roots}
        return [self._projects.checked(root, unsaved) for root in roots]

    def _publish(self, problems: list[Diagnostic], documents: Documents, is_first: bool) -> None:
        """After an edit, each open file is told even if nothing is new, since it may be waiting."""
        answers = Answers(self._projects, documents)
        found: dict[str, list[types.Diagnostic]] = {uri: [] for uri in documents.versions}
        for problem in dict.fromkeys(problems):
            uri = documents.uri(problem.place.file)
            found.setdefault(uri, []).append(answers.diagnostic(problem))
        for uri in {**self._published, **found}:
            own, version = found.get(uri, []), documents.versions.get(uri)
            if own != self._published.get(uri) or (is_first and uri in documents.versions):
                params = types.PublishDiagnosticsParams(uri, own, version)
                self.text_document_publish_diagnostics(params)
        self._published = found


def _placed(problem: Diagnostic, checked: Checked) -> Diagnostic:
    """With the real path of its file. One about the whole grammar goes to the root."""
    return problem._replace(
        place=problem.place._replace(file=real(problem.place.file or checked.root))
    )


def _take_turn(verdicts: Iterator[Diagnostic | None], problems: list[Diagnostic]) -> bool:
    """Add the examples that fail, for a while. True if there are no more."""
    end = monotonic() + TURN
    for verdict in verdicts:
        problems += [verdict] if verdict else []
        if monotonic() > end:
            return False
    return True

"""One session of a real client with `wofp lsp`."""

import asyncio
import subprocess
import sys

import pytest
import pytest_lsp
from lsprotocol import types
from pygls.exceptions import JsonRpcException

MAIN = """import "parts/types.wog"
start S
rule S -> head:V subj:NP
paradigm verb(stem): stem + "s": V; stem + "ed": V
lemma snor: verb is svo
word "𝒦im", Zoe\u0308: NP is any
"""
TYPES = """order any
order sv: subj < self
# "Zoë snors", but not "*snors Zoë". In German, "Zoë schnarcht".
order svo (sv)
"""


@pytest_lsp.fixture(config=pytest_lsp.ClientServerConfig([sys.executable, "-m", "wofp", "lsp"]))
async def client(lsp_client: pytest_lsp.LanguageClient):
    capabilities = pytest_lsp.client_capabilities("visual-studio-code")
    await lsp_client.initialize_session(types.InitializeParams(capabilities=capabilities))
    yield
    await lsp_client.shutdown_session()
    assert lsp_client._server.returncode == 0


class Editor:
    def __init__(self, client):
        self.client, self.version = client, 0

    async def problems(self, uri, is_ready=lambda found: True):
        async with asyncio.timeout(60):
            while uri not in self.client.diagnostics or not is_ready(self.client.diagnostics[uri]):
                await asyncio.sleep(0.02)
        return list(self.client.diagnostics[uri])

    def open(self, uri, text):
        item = types.TextDocumentItem(uri, "wog", 0, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def type(self, uri, text):
        self.version += 1
        self.client.diagnostics.pop(uri, None)
        document = types.VersionedTextDocumentIdentifier(self.version, uri)
        changes = [types.TextDocumentContentChangeWholeDocument(text)]
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, changes))


def at(uri, line, character):
    document = types.TextDocumentIdentifier(uri)
    return {"text_document": document, "position": types.Position(line, character)}


def span(found):
    return found.range.start.line, found.range.start.character, found.range.end.character


@pytest.mark.asyncio
async def test_a_session(client, tmp_path):
    (tmp_path / "parts").mkdir()
    files = tmp_path / "a grammar.wog", tmp_path / "parts" / "types.wog"
    for file, text in zip(files, (MAIN, TYPES), strict=True):
        file.write_text(text, encoding="utf-8")
    main, part = (file.as_uri() for file in files)
    editor = Editor(client)

    # A part is checked with the grammar that imports it, and an edit shows in the unopened file.
    editor.open(part, TYPES)
    assert await editor.problems(part) == []
    editor.type(part, TYPES.replace("any", "anny"))
    (problem,) = await editor.problems(main)
    assert (problem.code, span(problem)) == ("undefined-type", (5, 25, 28))
    editor.open(main, MAIN)
    context = types.CodeActionContext([problem])
    params = types.CodeActionParams(types.TextDocumentIdentifier(main), problem.range, context)
    (fix,) = await client.text_document_code_action_async(params)
    assert [(span(edit), edit.new_text) for edit in fix.edit.changes[main]] == [
        ((5, 25, 28), "anny")
    ]

    editor.type(part, TYPES.replace("subj < self", "self < subj"))
    broken = await editor.problems(part, lambda found: len(found) > 1)
    assert [(p.code, span(p)) for p in broken] == [
        ("broken-example", (2, 3, 12)),
        ("broken-example", (2, 24, 34)),
    ]
    assert "(`self < subj`)" in broken[0].message
    assert await editor.problems(main, lambda found: not found) == []

    editor.type(part, TYPES)
    use = at(main, 4, 21)
    (place,) = await client.text_document_definition_async(types.DefinitionParams(**use))
    assert (place.uri, span(place)) == (part, (3, 6, 9))
    (place,) = await client.text_document_definition_async(types.DefinitionParams(**at(main, 0, 9)))
    assert place.uri == part
    params = types.ReferenceParams(context=types.ReferenceContext(False), **at(part, 3, 7))
    assert [span(each) for each in await client.text_document_references_async(params)] == [
        (4, 20, 23)
    ]
    hover = await client.text_document_hover_async(types.HoverParams(**use))
    assert "inherits from sv" in hover.contents.value and "subj < self" in hover.contents.value
    hover = await client.text_document_hover_async(types.HoverParams(**at(main, 4, 7)))
    assert "snors" in hover.contents.value and "snored" in hover.contents.value
    hover = await client.text_document_hover_async(types.HoverParams(**at(main, 3, 2)))
    assert "For example" in hover.contents.value and span(hover) == (3, 0, 8)
    assert await client.text_document_hover_async(types.HoverParams(**at(main, 99, 99))) is None
    items = await client.text_document_completion_async(types.CompletionParams(**use))
    assert [item.label for item in items] == ["any", "sv", "svo"]
    params = types.DocumentSymbolParams(types.TextDocumentIdentifier(main))
    headings = await client.text_document_document_symbol_async(params)
    assert [heading.name for heading in headings] == ["S", "verb", "snor", "𝒦im", "Zoë"]
    edit = await client.text_document_rename_async(types.RenameParams(new_name="plain", **use))
    assert {uri: list(map(span, own)) for uri, own in edit.changes.items()} == {
        main: [(4, 20, 23)],
        part: [(3, 6, 9)],
    }
    with pytest.raises(JsonRpcException, match="`sv` is in use already"):
        await client.text_document_rename_async(types.RenameParams(new_name="sv", **use))

    # A buffer needs no file, and its problems go when it is closed.
    editor.open("untitled:1", "start S\nword x: S is\n")
    assert "syntax" in [problem.code for problem in await editor.problems("untitled:1")]
    closing = types.DidCloseTextDocumentParams(types.TextDocumentIdentifier("untitled:1"))
    client.text_document_did_close(closing)
    await editor.problems("untitled:1", lambda found: not found)
    assert files[1].read_text(encoding="utf-8") == TYPES

    # A file that is not open is followed on the disk, though this client reports no change there.
    editor.type(part, TYPES.replace("any", "anny"))
    await editor.problems(main, bool)
    closing = types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(part))
    client.text_document_did_close(closing)
    await editor.problems(main, lambda found: not found)
    files[1].write_text(TYPES.replace("any", "anny"), encoding="utf-8")
    await editor.problems(main, bool)
    assert client.messages == []


def test_without_pygls_it_says_how_to_install_it():
    script = "import sys; sys.modules['pygls'] = None; from wofp.cli.main import main; main()"
    ran = subprocess.run([sys.executable, "-c", script, "lsp"], capture_output=True, text=True)
    assert (ran.returncode, ran.stdout) == (2, "") and "pip install '.[lsp]'" in ran.stderr

"""An editor for tests: pytest-lsp's client against the real server, with its own texts."""

import asyncio
import json
import re
import sys
from contextlib import asynccontextmanager

from lsprotocol import types
from pytest_lsp import ClientServerConfig, client_capabilities

UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2)}
PATIENCE = 60


@asynccontextmanager
async def editor(folder, kind="visual-studio-code", capabilities=None, **options):
    config = ClientServerConfig(server_command=[sys.executable, "-m", "ontols", "serve", "--stdio"])
    client = await config.start()
    session = Editor(client)
    result = await client.initialize_session(
        types.InitializeParams(
            capabilities=capabilities or client_capabilities(kind),
            root_uri=folder.as_uri(),
            initialization_options=options,
        )
    )
    session.encoding = result.capabilities.position_encoding
    try:
        yield session
    finally:
        if not client.stopped:
            await client.shutdown_session()
        await client.stop()


class Editor:
    def __init__(self, client):
        self.client = client
        self.encoding = "utf-16"
        self.statuses = []

        @client.feature("ontols/status")
        def status(params):
            self.statuses.append((params.uri, params.version, params.state))

        for method in (
            types.CLIENT_REGISTER_CAPABILITY,
            types.WORKSPACE_INLAY_HINT_REFRESH,
            types.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
        ):
            client.feature(method)(lambda params: None)

    async def open(self, path, text=None, *, wait=True, language="dl"):
        """Open a file, or a buffer with a URI of another scheme."""
        uri = path if isinstance(path, str) else path.as_uri()
        buffer = Buffer(self, uri, path.read_bytes().decode() if text is None else text)
        item = types.TextDocumentItem(uri, language, buffer.version, buffer.text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        if wait:
            await buffer.settled()
        return buffer


def framed(body):
    """A message, or bytes that need not be one, as the protocol sends it."""
    body = body if isinstance(body, bytes) else json.dumps({"jsonrpc": "2.0", **body}).encode()
    return b"Content-Length: %d\r\n\r\n%b" % (len(body), body)


async def until(condition):
    async with asyncio.timeout(PATIENCE):
        while not (value := condition()):
            await asyncio.sleep(0.01)
    return value


class Buffer:
    def __init__(self, editor, uri, text):
        self.editor, self.client = editor, editor.client
        self.uri, self.text, self.version = uri, text, 1
        self.id = types.TextDocumentIdentifier(uri)
        self._seen = len(editor.statuses)

    def position(self, offset):
        codec, unit = UNITS[self.editor.encoding]
        lines = re.split(r"\r\n|\r|\n", self.text[:offset])
        return types.Position(len(lines) - 1, len(lines[-1].encode(codec)) // unit)

    def offset(self, position):
        codec, unit = UNITS[self.editor.encoding]
        start = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", self.text))][position.line]
        before = self.text[start:].encode(codec)[: position.character * unit]
        return start + len(before.decode(codec))

    def range_of(self, fragment):
        start = self.text.index(fragment)
        return types.Range(self.position(start), self.position(start + len(fragment)))

    def excerpt(self, range):
        return self.text[self.offset(range.start) : self.offset(range.end)]

    @property
    def diagnostics(self):
        return list(self.client.diagnostics.get(self.uri, ()))

    @property
    def marks(self):
        """The code and the marked text of each diagnostic."""
        return sorted((each.code, self.excerpt(each.range)) for each in self.diagnostics)

    async def settled(self):
        """Wait for the end of reasoning that has not been waited for. Gives its state."""

        def state():
            own = [each for each in self.editor.statuses[self._seen :] if each[0] == self.uri]
            return own and own[-1][2] != "reasoning" and own[-1][2]

        ended = await until(state)
        self._seen = len(self.editor.statuses)
        return ended

    def change(self, range, text):
        self.text = (
            self.text[: self.offset(range.start)] + text + self.text[self.offset(range.end) :]
        )
        self.version += 1
        self.client.text_document_did_change(
            types.DidChangeTextDocumentParams(
                types.VersionedTextDocumentIdentifier(self.version, self.uri),
                [types.TextDocumentContentChangePartial(range, text)],
            )
        )

    async def replace(self, fragment, text):
        """Edit, and wait for the diagnostics of the new text."""
        self.client.diagnostics.pop(self.uri, None)
        self.change(self.range_of(fragment), text)
        await until(lambda: self.uri in self.client.diagnostics)

    def save(self):
        self._seen = len(self.editor.statuses)
        self.client.text_document_did_save(types.DidSaveTextDocumentParams(self.id))
        return self

    def close(self):
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(self.id))

    async def hover(self, fragment):
        params = types.HoverParams(self.id, self.range_of(fragment).start)
        found = await self.client.text_document_hover_async(params)
        return found and found.contents.value

    async def rename(self, fragment, name):
        params = types.RenameParams(self.id, self.range_of(fragment).start, name)
        return await self.client.text_document_rename_async(params)

    async def ask(self, question):
        params = {"uri": self.uri, "question": question}
        return (await self.client.protocol.send_request_async("ontols/ask", params)).answer

    async def actions(self, fragment, kind=None, trigger=None):
        context = types.CodeActionContext([], [kind] if kind else None, trigger)
        params = types.CodeActionParams(self.id, self.range_of(fragment), context)
        return await self.client.text_document_code_action_async(params)

    async def perform(self, action):
        if action.edit is None:
            action = await self.client.code_action_resolve_async(action)
        if action.edit.changes:
            return self.apply(action.edit.changes[self.uri])
        (change,) = action.edit.document_changes
        assert (change.text_document.uri, change.text_document.version) == (self.uri, self.version)
        return self.apply(change.edits)

    def apply(self, edits):
        for edit in sorted(edits, key=lambda each: self.offset(each.range.start))[::-1]:
            self.change(edit.range, edit.new_text)

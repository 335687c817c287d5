"""Opening, editing, saving and closing documents, and changes to files on disk."""

from collections import Counter
from functools import partial
from pathlib import PurePosixPath
from urllib.parse import unquote

from lsprotocol import types

from ontols.features.settings import FILE_NAME
from ontols.lsp.buffers import Buffer, renew
from ontols.lsp.progress import Progress
from ontols.lsp.protocol import Protocol
from ontols.lsp.server import Server
from ontols.syntax.reading import Edit
from ontols.syntax.syntaxes import SYNTAXES, by_extension
from ontols.workspace.documents import Document
from ontols.workspace.files import path_of


def register(server: Server) -> None:
    unapplied: Counter[str] = Counter()
    assert isinstance(server.protocol, Protocol)
    server.protocol.on_lost_change = lambda uri: server.spawn(_lose(server, uri))

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenTextDocumentParams) -> None:
        server.spawn(_open(server, params.text_document))

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeTextDocumentParams) -> None:
        unapplied[params.text_document.uri] += 1
        server.spawn(_change(server, params, unapplied))

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE, types.SaveOptions(include_text=False))
    def saved(params: types.DidSaveTextDocumentParams) -> None:
        server.spawn(refresh(server, saved=params.text_document.uri))

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        server.spawn(_close(server, params.text_document.uri))

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def files_changed(params: types.DidChangeWatchedFilesParams) -> None:
        uris = [change.uri for change in params.changes]
        if any(server.buffer(uri) is None or uri.endswith(FILE_NAME) for uri in uris):
            server.spawn(refresh(server))


async def refresh(server: Server, saved: str | None = None) -> None:
    """Look at the imports and the settings of every open document anew."""
    async with server.turn:
        document = server.documents.buffer(saved) if saved else None
        if document is not None:
            await server.in_thread(document.detect_syntax)
        await renew(server.buffers.values(), document)


async def _open(server: Server, item: types.TextDocumentItem) -> None:
    name = _file_name(item)
    read = partial(server.documents.open, item.uri, name, item.text, item.version)
    with server.turn.loading(len(item.text)):
        async with server.turn:
            if former := server.buffer(item.uri):
                _drop(server, former.document)
            others = list(server.buffers.values())
            with Progress(server, f"Reading {name}"):
                closure = await server.closure(await server.in_thread(read))
            buffer = server.buffers[closure.root] = Buffer(server, closure)
            buffer.publish()
            buffer.reasoning.request()
            await renew(others)


async def _change(
    server: Server, params: types.DidChangeTextDocumentParams, unapplied: Counter[str]
) -> None:
    uri = params.text_document.uri
    async with server.turn:
        unapplied -= Counter([uri])
        edited = server.buffer(uri)
        if edited is None:
            return
        try:
            await server.in_thread(partial(_apply, server, edited.document, params))
        except Exception:
            _abandon(server, edited.document)
            raise
        # In a burst of keystrokes, only the last one's diagnostics would be seen.
        if uri not in unapplied:
            for buffer in server.buffers.values():
                if edited.document in buffer.closure.documents:
                    buffer.publish(always=buffer is edited)


async def _lose(server: Server, uri: str) -> None:
    async with server.turn:
        if buffer := server.buffer(uri):
            _abandon(server, buffer.document)


def _abandon(server: Server, document: Document) -> None:
    """Our text may no longer be the editor's, and an edit made for it would do harm."""
    server.tell(f"Reopen {document.name}: an edit to it could not be followed.")
    server.buffers.pop(document).close()
    server.documents.forget(document)


def _apply(server: Server, document: Document, params: types.DidChangeTextDocumentParams) -> None:
    document.version = params.text_document.version
    for change in params.content_changes:
        if isinstance(change, types.TextDocumentContentChangePartial):
            document.edit(Edit(server.positions.span(document, change.range), change.text))
        else:
            document.replace_text(change.text)


async def _close(server: Server, uri: str) -> None:
    async with server.turn:
        if buffer := server.buffer(uri):
            _drop(server, buffer.document)
            await renew(server.buffers.values())


def _drop(server: Server, document: Document) -> None:
    server.buffers.pop(document).close()
    server.documents.close(document)


def _file_name(item: types.TextDocumentItem) -> str:
    """A name that tells the syntax. For a buffer that was never saved, its language must."""
    name = PurePosixPath(unquote(item.uri)).name
    syntax = SYNTAXES.get(item.language_id.removeprefix("owl-"))
    if syntax is None or by_extension(name) or path_of(item.uri):
        return name
    return name + (syntax.extensions or SYNTAXES["fowlxml"].extensions)[0]

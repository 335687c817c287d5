"""The start and the end of a session, and the folders that it works in."""

import asyncio
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Final

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from ontols.features.settings import FILE_NAME
from ontols.lsp.handlers.configuration import own_settings
from ontols.lsp.handlers.synchronisation import refresh
from ontols.lsp.positions import Positions
from ontols.lsp.server import Server
from ontols.process import is_seen_running
from ontols.syntax.syntaxes import SYNTAXES
from ontols.workspace.files import path_of

_WATCH_SECONDS: Final = 1.0


def register(server: Server) -> None:
    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        encoding = server.workspace.position_encoding or types.PositionEncodingKind.Utf16
        server.positions = Positions(encoding, params.capabilities)
        uris = [folder.uri for folder in params.workspace_folders or ()]
        server.documents.folders[:] = _paths(uris or [server.workspace.root_uri or ""])
        server.client_settings.maps[-1] = own_settings(params.initialization_options)
        # An editor that is out of sight, as from inside a container, cannot be watched.
        if params.process_id is not None and is_seen_running(params.process_id):
            _end_with(params.process_id)

    @server.feature(types.INITIALIZED)
    def initialized(params: types.InitializedParams) -> None:
        workspace = server.client_capabilities.workspace
        watching = workspace and workspace.did_change_watched_files
        if watching and watching.dynamic_registration:
            server.spawn(_watch_files(server))

    @server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
    def folders_changed(params: types.DidChangeWorkspaceFoldersParams) -> None:
        server.documents.folders[:] = _paths(server.workspace.folders)
        server.spawn(refresh(server))

    @server.feature(types.SHUTDOWN)
    def shutdown(params: None) -> None:
        for buffer in server.buffers.values():
            buffer.reasoning.stop()


def _end_with(editor: int) -> None:
    """The end of standard input tells that too, unless a process that lives on has inherited it."""
    if not is_seen_running(editor):
        sys.exit()
    asyncio.get_running_loop().call_later(_WATCH_SECONDS, _end_with, editor)


def _paths(uris: Iterable[str]) -> list[Path]:
    return [path for uri in uris if (path := path_of(uri))]


async def _watch_files(server: Server) -> None:
    extensions = [each[1:] for syntax in SYNTAXES.values() for each in syntax.extensions]
    watcher = types.FileSystemWatcher(f"**/*.{{{','.join(extensions)},gz}}")
    options = types.DidChangeWatchedFilesRegistrationOptions(
        [watcher, types.FileSystemWatcher(f"**/{FILE_NAME}")]
    )
    registration = types.Registration("files", types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
    # Without a watcher, changes on disk are still seen at the next save.
    with suppress(JsonRpcException):
        await server.client_register_capability_async(types.RegistrationParams([registration]))

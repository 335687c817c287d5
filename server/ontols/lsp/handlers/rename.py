"""`textDocument/prepareRename` and `textDocument/rename`."""

from lsprotocol import types

from ontols.features import renaming
from ontols.features.actions.action import RefusalError
from ontols.lsp.handlers.navigation import mention_at
from ontols.lsp.progress import Progress
from ontols.lsp.requests import Request, handle
from ontols.lsp.server import Server
from ontols.syntax.reading import Mention


def register(server: Server) -> None:
    options = types.RenameOptions(prepare_provider=True)
    handle(server, types.TEXT_DOCUMENT_PREPARE_RENAME, _prepare, waits=True)
    handle(server, types.TEXT_DOCUMENT_RENAME, _rename, options, waits=True)


def _renamable(request: Request, position: types.Position) -> tuple[Mention, str]:
    mention = mention_at(request, position)
    if mention is None or not request.closure.names.entities(mention.iri):
        raise RefusalError("There is no class, property, datatype or individual here.")
    return mention, renaming.placeholder(request.document, mention)


async def _prepare(request: Request, params: types.PrepareRenameParams) -> object:
    mention, placeholder = _renamable(request, params.position)
    place = request.positions.range(request.document, mention.span)
    return types.PrepareRenamePlaceholder(place, placeholder)


async def _rename(request: Request, params: types.RenameParams) -> types.WorkspaceEdit:
    mention, name = _renamable(request, params.position)
    old, new = mention.iri, renaming.new_iri(request.document, mention.iri, params.new_name)
    with Progress(request.server, f"Renaming {name}"):
        documents = await request.naming(old, new)
        changes = await request.server.in_thread(lambda: renaming.rename(documents, old, new))
    return request.positions.workspace_edit(changes)

"""An open document in the server: its imports, its diagnostics, and the reasoning about it."""

from __future__ import annotations

from collections.abc import Iterable

from lsprotocol import types

from ontols.features.marks import Marks
from ontols.features.settings import settings_for
from ontols.lsp.reasoning import Reasoning
from ontols.lsp.server import Server
from ontols.workspace.closure import Closure
from ontols.workspace.documents import Document


class Buffer:
    """Every method needs the turn."""

    def __init__(self, server: Server, closure: Closure) -> None:
        self.document = closure.root
        self.marks = Marks(
            closure, settings=settings_for(self.document.path, server.client_settings)
        )
        self.reasoning = Reasoning(server, self)
        self._server = server
        self._published: list[types.Diagnostic] = []
        self._imports = _state_of_imports(closure)

    @property
    def closure(self) -> Closure:
        return self.marks.closure

    async def follow_imports(self) -> bool:
        """Look up the imports and the settings anew, and tell whether they have changed."""
        server = self._server
        closure = await server.closure(self.document)
        settings = self.marks.settings
        renewed = settings_for(self.document.path, server.client_settings)
        self.marks = self.marks.renewed(closure, renewed)
        former, self._imports = self._imports, _state_of_imports(closure)
        return former != self._imports or settings != self.marks.settings

    def publish(self, *, always: bool = True) -> None:
        """Send the diagnostics; without `always`, only if they differ from those last sent."""
        diagnostics = [self._server.positions.diagnostic(each) for each in self.marks.diagnostics()]
        if always or diagnostics != self._published:
            self._send(diagnostics, self.document.version)

    def close(self) -> None:
        self.reasoning.stop()
        self._send([], None)

    def _send(self, diagnostics: list[types.Diagnostic], version: int | None) -> None:
        self._published = diagnostics
        self._server.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(self.document.uri, diagnostics, version)
        )


async def renew(buffers: Iterable[Buffer], saved: Document | None = None) -> None:
    """Reason anew wherever the saved document counts, or the imports have changed."""
    for buffer in list(buffers):
        if await buffer.follow_imports() or saved in buffer.closure.documents:
            buffer.reasoning.request()
        buffer.publish(always=False)


def _state_of_imports(closure: Closure) -> object:
    imported = [(e, e.revision, bool(e.errors()), e.left_out()) for e in closure.imported]
    return imported, [link.iri for link in closure.missing]

"""The state that all handlers share. They hold `turn` to touch it."""

from __future__ import annotations

import asyncio
import logging
from collections import ChainMap
from collections.abc import Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING, Any, Final, TypeVar

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from ontols.features import markdown
from ontols.lsp.positions import Positions
from ontols.lsp.protocol import Protocol
from ontols.lsp.turn import Turn
from ontols.version import VERSION
from ontols.workspace.closure import Closure
from ontols.workspace.documents import Document
from ontols.workspace.neighbours import Neighbours
from ontols.workspace.workspace import Workspace

if TYPE_CHECKING:
    from ontols.lsp.buffers import Buffer

T = TypeVar("T")

DEFAULT_TIMEOUT: Final = 120.0

_log = logging.getLogger(__name__)


class Server(LanguageServer):
    def __init__(self, timeout: float | None) -> None:
        super().__init__("ontols", VERSION, protocol_cls=Protocol)
        self.timeout = timeout or DEFAULT_TIMEOUT
        """How many seconds the reasoning for one save, or one request, may take by default."""
        self.documents = Workspace()
        self.neighbours = Neighbours(self.documents)
        self.client_settings: ChainMap[str, Any] = ChainMap({}, {})
        """The latest that the client has sent, over its initialization options."""
        self.buffers: dict[Document, Buffer] = {}
        self.turn = Turn()
        self.positions: Positions
        self._thread = ThreadPoolExecutor(1)
        self._tasks: set[asyncio.Task[None]] = set()

    def buffer(self, uri: str) -> Buffer | None:
        document = self.documents.buffer(uri)
        return self.buffers.get(document) if document else None

    def documents_in_use(self) -> list[Document]:
        """The open documents and all that they import."""
        closures = (buffer.closure for buffer in self.buffers.values())
        return list(dict.fromkeys(each for closure in closures for each in closure.documents))

    def refresh_hints(self) -> None:
        """Have the client ask again for what it shows inside the text."""
        workspace = self.client_capabilities.workspace
        if workspace and workspace.inlay_hint and workspace.inlay_hint.refresh_support:
            self.workspace_inlay_hint_refresh(None)
        if workspace and workspace.semantic_tokens and workspace.semantic_tokens.refresh_support:
            self.workspace_semantic_tokens_refresh(None)

    async def closure(self, root: Document) -> Closure:
        """Follow a document's imports. Needs the turn."""
        loop = asyncio.get_running_loop()
        with self.turn.loading() as grow:

            def on_reading(characters: int) -> None:
                loop.call_soon_threadsafe(grow, characters)

            return await self.in_thread(lambda: self.documents.closure(root, on_reading))

    async def in_thread(self, work: Callable[[], T]) -> T:
        """Run `work` off the loop."""
        return await finished(asyncio.get_running_loop().run_in_executor(self._thread, work))

    def spawn(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        """Start a task that nobody waits for. If it fails, the user is told."""
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._ended)
        return task

    def tell(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        self.window_show_message(types.ShowMessageParams(kind, markdown.unlinked(message)))

    def _ended(self, task: asyncio.Task[None]) -> None:
        self._tasks.discard(task)
        if not task.cancelled() and (error := task.exception()):
            _log.error("a task failed", exc_info=error)
            self.tell(f"ontols: internal error: {error!r}", types.MessageType.Error)


async def finished(work: asyncio.Future[T]) -> T:
    """Wait for work that must not be left half done. If cancelled, keep the turn until it ends."""
    try:
        return await asyncio.shield(work)
    except asyncio.CancelledError:
        await asyncio.wait([work])
        raise

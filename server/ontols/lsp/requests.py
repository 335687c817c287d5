"""A request about an open document: the `Context` that its feature works in."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from math import inf
from time import monotonic
from typing import Any, Concatenate, Final, ParamSpec, TypeVar, cast

from pygls.exceptions import JsonRpcContentModified, JsonRpcException

from ontols.features import markdown
from ontols.features.actions.action import RefusalError
from ontols.features.context import ReasonerFailedError
from ontols.features.marks import Marks
from ontols.features.session import Session
from ontols.lsp.buffers import Buffer, renew
from ontols.lsp.server import Server, finished
from ontols.workspace.closure import Closure
from ontols.workspace.documents import Document

P = ParamSpec("P")
T = TypeVar("T")
Params = TypeVar("Params")

_LARGE: Final = 1 << 21
"""The characters past which a text is too long to go through at each edit."""
_REQUEST_FAILED: Final = -32803


class Request:
    """It holds the turn, except while it waits for the reasoner."""

    def __init__(self, server: Server, buffer: Buffer) -> None:
        self.server = server
        self.positions = server.positions
        self.buffer = buffer
        self.has_turn = True
        self.is_automatic = False
        self._glanced = 0.0

    @property
    def document(self) -> Document:
        return self.buffer.document

    @property
    def closure(self) -> Closure:
        return self.buffer.closure

    @property
    def marks(self) -> Marks:
        return self.buffer.marks

    @property
    def is_current(self) -> bool:
        return self.buffer.reasoning.is_current

    @property
    def shows_images(self) -> bool:
        # The protocol has no capability for it. Editors that render with `marked` are browsers.
        general = self.server.client_capabilities.general
        markdown = general.markdown if general else None
        return bool(
            markdown and (markdown.parser == "marked" or "img" in (markdown.allowed_tags or ()))
        )

    @property
    def is_large(self) -> bool:
        return self.document.reading.length > _LARGE

    def related(self) -> list[Document]:
        """Its closure, and those of the open documents that import it."""
        closures = [self.closure, *(each.closure for each in self.server.buffers.values())]
        sharing = (each.documents for each in closures if self.document in each.documents)
        return list(dict.fromkeys(chain.from_iterable(sharing)))

    async def naming(self, *iris: str) -> list[Document]:
        """All documents in the workspace that may mention some names, this one first."""
        await self.notice_changes(self.server.documents_in_use())
        known = [*self.closure.documents, *self.server.documents_in_use()]
        return await self.server.in_thread(lambda: self.server.neighbours.naming(iris, known))

    async def notice_changes(self, documents: Iterable[Document]) -> None:
        """Catch up with the disk. Not every editor watches files, and none watches them all."""
        if any(each.is_outdated() for each in documents):
            await finished(asyncio.create_task(renew(self.server.buffers.values())))

    def texts(self) -> object:
        """A value that changes when any text of the closure does."""
        return [(each.uri, each.version, each.stamp) for each in self.closure.documents]

    async def run(
        self, job: Callable[Concatenate[Session, P], T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        return cast(T, await self._without_turn(self.buffer.reasoning.run(job, *args, **kwargs)))

    async def glance(
        self,
        seconds: float,
        job: Callable[Concatenate[Session, P], T],
        *args: P.args,
        **kwargs: P.kwargs,
    ) -> T | None:
        # A hover has several sections. Once one has waited for a pass to end, the rest go without.
        left, started = seconds - self._glanced, monotonic()
        if left <= 0:
            return None
        if self.buffer.reasoning.state == "reasoning":
            self._glanced = inf
        found = await self._without_turn(self.buffer.reasoning.glance(left, job, *args, **kwargs))
        self._glanced += monotonic() - started
        return cast(T | None, found)

    async def pause(self, seconds: float = 0) -> None:
        """Let other requests, and edits, go first. Long work calls this now and then."""
        await self._without_turn(asyncio.sleep(seconds))

    async def _without_turn(self, work: Awaitable[T]) -> T:
        texts = self.texts()
        self.has_turn = False
        self.server.turn.release()
        try:
            return await work
        finally:
            self.has_turn = await self.server.turn.acquire()
            if texts != self.texts():
                raise JsonRpcContentModified


async def answer(
    server: Server, uri: str, work: Callable[[Request], Awaitable[T]], *, waits: bool = False
) -> T | None:
    """Do `work` in its turn. None if the document is not open, or much is being read.

    What an editor asks for only once, or a user would have to type again, `waits` for the reading.
    """
    if not await (server.turn.acquire() if waits else server.turn.acquire_unless_loading()):
        return None
    buffer = server.buffer(uri)
    if buffer is None:
        server.turn.release()
        return None
    request = Request(server, buffer)
    try:
        await request.notice_changes(buffer.closure.imported)
        return await work(request)
    finally:
        if request.has_turn:
            server.turn.release()


@contextmanager
def refusing() -> Iterator[None]:
    """Make a refusal the request's error, which editors show."""
    try:
        yield
    except (RefusalError, ReasonerFailedError) as refusal:
        raise JsonRpcException(markdown.unlinked(str(refusal)), _REQUEST_FAILED) from refusal


def handle(
    server: Server,
    method: str,
    handler: Callable[[Request, Params], Awaitable[object]],
    options: object = None,
    *,
    waits: bool = False,
) -> None:
    """Register the handler of a request whose parameters have a `textDocument`."""

    @server.feature(method, options)
    async def _(params: Any) -> object:
        uri = params.text_document.uri
        with refusing():
            return await answer(server, uri, lambda each: handler(each, params), waits=waits)

"""A progress report in the editor, which appears only if the work takes a while."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from itertools import count
from typing import Final

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from ontols.features import markdown

_QUIET_SECONDS: Final = 0.2
_tokens = count(1)


def percentage(done: int, total: int) -> int | None:
    return min(100 * done // total, 100) if total else None


class Progress:
    def __init__(
        self, server: LanguageServer, title: str, on_cancel: Callable[[], None] | None = None
    ) -> None:
        self._server = server
        self._title = markdown.unlinked(title)
        self._on_cancel = on_cancel
        self._token = f"ontols-{next(_tokens)}"
        self._begun = False
        self._beginning: asyncio.Task[None] | None = None

    def __enter__(self) -> Progress:
        window = self._server.client_capabilities.window
        if window and window.work_done_progress:
            self._beginning = asyncio.create_task(self._begin())
        return self

    def __exit__(self, *_: object) -> None:
        self.end()

    def report(self, stage: str, done: int, total: int) -> None:
        if self._begun:
            report = types.WorkDoneProgressReport(message=stage, percentage=percentage(done, total))
            self._server.work_done_progress.report(self._token, report)

    def end(self) -> None:
        if self._beginning is not None:
            self._beginning.cancel()
        if self._begun:
            self._begun = False
            self._server.work_done_progress.end(self._token, types.WorkDoneProgressEnd())

    async def _begin(self) -> None:
        await asyncio.sleep(_QUIET_SECONDS)
        reports = self._server.work_done_progress
        try:
            await reports.create_async(self._token)
        except JsonRpcException:
            return
        on_cancel = self._on_cancel
        begin = types.WorkDoneProgressBegin(self._title, cancellable=bool(on_cancel), percentage=0)
        reports.begin(self._token, begin)
        self._begun = True
        if on_cancel is not None:
            reports.tokens[self._token].add_done_callback(lambda _: on_cancel())

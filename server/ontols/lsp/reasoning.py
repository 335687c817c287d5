"""The reasoning about one open document: a pass for each save, and jobs for requests.

A pass sends the worker what has changed, and publishes each report as it comes. A newer save
cancels it, and a worker that dies is replaced.
"""

from __future__ import annotations

import asyncio
import typing
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Final

from lsprotocol import types

from ontols.features.analysis import analyse_in_steps
from ontols.features.checks import classification
from ontols.features.context import ReasonerFailedError
from ontols.features.findings import Asking, Report, askings
from ontols.lsp.mirror import Mirror
from ontols.lsp.progress import Progress
from ontols.lsp.remote import Job, RemoteWorker, WorkerDiedError
from ontols.lsp.server import Server
from ontols.reasoning.answers import Caveat

if TYPE_CHECKING:
    from ontols.lsp.buffers import Buffer

State = typing.Literal["reasoning", "ready", "partial", "failed"]

STATUS: Final = "ontols/status"

_ATTEMPTS: Final = 2
_CANCELLED: Final = Report("cancelled", caveats=(Caveat("interrupted", "reasoning was cancelled"),))
# What is about to be ready is worth a wait that nobody notices.
_MOMENT_SECONDS: Final = 0.015


class Reasoning:
    def __init__(self, server: Server, buffer: Buffer) -> None:
        self.state: State = "reasoning"
        self._server = server
        self._buffer = buffer
        self._mirror = Mirror(self._recover)
        self._version: int | None = None
        self._settled = asyncio.Event()
        # Held while the worker's ontology is changed, or must stay as it is.
        self._engaged = asyncio.Lock()
        self._passes: asyncio.Task[None] | None = None
        self._job: Job | None = None
        self._asked: set[Job] = set()
        self._wanted = False
        self._cancelled = False
        # A request may tell the worker of edits that no pass has reported on.
        self._is_reported = False

    @property
    def is_current(self) -> bool:
        return self._is_reported and self._mirror.is_current(self._buffer.closure)

    @property
    def _timeout(self) -> float:
        return self._buffer.marks.settings.timeout or self._server.timeout

    def request(self) -> None:
        """Reason about the text as it now is. A pass under way is given up."""
        self._wanted, self._cancelled = True, False
        self._version = self._buffer.document.version
        self._announce("reasoning")
        if self._job is not None:
            self._job.cancel(abandons=True)
        if self._passes is None or self._passes.done():
            self._passes = self._server.spawn(self._run_passes())

    def cancel(self) -> None:
        """End the pass and the requests' jobs under way, keeping what they have proved."""
        self._cancelled = True
        for job in filter(None, (self._job, *self._asked)):
            job.cancel()

    def stop(self) -> None:
        if self._passes is not None:
            self._passes.cancel()
        self.state = "failed"
        self._mirror.stop()

    async def run(self, job: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
        """Run a job on the text as it now is, after the pass under way. Call without the turn."""

        async def caught_up() -> RemoteWorker:
            async with self._engaged:
                return (await self._synchronise())[0]

        # A request that is cancelled must not leave the worker half told.
        worker = await asyncio.shield(caught_up())
        started = worker.start(job, arguments, keywords, self._timeout)
        self._asked.add(started)
        try:
            return await started.result()
        finally:
            self._asked.remove(started)

    async def glance(
        self, seconds: float, job: Callable[..., Any], *arguments: Any, **keywords: Any
    ) -> Any:
        """Run a job on what the worker knows, or give None. Call without the turn."""
        try:
            await asyncio.wait_for(self._settled.wait(), _MOMENT_SECONDS)
            if (worker := self._mirror.worker) is None:
                return None
            # A job that runs out of time first still gives what it has proved.
            started = worker.start(job, arguments, keywords, timeout=0.75 * seconds)
            return await asyncio.wait_for(started.result(), seconds)
        except (TimeoutError, ReasonerFailedError):
            return None

    async def _run_passes(self) -> None:
        deaths = 0
        while self._wanted:
            try:
                async with self._engaged:
                    await self._run_pass()
            except ReasonerFailedError as error:
                self._mirror.stop()
                if self._wanted:
                    continue
                deaths += 1
                if (
                    isinstance(error, WorkerDiedError)
                    and deaths < _ATTEMPTS
                    and not self._cancelled
                ):
                    self._wanted = True
                else:
                    await self._give_up(error)
            except Exception:
                self._mirror.stop()
                self._announce("failed")
                raise

    async def _run_pass(self) -> None:
        title = f"Reasoning about {self._buffer.document.name}"
        with Progress(self._server, title, self.cancel) as progress:
            worker, questions = await self._synchronise(for_pass=True)
            if self._wanted:
                return
            arguments = questions, self._buffer.marks.settings
            job = worker.start(analyse_in_steps, arguments, timeout=self._timeout)
            self._job = job
            try:
                if self._cancelled:
                    job.cancel()
                await self._prepare()
                await self._follow(job, progress)
            finally:
                self._job = None

    async def _synchronise(self, *, for_pass: bool = False) -> tuple[RemoteWorker, list[Asking]]:
        """Bring the worker up to date. Gives the questions of the text as it then was."""
        buffer, server = self._buffer, self._server
        self._wanted &= not for_pass
        worker = await self._mirror.started()
        try:
            async with server.turn:
                if server.buffers.get(buffer.document) is not buffer:
                    raise ReasonerFailedError("the document was closed")
                if for_pass:
                    self._wanted, self._version = False, buffer.document.version
                if not self._mirror.is_current(buffer.closure):
                    self._is_reported = False
                    # They are about a former text, so their answers will be dropped anyway.
                    for job in self._asked:
                        job.cancel()
                questions = list(askings(buffer.document.reading.queries()))
                send = await server.in_thread(lambda: self._mirror.changes(buffer.closure))
            await send(worker)
        except BaseException:
            # The worker may have missed a change, and would answer for another ontology.
            worker.kill()
            raise
        return worker, questions

    async def _prepare(self) -> None:
        """Build the indexes that hovers need, while the worker is busy anyway."""
        async with self._server.turn:
            documents = [each for each in self._buffer.closure.documents if not each.is_prepared]
            with self._server.turn.loading(sum(each.reading.length for each in documents)):
                for document in documents:
                    await self._server.in_thread(document.prepare)
                await self._server.in_thread(self._buffer.marks.lint)

    async def _follow(self, job: Job, progress: Progress) -> None:
        topics: set[str] = set()
        async for event in job.events():
            if event.kind == "progress":
                progress.report(*event.value)
                continue
            async with self._server.turn:
                if event.kind == "item" and not self._wanted:
                    topics.add(event.value.topic)
                    self._show(event.value, topics)

    def _show(self, report: Report, topics: set[str]) -> None:
        """`topics` are those that this pass has reported on so far."""
        marks, is_ready = self._buffer.marks, report.topic == classification.TOPIC
        marks.record(report)
        if is_ready:
            marks.keep(topics)
            self._is_reported = True
        self._buffer.publish(always=len(topics) == 1)
        # A check that only adds detail can still run out of time.
        if is_ready or (self.state == "ready" and report.caveats):
            self._announce("partial" if marks.is_partial() else "ready")

    async def _give_up(self, error: ReasonerFailedError) -> None:
        async with self._server.turn:
            if self._wanted:
                return
            marks = self._buffer.marks
            marks.keep(())
            if self._cancelled:
                marks.record(_CANCELLED)
            else:
                message = f"Reasoning about {self._buffer.document.name} failed: {error}"
                self._server.tell(message, types.MessageType.Error)
            self._buffer.publish()
            self._announce("partial" if self._cancelled else "failed")

    def _recover(self) -> None:
        """Replace a worker that died between passes. A pass sees to its own."""
        if self._passes is not None and self._passes.done() and self.state != "failed":
            self.request()

    def _announce(self, state: State) -> None:
        self.state = state
        if state == "reasoning":
            self._settled.clear()
        else:
            self._settled.set()
            self._server.refresh_hints()
        status = {"uri": self._buffer.document.uri, "version": self._version, "state": state}
        self._server.protocol.notify(STATUS, status)

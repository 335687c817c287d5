"""The process that reasons about one open document, so that typing never waits for that.

It ends when its standard input does, and so cannot outlive the server.
"""

from __future__ import annotations

import gc
import os
import pickle
import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Generator
from time import monotonic, process_time
from types import GeneratorType
from typing import IO, Any, Final

from ontols.features.session import Session
from ontols.lsp.channel import HEADER, Cancel, Event, Run, packed
from ontols.process import claim_standard_output, favour_short_pauses, prepare_process

_PROGRESS_SECONDS: Final = 0.2
_QUIET_SECONDS: Final = 0.05
"""Jobs come in bursts, so idle work begins only after so long without one."""
_WORK_PER_BLOCK: Final = 2e-5
"""Seconds of work between two full collections, for each block of memory: some 100 times theirs."""


class _Job:
    def __init__(self, run: Run, session: Session) -> None:
        self.id = run.id
        self.timeout = run.timeout
        self.started: float | None = None
        self.cancelled = False
        self.abandoned = False
        self.steps = _steps(run, session)


def _steps(run: Run, session: Session) -> Generator[Any, None, Any]:
    result = run.job(session, *run.arguments, **run.keywords)
    return (yield from result) if isinstance(result, GeneratorType) else result


class Worker:
    """Runs jobs in turn. One that yields goes to the back, so that a hover need not wait for it."""

    def __init__(self, requests: IO[bytes], events: IO[bytes]) -> None:
        self._requests = requests
        self._events = events
        self._session = Session(None, self._is_cancelled, self._show_progress)
        self._running: _Job | None = None
        self._waiting: deque[_Job] = deque()
        self._changed = threading.Condition()
        self._sending = threading.Lock()
        self._progress_due = 0.0
        self._collected = 0.0

    def work(self) -> None:
        threading.Thread(target=self._listen, daemon=True).start()
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._waiting, _QUIET_SECONDS)
                job = self._running = self._waiting.popleft() if self._waiting else None
            if job is None:
                self._idle()
                with self._changed:
                    self._changed.wait_for(lambda: self._waiting or self._session.idle_work)
                continue
            goes_on = self._step(job)
            with self._changed:
                self._running = None
                if goes_on:
                    self._waiting.append(job)

    def _idle(self) -> None:
        try:
            self._session.use_idle_time()
        except Exception:
            traceback.print_exc()
        # What outlives one pass and dies in the next is too old for the collector's usual rounds.
        worked = process_time() - self._collected
        if not self._waiting and worked > _WORK_PER_BLOCK * sys.getallocatedblocks():
            gc.collect()
            self._collected = process_time()

    def _step(self, job: _Job) -> bool:
        if job.abandoned:
            job.steps.close()
        if job.started is None:
            job.started = monotonic()
            self._progress_due = job.started + _PROGRESS_SECONDS
        self._session.timeout, self._session.started = job.timeout, job.started
        try:
            if (item := next(job.steps)) is not None:
                self._send(Event(job.id, "item", item))
        except StopIteration as end:
            self._send(Event(job.id, "result", end.value))
        except Exception as error:
            traceback.print_exc()
            self._send(Event(job.id, "failure", f"{type(error).__name__}: {error}"))
        else:
            return True
        return False

    def _listen(self) -> None:
        try:
            while len(header := self._requests.read(HEADER.size)) == HEADER.size:
                (size,) = HEADER.unpack(header)
                if len(body := self._requests.read(size)) == size:
                    self._take(pickle.loads(body))
        except Exception:
            traceback.print_exc()
        os._exit(0)

    def _take(self, request: Run | Cancel) -> None:
        with self._changed:
            if isinstance(request, Run):
                self._waiting.append(_Job(request, self._session))
                self._changed.notify()
                return
            for job in (self._running, *self._waiting):
                if job is not None and job.id == request.id:
                    job.cancelled = True
                    job.abandoned |= request.abandons
                    # One that is abandoned ends with a result at its next step, which is no fault.
                    if job is not self._running and job.started is None and not job.abandoned:
                        self._waiting.remove(job)
                        self._send(Event(job.id, "failure", "cancelled before it began"))

    def _is_cancelled(self) -> bool:
        """Idle work gives way to any job."""
        return bool(self._waiting) if self._running is None else self._running.cancelled

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        if self._running is not None and monotonic() >= self._progress_due:
            self._progress_due = monotonic() + _PROGRESS_SECONDS
            self._send(Event(self._running.id, "progress", (stage, done, total)))

    def _send(self, event: Event) -> None:
        data = packed(event)
        with self._sending:
            try:
                self._events.write(data)
                self._events.flush()
            except OSError:
                os._exit(0)


if __name__ == "__main__":
    prepare_process()
    favour_short_pauses()
    # Ctrl-C in a terminal reaches the whole process group, but is the server's to handle.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Worker(sys.stdin.buffer, claim_standard_output()).work()

"""The reasoner's process: cancelling it, losing it, and never leaving it behind."""

import asyncio
import os
import signal
import sys
from pathlib import Path
from subprocess import PIPE, Popen

import pytest
from lsprotocol import types

from ontols.features.context import ReasonerFailedError
from ontols.lsp import remote
from ontols.lsp.remote import RemoteWorker, WorkerDiedError
from tests.support import jobs
from tests.support.editor import PATIENCE, editor, framed, until
from tests.support.hard import pigeons

needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="finds processes through /proc")


def workers(session):
    tasks = Path(f"/proc/{session.client._server.pid}/task")
    return [int(pid) for each in tasks.glob("*/children") for pid in each.read_text().split()]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


async def reasoning_progress(session):
    """Wait until the editor shows that reasoning is under way. Gives the token to cancel it by."""
    reports = session.client.progress_reports.items()
    tokens = await until(lambda: [token for token, each in reports if each and each[0].cancellable])
    return tokens[0]


@pytest.fixture
async def worker(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]), prepend=os.pathsep)
    worker = await RemoteWorker.spawn()
    yield worker
    worker.kill()
    await worker.listener


async def test_jobs_take_turns_and_a_failure_is_only_that_jobs(worker):
    endless = worker.start(jobs.count_for_ever)
    assert (await anext(endless.events())).value == 0
    with pytest.raises(ReasonerFailedError, match="ZeroDivisionError"):
        await worker.start(jobs.divide, (1, 0)).result()
    assert await worker.start(jobs.divide, (6,), {"by": 3}).result() == 2


async def test_an_abandoned_job_takes_no_further_steps(worker):
    endless = worker.start(jobs.count_for_ever)
    await anext(endless.events())
    endless.cancel(abandons=True)
    assert await endless.result() is None


async def test_idle_work_gives_way_to_a_job_and_begins_again(worker):
    await worker.start(jobs.leave_endless_work).result()
    async with asyncio.timeout(PATIENCE):
        while await worker.start(jobs.beginnings).result() < 2:
            await asyncio.sleep(0.1)


async def test_a_job_that_ignores_cancellation_is_killed(worker, monkeypatch):
    monkeypatch.setattr(remote, "GRACE_SECONDS", 0.05)
    job = worker.start(jobs.hang)
    await anext(job.events())
    job.cancel()
    with pytest.raises(WorkerDiedError):
        await job.result()


@pytest.mark.slow
async def test_hard_reasoning_blocks_nothing_and_can_be_cancelled_or_overtaken(tmp_path):
    async with editor(tmp_path) as session:
        buffer = await session.open("untitled:1", "Bad ⊑ ⊥\n" + pigeons(), wait=False)
        token = await reasoning_progress(session)
        await buffer.replace("Bad", "); Bad")
        assert ("syntax", ")") in buffer.marks
        assert "no answer yet" in await buffer.hover("Flock")

        session.client.window_work_done_progress_cancel(types.WorkDoneProgressCancelParams(token))
        assert await buffer.settled() == "partial"
        assert "timeout" in dict(buffer.marks)

        for _ in range(5):
            buffer.save()
        await buffer.replace(buffer.text, "Worse ⊑ ⊥")
        assert await buffer.save().settled() == "ready"
        assert buffer.marks == [("unsatisfiable", "Worse")]


@pytest.mark.slow
async def test_a_timeout_leaves_the_answers_partial(tmp_path):
    async with editor(tmp_path, timeout=0.05) as session:
        buffer = await session.open("untitled:1", pigeons())
        assert session.statuses[-1][2] == "partial"
        assert list(dict(buffer.marks)) == ["timeout"]


@needs_proc
@pytest.mark.slow
async def test_a_killed_worker_is_replaced_and_a_closed_document_has_none(tmp_path):
    async with editor(tmp_path) as session:
        buffer = await session.open("untitled:1", "A ⊑ B; B ⊑ ⊥")
        (first,) = workers(session)
        await buffer.replace("A ⊑ B", "B ⊑ A")
        os.kill(first, signal.SIGKILL)
        assert await buffer.settled() == "ready"
        assert buffer.marks == [("unsatisfiable", "B")]
        (second,) = workers(session)
        buffer.close()
        await until(lambda: not is_running(second) and not buffer.marks)


@needs_proc
@pytest.mark.slow
@pytest.mark.parametrize("victim", ["editor", "server"])
async def test_no_process_is_left_behind(tmp_path, victim):
    async with editor(tmp_path) as session:
        await session.open("untitled:1", pigeons(), wait=False)
        await reasoning_progress(session)
        server = session.client._server
        processes = [server.pid, *await until(lambda: workers(session))]
        if victim == "editor":
            server.stdin.close()
        else:
            server.kill()
        await until(lambda: not any(map(is_running, processes)))
        await until(lambda: session.client.stopped)


@pytest.mark.skipif(os.name != "posix", reason="only there is the editor's process watched")
def test_the_server_ends_with_the_editor_though_its_input_stays_open():
    stand_in = Popen([sys.executable, "-c", "import sys; sys.stdin.read()"], stdin=PIPE)
    parameters = {"capabilities": {}, "processId": stand_in.pid}
    command = [sys.executable, "-m", "ontols", "serve"]
    with stand_in, Popen(command, stdin=PIPE, stdout=PIPE, bufsize=0) as server:
        try:
            server.stdin.write(framed({"id": 1, "method": types.INITIALIZE, "params": parameters}))
            assert server.stdout.readline().startswith(b"Content-")
            assert server.poll() is None
            stand_in.communicate()
            assert server.wait(PATIENCE) == 1
        finally:
            server.kill()


SLOW_TO_SPAWN = """
import asyncio, sys
from ontols.cli.main import main

async def connect(*_):
    print("starting", file=sys.stderr, flush=True)
    await asyncio.sleep(3600)

asyncio.BaseEventLoop.connect_write_pipe = connect
main()
"""


@pytest.mark.slow
def test_the_server_ends_if_the_editor_dies_while_a_worker_is_starting():
    item = {"uri": "untitled:1", "languageId": "dl", "version": 1, "text": "A sub B"}
    messages = [
        {"id": 1, "method": types.INITIALIZE, "params": {"capabilities": {}}},
        {"method": types.TEXT_DOCUMENT_DID_OPEN, "params": {"textDocument": item}},
    ]
    command = [sys.executable, "-c", SLOW_TO_SPAWN, "serve"]
    with Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, bufsize=0) as server:
        try:
            server.stdin.write(b"".join(map(framed, messages)))
            assert server.stderr.readline().strip() == b"starting"
            server.stdin.close()
            assert server.wait(PATIENCE) == 1
        finally:
            server.kill()

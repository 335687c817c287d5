"""Who waits for the workspace, and who does not."""

import asyncio

from ontols.lsp.turn import LONG_LOAD, Turn
from ontols.workspace.workspace import Workspace
from tests.support.files import write_files


async def test_a_request_gives_up_once_a_load_turns_out_long():
    turn = Turn()
    with turn.loading(LONG_LOAD) as grow:
        async with turn:
            request = asyncio.create_task(turn.acquire_unless_loading())
            assert not (await asyncio.wait([request], timeout=0.1))[0]
            grow(1)
            assert not await request
            assert not await turn.acquire_unless_loading()
    async with turn:
        request = asyncio.create_task(turn.acquire_unless_loading())
        await asyncio.sleep(0.1)
    assert await request


def test_the_imports_of_a_file_are_announced_together_and_only_if_unread(tmp_path):
    files = {"a.dl": "import <b.dl>\nimport <c.dl>\n", "b.dl": "B sub C", "c.dl": "C sub Dd"}
    workspace, sizes = Workspace(), []
    root = workspace.read(write_files(tmp_path, files))
    closures = [workspace.closure(root, sizes.append) for _ in range(2)]
    assert [len(each.documents) for each in closures] == [3, 3]
    assert list(filter(None, sizes)) == [15]

"""Whatever an editor or a disk does, the server lives, and shows no stale mark."""

import asyncio
import os
import signal
from contextlib import nullcontext

import pytest
from lsprotocol import types
from markdown_it import MarkdownIt
from pygls.exceptions import JsonRpcException

from ontols.features.actions.action import RefusalError
from ontols.lsp.positions import Positions
from ontols.syntax.reading import Edit, Span
from ontols.workspace.workspace import Workspace
from tests.lsp.test_worker import needs_proc, reasoning_progress, workers
from tests.support.editor import PATIENCE, editor, framed, until
from tests.support.files import write_files
from tests.support.hard import pigeons

pytestmark = pytest.mark.slow

CREATED, DELETED = types.FileChangeType.Created, types.FileChangeType.Deleted


def send(session, body):
    session.client._server.stdin.write(framed(body))


def tell(session, *changes):
    events = [types.FileEvent(path.as_uri(), kind) for path, kind in changes]
    session.client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams(events))


async def test_a_burst_of_edits_and_saves_ends_with_the_marks_of_the_last(tmp_path):
    async with editor(tmp_path) as session:
        buffer = await session.open("untitled:1", "A0 ⊑ ⊥", wait=False)
        for number in range(30):
            buffer.change(buffer.range_of(f"A{number}"), f"A{number + 1}")
            buffer.save()
        await until(lambda: session.statuses[-1:] == [(buffer.uri, buffer.version, "ready")])
        assert buffer.marks == [("unsatisfiable", "A30")]


@needs_proc
async def test_a_worker_killed_or_a_file_closed_in_the_middle_of_reasoning(tmp_path):
    async with editor(tmp_path) as session:
        buffer = await session.open("untitled:1", pigeons(), wait=False)
        await reasoning_progress(session)
        (first,) = await until(lambda: workers(session))
        os.kill(first, signal.SIGKILL)
        await until(lambda: set(workers(session)) - {first})
        buffer.close()
        again = await session.open("untitled:1", "A ⊑ ⊥", wait=False)
        await until(lambda: session.statuses[-1][2] == "ready")
        assert again.marks == [("unsatisfiable", "A")]
        assert len(workers(session)) == 1


async def test_files_that_are_renamed_and_deleted(tmp_path):
    files = {
        "mes données.dl": "import <http://e.org/b>\nA ⊑ B\n",
        "b.dl": "ontology <http://e.org/b>\nB ⊑ ⊥\n",
    }
    root, base, moved = write_files(tmp_path, files), tmp_path / "b.dl", tmp_path / "c.dl"
    async with editor(tmp_path) as session:
        buffer = await session.open(root)
        assert ("unsatisfiable", "A") in buffer.marks

        base.rename(moved)
        tell(session, (base, DELETED), (moved, CREATED))
        assert await buffer.settled() == "ready"
        assert ("unsatisfiable", "A") in buffer.marks

        buffer.close()
        renamed = await session.open(root.rename(tmp_path / "new.dl"))
        assert (buffer.marks, ("unsatisfiable", "A") in renamed.marks) == ([], True)

        moved.unlink()
        (tmp_path / "new.dl").unlink()
        assert await renamed.save().settled() == "partial"
        assert list(dict(renamed.marks)) == ["missing-import"]


async def test_a_save_in_the_middle_of_reasoning_overtakes_it(tmp_path):
    async with editor(tmp_path) as session:
        buffer = await session.open("untitled:1", "Bad ⊑ ⊥\n" + pigeons(), wait=False)
        await reasoning_progress(session)
        await buffer.replace(buffer.text, "Bad ⊑ ⊤; Worse ⊑ ⊥")
        assert await buffer.save().settled() == "ready"
        assert buffer.marks == [("unsatisfiable", "Worse")]
        assert [state for *_, state in session.statuses] == ["reasoning", "reasoning", "ready"]


@pytest.mark.parametrize("ending", ["save", "cancel"])
async def test_a_hard_question_does_not_keep_the_reasoner(tmp_path, ending):
    demands = (each.removeprefix("Flock ⊑ ") for each in pigeons().splitlines())
    async with editor(tmp_path) as session:
        buffer = await session.open("untitled:1", "A ⊑ B")
        asked = asyncio.ensure_future(buffer.ask(f"satisfiable ({') ⊓ ('.join(demands)})"))
        await until_busy(buffer)
        if ending == "cancel":
            session.client.protocol.notify("ontols/cancel", {"uri": buffer.uri})
            assert (await asyncio.wait_for(asked, PATIENCE)).startswith("unknown")
            return
        await buffer.replace("B", "⊥")
        assert await buffer.save().settled() == "ready"
        assert buffer.marks == [("unsatisfiable", "A")]
        with pytest.raises(JsonRpcException, match="Content Modified"):
            await asked


async def until_busy(buffer):
    async with asyncio.timeout(PATIENCE):
        while "no answer yet" not in await buffer.hover("A"):
            await asyncio.sleep(0.05)


async def test_an_import_that_changed_unannounced_is_edited_as_it_now_is(tmp_path):
    root = write_files(tmp_path, {"a.dl": "import <b.dl>\nKitten ⊑ Cat\n", "b.dl": "Cat ⊑ Pet\n"})
    async with editor(tmp_path) as session:
        buffer = await session.open(root)
        base = write_files(tmp_path, {"b.dl": "Pet ⊑ ⊥\nCat ⊑ Pet\n"})
        changes = (await buffer.rename("Cat", "Felis")).document_changes
        (edits,) = (each.edits for each in changes if each.text_document.uri == base.as_uri())
        assert [each.range.start for each in edits] == [types.Position(1, 0)]
        await until(lambda: ("unsatisfiable", "Kitten") in buffer.marks)


def test_no_edit_is_sent_for_a_file_that_changed_while_it_was_computed(tmp_path):
    document = Workspace().read(write_files(tmp_path, {"a.dl": "A ⊑ B"}))
    positions, changes = Positions("utf-16", types.ClientCapabilities()), [Edit(Span(0, 1), "C")]
    assert positions.workspace_edit({document: changes}).changes
    write_files(tmp_path, {"a.dl": "Another ⊑ B"})
    with pytest.raises(RefusalError, match="changed on disk"):
        positions.workspace_edit({document: changes})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_no_edit_is_sent_for_a_closed_file_that_the_editor_may_misread(tmp_path, encoding):
    document = Workspace().read(write_files(tmp_path, {"a.dl": "Café sub B".encode(encoding)}))
    positions, changes = Positions("utf-8", types.ClientCapabilities()), [Edit(Span(9, 10), "C")]
    refusal = pytest.raises(RefusalError, match="not UTF-8")
    with refusal if encoding == "cp1252" else nullcontext():
        ((edit,),) = positions.workspace_edit({document: changes}).changes.values()
        assert edit.range.start.character == 10


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege there")
async def test_one_file_open_under_two_names_is_two_texts(tmp_path):
    file = write_files(tmp_path, {"a.dl": "A ⊑ ⊥"})
    (tmp_path / "link.dl").symlink_to(file)
    async with editor(tmp_path) as session:
        first, second = await session.open(file), await session.open(tmp_path / "link.dl")
        await second.replace("A", "\nB")
        await first.replace("A", "C")
        for buffer, name in (second, "B"), (first, "C"):
            await buffer.save().settled()
            assert buffer.marks == [("unsatisfiable", name)]
            buffer.close()


@pytest.mark.parametrize(
    ("uri", "language", "text"),
    [
        ("untitled:1", "fowl", "Class(Bad partial owl:Nothing)"),
        # What Neovim calls a buffer without a name.
        ("file://", "krss", "(equivalent Bad (and A (not A)))"),
    ],
)
async def test_the_language_of_a_buffer_that_was_never_saved(tmp_path, uri, language, text):
    async with editor(tmp_path) as session:
        buffer = await session.open(uri, text, language=language)
        assert buffer.marks == [("unsatisfiable", "Bad")]


async def test_malformed_messages(tmp_path):
    async with editor(tmp_path) as session:
        buffer = await session.open("untitled:1", "A ⊑ ⊥")
        for body in b"{", b"\xff\xfe\xfd", b"[]", b"7", b"{}", b"[" * 100_000:
            send(session, body)
        send(session, {"method": "no/such"})
        send(session, {"id": 10**9, "result": None})
        send(session, {"method": types.TEXT_DOCUMENT_DID_OPEN, "params": {"textDocument": 3}})
        for method in types.TEXT_DOCUMENT_DID_SAVE, types.TEXT_DOCUMENT_DID_CLOSE:
            send(session, {"method": method, "params": {"textDocument": {"uri": "file://[\0"}}})
        far = types.Position(10**6, 10**6)
        await session.client.text_document_hover_async(types.HoverParams(buffer.id, far))
        assert await buffer.save().settled() == "ready"
        assert buffer.marks == [("unsatisfiable", "A")]


async def test_no_edit_is_made_for_a_text_whose_change_was_lost(tmp_path):
    async with editor(tmp_path) as session:
        buffer = await session.open("untitled:1", "A  ⊑  ⊥")
        change = {"textDocument": {"uri": buffer.uri, "version": 2}, "contentChanges": [7]}
        send(session, {"method": types.TEXT_DOCUMENT_DID_CHANGE, "params": change})
        params = types.DocumentFormattingParams(buffer.id, types.FormattingOptions(2, True))
        assert not await session.client.text_document_formatting_async(params)
        assert buffer.marks == []
        assert any("Reopen" in each.message for each in session.client.messages)


async def test_labels_and_iris_stay_text_in_hovers(tmp_path):
    bait = "` [a](command:b) ![c](http://d.example/e) <img src=f> <http://g.example> ``"
    odd = "<http://e.org/x](command:b)![y](z)`#GO_0001>"
    said = "".join(
        f'{annotation}({name}, "{bait}\\n\\n{bait}")\n'
        for annotation in ("rdfs:label", "rdfs:comment", "rdfs:seeAlso")
        for name in (odd, "GO_0002", "RO_0003", "IN_0004")
    )
    text = f"GO_0002 ⊑ {odd} ⊓ ∃RO_0003.Bad; Bad ⊑ ⊥; IN_0004 : {odd}\n{said}"
    async with editor(tmp_path) as session:
        buffer = await session.open("untitled:1", text)
        assert "syntax" not in dict(buffer.marks)
        for place in "GO_0002", odd, "RO_0003", "IN_0004", "⊑":
            hover = await buffer.hover(place)
            blocks = MarkdownIt().parse(hover or "")
            tokens = [*blocks, *(each for block in blocks for each in block.children or ())]
            assert not {"image", "html_inline", "html_block"} & {each.type for each in tokens}
            links = [each.attrs["href"] for each in tokens if each.type == "link_open"]
            assert all(each.startswith(buffer.uri) for each in links)
            assert "[``" not in (hover or "")
            assert place == "⊑" or "command:b" in hover

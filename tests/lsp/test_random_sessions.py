"""Whatever was typed, saved, closed and overwritten, the editor ends as `ontols check` begins."""

import asyncio
import json
import random
from contextlib import suppress

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.support.command_line import ontols
from tests.support.editor import editor, until
from tests.support.files import write_files

pytestmark = pytest.mark.slow

HEADS = {
    "top.dl": "import <mid.dl>\r\n",
    "mid.dl": "import <base.dl>\n",
    "base.dl": "ontology <urn:base>\nconcept A, B, C, 'é😋'; role r; individual a\n",
}
STATEMENTS = [
    *("{} ⊑ {}", "{} ⊑ ¬{}", "{} ⊑ ∃r.{}", "{} ⊑ ∀r.¬{}", "a : {} ⊔ {}", "{} ⊑ ⊓ {}"),
    *("? {} ⊑ {} => no", 'rdfs:label({}, "x"); rdfs:label({}, "x")', "import <none.dl>"),
]


def statement(chance):
    names = chance.sample(["A", "B", "C", "'é😋'"], 2)
    return chance.choice(STATEMENTS).format(*names) + chance.choice(["\n", "\r\n"])


def type_in(buffer, head, chance):
    """Add a line, or take one away."""
    lines = buffer.text.removeprefix(head).splitlines(keepends=True)
    index = chance.randint(0, len(lines))
    start = len(head) + sum(map(len, lines[:index]))
    old = "".join(lines[index : index + 1]) * (chance.random() < 0.45)
    place = types.Range(buffer.position(start), buffer.position(start + len(old)))
    buffer.change(place, "" if old else statement(chance))


async def act(session, buffers, path, chance):
    buffer, head, roll = buffers.get(path), HEADS[path.name], chance.random()
    if buffer is None and roll < 0.5:
        buffers[path] = await session.open(path, wait=False)
    elif buffer is None:
        write_files(path.parent, {path.name: head + statement(chance) + statement(chance)})
    elif roll < 0.55:
        type_in(buffer, head, chance)
    elif roll < 0.8:
        path.write_bytes(buffer.text.encode())
        buffer.save()
    elif roll < 0.92:
        with suppress(JsonRpcException):
            await buffer.ask("A ⊑ B")
    else:
        buffers.pop(path).close()


def shown(buffer):
    return sorted((each.code, each.range.start) for each in buffer.diagnostics)


def checked(buffer, path):
    def start(mark):
        before = buffer.text.splitlines(keepends=True)[: mark["line"] - 1]
        return buffer.position(sum(map(len, before)) + mark["column"] - 1)

    marks = json.loads(ontols("check", path, "--format", "json").out)
    return sorted((each["code"], start(each)) for each in marks)


@pytest.mark.parametrize(("seed", "kind"), [(1, "neovim"), (2, "visual-studio-code")])
async def test_the_marks_after_a_session_are_those_of_a_fresh_check(tmp_path, seed, kind):
    chance, buffers = random.Random(seed), {}
    write_files(tmp_path, HEADS)
    async with editor(tmp_path, kind) as session:
        for _ in range(4):
            for _ in range(15):
                await act(session, buffers, tmp_path / chance.choice(list(HEADS)), chance)
                await asyncio.sleep(chance.choice([0, 0, 0.005, 0.05]))
            for path, buffer in buffers.items():
                path.write_bytes(buffer.text.encode())
                buffer.save()
            for path, buffer in buffers.items():
                expected = checked(buffer, path)
                with suppress(TimeoutError):
                    await until(lambda buffer=buffer, expected=expected: shown(buffer) == expected)
                assert shown(buffer) == expected
        assert not [each.message for each in session.client.messages]

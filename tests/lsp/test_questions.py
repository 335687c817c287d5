"""Questions in a file, through the real server: hints, hovers, expectations and test suites."""

import shutil

import pytest
from lsprotocol import types

from tests.support.command_line import EXAMPLES
from tests.support.editor import editor, until
from tests.support.files import write_files

STAFF = """\
Employee(joe); Employee(mia); worksIn(joe, north)
Employee ⊑ ∃worksIn.⊤
? mia : ¬∃K worksIn.⊤  # é😋
? K Employee ⊑ ∃K worksIn.⊤ => yes
"""


async def hints(buffer):
    whole = types.Range(buffer.position(0), buffer.position(len(buffer.text)))
    params = types.InlayHintParams(buffer.id, whole)
    found = await buffer.client.text_document_inlay_hint_async(params)
    return [(each.position.line, each.label) for each in found or ()]


async def test_a_new_fact_flips_a_hint_and_clears_a_constraint(tmp_path):
    async with editor(tmp_path) as session:
        buffer = await session.open(write_files(tmp_path, {"staff.dl": STAFF}))
        assert await hints(buffer) == [(2, "⇒ yes"), (3, "✗ no: mia")]
        (failure,) = buffer.diagnostics
        assert failure.message == "expected yes, but the answer is no: mia breaks it"
        (link,) = failure.related_information
        assert link.location.range == buffer.range_of("mia")
        hover = await buffer.hover("? K Employee")
        assert "**Broken by**: [`mia`](" in hover and "- `∃K worksIn.⊤`: [`joe`](" in hover
        assert "- `mia : K Employee`: [`mia : Employee`](" in hover

        await buffer.replace("Employee ⊑ ∃w", "worksIn(mia, south)\nEmployee ⊑ ∃w")
        assert await hints(buffer) == [(3, "⇒ yes"), (4, "✗ no: mia")]
        assert "(as of the last save)" in await buffer.hover("? mia")
        assert not await buffer.actions("? mia", "refactor.expect")
        assert await buffer.save().settled() == "ready"
        assert await hints(buffer) == [(3, "⇒ no"), (4, "✓ yes")]
        assert buffer.marks == []

        (action,) = await buffer.actions("? mia", "refactor.expect")
        await buffer.perform(action)
        assert "? mia : ¬∃K worksIn.⊤ => no  # é😋\n" in buffer.text
        assert await hints(buffer) == [(3, "✓ no"), (4, "✓ yes")]


@pytest.mark.slow
async def test_a_suite_reruns_when_its_ontology_is_saved(tmp_path):
    for name in "staff.ttl", "staff-tests.dl":
        shutil.copy(EXAMPLES / name, tmp_path)
    async with editor(tmp_path) as session:
        suite = await session.open(tmp_path / "staff-tests.dl")
        ontology = await session.open(tmp_path / "staff.ttl")
        (failure,) = suite.diagnostics
        (link,) = failure.related_information
        assert (link.location.uri, ontology.excerpt(link.location.range)) == (ontology.uri, ":mia")
        await ontology.replace(":badge 3", ":badge 3 ; :worksIn :south")
        ontology.save()
        await until(lambda: suite.marks == [])


@pytest.mark.slow
async def test_a_question_about_unsaved_text_leaves_the_saved_answers_stale(tmp_path):
    async with editor(tmp_path) as session:
        buffer = await session.open("untitled:1", "A ⊑ B; B ⊑ C\n? A ⊑ C\n")
        await buffer.replace("B ⊑ C", "C ⊑ B")
        assert await buffer.ask("A ⊑ C") == "no"
        assert "(as of the last save): `yes`" in await buffer.hover("?")
        assert not await buffer.actions("?", "refactor.expect")
        await buffer.save().settled()
        assert [each.title for each in await buffer.actions("?", "refactor.expect")] == [
            "Expect no"
        ]

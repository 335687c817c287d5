import asyncio

import pytest

from ontols.features.actions.action import RefusalError
from ontols.features.actions.to_fowl import offer
from ontols.syntax.reading import Span
from tests.support.command_line import ontols
from tests.support.desk import Desk
from tests.support.files import write_files

CATS = "Ontology(SubClassOf(<urn:Cat> <urn:Pet>))"


def converted(path):
    desk = Desk(path)
    (action,) = asyncio.run(offer(desk, Span(0, 0)))
    return desk, asyncio.run(action.changes(desk))


def test_in_place_if_the_name_allows_and_else_beside(tmp_path):
    desk, changes = converted(write_files(tmp_path, {"a.owl": CATS}))
    (edit,) = changes[desk.document]
    _, new = converted(write_files(tmp_path, {"b.ofn": CATS}))
    assert (edit.span, new.uri) == (Span(0, len(CATS)), (tmp_path / "b.fowl").as_uri())
    for text in edit.text, new.text:
        file = write_files(tmp_path, {"c.fowl": text})
        assert ontols("ask", file, "<urn:Cat> ⊑ <urn:Pet>") == (0, "yes\n", "")


@pytest.mark.parametrize(
    ("files", "reason"),
    [
        ({"a.dl": 'A ⊑ ∃p.{"\x01"}'}, "would be lost"),
        ({"a.ofn": CATS + "("}, "cannot be read whole"),
        ({"a.ofn": CATS, "a.fowl": ""}, "exists already"),
    ],
)
def test_nothing_is_lost(tmp_path, files, reason):
    with pytest.raises(RefusalError, match=reason):
        converted(write_files(tmp_path, files))

"""What it takes to answer one kind of question."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from msgspec import Struct

from ontols.model import NamedIndividual
from ontols.model.questions import Question, Reply, Unknown
from ontols.reasoning.answers import Caveat, is_halt

if TYPE_CHECKING:
    from ontols.reasoning.reasoner import Reasoner


class Answered(Struct, frozen=True):
    reply: Reply
    remark: str = ""
    caveats: tuple[Caveat, ...] = ()
    """Why the reply is `Unknown`."""
    violators: tuple[NamedIndividual, ...] = ()


Answerers = Mapping[type[Question], Callable[["Reasoner", Any], Answered]]
"""An answerer may let `InconsistentOntologyError` pass."""


def unknown(caveats: tuple[Caveat, ...]) -> Answered:
    # What stopped the reasoner says more than the axioms that it left out from the start.
    first, *others = sorted(caveats, key=lambda each: not is_halt(each))
    reason = f"{first.message}, and {len(others)} more" if others else first.message
    return Answered(Unknown(reason), caveats=caveats)

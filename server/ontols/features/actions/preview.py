"""An action whose title shows what the reasoner finds, if that is quick."""

from __future__ import annotations

from collections.abc import Callable
from typing import Concatenate, Final, ParamSpec, TypeVar

from ontols.features.actions.action import RefusalError
from ontols.features.context import Context
from ontols.features.questions.answerer import Answered
from ontols.features.session import Session
from ontols.features.wording import Wording, shortened
from ontols.model import questions as q

P = ParamSpec("P")
T = TypeVar("T")

_AUTOMATIC_SECONDS: Final = 0.02
_ASKED_SECONDS: Final = 0.04
"""For all the previews in one list. An action that gets none does its work once it is picked."""


async def glimpse(
    context: Context, job: Callable[Concatenate[Session, P], T], *args: P.args, **kwargs: P.kwargs
) -> T | None:
    seconds = _AUTOMATIC_SECONDS if context.is_automatic else _ASKED_SECONDS
    return await context.glance(seconds, job, *args, **kwargs) if context.is_current else None


def previewed(context: Context, title: str, answered: Answered) -> str:
    remark = f" ({answered.remark})" if answered.remark else ""
    return f"{title}: {shortened(Wording(context.closure).value(answered.reply))}{remark}"


def description_of(answered: Answered) -> q.Description:
    if isinstance(answered.reply, q.Unknown):
        raise RefusalError(f"Nothing was found: {answered.reply.reason}.")
    if not isinstance(answered.reply, q.Description):
        raise RefusalError("The ontology is inconsistent, so any concept would do.")
    return answered.reply

"""Answers, which always say how far they can be trusted."""

import typing
from typing import Generic, NoReturn, TypeVar

from msgspec import Struct

from ontols import model as m

T = TypeVar("T", covariant=True)


class Caveat(Struct, frozen=True):
    """A reason why an answer may be incomplete."""

    kind: typing.Literal[
        "unsupported", "fixpoint", "missing-import", "timeout", "interrupted", "limit"
    ]
    message: str
    axiom: m.Axiom | None = None


def is_halt(caveat: Caveat) -> bool:
    """Whether the work was cut short, as against done on only some of the axioms."""
    return caveat.kind in ("timeout", "interrupted", "limit")


class Answer(Struct, Generic[T], frozen=True):
    """What was proved. With caveats, more may hold: a set may lack members, a verdict is None."""

    value: T
    caveats: tuple[Caveat, ...] = ()

    @property
    def complete(self) -> bool:
        return not self.caveats

    def __bool__(self) -> NoReturn:
        raise TypeError("an Answer may be partial: test its `value`, and mind `complete`")


class InconsistentOntologyError(Exception):
    """The ontology has no model, so the question has no useful answer."""

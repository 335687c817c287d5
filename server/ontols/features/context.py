"""What a feature that answers an editor's request has to work with."""

from __future__ import annotations

from collections.abc import Callable
from typing import Concatenate, ParamSpec, Protocol, TypeVar

from ontols.features.marks import Marks
from ontols.features.session import Session
from ontols.workspace.closure import Closure
from ontols.workspace.documents import Document

P = ParamSpec("P")
T = TypeVar("T")


class ReasonerFailedError(Exception):
    """The reasoner's process died, or a job raised an exception there."""


class Context(Protocol):
    """One open document. No text changes under a feature: if one would, the request is dropped."""

    @property
    def document(self) -> Document: ...

    @property
    def closure(self) -> Closure: ...

    @property
    def marks(self) -> Marks: ...

    @property
    def is_current(self) -> bool:
        """Whether the reasoner and its marks know of every edit, as they do after a save."""

    @property
    def is_automatic(self) -> bool:
        """Whether the editor says that it asks of its own accord, as when the cursor has moved."""

    @property
    def shows_images(self) -> bool:
        """Whether the editor draws the images in Markdown."""

    async def run(
        self, job: Callable[Concatenate[Session, P], T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """Run a job on the text as it is now, however long that takes."""

    async def glance(
        self,
        seconds: float,
        job: Callable[Concatenate[Session, P], T],
        *args: P.args,
        **kwargs: P.kwargs,
    ) -> T | None:
        """Run a job on what the reasoner already knows. None if it is busy or takes longer.

        What this request's earlier glances took counts against `seconds`.
        """

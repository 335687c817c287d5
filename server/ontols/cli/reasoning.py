"""Starts a reasoner for a command, and tells why its answers are partial."""

from collections.abc import Callable, Collection

from ontols.cli import terminal
from ontols.cli.inputs import Inputs
from ontols.cli.status import Status
from ontols.features.marks import Marks, of_caveats
from ontols.features.session import Session
from ontols.reasoning.answers import Caveat
from ontols.workspace.closure import Closure
from ontols.workspace.journal import for_reasoning


def start(
    closure: Closure, timeout: float | None, is_cancelled: Callable[[], bool] = lambda: False
) -> Session:
    session = Session(timeout, is_cancelled, terminal.progress())
    session.load(list(for_reasoning(closure)), closure.gaps(), expects_edits=False)
    return session


def conclude(inputs: Inputs, closure: Closure, caveats: Collection[Caveat]) -> Status:
    """Print the caveats of a command's answers, and give the status that they mean."""
    if not caveats:
        return Status.DONE
    inputs.warn(filter(None, map(Marks(closure).placed, of_caveats(closure, caveats))))
    return Status.PARTIAL

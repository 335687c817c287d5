"""Standard error: warnings always, and progress where a person is watching."""

import os
import re
import sys
from collections.abc import Callable, Iterable
from time import monotonic
from typing import Final

_QUIET_SECONDS: Final = 0.5
_REDRAW_SECONDS: Final = 0.1
_CLEAR_LINE: Final = "\r" + " " * 60 + "\r"

_progress_shown = False


def say(lines: Iterable[str]) -> None:
    """Print answers."""
    _clear_progress()
    sys.stdout.writelines(f"{line}\n" for line in lines)
    sys.stdout.flush()


def warn(*lines: str) -> None:
    _clear_progress()
    sys.stderr.writelines(f"{line}\n" for line in lines)


def complain(reason: object) -> None:
    """Speak as the command itself. The reason may quote a file's name, or the user's text."""
    warn(inert(f"ontols: {reason}"))


def inert(text: str) -> str:
    """Text in which no character breaks the line or commands the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]", lambda found: ascii(found[0])[1:-1], text)


def wants_colour() -> bool:
    """Whether to colour standard output, by the conventions NO_COLOR and FORCE_COLOR."""
    if os.environ.get("NO_COLOR"):
        return False
    # The old Windows console prints the codes as they are. Those that obey them set one of these.
    obeys = os.name != "nt" or not {"WT_SESSION", "TERM", "TERM_PROGRAM"}.isdisjoint(os.environ)
    is_able = sys.stdout.isatty() and obeys and os.environ.get("TERM") != "dumb"
    return is_able or bool(os.environ.get("FORCE_COLOR"))


def progress() -> Callable[[str, int, int], None] | None:
    """A callback that shows the reasoner's progress, if standard error is a terminal."""
    if not sys.stderr.isatty():
        return None
    due = monotonic() + _QUIET_SECONDS

    def show(stage: str, done: int, total: int) -> None:
        global _progress_shown
        nonlocal due
        if monotonic() >= due:
            due = monotonic() + _REDRAW_SECONDS
            _progress_shown = True
            share = f" {100 * done // total}%" if total else ""
            print(f"{_CLEAR_LINE}{stage}{share}", end="", file=sys.stderr, flush=True)

    return show


def _clear_progress() -> None:
    global _progress_shown
    if _progress_shown:
        _progress_shown = False
        print(_CLEAR_LINE, end="", file=sys.stderr, flush=True)

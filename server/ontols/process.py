"""The processes that ontols owns. As a library, it changes no interpreter setting."""

import gc
import os
import sys
import threading
from typing import BinaryIO


def prepare_process() -> None:
    # An expression at the nesting limit takes some tens of frames for each level.
    sys.setrecursionlimit(10_000)
    threading.stack_size(64 << 20)
    # Ontologies are millions of long-lived objects with few cycles: scanning them often is waste.
    gc.set_threshold(100_000, 20, 100)


def favour_short_pauses() -> None:
    """For a process that somebody waits for at each keystroke."""
    gc.set_threshold(10_000, 10, 300)
    # The thread that takes messages gets its turn sooner from one that computes.
    sys.setswitchinterval(0.001)


def claim_standard_output() -> BinaryIO:
    """Standard output for a protocol alone: whatever else is printed goes to standard error."""
    stream = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return stream


def is_seen_running(process: int) -> bool:
    """Never on Windows, where the same call would send the process a Ctrl-C."""
    if os.name != "posix" or process <= 0:
        return False
    try:
        os.kill(process, 0)
    except (OSError, OverflowError):
        return False
    return True

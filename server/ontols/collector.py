"""Keeps the garbage collector from walking, again and again, a heap that only grows."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Final

_MANY_OBJECTS: Final = 50_000

_abandoned = 0


@contextmanager
def collector_paused() -> Iterator[None]:
    """For bulk work whose objects will live long."""
    is_outermost = gc.isenabled()
    with short_lived():
        try:
            yield
        finally:
            if is_outermost and gc.get_count()[0] > _MANY_OBJECTS and not gc.get_freeze_count():
                # This moves them to the oldest generation, which is seldom walked.
                gc.freeze()
                gc.unfreeze()


@contextmanager
def short_lived() -> Iterator[None]:
    """For work whose objects die with it. They stay young, so the next round frees them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def abandoned(objects: int) -> None:
    """Say that about so many long-lived objects have become cyclic garbage."""
    global _abandoned
    _abandoned += objects
    if _abandoned > _MANY_OBJECTS:
        _abandoned = 0
        gc.collect()

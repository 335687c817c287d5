"""The lock that whoever reads or changes the workspace holds.

Turns are given in the order of the client's messages, so a request sees exactly the edits that were
sent before it. Work that may be long runs in a thread, with the turn held, while the loop goes on
taking messages.
"""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Final

LONG_LOAD: Final = 1 << 19
"""The characters past which a request does not wait for texts to be read."""

_PATIENCE_SECONDS: Final = 0.02


class Turn(asyncio.Lock):
    def __init__(self) -> None:
        super().__init__()
        self._loading = 0
        self._impatient: set[asyncio.Timeout] = set()

    async def acquire_unless_loading(self) -> bool:
        """Give up if much is being read, or turns out to be while the caller waits."""
        try:
            async with asyncio.timeout(None) as patience:
                self._impatient.add(patience)
                self._hurry()
                try:
                    return await self.acquire()
                finally:
                    self._impatient.discard(patience)
        except TimeoutError:
            return False

    @contextmanager
    def loading(self, characters: int = 0) -> Iterator[Callable[[int], None]]:
        """Mark work on whole texts. What it gives tells of further characters."""
        own = 0

        def grow(by: int) -> None:
            nonlocal own
            own += by
            self._loading += by
            self._hurry()

        grow(characters)
        try:
            yield grow
        finally:
            self._loading -= own

    def _hurry(self) -> None:
        while self._impatient and self._loading > LONG_LOAD:
            self._impatient.pop().reschedule(asyncio.get_running_loop().time() + _PATIENCE_SECONDS)

"""Keeps the pieces of a very large text compressed: once read, little of it is looked at again."""

import zlib
from functools import lru_cache


class Packed:
    """Stands for a string that is only measured and sliced."""

    def __init__(self, text: str) -> None:
        self._length = len(text)
        self._data = zlib.compress(text.encode("utf-8", "surrogatepass"), level=1)

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, part: slice) -> str:
        return _unpacked(self._data)[part]


@lru_cache(4)
def _unpacked(data: bytes) -> str:
    return zlib.decompress(data).decode("utf-8", "surrogatepass")

"""Offsets to lines and columns, and back. Only LF, CRLF and CR end a line, as in the protocol."""

from __future__ import annotations

import typing
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import Final

from ontols.syntax.lines import LINE_END
from ontols.syntax.reading import Edit, Span

Encoding = typing.Literal["utf-8", "utf-16", "utf-32"]
"""What a column counts: bytes, UTF-16 code units, or code points."""

_CODECS: Final = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2)}


class _Block:
    """The measures of some whole lines. The text itself stays with its owner."""

    def __init__(self, text: str) -> None:
        self.length = len(text)
        self.is_ascii = text.isascii()
        self.line_ends = text.count("\n")
        if "\r" in text:
            self.line_ends += text.count("\r") - text.count("\r\n")
        self.starts: list[int] = []
        """Where each line starts, once that has been asked."""
        self.milestones: dict[Encoding, list[int]] = {}
        """The width of the text up to each stride, so that a long line is measured only once."""


class LineIndex:
    """The lines of a text, counted from 0. An edit recounts only the blocks that it touches."""

    def __init__(
        self, excerpt: Callable[[Span], str], length: int, block_size: int = 1 << 15
    ) -> None:
        self._excerpt = excerpt
        self._block_size = block_size
        self._stride = max(block_size >> 7, 1)
        self._blocks = list(self._cut(0, length))
        self._count()

    def update(self, edit: Edit) -> None:
        """Call once the text has the edit."""
        # One character back, since the edit may join a CR that ends a block to a new LF.
        first = self._block_at(max(edit.span.start - 1, 0))
        last = self._block_at(edit.span.end)
        growth = len(edit.text) - (edit.span.end - edit.span.start)
        end = self._offsets[last] + self._blocks[last].length + growth
        self._blocks[first : last + 1] = self._cut(self._offsets[first], end)
        self._count()

    def position(self, offset: int, encoding: Encoding = "utf-32") -> tuple[int, int]:
        """The line and column of an offset."""
        number = self._block_at(offset)
        starts, inside = self._starts(number), offset - self._offsets[number]
        row = bisect_right(starts, inside) - 1
        inside = min(inside, self._blocks[number].length)
        return self._first_lines[number] + row, self._width(number, starts[row], inside, encoding)

    def offset(self, line: int, column: int, encoding: Encoding = "utf-32") -> int:
        """The offset of a position. One past the end of its line, or of the text, is that end."""
        span = self.line(line)
        number = self._block_at(span.start)
        start = span.start - self._offsets[number]

        def width(count: int) -> int:
            return self._width(number, start, start + count, encoding)

        counts = range(min(column, span.end - span.start) + 1)
        return span.start + bisect_right(counts, column, key=width) - 1

    def line(self, line: int) -> Span:
        """A line without its line end."""
        number = bisect_right(self._first_lines, line) - 1
        block, row = self._blocks[number], line - self._first_lines[number]
        starts = self._starts(number)
        start = starts[row] if row <= block.line_ends else block.length
        end = starts[row + 1] if row < block.line_ends else block.length
        ending = self._text(number, max(end - 2, start), end)
        end -= len(ending) - len(ending.rstrip("\r\n"))
        return Span(start, end).moved(self._offsets[number])

    def _text(self, number: int, start: int, end: int) -> str:
        return self._excerpt(Span(start, end).moved(self._offsets[number]))

    def _starts(self, number: int) -> list[int]:
        block = self._blocks[number]
        if not block.starts:
            text = self._text(number, 0, block.length)
            block.starts = [0, *(line_end.end() for line_end in LINE_END.finditer(text))]
        return block.starts

    def _width(self, number: int, start: int, end: int, encoding: Encoding) -> int:
        """Of a part of a block."""
        block, stride = self._blocks[number], self._stride
        if encoding == "utf-32" or block.is_ascii:
            return end - start
        if end - start <= 2 * stride:
            return _encoded_width(self._text(number, start, end), encoding)
        if encoding not in block.milestones:
            text = self._text(number, 0, block.length)
            parts = (text[at : at + stride] for at in range(0, len(text), stride))
            widths = (_encoded_width(part, encoding) for part in parts)
            block.milestones[encoding] = [0, *accumulate(widths)]

        def up_to(at: int) -> int:
            rest = self._width(number, at - at % stride, at, encoding)
            return block.milestones[encoding][at // stride] + rest

        return up_to(end) - up_to(start)

    def _block_at(self, offset: int) -> int:
        return bisect_right(self._offsets, offset) - 1

    def _count(self) -> None:
        before_last = self._blocks[:-1]
        self._offsets = [0, *accumulate([block.length for block in before_last])]
        self._first_lines = [0, *accumulate([block.line_ends for block in before_last])]

    def _cut(self, start: int, end: int) -> Iterator[_Block]:
        size = self._block_size
        while end - start > size:
            text = self._excerpt(Span(start, start + size))
            # A CR at the very end may be half a line end.
            if length := max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1:
                yield _Block(text[:length])
                start, size = start + length, self._block_size
            else:
                size *= 2
        yield _Block(self._excerpt(Span(start, end)))


def _encoded_width(text: str, encoding: Encoding) -> int:
    codec, unit = _CODECS[encoding]
    return len(text.encode(codec, "surrogatepass")) // unit

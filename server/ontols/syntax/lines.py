"""Line ends and indentation, so that an edit looks like the text around it."""

import re
from collections.abc import Sequence
from typing import Final

from ontols.syntax.reading import Edit, Reading, Span

LINE_END: Final = re.compile(r"\r\n|\r|\n")
_NEARBY: Final = 1 << 12


def line_end(text: str) -> str:
    """The first line end in `text`, or else a line feed."""
    found = LINE_END.search(text)
    return found[0] if found else "\n"


def end_of_line(text: str, offset: int) -> int:
    """Where the line of `offset` ends, with its line end."""
    found = LINE_END.search(text, offset)
    return found.end() if found else len(text)


def reach_of_quotes(text: str, start: int, end: int, quotes: str) -> int:
    """How far a scan of `text[start:end]` may have sought the partner of one of `quotes`."""
    return end_of_line(text, end) if any(each in text[start:end] for each in quotes) else end


def line_end_near(reading: Reading, offset: int) -> str:
    found = LINE_END.search(reading.excerpt(Span(0, _NEARBY)).removesuffix("\r"))
    return found[0] if found else line_end(reading.excerpt(Span(0, offset + _NEARBY)))


def line_before(reading: Reading, offset: int) -> str:
    """What stands before `offset` on its line."""
    text = reading.excerpt(Span(max(offset - _NEARBY, 0), offset))
    return text[max(text.rfind("\n"), text.rfind("\r")) + 1 :]


def line_after(reading: Reading, offset: int) -> tuple[str, str]:
    """What stands after `offset` on its line, and the line's end, if it has one."""
    size = _NEARBY
    while True:
        text = reading.excerpt(Span(offset, offset + size))
        found = LINE_END.search(text)
        if len(text) < size or (found and found.end() < size):
            return (text[: found.start()], found[0]) if found else (text, "")
        size *= 4


def indentation(reading: Reading, offset: int) -> str:
    """The blanks that begin the line of `offset`."""
    before = line_before(reading, offset)
    return before[: len(before) - len(before.lstrip())]


def removal(reading: Reading, span: Span) -> Edit:
    """The edit that deletes `span`, and its lines too if nothing else is on them."""
    before = line_before(reading, span.start)
    after, end = line_after(reading, span.end)
    if before.strip() or after.strip():
        return Edit(span, "")
    return Edit(Span(span.start - len(before), span.end + len(after) + len(end)), "")


def insertion(reading: Reading, after: Span, lines: Sequence[str]) -> Edit:
    """The edit that puts `lines` below the statement at `after` and its `#` comment."""
    rest, _ = line_after(reading, after.end)
    new_line = line_end_near(reading, after.end) + indentation(reading, after.start)
    at = after.end + len(rest) if rest.lstrip()[:1] in ("", "#") else after.end
    return Edit(Span(at, at), "".join(new_line + line for line in lines))


def replacement(reading: Reading, span: Span, lines: Sequence[str]) -> Edit:
    """The edit that puts `lines`, if any, in the place of the statement at `span`."""
    if not lines:
        return removal(reading, span)
    new_line = line_end_near(reading, span.end) + indentation(reading, span.start)
    return Edit(span, new_line.join(lines))

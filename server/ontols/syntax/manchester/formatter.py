"""Lays out the Manchester syntax. Only the blanks between tokens and comments change."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import Final

from ontols.syntax.lalr import END
from ontols.syntax.lines import LINE_END, line_end
from ontols.syntax.manchester.reader import ManchesterReading
from ontols.syntax.manchester.sections import FRAMES, WHOLE_SECTIONS, Section
from ontols.syntax.manchester.tree import known_heading
from ontols.syntax.manchester.writer import STEP
from ontols.syntax.statements import Statement

_COMMENT: Final = re.compile(r"#[^\r\n]*")
_HUGS_NEXT: Final = ("(", "[", "{", "^^")
_HUGS_PREVIOUS: Final = (")", "]", "}", ",", "^^")
_BEFORE_OPERANDS: Final = ("and", "that", "or", "not", "some", "only", "onlysome", "inverse")


def format_text(text: str) -> str:
    reading = ManchesterReading(text, "")
    # A statement that is neither a section nor a part of the header could not be parsed.
    if any(each.meaning.problems and not each.parsed for each in reading.tiling.statements):
        return text
    page = _Page(line_end(text))
    previous = None
    for statement in reading.tiling.statements:
        source = reading.excerpt(reading.tiling.span(statement))
        previous = _lay_out(page, source, list(_tokens(reading, source)), statement, previous)
    return "\ufeff" * text.startswith("\ufeff") + page.text()


class _Page:
    def __init__(self, new_line: str) -> None:
        self._new_line = new_line
        self._lines: list[str] = []

    def begin_line(self, text: str, after_blank: bool = False) -> None:
        if after_blank and self._lines:
            self._lines.append("")
        self._lines.append(text)

    def extend(self, text: str) -> None:
        self._lines[-1] += text

    def comments(self, gap: str, margin: str, after_blank: bool = False) -> tuple[bool, bool]:
        """Lay out those in a gap. Tells if there were any, and if a blank line is due next."""
        position = 0
        for comment in _COMMENT.finditer(gap):
            breaks = len(LINE_END.findall(gap, position, comment.start()))
            if breaks or not self._lines:
                self.begin_line(margin + comment[0].rstrip(), after_blank or breaks > 1)
                after_blank = False
            else:
                self.extend("  " + comment[0].rstrip())
            position = comment.end()
        is_set_apart = position > 0 and len(LINE_END.findall(gap, position)) > 1
        return position > 0, after_blank or is_set_apart

    def text(self) -> str:
        return "".join(line + self._new_line for line in self._lines)


def _tokens(reading: ManchesterReading, source: str) -> Iterator[tuple[int, int]]:
    end = 0
    while True:
        terminal, start, end = reading.parser.token(source, end, len(source))
        if terminal == END:
            return
        yield start, end


def _lay_out(
    page: _Page,
    source: str,
    tokens: list[tuple[int, int]],
    statement: Statement,
    previous: str | None,
) -> str | None:
    """Returns the heading, which is `previous` for the next statement."""
    if not tokens:
        page.comments(source, "")
        return previous
    start, position = tokens[0]
    heading = known_heading(source[start:position])
    is_inside = statement.state.frame is not None and heading not in FRAMES
    margin = STEP if is_inside else ""
    goes_on = (previous, heading) in (("Prefix:",) * 2, ("Import:",) * 2, ("Ontology:", "Import:"))
    _, after_blank = page.comments(source[:start], margin, not is_inside and not goes_on)
    page.begin_line(f"{margin}{heading}", after_blank)
    margin += STEP
    breaks = _breaks(statement.parsed, tokens) if statement.parsed else set()
    last = ""
    for start, end in tokens[1:]:
        word = source[start:end]
        has_comments, _ = page.comments(source[position:start], margin)
        if has_comments or start in breaks:
            page.begin_line(margin + word)
        elif last in _HUGS_NEXT or word in _HUGS_PREVIOUS or word[0] == "@":
            page.extend(word)
        else:
            page.extend(word if word in "([" and _hugs(heading, last, word) else " " + word)
        last, position = word, end
    return heading


def _hugs(heading: str | None, last: str, bracket: str) -> bool:
    """Whether a bracket opens a datatype's facets or an atom's arguments."""
    if last.lower() in _BEFORE_OPERANDS or heading == "ValuePartition:":
        return False
    return bracket == "[" or (heading == "Rule:" and last not in ("", ",", "->"))


def _breaks(section: Section, tokens: list[tuple[int, int]]) -> set[int]:
    """Where lines begin: at each item, and after its annotations, unless the section is plain."""
    items = section.items[:1] if section.heading in WHOLE_SECTIONS else section.items
    if section.heading in FRAMES or (len(items) == 1 and not items[0].annotations):
        return set()
    starts = [start for start, _ in tokens]
    ends = [item.annotations[-1].end for item in items if item.annotations]
    return {item.start for item in items} | {starts[bisect_left(starts, end)] for end in ends}

"""A text cut into statements, and cut again only where an edit makes a difference."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Hashable, Sequence
from itertools import accumulate
from typing import Any, Final, Protocol

from msgspec import Struct, field

from ontols import model as m
from ontols.syntax.packing import Packed
from ontols.syntax.reading import Header, Problem, Query, Span

USES: Final = 0
DECLARES: Final = 1
DEFINES: Final = 2

CHUNK = 1 << 16
"""The text is kept in pieces of this size, since copying a large one takes a keystroke's time."""
PACKED = 1 << 26
"""The pieces of a longer text are compressed."""
BLOCK = 256
"""About this many statements in a row share an anchor."""


class Meaning(Struct, frozen=True, gc=False):
    """What one statement says. Every offset counts from the start of the statement."""

    axioms: Sequence[m.Axiom] = ()
    places: Sequence[int] = ()
    """The start and end of each axiom, flat."""
    names: Sequence[str] = ()
    """The IRI of each mention."""
    marks: Sequence[int] = ()
    """The start, end and role (`USES`, or `DECLARES | DEFINES` as flags) of each mention, flat."""
    problems: Sequence[Problem] = ()
    header: Header | None = None
    """What it adds to the header of the ontology."""
    queries: Sequence[Query] = ()


NO_MEANING: Final = Meaning()


class Anchor(Struct, eq=False, gc=False):
    """Where a block of statements begins."""

    start: int = 0


_ORIGIN: Final = Anchor()


class Statement(Struct, eq=False, gc=False):
    """One tile: a statement, frame, stanza or element, with the blanks and comments next to it.

    The collector does not see it, so nothing in it may lead back to it, or to its reading.
    """

    length: int
    """At least 1."""
    state: Any
    """What scanning the next statement depends on (prefixes, base). Compared, never changed."""
    meaning: Meaning = NO_MEANING
    parsed: Any = None
    """Set if the meaning depends on other statements or on imports: `interpret` then gives it."""
    facts: Sequence[tuple[Hashable, Hashable]] = ()
    """Keys and values that other statements' meanings may depend on, such as a name's kind."""
    reach: int = 0
    """How far scanning looked, from the start, if that may be past the next statement."""
    needs: Sequence[Hashable] = ()
    """The keys that `interpret` asked for. Kept by the reading."""
    at: int = 0
    """Its distance from its anchor. Both are kept by the tiling."""
    anchor: Anchor = field(default_factory=lambda: _ORIGIN)


class Scanner(Protocol):
    def scan(self, text: str, start: int, state: Any) -> Statement: ...

    def restating(self, old: Any, new: Any, offset: int) -> Callable[[Any], Any] | None: ...


class Tiling:
    """The statements that cover a text without gap or overlap.

    An edit moves the statements of one block, and only the anchors of the later blocks.
    """

    def __init__(self, text: str, state: Any, scanner: Scanner) -> None:
        self.length = len(text)
        self.statements: list[Statement] = []
        self._first_state = state
        self._chunks = _chunked(text)
        self._chunk_ends = list(accumulate(map(len, self._chunks)))
        position = 0
        while position < len(text):
            statement = scanner.scan(text, position, state)
            statement.at = position
            position += statement.length
            state = statement.state
            self.statements.append(statement)
        self._anchors: set[Anchor] = set()
        self._anchor(0, len(self.statements))
        self._far_sighted = {each for each in self.statements if each.reach}

    def start(self, statement: Statement) -> int:
        return statement.anchor.start + statement.at

    def span(self, statement: Statement) -> Span:
        start = self.start(statement)
        return Span(start, start + statement.length)

    def index_at(self, offset: int) -> int:
        """The index of the statement that holds `offset`, or else of the nearest."""
        return max(bisect_right(self.statements, offset, key=self.start) - 1, 0)

    def state_before(self, index: int) -> Any:
        return self.statements[index - 1].state if index else self._first_state

    def excerpt(self, start: int, end: int) -> str:
        parts = []
        for index in range(bisect_right(self._chunk_ends, start), len(self._chunks)):
            chunk = self._chunks[index]
            position = self._chunk_ends[index] - len(chunk)
            if position >= end:
                break
            parts.append(chunk[max(start - position, 0) : end - position])
        return "".join(parts)

    def edit(
        self, span: Span, replacement: str, scanner: Scanner
    ) -> tuple[list[Statement], list[Statement]]:
        """Change the text, and return the statements that went and those that came."""
        first = self._first_affected(span.start)
        origin = self.start(self.statements[first]) if self.statements else 0
        untouched = bisect_right(self.statements, span.end, key=self.start)
        self._shift(untouched, span.end, len(replacement) - (span.end - span.start))
        self._splice(span, replacement)
        horizon = span.start + len(replacement) + CHUNK
        while (found := self._rescan(first, untouched, origin, horizon, scanner)) is None:
            horizon += 4 * (horizon - origin)
        added, kept = found
        removed = self.statements[first:kept]
        self.statements[first:kept] = added
        self._anchors.difference_update(each.anchor for each in removed)
        self._anchor(first, first + len(added))
        self._far_sighted.difference_update(removed)
        self._far_sighted.update(each for each in added if each.reach)
        return removed, added

    def _first_affected(self, offset: int) -> int:
        """The first statement whose scan may have looked at `offset`."""
        seeing = [
            start
            for statement in self._far_sighted
            if (start := self.start(statement)) <= offset <= start + statement.reach
        ]
        return min([max(self.index_at(offset - 1) - 1, 0), *map(self.index_at, seeing)])

    def _rescan(
        self, first: int, kept: int, origin: int, horizon: int, scanner: Scanner
    ) -> tuple[list[Statement], int] | None:
        """Scan until an old statement follows in its old state. None if `horizon` is too near."""
        old = self.statements
        window = self.excerpt(origin, horizon)
        is_cut = horizon < self.length
        state = self.state_before(first)
        added: list[Statement] = []
        position = 0
        refused = None
        while position < len(window):
            statement = scanner.scan(window, position, state)
            if is_cut and position + max(statement.length, statement.reach) >= len(window):
                return None
            statement.at = origin + position
            position += statement.length
            state = statement.state
            added.append(statement)
            while kept < len(old) and self.start(old[kept]) < origin + position:
                kept += 1
            if kept == len(old) or self.start(old[kept]) > origin + position:
                continue
            # The last statement may have looked into this one, which must have been whole.
            if is_cut and position + old[kept].length >= len(window):
                return None
            states = old[kept - 1].state, state
            if states[0] == states[1]:
                return added, kept
            if states != refused:
                if restate := scanner.restating(*states, origin + position):
                    self._restate(kept, restate)
                    return added, kept
                refused = states
        return added, len(old)

    def _restate(self, first: int, restate: Callable[[Any], Any]) -> None:
        old = new = None
        for statement in self.statements[first:]:
            if statement.state is not old:
                old, new = statement.state, restate(statement.state)
            statement.state = new

    def _shift(self, first: int, offset: int, by: int) -> None:
        """Move the statements from index `first`, which are those that begin after `offset`."""
        statements = self.statements
        while first < len(statements) and statements[first].anchor.start <= offset:
            statements[first].at += by
            first += 1
        for anchor in self._anchors:
            if anchor.start > offset:
                anchor.start += by

    def _anchor(self, first: int, end: int) -> None:
        """Give new anchors to a range of statements, and to the blocks on either side of it."""
        statements = self.statements
        before = statements[first - 1].anchor if first else None
        after = statements[end].anchor if end < len(statements) else None
        while first and statements[first - 1].anchor is before:
            first -= 1
        while end < len(statements) and statements[end].anchor is after:
            end += 1
        self._anchors.difference_update((before, after))
        size = (end - first) // max((end - first) // BLOCK, 1) + 1
        for index in range(first, end, size):
            anchor = Anchor(self.start(statements[index]))
            self._anchors.add(anchor)
            for statement in statements[index : min(index + size, end)]:
                statement.at += statement.anchor.start - anchor.start
                statement.anchor = anchor

    def _splice(self, span: Span, replacement: str) -> None:
        chunks = self._chunks
        first = start = 0
        while first < len(chunks) - 1 and start + len(chunks[first]) < span.start:
            start += len(chunks[first])
            first += 1
        last, end = first, start
        while last < len(chunks) and (last == first or end < span.end):
            end += len(chunks[last])
            last += 1
        old = "".join(chunk[:] for chunk in chunks[first:last])
        new = old[: span.start - start] + replacement + old[span.end - start :]
        chunks[first:last] = _chunked(new) if len(new) > 2 * CHUNK else [new]
        self._chunk_ends = list(accumulate(map(len, chunks)))
        self.length += len(new) - len(old)


def _chunked(text: str) -> list[str | Packed]:
    pieces = (text[start : start + CHUNK] for start in range(0, len(text), CHUNK))
    return list(map(Packed, pieces) if len(text) > PACKED else pieces)

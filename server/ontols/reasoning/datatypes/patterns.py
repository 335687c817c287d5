"""XML Schema's regular expressions (part 2, appendix G) and language ranges, as automata."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import Final, NamedTuple, NoReturn

from ontols.reasoning.datatypes.automata import CODE_POINTS, MAX_STATES, TOO_LARGE, explore
from ontols.reasoning.datatypes.characters import between, block, category, multi_character_escape
from ontols.reasoning.datatypes.errors import UnsupportedData
from ontols.reasoning.datatypes.regions import Region, complement, covers, integer_runs, join, meet

MAX_NESTING: Final = 50
_MAX_SUBSET_WORK: Final = 100 * MAX_STATES
_SINGLE_ESCAPES: Final = {"n": "\n", "r": "\r", "t": "\t"} | {c: c for c in "\\|.?*+(){}-[]^"}


class _Choice(NamedTuple):
    branches: list[list[_Piece]]


class _Piece(NamedTuple):
    atom: _Choice | Region
    least: int
    most: int | None


@lru_cache(maxsize=1024)
def pattern(expression: str) -> Region:
    """The texts that match `expression` as a whole."""
    try:
        return _Nondeterministic(_Parser(expression).parse()).determinise()
    except ValueError as error:
        shown = expression if len(expression) <= 60 else expression[:59] + "…"
        raise UnsupportedData(f"the pattern {shown!r} {error}") from None


def language_range(text: str) -> Region:
    """The lower-case tags that match a range under extended filtering (RFC 4647, 3.3.2)."""
    if not re.fullmatch(r"([a-zA-Z]{1,8}|\*)(-([a-zA-Z0-9]{1,8}|\*))*", text):
        raise ValueError(text)
    first, *rest = text.lower().split("-")
    # Subtags may be skipped, but not those of one character, which begin an extension.
    later = "".join(f"(-[a-z0-9]{{2,}})*-{subtag}" for subtag in rest if subtag != "*")
    if first == "*" and not later:
        return True
    return pattern(f"{'[a-z]+' if first == '*' else first}{later}(-[a-z0-9]+)*")


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._at = 0

    def parse(self) -> _Choice:
        choice = self._choice(0)
        if self._at < len(self._text):
            self._fail("an unmatched ')'")
        return choice

    def _fail(self, what: str) -> NoReturn:
        raise ValueError(f"has {what} near character {max(self._at, 1)}")

    def _ahead(self, *options: str) -> bool:
        return self._text.startswith(options, self._at)

    def _take(self, expected: str) -> bool:
        found = self._ahead(expected)
        self._at += len(expected) * found
        return found

    def _take_match(self, expression: str) -> re.Match[str] | None:
        match = re.compile(expression).match(self._text, self._at)
        if match:
            self._at = match.end()
        return match

    def _next(self) -> str:
        if self._at == len(self._text):
            self._fail("an unexpected end")
        self._at += 1
        return self._text[self._at - 1]

    def _check_depth(self, depth: int) -> None:
        if depth > MAX_NESTING:
            self._fail(f"more than {MAX_NESTING} nested brackets")

    def _choice(self, depth: int) -> _Choice:
        self._check_depth(depth)
        branches: list[list[_Piece]] = [[]]
        while self._at < len(self._text) and not self._ahead(")"):
            if self._take("|"):
                branches.append([])
            else:
                branches[-1].append(_Piece(self._atom(depth), *self._quantifier()))
        return _Choice(branches)

    def _quantifier(self) -> tuple[int, int | None]:
        for sign, bounds in (("?", (0, 1)), ("*", (0, None)), ("+", (1, None))):
            if self._take(sign):
                return bounds
        match = self._take_match(r"\{([0-9]+)(,([0-9]*))?\}")
        if match is None:
            return 1, 1
        least = int(match[1])
        most = least if not match[2] else int(match[3]) if match[3] else None
        if most is not None and most < least:
            self._fail("a quantifier whose bounds are reversed")
        return least, most

    def _atom(self, depth: int) -> _Choice | Region:
        character = self._next()
        if character == "(":
            choice = self._choice(depth + 1)
            self._next()
            return choice
        if character == "[":
            return self._group(depth + 1)
        if character == ".":
            return complement(between("\n\n\r\r"))
        if character in "?*+{}]":
            self._fail(f"a stray {character!r}")
        found = self._escape() if character == "\\" else character
        return between(found * 2) if isinstance(found, str) else found

    def _group(self, depth: int) -> Region:
        self._check_depth(depth)
        negative = self._take("^")
        members = self._group_part()
        while not self._ahead("]", "-["):
            members = join(members, self._group_part())
        if negative:
            members = complement(members)
        if self._take("-["):
            members = meet(members, complement(self._group(depth + 1)))
        if not self._take("]"):
            self._fail("an unclosed '['")
        return members

    def _group_part(self) -> Region:
        first = self._group_character()
        if not isinstance(first, str):
            return first
        if self._ahead("-]", "-[", "--[") or not self._take("-"):
            return between(first * 2)
        last = self._group_character()
        if not isinstance(last, str) or last < first:
            self._fail("an invalid range")
        return between(first + last)

    def _group_character(self) -> str | Region:
        character = self._next()
        if character in "[]":
            self._fail(f"a stray {character!r}")
        return self._escape() if character == "\\" else character

    def _escape(self) -> str | Region:
        letter = self._next()
        if letter in _SINGLE_ESCAPES:
            return _SINGLE_ESCAPES[letter]
        if letter in "sSiIcCdDwW":
            return multi_character_escape(letter)
        match = self._take_match(r"\{(Is)?([A-Za-z0-9-]+)\}") if letter in "pP" else None
        if match is None:
            self._fail(f"the unknown escape \\{letter}")
        name = match[2]
        members = block(name) if match[1] else category(name)
        if members is False:
            self._fail(f"the unknown {'block' if match[1] else 'category'} {name}")
        return members if letter == "p" else complement(members)


class _Nondeterministic:
    """Thompson's construction. A state reads one class of characters, or branches freely."""

    _FINAL: Final = 0

    def __init__(self, expression: _Choice) -> None:
        self._reads: list[Region | None] = [False]
        self._targets: list[list[int]] = [[]]
        self._work = 0
        self._start = self._atom(expression, self._FINAL)

    def _state(self, reads: Region | None, targets: list[int]) -> int:
        _check_size(len(self._reads), MAX_STATES)
        self._reads.append(reads)
        self._targets.append(targets)
        return len(self._reads) - 1

    def _atom(self, atom: _Choice | Region, then: int) -> int:
        if not isinstance(atom, _Choice):
            return self._state(atom, [then])
        starts = []
        for branch in atom.branches:
            start = then
            for piece in reversed(branch):
                start = self._piece(piece, start)
            starts.append(start)
        return self._state(None, starts)

    def _piece(self, piece: _Piece, then: int) -> int:
        start = then
        if piece.most is None:
            start = self._state(None, [then])
            self._targets[start].append(self._atom(piece.atom, start))
        else:
            for _ in range(piece.most - piece.least):
                start = self._state(None, [then, self._atom(piece.atom, start)])
        for _ in range(piece.least):
            start = self._atom(piece.atom, start)
        return start

    def _closure(self, states: Iterable[int]) -> frozenset[int]:
        reached = set(states)
        pending = list(reached)
        while pending:
            state = pending.pop()
            if self._reads[state] is None:
                found = set(self._targets[state]) - reached
                reached |= found
                pending += found
        self._work += len(reached)
        _check_size(self._work, _MAX_SUBSET_WORK)
        return frozenset(state for state in reached if self._reads[state] is not None)

    def determinise(self) -> Region:
        partition = cache(_partition)
        seen: set[frozenset[int]] = set()

        def step(states: frozenset[int]) -> Iterator[tuple[int, frozenset[int]]]:
            seen.add(states)
            _check_size(len(seen), MAX_STATES)
            targets: dict[Region, list[int]] = {}
            for state in states:
                targets.setdefault(self._reads[state] or False, []).extend(self._targets[state])
            successors: dict[frozenset[Region], frozenset[int]] = {}
            for start, classes in partition(frozenset(targets)):
                if classes not in successors:
                    successors[classes] = self._closure(t for c in classes for t in targets[c])
                yield start, successors[classes]

        return explore(self._closure([self._start]), step, lambda states: self._FINAL in states)


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        raise ValueError(f"is {TOO_LARGE}")


def _partition(classes: frozenset[Region]) -> list[tuple[int, frozenset[Region]]]:
    """Each code point at which membership changes, with the classes that hold it."""
    starts = {0}
    for members in classes:
        for first, last in integer_runs(members):
            starts.update((first or 0, 0 if last is None else last + 1))
    return [
        (start, frozenset(members for members in classes if covers(members, start)))
        for start in sorted(starts - {CODE_POINTS})
    ]

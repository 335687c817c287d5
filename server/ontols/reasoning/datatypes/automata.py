"""Deterministic automata over Unicode whose states are labelled with regions.

Over texts, a state's label is the set of lengths at which it accepts. So a length facet adds no
states, however large its number.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count, pairwise, product
from sys import maxsize
from typing import Final, TypeVar, cast, final

from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.datatypes.regions import (
    Region,
    Shape,
    complement,
    covers,
    integer_runs,
    meet,
)

S = TypeVar("S", bound=Hashable)

Moves = tuple[list[int], list[int]]
"""Ascending code points, from 0, and the state to which each leads, as do those up to the next."""

_Pair = tuple[int, int] | None
"""A state of a product. None is the one from which nothing is accepted."""

_Walks = dict[int, int]
_ACCEPTED: Final = -1
"""An extra state, in which accepted texts are gathered to be counted."""

MAX_STATES: Final = 20_000
TOO_LARGE: Final = f"past the limit on the size of an automaton ({MAX_STATES:,} states)"

CODE_POINTS: Final = 0x110000
_XML_CHARACTERS: Final = (
    (0x9, 0xB),
    (0xD, 0xE),
    (0x20, 0xD800),
    (0xE000, 0xFFFE),
    (0x10000, CODE_POINTS),
)


@final
class Automaton(Shape):
    """State 0 is the start, and every state can be reached from it."""

    def __init__(self, moves: list[Moves], labels: list[Region]) -> None:
        self.moves = moves
        self.labels = labels

    def label(self, word: str) -> Region:
        state = 0
        if len(self.moves) > 1:
            for character in word:
                state = self._next(state, ord(character))
        return self.labels[state]

    def _next(self, state: int, code_point: int) -> int:
        starts, targets = self.moves[state]
        return targets[bisect_right(starts, code_point) - 1]

    def complement(self) -> Region:
        return Automaton(self.moves, [complement(label) for label in self.labels])

    def meet(self, other: Automaton) -> Region:
        explored = count(1)

        def step(pair: _Pair) -> Iterator[tuple[int, _Pair]]:
            if next(explored) > MAX_STATES + 1:
                raise Stopped(Caveat("limit", f"the patterns on one value are {TOO_LARGE}"))
            if pair is None:
                yield 0, None
                return
            for start in sorted({*self.moves[pair[0]][0], *other.moves[pair[1]][0]}):
                mine, theirs = self._next(pair[0], start), other._next(pair[1], start)
                yield (
                    start,
                    (mine, theirs) if mine in self._live and theirs in other._live else None,
                )

        def label(pair: _Pair) -> Region:
            return pair is not None and meet(self.labels[pair[0]], other.labels[pair[1]])

        return explore(cast(_Pair, (0, 0)), step, label)

    @cached_property
    def _live(self) -> set[int]:
        """The states from which one with a label can be reached."""
        sources: list[set[int]] = [set() for _ in self.moves]
        for state, (_, targets) in enumerate(self.moves):
            for target in targets:
                sources[target].add(state)
        return _reachable((state for state, label in enumerate(self.labels) if label), sources)

    @cached_property
    def _letters(self) -> list[dict[int, list[range]]]:
        """For each state, the characters that lead to each live state."""
        letters: list[dict[int, list[range]]] = [{} for _ in self.moves]
        for found, (starts, targets) in zip(letters, self.moves, strict=True):
            for start, end, target in zip(starts, [*starts[1:], CODE_POINTS], targets, strict=True):
                for low, high in _XML_CHARACTERS if target in self._live else ():
                    if run := range(max(start, low), min(end, high)):
                        found.setdefault(target, []).append(run)
        return letters

    @cached_property
    def _widths(self) -> list[dict[int, int]]:
        return [
            {target: sum(map(len, runs)) for target, runs in letters.items()}
            for letters in self._letters
        ]

    @cached_property
    def _is_infinite(self) -> bool:
        """Whether a cycle leads to a state that accepts at every great length."""
        states = _reachable([0], self._letters)
        entries = Counter(target for state in states for target in self._letters[state])
        before_cycles = [] if entries[0] else [0]
        for state in before_cycles:
            for target in self._letters[state]:
                entries[target] -= 1
                if not entries[target]:
                    before_cycles.append(target)
        after_cycles = states.difference(before_cycles)
        return any(covers(self.labels[state], self._stages[-1]) for state in after_cycles)

    @cached_property
    def _stages(self) -> list[int]:
        """Ascending lengths from 0, between which no state starts or stops accepting. Only an
        infinite language has a text as long as the last."""
        changes = {0}
        for label in self.labels:
            for first, last in integer_runs(label):
                changes.update((max(first or 0, 0), 0 if last is None else max(last + 1, 0)))
        longest = max(changes)
        if any(covers(label, longest) for label in self.labels):
            changes.add(longest + len(self.moves))
        return sorted(changes)

    def count(self, limit: int) -> int:
        """The number of accepted texts, or `limit` if that is less."""
        if self._is_infinite:
            return limit
        walks = {0: 1}
        for start, end in pairwise(self._stages):
            graph = {_ACCEPTED: {_ACCEPTED: 1}}
            for state, widths in enumerate(self._widths):
                graph[state] = widths | (
                    {_ACCEPTED: 1} if covers(self.labels[state], start) else {}
                )
            walks = _walk(walks, graph, end - start, limit)
        return walks.get(_ACCEPTED, 0)

    def words(self) -> Iterator[str]:
        """The accepted texts, if they are finitely many, shortest first."""
        left, layers = self.count(maxsize), [{0}]
        while left:
            for state in layers[-1]:
                if covers(self.labels[state], len(layers) - 1):
                    for word in self._words_ending_in(state, layers):
                        left -= 1
                        yield word
            layers.append({target for state in layers[-1] for target in self._letters[state]})

    def _words_ending_in(self, last: int, layers: list[set[int]]) -> Iterator[str]:
        pending: list[tuple[int, list[list[range]]]] = [(last, [])]
        while pending:
            state, suffix = pending.pop()
            if len(suffix) == len(layers) - 1:
                choices = [[chr(code) for run in runs for code in run] for runs in suffix]
                yield from map("".join, product(*choices))
                continue
            for source in layers[-2 - len(suffix)]:
                if runs := self._letters[source].get(state):
                    pending.append((source, [runs, *suffix]))


def _reachable(start: Iterable[int], links: Sequence[Iterable[int]]) -> set[int]:
    pending = list(start)
    reached = set(pending)
    while pending:
        found = set(links[pending.pop()]) - reached
        reached |= found
        pending += found
    return reached


def _walk(walks: _Walks, graph: dict[int, _Walks], steps: int, limit: int) -> _Walks:
    """The numbers of walks, capped at `limit`, that end in each state after `steps` more."""

    def extended(ends: _Walks) -> _Walks:
        longer: _Walks = {}
        for state, number in ends.items():
            for target, ways in graph[state].items():
                longer[target] = min(longer.get(target, 0) + number * ways, limit)
        return longer

    # Single steps nearly always settle it. Squaring the graph is for lengths in the millions.
    single_steps = len(graph) + limit.bit_length()
    while steps and walks.keys() - {_ACCEPTED} and walks.get(_ACCEPTED, 0) < limit:
        if single_steps > 0 or steps % 2:
            walks, steps, single_steps = extended(walks), steps - 1, single_steps - 1
        else:
            graph, steps = {state: extended(ends) for state, ends in graph.items()}, steps // 2
    return walks


def constant(label: Region) -> Region:
    """The automaton that gives every word one label."""
    return label if isinstance(label, bool) else Automaton([([0], [0])], [label])


def explore(
    start: S, step: Callable[[S], Iterable[tuple[int, S]]], label: Callable[[S], Region]
) -> Region:
    """The automaton of the states that `step` reaches. It gives their `Moves`, as pairs."""
    states, numbers = [start], {start: 0}
    moves: list[Moves] = []
    for state in states:
        starts: list[int] = []
        targets: list[int] = []
        for code_point, target in step(state):
            if target not in numbers:
                numbers[target] = len(states)
                states.append(target)
            if not targets or targets[-1] != numbers[target]:
                starts.append(code_point)
                targets.append(numbers[target])
        moves.append((starts, targets))
    labels = [label(state) for state in states]
    if all(other is labels[0] for other in labels):
        return constant(labels[0])
    return Automaton(moves, labels)

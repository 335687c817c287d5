"""Justifications: sets of axioms that entail a claim, and of which none can be spared."""

from bisect import bisect_left
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from ontols import model as m
from ontols.reasoning.explanation.oracle import Oracle
from ontols.reasoning.explanation.ordering import nearest_first, reading_order
from ontols.reasoning.explanation.runs import Runs

T = TypeVar("T")

Justification = tuple[m.Axiom, ...]
"""In reading order."""


def justify(oracle: Oracle, axioms: Sequence[m.Axiom], claim: m.Axiom) -> Justification | None:
    """One justification among `axioms`, if they entail `claim`. The earlier ones are preferred."""
    runs = Runs(axioms, claim)
    found = minimal(
        runs.contracted,
        lambda some: oracle.entails(some, claim),
        lambda others, needed: nearest_first(others, [claim, *needed], oracle.check),
    )
    return None if found is None else reading_order(runs.expanded(found), claim)


def minimal(
    candidates: Sequence[T],
    suffices: Callable[[Sequence[T]], bool],
    reorder: Callable[[Sequence[T], Sequence[T]], Sequence[T]] = lambda others, _: others,
) -> list[T] | None:
    """A minimal subset that suffices, or None if all the candidates together do not.

    The shortest prefix that suffices ends in a member that is needed, and what follows that is not.
    `reorder` then puts first what goes with the needed ones, so the next prefix is short, and few
    tests are ever made on many candidates.
    """
    needed: list[T] = []
    is_dense = False
    while not suffices(needed):
        # Where the last candidate was needed, as along a chain, the next one is likely to be.
        is_last = is_dense and not suffices([*needed, *candidates[:-1]])
        length = len(candidates) if is_last else _shortest_prefix(needed, candidates, suffices)
        if not length:
            return None
        is_dense = length == len(candidates)
        needed.append(candidates[length - 1])
        candidates = reorder(candidates[: length - 1], needed)
    return needed


def _shortest_prefix(
    needed: list[T], candidates: Sequence[T], suffices: Callable[[Sequence[T]], bool]
) -> int | None:
    def is_enough(length: int) -> bool:
        return suffices([*needed, *candidates[:length]])

    too_few = 0
    while too_few < len(candidates):
        length = min(len(candidates), 4 * too_few or 2)
        if is_enough(length):
            return bisect_left(range(length), True, too_few + 1, key=is_enough)
        too_few = length
    return None


def all_justifications(
    oracle: Oracle, axioms: Sequence[m.Axiom], claim: m.Axiom, first: Justification
) -> Iterator[Justification]:
    """`first` and every other one, by Reiter's hitting set tree."""
    found = [first]
    yield first
    repairs: list[frozenset[m.Axiom]] = []
    inner = Runs(axioms, claim).inner
    paths = deque(frozenset((axiom,)) for axiom in first if axiom not in inner)
    seen = set(paths)
    while paths:
        oracle.check()
        path = paths.popleft()
        if any(repair <= path for repair in repairs):
            continue
        label = next((each for each in found if path.isdisjoint(each)), None)
        if label is None:
            left = [axiom for axiom in axioms if axiom not in path]
            if not oracle.entails(left, claim) or (label := justify(oracle, left, claim)) is None:
                repairs.append(path)
                continue
            found.append(label)
            yield label
        longer = [path | {axiom} for axiom in label if axiom not in inner]
        longer = [each for each in longer if each not in seen]
        seen.update(longer)
        paths += longer

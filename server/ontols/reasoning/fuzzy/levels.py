"""The thresholds at which fuzzy sets are cut, and the finite scales that stand for all of them."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from math import floor
from typing import Final

from msgspec import Struct

from ontols import model as m

ZERO, HALF, ONE = Fraction(0), Fraction(1, 2), Fraction(1)


class Level(Struct, frozen=True, order=True, cache_hash=True):
    """`≥ degree`, or `> degree`. Fewer degrees reach a greater level."""

    degree: Fraction
    strict: bool = False
    spread: Fraction = ZERO
    """If not 0, it stands for an arbitrary level that lies less than this far from `degree`."""

    def dual(self) -> Level:
        """¬C reaches this level exactly where C does not reach its dual."""
        return Level(1 - self.degree, not self.strict, self.spread)

    def covers(self, other: Level) -> bool:
        """Whether this level may be `other`, so that the two have no known order."""
        return other != self and abs(self.degree - other.degree) < self.spread

    def __str__(self) -> str:
        return f"{'>' if self.strict else '≥'}{self.degree}±{self.spread}"


POSITIVE: Final = Level(ZERO, True)
FULL: Final = Level(ONE)

Demand = tuple[m.ClassExpression, Level]
"""That a concept reaches a level."""


def demands(concept: m.ClassExpression, bound: m.Bound) -> list[list[Demand]]:
    """What it takes to meet `bound`: in each list, one of the demands."""
    negation, degree = m.ObjectComplementOf(concept), bound.degree
    is_strict = bound.relation in "<>≠"
    above, below = (concept, Level(degree, is_strict)), (negation, Level(1 - degree, is_strict))
    if bound.relation == "=":
        return [[above], [below]]
    if bound.relation == "≠":
        return [[above, below]]
    return [[above if bound.relation in "≥>" else below]]


def opposite(demand: Demand) -> Demand:
    concept, level = demand
    return m.ObjectComplementOf(concept), level.dual()


def is_proper(level: Level) -> bool:
    """Whether some degrees reach it, and some do not."""
    return POSITIVE <= level <= FULL


def with_duals(levels: Iterable[Level]) -> frozenset[Level]:
    proper = {POSITIVE, *filter(is_proper, levels)}
    return frozenset(proper | {level.dual() for level in proper})


def mirrored(degrees: Iterable[Fraction]) -> list[Fraction]:
    """In order: 0, ½, 1, `degrees`, and what each lacks of 1."""
    given = {ZERO, HALF, *degrees}
    return sorted(given | {1 - degree for degree in given})


def refined(degrees: Iterable[Fraction]) -> list[Fraction]:
    """With the simplest fraction in each gap, so that any rational is reached in the end."""
    points = mirrored(degrees)
    return sorted(points + [simplest_between(*gap) for gap in pairwise(points)])


def gaps(degrees: Iterable[Fraction]) -> list[Level]:
    """An arbitrary level in each gap of the mirrored `degrees`. They are each other's duals."""
    return [_arbitrary(*ends) for ends in pairwise(mirrored(degrees))]


def split(gap: Level) -> list[Level]:
    low, high = gap.degree - gap.spread, gap.degree + gap.spread
    return [_arbitrary(*ends) for ends in pairwise((low, simplest_between(low, high), high))]


def _arbitrary(low: Fraction, high: Fraction) -> Level:
    return Level((low + high) / 2, low >= HALF, (high - low) / 2)


def simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction with the least denominator that lies strictly between the two."""
    whole = floor(low)
    if whole + 1 < high:
        return Fraction(whole + 1)
    if low == whole:
        return whole + Fraction(1, floor(1 / (high - whole)) + 1)
    return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole))


class Scale(Struct, frozen=True, cache_hash=True):
    """The levels at which names are cut."""

    levels: tuple[Level, ...]
    is_restriction: bool
    """A restriction lets names take no degree but 0 and those of `levels`, so its models are real.
    Otherwise it is a relaxation, which forgets what lies between levels, so its clashes are real.
    """

    def index(self, level: Level, generous: bool) -> int:
        """The cut to use for a proper `level`. A generous one holds at least what `level` does."""
        is_down = generous and not self.is_restriction
        index = bisect_right(self.levels, level) - 1 if is_down else bisect_left(self.levels, level)
        if self.levels[index].covers(level):
            return index - 1 if is_down else index + 1
        return index

    def steps(self) -> list[tuple[Level, Level]]:
        """`C ⊑ D` becomes: where C reaches the first level, D reaches the second."""
        if not self.is_restriction:
            return [(level, level) for level in self.levels]
        degrees = [ZERO, *(level.degree for level in self.levels)]
        return [(Level(low, True), Level(high)) for low, high in pairwise(degrees)]


def relaxation(levels: Iterable[Level]) -> Scale:
    return Scale(tuple(sorted(with_duals(levels))), False)


def restriction(degrees: Iterable[Fraction]) -> Scale:
    return Scale(tuple(map(Level, mirrored(degrees)[1:])), True)


CRISP: Final = Scale((FULL,), True)

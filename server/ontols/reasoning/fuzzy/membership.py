"""Membership functions: their degrees, their cuts, and where they cross.

Each rises at most once and falls at most once. Where a slope has no width, the top includes it.
"""

from collections.abc import Collection, Iterator
from fractions import Fraction
from itertools import combinations, islice
from typing import Final

from ontols import model as m
from ontols.reasoning.fuzzy.levels import ONE, ZERO, Level
from ontols.reasoning.predicates.numbers import Ray

Slope = tuple[Fraction, Fraction]
"""The numbers at which it has the degrees 0 and 1."""

_ARITY: Final = {"leftshoulder": 2, "rightshoulder": 2, "triangular": 3, "trapezoidal": 4}
_MAX_PAIRS: Final = 5000


def is_well_formed(function: m.MembershipFunction) -> bool:
    parameters = function.parameters
    return len(parameters) == _ARITY[function.shape] and list(parameters) == sorted(parameters)


def _slopes(function: m.MembershipFunction) -> tuple[Slope | None, Slope | None]:
    points = function.parameters
    rising = None if function.shape == "leftshoulder" else (points[0], points[1])
    falling = None if function.shape == "rightshoulder" else (points[-1], points[-2])
    return rising, falling


def _at(slope: Slope, degree: Fraction) -> Fraction:
    return slope[0] + degree * (slope[1] - slope[0])


def degree_at(function: m.MembershipFunction, number: Fraction) -> Fraction:
    degree = ONE
    for direction, slope in zip((1, -1), _slopes(function), strict=True):
        if slope is not None and direction * (number - slope[1]) < 0:
            foot, top = slope
            degree = min(degree, ZERO if foot == top else max(ZERO, (number - foot) / (top - foot)))
    return degree


def cut(function: m.MembershipFunction, level: Level) -> m.DataRange:
    """The numbers whose degree reaches a proper `level`."""
    rising, falling = _slopes(function)
    rays = []
    if rising is not None:
        is_open = level.strict and rising[0] != rising[1]
        rays.append(Ray(">" if is_open else "≥", _at(rising, level.degree)))
    if falling is not None:
        is_open = level.strict and falling[0] != falling[1]
        rays.append(Ray("<" if is_open else "≤", _at(falling, level.degree)))
    return rays[0] if len(rays) == 1 else m.DataIntersectionOf(tuple(rays))


def lies_under(lower: m.MembershipFunction, upper: m.MembershipFunction) -> bool:
    """Whether no number has a greater degree in `lower` than in `upper`."""
    for direction, inner, outer in zip((1, -1), _slopes(lower), _slopes(upper), strict=True):
        if outer is not None and (
            inner is None or any(direction * (inner[end] - outer[end]) < 0 for end in (0, 1))
        ):
            return False
    return True


def crossings(functions: Collection[m.MembershipFunction]) -> Iterator[Fraction]:
    """Degrees at which a function meets another, or the complement of another.

    They only tell a search where to look first, so of very many functions some will do.
    """
    slopes = {slope for each in functions for slope in _slopes(each) if slope is not None}
    slopes |= {(top, foot) for foot, top in slopes}
    for (foot, top), (other_foot, other_top) in islice(combinations(slopes, 2), _MAX_PAIRS):
        approach = (top - foot) - (other_top - other_foot)
        if approach and 0 < (degree := (other_foot - foot) / approach) < 1:
            yield degree

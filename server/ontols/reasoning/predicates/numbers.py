"""The number line, on which predicates and membership functions see every numeric value.

A float or double stands at the shortest decimal that denotes it, so that `"12.3"^^xsd:double` is
12.3. Infinities, NaN and values that are no numbers stand nowhere.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from fractions import Fraction
from typing import Any, Final, Literal

from ontols import model as m
from ontols.reasoning.datatypes import ValueSet, lexical, literal_of, spaces
from ontols.reasoning.datatypes.regions import (
    AFTER,
    BEFORE,
    END,
    START,
    Cut,
    Region,
    closed,
    integer_runs,
    interval,
    meet,
    spans,
)
from ontols.reasoning.datatypes.spaces import DataValue, Space

_READERS: Final[dict[Space, Callable[[str], DataValue]]] = {
    spaces.FLOATS: lexical.single,
    spaces.DOUBLES: lexical.double,
}
_INFINITY: Final[dict[Space, int]] = {
    spaces.FLOATS: spaces.FLOAT_INFINITY,
    spaces.DOUBLES: spaces.DOUBLE_INFINITY,
}
_FINITE: Final = {space: closed(~key + 1, key - 1) for space, key in _INFINITY.items()}
NUMERIC_SPACES: Final = (*spaces.NUMBERS, *_FINITE)
NUMERIC: Final = ValueSet({**dict.fromkeys(spaces.NUMBERS, True), **_FINITE})
NEGATIVE_ZEROS: Final = tuple((space, ~0) for space in _FINITE)
"""They stand at 0, but are values of their own."""


class Ray(m.DataRange, frozen=True):
    """The numbers, of any numeric datatype, that stand in `relation` to `limit`."""

    relation: Literal["<", "≤", "≥", ">"]
    limit: Fraction

    def values(self) -> ValueSet:
        is_lower = self.relation in "≥>"
        side = BEFORE if self.relation in "≥<" else AFTER

        def beyond(cut: Cut) -> Region:
            return interval(low=cut) if is_lower else interval(high=cut)

        regions: dict[Space, Region] = dict.fromkeys(spaces.NUMBERS, beyond((self.limit, side)))
        for space, finite in _FINITE.items():
            region = meet(beyond(_floating_cut(space, self.limit, side)), finite)
            if region is not False:
                regions[space] = region
        return ValueSet(regions)


def _floating_cut(space: Space, limit: Fraction, side: int) -> Cut:
    key = _nearest_key(space, limit)
    nearest = position((space, key))
    if nearest is None:
        return key, AFTER if key < 0 else BEFORE
    if nearest != limit:
        side = BEFORE if nearest > limit else AFTER
    if nearest == 0:  # there are two zeros
        key = ~0 if side == BEFORE else 0
    return key, side


def _nearest_key(space: Space, number: Fraction) -> int:
    places = 400 + number.denominator.bit_length() // 3
    key: Any = _READERS[space](f"{round(number * 10**places)}e-{places}")[1]
    return int(key)


def position(value: Any) -> Fraction | None:
    """Where a result of `literal_value` stands on the line."""
    space, key = value
    if space in spaces.NUMBERS:
        return Fraction(key)
    if value not in NUMERIC:
        return None
    size = float(literal_of(value).lexical)
    forms = [repr(size)] if space is spaces.DOUBLES else (f"{size:.{n}e}" for n in range(9))
    return next(Fraction(form) for form in forms if _READERS[space](form) == value)


def value_at(space: Space, number: Fraction) -> Hashable | None:
    """The value of a numeric space that stands at `number`, if it has one."""
    if space in spaces.NUMBERS:
        if spaces.number_space(number) is not space:
            return None
        return space, int(number) if space is spaces.INTEGERS else number
    value = space, _nearest_key(space, number)
    return value if position(value) == number else None


def stretches(space: Space, region: Region) -> Iterable[tuple[Cut, Cut]]:
    """The intervals of the line that a region of a numeric space lies in."""
    return spans(region) if space in spaces.NUMBERS else _floating_stretches(space, region)


def _floating_stretches(space: Space, region: Region) -> Iterator[tuple[Cut, Cut]]:
    for first, last in integer_runs(meet(region, _FINITE[space])):
        low, high = position((space, first)), position((space, last))
        yield START if low is None else (low, BEFORE), END if high is None else (high, AFTER)

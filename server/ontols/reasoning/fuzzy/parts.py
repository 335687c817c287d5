"""What axioms and expressions hold that bears on reasoning with degrees."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Final

from ontols import model as m
from ontols.reasoning.datatypes import UnsupportedData, literal_value
from ontols.reasoning.fuzzy import membership
from ontols.reasoning.predicates.numbers import position

_MEANINGLESS: Final[dict[type[m.Value], str]] = {
    m.Rule: "SWRL rules lie outside OWL 2 DL",
    m.KnownClass: "K may stand in questions only",
    m.KnownObjectProperty: "K may stand in questions only",
    m.KnownDataProperty: "K may stand in questions only",
    m.ClassVariable: "a variable may stand in a pattern only",
}


def functions_in(value: m.Value) -> set[m.MembershipFunction]:
    return {part for part in m.walk(value) if isinstance(part, m.MembershipFunction)}


def numbers_in(value: m.Value) -> Iterator[Fraction]:
    for part in m.walk(value):
        if isinstance(part, m.Literal):
            with suppress(UnsupportedData):
                number = position(literal_value(part))
                if number is not None:
                    yield number


def names_individuals(value: m.Value) -> bool:
    """Whether `value` can tell a model from the same one with another beside it."""
    return any(
        isinstance(part, m.Individual) or part == m.TOP_OBJECT_PROPERTY for part in m.walk(value)
    )


def fault_among(parts: Iterable[m.Value]) -> str | None:
    """Why an axiom with these parts has no meaning."""
    for part in parts:
        if type(part) in _MEANINGLESS:
            return _MEANINGLESS[type(part)]
        if isinstance(part, m.MembershipFunction) and not membership.is_well_formed(part):
            return f"the parameters of {part.shape} are too few, too many or out of order"
        if isinstance(part, m.Bound) and not 0 <= part.degree <= 1:
            return "a degree lies outside [0, 1]"
        if isinstance(part, m.DatatypeRestriction) and not isinstance(part.datatype, m.Datatype):
            return "a facet cannot restrict a fuzzy datatype"
    return None

"""Applies a predicate to its arguments, so that no definition or parameter name is left.

The result is a Boolean combination of comparisons and of plain data ranges applied to one term.
Its variables are the positions of the tuple: "0", "1", …
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, Final

from ontols import model as m
from ontols.reasoning.datatypes import UnsupportedData
from ontols.reasoning.predicates.numbers import Ray

_MAX_DEPTH: Final = 100
_MAX_USES: Final = 10_000
_MIRRORED: Final = {"<": ">", "≤": "≥", "≥": "≤", ">": "<"}


class Predicate(m.DataRange, frozen=True):
    """A predicate that stands in place of its name."""

    parameters: tuple[str, ...]
    body: m.DataRange


Definitions = Mapping[m.Datatype, m.DataRange]


def variable(index: int) -> m.LinearTerm:
    return m.LinearTerm(((str(index), Fraction(1)),), Fraction())


def is_bare(term: m.LinearTerm) -> bool:
    """Whether it is one variable, with no arithmetic."""
    return not term.constant and [factor for _, factor in term.coefficients] == [1]


def formula(predicate: m.DataRange, arity: int, definitions: Definitions) -> m.DataRange:
    return _Expansion(definitions).applied(predicate, [*map(variable, range(arity))], 0)


class _Expansion:
    def __init__(self, definitions: Definitions) -> None:
        self._definitions = definitions
        self._uses = 0

    def applied(
        self, predicate: m.DataRange, arguments: Sequence[m.LinearTerm], depth: int
    ) -> m.DataRange:
        match predicate:
            case m.DataIntersectionOf(operands) | m.DataUnionOf(operands):
                parts = (self.applied(each, arguments, depth) for each in operands)
                return type(predicate)(tuple(parts))
            case m.DataComplementOf(operand):
                return m.DataComplementOf(self.applied(operand, arguments, depth))
            case m.TOP_DATATYPE:
                return m.DataIntersectionOf(())
            case m.Datatype() if predicate in self._definitions:
                self._uses += 1
                if depth >= _MAX_DEPTH or self._uses > _MAX_USES:
                    raise UnsupportedData(
                        "a predicate is defined by itself, or through too many others"
                    )
                return self.applied(self._definitions[predicate], arguments, depth + 1)
            case Predicate(parameters, body) if len(parameters) == len(arguments):
                return self._substituted(body, dict(zip(parameters, arguments, strict=True)), depth)
        arity = len(predicate.parameters) if isinstance(predicate, Predicate) else 1
        if arity != len(arguments):
            raise UnsupportedData(f"a predicate of {arity} is applied to {len(arguments)} values")
        return m.Application(predicate, tuple(arguments))

    def _substituted(
        self, body: m.DataRange, binding: Mapping[str, m.LinearTerm], depth: int
    ) -> m.DataRange:
        def term(original: m.LinearTerm) -> m.LinearTerm:
            if any(name not in binding for name, _ in original.coefficients):
                raise UnsupportedData("a predicate uses a name that is not among its parameters")
            parts = [(binding[name], factor) for name, factor in original.coefficients]
            return _combination(parts, original.constant)

        match body:
            case m.DataIntersectionOf(operands) | m.DataUnionOf(operands):
                parts = (self._substituted(each, binding, depth) for each in operands)
                return type(body)(tuple(parts))
            case m.DataComplementOf(operand):
                return m.DataComplementOf(self._substituted(operand, binding, depth))
            case m.Comparison(left, relation, right):
                return m.Comparison(term(left), relation, term(right))
            case m.Application(applied, arguments):
                return self.applied(applied, [*map(term, arguments)], depth)
        return self.applied(body, list(binding.values()), depth)


def _combination(
    parts: Sequence[tuple[m.LinearTerm, Fraction]], constant: Fraction = Fraction()
) -> m.LinearTerm:
    factors: dict[str, Fraction] = {}
    for term, factor in parts:
        constant += factor * term.constant
        for name, coefficient in term.coefficients:
            factors[name] = factors.get(name, Fraction()) + factor * coefficient
    return m.LinearTerm(tuple(factors.items()), constant)


def unary_range(applied: m.DataRange) -> m.DataRange:
    """The values that satisfy a formula of one variable, as a data range of rays."""
    match applied:
        case m.DataIntersectionOf(operands) | m.DataUnionOf(operands):
            return type(applied)(tuple(map(unary_range, operands)))
        case m.DataComplementOf(operand):
            return m.DataComplementOf(unary_range(operand))
        case m.Application(values, (term,)) if is_bare(term):
            return values
        case m.Application(Ray(side, limit), (term,)):
            return unary_range(m.Comparison(term, side, m.LinearTerm((), limit)))
        case m.Comparison(left, "=" | "≠" as relation, right):
            sides: Any = "≤≥" if relation == "=" else "<>"
            rays = tuple(unary_range(m.Comparison(left, each, right)) for each in sides)
            return m.DataIntersectionOf(rays) if relation == "=" else m.DataUnionOf(rays)
        case m.Comparison(left, relation, right):
            difference = _combination([(left, Fraction(1)), (right, Fraction(-1))])
            return _solved(difference, relation)
    raise UnsupportedData("in a predicate of one value, a datatype applies to that value alone")


def _solved(term: m.LinearTerm, relation: str) -> m.DataRange:
    """Where `term` stands in `relation` to 0."""
    factor = sum(coefficient for _, coefficient in term.coefficients)
    if factor:
        side: Any = relation if factor > 0 else _MIRRORED[relation]
        return Ray(side, -term.constant / factor)
    holds = relation in ("≤≥" if term.constant == 0 else "<≤" if term.constant < 0 else ">≥")
    if holds and not term.coefficients:
        return m.TOP_DATATYPE
    return m.DataUnionOf((Ray("<", Fraction()), Ray("≥", Fraction())) if holds else ())

"""A problem about one individual's data values, in SMT-LIB. z3 reads text far faster than calls.

The value in slot i is a kind `k<i>` and a real number `n<i>`. The kind is a numeric space, or a
negative zero, or a cell of the other values that no set in the problem divides; there the number
counts its members. The slots after those of the problem hold sums whose kind matters.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from math import prod
from typing import Any, Final

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.datatypes import ValueSet
from ontols.reasoning.datatypes.regions import AFTER, BEFORE
from ontols.reasoning.datatypes.spaces import number_space
from ontols.reasoning.predicates.formulas import is_bare
from ontols.reasoning.predicates.numbers import (
    NEGATIVE_ZEROS,
    NUMERIC,
    NUMERIC_SPACES,
    position,
    stretches,
    value_at,
)
from ontols.reasoning.predicates.problems import Problem, Relation

INTEGER, DECIMAL, FRACTION, IRRATIONAL = range(4)
"""The first kinds, in the order of `NUMERIC_SPACES`."""

_NEGATIVE_ZEROS: Final = dict(enumerate(NEGATIVE_ZEROS, len(NUMERIC_SPACES)))
_FIRST_CELL: Final = len(NUMERIC_SPACES) + len(NEGATIVE_ZEROS)
_OPERATORS: Final = {"<": "<", "≤": "<=", "=": "=", "≠": "distinct", "≥": ">=", ">": ">"}
_MAX_TUPLES: Final = 5000


def all_of(terms: Iterable[str]) -> str:
    return f"(and true {' '.join(terms)})"


def any_of(terms: Iterable[str]) -> str:
    return f"(or false {' '.join(terms)})"


def real(number: Fraction | int) -> str:
    size = f"(/ {abs(number.numerator)}.0 {number.denominator}.0)"
    return f"(- {size})" if number < 0 else size


def script(slots: int, assertions: Iterable[str]) -> str:
    declared = (f"(declare-const k{at} Int)(declare-const n{at} Real)" for at in range(slots))
    return "".join([*declared, *(f"(assert {each})" for each in assertions)])


class Encoding:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._sums: dict[tuple[m.LinearTerm, tuple[int, ...]], int] = {}
        relations = [each[0] for each in problem.at_least] + [each[0] for each in problem.at_most]
        self._cells = [~NUMERIC]
        for values in {*problem.values, *(s for each in relations for s in each.sets.values())}:
            parts = (cell & side for cell in self._cells for side in (values, ~values))
            self._cells = [part for part in parts if not part.is_empty()]
        self.assertions = list(self._assertions())
        self.slots = len(problem.values) + len(self._sums)

    def _assertions(self) -> Iterator[str]:
        problem = self._problem
        for slot, values in enumerate(problem.values):
            yield self._is_value(slot)
            yield self._is_in(slot, values)
        for first, second in problem.unequal:
            yield _differ([first], [second])
        for relation, witnesses in problem.at_least:
            yield from (self._holds(relation, relation.formula, each) for each in witnesses)
            yield from (_differ(*pair) for pair in combinations(witnesses, 2))
        for relation, count, columns in problem.at_most:
            if prod(map(len, columns)) > count:
                yield f"((_ at-most {count}) {' '.join(self._counted(relation, columns))})"
        for (term, slots), slot in self._sums.items():
            yield from _is_sum(slot, term, slots)

    def _counted(self, relation: Relation, columns: Sequence[Sequence[int]]) -> Iterator[str]:
        """Of the slots in a column that hold one value, only the first counts."""
        if prod(map(len, columns)) > _MAX_TUPLES:
            raise Stopped(Caveat("limit", "an individual has too many tuples of values to count"))
        for slots in product(*columns):
            are_first = (
                _differ([slot], [earlier])
                for slot, column in zip(slots, columns, strict=True)
                for earlier in column[: column.index(slot)]
            )
            yield all_of([self._holds(relation, relation.formula, slots), *are_first])

    def _is_value(self, slot: int) -> str:
        kind, number = f"k{slot}", f"n{slot}"
        cases = [
            _is_exact(slot),
            f"(< {IRRATIONAL} {kind} {len(NUMERIC_SPACES)})",
            *(f"(and (= {kind} {zero}) (= {number} 0.0))" for zero in _NEGATIVE_ZEROS),
        ]
        for index, cell in enumerate(self._cells, _FIRST_CELL):
            last = cell.count(len(self._problem.values)) - 1
            cases.append(f"(and (= {kind} {index}) (is_int {number}) (<= 0.0 {number} {last}.0))")
        return any_of(cases)

    def _is_in(self, slot: int, values: ValueSet) -> str:
        numeric = (
            f"(and (= k{slot} {kind}) {_lies_in(f'n{slot}', values, kind)})"
            for kind in range(len(NUMERIC_SPACES))
        )
        zeros = (f"(= k{slot} {kind})" for kind, zero in _NEGATIVE_ZEROS.items() if zero in values)
        others = (
            f"(= k{slot} {kind})"
            for kind, cell in enumerate(self._cells, _FIRST_CELL)
            if not (cell & values).is_empty()
        )
        return any_of([*numeric, *zeros, *others])

    def _holds(self, relation: Relation, formula: m.DataRange, slots: Sequence[int]) -> str:
        match formula:
            case m.DataIntersectionOf(operands):
                return all_of(self._holds(relation, each, slots) for each in operands)
            case m.DataUnionOf(operands):
                return any_of(self._holds(relation, each, slots) for each in operands)
            case m.DataComplementOf(operand):
                return f"(not {self._holds(relation, operand, slots)})"
            case m.Comparison(left, comparison, right):
                compared = f"({_OPERATORS[comparison]} {_sum(left, slots)} {_sum(right, slots)})"
                return all_of([*_are_numbers(left, slots), *_are_numbers(right, slots), compared])
        assert isinstance(formula, m.Application)
        values, term = relation.sets[formula.range], formula.arguments[0]
        if is_bare(term):
            return self._is_in(slots[int(term.coefficients[0][0])], values)
        total = _sum(term, slots)
        whole, decimal, fraction, irrational = (_lies_in(total, values, k) for k in range(4))
        if decimal == fraction == irrational:
            holds = f"(ite (is_int {total}) {whole} {decimal})"
        else:
            slot = len(self._problem.values) + len(self._sums)
            holds = self._is_in(self._sums.setdefault((term, tuple(slots)), slot), values)
        return all_of([*_are_numbers(term, slots), holds])


def _is_exact(slot: int) -> str:
    is_whole = f"(= (= k{slot} {INTEGER}) (is_int n{slot}))"
    return f"(and (<= {INTEGER} k{slot} {IRRATIONAL}) {is_whole})"


def _is_sum(slot: int, term: m.LinearTerm, slots: Sequence[int]) -> Iterator[str]:
    """z3 cannot know that a sum of decimals is a decimal, and one of rationals a rational."""
    yield _is_exact(slot)
    yield f"(= n{slot} {_sum(term, slots)})"
    factors = [term.constant, *(factor for _, factor in term.coefficients)]
    has_fraction = any(number_space(each) is NUMERIC_SPACES[FRACTION] for each in factors)
    for kind in range(IRRATIONAL if has_fraction else FRACTION, IRRATIONAL + 1):
        sources = (f"(<= {kind} k{slots[int(name)]} {IRRATIONAL})" for name, _ in term.coefficients)
        yield f"(=> (= k{slot} {kind}) {any_of(sources)})"


def _lies_in(number: str, values: ValueSet, kind: int) -> str:
    space = NUMERIC_SPACES[kind]
    region, extra, missing = values.part(space)
    cases = []
    for (low, low_side), (high, high_side) in stretches(space, region):
        limits = [f"(distinct {number} {each})" for each in _positions(missing)]
        if not isinstance(low, float):
            limits.append(f"({'>=' if low_side == BEFORE else '>'} {number} {real(low)})")
        if not isinstance(high, float):
            limits.append(f"({'<=' if high_side == AFTER else '<'} {number} {real(high)})")
        cases.append(all_of(limits))
    lies_in = any_of([*cases, *(f"(= {number} {each})" for each in _positions(extra))])
    if kind <= IRRATIONAL:
        return lies_in
    has_zero = value_at(space, Fraction()) in values  # the stretches cannot tell it from −0
    return f"(ite (= {number} 0.0) {str(has_zero).lower()} {lies_in})"


def _positions(values: Sequence[Any]) -> list[str]:
    return [real(number) for value in values if (number := position(value)) is not None]


def _differ(first: Sequence[int], second: Sequence[int]) -> str:
    pairs = zip(first, second, strict=True)
    return any_of(f"(distinct {part}{one} {part}{other})" for one, other in pairs for part in "kn")


def _sum(term: m.LinearTerm, slots: Sequence[int]) -> str:
    multiples = (f"(* {real(factor)} n{slots[int(name)]})" for name, factor in term.coefficients)
    return f"(+ 0.0 {real(term.constant)} {' '.join(multiples)})"


def _are_numbers(term: m.LinearTerm, slots: Sequence[int]) -> list[str]:
    return [f"(< k{slots[int(name)]} {_FIRST_CELL})" for name, _ in term.coefficients]

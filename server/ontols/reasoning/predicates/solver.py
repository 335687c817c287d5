"""Decides with z3 whether the data values of one individual can meet its tuple restrictions."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from threading import local
from typing import Final

import z3

from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.datatypes.spaces import number_space
from ontols.reasoning.predicates.encoding import (
    DECIMAL,
    FRACTION,
    IRRATIONAL,
    Encoding,
    all_of,
    real,
    script,
)
from ontols.reasoning.predicates.numbers import NUMERIC_SPACES, value_at
from ontols.reasoning.predicates.problems import Problem

_MAX_ROUNDS: Final = 50
_MAX_EFFORT: Final = 20_000_000
"""In z3's own steps, so that an answer does not depend on the speed of the machine."""
_GRIDS: Final = (10**3, 10**9)

_Value = tuple[int, Fraction]
"""A kind and a number."""


class _PerThread(local):
    def __init__(self) -> None:
        self.context = z3.Context()


_THREAD: Final = _PerThread()


def is_solvable(problem: Problem, check: Callable[[], None]) -> bool:
    """z3 cannot tell a decimal from a third, so each number that it offers is checked."""
    encoding = Encoding(problem)
    solver = _Solver(encoding.slots)
    solver.add(encoding.assertions)
    for _ in range(_MAX_ROUNDS):
        check()
        verdict = solver.z3.check()
        if verdict == z3.unsat:
            return False
        if verdict != z3.sat:
            break
        values = solver.values()
        misfits = _misfits(values)
        if not misfits:
            return True
        for kind, number in misfits:
            solver.exclude(kind, number)
        # The same numbers may do, now with their right kinds; or else ones that are decimals.
        same = [f"(= n{slot} {real(number)})" for slot, (_, number) in enumerate(values)]
        if any(map(solver.has_solution_with, [same, *(_on(grid, len(values)) for grid in _GRIDS)])):
            return True
    raise Stopped(Caveat("limit", "the predicates over an individual's values are too hard"))


def _misfits(values: list[_Value]) -> list[_Value]:
    return [
        (kind, number)
        for kind, number in values
        if kind < len(NUMERIC_SPACES) and value_at(NUMERIC_SPACES[kind], number) is None
    ]


def _on(grid: int, slots: int) -> list[str]:
    return [
        f"(and (is_int (* {grid}.0 n{slot})) (not (<= {FRACTION} k{slot} {IRRATIONAL})))"
        for slot in range(slots)
    ]


class _Solver:
    def __init__(self, slots: int) -> None:
        self.z3 = z3.SimpleSolver(ctx=_THREAD.context)
        self.z3.set("rlimit", _MAX_EFFORT)
        self._slots = range(slots)

    def add(self, assertions: Iterable[str]) -> None:
        text = script(len(self._slots), assertions)
        self.z3.add(z3.parse_smt2_string(text, ctx=_THREAD.context))

    def values(self) -> list[_Value]:
        model, context = self.z3.model(), _THREAD.context
        return [
            (
                model.eval(z3.Int(f"k{slot}", context), True).as_long(),
                Fraction(model.eval(z3.Real(f"n{slot}", context), True).as_string()),
            )
            for slot in self._slots
        ]

    def has_solution_with(self, assertions: Iterable[str]) -> bool:
        self.z3.push()
        self.add(assertions)
        has_solution = self.z3.check() == z3.sat and not _misfits(self.values())
        self.z3.pop()
        return has_solution

    def exclude(self, kind: int, number: Fraction) -> None:
        """No value of this kind stands at `number`, and of the exact kinds only one does."""
        wrong = {kind, DECIMAL, FRACTION, IRRATIONAL} - {NUMERIC_SPACES.index(number_space(number))}
        self.add(
            f"(=> (= n{slot} {real(number)}) {all_of(f'(distinct k{slot} {k})' for k in wrong)})"
            for slot in self._slots
        )

"""Decides whether demands can be met, on the coarsest scale that settles it.

A model on a restriction is real, and so is a clash on a relaxation. A relaxation that has every
level of the ontology and of the question is exact, unless an inclusion holds a membership function.
"""

from bisect import bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Final, NamedTuple

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Budget, Stopped
from ontols.reasoning.engine import Engine
from ontols.reasoning.fuzzy import membership
from ontols.reasoning.fuzzy.levels import (
    CRISP,
    HALF,
    Demand,
    Level,
    Scale,
    is_proper,
    mirrored,
    refined,
    relaxation,
    restriction,
    with_duals,
)
from ontols.reasoning.fuzzy.ontology import FuzzyOntology
from ontols.reasoning.fuzzy.theory import Theory

_FEW_LEVELS: Final = 24
"""With no more, coarser scales are not worth trying."""
_MAX_REFINED: Final = 40
"""The most degrees that refinement gives a scale, beyond those that the ontology calls for."""
_MAX_SATURATED: Final = 32
"""With more levels, saturation costs more than it saves: it follows each cut of an existential."""
_KEPT_THEORIES: Final = 8
_JUST: Final = Fraction(1, 10**9)

_TOO_FINE: Final = "an inclusion ties membership functions more finely than degrees are refined"


class Undecided(Stopped):
    """One question has passed a limit on refinement. Others may yet be answered."""

    def __init__(self, message: str = _TOO_FINE) -> None:
        super().__init__(Caveat("limit", message))


class Attempt(NamedTuple):
    theory: Theory
    has_real_models: bool
    has_real_clashes: bool


class Decider:
    """Its methods raise `Undecided` where no scale settles the matter."""

    def __init__(
        self, ontology: FuzzyOntology, budget: Budget, new_engine: Callable[[bool], Engine]
    ) -> None:
        self.ontology = ontology
        self._budget = budget
        self._new_engine = new_engine
        self._theories: dict[Scale, Theory] = {}
        self._without_models: set[Scale] = set()
        # Nearly every search for a degree passes ½, so a graded ontology has it from the start.
        stated = with_duals(ontology.levels)
        self._stated = relaxation([*stated, Level(HALF)] if len(stated) > 2 else stated)
        self._levels = frozenset(self._stated.levels)
        self.degrees = mirrored(level.degree for level in stated)
        """Those of the ontology, mirrored."""
        self._finest = restriction(map(self._least_reaching, ontology.levels))

    def theory(self, scale: Scale) -> Theory:
        theory = self._theories.pop(scale, None)
        if theory is None:
            self._budget.check()
            engine = self._new_engine(len(scale.levels) <= _MAX_SATURATED)
            theory = Theory(self.ontology, scale, engine, self._budget)
        self._theories[scale] = theory
        if len(self._theories) > _KEPT_THEORIES:
            kept = CRISP, self._finest, self._stated
            del self._theories[next(each for each in self._theories if each not in kept)]
        return theory

    def is_consistent(self) -> bool:
        for theory, has_real_models, has_real_clashes in self._attempts(()):
            if has_real_models if theory.is_consistent() else has_real_clashes:
                return theory.is_consistent()
        raise Undecided

    def can_meet(self, wanted: Sequence[Demand]) -> bool:
        """Whether one element of some model meets all the demands."""
        for theory, has_real_models, has_real_clashes in self._attempts([at for _, at in wanted]):
            can = theory.can_meet(wanted)
            if has_real_models if can else has_real_clashes:
                return can
        raise Undecided

    def never_meets(self, wanted: Sequence[Demand], level: Level) -> bool:
        """Whether it is proved that nothing does, where the demands are at an arbitrary `level`."""
        return not self.theory(relaxation([*self._levels, level])).can_meet(wanted)

    @property
    def has_many_levels(self) -> bool:
        """Whether it pays to try coarse scales before the one that has them all."""
        return len(self._levels) > _FEW_LEVELS and self._stated not in self._theories

    def plainly_never_meets(self, demand: Demand) -> bool:
        """Whether the demand's own level is enough to prove that nothing meets it."""
        return not self.theory(relaxation([demand[1]])).can_meet([demand])

    def instances(self, demand: Demand) -> Iterator[m.NamedIndividual]:
        """The individuals that meet `demand` in every model, as they are proved to."""
        unsettled = set(self.ontology.individuals)
        for theory, has_real_models, has_real_clashes in self._attempts([demand[1].dual()]):
            if not unsettled:
                return
            found = theory.instances(demand) & unsettled
            if has_real_models:
                unsettled = set(found)
            if has_real_clashes:
                unsettled -= found
                yield from found
            if not unsettled:
                return
        raise Undecided

    def _attempts(self, levels: Collection[Level]) -> Iterator[Attempt]:
        asked = with_duals(levels)
        for scale in self._scales(asked, levels):
            if scale in self._without_models:
                continue
            theory = self.theory(scale)
            if not scale.is_restriction:
                has_all = asked.union(self.ontology.levels).issubset(scale.levels)
                yield Attempt(theory, has_all and not self.ontology.tied, True)
            elif theory.is_consistent():
                yield Attempt(theory, True, False)
            else:
                self._without_models.add(scale)

    def _scales(self, asked: frozenset[Level], levels: Collection[Level]) -> Iterator[Scale]:
        yield CRISP
        needed = [self._least_reaching(level) for level in levels if is_proper(level)]
        if self.has_many_levels:
            yield from self._coarse_scales(asked, needed)
        yield self._stated
        if not asked <= self._levels:
            yield relaxation(self._levels | asked)
        if self.ontology.tied:
            yield restriction(needed)
            yield restriction([*(level.degree for level in self._finest.levels), *needed])
            yield from self._refined_scales([*needed, *(level.degree for level in asked)])

    def _coarse_scales(self, asked: frozenset[Level], needed: list[Fraction]) -> Iterator[Scale]:
        yield relaxation(asked)
        size = 0
        while 4 * size <= len(self._levels) and size <= _MAX_SATURATED:
            sample = _sample(sorted(self.ontology.limiting) or self.degrees, size)
            if restriction(sample) not in self._without_models:
                yield restriction([*sample, *needed])
            size = 3 * size or 3
        if len(self._levels) > _MAX_SATURATED:
            yield self._finest

    def _refined_scales(self, asked: list[Fraction]) -> Iterator[Scale]:
        degrees = mirrored([*self.degrees, *asked, *self._critical_degrees])
        limit = len(degrees) + _MAX_REFINED
        yield restriction(degrees)
        while len(degrees) <= limit:
            yield relaxation(Level(each, strict) for each in degrees for strict in (False, True))
            degrees = refined(degrees)
            yield restriction(degrees)

    @cached_property
    def _critical_degrees(self) -> set[Fraction]:
        tied, numbers = self.ontology.tied, set().union(*self.ontology.numbers.values())
        numbers.update(point for each in tied for point in each.parameters)
        return self.likely_degrees(tied, numbers)

    def likely_degrees(
        self, functions: Collection[m.MembershipFunction], numbers: Collection[Fraction]
    ) -> set[Fraction]:
        """Those of the numbers, and those at which the functions cross."""
        degrees = set(membership.crossings(functions))
        for function in functions:
            self._budget.check()
            degrees.update(membership.degree_at(function, number) for number in numbers)
        return degrees

    def _least_reaching(self, level: Level) -> Fraction:
        """A degree that only just reaches `level`, and no higher one of the ontology's."""
        if not level.strict:
            return level.degree
        above = self.degrees[bisect_right(self.degrees, level.degree)]
        return level.degree + (above - level.degree) * _JUST


class ClassicalDecider(Decider):
    """For questions of degree about a classical ontology, where names are 0 or 1."""

    def _attempts(self, levels: Collection[Level]) -> Iterator[Attempt]:
        yield Attempt(self.theory(CRISP), True, True)


def _sample(degrees: Sequence[Fraction], size: int) -> Iterable[Fraction]:
    if len(degrees) <= size:
        return degrees
    return [degrees[(2 * index + 1) * len(degrees) // (2 * size)] for index in range(size)]

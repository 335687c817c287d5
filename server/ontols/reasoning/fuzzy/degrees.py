"""Finds how high a degree can be, by asking which levels can be reached."""

from bisect import bisect_left
from fractions import Fraction
from typing import Final

from ontols import model as m
from ontols.reasoning.fuzzy.decision import Decider, Undecided
from ontols.reasoning.fuzzy.levels import ONE, Level, mirrored, simplest_between
from ontols.reasoning.fuzzy.parts import functions_in, numbers_in

UNBOUNDED: Final = Level(ONE, True)
_MAX_ROUNDS: Final = 60
_HAIR: Final = Fraction(1, 10**30)


class Ceiling:
    """The least level that a concept reaches nowhere. A search that is stopped leaves in `level`
    the least that was proved out of reach."""

    def __init__(self) -> None:
        self.level = UNBOUNDED

    def find(self, decider: Decider, concept: m.ClassExpression) -> Level:
        self._decider, self._concept = decider, concept
        self._is_doubtful = False
        functions = functions_in(concept) | decider.ontology.functions
        degrees = decider.degrees
        if functions:
            degrees = mirrored([*degrees, *self._likely_degrees()])
        levels = [Level(degree, strict) for degree in degrees for strict in (False, True)][1:]
        index = self._search(levels)
        # Without functions, a degree that can lie in a gap can lie anywhere in it.
        if functions and not self.level.strict:
            self._refine(levels[index - 1].degree)
        if self._is_doubtful:
            raise Undecided
        return self.level

    def _likely_degrees(self) -> set[Fraction]:
        ontology, concept = self._decider.ontology, self._concept
        functions = functions_in(concept) or ontology.functions
        numbers = set(numbers_in(concept))
        for part in m.walk(concept):
            if isinstance(part, m.Individual):
                numbers |= ontology.numbers.get(part, set())
        return self._decider.likely_degrees(functions, numbers)

    def _search(self, levels: list[Level]) -> int:
        """Bisection, after both ends, which are the usual answers."""
        low, high = 0, len(levels) - 1
        if self._reaches(levels[high - 1]):
            return high
        high -= 1
        if self._decider.has_many_levels:
            # Proofs are far cheaper than models, and mostly find the answer alone.
            high = bisect_left(levels, True, low, high, key=self._is_plainly_out_of_reach)
            self.level = levels[high]
        ends = [low, high - 1] if self._decider.has_many_levels else [low]
        while low < high:
            middle = ends.pop() if ends else (low + high) // 2
            if self._reaches(levels[middle]):
                low = middle + 1
            else:
                high = middle
        return high

    def _refine(self, low: Fraction) -> None:
        """The highest degree is a rational, so it is the simplest one in a narrow enough gap."""
        approached = None
        for attempt in range(_MAX_ROUNDS):
            high = self.level.degree
            if attempt % 2 == 0 and high != approached:
                approached = high
                if self._reaches(Level(high - (high - low) * _HAIR)):
                    return
                self.level = Level(high)  # a bound that a person can read
            margin = (high - low) / 3 * (attempt % 2)
            guess = simplest_between(low + margin, high - margin)
            if self._reaches(Level(guess)):
                if not self._reaches(Level(guess, True)):
                    return
                low = guess
            if self._is_doubtful:
                return
        raise Undecided("the exact degree has too many digits to be found")

    def _is_plainly_out_of_reach(self, level: Level) -> bool:
        return self._decider.plainly_never_meets((self._concept, level))

    def _reaches(self, level: Level) -> bool:
        """True too where it stays open, so that the search goes on for what can be proved."""
        try:
            reaches = self._decider.can_meet([(self._concept, level)])
        except Undecided:
            self._is_doubtful = True
            return True
        if reaches:
            self._is_doubtful = False  # the levels that are reached only rise
        else:
            self.level = min(self.level, level)
        return reaches

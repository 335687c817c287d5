"""Whether one concept has at most the degree of another, everywhere.

If C(x) > D(x), some level between the two lies inside a gap of the ontology's degrees. So one
level in each gap is tested. With membership functions the levels of a gap differ: a proof must
hold for an arbitrary one, and a gap that neither proves nor refutes is split.
"""

from collections.abc import Sequence
from typing import Final

from ontols import model as m
from ontols.reasoning.fuzzy.decision import Decider, Undecided
from ontols.reasoning.fuzzy.levels import (
    CRISP,
    FULL,
    POSITIVE,
    Demand,
    Level,
    gaps,
    opposite,
    relaxation,
    split,
    with_duals,
)
from ontols.reasoning.fuzzy.parts import functions_in, numbers_in

_MAX_SPLITS: Final = 16


def includes(decider: Decider, sub: m.ClassExpression, sup: m.ClassExpression) -> bool:
    def exceeding(level: Level) -> list[Demand]:
        return [(sub, level), opposite((sup, level))]

    if sup == m.NOTHING or isinstance(sub, m.ObjectOneOf):
        return not decider.can_meet(exceeding(POSITIVE if sup == m.NOTHING else FULL))
    ontology, pair = decider.ontology, m.SubClassOf(sub, sup)
    functions = functions_in(pair) | ontology.tied
    if not functions:
        levels = (Level(gap.degree, gap.strict) for gap in gaps(decider.degrees))
        return not any(decider.can_meet(exceeding(level)) for level in levels)

    pending = [gap for gap in gaps(decider.degrees) if not decider.never_meets(exceeding(gap), gap)]
    if not pending:
        return True
    numbers = {*numbers_in(pair), *(n for each in functions for n in each.parameters)}
    numbers |= ontology.numbers.get(None, set())
    finer = gaps([*decider.degrees, *decider.likely_degrees(functions, numbers)])
    pending = [gap for gap in finer if any(each == gap or each.covers(gap) for each in pending)]
    limit, is_open = len(pending) + 2 * _MAX_SPLITS, False
    for gap in pending:
        try:
            if decider.can_meet(exceeding(Level(gap.degree))):
                return False
        except Undecided:
            is_open = True
            continue
        if not decider.never_meets(exceeding(gap), gap):
            if len(pending) < limit:
                pending += split(gap)
            else:
                is_open = True
    if is_open:
        raise Undecided("an inclusion between membership functions was left open")
    return True


class Subsumers:
    """Finds the named classes above concepts, from a classification of cuts where it can.

    That leaves out the abbreviations. Their definitions would make every model choose among
    unknown cuts, which costs more than a test for each of the few that can be above a concept.
    """

    def __init__(self, decider: Decider, classes: Sequence[m.Class]) -> None:
        self._decider = decider
        self._classes = classes
        ontology = decider.ontology
        self._plain = [each for each in classes if each not in ontology.abbreviations.meanings]
        general = with_duals(ontology.terminology().levels)
        self._gaps = gaps(level.degree for level in general)
        self._scale = relaxation([*general, *self._gaps])
        has_functions = ontology.functions or ontology.abbreviations.concepts
        self._is_exact = ontology.levels <= general and not has_functions

    def proved(self, concept: m.ClassExpression) -> set[m.Class]:
        theory = self._decider.theory(self._scale)
        return set.intersection(*(theory.subsumers(concept, g, self._plain) for g in self._gaps))

    def candidates(self, concept: m.ClassExpression) -> Sequence[m.Class]:
        """The classes that may be above `concept`, though `proved` does not find them."""
        if self._is_exact and not functions_in(concept):
            return []
        crisp = self._decider.theory(CRISP)
        if not crisp.is_consistent():
            return self._classes
        return sorted(crisp.subsumers(concept, POSITIVE, self._classes), key=m.sort_key)

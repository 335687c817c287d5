"""`K age`: the values that an attribute has in every model, and restrictions on them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cache
from itertools import product

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.datatypes import UnsupportedData, literal_value, value_set
from ontols.reasoning.epistemic.cases import Cases, all_of, negated, truth
from ontols.reasoning.epistemic.worlds import UNNAMED, Worlds
from ontols.reasoning.services.cells import UNLISTED, computes_values
from ontols.reasoning.services.entailment import entails
from ontols.reasoning.services.individuals import entailable_literals
from ontols.reasoning.services.probes import fresh_data_property


class KnownAttribute:
    def __init__(self, worlds: Worlds, attribute: m.DataProperty) -> None:
        self._worlds = worlds
        self._attribute = attribute
        self.values: dict[m.Individual, dict[Hashable, m.Literal]] = {
            element: {} for element in worlds.elements
        }
        """Of each element, with a literal for each."""
        self._read_assertions()
        if lacking := self._with_more(worlds.elements, m.TOP_DATATYPE):
            self._search(lacking, worlds.knowledge.kept(entailable_literals))
            if worlds.knowledge.kept(computes_values) and self._with_more(lacking, m.TOP_DATATYPE):
                raise Stopped(UNLISTED)

    def _read_assertions(self) -> None:
        knowledge = self._worlds.knowledge

        @cache
        def is_below(attribute: m.DataPropertyExpression) -> bool:
            return entails(knowledge, [m.SubDataPropertyOf(attribute, self._attribute)])

        for axiom in knowledge.axioms:
            if isinstance(axiom, m.DataPropertyAssertion) and is_below(axiom.property):
                owner = self._worlds.representatives.get(axiom.source)
                if owner is not None:
                    self.values[owner].setdefault(literal_value(axiom.target), axiom.target)

    def _with_more(self, elements: Iterable[m.Individual], some: m.DataRange) -> set[m.Individual]:
        """Those that must have a value in `some`, besides the ones found so far."""

        def has_more(element: m.Individual) -> m.ClassExpression:
            found = m.DataComplementOf(m.DataOneOf(tuple(self.values[element].values())))
            wanted = m.DataIntersectionOf((some, found)) if self.values[element] else some
            return m.DataSomeValuesFrom(self._attribute, wanted)

        return self._worlds.entailed({element: has_more(element) for element in elements})

    def _search(self, elements: Iterable[m.Individual], literals: Sequence[m.Literal]) -> None:
        """By halves, and for all the elements at once."""
        elements = self._with_more(elements, m.DataOneOf(tuple(literals))) if literals else ()
        if len(literals) == 1:
            for element in elements:
                self.values[element][literal_value(literals[0])] = literals[0]
        elif elements:
            half = len(literals) // 2
            self._search(elements, literals[:half])
            self._search(elements, literals[half:])

    def at_least(self, count: int, filler: m.DataRange) -> Cases:
        """`≥n K age.D`."""
        try:
            inside = value_set(filler)
        except UnsupportedData:  # it takes the ontology to say what is in the range
            return self.by_values(lambda known: self._counted(count, known, filler))
        return _by_element(
            self._worlds, lambda e: truth(sum(v in inside for v in self.values[e]) >= count)
        )

    def by_values(self, case: Callable[[tuple[m.Literal, ...]], m.ClassExpression]) -> Cases:
        return _by_element(self._worlds, lambda each: case(tuple(self.values[each].values())))

    def _counted(
        self, count: int, known: tuple[m.Literal, ...], filler: m.DataRange
    ) -> m.ClassExpression:
        if len(known) < count:
            return m.NOTHING
        wanted = m.DataIntersectionOf((m.DataOneOf(known), filler))
        return m.DataMinCardinality(count, self._attribute, wanted)


def tuples_at_least(
    worlds: Worlds, count: int, attributes: Sequence[KnownAttribute], predicate: m.DataRange
) -> Cases:
    """`≥n (K income, K expense).surplus`."""
    slots = tuple(map(fresh_data_property, range(len(attributes))))
    satisfied = m.TupleRestriction("∃", slots, predicate)

    @cache
    def holds(literals: tuple[m.Literal, ...]) -> bool:
        filled = all_of(map(m.DataHasValue, slots, literals))
        engine = worlds.knowledge.engine
        if engine.includes(filled, satisfied):
            return True
        if engine.includes(filled, negated(m.TupleRestriction("∀", slots, predicate))):
            return False
        raise Stopped(Caveat("unsupported", "K needs a predicate that has a definition"))

    def case(element: m.Individual) -> m.ClassExpression:
        known = product(*(attribute.values[element].values() for attribute in attributes))
        return truth(sum(map(holds, known)) >= count)

    return _by_element(worlds, case)


def _by_element(worlds: Worlds, case: Callable[[m.Individual], m.ClassExpression]) -> Cases:
    return Cases({name: case(name) for name in worlds.names}, case(UNNAMED))

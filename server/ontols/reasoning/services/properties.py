"""The hierarchies of object and data properties, and which properties are disjoint."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from typing import Final, Generic, TypeVar

from ontols import model as m
from ontols.reasoning.hierarchy import Hierarchy
from ontols.reasoning.services.counterexamples import shared_successor
from ontols.reasoning.services.knowledge import KnowledgeBase
from ontols.reasoning.services.probes import (
    DATA_MARK,
    MARK,
    both,
    entailed_among,
    fresh_data_property,
    inverse,
)
from ontols.reasoning.services.reach import Reach
from ontols.reasoning.taxonomy import build_hierarchy

P = TypeVar("P", bound=m.Value)
Role = m.ObjectPropertyExpression
Attribute = m.DataPropertyExpression

_FEW: Final = 200
"""So many properties are sooner tested against each other than the axioms are indexed."""


class PropertyClassifier(ABC, Generic[P]):
    """r ⊑ s exactly if ∃r.M ⊑ ∃s.M for a fresh M. Work that was stopped resumes where it was."""

    def __init__(self, knowledge: KnowledgeBase, properties: Sequence[P], top: P, bottom: P):
        self._knowledge = knowledge
        self._top, self._bottom = top, bottom
        self._above: dict[P, set[P]] = {each: {top} for each in (*properties, top, bottom)}
        self._unmarked = {each: m.ObjectComplementOf(self._marked(each)) for each in properties}
        self._untested: list[P] = []
        self._hierarchy: Hierarchy[P] | None = None

    @abstractmethod
    def _marked(self, property: P) -> m.ClassExpression: ...

    @abstractmethod
    def _among(self, entities: Iterable[m.Entity]) -> Iterable[P]: ...

    def _include(self, sub: P, sup: P) -> None:
        if sub in self._above and sup in self._above:
            self._above[sub].add(sup)

    def hierarchy(self) -> Hierarchy[P]:
        while self._untested:
            total = len(self._above)
            self._knowledge.budget.progress("properties", total - len(self._untested), total)
            self._test(self._untested[-1])
            self._untested.pop()
        if self._hierarchy is None:
            self._hierarchy = self.proved_hierarchy()
        return self._hierarchy

    def proved_hierarchy(self) -> Hierarchy[P]:
        subsumers = {each: self._known_above(each) for each in self._above}
        return build_hierarchy(subsumers, self._top, self._bottom)

    def _known_above(self, property: P) -> set[P]:
        reached, pending = {property}, [property]
        while pending:
            found = self._above[pending.pop()] - reached
            reached |= found
            pending += found
        return reached

    def _test(self, property: P) -> None:
        if not self._can_lack(property, ()):
            self._include(property, self._bottom)
            return
        tested: set[P] = set()
        possible = self._possibly_above(property)
        while candidates := self._frontier(possible, self._known_above(property), tested):
            tested.update(candidates)
            for sup in entailed_among(candidates, partial(self._can_lack, property)):
                self._include(property, sup)

    def _possibly_above(self, property: P) -> list[P]:
        count = len(self._unmarked)
        if count > _FEW and not self._knowledge.engine.is_fuzzy():
            reach = self._knowledge.kept(_reach)
            if reach.overhead < count:
                found = self._among(reach.of(property))
                return [each for each in found if each in self._unmarked]
        return list(self._unmarked)

    def _frontier(self, possible: list[P], known: set[P], tested: set[P]) -> list[P]:
        """Top down: what is told to lie under a property is a candidate only if that is known."""
        return [
            each
            for each in possible
            if each not in known and each not in tested and self._told_strictly_above[each] <= known
        ]

    @cached_property
    def _told_strictly_above(self) -> dict[P, set[P]]:
        above = {each: self._known_above(each) for each in self._above}
        return {
            each: {sup for sup in above[each] if each not in above[sup] and sup != self._bottom}
            for each in self._unmarked
        }

    def _can_lack(self, property: P, others: Sequence[P]) -> bool:
        any_other = m.ObjectComplementOf(both(*(self._unmarked[other] for other in others)))
        return not self._knowledge.active.includes(self._marked(property), any_other)


class ObjectPropertyClassifier(PropertyClassifier[Role]):
    """Its hierarchy holds the inverse of each property too."""

    def __init__(self, knowledge: KnowledgeBase) -> None:
        top, bottom = m.TOP_OBJECT_PROPERTY, m.BOTTOM_OBJECT_PROPERTY
        super().__init__(knowledge, _roles(knowledge), top, bottom)
        self._untested = [*knowledge.active.object_properties(), top]
        for axiom in knowledge.axioms:
            match axiom:
                case m.SubObjectPropertyOf(m.ObjectPropertyExpression() as sub, sup):
                    self._include(sub, sup)
                case m.InverseObjectProperties(first, second):
                    self._include(first, inverse(second))
                    self._include(second, inverse(first))

    def _marked(self, property: Role) -> m.ClassExpression:
        return m.ObjectSomeValuesFrom(property, MARK)

    def _among(self, entities: Iterable[m.Entity]) -> Iterable[Role]:
        return _with_inverses([each for each in entities if isinstance(each, m.ObjectProperty)])

    def _include(self, sub: Role, sup: Role) -> None:
        super()._include(sub, sup)
        super()._include(inverse(sub), inverse(sup))


class DataPropertyClassifier(PropertyClassifier[Attribute]):
    def __init__(self, knowledge: KnowledgeBase) -> None:
        attributes = knowledge.active.data_properties()
        super().__init__(knowledge, attributes, m.TOP_DATA_PROPERTY, m.BOTTOM_DATA_PROPERTY)
        self._untested = list(attributes)
        for axiom in knowledge.axioms:
            if isinstance(axiom, m.SubDataPropertyOf):
                self._include(axiom.sub, axiom.sup)

    def _marked(self, property: Attribute) -> m.ClassExpression:
        return m.DataSomeValuesFrom(property, DATA_MARK)

    def _among(self, entities: Iterable[m.Entity]) -> Iterable[Attribute]:
        return (each for each in entities if isinstance(each, m.DataProperty))


def _reach(knowledge: KnowledgeBase) -> Reach:
    return Reach(knowledge.axioms, knowledge.budget)


def _roles(knowledge: KnowledgeBase) -> list[Role]:
    return _with_inverses(knowledge.active.object_properties())


def _with_inverses(named: Sequence[m.ObjectProperty]) -> list[Role]:
    return [*named, *map(inverse, named)]


def disjoint_object_properties(knowledge: KnowledgeBase, role: Role) -> Iterator[Role]:
    def can_overlap(others: Sequence[Role]) -> bool:
        return knowledge.active.is_satisfiable(shared_successor([role, *others]))

    yield m.BOTTOM_OBJECT_PROPERTY
    yield from entailed_among([*_roles(knowledge), m.TOP_OBJECT_PROPERTY], can_overlap)


def disjoint_data_properties(
    knowledge: KnowledgeBase, attribute: Attribute, candidates: Sequence[Attribute] | None = None
) -> Iterator[Attribute]:
    """Two data properties overlap exactly if a fresh one below both can have a value."""
    if candidates is None:
        candidates = [*knowledge.active.data_properties()]
        candidates += m.TOP_DATA_PROPERTY, m.BOTTOM_DATA_PROPERTY
    overlaps = {other: fresh_data_property(number) for number, other in enumerate(candidates)}
    engine = knowledge.extended(
        m.SubDataPropertyOf(overlap, sup)
        for other, overlap in overlaps.items()
        for sup in (attribute, other)
    )
    for other, overlap in overlaps.items():
        if not engine.is_satisfiable(m.DataSomeValuesFrom(overlap, m.TOP_DATATYPE)):
            yield other

"""Fuzzy reasoning over a set of axioms: `Engine`'s questions by degree, and those of degree."""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import Final, TypeVar

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Budget, Stopped
from ontols.reasoning.engine import Engine
from ontols.reasoning.fuzzy.abbreviations import Abbreviations
from ontols.reasoning.fuzzy.cuts import BUILT_IN
from ontols.reasoning.fuzzy.decision import ClassicalDecider, Decider, Undecided
from ontols.reasoning.fuzzy.degrees import Ceiling
from ontols.reasoning.fuzzy.inclusions import Subsumers, includes
from ontols.reasoning.fuzzy.levels import CRISP, FULL, HALF, POSITIVE, Level, demands, opposite
from ontols.reasoning.fuzzy.links import find_links
from ontols.reasoning.fuzzy.ontology import CERTAINLY, FuzzyOntology
from ontols.reasoning.fuzzy.parts import names_individuals
from ontols.reasoning.hierarchy import Hierarchy
from ontols.reasoning.services.probes import inverse, nominal
from ontols.reasoning.taxonomy import Taxonomy

T = TypeVar("T")

_MONOTONE: Final = (
    m.FuzzySemantics,
    m.SubClassOf,
    m.EquivalentClasses,
    m.DisjointClasses,
    m.SubObjectPropertyOf,
    m.TransitiveObjectProperty,
    m.ObjectPropertyDomain,
    m.Class,
    m.ObjectProperty,
    m.ObjectIntersectionOf,
    m.ObjectUnionOf,
    m.ObjectSomeValuesFrom,
)


class FuzzyEngine:
    """Satisfiable means above 0 somewhere. An instance, a type or a relation has the degree 1.

    Any method may raise `Stopped`. All but `is_consistent` presume that the axioms are consistent.
    """

    def __init__(
        self,
        axioms: Collection[m.Axiom],
        budget: Budget,
        new_engine: Callable[[bool], Engine],
        is_classical: bool = False,
    ) -> None:
        self._budget = budget
        self._new_engine = new_engine
        self._ontology = FuzzyOntology(axioms, Abbreviations(axioms), is_classical)
        self._kind = ClassicalDecider if is_classical else Decider
        self._whole = self._kind(self._ontology, budget, new_engine)
        self._is_consistent: bool | None = None
        self._emptiness: dict[m.Class, bool] = {}
        self._subsumers: dict[m.Class, set[m.Class]] = {}
        self._classified: set[m.Class] = set()
        self._finders: dict[Decider, Subsumers] = {}
        self._members: dict[m.Class, set[m.NamedIndividual]] = {}
        self._is_realised = False

    @cached_property
    def _terminology(self) -> Decider:
        return self._kind(self._ontology.terminology(), self._budget, self._new_engine)

    @cached_property
    def _crisp(self) -> Engine | None:
        """The terminology read classically, if it has no degrees and no kind of negation.

        Then each strict cut of a model is a classical model, and so the hierarchies are the same.
        """
        if not self._ontology.is_modular or self._ontology.abbreviations.concepts:
            return None
        axioms = [axiom for axiom, _ in self._terminology.ontology.statements]
        if not all(isinstance(part, _MONOTONE) for axiom in axioms for part in m.walk(axiom)):
            return None
        engine = self._new_engine(True)
        logical = (each for each in axioms if not isinstance(each, m.FuzzySemantics))
        engine.update([*logical, *map(m.Declaration, self.classes())], ())
        return engine

    def _decider(self, *question: m.Value) -> Decider:
        """Without the assertions where they cannot matter, for they bring most of the levels."""
        is_general = self._ontology.is_modular and not any(map(names_individuals, question))
        return self._terminology if is_general else self._whole

    def unsupported(self) -> list[Caveat]:
        return self._caveats

    @cached_property
    def _caveats(self) -> list[Caveat]:
        return [*self._ontology.caveats, *self._whole.theory(CRISP).unsupported()]

    def classes(self) -> list[m.Class]:
        return [each for each in self._names if isinstance(each, m.Class)]

    def individuals(self) -> list[m.NamedIndividual]:
        return self._ontology.individuals

    def object_properties(self) -> list[m.ObjectProperty]:
        return [each for each in self._names if isinstance(each, m.ObjectProperty)]

    def data_properties(self) -> list[m.DataProperty]:
        return [each for each in self._names if isinstance(each, m.DataProperty)]

    @cached_property
    def _names(self) -> list[m.Entity]:
        return [each for each in self._ontology.signature if each not in BUILT_IN]

    def is_consistent(self) -> bool:
        if self._ontology.refusal is not None:
            raise Stopped(self._ontology.refusal)
        if self._is_consistent is None:
            self._is_consistent = self._whole.is_consistent()
        return self._is_consistent

    def is_satisfiable(self, concept: m.ClassExpression, level: Level = POSITIVE) -> bool:
        concept = self._ontology.spelt_out(concept)
        return self._decider(concept).can_meet([(concept, level)])

    def includes(self, sub: m.ClassExpression, sup: m.ClassExpression) -> bool:
        """Whether `sub ⊑ sup`."""
        sub, sup = self._ontology.spelt_out(sub), self._ontology.spelt_out(sup)
        return sub == sup or includes(self._decider(sub, sup), sub, sup)

    def is_bounded(self, where: m.ClassExpression, concept: m.ClassExpression, by: m.Bound) -> bool:
        """Whether `concept` meets the bound throughout the crisp concept `where`."""
        concept = self._ontology.spelt_out(concept)
        decider = self._decider(where, concept)
        failures = ([(where, FULL), *map(opposite, each)] for each in demands(concept, by))
        return not any(map(decider.can_meet, failures))

    # Classes

    @cached_property
    def _links(self) -> dict[m.Class, m.Class]:
        return find_links(self._decider(*self._ontology.abbreviations.concepts).ontology)

    @cached_property
    def _unlinked(self) -> list[m.Class]:
        return [each for each in self.classes() if each not in self._links]

    def _with_links(self, classes: Iterable[m.Class]) -> set[m.Class]:
        """These classes, and the links below them."""
        found = set(classes)
        for link, parent in self._links.items():
            if parent in found:
                found.add(link)
        return found

    def unsatisfiable_classes(self) -> frozenset[m.Class]:
        if self._crisp is not None:
            return self._crisp.unsatisfiable_classes()
        each_of(self._stages("checking classes", self._unlinked), self._is_empty)
        return self.proved_unsatisfiable()

    def _is_empty(self, named: m.Class) -> bool:
        if named not in self._emptiness:
            self._emptiness[named] = not self.is_satisfiable(named)
        return self._emptiness[named]

    def proved_unsatisfiable(self) -> frozenset[m.Class]:
        if self._crisp is not None:
            return self._crisp.proved_unsatisfiable()
        return frozenset(self._with_links(filter(self._emptiness.get, self._emptiness)))

    def marginal_classes(self) -> Iterator[m.Class]:
        """The satisfiable classes that nothing is in to more than ½."""
        if self._crisp is not None:
            return
        for named in self._stages("checking degrees", self._unlinked):
            if not self._is_empty(named) and not self.is_satisfiable(named, Level(HALF, True)):
                yield from self._with_links([named])

    def disjoint_classes(self, concept: m.ClassExpression) -> Iterator[m.Class]:
        for named in (m.NOTHING, m.THING, *self.classes()):
            if not self.is_satisfiable(m.ObjectIntersectionOf((concept, named))):
                yield named

    def _stages(self, stage: str, classes: Collection[m.Class]) -> Iterator[m.Class]:
        for done, named in enumerate(classes):
            self._budget.progress(stage, done, len(classes))
            yield named

    def subsumers(self, concept: m.ClassExpression) -> set[m.Class]:
        found = {m.THING}
        self._find_subsumers(concept, found)
        return found

    def _find_subsumers(self, concept: m.ClassExpression, found: set[m.Class]) -> None:
        spelt = self._ontology.spelt_out(concept)
        decider = self._decider(spelt, *self._ontology.abbreviations.concepts)
        if decider not in self._finders:
            self._finders[decider] = Subsumers(decider, self.classes())
        finder = self._finders[decider]

        def test(named: m.Class) -> None:
            if named not in found and self.includes(concept, named):
                found.update([named], self._subsumers.get(named, ()))

        found |= finder.proved(spelt)
        each_of(finder.candidates(spelt), test)

    def class_hierarchy(self) -> Hierarchy[m.Class]:
        return self._hierarchy if self._crisp is None else self._crisp.class_hierarchy()

    @cached_property
    def _hierarchy(self) -> Hierarchy[m.Class]:
        def classify(named: m.Class) -> None:
            if named not in self._classified and not self._is_empty(named):
                self._find_subsumers(named, self._subsumers.setdefault(named, {m.THING}))
                self._classified.add(named)

        each_of(chain([m.THING], self._stages("classifying", self._unlinked)), classify)
        return self.proved_hierarchy()

    def proved_hierarchy(self) -> Hierarchy[m.Class]:
        if self._crisp is not None:
            return self._crisp.proved_hierarchy()
        empty = self.proved_unsatisfiable()
        subsumers = {named: set(self._subsumers.get(named, ())) for named in self._unlinked}
        subsumers[m.THING] = set(self._subsumers.get(m.THING, ()))
        if not subsumers.keys() <= self._classified | empty:
            _close_transitively(subsumers)
        links = {link: parent for link, parent in self._links.items() if link not in empty}
        subsumers.update((link, {parent}) for link, parent in links.items())
        subsumers.update((named, {m.NOTHING}) for named in empty)
        taxonomy = Taxonomy(m.THING, m.NOTHING, lambda named: named)
        return taxonomy.update(
            {named: dict.fromkeys(above - {m.THING}) for named, above in subsumers.items()}, links
        )

    # Individuals

    def instances(
        self, concept: m.ClassExpression, bound: m.Bound = CERTAINLY
    ) -> Iterator[m.NamedIndividual]:
        concept = self._ontology.spelt_out(concept)
        first, *others = demands(concept, bound)
        if len(first) == 1 and not others:
            return self._whole.instances(first[0])
        return (
            each for each in self.individuals() if self.is_bounded(nominal(each), concept, bound)
        )

    def types(self, individual: m.Individual) -> set[m.Class]:
        if individual not in self._ontology.signature:
            return self.subsumers(nominal(individual))
        if not self._is_realised:
            each_of(self._stages("realising", self.classes()), self._realise)
            self._is_realised = True
        return self.proved_types(individual)

    def _realise(self, named: m.Class) -> None:
        if named not in self._members:
            self._members[named] = set(self.instances(named))

    def proved_types(self, individual: m.Individual) -> set[m.Class]:
        return {m.THING, *(named for named, found in self._members.items() if individual in found)}

    def related(
        self, individual: m.Individual, role: m.ObjectPropertyExpression
    ) -> Iterator[m.NamedIndividual]:
        return self.instances(m.ObjectHasValue(inverse(role), individual))

    def same_individuals(self, individual: m.Individual) -> Iterator[m.NamedIndividual]:
        return self.instances(nominal(individual))

    # Degrees

    def find_ceiling(self, concept: m.ClassExpression, ceiling: Ceiling) -> Level:
        concept = self._ontology.spelt_out(concept)
        return ceiling.find(self._decider(concept), concept)


def _close_transitively(subsumers: dict[m.Class, set[m.Class]]) -> None:
    for above in subsumers.values():
        new = above | subsumers[m.THING]
        while new:
            above |= new
            new = {further for each in new for further in subsumers.get(each, ())} - above


def each_of(tasks: Iterable[T], work: Callable[[T], object]) -> None:
    """What stays undecided of one task does not keep the others from their turn."""
    undecided = None
    for task in tasks:
        try:
            work(task)
        except Undecided as stopped:
            undecided = stopped
    if undecided is not None:
        raise undecided

"""The one way in to reasoning."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, TypeVar

from msgspec.structs import replace

from ontols import model as m
from ontols.reasoning.answering import Answering, axioms_in, require
from ontols.reasoning.answers import Answer
from ontols.reasoning.budget import Stopped
from ontols.reasoning.epistemic.occurrences import uses_k
from ontols.reasoning.generalisation.results import Generalisation
from ontols.reasoning.hierarchy import Hierarchy
from ontols.reasoning.normalisation.normaliser import is_fuzzy
from ontols.reasoning.services import classes, properties
from ontols.reasoning.services.classes import Placement, above, below, lowest
from ontols.reasoning.services.knowledge import KnowledgeBase
from ontols.reasoning.services.probes import inverse

if TYPE_CHECKING:
    from fractions import Fraction

    from ontols.model.questions import Interval
    from ontols.reasoning.explanation.explainer import Explainer
    from ontols.reasoning.fuzzy.questions import DegreeQuestion

T = TypeVar("T")
P = TypeVar("P", bound=m.Value)

Role = m.ObjectPropertyExpression
Attribute = m.DataPropertyExpression
Classes = Answer[frozenset[m.Class]]
Roles = Answer[frozenset[Role]]
Attributes = Answer[frozenset[Attribute]]
Individuals = Answer[frozenset[m.NamedIndividual]]


class Reasoner(Answering):
    """Answers questions about an OWL 2 ontology and its imports, under the Direct Semantics.

    The methods mirror the OWL API's `OWLReasoner`. Sets are flat, and hold the top and bottom
    entities where those belong; the hierarchies group equivalent entities. Over an inconsistent
    ontology every axiom is entailed, no class is satisfiable, and a question whose answer is a set
    or a hierarchy raises `InconsistentOntologyError`.

    `timeout` bounds each question, in seconds. `should_stop` is polled during the work, and
    `on_progress` is told the stage, the steps done and their total. A question that is stopped
    answers with what it had proved. Only `interrupt` may be called from another thread.
    """

    # Verdicts: True, False, or None with the caveats that leave it open

    def is_consistent(self) -> Answer[bool | None]:
        return self._verdict(lambda: False, proves=False)

    def is_satisfiable(self, concept: m.ClassExpression) -> Answer[bool | None]:
        return self._verdict(lambda: not self._asked(concept).is_satisfiable(concept), proves=False)

    def is_entailed(self, axioms: m.Axiom | Iterable[m.Axiom]) -> Answer[bool | None]:
        """Whether all follow. Their anonymous individuals mean "there is something that"."""
        from ontols.reasoning.services.entailment import entails

        conclusions = axioms_in([axioms] if isinstance(axioms, m.Value) else axioms)

        def prove() -> bool:
            if any(map(uses_k, conclusions)):
                self._require_all_axioms()
            return entails(self._knowledge, conclusions)

        return self._verdict(prove, proves=True)

    def violators(self, constraint: m.Axiom) -> Individuals:
        """The named individuals that keep an axiom with K from being entailed."""
        require(constraint, m.Axiom)
        return self._members(lambda: self._epistemic(constraint).violators(constraint))

    def justifications(
        self, axiom: m.Axiom, limit: int | None = 1
    ) -> Answer[tuple[tuple[m.Axiom, ...], ...]]:
        """Up to `limit` minimal sets of axioms that entail `axiom`, each in reading order."""
        if limit is not None and limit < 1:
            raise ValueError("a limit must be at least 1")
        entailed = self.is_entailed(require(axiom, m.Axiom))
        if not entailed.value:
            return Answer((), entailed.caveats)
        if uses_k(axiom):
            from ontols.reasoning.epistemic.engine import UNJUSTIFIABLE, is_monotonic

            if not self._engine.is_consistent():
                axiom = m.SubClassOf(m.THING, m.NOTHING)
            elif not is_monotonic(axiom):
                return Answer((), (UNJUSTIFIABLE,))
        return _explainer(self, None).justifications(axiom, limit)

    # Classes

    def unsatisfiable_classes(self) -> Classes:
        """The named classes that can have no instance, but for owl:Nothing."""
        found = self._answer(
            lambda: self._engine.unsatisfiable_classes(),
            lambda: self._engine.proved_unsatisfiable(),
        )
        return Answer(frozenset(found.value) - {m.NOTHING}, found.caveats)

    def class_hierarchy(self) -> Answer[Hierarchy[m.Class]]:
        return self._answer(
            lambda: self._engine.class_hierarchy(), lambda: self._engine.proved_hierarchy()
        )

    def superclasses(self, concept: m.ClassExpression, direct: bool = False) -> Classes:
        """The named classes strictly above `concept`."""
        if isinstance(concept, m.Class):
            return _read(self.class_hierarchy(), lambda tree: above(tree, concept, direct))
        return self._members(lambda: Placement(*self._posed(concept)).superclasses(direct))

    def subclasses(self, concept: m.ClassExpression, direct: bool = False) -> Classes:
        """The named classes strictly below `concept`."""
        if isinstance(concept, m.Class):
            return _read(self.class_hierarchy(), lambda tree: below(tree, concept, direct))
        return self._members(lambda: Placement(*self._posed(concept)).subclasses(direct))

    def equivalent_classes(self, concept: m.ClassExpression) -> Classes:
        """They include `concept`, if it is named."""
        if isinstance(concept, m.Class):
            return _read(self.class_hierarchy(), lambda tree: tree.group(concept))
        return self._members(lambda: Placement(*self._posed(concept)).equivalents())

    def disjoint_classes(self, concept: m.ClassExpression) -> Classes:
        return self._members(lambda: classes.disjoint_classes(*self._posed(concept)))

    # Object properties

    def object_property_hierarchy(self) -> Answer[Hierarchy[Role]]:
        """The properties and their inverses."""
        return self._property_hierarchy(
            properties.ObjectPropertyClassifier, m.TOP_OBJECT_PROPERTY, m.BOTTOM_OBJECT_PROPERTY
        )

    def super_object_properties(self, role: Role, direct: bool = False) -> Roles:
        return _read(self.object_property_hierarchy(), lambda t: above(t, _plain(role), direct))

    def sub_object_properties(self, role: Role, direct: bool = False) -> Roles:
        return _read(self.object_property_hierarchy(), lambda t: below(t, _plain(role), direct))

    def equivalent_object_properties(self, role: Role) -> Roles:
        return _read(self.object_property_hierarchy(), lambda tree: tree.group(_plain(role)))

    def inverse_object_properties(self, role: Role) -> Roles:
        return self.equivalent_object_properties(inverse(_plain(role)))

    def disjoint_object_properties(self, role: Role) -> Roles:
        role = _plain(role)
        return self._members(lambda: properties.disjoint_object_properties(self._knowledge, role))

    def object_property_domains(self, role: Role, direct: bool = False) -> Classes:
        subjects = m.ObjectSomeValuesFrom(require(role, Role), m.THING)
        return self._members(lambda: classes.domains(*self._posed(subjects), direct))

    def object_property_ranges(self, role: Role, direct: bool = False) -> Classes:
        return self.object_property_domains(inverse(require(role, Role)), direct)

    # Data properties

    def data_property_hierarchy(self) -> Answer[Hierarchy[Attribute]]:
        return self._property_hierarchy(
            properties.DataPropertyClassifier, m.TOP_DATA_PROPERTY, m.BOTTOM_DATA_PROPERTY
        )

    def super_data_properties(self, attribute: Attribute, direct: bool = False) -> Attributes:
        return _read(
            self.data_property_hierarchy(),
            lambda t: above(t, _without_k(attribute, Attribute), direct),
        )

    def sub_data_properties(self, attribute: Attribute, direct: bool = False) -> Attributes:
        return _read(
            self.data_property_hierarchy(),
            lambda t: below(t, _without_k(attribute, Attribute), direct),
        )

    def equivalent_data_properties(self, attribute: Attribute) -> Attributes:
        return _read(
            self.data_property_hierarchy(), lambda t: t.group(_without_k(attribute, Attribute))
        )

    def disjoint_data_properties(self, attribute: Attribute) -> Attributes:
        knowledge, attribute = self._knowledge, _without_k(attribute, Attribute)
        return self._members(lambda: properties.disjoint_data_properties(knowledge, attribute))

    def data_property_domains(self, attribute: Attribute, direct: bool = False) -> Classes:
        subjects: m.ClassExpression = m.THING
        if require(attribute, Attribute) != m.TOP_DATA_PROPERTY:
            subjects = m.DataSomeValuesFrom(attribute, m.TOP_DATATYPE)
        return self._members(lambda: classes.domains(*self._posed(subjects), direct))

    def _property_hierarchy(
        self, kind: Callable[[KnowledgeBase], properties.PropertyClassifier[P]], top: P, bottom: P
    ) -> Answer[Hierarchy[P]]:
        def proved() -> Hierarchy[P]:
            try:
                return self._knowledge.kept(kind).proved_hierarchy()
            except Stopped:  # before even the signature was known
                return Hierarchy(frozenset((top,)), frozenset((bottom,)), {})

        return self._answer(lambda: self._knowledge.kept(kind).hierarchy(), proved)

    # Individuals

    def types(self, individual: m.Individual, direct: bool = False) -> Classes:
        require(individual, m.Individual)
        found = self._types(lambda: [individual], direct)
        return Answer(found.value.get(individual, frozenset((m.THING,))), found.caveats)

    def realization(self, direct: bool = True) -> Answer[Mapping[m.Individual, frozenset[m.Class]]]:
        """The types of every named individual, within one time-out."""
        return self._types(lambda: self._engine.individuals(), direct)

    def instances(self, concept: m.ClassExpression, direct: bool = False) -> Individuals:
        if not direct:
            return self._members(lambda: self._asked(concept).instances(concept))
        from ontols.reasoning.services.individuals import direct_instances

        return self._members(lambda: direct_instances(*self._posed(concept)))

    def object_property_values(self, individual: m.Individual, role: Role) -> Individuals:
        require(individual, m.Individual)
        require(role, Role)
        if isinstance(role, m.KnownObjectProperty):
            return self.instances(m.ObjectHasValue(inverse(role), individual))
        return self._members(lambda: self._engine.related(individual, role))

    def data_property_values(
        self, individual: m.Individual, attribute: Attribute
    ) -> Answer[frozenset[m.Literal]]:
        """One literal for each entailed value."""
        from ontols.reasoning.services.individuals import data_property_values

        require(individual, m.Individual)
        require(attribute, Attribute)
        if isinstance(attribute, m.KnownDataProperty):
            about = m.ObjectOneOf((individual,))
            return self._members(lambda: self._epistemic(about).values(individual, attribute))
        return self._members(lambda: data_property_values(self._knowledge, individual, attribute))

    def same_individuals(self, individual: m.Individual) -> Individuals:
        """They include `individual`, if it is named."""
        require(individual, m.Individual)

        def same() -> Iterator[m.NamedIndividual]:
            if isinstance(individual, m.NamedIndividual):
                yield individual
            yield from self._engine.same_individuals(individual)

        return self._members(same)

    def different_individuals(self, individual: m.Individual) -> Individuals:
        from ontols.reasoning.services.individuals import different_individuals

        require(individual, m.Individual)
        return self._members(lambda: different_individuals(self._knowledge, individual))

    def _types(
        self, individuals: Callable[[], Iterable[m.Individual]], direct: bool
    ) -> Answer[Mapping[m.Individual, frozenset[m.Class]]]:
        def tabulate(
            types: Callable[[m.Individual], Iterable[m.Class]],
            hierarchy: Callable[[], Hierarchy[m.Class]],
        ) -> Mapping[m.Individual, frozenset[m.Class]]:
            tree = hierarchy() if direct else None
            table = {individual: frozenset(types(individual)) for individual in individuals()}
            if tree is None:
                return table
            specific = {found: lowest(tree, found) for found in set(table.values())}
            return {individual: specific[found] for individual, found in table.items()}

        def proved() -> Mapping[m.Individual, frozenset[m.Class]]:
            try:
                return tabulate(self._engine.proved_types, self._engine.proved_hierarchy)
            except Stopped:  # before even the signature was known
                return {}

        return self._answer(
            lambda: tabulate(self._engine.types, self._engine.class_hierarchy), proved
        )

    # Generalising, rewriting and matching

    def least_common_subsumer(
        self, examples: Iterable[m.ClassExpression | m.Individual], depth: int | None = None
    ) -> Answer[Generalisation]:
        """The most specific EL concept above the examples, nested at most `depth` deep."""
        from ontols.reasoning.generalisation.subsumers import least_common_subsumer

        if depth is not None and depth < 0:
            raise ValueError("a depth cannot be negative")
        given = [require(each, m.ClassExpression | m.Individual) for each in examples]
        return self._above(lambda: least_common_subsumer(self._knowledge, given, depth))

    def most_specific_concept(
        self, individual: m.Individual, depth: int | None = None
    ) -> Answer[Generalisation]:
        return self.least_common_subsumer([individual], depth)

    def approximation(self, concept: m.ClassExpression) -> Answer[Generalisation]:
        """The least concept above `concept` that has no unions: one in ALE."""
        from ontols.reasoning.generalisation.approximation import approximation

        return self._above(lambda: approximation(self._knowledge, concept))

    def approximations_below(
        self, concept: m.ClassExpression
    ) -> Answer[tuple[m.ClassExpression, ...]]:
        """ALE concepts below `concept`, none of them below another."""
        from ontols.reasoning.generalisation.approximation import approximations_below

        return self._answer(lambda: approximations_below(self._knowledge, concept), tuple)

    def rewrite(self, concept: m.ClassExpression) -> Answer[m.ClassExpression]:
        """An equivalent concept that is shorter, or else `concept` itself."""
        from ontols.reasoning.generalisation.rewriting import rewrite

        return self._answer(lambda: rewrite(self._knowledge, concept), lambda: concept)

    def matchers(
        self, pattern: m.ClassExpression, concept: m.ClassExpression
    ) -> Answer[tuple[Mapping[str, m.ClassExpression], ...]]:
        """The most specific values of its variables that make `pattern` equivalent to `concept`."""
        from ontols.reasoning.generalisation.matching import matchers

        found: list[Mapping[str, m.ClassExpression]] = []
        each = matchers(self._knowledge, pattern, concept)
        caveats = self._answer(lambda: found.extend(each), lambda: None).caveats
        return Answer(tuple(found), caveats)

    def matching_classes(self, pattern: m.ClassExpression) -> Classes:
        from ontols.reasoning.generalisation.matching import matching_classes

        return self._members(lambda: matching_classes(self._knowledge, pattern))

    def _above(self, generalise: Callable[[], Generalisation]) -> Answer[Generalisation]:
        found = self._answer(generalise, lambda: Generalisation(m.THING))
        return found if found.complete else Answer(replace(found.value, least=False), found.caveats)

    # Degrees. If an answer is partial, its bounds hold but may not be the tightest.

    def is_fuzzy(self) -> bool:
        """Whether the axioms hold `FuzzySemantics`, a degree or a membership function."""
        self._budget.restart(None)
        try:
            return self._knowledge.engine.is_fuzzy()
        except Stopped:
            return any(map(is_fuzzy, self._knowledge.axioms))

    def degree(self, assertion: m.Assertion) -> Answer[Interval]:
        """The tightest bounds on the degree of `assertion`."""
        from ontols.reasoning.fuzzy.questions import TightestDegrees

        return self._graded(TightestDegrees(require(assertion, m.Assertion)))

    def highest_degree(self, concept: m.ClassExpression) -> Answer[Fraction]:
        """The least degree that nothing can exceed in `concept`."""
        from ontols.reasoning.fuzzy.questions import HighestDegree

        return self._graded(HighestDegree(concept))

    def graded_instances(self, concept: m.ClassExpression, bound: m.Bound) -> Individuals:
        """The individuals whose degree in `concept` must meet `bound`."""
        return self._members(lambda: self._knowledge.graded.instances(concept, bound))

    def ranked_instances(
        self, concept: m.ClassExpression
    ) -> Answer[tuple[tuple[m.NamedIndividual, Interval], ...]]:
        """Those that must be above 0 in `concept`, the greatest lower bound first."""
        from ontols.reasoning.fuzzy.questions import instance_ranking

        return self._graded(instance_ranking(concept))

    def ranked_types(
        self, individual: m.Individual
    ) -> Answer[tuple[tuple[m.Class, Interval], ...]]:
        """The named classes in which it must be above 0, the greatest lower bound first."""
        from ontols.reasoning.fuzzy.questions import type_ranking

        return self._graded(type_ranking(require(individual, m.Individual)))

    def _graded(self, question: DegreeQuestion[T]) -> Answer[T]:
        return self._answer(lambda: question.find(self._knowledge.graded), question.proved)


def properties_of(reasoner: Reasoner) -> list[m.ObjectProperty | m.DataProperty]:
    """Those that the axioms use. May raise `Stopped`."""
    reasoner._budget.restart(reasoner.timeout)
    engine = reasoner._knowledge.engine
    return [*engine.object_properties(), *engine.data_properties()]


def explainer_of(reasoner: Reasoner, seconds: float | None = None) -> Explainer:
    """Root causes and repairs, which are not public. `seconds` bounds the work from now on."""
    reasoner._budget.restart(reasoner.timeout)
    return _explainer(reasoner, seconds)


def _explainer(reasoner: Reasoner, seconds: float | None) -> Explainer:
    from ontols.reasoning.explanation.explainer import Explainer

    explainer = reasoner._knowledge.kept(Explainer)
    explainer.allow(seconds)
    return explainer


def marginal_classes(reasoner: Reasoner) -> Classes:
    """The satisfiable classes of a fuzzy ontology that can never pass ½."""
    return reasoner._members(lambda: reasoner._knowledge.graded.marginal_classes())


def knowledge_of(reasoner: Reasoner) -> KnowledgeBase:
    """Its axioms and their modules, which are not public."""
    return reasoner._knowledge


def _read(
    hierarchy: Answer[Hierarchy[T]], select: Callable[[Hierarchy[T]], Iterable[T]]
) -> Answer[frozenset[T]]:
    return Answer(frozenset(select(hierarchy.value)), hierarchy.caveats)


def _plain(role: Role) -> Role:
    """`role`, without an inverse around the top or bottom property."""
    return inverse(inverse(_without_k(role, Role)))


def _without_k(property: P, kind: type[P]) -> P:
    if uses_k(require(property, kind)):
        raise ValueError("K has no place in the hierarchy of properties, or in their disjointness")
    return property

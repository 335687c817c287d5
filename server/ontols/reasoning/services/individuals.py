"""What is entailed of individuals, beyond their types and their links to others."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import TYPE_CHECKING

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.datatypes import UnsupportedData, literal_of, literal_value
from ontols.reasoning.services.cells import UNLISTED, DataPartition, computes_values
from ontols.reasoning.services.classes import Placement
from ontols.reasoning.services.knowledge import KnowledgeBase
from ontols.reasoning.services.probes import both, entailed_among, nominal
from ontols.reasoning.services.separation import separated

if TYPE_CHECKING:
    from ontols.reasoning.engine import Engine
    from ontols.reasoning.fuzzy.engine import FuzzyEngine


def direct_instances(
    engine: Engine | FuzzyEngine, concept: m.ClassExpression
) -> Iterator[m.NamedIndividual]:
    """The instances of `concept` that are in no named class strictly below it."""
    narrower = set(Placement(engine, concept).subclasses(direct=True))
    for individual in engine.instances(concept):
        if narrower.isdisjoint(engine.types(individual)):
            yield individual


def different_individuals(
    knowledge: KnowledgeBase, individual: m.Individual
) -> Iterator[m.NamedIndividual]:
    def can_all_be_it(others: Sequence[m.NamedIndividual]) -> bool:
        return knowledge.active.is_satisfiable(both(*map(nominal, (individual, *others))))

    told = set().union(*knowledge.kept(separated).get(individual, ()))
    others = [other for other in knowledge.active.individuals() if other != individual]
    yield from (other for other in others if other in told)
    yield from entailed_among([other for other in others if other not in told], can_all_be_it)


def data_property_values(
    knowledge: KnowledgeBase, individual: m.Individual, attribute: m.DataPropertyExpression
) -> Iterator[m.Literal]:
    """One literal for each entailed value: as asserted of the individual, if it is."""
    if attribute == m.TOP_DATA_PROPERTY:
        raise Stopped(Caveat("limit", "owl:topDataProperty has infinitely many values"))

    def can_lack(values: m.DataRange) -> bool:
        having = m.DataSomeValuesFrom(attribute, values)
        return not knowledge.active.includes(nominal(individual), having)

    def can_have_only(literals: Sequence[m.Literal]) -> bool:
        return bool(literals) and can_lack(m.DataComplementOf(m.DataOneOf(tuple(literals))))

    if can_lack(m.TOP_DATATYPE):
        return
    asserted: dict[Hashable, m.Literal] = {}
    for assertion in knowledge.kept(_data_assertions).get(individual, ()):
        try:
            value = literal_value(assertion.target)
        except UnsupportedData:
            if assertion.property == attribute:  # nothing is known of it, but that it was asserted
                yield assertion.target
            continue
        if assertion.property == attribute or value not in asserted:
            asserted[value] = assertion.target
    # Most individuals need have no values but their own, and then the rest need no look.
    candidates = list(asserted.values())
    has_more = not can_have_only(candidates)
    if has_more:
        candidates = knowledge.kept(entailable_literals)
    for literal in entailed_among(candidates, lambda some: can_lack(m.DataOneOf(tuple(some)))):
        yield asserted.get(literal_value(literal), literal)
    if has_more and knowledge.kept(computes_values) and not can_have_only(candidates):
        raise Stopped(UNLISTED)


def _data_assertions(knowledge: KnowledgeBase) -> dict[m.Individual, list[m.DataPropertyAssertion]]:
    assertions: dict[m.Individual, list[m.DataPropertyAssertion]] = {}
    for axiom in knowledge.axioms:
        if isinstance(axiom, m.DataPropertyAssertion):
            assertions.setdefault(axiom.source, []).append(axiom)
    return assertions


def entailable_literals(knowledge: KnowledgeBase) -> list[m.Literal]:
    """Those in the axioms, and those of the cells so small that one individual may need all."""
    partition = DataPartition(knowledge.axioms, knowledge.budget)
    literals = list(partition.literals.values())
    for cell in partition.cells:
        if cell.values.count(partition.demand + 1) <= partition.demand:
            for value in cell.values.values():
                knowledge.budget.check()
                literals.append(literal_of(value))
    return literals

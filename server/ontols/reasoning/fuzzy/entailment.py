"""Whether one axiom follows under fuzzy semantics."""

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.fuzzy.engine import FuzzyEngine
from ontols.reasoning.fuzzy.ontology import CERTAINLY, as_membership
from ontols.reasoning.services.counterexamples import counterexamples
from ontols.reasoning.services.probes import DATA_MARK, fresh_data_property, inverse, nominal

_EXCLUSIONS = (
    m.DisjointClasses
    | m.DisjointObjectProperties
    | m.IrreflexiveObjectProperty
    | m.AsymmetricObjectProperty
    | m.FunctionalDataProperty
    | m.DifferentIndividuals
)
"""Their counterexamples count from any degree above 0. Those of the rest read "this but not that",
which becomes "more this than that"."""


def entails_one(engine: FuzzyEngine, axiom: m.Axiom) -> bool:
    match axiom:
        case m.GradedAssertion(assertion, bound):
            individual, concept = as_membership(assertion)
            return engine.is_bounded(nominal(individual), concept, bound)
        case m.GradedUniversal(concept, bound):
            return engine.is_bounded(m.THING, concept, bound)
        case m.DisjointUnion(defined, operands):
            union = m.EquivalentClasses((defined, m.ObjectUnionOf(operands)))
            return entails_one(engine, union) and entails_one(engine, m.DisjointClasses(operands))
        case m.ObjectPropertyRange(role, concept):
            return engine.includes(m.ObjectSomeValuesFrom(inverse(role), m.THING), concept)
        case m.FunctionalObjectProperty(role):
            return not engine.is_satisfiable(m.ObjectMinCardinality(2, role))
        case m.InverseFunctionalObjectProperty(role):
            return not engine.is_satisfiable(m.ObjectMinCardinality(2, inverse(role)))
        case m.DataPropertyRange(attribute, values) if attribute != m.TOP_DATA_PROPERTY:
            fitting = m.DataIntersectionOf((DATA_MARK, values))
            return engine.includes(
                *(m.DataSomeValuesFrom(attribute, e) for e in (DATA_MARK, fitting))
            )
        case m.DatatypeDefinition(datatype, values):
            sides = (m.DataSomeValuesFrom(fresh_data_property(0), e) for e in (datatype, values))
            return entails_one(engine, m.EquivalentClasses(tuple(sides)))
        case m.HasKey() | m.DisjointDataProperties():
            pass
        case _ if isinstance(axiom, m.Assertion):
            return entails_one(engine, m.GradedAssertion(axiom, CERTAINLY))
        case _ if isinstance(axiom, _EXCLUSIONS):
            return not any(map(engine.is_satisfiable, counterexamples(axiom)))
        case _:
            return all(engine.includes(*_sides(each)) for each in counterexamples(axiom))
    message = f"entailment of this {type(axiom).__name__} is not decided under fuzzy semantics"
    raise Stopped(Caveat("unsupported", message, axiom))


def _sides(counterexample: m.ClassExpression) -> tuple[m.ClassExpression, m.ClassExpression]:
    match counterexample:
        case m.ObjectIntersectionOf((sub, m.ObjectComplementOf(sup))):
            return sub, sup
    return counterexample, m.NOTHING

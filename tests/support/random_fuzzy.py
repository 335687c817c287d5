"""Random fuzzy ontologies with every kind of axiom and expression, small enough for z3."""

from fractions import Fraction
from random import Random

from ontols import model as m
from tests.support.zadeh_models import AGE, FRAME, POOL, POOLED

CLASSES = [m.Class(name) for name in "ABC"]
SIMPLE = [m.ObjectProperty(name) for name in "rs"]
COMPOSITE = m.ObjectProperty("q")
PEOPLE = [m.NamedIndividual(name) for name in "abc"]
UNARY, BINARY = m.Datatype("unary"), m.Datatype("binary")


class Generator:
    """Each choice is a function, so that only what is chosen gets built."""

    def __init__(self, seed):
        self.random = random = Random(seed)
        self.has_data = random.random() < 0.5
        self.has_tuples = self.has_data and random.random() < 0.4
        self.has_nominals = random.random() < 0.5
        self.degrees = [Fraction(random.randint(0, 10), 10) for _ in range(2)]

    def any(self, *choices):
        return self.random.choice(choices)

    def two(self, names):
        return tuple(self.random.sample(names, 2))

    def role(self, *others):
        role = self.any(*SIMPLE, *others)
        return self.any(role, role, m.inverse(role))

    def function(self):
        shapes = ("leftshoulder", 2), ("rightshoulder", 2), ("triangular", 3), ("trapezoidal", 4)
        shape, size = self.any(*shapes)
        points = sorted(Fraction(self.random.randint(0, 6)) for _ in range(size))
        return m.MembershipFunction(shape, tuple(points))

    def values(self):
        return self.any(
            *[self.function] * 3,
            lambda: UNARY,
            lambda: m.DataOneOf(self.two([*POOL])),
            lambda: m.DataComplementOf(self.values()),
            lambda: self.any(m.DataUnionOf, m.DataIntersectionOf)((self.function(), self.values())),
        )()

    def predicate(self, name, parameters):
        def term():
            factors = tuple((each, Fraction(self.any(1, 1, -1, 2))) for each in parameters)
            return m.LinearTerm(factors, Fraction(self.any(0, 1)))

        limit = m.LinearTerm((), Fraction(self.random.randint(0, 4)))
        parts = m.Comparison(term(), self.any(*"<≤=≠≥>"), limit)
        parts = parts, m.Application(self.function(), (term(),))
        body = self.any(*parts, m.DataUnionOf(parts), m.DataIntersectionOf(parts))
        return m.PredicateDefinition(name, tuple(parameters), body)

    def about_values(self):
        attribute, count = self.any(AGE, *POOLED), self.random.randint(0, 2)
        if self.has_tuples and self.random.random() < 0.5:
            quantifier = self.any(*"∃∀≥≤=")
            attributes = attribute, self.any(*POOLED)
            return m.TupleRestriction(
                quantifier, attributes, BINARY, (count, 1)[quantifier in "∃∀"]
            )
        counting = self.any(m.DataMinCardinality, m.DataMaxCardinality, m.DataExactCardinality)
        return self.any(
            *[lambda: m.DataSomeValuesFrom(attribute, self.values())] * 2,
            lambda: m.DataAllValuesFrom(attribute, self.values()),
            lambda: m.DataHasValue(attribute, self.any(*POOL)),
            lambda: counting(count, attribute, self.values()),
        )()

    def concept(self, depth=1):
        if self.has_data and self.random.random() < 0.25:
            return self.about_values()
        if not depth or self.random.random() < 0.3:
            return self.any(*CLASSES)

        def inner():
            return self.concept(depth - 1)

        counting = m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality
        naming = (
            lambda: m.ObjectOneOf((self.any(*PEOPLE),)),
            lambda: m.ObjectHasValue(self.role(COMPOSITE), self.any(*PEOPLE)),
            lambda: m.ObjectSomeValuesFrom(m.TOP_OBJECT_PROPERTY, inner()),
        )
        return self.any(
            *[lambda: m.ObjectComplementOf(inner())] * 2,
            lambda: m.ObjectIntersectionOf((inner(), inner())),
            lambda: m.ObjectUnionOf((inner(), inner())),
            lambda: m.ObjectSomeValuesFrom(self.role(COMPOSITE), inner()),
            lambda: m.ObjectAllValuesFrom(self.role(COMPOSITE), inner()),
            lambda: self.any(*counting)(self.random.randint(0, 2), self.role(), inner()),
            lambda: m.ObjectHasSelf(self.role()),
            *naming * self.has_nominals,
        )()

    def assertion(self):
        subject = self.any(*PEOPLE)
        link = self.any(*[m.ObjectPropertyAssertion] * 3, m.NegativeObjectPropertyAssertion)
        value = self.any(*[m.DataPropertyAssertion] * 3, m.NegativeDataPropertyAssertion)
        return self.any(
            *[lambda: m.ClassAssertion(self.concept(), subject)] * 2,
            lambda: link(self.role(COMPOSITE), subject, self.any(*PEOPLE)),
            *[lambda: value(self.any(AGE, *POOLED), subject, self.any(*POOL))] * self.has_data,
        )()

    def bound(self):
        return m.Bound(self.any(*"≥≥≥>>≤<=≠"), self.any(*self.degrees))

    def axiom(self):
        characteristics = (
            *(m.FunctionalObjectProperty, m.InverseFunctionalObjectProperty),
            *(m.ReflexiveObjectProperty, m.IrreflexiveObjectProperty),
            *(m.SymmetricObjectProperty, m.AsymmetricObjectProperty),
        )
        among_roles = m.EquivalentObjectProperties, m.DisjointObjectProperties
        of_data = (
            lambda: m.SubDataPropertyOf(*self.two(POOLED)),
            lambda: self.any(m.EquivalentDataProperties, m.DisjointDataProperties)(tuple(POOLED)),
            lambda: m.FunctionalDataProperty(self.any(*POOLED)),
            lambda: m.DataPropertyDomain(self.any(AGE, *POOLED), self.concept()),
            lambda: m.DataPropertyRange(self.any(AGE, *POOLED), self.values()),
            *[lambda: m.EquivalentClasses((self.any(*CLASSES), self.about_values()))] * 2,
        )
        return self.any(
            *[lambda: m.SubClassOf(self.concept(), self.concept())] * 4,
            *[lambda: m.EquivalentClasses((self.any(*CLASSES), self.concept(2)))] * 2,
            lambda: m.DisjointClasses((self.concept(), self.concept())),
            lambda: m.DisjointUnion(self.any(*CLASSES), (self.concept(), self.concept())),
            lambda: m.GradedUniversal(self.concept(), self.bound()),
            lambda: m.SubObjectPropertyOf(self.role(), self.role(COMPOSITE)),
            lambda: m.SubObjectPropertyOf(m.ObjectPropertyChain(self.two(SIMPLE)), COMPOSITE),
            lambda: m.TransitiveObjectProperty(COMPOSITE),
            lambda: self.any(*among_roles)((self.role(), self.role())),
            lambda: m.InverseObjectProperties(self.role(), self.role()),
            *[lambda: self.any(*characteristics)(self.role())] * 2,
            lambda: m.ObjectPropertyDomain(self.role(COMPOSITE), self.concept()),
            lambda: m.ObjectPropertyRange(self.role(COMPOSITE), self.concept()),
            lambda: self.any(m.SameIndividual, m.DifferentIndividuals)(self.two(PEOPLE)),
            self.assertion,
            *of_data * self.has_data,
        )()

    def ontology(self):
        axioms = [*FRAME, *map(m.Declaration, [*CLASSES, *PEOPLE])]
        if self.has_data:
            axioms += self.predicate(UNARY, "x"), self.predicate(BINARY, "xy")
        axioms += [self.axiom() for _ in range(self.random.randint(2, 5))]
        facts = range(self.random.randint(1, 5))
        return axioms + [m.GradedAssertion(self.assertion(), self.bound()) for _ in facts]

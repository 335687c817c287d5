"""Zadeh's semantics over a domain of a given size, as formulas about real degrees for z3.

It knows no cuts. Each element has at most one value of `AGE`, any rational, and those of the other
attributes come from `POOL`: `FRAME` says the same to the reasoner.
"""

import operator
from functools import reduce
from itertools import combinations, pairwise, product

import z3

from ontols import model as m
from ontols.model.vocabulary import OWL, XSD

AGE = m.DataProperty("age")
POOLED = [m.DataProperty(name) for name in "tu"]
POOL = {m.Literal(str(n), XSD + "integer"): n for n in (1, 2, 4)}
FRAME = [
    m.FuzzySemantics(),
    m.FunctionalDataProperty(AGE),
    m.DataPropertyRange(AGE, m.Datatype(OWL + "rational")),
    *(m.DataPropertyRange(each, m.DataOneOf(tuple(POOL))) for each in POOLED),
]
_OPERATORS = operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt
RELATIONS = dict(zip("<≤=≠≥>", _OPERATORS, strict=True))
ZERO, ONE = z3.RealVal(0), z3.RealVal(1)


def least(degrees):
    return reduce(lambda a, b: z3.If(a <= b, a, b), degrees, ONE)


def greatest(degrees):
    return reduce(lambda a, b: z3.If(a >= b, a, b), degrees, ZERO)


def crisp(holds):
    return z3.If(holds, ONE, ZERO)


def quantified(quantifier, count, pairs):
    """The degree of a restriction, from the strength and the filler's degree of each successor."""
    if quantifier == "∀":
        return least(greatest([1 - edge, filler]) for edge, filler in pairs)
    if quantifier == "≤":
        return 1 - quantified("≥", count + 1, pairs)
    if quantifier == "=":
        return least(quantified(each, count, pairs) for each in "≥≤")
    return greatest(map(least, combinations([least(pair) for pair in pairs], count)))


def quantifier_of(restriction):
    words = {"Some": "∃", "All": "∀", "Min": "≥", "Max": "≤", "Exact": "="}
    (symbol,) = (symbol for word, symbol in words.items() if word in type(restriction).__name__)
    return symbol, getattr(restriction, "cardinality", 1)


def slope(number, foot, top):
    return greatest([least([(number - z3.RealVal(foot)) / z3.RealVal(top - foot)])])


def membership(function, number):
    points, sides = function.parameters, []
    if function.shape != "leftshoulder":
        foot, top = points[:2]
        sides.append(crisp(number >= z3.RealVal(top)) if foot == top else slope(number, foot, top))
    if function.shape != "rightshoulder":
        top, foot = points[-2:]
        sides.append(crisp(number <= z3.RealVal(top)) if foot == top else slope(number, foot, top))
    return least(sides)


class Models:
    def __init__(self, axioms, size):
        self.domain = range(size)
        self._solver = z3.Solver()
        self._variables = {}
        self._predicates = {
            each.predicate: each for each in axioms if isinstance(each, m.PredicateDefinition)
        }
        self._solver.add(*(self.holds(each) for each in axioms if each not in FRAME))

    def allow(self, *formulas):
        verdict = self._solver.check(*formulas)
        assert verdict != z3.unknown
        return verdict == z3.sat

    def _degree(self, *key):
        if key not in self._variables:
            degree = self._variables[key] = z3.FreshReal()
            self._solver.add(degree >= 0, degree <= 1)
        return self._variables[key]

    def _is(self, individual, x):
        position = self._degree(individual) * len(self.domain)
        return z3.And(position >= x, position < x + 1 if x + 1 in self.domain else True)

    def _edge(self, role, x, y):
        if isinstance(role, m.ObjectInverseOf):
            return self._edge(role.property, y, x)
        return ONE if role == m.TOP_OBJECT_PROPERTY else self._degree(role, x, y)

    def _values(self, attribute, x):
        numbers = [z3.Real(f"age{x}")] if attribute == AGE else map(z3.RealVal, POOL.values())
        return [(self._degree(attribute, x, at), number) for at, number in enumerate(numbers)]

    def _fits(self, values, numbers, names=None):
        def total(term):
            multiples = (z3.RealVal(factor) * names[name] for name, factor in term.coefficients)
            return sum(multiples, z3.RealVal(term.constant))

        match values:
            case m.TOP_DATATYPE:
                return ONE
            case m.Datatype():
                definition = self._predicates[values]
                names = dict(zip(definition.parameters, numbers, strict=True))
                return self._fits(definition.body, numbers, names)
            case m.DataOneOf(literals):
                return crisp(z3.Or([numbers[0] == POOL[each] for each in literals]))
            case m.MembershipFunction():
                return membership(values, numbers[0])
            case m.DataComplementOf(operand):
                return 1 - self._fits(operand, numbers, names)
            case m.Comparison(left, relation, right):
                return crisp(RELATIONS[relation](total(left), total(right)))
            case m.Application(applied, terms):
                return self._fits(applied, [*map(total, terms)])
        join = least if isinstance(values, m.DataIntersectionOf) else greatest
        return join(self._fits(each, numbers, names) for each in values.operands)

    def degree(self, concept, x):
        match concept:
            case m.THING | m.NOTHING:
                return crisp(concept == m.THING)
            case m.Class():
                return self._degree(concept, x)
            case m.ObjectComplementOf(operand):
                return 1 - self.degree(operand, x)
            case m.ObjectIntersectionOf(operands):
                return least(self.degree(each, x) for each in operands)
            case m.ObjectUnionOf(operands):
                return greatest(self.degree(each, x) for each in operands)
            case m.ObjectOneOf(individuals):
                return crisp(z3.Or([self._is(each, x) for each in individuals]))
            case m.ObjectHasSelf(role):
                return self._edge(role, x, x)
            case m.ObjectHasValue(role, value):
                return self.degree(m.ObjectSomeValuesFrom(role, m.ObjectOneOf((value,))), x)
            case m.DataHasValue(attribute, value):
                return self.degree(m.DataSomeValuesFrom(attribute, m.DataOneOf((value,))), x)
            case m.TupleRestriction(quantifier, attributes, predicate, count):
                rows = product(*(self._values(each, x) for each in attributes))
                columns = (zip(*row, strict=True) for row in rows)
                pairs = [(least(edges), self._fits(predicate, row)) for edges, row in columns]
                return quantified(quantifier, count, pairs)
        along, filler = concept.property, concept.filler
        if isinstance(along, m.DataProperty):
            pairs = [(edge, self._fits(filler, [n])) for edge, n in self._values(along, x)]
        else:
            pairs = [(self._edge(along, x, y), self.degree(filler, y)) for y in self.domain]
        return quantified(*quantifier_of(concept), pairs)

    def truth(self, assertion):
        """The degree of an assertion."""
        if isinstance(assertion, m.ClassAssertion):
            concept, subject = assertion.concept, assertion.individual
        else:
            kind = m.DataHasValue if isinstance(assertion.target, m.Literal) else m.ObjectHasValue
            concept, subject = kind(assertion.property, assertion.target), assertion.source
        degree = greatest(
            z3.If(self._is(subject, x), self.degree(concept, x), ZERO) for x in self.domain
        )
        return 1 - degree if type(assertion).__name__.startswith("Negative") else degree

    def _table(self, value):
        """The degrees of a concept or a property, in an order that is the same for its like."""
        if isinstance(value, m.ClassExpression):
            return [self.degree(value, x) for x in self.domain]
        if isinstance(value, m.DataProperty):
            return [edge for x in self.domain for edge, _ in self._values(value, x)]
        chain = getattr(value, "properties", [value])
        return [
            greatest(
                least(
                    self._edge(role, *step)
                    for role, step in zip(chain, pairwise([x, *way, y]), strict=True)
                )
                for way in product(self.domain, repeat=len(chain) - 1)
            )
            for x, y in product(self.domain, repeat=2)
        ]

    def _pointwise(self, holds, operands):
        pairs = combinations(map(self._table, operands), 2)
        return z3.And([holds(*each) for pair in pairs for each in zip(*pair, strict=True)])

    def _everywhere(self, concept, relation, degree):
        return z3.And([RELATIONS[relation](each, degree) for each in self._table(concept)])

    def holds(self, axiom):
        match axiom:
            case m.GradedAssertion(assertion, bound):
                return RELATIONS[bound.relation](self.truth(assertion), z3.RealVal(bound.degree))
            case m.GradedUniversal(concept, bound):
                return self._everywhere(concept, bound.relation, z3.RealVal(bound.degree))
            case _ if isinstance(axiom, m.Assertion):
                return self.truth(axiom) == 1
            case m.SubClassOf() | m.SubObjectPropertyOf() | m.SubDataPropertyOf():
                return self._pointwise(operator.le, [axiom.sub, axiom.sup])
            case _ if type(axiom).__name__.startswith("Equivalent"):
                return self._pointwise(operator.eq, axiom.operands)
            case m.DisjointUnion(defined, operands):
                union = self._pointwise(operator.eq, [defined, m.ObjectUnionOf(operands)])
                return z3.And(union, self.holds(m.DisjointClasses(operands)))
            case _ if type(axiom).__name__.startswith("Disjoint"):
                return self._pointwise(lambda a, b: least([a, b]) == 0, axiom.operands)
            case m.SameIndividual(individuals) | m.DifferentIndividuals(individuals):
                kind = m.EquivalentClasses if type(axiom) is m.SameIndividual else m.DisjointClasses
                return self.holds(kind(tuple(m.ObjectOneOf((each,)) for each in individuals)))
            case m.InverseObjectProperties(first, second):
                return self._pointwise(operator.eq, [first, m.inverse(second)])
            case m.PredicateDefinition():
                return z3.BoolVal(True)
        return self._holds_of_property(axiom, axiom.property)

    def _holds_of_property(self, axiom, role):
        match axiom:
            case m.ObjectPropertyDomain(_, concept):
                return self.holds(m.SubClassOf(m.ObjectSomeValuesFrom(role, m.THING), concept))
            case m.ObjectPropertyRange(_, concept):
                return self.holds(m.ObjectPropertyDomain(m.inverse(role), concept))
            case m.DataPropertyDomain(_, concept):
                return self.holds(m.SubClassOf(m.DataSomeValuesFrom(role, m.TOP_DATATYPE), concept))
            case m.DataPropertyRange(_, values):
                pairs = [pair for x in self.domain for pair in self._values(role, x)]
                return z3.And([edge <= self._fits(values, [number]) for edge, number in pairs])
            case m.FunctionalObjectProperty():
                return self._everywhere(m.ObjectMinCardinality(2, role), "=", 0)
            case m.InverseFunctionalObjectProperty():
                return self._everywhere(m.ObjectMinCardinality(2, m.inverse(role)), "=", 0)
            case m.FunctionalDataProperty():
                return self._everywhere(m.DataMinCardinality(2, role), "=", 0)
            case m.ReflexiveObjectProperty():
                return self._everywhere(m.ObjectHasSelf(role), "=", 1)
            case m.IrreflexiveObjectProperty():
                return self._everywhere(m.ObjectHasSelf(role), "=", 0)
            case m.SymmetricObjectProperty():
                return self.holds(m.InverseObjectProperties(role, role))
            case m.AsymmetricObjectProperty():
                return self.holds(m.DisjointObjectProperties((role, m.inverse(role))))
        assert isinstance(axiom, m.TransitiveObjectProperty)
        return self.holds(m.SubObjectPropertyOf(m.ObjectPropertyChain((role, role)), role))

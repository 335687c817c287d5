"""A fuzzy ontology cut at the levels of one scale: a classical one, and the engine over it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Final

from msgspec.structs import replace

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Budget
from ontols.reasoning.engine import Engine
from ontols.reasoning.fuzzy.cuts import Cutter
from ontols.reasoning.fuzzy.levels import FULL, POSITIVE, Demand, Level, Scale, demands, opposite
from ontols.reasoning.fuzzy.ontology import CERTAINLY, FuzzyOntology, as_membership
from ontols.reasoning.normalisation.content import RoleAxiom
from ontols.reasoning.services.probes import both

_CUTS_PER_CHECK: Final = 512


class Theory:
    def __init__(
        self, ontology: FuzzyOntology, scale: Scale, engine: Engine, budget: Budget
    ) -> None:
        """`engine` gets the cut axioms."""
        self.scale = scale
        self._ontology = ontology
        functions = ontology.functions | ontology.abbreviations.functions
        self._cutter = Cutter(scale, functions, ontology.defined)
        self._steps = scale.steps()
        self._origins: dict[m.Axiom, m.Axiom] = {}
        for done, (axiom, origin) in enumerate(ontology.statements):
            if done * len(scale.levels) % _CUTS_PER_CHECK < len(scale.levels):
                budget.check()
            self._origins.update(dict.fromkeys(self._cuts(axiom), origin))
        self._named_cuts: dict[Level, dict[m.Class, m.Class]] = {}
        self._engine = engine
        declarations = map(m.Declaration, ontology.individuals)
        engine.update([*self._cutter.nestings(), *self._origins, *declarations], ())

    def unsupported(self) -> list[Caveat]:
        caveats = self._engine.unsupported()
        traced = (
            replace(each, axiom=self._origins.get(each.axiom)) for each in caveats if each.axiom
        )
        return list(dict.fromkeys(traced))

    def is_consistent(self) -> bool:
        return self._engine.is_consistent()

    def can_meet(self, wanted: Sequence[Demand]) -> bool:
        """Whether one element can meet all the demands."""
        concept = both(*(self._cutter.concept(*demand) for demand in wanted))
        return self._ready().is_satisfiable(concept)

    def instances(self, demand: Demand) -> set[m.NamedIndividual]:
        concept = m.ObjectComplementOf(self._cutter.concept(*opposite(demand)))
        return self._ready().instances(concept)

    def subsumers(
        self, concept: m.ClassExpression, level: Level, classes: Sequence[m.Class]
    ) -> set[m.Class]:
        """Those of `classes`, the same each time, that reach `level` wherever `concept` does."""
        if level not in self._named_cuts:
            self._name_cuts(level, classes)
        cut, names = self._cutter.concept(concept, level), self._named_cuts[level]
        if not self._ready().is_satisfiable(cut):
            return set(classes)
        return {names[each] for each in self._engine.subsumers(cut) if each in names}

    def _name_cuts(self, level: Level, classes: Sequence[m.Class]) -> None:
        names: dict[m.Class, m.Class] = {}
        added: list[m.Axiom] = []
        for named in classes:
            cut = self._cutter.concept(self._ontology.spelt_out(named), level)
            name = cut if isinstance(cut, m.Class) else m.Class(f"{named.iri} {level}")
            names[name] = named
            added.append(m.Declaration(name) if name is cut else m.EquivalentClasses((name, cut)))
        self._engine.update(added, ())
        self._named_cuts[level] = names

    def _ready(self) -> Engine:
        nestings = self._cutter.nestings(fill=True)
        if nestings:
            self._engine.update(nestings, ())
        return self._engine

    def _cuts(self, axiom: m.Axiom) -> Iterable[m.Axiom]:
        concept = self._cutter.concept
        match axiom:
            case m.GradedAssertion(assertion, bound):
                return self._assertions(assertion, bound)
            case m.GradedUniversal(everywhere, bound):
                return [m.SubClassOf(m.THING, cut) for cut in self._bounded(everywhere, bound)]
            case m.SubClassOf(sub, sup):
                return self._inclusions(sub, sup)
            case m.EquivalentClasses(operands):
                return self._equivalences(operands)
            case m.DisjointClasses(operands):
                return [m.DisjointClasses(tuple(concept(each, POSITIVE) for each in operands))]
            case m.DisjointUnion(defined, operands):
                union = self._equivalences((defined, m.ObjectUnionOf(operands)))
                return [*union, *self._cuts(m.DisjointClasses(operands))]
            case m.FuzzySemantics():
                return []
        if isinstance(axiom, m.Assertion):
            return self._assertions(axiom, CERTAINLY)
        return self._property_cuts(axiom)

    def _bounded(self, concept: m.ClassExpression, bound: m.Bound) -> Iterator[m.ClassExpression]:
        for choices in demands(concept, bound):
            cuts = tuple(self._cutter.concept(*demand) for demand in choices)
            yield cuts[0] if len(cuts) == 1 else m.ObjectUnionOf(cuts)

    def _assertions(self, assertion: m.Assertion, bound: m.Bound) -> Iterator[m.Axiom]:
        individual, concept = as_membership(assertion)
        for cut in self._bounded(concept, bound):
            if isinstance(cut, m.ObjectHasValue):
                yield m.ObjectPropertyAssertion(cut.property, individual, cut.value)
            else:
                yield m.ClassAssertion(cut, individual)

    def _inclusions(self, sub: m.ClassExpression, sup: m.ClassExpression) -> list[m.Axiom]:
        concept = self._cutter.concept
        return [m.SubClassOf(concept(sub, low), concept(sup, high)) for low, high in self._steps]

    def _equivalences(self, operands: Sequence[m.ClassExpression]) -> Iterator[m.Axiom]:
        for step in self._steps:
            lows, highs = (
                tuple(self._cutter.concept(each, level) for each in operands) for level in step
            )
            if lows == highs:
                yield m.EquivalentClasses(lows)
            else:
                yield from map(m.SubClassOf, lows, (*highs[1:], *highs[:1]))

    def _property_cuts(self, axiom: m.Axiom) -> Iterator[m.Axiom]:
        cutter = self._cutter
        match axiom:
            case m.ObjectPropertyDomain(role, concept):
                yield from self._inclusions(m.ObjectSomeValuesFrom(role, m.THING), concept)
            case m.DataPropertyDomain(attribute, concept):
                having = m.DataSomeValuesFrom(attribute, m.TOP_DATATYPE)
                yield from self._inclusions(having, concept)
            case m.ObjectPropertyRange(role, concept):
                for low, high in self._steps:
                    yield m.ObjectPropertyRange(
                        cutter.role(role, low), cutter.concept(concept, high)
                    )
            case m.DataPropertyRange(attribute, values):
                for low, high in self._steps:
                    cut = cutter.values(values, high)
                    yield m.DataPropertyRange(cutter.attribute(attribute, low), cut)
            case m.ReflexiveObjectProperty():
                yield self._at(axiom, FULL)
            case _ if isinstance(axiom, RoleAxiom):
                yield from (self._at(axiom, level) for level in self.scale.levels)
            case _:
                yield self._at(axiom, POSITIVE)

    def _at(self, axiom: m.Axiom, level: Level) -> m.Axiom:
        """`axiom` with each property cut at `level`."""

        def cut(part: m.Value) -> m.Value:
            if isinstance(part, m.ObjectProperty):
                return self._cutter.role(part, level)
            return self._cutter.attribute(part, level) if isinstance(part, m.DataProperty) else part

        return m.transform(axiom, cut)

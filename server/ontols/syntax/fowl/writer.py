"""Writes f-OWL's abstract syntax. What it has no word for is functional syntax in `OWL2(…)`."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, Final

from ontols import model as m
from ontols.model.vocabulary import STANDARD_PREFIXES
from ontols.syntax.abbreviation import Abbreviator, prefixes_for
from ontols.syntax.dl.spelling import number
from ontols.syntax.fowl import predicates
from ontols.syntax.fowl.axioms import CHARACTERISTICS, FRAMES
from ontols.syntax.fowl.constraints import as_constraint
from ontols.syntax.fowl.descriptions import COUNTING, COUNTS, FACETS
from ontols.syntax.fowl.preparation import annotated_if_possible, without_semantics
from ontols.syntax.functional.writer import Printer as FunctionalPrinter
from ontols.syntax.functional.writer import document
from ontols.syntax.lowering import axiom_to_owl, missing_declarations
from ontols.syntax.ordering import by_subject, subject_iris
from ontols.syntax.reading import Inexpressible, Written

_RESERVED: Final = r"(?i)thing|nothing|datatypebottom|ontology|owl2|\d.*"
_LISTS: Final[dict[type[m.Value], str]] = {
    m.ObjectIntersectionOf: "intersectionOf",
    m.ObjectUnionOf: "unionOf",
    m.DataIntersectionOf: "and",
    m.DataUnionOf: "or",
    m.EquivalentClasses: "EquivalentClasses",
    m.DisjointClasses: "DisjointClasses",
    m.EquivalentObjectProperties: "EquivalentProperties",
    m.EquivalentDataProperties: "EquivalentProperties",
}


def write(ontology: m.Ontology, prefixes: Mapping[str, str]) -> Written:
    ontology = without_semantics(ontology)
    axioms, lost = annotated_if_possible(ontology.axioms)
    groups = by_subject([*axioms, *missing_declarations(ontology, axioms), *_kinds(axioms)])
    prefixes = prefixes_for(prefixes, subject_iris(groups))
    printer = Printer(prefixes)

    def show(value: m.Value) -> str:
        return printer.axiom(value) if isinstance(value, m.Axiom) else printer.escaped(value)

    namespaces = [f"Namespace({prefix or ':'} = <{iri}>)" for prefix, iri in prefixes.items()]
    written = document(ontology, namespaces, groups, show)
    return Written(written.text, [*lost, *written.lost])


def _kinds(axioms: Iterable[m.Axiom]) -> list[m.Axiom]:
    """The declarations without which the text would be misread, whatever it imports."""
    used = {entity for axiom in axioms for entity in m.signature(axiom)}
    return [
        m.Declaration(each)
        for each in used
        if isinstance(each, m.DataProperty | m.Datatype)
        and not each.iri.startswith(tuple(STANDARD_PREFIXES.values()))
    ]


class Printer:
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._prefixes = prefixes
        self._abbreviator = Abbreviator(prefixes)
        self._functional = FunctionalPrinter(prefixes)

    def name(self, iri: str) -> str:
        name = self._abbreviator(iri)
        return name if re.fullmatch(_RESERVED, name[1:]) else name.removeprefix(":")

    def escaped(self, value: m.Value) -> str:
        return f"OWL2({self._functional.show(value)})"

    def axiom(self, axiom: m.Axiom) -> str:
        native = None if axiom.annotations else self._axiom(axiom)
        return native or self.escaped(axiom_to_owl(axiom))

    def _call(self, word: str, *parts: Any) -> str:
        return f"{word}({' '.join(map(self._term, parts))})"

    def _axiom(self, axiom: m.Axiom) -> str | None:
        call = self._call
        if constraint := as_constraint(axiom):
            return self._constraint(*constraint)
        match axiom:
            case m.Declaration(entity):
                frames = (word for word, kind in FRAMES.items() if kind is type(entity))
                return call(next(frames, "Individual"), entity)
            case m.SubClassOf(sub, sup):
                return call("SubClassOf", sub, sup)
            case m.SubObjectPropertyOf(m.ObjectPropertyChain()):
                return None
            case m.SubObjectPropertyOf() | m.SubDataPropertyOf():
                return call("SubPropertyOf", axiom.sub, axiom.sup)
            case m.SameIndividual(individuals) | m.DifferentIndividuals(individuals):
                return call(type(axiom).__name__, *individuals)
            case m.DatatypeDefinition() | m.PredicateDefinition():
                iri, parameters, body = predicates.definition_parts(axiom, self._prefixes)
                parts = [call("parameters", *parameters)] if parameters else []
                definition = call("definition", m.Literal(body))
                return call("DatatypePredicate", self.name(iri), *parts, definition)
            case _ if type(axiom) in _LISTS:
                return self._term(axiom)
        return self._property_axiom(axiom)

    def _property_axiom(self, axiom: m.Axiom) -> str | None:
        subject = getattr(axiom, "property", None)
        match axiom:
            case m.ObjectPropertyDomain() | m.DataPropertyDomain():
                part = self._call("domain", axiom.domain)
            case m.ObjectPropertyRange() | m.DataPropertyRange():
                part = self._call("range", axiom.range)
            case m.InverseObjectProperties(subject, second):
                part = self._call("inverseOf", second)
            case m.FunctionalDataProperty():
                part = "Functional"
            case _:
                part = next(
                    (word for word, kind in CHARACTERISTICS.items() if kind is type(axiom)), ""
                )
        if not part or not isinstance(subject, m.ObjectProperty | m.DataProperty):
            return None
        frame = "ObjectProperty" if isinstance(subject, m.ObjectProperty) else "DatatypeProperty"
        return self._call(frame, subject, part)

    def _constraint(self, fact: m.Axiom, bound: m.Bound) -> str:
        subject: Any
        if isinstance(fact, m.ObjectPropertyAssertion | m.DataPropertyAssertion):
            subject, part = fact.source, self._call("value", fact.property, fact.target)
        else:
            assert isinstance(fact, m.ClassAssertion | m.GradedUniversal)
            subject, part = getattr(fact, "individual", "?x"), self._call("type", fact.concept)
        degree = f"degree({number(bound.degree)})"
        return self._call("Individual", subject, part, bound.relation, degree)

    def _term(self, value: Any) -> str:
        call = self._call
        match value:
            case str():
                return value
            case m.THING | m.NOTHING:
                return "Thing" if value == m.THING else "Nothing"
            case _ if isinstance(value, m.Entity):
                return self.name(value.iri)
            case m.Literal() | m.AnonymousIndividual():
                return self._functional.show(value)
            case m.ObjectInverseOf(role):
                return call("inverseOf", role)
            case m.ObjectComplementOf(operand):
                return call("complementOf", operand)
            case m.ObjectOneOf(individuals):
                return call("oneOf", *individuals)
            case m.DataComplementOf(values):
                return "DatatypeBottom" if value == predicates.NO_VALUE else call("not", values)
            case m.DataOneOf(literals):
                return call("datatypeOneOf", *literals)
            case m.DatatypeRestriction(datatype, facets):
                return call("restrict", datatype, *facets) if facets else self._term(datatype)
            case m.FacetRestriction(facet, literal) if facet in FACETS.values():
                return call(facet.rpartition("#")[2], literal)
            case m.MembershipFunction(shape, parameters):
                return call(shape, *map(number, parameters))
            case _ if type(value) in _LISTS:
                return call(_LISTS[type(value)], *value.operands)
        return call("restriction", *self._restriction(value))

    def _restriction(self, value: Any) -> list[Any]:
        call = self._call
        match value:
            case m.ObjectSomeValuesFrom(role, filler):
                return [role, call("someValuesFrom", filler)]
            case m.ObjectAllValuesFrom(role, filler):
                return [role, call("allValuesFrom", filler)]
            case m.ObjectHasValue() | m.DataHasValue():
                return [value.property, call("value", value.value)]
            case m.ObjectHasSelf(role):
                return [role, "self"]
            case _ if isinstance(value, predicates.DataRestriction | m.TupleRestriction):
                tuples = predicates.as_tuples(value)
                word = "allTuplesSatisfy" if tuples.quantifier == "∀" else "someTuplesSatisfy"
                counts = _count(tuples.quantifier, tuples.cardinality)
                subject = f"{{{' '.join(map(self._term, tuples.properties))}}}"
                return [subject, *counts, call(word, tuples.predicate)]
        for quantifier, kind in COUNTING.items():
            if type(value) is kind:
                fillers = [] if value.filler == m.THING else [call("someValuesFrom", value.filler)]
                return [value.property, *_count(quantifier, value.cardinality), *fillers]
        raise Inexpressible(f"f-OWL has no {type(value).__name__}")


def _count(quantifier: str, count: int) -> list[str]:
    return [f"{word}({count})" for word, symbol in COUNTS.items() if symbol == quantifier]

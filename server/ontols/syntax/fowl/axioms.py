"""Axioms and facts: table 2 of f-OWL, and the definitions of predicates."""

from collections.abc import Iterator, Sequence
from typing import Any, Final

from msgspec.structs import replace

from ontols import model as m
from ontols.model import questions as q
from ontols.syntax.fowl import constraints, predicates
from ontols.syntax.fowl.descriptions import DESCRIPTIONS, ENDS, Descriptions
from ontols.syntax.fowl.terms import Term, is_literal, unquoted
from ontols.syntax.fuzzy_owl2 import degree
from ontols.syntax.lalr import ParseError
from ontols.syntax.reading import Query
from ontols.syntax.tiling import DECLARES, DEFINES, Meaning

FRAMES: Final[dict[str, Any]] = {
    "Class": m.Class,
    "EnumeratedClass": m.Class,
    "ObjectProperty": m.ObjectProperty,
    "DatatypeProperty": m.DataProperty,
    "AnnotationProperty": m.AnnotationProperty,
    "Datatype": m.Datatype,
    "DatatypePredicate": m.Datatype,
}
KINDS: Final = {word.lower(): kind for word, kind in FRAMES.items()}
CHARACTERISTICS: Final[dict[str, Any]] = {
    "Functional": m.FunctionalObjectProperty,
    "InverseFunctional": m.InverseFunctionalObjectProperty,
    "Symmetric": m.SymmetricObjectProperty,
    "Transitive": m.TransitiveObjectProperty,
}
_STATEMENTS: Final = (
    *FRAMES,
    *("SubClassOf", "EquivalentClasses", "DisjointClasses", "SubPropertyOf"),
    *("EquivalentProperties", "Individual", "SameIndividual", "DifferentIndividuals"),
    *("Namespace", "Import", "Ontology", "OWL2"),
)


class Axioms(Descriptions):
    """Interprets one statement. Its methods raise `ParseError`."""

    queries: Sequence[Query] = ()

    def meaning(self) -> Meaning:
        return replace(super().meaning(), queries=self.queries)

    def _say(self, axiom: m.Axiom, first: Term, last: Term | None = None) -> None:
        self.state(axiom, first.span.start, (last or first).span.end)

    def statement(self, term: Term) -> None:
        if term.key in KINDS:
            self._frame(term)
        elif term.key == "individual":
            self._individual(term)
        elif term.key in map(str.lower, DESCRIPTIONS):
            self.queries = [
                Query(q.Instances(self.concept(term), constraints.AT_ALL), None, term.span)
            ]
        else:
            axiom = self._axiom(term)
            self._say(axiom, term)
            self.mark_subject(axiom)

    def _axiom(self, term: Term) -> m.Axiom:
        match term.key:
            case "subclassof":
                return m.SubClassOf(*self.concepts(term.arguments(2, 2)))
            case "equivalentclasses":
                return m.EquivalentClasses(self.concepts(term.arguments(1)))
            case "disjointclasses":
                return m.DisjointClasses(self.concepts(term.arguments(1)))
            case "sameindividual":
                return m.SameIndividual(tuple(map(self.individual, term.arguments(1))))
            case "differentindividuals":
                return m.DifferentIndividuals(tuple(map(self.individual, term.arguments(1))))
            case "subpropertyof" if any(map(self.is_attribute, term.parts)):
                return m.SubDataPropertyOf(*map(self.attribute, term.arguments(2, 2)))
            case "subpropertyof":
                return m.SubObjectPropertyOf(*map(self.role, term.arguments(2, 2)))
            case "equivalentproperties" if any(map(self.is_attribute, term.parts)):
                return m.EquivalentDataProperties(tuple(map(self.attribute, term.parts)))
            case "equivalentproperties":
                return m.EquivalentObjectProperties(tuple(map(self.role, term.arguments(1))))
        raise term.unexpected("an axiom", _STATEMENTS)

    def _frame(self, term: Term) -> None:
        subject, *parts = term.arguments(1)
        kind = KINDS[term.key]
        if kind is m.Class and subject.text in ENDS:
            entity: Any = ENDS[subject.text]
        else:
            entity = kind(self.name(subject, "a name", DECLARES | DEFINES * bool(parts)))
        parts = self._without_annotations(entity.iri, parts)
        self._say(m.Declaration(entity), term)
        if term.key == "datatypepredicate" and parts:
            self._definition(entity, parts)
        elif term.key == "enumeratedclass":
            members = m.ObjectOneOf(tuple(map(self.individual, parts)))
            self._say(m.EquivalentClasses((entity, members)), term)
        elif term.key == "class" and parts:
            self._class(entity, term, parts)
        else:
            for part in parts:
                self._say(self._property_axiom(entity, part), part)

    def _without_annotations(self, subject: m.AnnotationSubject, parts: list[Term]) -> list[Term]:
        for part in parts:
            if part.is_call("annotation"):
                name, value = part.arguments(2, 2)
                property = m.AnnotationProperty(self.name(name, "an annotation property"))
                said = self.literal(value) if is_literal(value) else self.name(value, "a value")
                self._say(m.AnnotationAssertion(property, subject, said), part)
        return [part for part in parts if not part.is_call("annotation")]

    def _class(self, named: m.Class, term: Term, parts: list[Term]) -> None:
        modality, *descriptions = parts
        if modality.key not in ("partial", "complete"):
            raise modality.unexpected("", ["partial", "complete"])
        if modality.bare_word() == "partial":
            for each in descriptions:
                self._say(m.SubClassOf(named, self.concept(each)), each)
        else:
            concepts = self.concepts(descriptions) or (m.THING,)
            body = concepts[0] if len(concepts) == 1 else m.ObjectIntersectionOf(concepts)
            self._say(m.EquivalentClasses((named, body)), modality, parts[-1])

    def _property_axiom(self, entity: m.Entity, part: Term) -> m.Axiom:
        match entity, part.key:
            case m.DataProperty() as attribute, "super":
                return m.SubDataPropertyOf(attribute, self.attribute(part.only()))
            case m.DataProperty() as attribute, "domain":
                return m.DataPropertyDomain(attribute, self.concept(part.only()))
            case m.DataProperty() as attribute, "range":
                return m.DataPropertyRange(attribute, self.only_range([part.only()], [attribute]))
            case m.DataProperty() as attribute, "functional" if part.bare_word():
                return m.FunctionalDataProperty(attribute)
            case m.DataProperty(), _:
                raise part.unexpected("", ["super", "domain", "range", "Functional"])
            case m.ObjectProperty() as role, "super":
                return m.SubObjectPropertyOf(role, self.role(part.only()))
            case m.ObjectProperty() as role, "domain":
                return m.ObjectPropertyDomain(role, self.concept(part.only()))
            case m.ObjectProperty() as role, "range":
                return m.ObjectPropertyRange(role, self.concept(part.only()))
            case m.ObjectProperty() as role, "inverseof":
                return m.InverseObjectProperties(role, self.role(part.only()))
            case m.ObjectProperty() as role, key:
                for word, kind in CHARACTERISTICS.items():
                    if key == word.lower() and part.bare_word():
                        characteristic: m.Axiom = kind(role)
                        return characteristic
                words = ["super", "domain", "range", "inverseOf", *CHARACTERISTICS]
                raise part.unexpected("", words)
        raise part.unexpected("an annotation")

    def _definition(self, datatype: m.Datatype, parts: list[Term]) -> None:
        *others, last = parts
        if not last.is_call("definition"):
            raise last.unexpected("", ["definition"])
        if others and not (len(others) == 1 and others[0].is_call("parameters")):
            raise others[-1].unexpected("", ["parameters"])
        parameters = [each.text for other in others for each in other.parts]
        body = last.only()
        text = unquoted(body)
        with body.blamed():
            axiom, mentions = predicates.definition(datatype.iri, parameters, text, self.prefixes)
        for each in mentions if "\\" not in body.text else ():
            span = each.span.moved(body.span.start + 1)
            self.mention(each.iri, span.start, span.end)
        self._say(axiom, parts[0], last)

    def _individual(self, term: Term) -> None:
        name, *parts = term.arguments(1)
        subject = self._argument(name, DEFINES if parts else DECLARES)
        if isinstance(subject, m.NamedIndividual) and not parts:
            self._say(m.Declaration(subject), term)
        if not isinstance(subject, str):
            about = subject.iri if isinstance(subject, m.NamedIndividual) else subject
            parts = self._without_annotations(about, parts)
        for fact, bound, last in _bounded(parts):
            try:
                with fact.blamed():
                    self._say(self._constraint(subject, fact, bound), fact, last)
            except ParseError as error:  # it may be a mere warning, so the other facts must stay
                self.problems.append(error.problem)

    def _argument(self, term: Term, role: int = 0) -> constraints.Argument:
        return term.text if term.form == "variable" else self.individual(term, role)

    def _constraint(self, subject: constraints.Argument, fact: Term, bound: m.Bound) -> m.Axiom:
        if fact.is_call("type"):
            return constraints.membership(subject, self.concept(fact.only()), bound)
        if not fact.is_call("value"):
            raise fact.unexpected("", ["type", "value"])
        property, value = fact.arguments(2, 2)
        if is_literal(value):
            attribute = self.attribute(property)
            return constraints.attribution(attribute, subject, self.literal(value), bound)
        return constraints.relationship(self.role(property), subject, self._argument(value), bound)


def _bounded(parts: list[Term]) -> Iterator[tuple[Term, m.Bound, Term]]:
    """Each fact, with its bound and its last term."""
    pending = parts[::-1]
    while pending:
        fact = last = pending.pop()
        relation, has_degree = "≥", bool(pending) and pending[-1].is_call("degree")
        if pending and pending[-1].form == "relation":
            last = pending.pop()
            relation, has_degree = last.text, True
        text = "1"
        if has_degree:
            if relation not in predicates.RELATIONS or not pending or pending[-1].key != "degree":
                raise last.error("expected a bound such as ≥ degree(0.7)")
            last = pending.pop()
            text = last.only().text
        with last.blamed():
            bound = m.Bound(predicates.RELATIONS[relation], degree(text))
        yield fact, bound, last

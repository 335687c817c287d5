"""From the sections of frames to axioms (Manchester Syntax, 4)."""

from collections.abc import Callable, Sequence
from typing import Any, Final

from msgspec import Struct

from ontols import model as m
from ontols.syntax.lalr import ParseError, either
from ontols.syntax.manchester.expressions import Expressions, unexpected
from ontols.syntax.manchester.rules import Rules
from ontols.syntax.manchester.tree import Item, Node
from ontols.syntax.reading import Header, Problem, Span
from ontols.syntax.tiling import DECLARES, DEFINES

FRAMES: Final[dict[str, Any]] = {
    "Class:": m.Class,
    "ObjectProperty:": m.ObjectProperty,
    "DataProperty:": m.DataProperty,
    "AnnotationProperty:": m.AnnotationProperty,
    "Datatype:": m.Datatype,
    "Individual:": m.NamedIndividual,
}
CHARACTERISTICS: Final[dict[str, Callable[..., m.Axiom]]] = {
    "Functional": m.FunctionalObjectProperty,
    "InverseFunctional": m.InverseFunctionalObjectProperty,
    "Reflexive": m.ReflexiveObjectProperty,
    "Irreflexive": m.IrreflexiveObjectProperty,
    "Symmetric": m.SymmetricObjectProperty,
    "Asymmetric": m.AsymmetricObjectProperty,
    "Transitive": m.TransitiveObjectProperty,
}
LISTS: Final[dict[str, tuple[Any, ...]]] = {
    "EquivalentClasses:": (m.EquivalentClasses,),
    "DisjointClasses:": (m.DisjointClasses,),
    "SameIndividual:": (m.SameIndividual,),
    "DifferentIndividuals:": (m.DifferentIndividuals,),
    "EquivalentProperties:": (m.EquivalentObjectProperties, m.EquivalentDataProperties),
    "DisjointProperties:": (m.DisjointObjectProperties, m.DisjointDataProperties),
}
"""The axioms that stand outside any frame."""


class Pairing(Struct, frozen=True):
    """A section in which each item makes an axiom with the subject of the frame."""

    axiom: Any
    read: Callable[[Any, Node], Any]
    is_subject_last: bool = False

    def build(self, subject: object, item: object, annotations: object) -> m.Axiom:
        pair = (item, subject) if self.is_subject_last else (subject, item)
        fields = (pair,) if len(self.axiom.__struct_fields__) == 2 else pair
        axiom: m.Axiom = self.axiom(*fields, annotations=annotations)
        return axiom


_E = Expressions
PAIRINGS: Final[dict[str, dict[str, Pairing]]] = {
    "Class:": {
        "SubClassOf:": Pairing(m.SubClassOf, _E.concept),
        "SuperClassOf:": Pairing(m.SubClassOf, _E.concept, is_subject_last=True),
        "EquivalentTo:": Pairing(m.EquivalentClasses, _E.concept),
        "DisjointWith:": Pairing(m.DisjointClasses, _E.concept),
        "Individuals:": Pairing(m.ClassAssertion, _E.individual),
    },
    "ObjectProperty:": {
        "SubPropertyOf:": Pairing(m.SubObjectPropertyOf, _E.role),
        "SuperPropertyOf:": Pairing(m.SubObjectPropertyOf, _E.role, is_subject_last=True),
        "EquivalentTo:": Pairing(m.EquivalentObjectProperties, _E.role),
        "DisjointWith:": Pairing(m.DisjointObjectProperties, _E.role),
        "InverseOf:": Pairing(m.InverseObjectProperties, _E.role),
        "Domain:": Pairing(m.ObjectPropertyDomain, _E.concept),
        "Range:": Pairing(m.ObjectPropertyRange, _E.concept),
    },
    "DataProperty:": {
        "SubPropertyOf:": Pairing(m.SubDataPropertyOf, _E.attribute),
        "EquivalentTo:": Pairing(m.EquivalentDataProperties, _E.attribute),
        "DisjointWith:": Pairing(m.DisjointDataProperties, _E.attribute),
        "Domain:": Pairing(m.DataPropertyDomain, _E.concept),
        "Range:": Pairing(m.DataPropertyRange, _E.range),
    },
    "AnnotationProperty:": {
        "SubPropertyOf:": Pairing(m.SubAnnotationPropertyOf, _E.annotation_property),
        "Domain:": Pairing(m.AnnotationPropertyDomain, _E.plain_iri),
        "Range:": Pairing(m.AnnotationPropertyRange, _E.plain_iri),
    },
    "Datatype:": {"EquivalentTo:": Pairing(m.DatatypeDefinition, _E.range)},
    "Individual:": {
        "Types:": Pairing(m.ClassAssertion, _E.concept, is_subject_last=True),
        "SameAs:": Pairing(m.SameIndividual, _E.individual),
        "DifferentFrom:": Pairing(m.DifferentIndividuals, _E.individual),
    },
}
_OTHER_SECTIONS: Final = {
    "Class:": ("DisjointUnionOf:", "HasKey:"),
    "ObjectProperty:": ("Characteristics:", "SubPropertyChain:"),
    "DataProperty:": ("Characteristics:",),
    "Individual:": ("Facts:",),
}
WHOLE_SECTIONS: Final = ("DisjointUnionOf:", "HasKey:", *LISTS)
"""Those whose items make one axiom together."""


class Frame(Struct, frozen=True, gc=False):
    heading: str
    subject: Node | None
    """None if it could not be read, and the frame's sections then say nothing."""


class Section(Struct, frozen=True, gc=False):
    heading: str
    start: int
    end: int
    items: Sequence[Item]


def sections_of(frame: str) -> tuple[str, ...]:
    return "Annotations:", *PAIRINGS[frame], *_OTHER_SECTIONS.get(frame, ())


class Sections(Rules):
    def read(self, section: Section, frame: Frame | None) -> None:
        """An item with an error is left out, and the others are read."""
        heading, items = section.heading, section.items
        if heading in FRAMES:
            self._attempt(self._declare, section)
        elif heading == "Rule:":
            self._attempt(lambda: self._say(self.rule(items[0]), section))
        elif heading == "ValuePartition:":
            for axiom in self._attempt(self._partition, *items[0].parts) or ():
                self._say(axiom, section)
        elif heading in LISTS:
            self._attempt(self._list, section)
        elif frame is None:
            found = [self._attempt(self.annotation, item) for item in items]
            self.header = Header(annotations=tuple(filter(None, found)))
        elif (subject := self._subject_of(frame)) is None:
            return
        elif heading in WHOLE_SECTIONS:
            self._attempt(self._whole, section, subject)
        else:
            for item in items:
                if axiom := self._attempt(self._item, frame.heading, heading, subject, item):
                    self._say(axiom, item)

    def _attempt(self, read: Callable[..., Any], *arguments: object) -> Any:
        try:
            return read(*arguments)
        except ParseError as error:
            self.problems.append(error.problem)
            return None

    def _say(self, axiom: m.Axiom, place: Section | Item) -> None:
        self.state(axiom, place.start, place.end)

    def subject(self, heading: str, node: Node) -> m.Value:
        """As the OWL API writes them, frames may also be about expressions."""
        if heading == "Individual:":
            return self.individual(node)
        if heading == "ObjectProperty:":
            return self.role(node)
        if heading == "Class:" and node.kind != "name":
            return self.concept(node)
        entity: m.Entity = FRAMES[heading](self.name(node, "a name"))
        return entity

    def _subject_of(self, frame: Frame) -> m.Value | None:
        """Its mentions and problems belong to the frame's first line."""
        if frame.subject is None:
            return None
        try:
            return self.subject(frame.heading, frame.subject)
        except ParseError:
            return None
        finally:
            self.names.clear()
            self.marks.clear()

    def _declare(self, section: Section) -> None:
        (item,) = section.items
        annotations = self.annotations(item)
        subject = self.subject(section.heading, item.parts[0])
        if isinstance(subject, m.Entity):
            self.marks[-1] = DECLARES | DEFINES
            self._say(m.Declaration(subject, annotations=annotations), section)

    def _item(self, frame: str, heading: str, subject: Any, item: Item) -> m.Axiom:
        if heading == "Annotations:":
            if not isinstance(subject, m.Entity | m.AnonymousIndividual):
                message = "only a named entity or an individual can be annotated"
                raise ParseError(Problem(Span(item.start, item.end), message))
            about = subject if isinstance(subject, m.AnonymousIndividual) else subject.iri
            said = self.annotation(item)
            return m.AnnotationAssertion(
                said.property, about, said.value, annotations=said.annotations
            )
        annotations, node = self.annotations(item), item.parts[0]
        match heading:
            case "Facts:":
                *negation, name, value = item.parts
                if self.is_data_property(name, self.is_literal(value)):
                    datum = m.NegativeDataPropertyAssertion if negation else m.DataPropertyAssertion
                    attribute, literal = self.attribute(name), self.literal(value)
                    return datum(attribute, subject, literal, annotations=annotations)
                edge = m.NegativeObjectPropertyAssertion if negation else m.ObjectPropertyAssertion
                role, target = self.role(name), self.individual(value)
                return edge(role, subject, target, annotations=annotations)
            case "SubPropertyChain:":
                chain = m.ObjectPropertyChain(tuple(map(self.role, item.parts)))
                return m.SubObjectPropertyOf(chain, subject, annotations=annotations)
            case "Characteristics:":
                return _characteristic(frame, node)(subject, annotations=annotations)
        pairing = PAIRINGS[frame][heading]
        return pairing.build(subject, pairing.read(self, node), annotations)

    def _partition(self, name: Node, whole: Node, parts: Node) -> list[m.Axiom]:
        """As in the OWL API, the parts need not cover the whole."""
        role, values = self.role(name), self.concept(whole)
        axioms: list[m.Axiom] = [
            m.FunctionalObjectProperty(role),
            m.ObjectPropertyRange(role, values),
        ]
        return axioms + self._parts(values, parts)

    def _parts(self, whole: m.ClassExpression, parts: Node) -> list[m.Axiom]:
        axioms: list[m.Axiom] = []
        siblings: dict[m.ClassExpression, None] = {}
        for name, *inner in (part.parts for part in parts.parts):
            part = self.concept(name)
            siblings[part] = None
            axioms.append(m.SubClassOf(part, whole))
            axioms += self._parts(part, *inner) if inner else ()
        return [*axioms, m.DisjointClasses(tuple(siblings))] if len(siblings) > 1 else axioms

    def _members(self, section: Section) -> tuple[list[Node], tuple[m.Annotation, ...]]:
        annotations = tuple(each for item in section.items for each in self.annotations(item))
        return [item.parts[0] for item in section.items], annotations

    def _whole(self, section: Section, subject: Any) -> None:
        nodes, annotations = self._members(section)
        axiom: m.Axiom
        if section.heading == "HasKey:":
            roles = [self.role(each) for each in nodes if not self.is_data_property(each, False)]
            data = [self.attribute(each) for each in nodes if self.is_data_property(each, False)]
            axiom = m.HasKey(subject, tuple(roles), tuple(data), annotations=annotations)
        elif isinstance(subject, m.Class):
            operands = tuple(map(self.concept, nodes))
            axiom = m.DisjointUnion(subject, operands, annotations=annotations)
        else:
            message = "only a named class can be a disjoint union"
            raise ParseError(Problem(Span(section.start, section.end), message))
        self._say(axiom, section)

    def _list(self, section: Section) -> None:
        nodes, annotations = self._members(section)
        kinds = LISTS[section.heading]
        read: Callable[[Node], object]
        if len(kinds) == 1:
            kind, read = kinds[0], self.concept if "Class" in section.heading else self.individual
        elif any(self.is_data_property(each, False) for each in nodes):
            kind, read = kinds[1], self.attribute
        else:
            kind, read = kinds[0], self.role
        self._say(kind(tuple(map(read, nodes)), annotations=annotations), section)


def _characteristic(frame: str, node: Node) -> Callable[..., m.Axiom]:
    kinds = CHARACTERISTICS
    if frame == "DataProperty:":
        kinds = {"Functional": m.FunctionalDataProperty}
    for word, kind in kinds.items():
        if node.text.lower() == word.lower():
            return kind
    raise unexpected(node, either(list(kinds)), kinds)

"""Entities, literals and annotations, and the base classes of all that is built from them."""

from __future__ import annotations

from typing import Any, Final

from msgspec import Struct
from msgspec.structs import force_setattr

from ontols.model.vocabulary import OWL, RDFS, XSD_STRING


class Value(Struct, frozen=True, cache_hash=True, gc=False):
    """An immutable, hashable part of an ontology. Values hold no positions and no cycles."""


def _plain(value: Value, field: str) -> None:
    """rdflib's terms are strings that equal no `str`, so each would name something else."""
    text = getattr(value, field)
    if not isinstance(text, str):
        raise TypeError(f"expected a string for {type(value).__name__}.{field}, not {text!r}")
    force_setattr(value, field, str(text))


class _Named:
    __slots__ = ()

    def __post_init__(self: Any) -> None:
        if type(self.iri) is not str:
            _plain(self, "iri")


class ClassExpression(Value, frozen=True):
    """A set of individuals."""


class ObjectPropertyExpression(Value, frozen=True):
    """A relation between individuals."""


class DataPropertyExpression(Value, frozen=True):
    """A relation between individuals and data values."""


class DataRange(Value, frozen=True):
    """A set of data values."""


class Class(ClassExpression, _Named, frozen=True):
    iri: str


class ObjectProperty(ObjectPropertyExpression, _Named, frozen=True):
    iri: str


class DataProperty(DataPropertyExpression, _Named, frozen=True):
    iri: str


class AnnotationProperty(Value, _Named, frozen=True):
    iri: str


class Datatype(DataRange, _Named, frozen=True):
    iri: str


class NamedIndividual(Value, _Named, frozen=True):
    iri: str


class AnonymousIndividual(Value, frozen=True):
    """A blank node. Its `node_id` has no `_:`, and means nothing outside its own document."""

    node_id: str


class Literal(Value, frozen=True):
    """A literal as written. One with a `language` has the datatype rdf:langString."""

    lexical: str
    datatype: str = XSD_STRING
    language: str = ""

    def __post_init__(self) -> None:
        if type(self.lexical) is not str or type(self.datatype) is not str:
            _plain(self, "lexical")
            _plain(self, "datatype")


Entity = Class | ObjectProperty | DataProperty | AnnotationProperty | Datatype | NamedIndividual
Individual = NamedIndividual | AnonymousIndividual

# A plain string is an IRI.
AnnotationSubject = str | AnonymousIndividual
AnnotationValue = str | AnonymousIndividual | Literal


class Annotation(Value, frozen=True):
    property: AnnotationProperty
    value: AnnotationValue
    annotations: tuple[Annotation, ...] = ()


THING: Final = Class(OWL + "Thing")
NOTHING: Final = Class(OWL + "Nothing")
TOP_OBJECT_PROPERTY: Final = ObjectProperty(OWL + "topObjectProperty")
BOTTOM_OBJECT_PROPERTY: Final = ObjectProperty(OWL + "bottomObjectProperty")
TOP_DATA_PROPERTY: Final = DataProperty(OWL + "topDataProperty")
BOTTOM_DATA_PROPERTY: Final = DataProperty(OWL + "bottomDataProperty")
TOP_DATATYPE: Final = Datatype(RDFS + "Literal")
LABEL: Final = AnnotationProperty(RDFS + "label")

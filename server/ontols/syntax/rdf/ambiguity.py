"""Finds what would be read back as something else, because a name has two meanings in RDF."""

from collections.abc import Collection, Iterable
from typing import Final

from msgspec.structs import replace

from ontols import model as m
from ontols.model.vocabulary import OWL, RDFS
from ontols.syntax.lowering import axiom_from_owl
from ontols.syntax.rdf import forms as f
from ontols.syntax.rdf.nodes import triples
from ontols.syntax.rdf.references import RELATIVE, is_absolute
from ontols.syntax.rdf.translation import Translator
from ontols.syntax.rdf.triples import TripleReading

Said = m.Axiom | m.Annotation
"""An axiom in plain OWL 2, or an annotation of the ontology."""

_PUNNED: Final = "a name in it is of two kinds, which RDF cannot tell apart"
_RESERVED: Final = "a name in it has a meaning of its own in RDF"
_SUBJECT: Final = "in RDF it is an annotation of the ontology"
_MERGED: Final = "in RDF, annotations with one property and value are one"
_FUNCTIONAL: Final = m.FunctionalObjectProperty, m.FunctionalDataProperty


def misread(
    ontology: m.Ontology, said: Iterable[Said], entities: Collection[m.Entity]
) -> list[tuple[m.Value, str]]:
    """What is in doubt is written and read. `entities` are those of the ontology's own."""
    kinds = _kinds(ontology, entities)
    doubts = {iri: doubt for iri, flags in kinds.items() if (doubt := _doubt(iri, flags))}
    doubted: dict[Said, str] = {}
    for each in said:
        if isinstance(each, m.AnnotationAssertion) and each.subject == ontology.iri:
            doubted[each] = _SUBJECT
        elif doubts and (found := [doubts[e.iri] for e in m.signature(each) if e.iri in doubts]):
            doubted[each] = RELATIVE if RELATIVE in found else found[0]
        elif isinstance(each, m.Rule):
            doubted[each] = _PUNNED
        elif any(
            note.annotations
            for note in (each if isinstance(each, m.Axiom) else ontology).annotations
        ):
            doubted[each] = _MERGED
    if not doubted:
        return []
    back = _read_back(ontology, doubted, kinds)
    return [
        (each, doubt)
        for each, doubt in doubted.items()
        if doubt is RELATIVE
        or m.canonical(axiom_from_owl(each) if isinstance(each, m.Axiom) else each) not in back
        or _divides_readers(each, kinds)
    ]


def _kinds(ontology: m.Ontology, entities: Collection[m.Entity]) -> dict[str, int]:
    kinds: dict[str, int] = {}
    for entity in entities:
        kinds[entity.iri] = kinds.get(entity.iri, 0) | f.KIND_BY_ENTITY[type(entity)]
    for other in ontology.imported:
        for axiom in other.axioms:
            if isinstance(axiom, m.Declaration) and axiom.entity.iri in kinds:
                kinds[axiom.entity.iri] |= f.KIND_BY_ENTITY[type(axiom.entity)]
    return kinds


def _doubt(iri: str, kinds: int) -> str | None:
    if not is_absolute(iri):
        return RELATIVE
    built_in = f.built_in_kind(iri)
    if kinds != built_in and (built_in or iri in f.STRUCTURAL or iri.startswith((OWL, RDFS))):
        return _RESERVED
    is_punned = (kinds & f.PROPERTY).bit_count() > 1 or (kinds & f.CLASS and kinds & f.DATATYPE)
    return _PUNNED if is_punned else None


def _read_back(ontology: m.Ontology, said: Collection[Said], kinds: dict[str, int]) -> set[m.Value]:
    parts = {part for each in said for part in m.walk(each)}
    iris = {part.iri for part in parts if isinstance(part, m.Entity)}
    declarations = [
        m.Declaration(entity(iri))
        for iri in iris
        for entity, kind in f.KIND_BY_ENTITY.items()
        if kinds[iri] & kind and not f.built_in_kind(iri)
    ]
    translator = Translator(lambda label: m.AnonymousIndividual(label[2:]) in parts)
    annotations = tuple(each for each in said if isinstance(each, m.Annotation))
    nodes = translator.header(replace(ontology, annotations=annotations))
    for each in (*said, *declarations):
        if isinstance(each, m.Axiom):
            nodes += translator.axiom(each)
    reading = TripleReading(sorted(set(triples(nodes)), key=ascii))
    return {m.canonical(each) for each in (*reading.axioms(), *reading.header().annotations)}


def _divides_readers(said: Said, kinds: dict[str, int]) -> bool:
    """Whether the OWL API may take its property for the other kind, though we would not."""
    if isinstance(said, m.Annotation):
        rival = f.DATA if isinstance(said.value, m.Literal) else f.OBJECT
        return bool(kinds[said.property.iri] & rival)
    if isinstance(said, _FUNCTIONAL) and isinstance(said.property, m.Entity):
        return kinds[said.property.iri] & (f.OBJECT | f.DATA) == f.OBJECT | f.DATA
    return False

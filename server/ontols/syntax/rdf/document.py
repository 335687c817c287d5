"""A whole ontology as nodes in a stable order, and what RDF changes or cannot say of it."""

from collections.abc import Callable, Mapping

from msgspec import Struct
from msgspec.structs import astuple, replace

from ontols import model as m
from ontols.collector import collector_paused
from ontols.syntax.abbreviation import prefixes_for
from ontols.syntax.lowering import to_owl
from ontols.syntax.ordering import by_subject
from ontols.syntax.rdf import forms as f
from ontols.syntax.rdf.ambiguity import Said, misread
from ontols.syntax.rdf.names import SWRL
from ontols.syntax.rdf.nodes import Node
from ontols.syntax.rdf.translation import EQUIVALENCES, Translator, merged
from ontols.syntax.reading import Inexpressible

Name = m.Entity | m.AnonymousIndividual
Check = Callable[[list[Node]], None]
"""Raises `Inexpressible` if a syntax cannot write these nodes."""


class Document(Struct):
    nodes: list[Node]
    prefixes: dict[str, str]
    lost: list[tuple[m.Value, str]]


@collector_paused()
def document(
    ontology: m.Ontology, prefixes: Mapping[str, str], check: Check | None = None
) -> Document:
    axioms, lost = to_owl(ontology.axioms)
    parts = {
        part
        for value in (*axioms, *ontology.annotations)
        for part in m.walk(value)
        if isinstance(part, m.Entity | m.AnonymousIndividual)
    }
    translator = Translator(lambda label: m.AnonymousIndividual(label[2:]) in parts)

    def translated(value: Said) -> list[Node]:
        try:
            written = translator.axiom(value) if isinstance(value, m.Axiom) else header(value)
            if check:
                check(written)
        except Inexpressible as reason:
            lost.append((value, str(reason)))
            return []
        return written

    def header(*annotations: m.Annotation) -> list[Node]:
        return translator.header(replace(ontology, annotations=annotations))

    if check:
        check(header())
    kept = list(filter(translated, ontology.annotations))
    nodes = header(*kept)
    unchanged: list[Said] = [*kept]
    annotated = {m.without_annotations(axiom) for axiom in axioms if axiom.annotations}
    groups = by_subject([*axioms, *_missing_declarations(ontology, axioms, parts)])
    for _, group in groups:
        for axiom in group:
            written = translated(axiom)
            nodes += written
            if written and (reason := _change(axiom, annotated)):
                lost.append((axiom, reason))
            elif written:
                unchanged.append(axiom)
    lost += misread(ontology, unchanged, [part for part in parts if isinstance(part, m.Entity)])
    subjects = (subject.iri for subject, _ in groups if isinstance(subject, m.Entity))
    chosen = prefixes_for(prefixes, subjects)
    if SWRL not in chosen.values() and any(isinstance(axiom, m.Rule) for axiom in axioms):
        chosen.setdefault("swrl", SWRL)
    return Document(merged(nodes), chosen, lost)


def _missing_declarations(
    ontology: m.Ontology, axioms: list[m.Axiom], parts: set[Name]
) -> list[m.Axiom]:
    """RDF is read by its declarations. Those of properties must not depend on imports."""
    declared = {axiom.entity for axiom in axioms if isinstance(axiom, m.Declaration)}
    declared.update(
        axiom.entity
        for other in ontology.imported
        for axiom in other.axioms
        if isinstance(axiom, m.Declaration) and isinstance(axiom.entity, m.Class)
    )
    return [
        m.Declaration(part)
        for part in parts - declared
        if not isinstance(part, m.Individual) and not f.built_in_kind(part.iri)
    ]


def _change(axiom: m.Axiom, annotated: set[m.Axiom]) -> str | None:
    """Why the axiom will be read back in another form, if it will."""
    if axiom in annotated:
        return "in RDF it is one with the same axiom that has annotations"
    if type(axiom) in EQUIVALENCES and len(astuple(axiom)[0]) > 2:
        return "RDF can only say it pair by pair"
    if isinstance(axiom, m.ObjectPropertyAssertion) and isinstance(
        axiom.property, m.ObjectInverseOf
    ):
        return "RDF says it the other way round, without the inverse"
    return None

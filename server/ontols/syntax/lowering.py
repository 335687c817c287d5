"""What becomes of ontols's extensions in the OWL syntaxes.

A fixpoint definition is an equivalence with an annotation, and degrees and membership functions are
Fuzzy OWL 2 labels. The other extensions have no such form.
"""

from collections.abc import Collection, Iterable
from contextlib import suppress
from typing import Final

from msgspec.structs import astuple

from ontols import model as m
from ontols.model.vocabulary import STANDARD_PREFIXES
from ontols.syntax.reading import Inexpressible

FIXPOINT: Final = m.AnnotationProperty("urn:ontols:fixpoint")
"""Its value is "gfp" or "lfp". Where both sides are names, a second one has the defined IRI."""
FUZZY_LABEL: Final = m.AnnotationProperty("urn:ontols:fowl#fuzzyLabel")

_LABELLED: Final = m.GradedAssertion, m.GradedUniversal, m.DatatypeDefinition
_BEYOND_OWL: Final[dict[type[m.Value], str]] = {
    m.FuzzySemantics: "fuzzy semantics",
    m.MembershipFunction: "membership functions, but as whole definitions of datatypes",
    m.PredicateDefinition: "predicates",
    m.TupleRestriction: "restrictions on tuples of attributes",
    m.KnownClass: "K operator",
    m.KnownObjectProperty: "K operator",
    m.KnownDataProperty: "K operator",
    m.ClassVariable: "variables",
}
_EMPTY: Final[dict[m.Value, m.Value]] = {
    m.ObjectIntersectionOf(()): m.THING,
    m.ObjectUnionOf(()): m.NOTHING,
    m.ObjectOneOf(()): m.NOTHING,
    m.DataIntersectionOf(()): m.TOP_DATATYPE,
    m.DataUnionOf(()): m.DataComplementOf(m.TOP_DATATYPE),
    m.DataOneOf(()): m.DataComplementOf(m.TOP_DATATYPE),
}


def without_empty_lists(value: m.Value) -> m.Value:
    """What stands for an expression without operands, which only RDF can write."""
    if isinstance(value, m.DatatypeRestriction) and not value.restrictions:
        return value.datatype
    return _EMPTY.get(value, value)


def check_operands(axiom: m.Axiom) -> None:
    """Raises `Inexpressible` for an axiom about an empty list, which only a program can make."""
    first = astuple(axiom)[0]
    if first in ((), m.ObjectPropertyChain(())) and not isinstance(axiom, m.Rule):
        raise Inexpressible("its list is empty")


def fixpoint_to_owl(definition: m.FixpointDefinition) -> m.EquivalentClasses:
    marks = [m.Annotation(FIXPOINT, m.Literal(definition.fixpoint))]
    if isinstance(definition.body, m.Class):
        marks.append(m.Annotation(FIXPOINT, definition.defined.iri))
    operands = definition.defined, definition.body
    return m.EquivalentClasses(operands, annotations=(*definition.annotations, *marks))


def fixpoint_from_owl(axiom: m.Axiom) -> m.Axiom:
    """The definition that a marked equivalence stands for. Any other axiom is returned as it is."""
    if not axiom.annotations or not isinstance(axiom, m.EquivalentClasses):
        return axiom
    marks = [each.value for each in axiom.annotations if each.property == FIXPOINT]
    words = [mark.lexical for mark in marks if isinstance(mark, m.Literal)]
    names = [each for each in axiom.operands if isinstance(each, m.Class)]
    if len(set(names)) > 1:
        names = [name for name in names if name.iri in marks]
    if words not in (["gfp"], ["lfp"]) or len(set(names)) != 1 or len(axiom.operands) > 2:
        return axiom
    body = axiom.operands[-1] if axiom.operands[0] == names[0] else axiom.operands[0]
    rest = tuple(each for each in axiom.annotations if each.property != FIXPOINT)
    return m.FixpointDefinition(
        "gfp" if words == ["gfp"] else "lfp", names[0], body, annotations=rest
    )


def is_fuzzy_label(annotation: m.Annotation | m.AnnotationAssertion) -> bool:
    return annotation.property.iri.endswith(("#fuzzyLabel", "/fuzzyLabel", ":fuzzyLabel"))


def has_fuzzy_label(axiom: m.Axiom) -> bool:
    if type(axiom) is m.AnnotationAssertion:
        return is_fuzzy_label(axiom)
    return any(map(is_fuzzy_label, axiom.annotations))


def axiom_from_owl(axiom: m.Axiom) -> m.Axiom:
    """The inverse of `axiom_to_owl`. A faulty label stays as it is."""
    if has_fuzzy_label(axiom):
        from ontols.syntax import fuzzy_owl2

        with suppress(fuzzy_owl2.Fault):
            return fuzzy_owl2.lifted(axiom)
    return fixpoint_from_owl(axiom)


def axiom_to_owl(axiom: m.Axiom) -> m.Axiom:
    """The axiom in plain OWL 2. Raises `Inexpressible` if it has no such form."""
    if isinstance(axiom, _LABELLED):
        from ontols.syntax.fuzzy_owl2 import lowered

        axiom = lowered(axiom)
    if isinstance(axiom, m.LogicalAxiom):
        for part in m.walk(axiom):
            if type(part) in _BEYOND_OWL:
                raise Inexpressible(f"OWL 2 has no {_BEYOND_OWL[type(part)]}")
    return fixpoint_to_owl(axiom) if isinstance(axiom, m.FixpointDefinition) else axiom


def missing_declarations(ontology: m.Ontology, axioms: Collection[m.Axiom]) -> list[m.Axiom]:
    """The declarations that OWL 2 DL demands and `axioms` lack, unless an import may hold them."""
    if ontology.imports:
        return []
    declared = {axiom.entity for axiom in axioms if isinstance(axiom, m.Declaration)}
    used = {entity for each in (*axioms, *ontology.annotations) for entity in m.signature(each)}
    reserved = tuple(STANDARD_PREFIXES.values())
    return [m.Declaration(each) for each in used - declared if not each.iri.startswith(reserved)]


def to_owl(axioms: Iterable[m.Axiom]) -> tuple[list[m.Axiom], list[tuple[m.Value, str]]]:
    """A whole ontology's axioms in plain OWL 2, and what was left out, as for `Written.lost`."""
    kept: list[m.Axiom] = []
    lost: list[tuple[m.Value, str]] = []
    has_fixpoints = False
    for axiom in axioms:
        try:
            kept.append(axiom_to_owl(axiom))
            has_fixpoints |= isinstance(axiom, m.FixpointDefinition)
        except Inexpressible as reason:
            lost.append((axiom, str(reason)))
    if has_fixpoints and m.Declaration(FIXPOINT) not in kept:
        kept.append(m.Declaration(FIXPOINT))
    return kept, lost

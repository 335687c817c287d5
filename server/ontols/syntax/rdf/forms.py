"""What each reserved IRI is for: the tables that the mapping is driven by, in both directions."""

from enum import Enum
from typing import Final

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF, RDFS, STANDARD_PREFIXES, XSD
from ontols.syntax.rdf import names as n

# What a name may be declared as. A punned name has several of these flags.
CLASS: Final = 1
DATATYPE: Final = 2
OBJECT: Final = 4
DATA: Final = 8
ANNOTATION: Final = 16
INDIVIDUAL: Final = 32
ONTOLOGY: Final = 64
VARIABLE: Final = 128
IMPLIED_OBJECT: Final = 256
IMPLIED_CLASS: Final = 512
PROPERTY: Final = OBJECT | DATA | ANNOTATION

DECLARATIONS: Final[dict[str, tuple[int, type[m.Entity]]]] = {
    n.CLASS: (CLASS, m.Class),
    n.DATATYPE: (DATATYPE, m.Datatype),
    n.OBJECT_PROPERTY: (OBJECT, m.ObjectProperty),
    n.DATATYPE_PROPERTY: (DATA, m.DataProperty),
    n.ANNOTATION_PROPERTY: (ANNOTATION, m.AnnotationProperty),
    n.NAMED_INDIVIDUAL: (INDIVIDUAL, m.NamedIndividual),
    n.ONTOLOGY_PROPERTY: (ANNOTATION, m.AnnotationProperty),
}
KIND_BY_ENTITY: Final = {entity: kind for kind, entity in DECLARATIONS.values()}
CHARACTERISTICS: Final = {
    OWL + "InverseFunctionalProperty": m.InverseFunctionalObjectProperty,
    OWL + "TransitiveProperty": m.TransitiveObjectProperty,
    OWL + "SymmetricProperty": m.SymmetricObjectProperty,
    OWL + "AsymmetricProperty": m.AsymmetricObjectProperty,
    OWL + "ReflexiveProperty": m.ReflexiveObjectProperty,
    OWL + "IrreflexiveProperty": m.IrreflexiveObjectProperty,
}
KIND_BY_TYPE: Final = {
    **{iri: kind for iri, (kind, _) in DECLARATIONS.items()},
    **dict.fromkeys(CHARACTERISTICS, IMPLIED_OBJECT),
    n.RDFS_CLASS: IMPLIED_CLASS,
    n.DATA_RANGE: DATATYPE,
    n.DATA_PROPERTY: DATA,
    n.ONTOLOGY: ONTOLOGY,
    n.VARIABLE: VARIABLE,
}

QUANTIFIERS: Final = {
    n.SOME_VALUES_FROM: (m.ObjectSomeValuesFrom, m.DataSomeValuesFrom),
    n.ALL_VALUES_FROM: (m.ObjectAllValuesFrom, m.DataAllValuesFrom),
}
QUALIFIED: Final = {
    n.MIN_CARDINALITY: n.MIN_QUALIFIED_CARDINALITY,
    n.MAX_CARDINALITY: n.MAX_QUALIFIED_CARDINALITY,
    n.CARDINALITY: n.QUALIFIED_CARDINALITY,
}
_UNQUALIFIED: Final = {
    n.MIN_CARDINALITY: (m.ObjectMinCardinality, m.DataMinCardinality),
    n.MAX_CARDINALITY: (m.ObjectMaxCardinality, m.DataMaxCardinality),
    n.CARDINALITY: (m.ObjectExactCardinality, m.DataExactCardinality),
}
CARDINALITIES: Final = _UNQUALIFIED | {QUALIFIED[each]: _UNQUALIFIED[each] for each in QUALIFIED}
CONSTRAINTS: Final = frozenset({*QUANTIFIERS, *CARDINALITIES, n.HAS_VALUE, n.HAS_SELF})
CONNECTIVES: Final = frozenset({n.INTERSECTION_OF, n.UNION_OF, n.COMPLEMENT_OF, n.ONE_OF})
DATA_CONSTRUCTORS: Final = frozenset({n.ON_DATATYPE, n.DATATYPE_COMPLEMENT_OF})
CONSTRUCTORS: Final = CONNECTIVES | DATA_CONSTRUCTORS | {n.ON_PROPERTY, n.ON_PROPERTIES}
FACETS: Final = frozenset(
    {RDF + "langRange", XSD + "length", XSD + "pattern", XSD + "totalDigits"}
    | {XSD + "fractionDigits"}
    | {XSD + end + each for end in ("min", "max") for each in ("Inclusive", "Exclusive", "Length")}
)
LIST_VALUED: Final = frozenset(
    {n.INTERSECTION_OF, n.UNION_OF, n.ONE_OF, n.WITH_RESTRICTIONS, n.DISJOINT_UNION_OF, n.HAS_KEY}
    | {n.PROPERTY_CHAIN_AXIOM, n.MEMBERS, n.DISTINCT_MEMBERS, n.BODY, n.HEAD, n.ARGUMENTS, n.REST}
)
ATOMS: Final = frozenset(
    {n.CLASS_ATOM, n.DATA_RANGE_ATOM, n.INDIVIDUAL_PROPERTY_ATOM, n.DATAVALUED_PROPERTY_ATOM}
    | {n.BUILTIN_ATOM, n.SAME_INDIVIDUAL_ATOM, n.DIFFERENT_INDIVIDUALS_ATOM}
)


class Role(Enum):
    """What a node stands for, if not for an entity or an individual. The value is for messages."""

    EXPRESSION = "an expression"
    LIST = "a list"
    FACET = "a facet"
    ATOM = "an atom"
    REIFIER = "an annotated axiom"
    GROUP = "a disjointness or difference"
    NEGATION = "a negative assertion"
    RULE = "a rule"


AXIOM_ROLES: Final = frozenset({Role.REIFIER, Role.GROUP, Role.NEGATION, Role.RULE})

ROLE_BY_PREDICATE: Final = {
    **dict.fromkeys(CONSTRUCTORS | CONSTRAINTS, Role.EXPRESSION),
    **dict.fromkeys((n.ON_CLASS, n.ON_DATA_RANGE, n.WITH_RESTRICTIONS), Role.EXPRESSION),
    **dict.fromkeys((n.FIRST, n.REST), Role.LIST),
    **dict.fromkeys(FACETS, Role.FACET),
    **dict.fromkeys((n.ARGUMENT_1, n.ARGUMENT_2, n.ARGUMENTS, n.BUILTIN), Role.ATOM),
    **dict.fromkeys((n.CLASS_PREDICATE, n.PROPERTY_PREDICATE, n.RANGE_PREDICATE), Role.ATOM),
    **dict.fromkeys((n.ANNOTATED_SOURCE, n.ANNOTATED_PROPERTY, n.ANNOTATED_TARGET), Role.REIFIER),
    **dict.fromkeys((n.MEMBERS, n.DISTINCT_MEMBERS), Role.GROUP),
    **dict.fromkeys((n.SOURCE_INDIVIDUAL, n.ASSERTION_PROPERTY), Role.NEGATION),
    **dict.fromkeys((n.TARGET_INDIVIDUAL, n.TARGET_VALUE), Role.NEGATION),
    **dict.fromkeys((n.BODY, n.HEAD), Role.RULE),
}
ROLE_BY_TYPE: Final = {
    n.RESTRICTION: Role.EXPRESSION,
    **dict.fromkeys((n.LIST, n.ATOM_LIST), Role.LIST),
    **dict.fromkeys(ATOMS, Role.ATOM),
    **dict.fromkeys((n.AXIOM, n.ANNOTATION), Role.REIFIER),
    **dict.fromkeys((n.ALL_DISJOINT_CLASSES, n.ALL_DISJOINT_PROPERTIES), Role.GROUP),
    n.ALL_DIFFERENT: Role.GROUP,
    n.NEGATIVE_PROPERTY_ASSERTION: Role.NEGATION,
    n.IMP: Role.RULE,
}
EXPRESSION_TYPES: Final = frozenset(
    {n.CLASS, n.RDFS_CLASS, n.DATATYPE, n.DATA_RANGE, n.OBJECT_PROPERTY}
)
"""Types that declare a name, but only describe a blank node."""

ONTOLOGY_LINKS: Final = frozenset(
    OWL + each for each in ("priorVersion", "backwardCompatibleWith", "incompatibleWith")
)
BUILT_IN_KINDS: Final = {
    **{RDFS + each: ANNOTATION for each in ("label", "comment", "seeAlso", "isDefinedBy")},
    **dict.fromkeys((n.DEPRECATED, OWL + "versionInfo", *ONTOLOGY_LINKS), ANNOTATION),
    **dict.fromkeys((m.THING.iri, m.NOTHING.iri), CLASS),
    **dict.fromkeys((m.TOP_OBJECT_PROPERTY.iri, m.BOTTOM_OBJECT_PROPERTY.iri), OBJECT),
    **dict.fromkeys((m.TOP_DATA_PROPERTY.iri, m.BOTTOM_DATA_PROPERTY.iri), DATA),
    **dict.fromkeys((m.TOP_DATATYPE.iri, OWL + "real", OWL + "rational"), DATATYPE),
    **{RDF + each: DATATYPE for each in ("PlainLiteral", "XMLLiteral", "langString", "HTML")},
}
STRUCTURAL: Final = frozenset(
    iri
    for name, iri in vars(n).items()
    if name.isupper() and iri not in BUILT_IN_KINDS and not iri.startswith(XSD) and iri[-1] != "#"
).union(CHARACTERISTICS, FACETS)
"""The IRIs that are to RDF what keywords are to other syntaxes."""

PREFIXES: Final = {**STANDARD_PREFIXES, "swrl": n.SWRL}
ANNOTATION_NAMESPACES: Final = (
    "http://purl.org/dc/",
    "http://purl.org/vocab/vann/",
    "http://www.w3.org/2004/02/skos/core#",
    "http://www.w3.org/2003/06/sw-vocab-status/ns#",
    "http://www.geneontology.org/formats/oboInOwl#",
    "http://creativecommons.org/ns#",
    "http://protege.stanford.edu/",
    "http://swrl.stanford.edu/",
)
"""Vocabularies that are commonly used for annotations without being declared."""


def built_in_kind(iri: str) -> int:
    return DATATYPE if iri.startswith(XSD) else BUILT_IN_KINDS.get(iri, 0)


def short(iri: str) -> str:
    """A name for use in a message."""
    for prefix, namespace in PREFIXES.items():
        if iri.startswith(namespace):
            return f"{prefix}:{iri[len(namespace) :]}"
    return iri if iri.startswith("_:") else f"<{iri}>"

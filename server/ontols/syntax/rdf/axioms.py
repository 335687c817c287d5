"""Reads the axiom that one triple or one node states (Mapping to RDF Graphs, 3.2.5)."""

from collections.abc import Callable, Sequence
from typing import Final

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF, RDFS
from ontols.syntax.rdf import forms as f
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.expressions import UNUSED, Expressions
from ontols.syntax.rdf.lookup import Unreadable, describe, objects, only
from ontols.syntax.rdf.nodes import NONSTANDARD, Arc, Node, Term, is_iri

_EITHER: Final = f.OBJECT | f.DATA
_GROUPS: Final = n.ALL_DISJOINT_CLASSES, n.ALL_DISJOINT_PROPERTIES, n.ALL_DIFFERENT
_TRUE: Final = m.Literal("true", n.BOOLEAN)


def from_triple(read: Expressions, subject: Term, predicate: str, target: Term) -> m.Axiom | None:
    """None for a triple that only repeats a declaration, or says what a variable is."""
    if reader := _BY_PREDICATE.get(predicate):
        return reader(read, subject, target)
    if predicate in f.CONSTRUCTORS:
        return _definition(read, subject, predicate, target)
    if predicate in f.ROLE_BY_PREDICATE:
        raise Unreadable(f"{f.short(predicate)} does not fit what else is said of its subject")
    return _assertion(read, subject, predicate, target)


def _assertion(read: Expressions, subject: Term, predicate: str, target: Term) -> m.Axiom:
    fitting = f.DATA if isinstance(target, m.Literal) else f.OBJECT
    declared = read.lookup.kinds(predicate) & f.PROPERTY
    if declared:
        kind = declared & fitting or f.ANNOTATION
        if not declared & kind:
            found = "a literal" if fitting == f.DATA else "no literal"
            message = f"{f.short(predicate)} is given {found}, against its declaration"
            read.remarks.append((NONSTANDARD, f"{message}; that is read as an annotation"))
    elif predicate.startswith((OWL, RDFS)) or predicate in f.STRUCTURAL:
        _check_spelling(read, predicate, predicate.startswith(OWL) and fitting == f.OBJECT)
        kind = f.ANNOTATION
    else:
        kind = read.property_kind((predicate,), fitting | f.ANNOTATION, fitting)
    if kind == fitting and not is_iri(subject) and read.lookup.role(subject):
        kind = f.ANNOTATION
    if kind == f.OBJECT:
        ends = read.individual(subject), read.individual(target)
        return m.ObjectPropertyAssertion(m.ObjectProperty(predicate), *ends)
    if kind == f.DATA:
        source = read.individual(subject)
        return m.DataPropertyAssertion(m.DataProperty(predicate), source, read.literal(target))
    about = read.annotation_value(subject)
    if isinstance(about, m.Literal):
        raise Unreadable("a literal cannot be the subject of an annotation")
    value = read.annotation_value(target)
    return m.AnnotationAssertion(m.AnnotationProperty(predicate), about, value)


def _check_spelling(read: Expressions, iri: str, may_be_logical: bool) -> None:
    """A slip such as rdfs:subclassOf must not pass for an annotation."""
    from ontols.syntax.lalr import nearest

    known = {each.rpartition("#")[2]: each for each in sorted({*f.STRUCTURAL, *f.BUILT_IN_KINDS})}
    meant = known.get(nearest(iri.rpartition("#")[2], known) or "")
    message = f"OWL 2 gives {f.short(iri)} no meaning here"
    if meant and meant != iri:
        message += f"; did you mean {f.short(meant)}?"
    if may_be_logical or meant in f.STRUCTURAL:
        raise Unreadable(message)
    read.remarks.append((NONSTANDARD, message))


def _typing(read: Expressions, subject: Term, target: Term) -> m.Axiom | None:
    if isinstance(target, str) and target in f.STRUCTURAL:
        return _reserved_typing(read, subject, target)
    if isinstance(target, str) and target.startswith((OWL, RDFS, RDF)):
        if not read.lookup.kinds(target) & f.CLASS and target.startswith(OWL):
            _check_spelling(read, target, True)
        elif not f.built_in_kind(target):
            read.remarks.append((NONSTANDARD, f"{f.short(target)} is read as an ordinary class"))
    return m.ClassAssertion(read.concept(target), read.individual(subject))


def _reserved_typing(read: Expressions, subject: Term, target: str) -> m.Axiom | None:
    if target == n.FUNCTIONAL_PROPERTY:
        if read.property_kind((subject,), _EITHER) == f.DATA:
            return m.FunctionalDataProperty(read.data_property(subject))
        return m.FunctionalObjectProperty(read.object_property(subject))
    if target in f.CHARACTERISTICS:
        if isinstance(subject, str) and read.lookup.kinds(subject) & f.DATA:
            raise Unreadable(f"a data property cannot be an {f.short(target)}")
        return f.CHARACTERISTICS[target](read.object_property(subject))
    if target in (n.VARIABLE, n.ONTOLOGY, n.BUILTIN_CLASS):
        return None
    if target == n.NAMED_INDIVIDUAL and not is_iri(subject):
        read.remarks.append((UNUSED, "A blank node is an individual, but not a named one"))
        return None
    iri = read.name(subject, f"a name for the {f.short(target)}")
    if target in f.DECLARATIONS:
        return m.Declaration(f.DECLARATIONS[target][1](iri))
    if target in (n.DEPRECATED_CLASS, n.DEPRECATED_PROPERTY):
        return m.AnnotationAssertion(m.AnnotationProperty(n.DEPRECATED), iri, _TRUE)
    if target == n.DATA_RANGE:
        return m.Declaration(m.Datatype(iri))
    if target == n.DATA_PROPERTY:
        read.remarks.append((NONSTANDARD, "owl:DataProperty is read as owl:DatatypeProperty"))
        return m.Declaration(m.DataProperty(iri))
    if target == n.RDFS_CLASS:
        if read.lookup.kinds(iri) & (f.CLASS | f.DATATYPE):
            return None
        read.remarks.append((NONSTANDARD, "rdfs:Class is read as owl:Class"))
        return m.Declaration(m.Class(iri))
    if target != n.PROPERTY:
        raise Unreadable(f"{f.short(target)} is not a class")
    if not read.lookup.kinds(iri) & f.PROPERTY:
        message = "rdf:Property declares nothing in OWL; a property's kind is told from its use"
        read.remarks.append((NONSTANDARD, message))
    return None


def _definition(read: Expressions, subject: Term, by: str, operand: Term) -> m.Axiom:
    """A name that is described as if it were a blank node, as OWL 1 does for connectives."""
    iri = read.name(subject, "a name")
    arcs: Sequence[Arc] = ()
    if by not in f.CONNECTIVES:
        arcs = read.enter(subject)
        read.leave()
        read.note_idle_parts(arcs)
        read.remarks.append((NONSTANDARD, f"A name with {f.short(by)} is read as a definition"))
    if by in f.DATA_CONSTRUCTORS or read.is_data_range(iri):
        return m.DatatypeDefinition(m.Datatype(iri), read.constructed_range(by, operand, arcs))
    return m.EquivalentClasses((m.Class(iri), read.constructed_class(by, operand, arcs)))


def _subclass(read: Expressions, subject: Term, target: Term) -> m.Axiom | None:
    arcs = () if is_iri(target) else read.lookup.arcs(target)
    if {arc.predicate for arc in arcs} == {n.TYPE, n.ON_PROPERTY}:
        read.remarks.append((UNUSED, "A restriction without a filler or number says nothing"))
        return None
    return m.SubClassOf(read.concept(subject), read.concept(target))


def _equivalent_class(read: Expressions, subject: Term, target: Term) -> m.Axiom:
    if read.is_data_range(subject) or read.is_data_range(target):
        if not is_iri(subject):
            subject, target = target, subject
        datatype = m.Datatype(read.name(subject, "a datatype"))
        return m.DatatypeDefinition(datatype, read.data_range(target))
    return m.EquivalentClasses((read.concept(subject), read.concept(target)))


def _disjoint_with(read: Expressions, subject: Term, target: Term) -> m.Axiom:
    return m.DisjointClasses((read.concept(subject), read.concept(target)))


def _disjoint_union(read: Expressions, subject: Term, target: Term) -> m.Axiom:
    defined = m.Class(read.name(subject, "the name of a class"))
    operands = tuple(map(read.concept, read.members(target)))
    if len(operands) < 2:
        return m.EquivalentClasses((defined, operands[0] if operands else m.NOTHING))
    return m.DisjointUnion(defined, operands)


def _key(read: Expressions, subject: Term, target: Term) -> m.Axiom:
    kinds = [(each, read.property_kind((each,), _EITHER)) for each in read.members(target)]
    return m.HasKey(
        read.concept(subject),
        tuple(read.object_property(each) for each, kind in kinds if kind == f.OBJECT),
        tuple(read.data_property(each) for each, kind in kinds if kind == f.DATA),
    )


def _subproperty(read: Expressions, subject: Term, target: Term) -> m.Axiom:
    kind = read.property_kind((subject, target), f.PROPERTY)
    if kind == f.OBJECT:
        return m.SubObjectPropertyOf(read.object_property(subject), read.object_property(target))
    if kind == f.DATA:
        return m.SubDataPropertyOf(read.data_property(subject), read.data_property(target))
    return m.SubAnnotationPropertyOf(*map(read.annotation_property, (subject, target)))


def _chain(read: Expressions, subject: Term, target: Term) -> m.Axiom:
    members = read.members(target)
    if not members:
        raise Unreadable("a property chain is empty")
    read.property_kind((subject, *members), f.OBJECT)
    links = tuple(map(read.object_property, members))
    sub = m.ObjectPropertyChain(links) if len(links) > 1 else links[0]
    return m.SubObjectPropertyOf(sub, read.object_property(subject))


def _equivalent_property(read: Expressions, subject: Term, target: Term) -> m.Axiom | None:
    pair = (subject, target)
    kinds = [read.lookup.kinds(each) & f.PROPERTY for each in pair if isinstance(each, str)]
    if len(kinds) == 2 and set(kinds) - {0} == {f.ANNOTATION}:
        read.remarks.append((UNUSED, "OWL 2 cannot say that annotation properties are equivalent"))
        return None
    if read.property_kind(pair, _EITHER) == f.DATA:
        return m.EquivalentDataProperties(tuple(map(read.data_property, pair)))
    return m.EquivalentObjectProperties(tuple(map(read.object_property, pair)))


def _disjoint_properties(read: Expressions, *properties: Term) -> m.Axiom:
    if read.property_kind(properties, _EITHER) == f.DATA:
        return m.DisjointDataProperties(tuple(map(read.data_property, properties)))
    return m.DisjointObjectProperties(tuple(map(read.object_property, properties)))


def _inverse(read: Expressions, subject: Term, target: Term) -> m.Axiom | None:
    if isinstance(target, Node) and not objects(target.arcs, n.INVERSE_OF):
        read.remarks.append(
            (UNUSED, "The inverse of a blank node that is no property says nothing")
        )
        return None
    read.property_kind((subject, target), f.OBJECT)
    return m.InverseObjectProperties(read.object_property(subject), read.object_property(target))


def _is_misdeclared(read: Expressions, subject: Term, kind: int) -> bool:
    if kind != f.DATA or not isinstance(subject, str) or not read.lookup.ranges_over_class(subject):
        return False
    message = (
        "A data property with a class for its range gets an object property's domain and range"
    )
    read.remarks.append((NONSTANDARD, message))
    return True


def _domain(read: Expressions, subject: Term, target: Term) -> m.Axiom:
    kind = read.property_kind((subject,), f.PROPERTY)
    if kind == f.OBJECT or _is_misdeclared(read, subject, kind):
        return m.ObjectPropertyDomain(read.object_property(subject), read.concept(target))
    if kind == f.DATA:
        return m.DataPropertyDomain(read.data_property(subject), read.concept(target))
    domain = read.name(target, "a name as the domain of an annotation property")
    return m.AnnotationPropertyDomain(read.annotation_property(subject), domain)


def _range(read: Expressions, subject: Term, target: Term) -> m.Axiom:
    kind = read.property_kind((subject,), f.PROPERTY, read.suggestion(target))
    if (
        kind == f.OBJECT
        and isinstance(subject, str)
        and is_iri(target)
        and read.lookup.kinds(subject) & f.ANNOTATION
    ):
        # As the OWL API has it, so that both read such a file alike.
        message = f"{f.short(subject)} is punned; its range is read as an annotation property's"
        read.remarks.append((NONSTANDARD, message))
        kind = f.ANNOTATION
    if kind == f.OBJECT or _is_misdeclared(read, subject, kind):
        return m.ObjectPropertyRange(read.object_property(subject), read.concept(target))
    if kind == f.DATA:
        return m.DataPropertyRange(read.data_property(subject), read.data_range(target))
    named = read.name(target, "a name as the range of an annotation property")
    return m.AnnotationPropertyRange(read.annotation_property(subject), named)


def _same(read: Expressions, subject: Term, target: Term) -> m.Axiom:
    return m.SameIndividual((read.individual(subject), read.individual(target)))


def _different(read: Expressions, *individuals: Term) -> m.Axiom:
    return m.DifferentIndividuals(tuple(map(read.individual, individuals)))


_BY_PREDICATE: Final[dict[str, Callable[[Expressions, Term, Term], m.Axiom | None]]] = {
    n.TYPE: _typing,
    n.SUB_CLASS_OF: _subclass,
    n.EQUIVALENT_CLASS: _equivalent_class,
    n.DISJOINT_WITH: _disjoint_with,
    n.DISJOINT_UNION_OF: _disjoint_union,
    n.HAS_KEY: _key,
    n.SUB_PROPERTY_OF: _subproperty,
    n.PROPERTY_CHAIN_AXIOM: _chain,
    n.EQUIVALENT_PROPERTY: _equivalent_property,
    n.PROPERTY_DISJOINT_WITH: _disjoint_properties,
    n.INVERSE_OF: _inverse,
    n.DOMAIN: _domain,
    n.RANGE: _range,
    n.SAME_AS: _same,
    n.DIFFERENT_FROM: _different,
}


def from_group(read: Expressions, arcs: Sequence[Arc]) -> m.Axiom | None:
    members = read.members(only(arcs, n.MEMBERS, n.DISTINCT_MEMBERS))
    if len(members) < 2:
        read.remarks.append((UNUSED, "With fewer than two members, this says nothing"))
        return None
    types = [each for each in objects(arcs, n.TYPE) if each in _GROUPS]
    if len(types) > 1:
        raise Unreadable(f"one node is both an {describe(types[0])} and an {describe(types[1])}")
    if n.ALL_DISJOINT_CLASSES in types:
        return m.DisjointClasses(tuple(map(read.concept, members)))
    if n.ALL_DISJOINT_PROPERTIES in types:
        return _disjoint_properties(read, *members)
    if n.ALL_DIFFERENT in types or objects(arcs, n.DISTINCT_MEMBERS):
        return _different(read, *members)
    raise Unreadable("owl:members needs a type, such as owl:AllDisjointClasses")


def from_negation(read: Expressions, arcs: Sequence[Arc]) -> m.Axiom:
    source = read.individual(only(arcs, n.SOURCE_INDIVIDUAL))
    on, target = only(arcs, n.ASSERTION_PROPERTY), only(arcs, n.TARGET_INDIVIDUAL, n.TARGET_VALUE)
    if isinstance(target, m.Literal):
        read.property_kind((on,), f.DATA)
        return m.NegativeDataPropertyAssertion(read.data_property(on), source, target)
    read.property_kind((on,), f.OBJECT)
    role = read.object_property(on)
    return m.NegativeObjectPropertyAssertion(role, source, read.individual(target))

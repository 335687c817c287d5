"""Maps the triples of one statement to axioms, and accounts for each of them.

A triple states an axiom, belongs to the header, or is a part of a node with a `Role`. Parts are
read by the axiom that refers to them. An annotated axiom is stated by its owl:Axiom node, and its
main triple is then `shadowed`.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Final

from msgspec import Struct
from msgspec.structs import replace

from ontols import model as m
from ontols.syntax.rdf import axioms
from ontols.syntax.rdf import forms as f
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.expressions import UNUSED, Expressions
from ontols.syntax.rdf.lookup import Lookup, Unreadable, objects, only
from ontols.syntax.rdf.nodes import Arc, Block, Node, Subject, Term, is_iri, role_of, subject_of
from ontols.syntax.rdf.rules import rule
from ontols.syntax.reading import Header, Import, Problem, Span

_ANCHORS: Final = frozenset(
    {n.ANNOTATED_SOURCE, n.MEMBERS, n.DISTINCT_MEMBERS, n.SOURCE_INDIVIDUAL, n.HEAD}
)


class Origin(Struct, gc=False):
    """An axiom, and the triples that state it."""

    axiom: m.Axiom
    node: Node
    arc: Arc | None
    """None if the whole node states it."""
    parts: Sequence[Node]
    reifiers: Sequence[Subject] = ()
    """For a shadowed triple, the nodes that annotate it."""


class Mapping:
    def __init__(self, lookup: Lookup, block: Block) -> None:
        self.stated: list[Origin] = []
        self.shadowed: list[Origin] = []
        self.problems: list[Problem] = []
        self.header: Header | None = None
        self._lookup = lookup
        self._block = block
        self._read = Expressions(lookup, block)
        self._copies: dict[Subject, dict[m.Axiom, list[Subject]]] = {}
        for node in block.nodes:
            self._node(node)

    def _node(self, node: Node) -> None:
        lookup, subject = self._lookup, subject_of(node)
        is_blank = not is_iri(subject)
        arcs = node.arcs
        role = lookup.role(subject) if arcs else None
        if role is not None:
            arcs = self._without_parts(node, role, is_blank)
        if not arcs:
            return
        is_header = self._is_header(subject)
        is_annotated = bool(lookup.annotating(subject))
        for arc in arcs:
            try:
                if not (is_header or arc.predicate == n.IMPORTS) or not self._heads(subject, arc):
                    self._triple(node, arc, is_annotated)
            except Unreadable as reason:
                self._give_up(Span(arc.start, arc.end), reason)
            if self._read.remarks or self._read.visited:
                self._conclude(Span(arc.start, arc.end))

    def _without_parts(self, node: Node, role: f.Role, is_blank: bool) -> list[Arc]:
        """Deals with the triples that give a node its role, and returns the others."""
        lookup, subject = self._lookup, subject_of(node)
        described = lookup.arcs(subject)
        if role in f.AXIOM_ROLES:
            return self._axiom_node(node, role, described)
        others = [arc for arc in node.arcs if role_of(arc, is_blank) is not role]
        if role is f.Role.EXPRESSION and objects(described, n.ON_DATATYPE):
            others = [arc for arc in others if arc.predicate not in f.FACETS]
        if not is_blank and role is not f.Role.ATOM and role is not f.Role.LIST:
            if any(arc.predicate in f.CONSTRUCTORS - f.CONNECTIVES for arc in described):
                return [arc for arc in node.arcs if arc.predicate in f.CONSTRUCTORS] + others
            return node.arcs
        if len(inverses := objects(described, n.INVERSE_OF)) > 1 and is_blank:
            # One of them says what the node is, and the others are axioms about that.
            defining = next(filter(is_iri, inverses), inverses[0])
            others += [a for a in node.arcs if a.predicate == n.INVERSE_OF and a.object != defining]
        elif (
            lookup.nodes(subject)[0] is node
            and (not is_blank or all(role_of(arc, True) is role for arc in described))
            and lookup.is_unused(node)
        ):
            message = f"This is {role.value} that no axiom uses"
            self.problems.append(Problem(Span(node.start, node.end), message, "warning", UNUSED))
        return others

    def _is_header(self, subject: Subject) -> bool:
        if isinstance(subject, Node):
            return any(a.object == n.ONTOLOGY and a.predicate == n.TYPE for a in subject.arcs)
        return self._lookup.is_own_ontology(subject)

    def _is_logical(self, predicate: str, target: Term) -> bool:
        """Whether a triple about the ontology is about an entity that has the same name."""
        fitting = f.DATA if isinstance(target, m.Literal) else f.OBJECT
        kinds = self._lookup.kinds(predicate) & (fitting | f.ANNOTATION)
        return predicate in f.STRUCTURAL or kinds == fitting

    def _heads(self, subject: Subject, arc: Arc) -> bool:
        """Adds a triple about the ontology to the header, unless it states an axiom."""
        read, header = self._read, self.header or Header()
        span = Span(arc.start, arc.end)
        if arc.predicate == n.TYPE and arc.object == n.ONTOLOGY:
            iri = subject if isinstance(subject, str) and is_iri(subject) else None
            if not header.span.end:
                header = replace(header, iri=iri, span=span)
        elif arc.predicate == n.IMPORTS:
            imported = Import(read.name(arc.object, "the IRI of an ontology"), span)
            header = replace(header, imports=(*header.imports, imported))
        elif arc.predicate == n.VERSION_IRI:
            if header.version_iri not in (None, arc.object):
                read.remarks.append((UNUSED, "An ontology has only one version IRI: the first"))
            version = header.version_iri or read.name(arc.object, "an IRI")
            header = replace(header, version_iri=version)
        elif self._is_logical(arc.predicate, arc.object):
            return False
        else:
            annotations = self._annotations(subject, [arc])
            header = replace(header, annotations=header.annotations + annotations)
        self.header = header
        return True

    def _triple(self, node: Node, arc: Arc, is_annotated: bool) -> None:
        read, subject = self._read, subject_of(node)
        axiom = axioms.from_triple(read, subject, arc.predicate, arc.object)
        if axiom is None:
            return
        origin = Origin(axiom, node, arc, tuple(read.visited))
        if is_annotated:
            origin.reifiers = self._reifiers(subject, arc, axiom)
            if origin.reifiers:
                self.shadowed.append(origin)
                return
        if arc.object in f.CHARACTERISTICS and arc.predicate == n.TYPE and is_iri(subject):
            # In OWL 1, a characteristic also declares its property.
            declaration = m.Declaration(m.ObjectProperty(node.name))
            if not self._lookup.declared(node.name) & f.OBJECT:
                self.stated.append(Origin(declaration, node, arc, ()))
        self.stated.append(origin)

    def _reifiers(self, subject: Subject, arc: Arc, axiom: m.Axiom) -> Sequence[Subject]:
        found = self._lookup.reifiers(subject, arc)
        if found or is_iri(arc.object) or isinstance(arc.object, m.Literal):
            return found
        # Many tools write an expression out twice, rather than share its blank node.
        if subject not in self._copies:
            self._copies[subject] = self._reified_copies(subject)
        copies = self._copies[subject]
        return copies.get(m.canonical(axiom), ()) if copies else ()

    def _reified_copies(self, subject: Subject) -> dict[m.Axiom, list[Subject]]:
        copies: dict[m.Axiom, list[Subject]] = {}
        read = Expressions(self._lookup, self._block)
        for reifier in self._lookup.annotating(subject):
            arcs = self._lookup.arcs(reifier)
            with suppress(Unreadable):
                predicate, target = only(arcs, n.ANNOTATED_PROPERTY), only(arcs, n.ANNOTATED_TARGET)
                if predicate in f.STRUCTURAL and not is_iri(target):
                    read.reset()
                    if copy := axioms.from_triple(read, subject, str(predicate), target):
                        copies.setdefault(m.canonical(copy), []).append(reifier)
        return copies

    def _axiom_node(self, node: Node, role: f.Role, described: Sequence[Arc]) -> list[Arc]:
        """States the axiom of a node, if this is the part of it that has the anchor."""
        subject = subject_of(node)
        anchor = next((arc for arc in described if arc.predicate in _ANCHORS), described[0])
        if anchor in node.arcs:
            span = Span(node.start, node.end)
            try:
                if axiom := self._node_axiom(subject, role):
                    self.stated.append(Origin(axiom, node, None, tuple(self._read.visited)))
            except Unreadable as reason:
                self._give_up(span, reason)
            self._conclude(span)
        if node not in self._lookup.nodes(subject):
            return node.arcs
        return [
            a for a in node.arcs if a.predicate in f.STRUCTURAL and role_of(a, False) is not role
        ]

    def _node_axiom(self, subject: Subject, role: f.Role) -> m.Axiom | None:
        read = self._read
        arcs = read.enter(subject)
        read.leave()
        axiom: m.Axiom | None
        if role is f.Role.REIFIER:
            source, target = only(arcs, n.ANNOTATED_SOURCE), only(arcs, n.ANNOTATED_TARGET)
            predicate = read.name(only(arcs, n.ANNOTATED_PROPERTY), "a property")
            if self._annotates_annotation(source, predicate, target):
                return None
            axiom = axioms.from_triple(read, source, predicate, target)
        elif role is f.Role.GROUP:
            axiom = axioms.from_group(read, arcs)
        elif role is f.Role.NEGATION:
            axiom = axioms.from_negation(read, arcs)
        else:
            axiom = rule(read, arcs)
        annotations = self._annotations(subject, arcs)
        if axiom is None and role is f.Role.REIFIER:
            read.remarks.append((UNUSED, "These annotations are on a triple that is no axiom"))
        return replace(axiom, annotations=annotations) if axiom and annotations else axiom

    def _annotates_annotation(self, source: Term, predicate: str, target: Term) -> bool:
        if not isinstance(source, str | Node) or predicate in f.STRUCTURAL:
            return False
        if self._lookup.role(source) not in f.AXIOM_ROLES:
            return self._is_header(source) and not self._is_logical(predicate, target)
        if target not in objects(self._lookup.arcs(source), predicate):
            self._read.remarks.append((UNUSED, "The annotation that this annotates is not there"))
        return True

    def _annotations(self, subject: Subject, arcs: Sequence[Arc]) -> tuple[m.Annotation, ...]:
        read, annotations = self._read, []
        for arc in arcs:
            if arc.predicate in f.STRUCTURAL:
                continue
            nested: tuple[m.Annotation, ...] = ()
            reifiers = self._lookup.reifiers(subject, arc)
            for reifier in reifiers:
                nested += self._annotations(reifier, read.enter(reifier))
                read.leave()
            if len(reifiers) > 1:
                nested = tuple(sorted(nested, key=m.sort_key))
            value = read.annotation_value(arc.object)
            annotations.append(m.Annotation(m.AnnotationProperty(arc.predicate), value, nested))
        return tuple(dict.fromkeys(annotations))

    def _give_up(self, span: Span, reason: Unreadable) -> None:
        self._read.reset()
        if reason.is_limit:
            self.problems.append(Problem(span, f"This is not read: {reason}", code="limit"))
        else:
            self.problems.append(
                Problem(span, f"This is left out: {reason}", "warning", "unsupported")
            )

    def _conclude(self, span: Span) -> None:
        for code, message in dict.fromkeys(self._read.remarks):
            self.problems.append(Problem(span, message, "warning", code))
        self._read.reset()

"""Reads expressions from triples (Mapping to RDF Graphs, 3.2.4, and its tables for OWL 1)."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Final

from ontols import model as m
from ontols.syntax.rdf import forms as f
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.facts import IN_KEY, LOGICAL, TWINS, WITH_LITERALS
from ontols.syntax.rdf.labels import UNLABELLED, fingerprint
from ontols.syntax.rdf.lookup import Lookup, Unreadable, describe, objects, only
from ontols.syntax.rdf.nodes import (
    NONSTANDARD,
    Arc,
    Block,
    Collection,
    Node,
    Term,
    is_iri,
    marks_data_range,
)
from ontols.syntax.reading import MAX_NESTING

UNDECLARED: Final = "undeclared"
UNUSED: Final = "unused"
MAX_REUSES: Final = 20_000
"""Shared blank nodes are written out in full, which can take exponential space."""

_NUMBER: Final = re.compile(r"\s*(\+?[0-9]{1,4000}|-0+)(?:\.0*)?\s*")
_SERVES: Final = {
    **dict.fromkeys(f.CONSTRAINTS, (n.ON_PROPERTY,)),
    n.ON_CLASS: tuple(f.CARDINALITIES),
    n.ON_DATA_RANGE: tuple(f.CARDINALITIES),
    n.WITH_RESTRICTIONS: (n.ON_DATATYPE,),
}
_KIND_WORDS: Final = {f.OBJECT: "an object", f.DATA: "a data", f.ANNOTATION: "an annotation"}


class Expressions:
    """The expressions in one block. Methods raise `Unreadable`."""

    def __init__(self, lookup: Lookup, block: Block) -> None:
        self.lookup = lookup
        self.remarks: list[tuple[str, str]] = []
        """The code and message of each warning about the axiom being read."""
        self.visited: list[Node] = []
        """The nodes that it was read from."""
        self._block = block
        self._path: list[Term] = []
        self._seen: set[str] = set()
        self._reuses = 0
        self._labels: dict[Node | Collection, str] = {}

    def reset(self) -> None:
        self.remarks.clear()
        self.visited.clear()
        self._path.clear()
        self._seen.clear()

    def enter(self, term: Term) -> Sequence[Arc]:
        """The triples about a node whose parts are read next, until `leave`."""
        if isinstance(term, str):
            if term in self._seen:
                if term in self._path:
                    raise Unreadable(f"{f.short(term)} is a part of itself")
                self._reuses += 1
                if self._reuses > MAX_REUSES:
                    raise Unreadable(f"blank nodes are reused over {MAX_REUSES:,} times", True)
            self._seen.add(term)
        if len(self._path) >= MAX_NESTING:
            raise Unreadable(f"expressions are nested more than {MAX_NESTING} deep", True)
        self._path.append(term)
        self.visited += self.lookup.nodes(term)
        return self.lookup.arcs(term)

    def leave(self) -> None:
        self._path.pop()

    def members(self, head: Term) -> list[Term]:
        members: list[Term] = []
        seen: set[Term] = set()
        while head != n.NIL:
            if isinstance(head, Collection):
                return members + head.members
            if head in seen:
                raise Unreadable("a list leads back to itself")
            seen.add(head)
            self.visited += self.lookup.nodes(head)
            arcs = self.lookup.arcs(head)
            if not any(arc.predicate in (n.FIRST, n.REST) for arc in arcs):
                if not members or not is_iri(head):
                    raise Unreadable(f"expected a list, but found {describe(head)}")
                self.remarks.append((NONSTANDARD, f"A list ends in {describe(head)}, not rdf:nil"))
                break
            members.append(only(arcs, n.FIRST))
            head = only(arcs, n.REST)
        return members

    def property_kind(self, terms: Sequence[Term], allowed: int, suggested: int = 0) -> int:
        """Which of the `allowed` kinds some properties are. The context may suggest one."""
        declared, undeclared = allowed, []
        for term in terms:
            if not isinstance(term, str) or term.startswith("_:"):
                declared &= f.OBJECT
            elif kinds := self.lookup.kinds(term) & f.PROPERTY:
                declared &= kinds
            else:
                undeclared.append(term)
        if not declared:
            return self._mismatched_kind(terms, allowed, suggested)
        if declared not in _KIND_WORDS and len(undeclared) == len(terms):
            uses = 0
            for iri in undeclared:
                uses |= self.lookup.uses(iri)
            if uses & declared:
                declared &= uses
            elif not uses & (LOGICAL | IN_KEY) and declared & f.ANNOTATION:
                declared = f.ANNOTATION
            elif not suggested and (uses & WITH_LITERALS or uses == IN_KEY):
                suggested = f.DATA
        kind = declared & suggested or declared & -declared
        for iri in undeclared:
            if kind != f.ANNOTATION or not iri.startswith(f.ANNOTATION_NAMESPACES):
                message = f"{f.short(iri)} is not declared; it is read as {_KIND_WORDS[kind]}"
                self.remarks.append((UNDECLARED, f"{message} property"))
        return kind

    def _mismatched_kind(self, terms: Sequence[Term], allowed: int, suggested: int) -> int:
        """Properties that are declared as what they cannot be here."""
        kinds = [self.lookup.kinds(t) & f.PROPERTY if isinstance(t, str) else 0 for t in terms]
        names = " and ".join(map(describe, terms[:3]))
        logical = {each & ~f.ANNOTATION for each in kinds} - {0}
        if allowed & f.ANNOTATION and all(map(is_iri, terms)) and f.ANNOTATION in kinds:
            kind = f.ANNOTATION
        elif len(logical) > 1:
            raise Unreadable(f"{names} mix object and data properties")
        else:
            possible = allowed & (logical.pop() if logical else f.OBJECT | f.DATA)
            if not possible:
                raise Unreadable(f"{names} is not declared as the kind of property needed here")
            kind = possible & suggested or possible & -possible
        message = f"Against a declaration, {names} must be read as {_KIND_WORDS[kind]} property"
        self.remarks.append((NONSTANDARD, message))
        return kind

    def suggestion(self, filler: Term) -> int:
        """The kind of property that would have this filler or range."""
        return f.DATA if self.is_data_range(filler) else f.OBJECT

    def is_data_range(self, term: Term) -> bool:
        for _ in range(MAX_NESTING):
            if isinstance(term, m.Literal):
                return True
            if isinstance(term, str) and is_iri(term):
                return self.lookup.kinds(term) & (f.DATATYPE | f.CLASS) == f.DATATYPE
            arcs = self.lookup.arcs(term)
            if any(map(marks_data_range, arcs)):
                return True
            lists = objects(arcs, n.UNION_OF, n.INTERSECTION_OF, n.ONE_OF)
            if not lists or not (members := self.members(lists[0])):
                return False
            term = members[0]
        return False

    def name(self, term: Term, wanted: str) -> str:
        if not isinstance(term, str) or term.startswith("_:"):
            raise Unreadable(f"expected {wanted}, but found {describe(term)}")
        return term

    def literal(self, term: Term) -> m.Literal:
        if not isinstance(term, m.Literal):
            raise Unreadable(f"expected a literal, but found {describe(term)}")
        return term

    def individual(self, term: Term) -> m.Individual:
        if isinstance(term, str) and not term.startswith("_:"):
            return m.NamedIndividual(term)
        if isinstance(term, m.Literal):
            raise Unreadable("expected an individual, but found a literal")
        if role := self.lookup.role(term):
            raise Unreadable(f"expected an individual, but found {role.value}")
        return self._anonymous(term)

    def annotation_value(self, term: Term) -> m.AnnotationValue:
        if isinstance(term, m.Literal) or (isinstance(term, str) and not term.startswith("_:")):
            return term
        if (role := self.lookup.role(term)) and role not in f.AXIOM_ROLES:
            message = f"An annotation cannot hold {role.value}; only a blank node is kept of it"
            self.remarks.append((UNUSED, message))
        return self._anonymous(term)

    def _anonymous(self, term: str | Node | Collection) -> m.AnonymousIndividual:
        if isinstance(term, str):
            return m.AnonymousIndividual(term[2:])
        if term not in self._labels:
            facts = self.lookup.facts
            block = self._block if self._block.holds(term) else facts.block_with(term)
            digest, numbers = fingerprint(block)
            stem = f"{UNLABELLED}{digest}-{facts.rank((TWINS, digest), block)}"
            self._labels |= {each: f"{stem}-{number}" for each, number in numbers.items()}
        return m.AnonymousIndividual(self._labels[term])

    def object_property(self, term: Term) -> m.ObjectPropertyExpression:
        if isinstance(term, str) and not term.startswith("_:"):
            return m.ObjectProperty(term)
        inverses = objects(self.enter(term), n.INVERSE_OF)
        if not inverses:
            raise Unreadable(f"expected a property, but found {describe(term)}")
        role = m.inverse(self.object_property(next(filter(is_iri, inverses), inverses[0])))
        self.leave()
        return role

    def data_property(self, term: Term) -> m.DataProperty:
        return m.DataProperty(self.name(term, "a data property"))

    def annotation_property(self, term: Term) -> m.AnnotationProperty:
        return m.AnnotationProperty(self.name(term, "an annotation property"))

    def concept(self, term: Term) -> m.ClassExpression:
        if isinstance(term, str) and not term.startswith("_:"):
            if f.built_in_kind(term) == f.DATATYPE:
                message = f"The datatype {f.short(term)} stands for a class, and is read as one"
                self.remarks.append((NONSTANDARD, message))
            return m.Class(term)
        arcs = self.enter(term)
        arc = self._constructor(term, arcs, "a class")
        concept = self.constructed_class(arc.predicate, arc.object, arcs)
        self.leave()
        return concept

    def _constructor(self, term: Term, arcs: Sequence[Arc], wanted: str) -> Arc:
        found = [arc for arc in arcs if arc.predicate in f.CONSTRUCTORS]
        if not found:
            if any(arc.object == n.RESTRICTION or arc.predicate in f.CONSTRAINTS for arc in arcs):
                raise Unreadable("a restriction has no owl:onProperty")
            unexplained = " that nothing defines" if isinstance(term, str | Node) else ""
            raise Unreadable(f"expected {wanted}, but found {describe(term)}{unexplained}")
        first = found[0]
        for other in found[1:]:
            if other.predicate != first.predicate or other.object != first.object:
                both = f"{f.short(first.predicate)} and {f.short(other.predicate)}"
                raise Unreadable(f"one blank node is defined twice, by {both}")
        if first.predicate != n.ON_PROPERTY and any(a.predicate in f.CONSTRAINTS for a in arcs):
            if first.predicate == n.ON_PROPERTIES:
                raise Unreadable("OWL 2 has no data ranges for restrictions on several properties")
            raise Unreadable("a restriction has no owl:onProperty")
        self.note_idle_parts(arcs)
        return first

    def note_idle_parts(self, arcs: Sequence[Arc]) -> None:
        for arc in arcs:
            if arc.predicate in _SERVES and not objects(arcs, *_SERVES[arc.predicate]):
                self.remarks.append((UNUSED, f"{f.short(arc.predicate)} has no effect here"))

    def constructed_class(self, by: str, operand: Term, arcs: Sequence[Arc]) -> m.ClassExpression:
        if by == n.ON_PROPERTY:
            parts: list[m.ClassExpression] = []
            for arc in arcs:
                if arc.predicate in f.CONSTRAINTS:
                    parts.append(self._restriction(operand, arc, arcs))
            if not parts:
                raise Unreadable(f"a restriction on {describe(operand)} has no filler or number")
            if len(parts) == 1 or len(parts := list(dict.fromkeys(parts))) == 1:
                return parts[0]
            message = "A restriction with several constraints is read as their intersection"
            self.remarks.append((NONSTANDARD, message))
            return m.ObjectIntersectionOf(tuple(parts))
        if by == n.COMPLEMENT_OF:
            return m.ObjectComplementOf(self.concept(operand))
        if by not in f.CONNECTIVES:
            raise Unreadable(f"expected a class, but found {f.short(by)}")
        members = self.members(operand)
        if not members:
            return m.THING if by == n.INTERSECTION_OF else m.NOTHING
        if by == n.ONE_OF:
            return m.ObjectOneOf(tuple(map(self.individual, members)))
        operands = tuple(map(self.concept, members))
        return m.ObjectUnionOf(operands) if by == n.UNION_OF else m.ObjectIntersectionOf(operands)

    def _restriction(self, on: Term, arc: Arc, arcs: Sequence[Arc]) -> m.ClassExpression:
        constraint, value = arc.predicate, arc.object
        if constraint in f.QUANTIFIERS:
            on_objects, on_data = f.QUANTIFIERS[constraint]
            if self.is_on_data(on, value):
                return on_data(self.data_property(on), self.data_range(value))
            return on_objects(self.object_property(on), self.concept(value))
        if constraint == n.HAS_VALUE:
            suggested = f.DATA if isinstance(value, m.Literal) else f.OBJECT
            if self.property_kind((on,), f.OBJECT | f.DATA, suggested) == f.DATA:
                return m.DataHasValue(self.data_property(on), self.literal(value))
            return m.ObjectHasValue(self.object_property(on), self.individual(value))
        if constraint == n.HAS_SELF:
            if self.literal(value).lexical.strip().lower() not in ("true", "1"):
                raise Unreadable("owl:hasSelf can only be true")
            self.property_kind((on,), f.OBJECT)
            return m.ObjectHasSelf(self.object_property(on))
        return self._cardinality(on, constraint, value, arcs)

    def is_on_data(self, on: Term, filler: Term) -> bool:
        """Whether the property with this filler is a data property."""
        kinds = self.lookup.kinds(on) & f.PROPERTY if isinstance(on, str) else f.OBJECT
        if kinds == f.OBJECT and is_iri(on) and is_iri(filler) and self.is_data_range(filler):
            message = f"Against a declaration, {describe(on)} must be read as a data property"
            self.remarks.append((NONSTANDARD, message))
            return True
        if kinds in (f.OBJECT, f.DATA):
            return kinds == f.DATA
        return self.property_kind((on,), f.OBJECT | f.DATA, self.suggestion(filler)) == f.DATA

    def _cardinality(
        self, on: Term, by: str, value: Term, arcs: Sequence[Arc]
    ) -> m.ClassExpression:
        digits = _NUMBER.fullmatch(self.literal(value).lexical)
        if not digits:
            raise Unreadable(f"{f.short(by)} must be a whole number, and not negative")
        number = int(digits[1])
        of_objects, of_data = f.CARDINALITIES[by]
        if by in f.QUALIFIED and not objects(arcs, n.ON_CLASS, n.ON_DATA_RANGE):
            if self.property_kind((on,), f.OBJECT | f.DATA) == f.DATA:
                return of_data(number, self.data_property(on))
            return of_objects(number, self.object_property(on))
        filler = only(arcs, n.ON_CLASS, n.ON_DATA_RANGE)
        if by in f.QUALIFIED:
            message = f"{f.short(by)} with a filler is read as {f.short(f.QUALIFIED[by])}"
            self.remarks.append((NONSTANDARD, message))
        if self.is_on_data(on, filler):
            return of_data(number, self.data_property(on), self.data_range(filler))
        return of_objects(number, self.object_property(on), self.concept(filler))

    def data_range(self, term: Term) -> m.DataRange:
        if isinstance(term, str) and not term.startswith("_:"):
            return m.Datatype(term)
        arcs = self.enter(term)
        arc = self._constructor(term, arcs, "a data range")
        data_range = self.constructed_range(arc.predicate, arc.object, arcs)
        self.leave()
        return data_range

    def constructed_range(self, by: str, operand: Term, arcs: Sequence[Arc]) -> m.DataRange:
        if by in (n.DATATYPE_COMPLEMENT_OF, n.COMPLEMENT_OF):
            return m.DataComplementOf(self.data_range(operand))
        if by == n.ON_DATATYPE:
            datatype = m.Datatype(self.name(operand, "a datatype"))
            facets = self._facets(arcs)
            return m.DatatypeRestriction(datatype, facets) if facets else datatype
        if by not in f.CONNECTIVES:
            raise Unreadable("expected a data range, but found a restriction on a property")
        members = self.members(operand)
        if not members:
            return m.TOP_DATATYPE if by == n.INTERSECTION_OF else m.DataComplementOf(m.TOP_DATATYPE)
        if by == n.ONE_OF:
            return m.DataOneOf(tuple(map(self.literal, members)))
        operands = tuple(map(self.data_range, members))
        return m.DataUnionOf(operands) if by == n.UNION_OF else m.DataIntersectionOf(operands)

    def _facets(self, arcs: Sequence[Arc]) -> tuple[m.FacetRestriction, ...]:
        found = [arc for arc in arcs if arc.predicate in f.FACETS]
        if found:
            self.remarks.append((NONSTANDARD, "Facets belong in a list under owl:withRestrictions"))
        for head in objects(arcs, n.WITH_RESTRICTIONS):
            for member in self.members(head):
                facets = [arc for arc in self.enter(member) if arc.predicate in f.FACETS]
                self.leave()
                if not facets:
                    raise Unreadable("a member of owl:withRestrictions has no known facet")
                found += facets
        return tuple(m.FacetRestriction(arc.predicate, self.literal(arc.object)) for arc in found)

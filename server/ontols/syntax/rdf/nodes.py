"""Triples as the syntaxes write them: grouped by subject, with unlabelled blank nodes nested."""

from __future__ import annotations

import re
from collections.abc import Iterator, MutableSequence
from itertools import count
from typing import Final

from msgspec import Struct

from ontols import model as m
from ontols.syntax.rdf import forms as f
from ontols.syntax.rdf import names as n
from ontols.syntax.reading import Problem, Span
from ontols.syntax.tiling import DECLARES, DEFINES, USES

NONSTANDARD: Final = "nonstandard"
"""The code of a warning about a form that is read, though the standards do not allow it."""


class Node(Struct, eq=False, gc=False):
    """Some triples about one subject. Offsets count from the start of the statement."""

    name: str
    """An IRI, a label that begins with `_:`, or nothing for a blank node without a label."""
    arcs: list[Arc]
    start: int = 0
    end: int = 0
    is_nested: bool = False
    """Whether it is written as the object of a triple."""


class Collection(Struct, eq=False, gc=False):
    """An RDF list that is written as one. It is never empty: that is rdf:nil."""

    members: list[Term]


Subject = str | Node
"""A name, or a blank node that has none."""
Term = str | Node | Collection | m.Literal


class Arc(Struct, eq=False, gc=False):
    predicate: str
    object: Term
    start: int = 0
    end: int = 0


class Block(Struct, eq=False, gc=False):
    """The triples of one statement, and what else its parser found."""

    nodes: list[Node] = []
    """Every node, the nested ones too."""
    names: list[str] = []
    marks: MutableSequence[int] = []
    """The mentions, as in a `Meaning`."""
    problems: list[Problem] = []
    identifiers: list[tuple[str, Span]] = []
    """Each IRI made by an `rdf:ID`, which should be unique."""

    def holds(self, term: Node | Collection) -> bool:
        return term in self.nodes or any(
            arc.object is term
            or (isinstance(arc.object, Collection) and term in arc.object.members)
            for node in self.nodes
            for arc in node.arcs
        )

    def mention(self, iri: str, start: int, end: int) -> int:
        """Returns the number of the mention."""
        self.names.append(iri)
        self.marks.extend((start, end, USES))
        return len(self.names) - 1

    def mark_subject(self, mention: int, node: Node) -> None:
        """Gives the mention of a node's name the role that its triples give it."""
        role = USES
        for arc in node.arcs:
            if arc.predicate == n.TYPE and arc.object in f.KIND_BY_TYPE:
                role |= DECLARES
            elif arc.predicate in f.STRUCTURAL:
                role |= DEFINES
        self.marks[3 * mention + 2] = role

    def tolerate(self, span: Span, message: str) -> None:
        self.problems.append(Problem(span, message, "warning", NONSTANDARD))


def subject_of(node: Node) -> Subject:
    return node.name or node


def is_iri(term: Term) -> bool:
    return isinstance(term, str) and not term.startswith("_:")


def role_of(arc: Arc, is_blank: bool) -> f.Role | None:
    """The role that a triple gives its subject, if it is a part of one and no axiom by itself."""
    if arc.predicate == n.TYPE and isinstance(arc.object, str):
        if is_blank and arc.object in f.EXPRESSION_TYPES:
            return f.Role.EXPRESSION
        return f.ROLE_BY_TYPE.get(arc.object)
    if is_blank and arc.predicate == n.INVERSE_OF:
        return f.Role.EXPRESSION
    return f.ROLE_BY_PREDICATE.get(arc.predicate)


def marks_data_range(arc: Arc) -> bool:
    if arc.predicate == n.TYPE:
        return arc.object in (n.DATATYPE, n.DATA_RANGE)
    return arc.predicate in f.DATA_CONSTRUCTORS


def collection(members: list[Term]) -> Term:
    return Collection(members) if members else n.NIL


def portable_label(name: str, allowed: re.Pattern[str]) -> str:
    """A blank node's label, without `_:`, spelled out in digits if a syntax does not allow it."""
    return name[2:] if allowed.fullmatch(name, 2) else f"x{name[2:].encode(errors='replace').hex()}"


def triples(nodes: list[Node], stem: str = "b") -> Iterator[tuple[str, str, str | m.Literal]]:
    """The plain triples of these nodes and of those nested in them."""
    taken = {node.name for node in nodes}
    taken.update(arc.object for node in nodes for arc in node.arcs if isinstance(arc.object, str))
    fresh = (label for number in count(1) if (label := f"_:{stem}{number}") not in taken)
    labels: dict[Node | Collection, str] = {}
    pending: list[Node | Collection] = []

    def plain(term: Term) -> str | m.Literal:
        if not isinstance(term, Node | Collection):
            return term
        if term not in labels:
            labels[term] = (isinstance(term, Node) and term.name) or next(fresh)
            pending.append(term)
        return labels[term]

    for node in nodes:
        plain(node)
        while pending:
            part = pending.pop()
            subject = labels[part]
            if isinstance(part, Node):
                yield from ((subject, arc.predicate, plain(arc.object)) for arc in part.arcs)
                continue
            for remaining, member in enumerate(part.members, 1 - len(part.members)):
                rest = next(fresh) if remaining else n.NIL
                yield subject, n.FIRST, plain(member)
                yield subject, n.REST, rest
                subject = rest

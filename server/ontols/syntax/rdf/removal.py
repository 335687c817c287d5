"""Works out which triples go when an axiom is removed, and which must be saved from among them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ontols import model as m
from ontols.syntax.rdf import forms as f
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.facts import ABOUT, ANNOTATED, REFERRED
from ontols.syntax.rdf.mapping import Origin
from ontols.syntax.rdf.nodes import (
    Arc,
    Collection,
    Node,
    Subject,
    Term,
    is_iri,
    role_of,
    subject_of,
)
from ontols.syntax.rdf.reading import RdfReading
from ontols.syntax.reading import Inexpressible
from ontols.syntax.statements import Statement

Cut = tuple[Node, Arc | None]
"""An arc to delete from a node, or without one the whole of a node that is not nested."""


class Removal:
    def __init__(self, reading: RdfReading, axiom: m.Axiom) -> None:
        self.places: list[tuple[Statement, Origin]] = []
        """Where the axiom is stated, by main triples first."""
        self.implied: list[m.Axiom] = []
        """The declarations that those triples also make."""
        self._reading = reading
        self._doomed: dict[Arc, Statement] = {}
        origins = reading.origins_of(axiom)
        reifiers = {subject_of(origin.node) for _, origin in origins}
        for statement, origin in origins:
            mains = reading.main_triples(statement, origin)
            self.places += [(at, main) for at, main in mains if reifiers.issuperset(main.reifiers)]
            self.places.append((statement, origin))
        for statement, origin in self.places:
            if origin.arc:
                self._doom_arc(statement, origin, origin.arc)
            else:
                self._doom_node(subject_of(origin.node), statement)
        parts = dict.fromkeys(part.name for _, origin in self.places for part in origin.parts)
        for name in parts:
            if name.startswith("_:") and not self._is_needed(name):
                self._doom_node(name, None)

    def _doom_arc(self, statement: Statement, origin: Origin, arc: Arc) -> None:
        self._doomed[arc] = statement
        for other in self._reading.origins(statement).stated:
            if not other.arc or other.axiom == origin.axiom or other.arc.start != arc.start:
                continue
            if other.arc is arc and isinstance(other.axiom, m.Declaration):
                self.implied.append(other.axiom)
            elif other.node is origin.node:
                raise Inexpressible("the axiom is written as one with another")

    def _doom_node(self, subject: Subject, statement: Statement | None) -> None:
        """Dooms all that is said of a node, and the annotations of that."""
        if isinstance(subject, Node) and statement:
            self._doomed |= dict.fromkeys(subject.arcs, statement)
        for other, node in self._nodes((ABOUT, subject)):
            if node.name == subject:
                self._doomed |= dict.fromkeys(_own_arcs(node), other)
        for other, node in self._nodes((ANNOTATED, subject)):
            for arc in node.arcs:
                is_on_it = arc.predicate == n.ANNOTATED_SOURCE and arc.object == subject
                if is_on_it and arc not in self._doomed:
                    self._doomed[arc] = other
                    self._doom_node(subject_of(node), other)

    def _nodes(self, key: tuple[int, Subject]) -> Iterator[tuple[Statement, Node]]:
        return ((each, node) for each in self._reading.stating(key) for node in each.parsed.nodes)

    def _is_needed(self, label: str) -> bool:
        """Whether a triple that stays refers to this blank node, or states an axiom about it."""
        for statement, node in self._nodes((REFERRED, label)):
            for arc in node.arcs:
                if label in _objects(arc) and arc not in self._doomed:
                    if not node.name and node.is_nested and self._is_in_doomed(node, statement):
                        continue
                    return True
        return any(
            arc not in self._doomed and not role_of(arc, True)
            for arc in self._reading.lookup.arcs(label)
        )

    def _is_in_doomed(self, node: Node, statement: Statement) -> bool:
        doomed = (arc for arc, at in self._doomed.items() if at is statement)
        return any(_encloses(arc, node) and arc not in node.arcs for arc in doomed)

    def cuts(self, replaced: Arc | None) -> dict[Statement, list[Cut]]:
        """What to delete from each statement. No cut lies in another, and `replaced` is one."""
        cuts: dict[Statement, list[Cut]] = {}
        for statement in sorted(set(self._doomed.values()), key=self._reading.tiling.start):
            found = cuts[statement] = []
            for node in sorted(statement.parsed.nodes, key=lambda each: each.start):
                doomed = [arc for arc in node.arcs if arc in self._doomed]
                if not doomed or any(_encloses(arc or outer, node) for outer, arc in found):
                    continue
                left = [arc for arc in node.arcs if arc not in self._doomed]
                is_spent = not left or not (node.name or _says_something(left))
                if is_spent and not node.is_nested and replaced not in doomed:
                    found.append((node, None))
                else:
                    found += [(node, arc) for arc in doomed]
        return cuts

    def survivors(self, cuts: dict[Statement, list[Cut]]) -> list[Node]:
        """The nodes that are written inside a cut but say something of their own."""
        saved: list[Node] = []
        for statement, found in cuts.items():
            carried: set[Term] = set()
            for node in sorted(statement.parsed.nodes, key=lambda each: each.start):
                if not any(outer is not node and _encloses(a or outer, node) for outer, a in found):
                    continue
                arcs = [arc for arc in node.arcs if arc not in self._doomed]
                if is_iri(subject_of(node)):
                    arcs = [arc for arc in arcs if not self._repeats(node.name, arc, cuts)]
                if node not in carried:
                    if not arcs or not (node.name or _says_something(arcs)):
                        continue
                    saved.append(Node(node.name, arcs))
                carried.update(term for arc in arcs for term in _objects(arc))
        return saved

    def _repeats(self, iri: str, arc: Arc, cuts: dict[Statement, list[Cut]]) -> bool:
        """Whether this is a declaration that an untouched statement makes too."""
        if arc.predicate != n.TYPE or not isinstance(arc.object, str):
            return False
        if arc.object not in f.DECLARATIONS:
            return False
        declaration = m.Declaration(f.DECLARATIONS[arc.object][1](iri))
        return any(each not in cuts for each in self._reading.statements_with(declaration))


def _own_arcs(node: Node) -> list[Arc]:
    """Those that make up a node or annotate it. A name may be the subject of other axioms too."""
    if not is_iri(node.name):
        return node.arcs
    return [
        a
        for a in node.arcs
        if a.predicate not in f.STRUCTURAL or role_of(a, False) in f.AXIOM_ROLES
    ]


def _objects(arc: Arc) -> Sequence[Term]:
    return arc.object.members if isinstance(arc.object, Collection) else (arc.object,)


def _encloses(outer: Node | Arc, node: Node) -> bool:
    return outer.start <= node.start and node.end <= outer.end


def _says_something(arcs: list[Arc]) -> bool:
    """Whether a blank node is more than a part of something."""
    return not all(role_of(arc, True) for arc in arcs)

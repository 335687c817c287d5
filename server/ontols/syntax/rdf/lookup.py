"""The rest of the graph and its imports, as the mapping of one statement may ask about them."""

from __future__ import annotations

from collections.abc import Collection as Values
from collections.abc import Hashable, Sequence
from typing import Any, Final, Protocol
from zlib import crc32

from ontols import model as m
from ontols.syntax.rdf import forms as f
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.facts import (
    ABOUT,
    ANNOTATED,
    LINKED,
    RANGES,
    REFERRED,
    RELATED,
    TARGETED,
    USED_AS,
)
from ontols.syntax.rdf.nodes import Arc, Block, Collection, Node, Subject, Term, is_iri, role_of
from ontols.syntax.reading import Vocabulary

_MOST_RELATIVES: Final = 64
_MANY_ARCS: Final = 8


class Facts(Protocol):
    def known(self, key: Hashable) -> Values[Any]:
        """The values of a key. The statement is mapped again when they change."""

    def in_order(self, key: Hashable) -> Sequence[Any]:
        """The same, in order of appearance."""

    def rank(self, key: Hashable, value: Hashable) -> int:
        """How many of those values come before this one."""

    def block_with(self, term: Node | Collection) -> Block:
        """The block in which an unlabelled term stands."""


class Unreadable(Exception):
    """Some triples match no pattern of the mapping."""

    def __init__(self, reason: str, is_limit: bool = False) -> None:
        super().__init__(reason)
        self.is_limit = is_limit


class Lookup:
    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self._vocabulary: Vocabulary | None = None
        self._imported: dict[str, int] = {}
        self._individuals: set[Term] = set()
        """Blank nodes without a role, and with too many triples to go through for each of them."""

    def forget(self) -> None:
        """The facts are about to change."""
        self._individuals.clear()

    def resolve(self, vocabulary: Vocabulary) -> list[str]:
        """Take these imports. Returns the names that were asked about, and now differ."""
        self._vocabulary = vocabulary
        before, self._imported = self._imported, {}
        return [iri for iri, kinds in before.items() if self._imported_kinds(iri) != kinds]

    def _imported_kinds(self, iri: str) -> int:
        kinds = f.built_in_kind(iri)
        for entity in self._vocabulary.entities(iri) if self._vocabulary is not None else ():
            kinds |= f.KIND_BY_ENTITY[type(entity)]
        self._imported[iri] = kinds
        return kinds

    def declared(self, name: str) -> int:
        """The kinds that this graph gives a name."""
        return sum(self.facts.known(name))

    def kinds(self, iri: str) -> int:
        """The kinds that this graph, its imports and the standards give a name."""
        kinds = self._imported.get(iri)
        if kinds is None:
            kinds = self._imported_kinds(iri)
        kinds |= self.declared(iri)
        return kinds | f.OBJECT if kinds & f.IMPLIED_OBJECT else kinds

    def is_own_ontology(self, name: str) -> bool:
        """Whether it is declared as an ontology, and no other one imports it or links to it."""
        if not self.declared(name) & f.ONTOLOGY:
            return False
        links = self.facts.known((LINKED, name))
        return not any(each is True or self.declared(each) & f.ONTOLOGY for each in links)

    def uses(self, iri: str) -> int:
        """What the uses of an undeclared property, and of its near relatives, say of its kind."""
        uses, relatives = 0, [iri]
        for relative in relatives:
            if kinds := self.kinds(relative) & f.PROPERTY:
                uses |= kinds
                continue
            related = self.facts.known((RELATED, relative))
            if len(relatives) < _MOST_RELATIVES and len(related) < _MOST_RELATIVES:
                relatives += sorted(each for each in related if each not in relatives)
            uses |= sum(self.facts.known((USED_AS, relative)))
            if any(kinds & f.DATATYPE for kinds in self._range_kinds(relative)):
                uses |= f.DATA
        return uses

    def ranges_over_class(self, iri: str) -> bool:
        kinds = self._range_kinds(iri)
        return any(each & (f.CLASS | f.IMPLIED_CLASS) and not each & f.DATATYPE for each in kinds)

    def _range_kinds(self, iri: str) -> list[int]:
        return [self.kinds(each) for each in self.facts.known((RANGES, iri))]

    def nodes(self, term: Term) -> Sequence[Node]:
        if isinstance(term, str):
            return self.facts.in_order((ABOUT, term))
        return (term,) if isinstance(term, Node) else ()

    def arcs(self, term: Term) -> Sequence[Arc]:
        """All triples about a blank node. For a name, those that use it as if it were one."""
        if isinstance(term, Node):
            return term.arcs
        nodes = self.nodes(term)
        return nodes[0].arcs if len(nodes) == 1 else [arc for node in nodes for arc in node.arcs]

    def role(self, term: Term) -> f.Role | None:
        if isinstance(term, Collection):
            return f.Role.LIST
        if term in self._individuals:
            self.facts.known((ABOUT, term))
            return None
        arcs = self.arcs(term)
        for arc in arcs:
            if role := role_of(arc, not is_iri(term)):
                return role
        if len(arcs) > _MANY_ARCS:
            self._individuals.add(term)
        return None

    def annotating(self, source: Subject) -> Values[Subject]:
        return self.facts.known((ANNOTATED, source))

    def reifiers(self, source: Subject, arc: Arc) -> list[Subject]:
        """The nodes that repeat a triple in order to annotate it, in no particular order."""
        of_source = self.annotating(source)
        if not of_source:
            return []
        fewer, more = sorted((of_source, self.facts.known((TARGETED, arc.object))), key=len)
        return [
            each
            for each in fewer
            if each in more and arc.predicate in objects(self.arcs(each), n.ANNOTATED_PROPERTY)
        ]

    def is_unused(self, node: Node) -> bool:
        """Whether nothing refers to a node, or else it is the first of a cycle that nothing enters.

        The order is arbitrary, so that the search along a long list meets an earlier cell soon.
        """
        if not node.name:
            return not node.is_nested
        own = _order(node.name)
        pending, seen = [node.name], {node.name}
        for name in pending:
            referrers = self.facts.known((REFERRED, name))
            if not referrers:
                return name == node.name
            if any(each is True or _order(each) < own for each in referrers):
                return False
            pending += sorted(each for each in referrers if each not in seen)
            seen.update(referrers)
        return True


def _order(label: str) -> tuple[int, str]:
    return crc32(label.encode(errors="replace")), label


def objects(arcs: Sequence[Arc], *predicates: str) -> list[Term]:
    """A graph is a set, so a repeated triple counts once."""
    found = [arc.object for arc in arcs if arc.predicate in predicates]
    return found if len(found) < 2 else list(dict.fromkeys(found))


def only(arcs: Sequence[Arc], *predicates: str) -> Term:
    found = objects(arcs, *predicates)
    if len(found) != 1:
        wanted = " or ".join(map(f.short, predicates))
        raise Unreadable(f"expected one {wanted}, but found {len(found) or 'none'}")
    return found[0]


def describe(term: Term) -> str:
    if isinstance(term, str):
        return f.short(term)
    if isinstance(term, m.Literal):
        return "a literal"
    return "a list" if isinstance(term, Collection) else "a blank node"

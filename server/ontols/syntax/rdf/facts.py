"""What one statement tells the others: all that makes the mapping depend on the rest of a graph.

The key of a fact is an IRI, whose values are the kinds that it is declared as, or one of the tags
below paired with a subject.
"""

from collections.abc import Hashable, Iterator
from functools import lru_cache
from typing import Final

from ontols import model as m
from ontols.syntax.rdf import forms as f
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.labels import fingerprint
from ontols.syntax.rdf.nodes import (
    Arc,
    Block,
    Collection,
    Node,
    Term,
    is_iri,
    marks_data_range,
    role_of,
    subject_of,
)

ABOUT: Final = 0
"""The nodes that describe a labelled blank node, or a name that is used like one."""
REFERRED: Final = 1
"""The labelled blank nodes that have this node as a part, and `True` for any other referrer."""
ANNOTATED: Final = 2
"""The subjects that have this one as their owl:annotatedSource."""
USED_AS: Final = 3
"""How a property is used: as a kind, or as one of the flags below says."""
IDENTIFIED: Final = 4
"""The blocks that give this IRI by `rdf:ID`."""
TARGETED: Final = 5
"""The subjects that have this term as their owl:annotatedTarget."""
RANGES: Final = 6
"""The named ranges of a property."""
TWINS: Final = 7
"""The blocks with this fingerprint, whose anonymous individuals must be told apart."""
RELATED: Final = 8
"""The properties that must be of the same kind as this one."""
LINKED: Final = 9
"""The names that give this one as another version of theirs, and `True` if it is imported."""

LOGICAL: Final = 1 << 16
"""In a way that is not open to annotation properties."""
IN_KEY: Final = 1 << 17
WITH_LITERALS: Final = 1 << 18
WITH_RESOURCES: Final = 1 << 19

Fact = tuple[Hashable, Hashable]

_RELATING: Final = frozenset({n.SUB_PROPERTY_OF, n.EQUIVALENT_PROPERTY, n.PROPERTY_DISJOINT_WITH})
_ON_PROPERTY: Final = frozenset({n.ON_PROPERTY, n.ASSERTION_PROPERTY, n.PROPERTY_PREDICATE})
_FILLING: Final = frozenset({*f.QUANTIFIERS, n.HAS_VALUE, n.ON_DATA_RANGE, n.TARGET_VALUE})
_SIDES: Final = n.BODY, n.HEAD
_TELLING: Final = frozenset(
    {*_RELATING, *f.LIST_VALUED, *f.ONTOLOGY_LINKS, n.IMPORTS, n.ANNOTATED_SOURCE}
    | {*_ON_PROPERTY, n.ANNOTATED_TARGET, n.INVERSE_OF, n.RANGE, n.FIRST}
)


def facts_of(block: Block) -> list[Fact]:
    facts: list[Fact] = [((IDENTIFIED, iri), block) for iri, _ in block.identifiers]
    has_anonymous = False
    owners: dict[Term, str] = {}
    for node in block.nodes:
        name = node.name
        if not name and not (node.arcs and role_of(node.arcs[0], True)):
            has_anonymous = True
        is_shared = name.startswith("_:")
        # The label of the blank node that this is, or is a part of.
        owner = name if is_shared else owners.get(node)
        for arc in node.arcs:
            predicate, target = arc.predicate, arc.object
            if isinstance(target, str):
                if target.startswith("_:"):
                    facts.append(((REFERRED, target), _referrer(owner, predicate)))
                elif predicate == n.TYPE and name:
                    if target in f.KIND_BY_TYPE:
                        facts.append((name, f.KIND_BY_TYPE[target]))
                    elif target in f.ROLE_BY_TYPE:
                        is_shared = True
                    elif target == n.FUNCTIONAL_PROPERTY:
                        facts.append(((USED_AS, name), LOGICAL))
            elif isinstance(target, Collection) or owner:
                referrer = _referrer(owner, predicate)
                for part in _parts(target):
                    if isinstance(part, Node) and isinstance(referrer, str):
                        owners[part] = referrer
                    elif isinstance(part, str) and (part.startswith("_:") or predicate in _SIDES):
                        facts.append(((REFERRED, part), referrer))
            if predicate in f.ROLE_BY_PREDICATE:
                is_shared = True
            elif predicate not in f.STRUCTURAL and predicate not in f.BUILT_IN_KINDS:
                facts.append(_asserted(predicate, isinstance(target, m.Literal)))
            if predicate in _TELLING:
                _tell(node, arc, facts)
        if is_shared and name:
            facts.append(((ABOUT, name), node))
    if has_anonymous:
        facts.append(((TWINS, fingerprint(block)[0]), block))
    return facts


@lru_cache(1 << 12)
def _asserted(predicate: str, has_literal: bool) -> Fact:
    return (USED_AS, predicate), WITH_LITERALS if has_literal else WITH_RESOURCES


def _referrer(owner: str | None, predicate: str) -> str | bool:
    is_part = predicate in f.ROLE_BY_PREDICATE or predicate == n.INVERSE_OF
    return owner if owner and is_part else True


def _parts(term: Term) -> Iterator[Term]:
    pending = [term]
    while pending:
        if isinstance(part := pending.pop(), Collection):
            pending += part.members
        else:
            yield part


def _tell(node: Node, arc: Arc, facts: list[Fact]) -> None:
    name, predicate, target = node.name, arc.predicate, arc.object
    if predicate in _ON_PROPERTY:
        facts.append(((USED_AS, target), _use_in(node)))
    elif predicate == n.ANNOTATED_SOURCE:
        facts.append(((ANNOTATED, target), subject_of(node)))
    elif predicate == n.ANNOTATED_TARGET:
        facts.append(((TARGETED, target), subject_of(node)))
    elif predicate == n.RANGE:
        facts.append(((USED_AS, name), _use_with(target)))
        if is_iri(target):
            facts.append(((RANGES, name), target))
    elif predicate == n.INVERSE_OF:
        facts += [((USED_AS, each), f.OBJECT) for each in (name, target)]
    elif predicate == n.PROPERTY_CHAIN_AXIOM and isinstance(target, Collection):
        facts += [((USED_AS, each), f.OBJECT) for each in (name, *target.members)]
    elif isinstance(target, Collection):
        types = (each.object for each in node.arcs if each.predicate == n.TYPE)
        if predicate == n.HAS_KEY:
            facts += [((USED_AS, each), IN_KEY) for each in target.members]
        elif predicate == n.MEMBERS and n.ALL_DISJOINT_PROPERTIES in types:
            facts += [((USED_AS, each), LOGICAL) for each in target.members]
    elif not is_iri(target) or target == name:
        return
    elif predicate in _RELATING:
        if name and is_iri(name):
            facts += [((RELATED, name), target), ((RELATED, target), name)]
        else:
            facts.append(((USED_AS, target), f.OBJECT))
        if predicate != n.SUB_PROPERTY_OF:
            facts.append(((USED_AS, name), LOGICAL))
    elif predicate in f.LIST_VALUED or predicate == n.FIRST:
        facts.append(((REFERRED, target), True))
    else:
        facts.append(((LINKED, target), name if name and predicate != n.IMPORTS else True))


def _use_in(node: Node) -> int:
    """What a restriction, a negative assertion or an atom says of its property."""
    for arc in node.arcs:
        if arc.predicate in _FILLING:
            return f.DATA if arc.predicate == n.ON_DATA_RANGE else _use_with(arc.object)
    return LOGICAL


def _use_with(filler: Term) -> int:
    if isinstance(filler, Node):
        is_data = any(map(marks_data_range, filler.arcs))
    elif isinstance(filler, str):
        is_data = f.built_in_kind(filler) == f.DATATYPE
    else:
        is_data = isinstance(filler, m.Literal)
    return f.DATA if is_data else LOGICAL

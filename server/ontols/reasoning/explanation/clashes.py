"""The heart of a justification of emptiness: the two things that cannot both be."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import Final

from msgspec import Struct
from msgspec.structs import replace

from ontols import model as m
from ontols.reasoning.explanation.bounds import Conflict, conflict_in
from ontols.reasoning.explanation.justifications import Justification, justify
from ontols.reasoning.explanation.oracle import Oracle, emptiness
from ontols.reasoning.explanation.ordering import names_in
from ontols.reasoning.explanation.runs import Runs

_LIMITING: Final = (
    m.ObjectComplementOf,
    m.ObjectAllValuesFrom,
    m.ObjectMaxCardinality,
    m.ObjectExactCardinality,
    m.DataAllValuesFrom,
    m.DataMaxCardinality,
    m.DataExactCardinality,
)
_FORBIDDING: Final = (
    m.DifferentIndividuals,
    m.NegativeObjectPropertyAssertion,
    m.NegativeDataPropertyAssertion,
    m.DisjointObjectProperties,
    m.DisjointDataProperties,
    m.IrreflexiveObjectProperty,
    m.AsymmetricObjectProperty,
    m.FunctionalObjectProperty,
    m.InverseFunctionalObjectProperty,
    m.FunctionalDataProperty,
    m.DataPropertyRange,
)


class Overlap(Struct, frozen=True):
    """Something would be in two disjoint classes."""

    first: m.ClassExpression
    second: m.ClassExpression
    bearer: m.ClassExpression | m.Individual | None
    """What would be, if that is the unsatisfiable class itself or has a name."""


class Contradiction(Struct, frozen=True):
    """Two restrictions that nothing can meet together."""

    first: m.ClassExpression
    second: m.ClassExpression


class Violation(Struct, frozen=True):
    """An axiom, or the part of one, that the others leave no way to meet."""

    axiom: m.Axiom


Clash = Conflict | Overlap | Contradiction | Violation


def clash_in(oracle: Oracle, justification: Justification, concept: m.ClassExpression) -> Clash:
    """Why `concept` is empty. Whatever is said here, the oracle has confirmed."""
    claim = emptiness(concept)
    if not justification:
        return Violation(claim)
    has_degrees = any(isinstance(each, m.GradedAssertion) for each in justification)
    if concept == m.THING and has_degrees and (conflict := conflict_in(oracle, justification)):
        return conflict
    pieces = [part for axiom in justification for part in _parts(axiom, justification, concept)]
    parts = tuple(dict.fromkeys(pieces))
    if len(parts) != len(justification):
        parts = justify(oracle, parts, claim) or justification
    brief = tuple(Runs(parts, claim).contracted)
    return (
        _overlap(oracle, brief, concept)
        or _contradiction(oracle, brief)
        or Violation(m.without_annotations(max(reversed(parts), key=_strictness)))
    )


def guilty_members(
    members: Sequence[m.Value], axiom: m.Axiom, justification: Justification, concept: m.Value
) -> list[int]:
    """The positions in a long list of the members that the rest of a justification speaks of."""
    others = [concept, *(each for each in justification if each != axiom)]
    names = {name for each in others for name in names_in(each)}
    spoken_of = [i for i, each in enumerate(members) if not names.isdisjoint(names_in(each))]
    return spoken_of if len(spoken_of) > 1 else list(range(min(len(members), 16)))


def _parts(axiom: m.Axiom, whole: Justification, concept: m.Value) -> Iterator[m.Axiom]:
    """Smaller axioms that follow from `axiom`, and can stand for it in `whole`."""
    match axiom:
        case m.SubClassOf(sub, m.ObjectIntersectionOf(operands)):
            for operand in operands:
                yield from _parts(m.SubClassOf(sub, operand), whole, concept)
        case m.ClassAssertion(m.ObjectIntersectionOf(operands)):
            for operand in operands:
                yield from _parts(replace(axiom, concept=operand), whole, concept)
        case m.EquivalentClasses((first, second)):
            yield from _parts(m.SubClassOf(first, second), whole, concept)
            yield from _parts(m.SubClassOf(second, first), whole, concept)
        case m.DisjointClasses(operands) | m.DisjointUnion(_, operands):
            guilty = [operands[i] for i in guilty_members(operands, axiom, whole, concept)]
            yield from map(m.DisjointClasses, combinations(guilty, 2))
            if isinstance(axiom, m.DisjointUnion):
                yield m.EquivalentClasses((axiom.defined, m.ObjectUnionOf(operands)))
        case _:
            yield axiom


def _overlap(oracle: Oracle, parts: Justification, concept: m.ClassExpression) -> Overlap | None:
    for part in reversed(parts):
        match part:
            case (
                m.DisjointClasses((first, second))
                | m.SubClassOf(m.Class() as first, m.ObjectComplementOf(m.Class() as second))
                | m.SubClassOf(m.ObjectIntersectionOf((first, second)), m.NOTHING)
            ) if first != second:
                rest = [each for each in parts if each != part]
                both = m.ObjectIntersectionOf((first, second))
                return Overlap(first, second, _bearer(oracle, rest, concept, both))
    return None


def _bearer(
    oracle: Oracle, axioms: list[m.Axiom], concept: m.ClassExpression, both: m.ClassExpression
) -> m.ClassExpression | m.Individual | None:
    if concept != m.THING:
        return concept if oracle.entails(axioms, m.SubClassOf(concept, both)) else None
    for name in dict.fromkeys(name for axiom in axioms for name in names_in(axiom)):
        if isinstance(name, m.NamedIndividual):
            claim = m.ClassAssertion(both, name)
            if oracle.entails(axioms, claim):
                return name
    return None


def _contradiction(oracle: Oracle, parts: Justification) -> Contradiction | None:
    demands = {part: demand for part in parts if (demand := _demand(part)) is not None}
    pairs = combinations(demands.items(), 2)
    # Two restrictions say more than a restriction and a name.
    for (one, first), (other, second) in sorted(pairs, key=_names_among):
        if isinstance(first, _LIMITING) or isinstance(second, _LIMITING):
            rest = [each for each in parts if each not in (one, other)]
            empty = (first, second, m.ObjectIntersectionOf((first, second)))
            if [oracle.entails(rest, emptiness(each)) for each in empty] == [False, False, True]:
                return Contradiction(first, second)
    return None


def _names_among(pair: Iterable[tuple[m.Axiom, m.ClassExpression]]) -> int:
    return sum(isinstance(demand, m.Class) for _, demand in pair)


def _demand(axiom: m.Axiom) -> m.ClassExpression | None:
    match axiom:
        case m.SubClassOf(_, concept) | m.ClassAssertion(concept):
            return concept
    return None


def _strictness(axiom: m.Axiom) -> int:
    if _demand(axiom) == m.NOTHING:
        return 3
    if isinstance(axiom, _FORBIDDING):
        return 2
    return any(isinstance(part, _LIMITING) for part in m.walk(axiom))

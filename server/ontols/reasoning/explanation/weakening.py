"""The changes that might break a justification, from the gentlest to plain removal."""

import typing
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import Any, Final

from msgspec import Struct
from msgspec.structs import replace

from ontols import model as m
from ontols.reasoning.explanation.bounds import relaxed
from ontols.reasoning.explanation.clashes import guilty_members
from ontols.reasoning.explanation.justifications import Justification, minimal
from ontols.reasoning.explanation.oracle import Oracle, emptiness
from ontols.reasoning.explanation.runs import Runs
from ontols.reasoning.services.probes import both

Kind = typing.Literal["degree", "merger", "union", "inclusion", "part", "removal"]
"""In the order in which they are offered, when they mend as much."""

Rebuild = Callable[[m.ClassExpression], Any]

_DEMANDS: Final[dict[type, str]] = {
    m.SubClassOf: "sup",
    m.ClassAssertion: "concept",
    m.ObjectPropertyDomain: "domain",
    m.DataPropertyDomain: "domain",
    m.ObjectPropertyRange: "range",
    m.FixpointDefinition: "body",
}
"""The field in which each kind of axiom says what something must be."""
_BOUNDARIES: Final = (m.ObjectPropertyDomain, m.DataPropertyDomain, m.ObjectPropertyRange)
_LISTS: Final[dict[type, str]] = {
    m.DisjointClasses: "operands",
    m.DisjointObjectProperties: "operands",
    m.DisjointDataProperties: "operands",
    m.EquivalentClasses: "operands",
    m.DifferentIndividuals: "individuals",
    m.SameIndividual: "individuals",
}


class Change(Struct, frozen=True):
    kind: Kind
    old: tuple[m.Axiom, ...]
    new: m.Axiom | None = None
    """It takes the place of the first old axiom, and has that one's annotations."""
    part: m.Value | None = None
    """The conjunct or member that goes, or the union that comes."""
    weakens: bool = True
    """Whether the new axiom follows from the old. If not, it may bring about other clashes."""


class Suspects(Struct, frozen=True):
    """A justification of the emptiness of `concept`, in a module."""

    oracle: Oracle
    justification: Justification
    concept: m.ClassExpression
    module: Sequence[m.Axiom]


def changes(suspects: Suspects) -> Iterator[Change]:
    """Candidates. Some may not even break this justification."""
    inner = Runs(suspects.justification, emptiness(suspects.concept)).inner
    axioms = [each for each in suspects.justification if each not in inner]
    yield from _superclasses_as_union(suspects, axioms)
    for axiom in axioms:
        for weakening in WEAKENINGS:
            yield from weakening(suspects, axiom)
        # Without its definition a datatype is opaque, which hides the clash and mends nothing.
        if not isinstance(axiom, m.DatatypeDefinition | m.PredicateDefinition):
            yield Change("removal", (axiom,))


def _boundaries_as_union(suspects: Suspects, axiom: m.Axiom) -> Iterator[Change]:
    """Domain(r, A) and Domain(r, B) ⟶ Domain(r, A ⊔ B), and ranges likewise."""
    if isinstance(axiom, _BOUNDARIES):
        alike = [
            each
            for each in suspects.module
            if isinstance(each, type(axiom)) and each.property == axiom.property
        ]
        if len(alike) > 1:
            yield _merger(alike)


def _superclasses_as_union(suspects: Suspects, axioms: Sequence[m.Axiom]) -> Iterator[Change]:
    """A ⊑ B and A ⊑ C ⟶ A ⊑ B ⊔ C, where B and C are names that exclude each other."""
    named = [e for e in axioms if isinstance(e, m.SubClassOf) and isinstance(e.sup, m.Class)]
    for pair in combinations(named, 2):
        if pair[0].sub == pair[1].sub and _are_exclusive(suspects, pair, [e.sup for e in pair]):
            yield _merger(pair)


def _merger(axioms: Sequence[m.Axiom]) -> Change:
    field = _DEMANDS[type(axioms[0])]
    union = m.ObjectUnionOf(tuple(getattr(each, field) for each in axioms))
    return Change("merger", tuple(axioms), replace(axioms[0], **{field: union}), union)


def _equivalence_as_inclusion(suspects: Suspects, axiom: m.Axiom) -> Iterator[Change]:
    """A ≡ C ⟶ A ⊑ C, or less still. Of two names, either may be the one below."""
    if isinstance(axiom, m.EquivalentClasses) and len(axiom.operands) == 2:
        for sub, sup in (axiom.operands, axiom.operands[::-1]):
            if isinstance(sub, m.Class) or not isinstance(sup, m.Class):
                new = m.SubClassOf(sub, sup, annotations=axiom.annotations)
                yield Change("inclusion", (axiom,), new)
                for weaker in _conjunctions(suspects, new):
                    yield Change("inclusion", (axiom,), weaker.new)


def _conjunctions(suspects: Suspects, axiom: m.Axiom) -> Iterator[Change]:
    """B ⊓ C ⟶ B, and B ⊓ C ⟶ B ⊔ C where B and C exclude each other; at any depth."""
    weakens = not isinstance(axiom, m.EquivalentClasses | m.FixpointDefinition)
    for demand, rebuild_axiom in _demands(axiom):
        for operands, rebuild in _conjunctions_in(demand, rebuild_axiom):
            if (union := _meant_as_union(suspects, axiom, operands)) is not None:
                kept = [union if each in union.operands else each for each in operands]
                new = rebuild(both(*dict.fromkeys(kept)))
                yield Change("union", (axiom,), new, union, weakens)
            for index, operand in enumerate(operands):
                new = rebuild(both(*_without(operands, index)))
                yield Change("part", (axiom,), new, operand, weakens)


def _meant_as_union(
    suspects: Suspects, axiom: m.Axiom, operands: Sequence[m.ClassExpression]
) -> m.ObjectUnionOf | None:
    if isinstance(axiom, m.FixpointDefinition):  # its body must stay in EL
        return None
    exclusive = minimal(operands, lambda some: _are_exclusive(suspects, [axiom], some))
    # Only what is alike is listed together by mistake.
    if exclusive and len(exclusive) > 1 and len(set(map(type, exclusive))) == 1:
        return m.ObjectUnionOf(tuple(each for each in operands if each in exclusive))
    return None


def _members(suspects: Suspects, axiom: m.Axiom) -> Iterator[Change]:
    """Disjoint(A, B, C) ⟶ Disjoint(A, B), and other lists likewise."""
    if isinstance(axiom, m.DisjointUnion):
        covering = (axiom.defined, m.ObjectUnionOf(axiom.operands))
        overlapping = m.EquivalentClasses(covering, annotations=axiom.annotations)
        yield Change("inclusion", (axiom,), overlapping)
    field = _LISTS.get(type(axiom))
    if field is not None and len(members := getattr(axiom, field)) > 2:
        for index in guilty_members(members, axiom, suspects.justification, suspects.concept):
            new = replace(axiom, **{field: _without(members, index)})
            yield Change("part", (axiom,), new, members[index])


def _degrees(suspects: Suspects, axiom: m.Axiom) -> Iterator[Change]:
    """a : C ≥ 0.7 ⟶ a : C ≥ 0.4, where the others allow no more."""
    if suspects.concept == m.THING and suspects.oracle.is_fuzzy:
        for new in relaxed(suspects.oracle, suspects.justification, suspects.module, axiom):
            yield Change("degree", (axiom,), new)


WEAKENINGS: Final[tuple[Callable[[Suspects, m.Axiom], Iterator[Change]], ...]] = (
    _degrees,
    _boundaries_as_union,
    _equivalence_as_inclusion,
    _conjunctions,
    _members,
)


def _are_exclusive(
    suspects: Suspects, changed: Sequence[m.Axiom], concepts: Sequence[m.ClassExpression]
) -> bool:
    rest = [each for each in suspects.justification if each not in changed]
    return suspects.oracle.entails(rest, emptiness(both(*concepts)))


def _demands(axiom: m.Axiom) -> Iterator[tuple[m.ClassExpression, Rebuild]]:
    """What an axiom demands, and how to make it demand something else."""
    if (field := _DEMANDS.get(type(axiom))) is not None:
        yield getattr(axiom, field), lambda new: replace(axiom, **{field: new})
    elif isinstance(axiom, m.EquivalentClasses):
        yield from _operands(axiom, lambda new: new)


def _conjunctions_in(
    concept: m.ClassExpression, rebuild: Rebuild
) -> Iterator[tuple[Sequence[m.ClassExpression], Rebuild]]:
    """The conjunctions in `concept` whose weakening weakens it."""
    if isinstance(concept, m.ObjectIntersectionOf) and len(concept.operands) > 1:
        yield concept.operands, rebuild
    match concept:
        case m.ObjectIntersectionOf() | m.ObjectUnionOf():
            for operand, rebuild_operand in _operands(concept, rebuild):
                yield from _conjunctions_in(operand, rebuild_operand)
        case m.ObjectSomeValuesFrom() | m.ObjectAllValuesFrom() | m.ObjectMinCardinality():
            yield from _conjunctions_in(
                concept.filler, lambda new: rebuild(replace(concept, filler=new))
            )


def _operands(
    value: m.ObjectIntersectionOf | m.ObjectUnionOf | m.EquivalentClasses, rebuild: Rebuild
) -> Iterator[tuple[m.ClassExpression, Rebuild]]:
    def at(index: int) -> Rebuild:
        def rebuilt(new: m.ClassExpression) -> Any:
            operands = (*value.operands[:index], new, *value.operands[index + 1 :])
            changed: Any = replace(value, operands=operands)
            return rebuild(changed)

        return rebuilt

    return ((operand, at(index)) for index, operand in enumerate(value.operands))


def _without(members: Sequence[Any], index: int) -> tuple[Any, ...]:
    return (*members[:index], *members[index + 1 :])

"""Orders of axioms: the one to search them in, and the one to read them in."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from heapq import heappop, heappush
from itertools import count
from typing import Final

from ontols import model as m
from ontols.reasoning.modules import Check

_LAST: Final = (
    m.DisjointClasses,
    m.DisjointObjectProperties,
    m.DisjointDataProperties,
    m.DifferentIndividuals,
)
"""These say what cannot be, and so end a story."""


@lru_cache(1 << 16)
def names_in(value: m.Value) -> tuple[m.Value, ...]:
    """The entities and anonymous individuals that tie a value to others."""
    bare = m.without_annotations(value) if isinstance(value, m.Axiom) else value
    names = (each for each in m.walk(bare) if isinstance(each, m.Entity | m.AnonymousIndividual))
    return tuple(each for each in dict.fromkeys(names) if each not in (m.THING, m.NOTHING))


def nearest_first(
    axioms: Sequence[m.Axiom], origins: Sequence[m.Axiom], check: Check
) -> list[m.Axiom]:
    """`axioms` by their distance from `origins`. A name is as long a way as it has uses."""
    uses: dict[m.Value, list[m.Axiom]] = defaultdict(list)
    for axiom in axioms:
        check()
        for name in names_in(axiom):
            uses[name].append(axiom)
    ordered: dict[m.Axiom, None] = {}
    frontier: list[tuple[int, int, list[m.Axiom]]] = []
    ties = count()

    def reach(axiom: m.Axiom, distance: int) -> None:
        for name in names_in(axiom):
            if users := uses.pop(name, None):
                heappush(frontier, (distance + len(users), next(ties), users))

    for origin in origins:
        reach(origin, 0)
    while frontier:
        distance, _, users = heappop(frontier)
        for axiom in users:
            if axiom not in ordered:
                ordered[axiom] = None
                reach(axiom, distance)
    return list(ordered | dict.fromkeys(axioms))


def reading_order(axioms: Sequence[m.Axiom], claim: m.Axiom) -> tuple[m.Axiom, ...]:
    """From the subject of `claim`, depth first: each axiom speaks of a name that is already met."""
    met: dict[m.Value, tuple[int, int]] = {}
    """For each name, a key that puts first the names of the latest axiom, from left to right."""
    ranked = sorted(axioms, key=lambda axiom: m.sort_key(m.without_annotations(axiom)))
    subjects = {axiom: _subjects(axiom) for axiom in ranked}
    uses: dict[m.Value, list[int]] = defaultdict(list)
    for rank, axiom in enumerate(ranked):
        for name in names_in(axiom):
            uses[name].append(rank)
    ordered: dict[m.Axiom, None] = {}

    def meet(names: Sequence[m.Value]) -> set[int]:
        """Gives the axioms that this makes more urgent."""
        for position, name in enumerate(names):
            met.setdefault(name, (-len(ordered), position))
        return {rank for name in names for rank in uses.pop(name, ())}

    def urgency(axiom: m.Axiom) -> tuple[int, tuple[int, int]]:
        if isinstance(axiom, _LAST):
            return 4, (0, 0)
        if subjects[axiom] and all(name in met for name in subjects[axiom]):
            return 0, min(met[name] for name in subjects[axiom])
        if known := [met[name] for name in names_in(axiom) if name in met]:
            return 1, min(known)
        is_fact = any(isinstance(name, m.Individual) for name in subjects[axiom])
        return 2 if is_fact else 3, (0, 0)

    meet(_subjects(claim))
    queue = sorted((urgency(axiom), rank) for rank, axiom in enumerate(ranked))
    while queue:
        axiom = ranked[heappop(queue)[1]]
        ordered[axiom] = None
        for rank in meet(names_in(axiom)):
            if ranked[rank] not in ordered:
                heappush(queue, (urgency(ranked[rank]), rank))
    return tuple(ordered)


def _subjects(axiom: m.Axiom) -> Sequence[m.Value]:
    """The names that an axiom is about."""
    match axiom:
        case m.SubClassOf() | m.SubObjectPropertyOf():
            return names_in(axiom.sub)
        case m.ClassAssertion(_, individual) | m.ObjectPropertyAssertion(_, individual):
            return (individual,)
        case m.DataPropertyAssertion(_, individual):
            return (individual,)
        case m.GradedAssertion(assertion):
            return _subjects(assertion)
        case m.EquivalentClasses(operands):
            return [each for each in operands if isinstance(each, m.Class)][:1]
    return names_in(axiom)[:1]

"""The classes and individuals that one axiom keeps apart, which need no test for each pair."""

from collections.abc import Sequence

from ontols import model as m
from ontols.reasoning.services.knowledge import KnowledgeBase


def separated(knowledge: KnowledgeBase) -> dict[m.Value, list[frozenset[m.Value]]]:
    """For each, the groups that it is in."""
    groups: dict[m.Value, list[frozenset[m.Value]]] = {}
    for axiom in knowledge.axioms:
        match axiom:
            case (
                m.DifferentIndividuals(members)
                | m.DisjointClasses(members)
                | m.DisjointUnion(_, members)
            ):
                group = frozenset[m.Value](members)
                for member in group:
                    groups.setdefault(member, []).append(group)
    return groups


def are_told_apart(knowledge: KnowledgeBase, members: Sequence[m.Value]) -> bool:
    # For a pair, one test costs less than the index.
    if len(members) <= 2 or len(set(members)) < len(members):
        return False
    groups = knowledge.kept(separated).get(members[0], ())
    return any(group.issuperset(members) for group in groups)

"""Repairs: changes after which the reasoner no longer finds a class unsatisfiable."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Final, get_args

from msgspec import Struct

from ontols import model as m
from ontols.reasoning.explanation.justifications import Justification, justify
from ontols.reasoning.explanation.oracle import Oracle, emptiness
from ontols.reasoning.explanation.weakening import Change, Kind, Suspects, changes

Plan = tuple[Change, ...]
"""Changes to different axioms."""

_STARTS: Final = 3
"""From how many first changes a plan of several is sought."""


class Repair(Struct, frozen=True):
    changes: Plan
    mended: int | None = None
    """How many classes it makes satisfiable. None if there was no time to count."""

    def rank(self) -> tuple[int, ...]:
        """The best mends the most, and then does the least harm."""
        return -(self.mended or 0), len(self.changes), *max(map(_harm, self.changes))


def _harm(change: Change) -> tuple[int, ...]:
    """What is no weakening adds consequences that nobody asked for, and so comes last."""
    lost = _size(change.old[0]) - (_size(change.new) if change.new else 0)
    return not change.weakens, get_args(Kind).index(change.kind), lost


def _size(axiom: m.Axiom) -> int:
    return sum(1 for _ in m.walk(m.without_annotations(axiom)))


def plans(
    oracle: Oracle, module: Sequence[m.Axiom], concept: m.Class, justification: Justification
) -> Iterator[Plan]:
    """Ways to make `concept` satisfiable in its module: single changes, if any is enough."""
    claim = emptiness(concept)
    breaking = _breaking(Suspects(oracle, justification, concept, module))
    is_mended = False
    for change in breaking:
        if not oracle.entails(changed(module, [change]), claim):
            is_mended = True
            yield (change,)
    if is_mended:
        return
    # The class has several justifications with no axiom in common.
    seen = set()
    for first in [change for change in breaking if change.weakens][:_STARTS]:
        plan = _completed(oracle, module, concept, first)
        if plan is not None and frozenset(plan) not in seen:
            seen.add(frozenset(plan))
            yield plan


def changed(axioms: Iterable[m.Axiom], plan: Sequence[Change]) -> list[m.Axiom]:
    old = {axiom for change in plan for axiom in change.old}
    new = [change.new for change in plan if change.new is not None]
    return new + [axiom for axiom in axioms if axiom not in old]


def weakens(plan: Plan) -> bool:
    return all(change.weakens for change in plan)


def _breaking(suspects: Suspects) -> list[Change]:
    """The changes after which the justification is none, the gentlest first."""
    claim = emptiness(suspects.concept)
    breaking = [
        change
        for change in dict.fromkeys(changes(suspects))
        if not suspects.oracle.entails(changed(suspects.justification, [change]), claim)
    ]
    return sorted(breaking, key=_harm)


def _completed(
    oracle: Oracle, module: Sequence[m.Axiom], concept: m.Class, first: Change
) -> Plan | None:
    """`first`, and a change for each justification that is left, less those not needed."""
    claim, plan = emptiness(concept), [first]
    while (left := justify(oracle, axioms := changed(module, plan), claim)) is not None:
        made = {change.new: change for change in plan}
        options = _breaking(Suspects(oracle, left, concept, axioms))
        fresh = [each for each in options if each.weakens and made.keys().isdisjoint(each.old)]
        if fresh:
            plan.append(fresh[0])
        elif too_gentle := next((made[axiom] for axiom in left if axiom in made), None):
            plan.remove(too_gentle)
            plan += [Change("removal", (axiom,)) for axiom in too_gentle.old]
        else:
            return None
    for change in plan.copy():
        others = [each for each in plan if each != change]
        if not oracle.entails(changed(module, others), claim):
            plan = others
    return tuple(plan)

"""Absorption: general inclusions become rules, so that Horn axioms never cause a choice.

A left side that is built from primitive concepts with ⊓, ⊔ and ∃ gets a *trigger*: a fresh name
that the rules derive exactly where that left side holds.

    A ⊓ B ⊑ T    a joint rule         ∃r.A ⊑ T    A ⊑ ∀r⁻.T
    A ⊔ B ⊑ T    two unfoldings       ∃r.⊤ ⊑ T    the domain of r

Any other left side is absorbed as far as it can be: its trigger is that of an upper bound, and the
rest stays a disjunction, which appears only where the trigger does.
"""

from __future__ import annotations

from typing import Final, final

from ontols.reasoning.normalisation.rbox import complex_subroles
from ontols.reasoning.normalisation.table import Table
from ontols.reasoning.normalisation.terms import (
    AT_LEAST,
    AT_MOST,
    CONJUNCTION,
    DISJUNCTION,
    INERT,
    UNIVERSAL,
    Concept,
    Role,
)

_MAX_PAIRWISE: Final = 24


class Entangled(Exception):
    """A change cannot be made to the finished rules. They are spoilt, and must be made anew."""


@final
class Absorber:
    def __init__(self, table: Table, enabled: bool) -> None:
        self._table = table
        self._enabled = enabled
        self._bounds: dict[Concept, Concept] = {}
        self._triggers: dict[Concept, Concept] = {}
        self._domains: list[tuple[Role, Concept]] = []
        self._unvisited: list[Concept] = []
        self.touched: set[Concept] | None = None
        """While an amendment is made: for each rule that it changes, one of its conditions."""
        self.is_retracting = False
        """Makes `include` and `separate` take back the rules that they made before."""
        self._relied_on: set[Concept] = set()

    def include(self, sub: Concept, sup: Concept) -> None:
        table = self._table
        if sup is table.top or sub is table.bottom:
            return
        if sub.primitive and sub is not table.top:
            self._unfold(sub, sup)
        elif _is_union(sub):
            for operand in sub.operands:
                self.include(operand, sup)
        elif sub is table.top and sup.kind == CONJUNCTION:
            for operand in sup.operands:
                self.include(sub, operand)
        elif sub is table.top and sup.kind == UNIVERSAL and self._enabled:
            self._add_domain(sup.role.inverse, sup.filler)
        else:
            conditions, consequence = self._split(sub, sup)
            self._imply(conditions or [table.thing], consequence)

    def separate(self, concepts: list[Concept]) -> None:
        """Make `concepts` pairwise disjoint."""
        if len(concepts) > _MAX_PAIRWISE:
            if self.is_retracting:
                raise Entangled
            # Spelling each one's index in binary takes n log n rules instead of n².
            for bit in range((len(concepts) - 1).bit_length()):
                digit = self._table.atom()
                for index, concept in enumerate(concepts):
                    self.include(concept, digit if index >> bit & 1 else digit.negation)
            return
        for index, concept in enumerate(concepts):
            for other in concepts[:index]:
                if concept.primitive and other.primitive:
                    self.include(concept, other.negation)
                    self.include(other, concept.negation)
                else:
                    self.include(self._table.conjunction([concept, other]), self._table.bottom)

    def forbid(self, role: Role) -> None:
        """Make `role` empty, also of the paths that imply it."""
        self._add_domain(role, self._table.bottom)

    def is_exact(self, concept: Concept) -> bool:
        """Whether `concept` can be absorbed whole, on the left of an inclusion."""
        return self._upper_bound(concept) is concept

    def define_lazily(self, name: Concept, body: Concept) -> None:
        """`name ≡ body` as an abbreviation. No inclusion may have mentioned `name` yet."""
        name.primitive, name.definition = False, body
        self._unfold(name, body)
        self._unfold(name.negation, body.negation)
        bound = self._upper_bound(body)
        if bound is not self._table.top:
            hint = name.hint = self._table.atom()
            hint.hinted = name
            self.include(bound, hint)

    def finish(self) -> None:
        """Absorb the disjunctions nested in right sides, and the domains of chains."""
        while self._unvisited or self._domains:
            if self._unvisited:
                self._visit(self._unvisited.pop())
            else:
                role, concept = self._domains.pop()
                self._cover_chains(role, concept)

    def _split(self, sub: Concept, sup: Concept) -> tuple[list[Concept], Concept]:
        """`sub ⊑ sup` as triggers, and what must hold where they all do."""
        table = self._table
        conditions: list[Concept] = []
        rest: list[Concept] = []
        conjuncts = list(sub.operands) if sub.kind == CONJUNCTION else [sub]
        if _is_union(sup) or sub is table.top:
            counterexample = table.conjunction([sub, sup.negation])
            is_conjunction = counterexample.kind == CONJUNCTION
            conjuncts = list(counterexample.operands) if is_conjunction else [counterexample]
        else:
            rest.append(sup)
        for conjunct in conjuncts:
            bound = self._upper_bound(conjunct)
            if bound is not table.top:
                conditions.append(self._trigger(bound))
            if bound is not conjunct:
                rest.append(conjunct.negation)
        consequence = table.disjunction(rest)
        if len(rest) > 1 and consequence.kind == DISJUNCTION:
            # It has given up its triggers already, so only its disjuncts are left to visit.
            consequence.reachable = True
            self._unvisited += consequence.operands
        return conditions, consequence

    def _upper_bound(self, concept: Concept) -> Concept:
        """The closest concept above `concept` that can have a trigger."""
        table = self._table
        if concept.primitive or concept is table.bottom:
            return concept
        if not self._enabled:
            return table.top
        bound = self._bounds.get(concept)
        if bound is None:
            if concept.kind == AT_LEAST:
                is_data = concept.role.is_data
                filler = table.top if is_data else self._upper_bound(concept.filler)
                bound = table.some(concept.role, filler)
            elif concept.kind == CONJUNCTION:
                bound = table.conjunction([self._upper_bound(c) for c in concept.operands])
            elif concept.operands:
                bound = table.disjunction([self._upper_bound(c) for c in concept.operands])
            else:
                bound = concept.hint or table.top
            self._bounds[concept] = bound
        return bound

    def _trigger(self, concept: Concept) -> Concept:
        table = self._table
        if concept.primitive:
            return table.thing if concept is table.top else concept
        trigger = self._triggers.get(concept)
        if trigger is None:
            trigger = self._triggers[concept] = table.atom()
            if concept.kind == CONJUNCTION:
                self._imply([self._trigger(operand) for operand in concept.operands], trigger)
            elif concept.kind != AT_LEAST:
                for operand in concept.operands:
                    self._unfold(self._trigger(operand), trigger)
            elif concept.filler is table.top:
                self._add_domain(concept.role, trigger)
            else:
                backwards = table.only(concept.role.inverse, trigger)
                self._unfold(self._trigger(concept.filler), backwards)
        return trigger

    def _imply(self, conditions: list[Concept], consequence: Concept) -> None:
        """Add the rule that `conditions` together imply `consequence`, two conditions at a time."""
        first = conditions[0]
        for index in range(1, len(conditions) - 1):
            both = self._table.conjunction([first, conditions[index]])
            if both.kind == CONJUNCTION and both not in self._triggers:
                self._triggers[both] = self._table.atom()
                self._join(first, conditions[index], self._triggers[both])
            first = self._triggers.get(both, both)
        if first is conditions[-1]:
            self._unfold(first, consequence)
        else:
            self._join(first, conditions[-1], consequence)

    def _unfold(self, condition: Concept, consequence: Concept) -> None:
        self._change(condition, condition.unfolding, consequence)

    def _change(self, condition: Concept, consequences: list[Concept], concept: Concept) -> None:
        if self.touched is not None:
            self.touched.add(condition)
        if not self.is_retracting:
            consequences.append(concept)
            self._unvisited.append(concept)
        elif concept in consequences and condition not in self._relied_on:
            consequences.remove(concept)
        else:
            raise Entangled

    def _join(self, first: Concept, second: Concept, consequence: Concept) -> None:
        if first.joint is None:
            first.joint = {}
        if second.joint is None:
            second.joint = {}
        if second not in first.joint:
            first.joint[second] = second.joint[first] = []
        # The newer one is usually a trigger, and so the rarer.
        rarer = first if first.number > second.number else second
        self._change(rarer, first.joint[second], consequence)

    def _add_domain(self, role: Role, concept: Concept) -> None:
        if self.touched is not None:
            raise Entangled
        role.domain.append(concept)
        self._unvisited.append(concept)
        if not role.simple:
            self._domains.append((role, concept))

    def _cover_chains(self, role: Role, concept: Concept) -> None:
        """A domain also holds where a chain that implies `role` starts."""
        table = self._table
        for sub in complex_subroles(role):
            for chain in sub.chains:
                if not self._domain_implies(chain[0], concept):
                    path = table.top
                    for link in reversed(chain):
                        path = table.some(link, path)
                    self._unfold(self._trigger(path), concept)

    def _domain_implies(self, role: Role, concept: Concept) -> bool:
        """Whether `concept` is a told consequence of having an edge with this role."""
        pending = [domain for sup in role.supers for domain in sup.domain]
        seen: set[Concept] = set()
        while pending:
            implied = pending.pop()
            if implied is concept:
                self._relied_on |= seen
                return True
            if implied not in seen:
                seen.add(implied)
                pending += implied.operands if implied.kind == CONJUNCTION else implied.unfolding
        return False

    def _visit(self, concept: Concept) -> None:
        if concept.reachable:
            return
        concept.reachable = True
        if concept.kind == DISJUNCTION and self._enabled:
            self._absorb_nested(concept)
        elif concept.kind == AT_MOST and not concept.filler.primitive:
            if not concept.role.is_data and self.is_exact(concept.filler):
                # Counting a trigger needs no choose rule.
                concept.filler = self._trigger(concept.filler)
                concept.filler.qualifies = True
            else:
                self._unvisited += [concept.filler, concept.filler.negation]
        else:
            self._unvisited += [concept.filler, *concept.operands]

    def _absorb_nested(self, disjunction: Concept) -> None:
        conditions, consequence = self._split(self._table.top, disjunction)
        if consequence is not disjunction:
            disjunction.kind = INERT
            self._imply([disjunction, *conditions], consequence)


def _is_union(concept: Concept) -> bool:
    """Whether it is a disjunction, absorbed or not."""
    return concept.negation.kind == CONJUNCTION

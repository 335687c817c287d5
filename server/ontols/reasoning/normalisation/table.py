"""Makes terms, simplified so that equal ones are the same object."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final, final

from ontols.reasoning.budget import Budget
from ontols.reasoning.normalisation.automata import Automata
from ontols.reasoning.normalisation.terms import (
    AT_LEAST,
    AT_MOST,
    CONJUNCTION,
    DISJUNCTION,
    INERT,
    NOMINAL,
    OPAQUE,
    SELF,
    TUPLES,
    UNIVERSAL,
    VALUES,
    Concept,
    Role,
    State,
)

if TYPE_CHECKING:
    from ontols.reasoning.datatypes import ValueSet
    from ontols.reasoning.normalisation.tuples import Tuples

_NOTHING: Final[list[Concept]] = []


@final
class Table:
    def __init__(self, budget: Budget) -> None:
        self.size = 0
        self.roles: list[Role] = []
        self.automata = Automata(budget)
        self._conjunctions: dict[tuple[Concept, ...], Concept] = {}
        self._restrictions: dict[tuple[int, Role, Concept], Concept] = {}
        self._loops: dict[Role, Concept] = {}
        self.tuples: dict[Concept, Tuples] = {}
        """What each term of the kind TUPLES means."""
        self.top = self.atom()
        self.bottom = self.top.negation
        self.thing = self.atom()
        """Holds of every individual and of no data value. Global concepts unfold from it."""
        self.mark = self.atom()
        """A name that no axiom uses, for tests to put where they like."""

    def role(self, is_data: bool) -> Role:
        role, inverse = Role(len(self.roles), is_data), Role(len(self.roles) + 1, is_data)
        role.inverse, inverse.inverse = inverse, role
        self.roles += [role, inverse]
        return role

    def _pair(self, kind: int, negated_kind: int) -> Concept:
        concept, negation = Concept(self.size, kind), Concept(self.size + 1, negated_kind)
        concept.negation, negation.negation = negation, concept
        self.size += 2
        return concept

    def _primitive(self, kind: int) -> Concept:
        concept = self._pair(kind, INERT)
        concept.primitive = True
        return concept

    def atom(self) -> Concept:
        return self._primitive(INERT)

    def nominal(self) -> Concept:
        return self._primitive(NOMINAL)

    def opaque(self) -> Concept:
        return self._pair(OPAQUE, OPAQUE)

    def over_tuples(self) -> Concept:
        return self._pair(TUPLES, TUPLES)

    def values(self, values: ValueSet) -> Concept:
        concept = self._pair(VALUES, VALUES)
        concept.values = values
        return concept

    def loop(self, role: Role) -> Concept:
        """`∃r.Self`, which is also `∃r⁻.Self`."""
        concept = self._loops.get(role)
        if concept is None:
            concept = self._loops[role] = self._loops[role.inverse] = self._primitive(SELF)
            concept.role = role
        return concept

    def conjunction(self, operands: list[Concept]) -> Concept:
        members: dict[Concept, None] = {}
        for operand in operands:
            if operand.kind == CONJUNCTION:
                for inner in operand.operands:
                    members[inner] = None
            elif operand is not self.top:
                members[operand] = None
        for member in members:
            if member is self.bottom or member.negation in members:
                return self.bottom
        if len(members) < 2:
            return next(iter(members), self.top)
        key = tuple(sorted(members, key=_number))
        concept = self._conjunctions.get(key)
        if concept is None:
            concept = self._conjunctions[key] = self._pair(CONJUNCTION, DISJUNCTION)
            concept.operands = key
            concept.negation.operands = tuple(sorted([c.negation for c in key], key=_commitment))
        return concept

    def disjunction(self, operands: list[Concept]) -> Concept:
        return self.conjunction([operand.negation for operand in operands]).negation

    def at_least(self, count: int, role: Role, filler: Concept) -> Concept:
        if count <= 0:
            return self.top
        if filler is self.bottom or (count > 1 and filler.kind == NOMINAL):
            return self.bottom
        concept = self._restrictions.get((count, role, filler))
        if concept is None:
            concept = self._pair(AT_LEAST, UNIVERSAL if count == 1 else AT_MOST)
            self._restrictions[count, role, filler] = concept
            negation = concept.negation
            concept.role = negation.role = role
            concept.count, negation.count = count, count - 1
            concept.filler = filler
            negation.filler = filler.negation if count == 1 else filler
            if count > 1:
                filler.qualifies = True
        return concept

    def at_most(self, count: int, role: Role, filler: Concept) -> Concept:
        return self.at_least(count + 1, role, filler).negation

    def some(self, role: Role, filler: Concept) -> Concept:
        return self.at_least(1, role, filler)

    def only(self, role: Role, filler: Concept) -> Concept:
        return self.at_least(1, role, filler.negation).negation

    def fillers(self) -> set[Concept]:
        return {filler for _, _, filler in self._restrictions}

    def step(self, universal: Concept, edge: Role) -> list[Concept]:
        """What `universal` demands at the far end of an edge with this role."""
        steps = universal.steps
        if steps is None:
            steps = universal.steps = {}
        demands = steps.get(edge)
        if demands is None:
            demands = steps[edge] = self._step(universal, edge) or _NOTHING
        return demands

    def _step(self, universal: Concept, edge: Role) -> list[Concept]:
        filler = universal.filler
        if universal.state is None and universal.role.simple:
            return [filler] if universal.role in edge.supers else []
        state = universal.state or self.automata.start(universal.role)
        demands = [filler] if edge.letter in state.accepting else []
        following = state.next.get(edge.letter)
        if following is not None:
            demands.append(self._universal_from(following, filler))
        return demands

    def _universal_from(self, state: State, filler: Concept) -> Concept:
        if state.starts is not None:
            return self.only(state.starts, filler)
        concept = state.universals.get(filler)
        if concept is None:
            concept = state.universals[filler] = self._pair(UNIVERSAL, INERT)
            concept.state, concept.filler = state, filler
        return concept

    def exports(self, universals: list[Concept], edge: Role) -> list[Concept]:
        """All that must hold at the far end of an edge from something with these universals."""
        demands = edge.inverse.domain.copy()
        for universal in universals:
            for concept in self.step(universal, edge):
                demands.append(concept)
        return demands


def _number(concept: Concept) -> int:
    return concept.number


def _commitment(disjunct: Concept) -> int:
    """Disjuncts that assert less come first: they give small models with few names to refute."""
    if disjunct.primitive:
        return 3
    if disjunct.kind == AT_LEAST or disjunct.kind == CONJUNCTION:
        return 2
    return 0 if disjunct.kind == INERT else 1

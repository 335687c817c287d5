"""Interned roles and concepts: numbered, compared by identity, and carrying their own rules."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Final, final

if TYPE_CHECKING:
    from ontols import model as m
    from ontols.reasoning.datatypes import ValueSet

INERT: Final = 0
"""A name, its negation, ⊤, ⊥, or an absorbed disjunction: only its rules act."""
UNIVERSAL: Final = 1
AT_LEAST: Final = 2
CONJUNCTION: Final = 3
DISJUNCTION: Final = 4
AT_MOST: Final = 5
NOMINAL: Final = 6
SELF: Final = 7
VALUES: Final = 8
"""A set of data values, or its complement."""
OPAQUE: Final = 9
"""A data range that we know nothing about, or its complement."""
TUPLES: Final = 10
"""A restriction over several attributes, or its negation."""


@final
class Role:
    """An object property, a data property, or the inverse of either."""

    def __init__(self, number: int, is_data: bool) -> None:
        self.number = number
        self.is_data = is_data
        self.inverse: Role = self
        self.children: list[Role] = []
        self.supers: dict[Role, None] = {self: None}
        """Every role above this one, itself included."""
        self.chains: list[list[Role]] = []
        """The chains told to imply this role."""
        self.simple = True
        self.letter = -1
        """Roles that no chain tells apart share a letter in the automata."""
        self.domain: list[Concept] = []
        """What holds at the source of an edge. The range is the domain of the inverse."""
        self.disjoint: set[Role] = set()
        """No edge with this role may have a parallel one below any of these."""
        self.keyed = False

    def conflicts_with(self, other: Role) -> bool:
        return not self.disjoint.isdisjoint(other.supers)


NO_ROLE: Final = Role(-1, False)


@final
class State:
    """A state in the automaton that accepts the paths which imply a role."""

    def __init__(self) -> None:
        self.accepting: set[int] = set()
        """The letters that complete such a path."""
        self.next: dict[int, State] = {}
        self.starts: Role | None = None
        self.universals: dict[Concept, Concept] = {}


@final
class Concept:
    """A concept or data range in negation normal form. `∃r.C` is `≥1 r.C`."""

    def __init__(self, number: int, kind: int) -> None:
        self.number = number
        self.kind = kind
        self.fingerprint = hash((number,)) & 0xFFFFFFFF
        self.negation: Concept = self
        self.operands: tuple[Concept, ...] = ()
        self.role = NO_ROLE
        self.filler: Concept = self
        self.count = 0
        self.values: ValueSet | None = None
        self.name: m.Class | None = None

        self.primitive = False
        """Whether, in a finished model, it holds exactly where it is in the label."""
        self.unfolding: list[Concept] = []
        """What follows from it."""
        self.joint: dict[Concept, list[Concept]] | None = None
        """What follows from it together with another concept."""
        self.reachable = False
        """Whether the rules can put it in a label."""
        self.qualifies = False
        """Whether some at-most restriction counts it."""
        self.definition: Concept | None = None
        """For a lazily defined name, what it abbreviates."""
        self.hint: Concept | None = None
        """For such a name, a primitive concept that holds wherever the name does."""
        self.hinted: Concept | None = None

        self.state: State | None = None
        """For a universal part of the way along a chain: the paths that it still applies to."""
        self.steps: dict[Role, list[Concept]] | None = None
        self.failures = 0
        """How often choosing it as a disjunct has led to a clash."""
        self._operand_set: set[Concept] | None = None

    def has_operand_in(self, label: dict[Concept, Any]) -> bool:
        if len(self.operands) <= len(label):
            for operand in self.operands:  # noqa: SIM110
                if operand in label:
                    return True
            return False
        if self._operand_set is None:
            self._operand_set = set(self.operands)
        return not self._operand_set.isdisjoint(label)


def value_set_of(concept: Concept) -> ValueSet:
    """The members of a VALUES concept. A complement is computed when it is first needed."""
    if concept.values is None:
        concept.values = ~value_set_of(concept.negation)
    return concept.values

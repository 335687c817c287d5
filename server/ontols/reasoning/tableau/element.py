"""What a finished graph says of one of its roots: by its label, and by its neighbours' labels.

A label is silent on a concept that no rule put there, such as a lazily defined name. Evaluating it
in the model often spares a test: one successor that is no C refutes every `A ≡ ∀r.C`.
"""

from __future__ import annotations

from typing import Any, Final, final

from ontols.reasoning.normalisation.terms import (
    AT_LEAST,
    CONJUNCTION,
    UNIVERSAL,
    VALUES,
    Concept,
    Role,
    value_set_of,
)
from ontols.reasoning.tableau.dependencies import CERTAIN
from ontols.reasoning.tableau.nodes import Node

Label = dict[Concept, Any]

_DEPTH: Final = 5
"""Definitions can share their parts, so to evaluate them whole could take exponential time."""


@final
class Element:
    """An element of the model that was found last. The next test invalidates it."""

    def __init__(self, node: Node, evaluates: bool) -> None:
        self._is_certain = True
        while node.merged_into is not None:
            self._is_certain = self._is_certain and node.merge_dependency is CERTAIN
            node = node.merged_into
        self._node = node
        self._depth = _DEPTH if evaluates else 0
        self._neighbours: dict[Role, list[Label]] = {}
        self.label = node.label

    def must_be(self, concept: Concept) -> bool:
        """If so, it is a `concept` in every model."""
        return self._is_certain and self._follows(concept, self._depth)

    def may_be(self, concept: Concept) -> bool:
        """If not, this model shows that it need not be a `concept`."""
        return not self._fails(self.label, concept, self._depth)

    def _follows(self, concept: Concept, depth: int) -> bool:
        if self.label.get(concept) is CERTAIN:
            return True
        if depth == 0 or concept.primitive or concept.negation in self.label:
            return False
        if concept.definition is not None:
            return self._follows(concept.definition, depth - 1)
        if _asks_for_value(concept):
            return self._has_value(concept.role, concept.filler)
        needs_all = concept.kind == CONJUNCTION
        for operand in concept.operands:
            if self._follows(operand, depth - 1) != needs_all:
                return not needs_all
        return needs_all

    def _has_value(self, attribute: Role, values: Concept) -> bool:
        for existential in self._node.existentials:
            filler = existential.filler
            is_told = attribute in existential.role.supers and self.label[existential] is CERTAIN
            if is_told and filler.kind == VALUES and _are_disjoint(filler, values.negation):
                return True
        return False

    def _fails(self, label: Label, concept: Concept, depth: int) -> bool:
        """Whether `concept` is false of the element with this label: itself, or a neighbour."""
        if concept.primitive:
            return concept not in label
        if concept.negation in label or (concept.hint is not None and concept.hint not in label):
            return True
        if depth == 0 or concept in label:
            return False
        if concept.definition is not None:
            return self._fails(label, concept.definition, depth - 1)
        if concept.kind == VALUES:
            return any(each.kind == VALUES and _are_disjoint(each, concept) for each in label)
        if concept.operands:
            needs_all = concept.kind != CONJUNCTION
            for operand in concept.operands:
                if self._fails(label, operand, depth - 1) != needs_all:
                    return not needs_all
            return needs_all
        return label is self.label and self._restriction_fails(concept, depth - 1)

    def _restriction_fails(self, concept: Concept, depth: int) -> bool:
        # Chains and witnesses may add object neighbours that no edge shows, but never values.
        needs_all = _asks_for_value(concept)
        if not needs_all and concept.kind != UNIVERSAL:
            return False
        for label in self._neighbours_by(concept.role):
            if self._fails(label, concept.filler, depth) != needs_all:
                return not needs_all
        return needs_all

    def _neighbours_by(self, role: Role) -> list[Label]:
        """Without the nodes of other trees, which blocking may leave out of the model."""
        labels = self._neighbours.get(role)
        if labels is None:
            node = self._node
            labels = self._neighbours[role] = []
            for edge in node.edges:
                target = edge.target
                is_near = target.is_root() or target.parent is node
                if target.alive and is_near and role in edge.role.supers:
                    labels.append(target.label)
            for link in node.links:
                if role in link.existential.role.supers:
                    labels.append(link.witness.label)
        return labels


def _asks_for_value(concept: Concept) -> bool:
    return concept.kind == AT_LEAST and concept.count == 1 and concept.filler.kind == VALUES


def _are_disjoint(first: Concept, second: Concept) -> bool:
    return (value_set_of(first) & value_set_of(second)).is_empty()

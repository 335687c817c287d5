"""Which properties can lie above a property, told from the axioms without reasoning.

One that is not in the ⊥-module of r can be empty in a model where r is not, so it is not above r.
"""

from collections.abc import Collection
from itertools import chain
from typing import Final

from ontols import model as m
from ontols.reasoning.budget import Budget
from ontols.reasoning.modules import Modules

_ABOUT_INDIVIDUALS: Final = m.Assertion | m.SameIndividual | m.DifferentIndividuals


class Reach:
    def __init__(self, axioms: Collection[m.Axiom], budget: Budget) -> None:
        self._budget = budget
        self._modules = Modules(_relevant(axioms, budget))
        self.overhead = len(self._modules.bottom((), budget.check))
        """How many axioms are in every module."""

    def of(self, property: m.Value) -> list[m.Entity]:
        own = m.signature(property)
        module = self._modules.bottom(own, self._budget.check)
        return list(dict.fromkeys(chain(own, *map(self._modules.signature, module))))


def _relevant(axioms: Collection[m.Axiom], budget: Budget) -> Collection[m.Axiom]:
    """Assertions are in every module. But unless a nominal or the top property reaches them, any
    model of the other axioms can stand beside a model of them all."""
    terminology = []
    for axiom in axioms:
        budget.check()
        if not isinstance(axiom, m.LogicalAxiom) or _says_nothing(axiom):
            continue
        is_assertion = isinstance(axiom, _ABOUT_INDIVIDUALS)
        for part in m.walk(m.without_annotations(axiom)):
            if part == m.TOP_OBJECT_PROPERTY or (
                isinstance(part, m.Individual) and not is_assertion
            ):
                return axioms
        if not is_assertion:
            terminology.append(axiom)
    return terminology


def _says_nothing(axiom: m.Axiom) -> bool:
    """Protégé writes this of many properties."""
    return isinstance(axiom, m.SubObjectPropertyOf) and axiom.sup == m.TOP_OBJECT_PROPERTY

"""The classes of data values that some axioms cannot tell apart, unless they compute values.

Swapping two values of one cell turns a model into a model. So what is entailed of one value is
entailed of its whole cell, and a few values can stand for the cell in a search for a model.
"""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from typing import Final, NamedTuple

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Budget
from ontols.reasoning.datatypes import (
    EVERYTHING,
    UnsupportedData,
    ValueSet,
    literal_value,
    value_set,
)
from ontols.reasoning.services.knowledge import KnowledgeBase

UNLISTED: Final = Caveat(
    "limit", "a predicate or a membership function may force a value that no axiom mentions"
)
_COUNTING: Final = (m.DataMinCardinality, m.DataMaxCardinality, m.DataExactCardinality)
_DEMANDING: Final = (m.DataSomeValuesFrom, m.DataAllValuesFrom, m.Literal)


def computes_values(knowledge: KnowledgeBase, question: Iterable[m.Axiom] = ()) -> bool:
    """Whether a predicate or a membership function is applied, which can tell any values apart."""
    axioms = [*knowledge.axioms, *question]
    predicates = {each.predicate for each in axioms if isinstance(each, m.PredicateDefinition)}
    for axiom in axioms:
        knowledge.budget.check()
        if isinstance(axiom, m.LogicalAxiom) and not isinstance(axiom, m.PredicateDefinition):
            for part in m.walk(axiom):
                if isinstance(part, m.TupleRestriction | m.MembershipFunction) or (
                    isinstance(part, m.Datatype) and part in predicates
                ):
                    return True
    return False


class Cell(NamedTuple):
    """The values in all of `ranges`, but for those that have a literal in the axioms."""

    ranges: tuple[m.DataRange, ...]
    values: ValueSet


class DataPartition:
    def __init__(self, axioms: Iterable[m.Axiom], budget: Budget) -> None:
        self.literals: dict[Hashable, m.Literal] = {}
        """A literal for each value that has one in the axioms. Each is a cell of its own."""
        self.demand = 0
        """No individual can be made to have more values than this."""
        ranges: dict[m.DataRange, ValueSet] = {}
        for axiom in axioms:
            budget.check()
            if isinstance(axiom, m.LogicalAxiom):
                self._read(m.without_annotations(axiom), ranges)
        self.cells = [Cell((m.TOP_DATATYPE,), EVERYTHING)]
        for inside, values in ranges.items():
            budget.check()
            sides = (inside, values), (m.DataComplementOf(inside), ~values)
            self.cells = [
                Cell((*cell.ranges, side), part)
                for cell in self.cells
                for side, members in sides
                if not (part := cell.values & members).is_empty()
            ]
        unnamed = ~ValueSet.of(self.literals)
        self.cells = [Cell(cell.ranges, cell.values & unnamed) for cell in self.cells]

    def _read(self, axiom: m.Axiom, ranges: dict[m.DataRange, ValueSet]) -> None:
        for part in m.walk(axiom):
            if isinstance(part, _COUNTING):
                self.demand += part.cardinality + 1
            self.demand += isinstance(part, _DEMANDING)
            # What has no meaning tells no values apart, and the engine reports it.
            if isinstance(part, m.Literal):
                with suppress(UnsupportedData):
                    self.literals.setdefault(literal_value(part), part)
            elif isinstance(part, m.Datatype | m.DatatypeRestriction) and part not in ranges:
                with suppress(UnsupportedData):
                    ranges[part] = value_set(part)

"""A fuzzy ontology made ready for cutting, and what it holds that bears on the choice of scales."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Final, TypeVar, get_args

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.fuzzy.abbreviations import Abbreviations
from ontols.reasoning.fuzzy.levels import FULL, Level, demands, is_proper
from ontols.reasoning.fuzzy.parts import fault_among, names_individuals, numbers_in

V = TypeVar("V", bound=m.Value)

CERTAINLY: Final = m.Bound("≥", FULL.degree)
_FACTS: Final = (
    *get_args(m.Assertion),
    m.GradedAssertion,
    m.SameIndividual,
    m.DifferentIndividuals,
)
_CRISP_CUTS: Final = (
    m.GradedUniversal,
    m.DisjointClasses,
    m.DatatypeDefinition,
    m.PredicateDefinition,
)
"""With the facts, the axioms that speak of stated levels only, and not of all."""
_QUESTIONABLE: Final = m.MembershipFunction, m.Bound, m.DatatypeRestriction
_UNDEFINED: Final = (
    "this datatype is defined twice, by itself, through too many others, or as a built-in one"
)


def as_membership(assertion: m.Assertion) -> tuple[m.Individual, m.ClassExpression]:
    """An individual and a concept that it has the degree of `assertion` in."""
    having: m.ClassExpression
    match assertion:
        case m.ClassAssertion(concept, individual):
            return individual, concept
        case m.ObjectPropertyAssertion() | m.NegativeObjectPropertyAssertion():
            having = m.ObjectHasValue(assertion.property, assertion.target)
        case _:
            having = m.DataHasValue(assertion.property, assertion.target)
    is_positive = isinstance(assertion, m.ObjectPropertyAssertion | m.DataPropertyAssertion)
    return assertion.source, having if is_positive else m.ObjectComplementOf(having)


class FuzzyOntology:
    def __init__(
        self, axioms: Iterable[m.Axiom], abbreviations: Abbreviations, is_classical: bool
    ) -> None:
        self._is_classical = is_classical
        self._given = list(axioms)
        self.abbreviations = abbreviations
        self.statements: list[tuple[m.Axiom, m.Axiom]] = []
        """Each axiom to be cut, and the one that it came from."""
        self.caveats: list[Caveat] = []
        self.refusal: Caveat | None = None
        """Why no answer would be sound."""
        self.signature: dict[m.Entity, None] = {}
        self.levels: set[Level] = set()
        """Those that concepts are said to reach."""
        self.limiting: set[Fraction] = set()
        """The degrees of the upper bounds."""
        self.functions: set[m.MembershipFunction] = set()
        self.tied: set[m.MembershipFunction] = set()
        """The functions in axioms that hold at every level, for which no scale is fine enough."""
        self.is_modular = True
        """Whether the assertions, if consistent, have no bearing on the terminology."""
        self.defined: set[m.Datatype] = set()
        """The crisp datatypes and predicates that have a definition."""
        for axiom in self._given:
            self._read(axiom)

    def _read(self, origin: m.Axiom) -> None:
        parts = list(m.walk(m.without_annotations(origin)))
        self.signature.update((part, None) for part in parts if isinstance(part, m.Entity))
        if origin in self.abbreviations.definitions or not isinstance(origin, m.LogicalAxiom):
            return
        axiom = self.abbreviations.spelt_out(m.without_annotations(origin))
        if self.abbreviations.meanings:
            parts = list(m.walk(axiom))
        fault = fault_among(parts)
        if isinstance(axiom, m.HasKey) and not self._is_classical:
            fault = "a key has no meaning under fuzzy semantics"
        if fault is None and isinstance(origin, m.DatatypeDefinition | m.PredicateDefinition):
            name = origin.datatype if isinstance(origin, m.DatatypeDefinition) else origin.predicate
            is_fuzzy = any(isinstance(part, m.MembershipFunction) for part in parts)
            if is_fuzzy or name in self.abbreviations.not_crisp:
                fault = _UNDEFINED
            else:
                self.defined.add(name)
        if fault is not None:
            self.caveats.append(Caveat("unsupported", f"{fault}; this axiom is left out", origin))
            return
        if isinstance(axiom, m.FixpointDefinition):
            message = f"`{axiom.fixpoint}` is read as a plain equivalence where degrees are asked"
            self.caveats.append(Caveat("unsupported", message, origin))
            axiom = m.EquivalentClasses((axiom.defined, axiom.body))
        if isinstance(axiom, m.FuzzySemantics) and axiom.logic != "zadeh":
            message = f"the fuzzy logic {axiom.logic!r} is not supported, only Zadeh's is"
            self.refusal = Caveat("unsupported", message, origin)
            self.caveats.append(self.refusal)
        self.statements.append((axiom, origin))
        functions = [part for part in parts if isinstance(part, m.MembershipFunction)]
        self.functions.update(functions)
        if isinstance(axiom, _FACTS):
            self.is_modular &= m.TOP_OBJECT_PROPERTY not in parts
        else:
            self.is_modular &= not names_individuals(axiom)
            self.tied.update(() if isinstance(axiom, _CRISP_CUTS) else functions)
        if isinstance(axiom, m.GradedAssertion | m.GradedUniversal):
            choices = demands(m.THING, axiom.bound)
            self.levels.update(level for each in choices for _, level in each if is_proper(level))
            if axiom.bound.relation not in "≥>":
                self.limiting.add(axiom.bound.degree)

    def terminology(self) -> "FuzzyOntology":
        axioms = (axiom for axiom in self._given if not isinstance(axiom, (*_FACTS, m.Declaration)))
        return FuzzyOntology(axioms, self.abbreviations, self._is_classical)

    def spelt_out(self, question: V) -> V:
        question = self.abbreviations.spelt_out(question)
        if fault := fault_among(p for p in m.walk(question) if isinstance(p, _QUESTIONABLE)):
            raise Stopped(Caveat("unsupported", fault))
        return question

    @cached_property
    def individuals(self) -> list[m.NamedIndividual]:
        return [each for each in self.signature if isinstance(each, m.NamedIndividual)]

    @cached_property
    def numbers(self) -> dict[m.Individual | None, set[Fraction]]:
        """The numbers in the assertions about each individual, and under None all the others."""
        found: dict[m.Individual | None, set[Fraction]] = {}
        for axiom, _ in self.statements:
            fact = axiom.assertion if isinstance(axiom, m.GradedAssertion) else axiom
            subject = as_membership(fact)[0] if isinstance(fact, m.Assertion) else None
            found.setdefault(subject, set()).update(numbers_in(axiom))
        return found

"""Explanations and repairs for one state of a knowledge base, kept until that changes."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from itertools import islice
from typing import Final

from msgspec.structs import replace

from ontols import model as m
from ontols.reasoning.answers import Answer, Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.explanation.clashes import Clash, clash_in
from ontols.reasoning.explanation.justifications import Justification, all_justifications, justify
from ontols.reasoning.explanation.oracle import Oracle, emptiness
from ontols.reasoning.explanation.ordering import names_in
from ontols.reasoning.explanation.repairs import Plan, Repair, changed, plans, weakens
from ontols.reasoning.explanation.roots import Diagnosis
from ontols.reasoning.services.knowledge import KnowledgeBase

_REFINING_SECONDS: Final = 4.0
"""How long to look for further repairs, and then to count what they mend. Somebody is waiting."""


class Explainer:
    """All but `justifications` and `repairs` may raise `Stopped`.

    Axioms that differ only in their annotations, or in the order of operands, count as one.
    """

    def __init__(self, knowledge: KnowledgeBase) -> None:
        self._knowledge = knowledge
        background: list[m.Axiom] = []
        if knowledge.engine.is_fuzzy():
            stated = [axiom for axiom in knowledge.axioms if isinstance(axiom, m.FuzzySemantics)]
            background += stated or [m.FuzzySemantics()]
        self._oracle = Oracle(knowledge.budget, background, self._equalities)
        self._copies: dict[m.Axiom, list[m.Axiom]] = {}
        """For each axiom that has been in a module, all that are the same, one of them first."""
        self._by_form: dict[m.Axiom, list[m.Axiom]] = {}
        self._justifications: dict[m.Axiom, Justification | None] = {}
        self._roots: Mapping[m.Class, Justification] = {}
        self._repairs: dict[m.Class, list[Repair]] = {}

    @property
    def axioms(self) -> Collection[m.Axiom]:
        return self._knowledge.axioms

    def allow(self, seconds: float | None) -> None:
        """Bound the work from now on, within the reasoner's own time-out."""
        self._oracle.allow(seconds)

    def justification(self, claim: m.Axiom) -> Justification | None:
        match claim:
            case m.SubClassOf(m.Class() as root, m.NOTHING) if root in self._roots:
                return self._roots[root]
        if claim not in self._justifications:
            self._justifications[claim] = justify(self._oracle, self._module_of(claim), claim)
        return self._justifications[claim]

    def justifications(
        self, claim: m.Axiom, limit: int | None
    ) -> Answer[tuple[Justification, ...]]:
        """Of a claim that is known to follow."""
        found: list[Justification] = []
        try:
            first = self.justification(claim)
            if first is None:
                raise Stopped(Caveat("unsupported", "it follows, but no justification was found"))
            every = all_justifications(self._oracle, self._module_of(claim), claim, first)
            for justification in islice(every, limit):
                found.append(justification)
        except Stopped as stopped:
            return Answer(tuple(found), (stopped.caveat,))
        return Answer(tuple(found))

    def clash(self, concept: m.ClassExpression, justification: Justification) -> Clash:
        return clash_in(self._oracle, justification, concept)

    def empties_a_class(self, justification: Justification) -> bool:
        return bool(self._oracle.unsatisfiable(justification))

    def diagnosis(self, unsatisfiable: Collection[m.Class]) -> Diagnosis:
        """Its steps are yet to be taken. A root's justification then stands for the class."""
        diagnosis = Diagnosis(self._oracle, self._module, unsatisfiable)
        self._roots = diagnosis.roots
        return diagnosis

    def repairs(self, concept: m.Class, unsatisfiable: Collection[m.Class]) -> list[Repair]:
        """The repairs of a class, best first. Their changes name every copy of an axiom.

        What is allowed is for finding the first. For an inconsistency, the class is owl:Thing.
        """
        if self._repairs.get(concept):
            return self._repairs[concept]
        found: list[Plan] = []
        with suppress(Stopped):
            justification = self.justification(emptiness(concept)) or ()
            for plan in plans(self._oracle, self._module([concept]), concept, justification):
                if not found:
                    self.allow(_REFINING_SECONDS)
                found.append(plan)
        # A weakening cannot spoil another class. Any other change must be tried on all of them.
        confirmed = {plan: Repair(plan) for plan in found if weakens(plan)}
        with suppress(Stopped):
            self.allow(_REFINING_SECONDS)
            for plan in sorted(found, key=weakens, reverse=True):
                if mended := self._count(plan, concept, unsatisfiable):
                    confirmed[plan] = Repair(plan, mended)
        ranked = [self._with_copies(each) for each in sorted(confirmed.values(), key=Repair.rank)]
        with suppress(Stopped):
            self._knowledge.budget.check()  # what a cancelled request left is not worth keeping
            self._repairs[concept] = ranked
        return ranked

    def has_repairs(self, concept: m.Class) -> bool:
        """Whether `repairs` has them ready."""
        return bool(self._repairs.get(concept))

    def _count(self, plan: Plan, concept: m.Class, unsatisfiable: Collection[m.Class]) -> int:
        """How many classes a plan mends. None at all, if it spoils another."""
        if weakens(plan) and len(unsatisfiable) == 1:
            return 1
        axioms = self._module(unsatisfiable) if weakens(plan) else self._distinct()
        left = self._oracle.unsatisfiable(changed(axioms, plan))
        if concept in left:
            return 0
        if concept == m.THING:
            return 1
        return len(unsatisfiable) - len(left) if left.issubset(unsatisfiable) else 0

    def _with_copies(self, repair: Repair) -> Repair:
        def spread(old: tuple[m.Axiom, ...]) -> tuple[m.Axiom, ...]:
            return tuple(copy for axiom in old for copy in self._copies[axiom])

        changes = (replace(change, old=spread(change.old)) for change in repair.changes)
        return replace(repair, changes=tuple(changes))

    def _equalities(self, axioms: Iterable[m.Axiom]) -> list[m.Axiom]:
        from ontols.reasoning.epistemic.engine import EpistemicEngine

        names = dict.fromkeys(name for axiom in axioms for name in names_in(axiom))
        return self._knowledge.kept(EpistemicEngine).equalities(names)

    def _module_of(self, claim: m.Axiom) -> list[m.Axiom]:
        module = self._module(m.signature(m.without_annotations(claim)))
        # With no name to start from, the terminology and a few of the facts most often do.
        return module if names_in(claim) else sorted(module, key=_is_fact)

    def _module(self, signature: Iterable[m.Entity]) -> list[m.Axiom]:
        return self._distinct(self._knowledge.engine.module(signature, self._oracle.check))

    def _distinct(self, axioms: Iterable[m.Axiom] | None = None) -> list[m.Axiom]:
        """One of each group of copies among `axioms`, or among all that there are."""
        found: dict[m.Axiom, None] = {}
        for axiom in self._knowledge.axioms if axioms is None else axioms:
            if axiom not in self._copies:
                self._oracle.check()
                copies = self._by_form.setdefault(m.canonical(m.without_annotations(axiom)), [])
                copies.append(axiom)
                self._copies[axiom] = copies
            found[self._copies[axiom][0]] = None
        return list(found)


def _is_fact(axiom: m.Axiom) -> bool:
    return isinstance(axiom, m.Assertion | m.GradedAssertion)

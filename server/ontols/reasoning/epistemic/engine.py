"""Answers the classical kinds of question, where they have K."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Final

from msgspec.structs import replace

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.epistemic.breaches import breaches
from ontols.reasoning.epistemic.cases import Cases, any_of, combined
from ontols.reasoning.epistemic.occurrences import KNOWN, polarities, uses_k
from ontols.reasoning.epistemic.reduction import Reduction
from ontols.reasoning.epistemic.worlds import UNNAMED, Worlds
from ontols.reasoning.services.counterexamples import counterexamples
from ontols.reasoning.services.keys import entails_key
from ontols.reasoning.services.knowledge import KnowledgeBase

UNJUSTIFIABLE: Final = Caveat(
    "unsupported", "it holds, but rests on what is not known, which no set of axioms can justify"
)


class EpistemicEngine:
    """It presumes that the axioms are consistent, and that none was left out."""

    def __init__(
        self, knowledge: KnowledgeBase, strangers: Collection[m.NamedIndividual] = ()
    ) -> None:
        self._worlds = Worlds(knowledge, strangers)
        self._reduction = Reduction(self._worlds)

    @staticmethod
    def for_question(knowledge: KnowledgeBase, question: m.Value) -> EpistemicEngine:
        if knowledge.engine.is_fuzzy():
            raise Stopped(Caveat("unsupported", "K has no meaning in a fuzzy ontology"))
        usual = knowledge.kept(EpistemicEngine)
        names = (each for each in m.signature(question) if isinstance(each, m.NamedIndividual))
        strangers = [name for name in names if name not in usual._worlds.representatives]
        return EpistemicEngine(knowledge, strangers) if strangers else usual

    def is_satisfiable(self, concept: m.ClassExpression) -> bool:
        return self._is_possible(self._reduction.cases(concept))

    def instances(self, concept: m.ClassExpression) -> list[m.NamedIndividual]:
        return self._members(self._reduction.cases(m.KnownClass(concept)))

    def values(self, individual: m.Individual, attribute: m.KnownDataProperty) -> list[m.Literal]:
        if individual not in self._worlds.representatives:
            raise Stopped(Caveat("unsupported", "K tells nothing of an anonymous individual"))
        owner = self._worlds.representatives[individual]
        return list(self._reduction.attribute(attribute).values[owner].values())

    def entails(self, axiom: m.Axiom) -> bool:
        if isinstance(axiom, m.HasKey) and not _has_known_properties(axiom):
            knowledge, concept = self.classical(axiom.concept)
            return entails_key(knowledge, replace(axiom, concept=concept))
        return not any(map(self._is_possible, breaches(self._reduction, axiom)))

    def violators(self, axiom: m.Axiom) -> list[m.NamedIndividual]:
        """The names at which it can fail. If it can at just anything, those at which it must."""
        failing = combined(any_of, [*breaches(self._reduction, axiom)])
        possible = ~self._reduction.known(~failing)
        is_telling = possible.otherwise == m.NOTHING
        return self._members(possible if is_telling else self._reduction.known(failing))

    def equalities(self, names: Iterable[m.Value]) -> list[m.Axiom]:
        """The entailed ones between some names."""
        groups: dict[m.Individual, list[m.Individual]] = {}
        for name in names:
            if isinstance(name, m.NamedIndividual):
                groups.setdefault(self._worlds.representatives.get(name, name), []).append(name)
        return [m.SameIndividual(tuple(group)) for group in groups.values() if len(group) > 1]

    def classical(self, concept: m.ClassExpression) -> tuple[KnowledgeBase, m.ClassExpression]:
        """Axioms, and a concept that means over them what `concept` does, without K."""
        reduced = self._reduction.cases(concept).concept()
        return self._worlds.deciding((reduced, m.ObjectComplementOf(reduced))), reduced

    def _is_possible(self, cases: Cases) -> bool:
        if cases.otherwise == m.THING or m.THING in cases.named.values():
            return True
        denial = ~cases
        for elements in [UNNAMED], self._worlds.names:
            denied = self._worlds.entailed({each: denial.at(each) for each in elements})
            if len(denied) < len(elements):
                return True
        return False

    def _members(self, known: Cases) -> list[m.NamedIndividual]:
        representatives = self._worlds.representatives
        names = self._worlds.knowledge.engine.individuals()
        return [name for name in names if known.at(representatives[name]) == m.THING]


def is_monotonic(axiom: m.Axiom) -> bool:
    """Whether it cannot stop holding as more becomes known, and so can have a justification."""
    if isinstance(axiom, m.HasKey | m.DisjointDataProperties):
        return not uses_k(axiom)
    return not any(
        isinstance(part, KNOWN) and positive
        for concept in counterexamples(axiom)
        for part, positive in polarities(concept)
    )


def _has_known_properties(key: m.HasKey) -> bool:
    return any(map(uses_k, (*key.object_properties, *key.data_properties)))

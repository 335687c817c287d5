"""What the axioms tell of each name, for procedures that unfold and do not reason."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Final

from ontols import model as m
from ontols.reasoning.descriptions.concepts import Junction
from ontols.reasoning.descriptions.cycles import cycles, reachable
from ontols.reasoning.descriptions.fragment import is_plain
from ontols.reasoning.fixpoints.terminology import dependencies
from ontols.reasoning.services.knowledge import KnowledgeBase

_FACTS: Final = (m.Declaration, m.Assertion, m.SameIndividual, m.DifferentIndividuals)
_BUILT_IN: Final = (m.THING, m.NOTHING)


class Unfolding:
    def __init__(self, knowledge: KnowledgeBase) -> None:
        self.definitions: dict[m.Class, m.ClassExpression] = {}
        """The acyclic ones in ALC."""
        self.told: dict[m.Class, list[m.ClassExpression]] = defaultdict(list)
        """The other concepts that are stated to include a name."""
        self._axioms = [each for each in knowledge.axioms if not _is_silent(each)]
        self._sources: dict[m.Class, m.Axiom] = {}
        for axiom in self._axioms:
            for name, body, is_definition in _statements(axiom):
                is_reverse = isinstance(body, m.Class) and self._sources.get(body) is axiom
                if is_definition and not is_reverse and name not in self._sources and is_alc(body):
                    self.definitions[name], self._sources[name] = body, axiom
                else:
                    self.told[name].append(body)
        uses = dependencies(self.definitions)
        for cycle in cycles(uses, uses.__getitem__):
            for name in cycle:
                self.told[name].append(self.definitions.pop(name))
                del self._sources[name]

    def says_all_about(self, concept: m.ClassExpression) -> bool:
        """Whether the definitions are all that the ontology knows of the names in `concept`."""

        def used(entity: m.Entity) -> list[m.Entity]:
            body = self.definitions.get(entity) if isinstance(entity, m.Class) else None
            return [] if body is None else m.signature(body)

        signature = set(reachable(m.signature(concept), used)).difference(_BUILT_IN)
        signature.add(m.TOP_OBJECT_PROPERTY)  # no model can leave it empty
        unfolded = set(self._sources.values())
        others = (axiom for axiom in self._axioms if axiom not in unfolded)
        return all(self._is_apart(axiom, signature) for axiom in others)

    def _is_apart(self, axiom: m.Axiom, signature: set[m.Entity]) -> bool:
        """Whether it holds in a model that leaves all else but the `signature` empty."""
        match axiom:
            case m.SubClassOf(sub):
                guards: tuple[m.ClassExpression, ...] = (sub,)
            case m.DisjointClasses(guards) | m.EquivalentClasses(guards):
                pass
            case m.ReflexiveObjectProperty() | m.FixpointDefinition() | m.DisjointUnion():
                return False
            case _:
                guards = ()
        is_guarded = all(
            isinstance(each, m.Class) and each != m.THING and each not in self.definitions
            for each in guards
        )
        return is_guarded and signature.isdisjoint(m.walk(axiom))


def _is_silent(axiom: m.Axiom) -> bool:
    """Whether it is a fact that says nothing of concepts without nominals."""
    if isinstance(axiom, m.ClassAssertion):
        return m.TOP_OBJECT_PROPERTY not in m.walk(axiom.concept)
    return isinstance(axiom, _FACTS)


def _statements(axiom: m.Axiom) -> Iterator[tuple[m.Class, m.ClassExpression, bool]]:
    """Each name with a concept that includes it, and whether the axiom says just `name ≡ that`."""
    match axiom:
        case m.SubClassOf(m.Class() as name, body) | m.FixpointDefinition(_, name, body):
            if name not in _BUILT_IN:
                yield name, body, isinstance(axiom, m.FixpointDefinition)
        case m.EquivalentClasses(operands):
            names = [e for e in operands if isinstance(e, m.Class) and e not in _BUILT_IN]
            is_definition = len(operands) == 2
            for first in names[:1]:  # the other names reach everything by way of it
                yield from ((first, each, is_definition) for each in operands if each != first)
                yield from ((each, first, is_definition) for each in names[1:])


def is_alc(concept: m.ClassExpression) -> bool:
    if isinstance(concept, Junction):
        return all(map(is_alc, concept.operands))
    if isinstance(concept, m.ObjectSomeValuesFrom | m.ObjectAllValuesFrom):
        return is_plain(concept.property) and is_alc(concept.filler)
    if isinstance(concept, m.ObjectComplementOf):
        return is_alc(concept.operand)
    return isinstance(concept, m.Class)

"""Turns axioms into a knowledge base, and records each one that is left out or weakened."""

from collections.abc import Callable, Collection
from typing import get_args

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Budget
from ontols.reasoning.normalisation import rbox
from ontols.reasoning.normalisation.absorption import Absorber
from ontols.reasoning.normalisation.content import Content, RoleAxiom, both_ways
from ontols.reasoning.normalisation.definitions import unfoldable
from ontols.reasoning.normalisation.knowledge import KnowledgeBase
from ontols.reasoning.normalisation.table import Table
from ontols.reasoning.normalisation.terms import Concept
from ontols.reasoning.normalisation.translation import Translator, Untranslatable
from ontols.reasoning.optimisations import Optimisations

_Fuzzy = m.FuzzySemantics | m.GradedAssertion | m.GradedUniversal | m.MembershipFunction
_CLASSICAL_ONLY = "this is defined for classical ontologies only, and this one is fuzzy"
_ROLE_AXIOMS = frozenset([*get_args(RoleAxiom), m.DisjointDataProperties])
_READ_FIRST = _ROLE_AXIOMS | {m.DatatypeDefinition, m.PredicateDefinition, m.HasKey}


def is_fuzzy(axiom: m.Axiom) -> bool:
    return any(isinstance(part, _Fuzzy) for part in m.walk(axiom))


class Normaliser:
    def __init__(
        self,
        axioms: Collection[m.Axiom],
        budget: Budget,
        optimisations: Optimisations,
        universal_role: bool = False,
    ) -> None:
        """With `universal_role`, owl:topObjectProperty gets its meaning, at a cost on each node."""
        self._budget = budget
        self._table = table = Table(budget)
        self.absorber = Absorber(table, optimisations.absorption)
        self.named = table.atom()
        self._first_use: dict[m.Datatype, m.Axiom] = {}
        self.translator = Translator(table)
        content = Content(self.translator, self.named)
        self.knowledge = KnowledgeBase(table)
        # The signature of the axioms. The translator's grows with each question.
        self.individuals: dict[Concept, m.NamedIndividual] = {}
        self.properties: list[m.ObjectProperty | m.DataProperty] = []
        self.caveats: list[Caveat] = []
        self.refusal: Caveat | None = None
        """Why no classical answer about these axioms would be sound."""

        # What is simple or keyed, and what a datatype means, must be known before any expression.
        preliminary = [axiom for axiom in axioms if type(axiom) in _READ_FIRST]
        self._each(preliminary, content.add_preliminary, content)
        if universal_role:
            self._add_universal_role(content)
        self._close_roles(content)
        rest = [axiom for axiom in axioms if type(axiom) not in _ROLE_AXIOMS]
        self._each(rest, content.add, content)
        self._absorb(content, optimisations.lazy_definitions)
        self._finish(content)

    def _each(self, axioms: list[m.Axiom], add: Callable[[m.Axiom], None], into: Content) -> None:
        translator = self.translator
        for index, axiom in enumerate(axioms):
            if index % 1024 == 1023:
                self._budget.check()
            try:
                add(axiom)
            except Untranslatable as error:
                translator.remarks[:] = [f"{error}; this axiom is left out"]
                into.declare_all(axiom)
                if is_fuzzy(axiom):
                    self.refusal = Caveat("unsupported", _CLASSICAL_ONLY)
            if translator.remarks:
                self._flag(axiom, translator.remarks[0])
                translator.remarks.clear()
            if len(translator.unknown_datatypes) > len(self._first_use):
                self._first_use = (
                    dict.fromkeys(translator.unknown_datatypes, axiom) | self._first_use
                )

    def _flag(self, axiom: m.Axiom, message: str) -> None:
        self.caveats.append(Caveat("unsupported", message, axiom))

    def _add_universal_role(self, content: Content) -> None:
        """Everything has a spoke to one hub, so a spoke and one back lead anywhere."""
        table = self._table
        spoke, hub = table.role(False), table.nominal()
        self.knowledge.nominals.append(hub)
        content.inclusions.append((table.top, table.some(spoke, hub)))
        universal = self.translator.role(m.TOP_OBJECT_PROPERTY)
        rbox.include_role(universal, universal.inverse)
        axiom = m.Declaration(m.TOP_OBJECT_PROPERTY)
        content.chains.insert(0, ([spoke, spoke.inverse], universal, axiom))

    def _close_roles(self, content: Content) -> None:
        rbox.close_hierarchy(self._table.roles)
        for chain, sup, axiom in content.chains:
            if not chain or not rbox.include_chain(chain, sup):
                self._flag(
                    axiom, "this chain makes the property hierarchy irregular; it is left out"
                )
        self._table.automata.assign_letters(self._table.roles)

    def _absorb(self, content: Content, lazy_definitions: bool) -> None:
        absorber = self.absorber
        lazy = set()
        if lazy_definitions:
            constrained = [sub for sub, _ in content.inclusions]
            constrained += [member for members in content.disjoint for member in members]
            for name, body in unfoldable(content.equivalences, constrained):
                if not absorber.is_exact(body):
                    absorber.define_lazily(name, body)
                    lazy.add(name)
                    if name.hint is None:
                        self.knowledge.unhinted.append(name)
        for members in content.equivalences:
            if lazy.isdisjoint(members):
                content.inclusions += both_ways(members)
        for index, (sub, sup) in enumerate(content.inclusions):
            if index % 4096 == 4095:
                self._budget.check()
            absorber.include(sub, sup)
        for members in content.disjoint:
            absorber.separate(members)
        if m.BOTTOM_OBJECT_PROPERTY in self.translator.roles:
            absorber.forbid(self.translator.role(m.BOTTOM_OBJECT_PROPERTY))
        absorber.finish()

    def _finish(self, content: Content) -> None:
        table, translator = self._table, self.translator
        rbox.inherit_constraints(table.roles)
        for role in table.roles:
            if role.conflicts_with(role):
                role.domain.append(table.bottom)
        self.knowledge.edges = content.edges
        self.knowledge.differences = content.differences
        self.knowledge.keys = content.keys
        self.knowledge.classes += translator.classes.values()
        self.knowledge.nominals += translator.nominals.values()
        self.individuals.update(
            (nominal, individual)
            for individual, nominal in translator.nominals.items()
            if isinstance(individual, m.NamedIndividual)
        )
        self.properties += translator.roles
        if self.knowledge.keys:
            translator.on_nominal = self._subject_to_keys
            for individual, nominal in translator.nominals.items():
                self._subject_to_keys(individual, nominal)
        for datatype, concept in translator.unknown_datatypes.items():
            # Where it only ever admits values, a datatype may as well admit all of them.
            if concept.negation.reachable:
                message = f"the datatype <{datatype.iri}> is unknown; it is treated as opaque"
                self._flag(self._first_use[datatype], message)

    def _subject_to_keys(self, individual: m.Individual, nominal: Concept) -> None:
        if isinstance(individual, m.NamedIndividual):
            nominal.unfolding.append(self.named)
            for key in self.knowledge.keys:
                for role, markers in zip(key.roles, key.markers, strict=True):
                    marker = self._table.atom()
                    markers.add(marker)
                    nominal.unfolding.append(self._table.only(role.inverse, marker))

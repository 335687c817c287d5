"""Finds the named subsumers of concepts.

Saturation gives most of them, and all for a closed context. Otherwise one model divides the names:
those derived without a choice are known, those absent are refuted, and only the rest need a test.
"""

from __future__ import annotations

from typing import Final, final

from ontols import model as m
from ontols.reasoning.contexts import Context
from ontols.reasoning.hierarchy import Hierarchy
from ontols.reasoning.links import find_links
from ontols.reasoning.normalisation.knowledge import Change
from ontols.reasoning.normalisation.terms import CONJUNCTION, Concept
from ontols.reasoning.prover import Prover
from ontols.reasoning.saturation import MAX_FACTS
from ontols.reasoning.tableau.element import Element
from ontols.reasoning.taxonomy import Taxonomy
from ontols.reasoning.witness import Support

_MANY_DOUBTS: Final = 24
_MAX_PARTIAL: Final = 5_000_000
"""A partial hierarchy is made after time has run out, so no class gets over its share of this."""


@final
class Subsumers:
    """What is known so far about the names above one concept."""

    def __init__(self) -> None:
        self.known: dict[Concept, None] = {}
        self.possible: list[Concept] = []
        self.is_satisfiable = True
        self.context: Context | None = None
        self.has_proofs = False
        """Whether any of it was proved by the tableau, which does not record its premises."""
        self.supports: list[Support] | None = None
        """For a class, the models that refute the other names."""

    def survives(self, change: Change) -> bool:
        if self.context is None or self.context.obsolete or (self.has_proofs and change.weakens):
            return False
        return not (self.supports and any(support.obsolete for support in self.supports))

    def learn_from(self, element: Element) -> None:
        """Take in a model of the concept."""
        undecided: list[Concept] = []
        for name in self.possible:
            if element.must_be(name):
                self.known[name] = None
            elif name not in self.known and element.may_be(name):
                undecided.append(name)
        self.possible = undecided


def names_in(label: list[Concept], unhinted: list[Concept]) -> list[Concept]:
    """The names that could hold of an element with this label."""
    names = dict.fromkeys(unhinted)
    for concept in label:
        if concept.name is not None:
            names[concept] = None
        elif concept.hinted is not None:
            names[concept.hinted] = None
    return list(names)


def _name(concept: Concept) -> m.Class:
    return concept.name or (m.THING if concept.primitive else m.NOTHING)


@final
class Classifier:
    def __init__(self, prover: Prover) -> None:
        self.prover = prover
        self.results: dict[Concept, Subsumers] = {}
        self._proved: dict[Concept, list[Concept]] = {}
        """For a name, the subsumers that saturation missed. Its subclasses inherit them."""
        self.empty: set[Concept] = set()
        self._links: dict[Concept, Concept] = {}
        self._is_surveyed = False
        self._taxonomy = self._new_taxonomy()
        self._signature = set(self._classes())
        self._changed: dict[Concept, None] = dict.fromkeys(self._classes())
        """The classes that are new, or whose results are new or gone, since the last hierarchy."""
        self._searched: dict[Concept, Subsumers] = {}
        """The results that rest on more than a closed context."""

    def _new_taxonomy(self) -> Taxonomy[Concept, m.Class]:
        table = self.prover.knowledge.table
        return Taxonomy(table.top, table.bottom, _name)

    def revise(self, change: Change) -> None:
        """Keep only the results that an edit cannot have affected."""
        self._is_surveyed = False
        self.prover.revise(change)
        self.empty = {each for each in self.empty if each in self.results}
        doubtful = list(self._searched)
        if (saturation := self.prover.saturation) is not None:
            doubtful += [concept for concept in saturation.dropped if concept in self.results]
            saturation.dropped.clear()
        lost = [concept for concept in doubtful if not self.results[concept].survives(change)]
        self._signature.update(change.appeared)
        self._signature.difference_update(change.vanished)
        for concept in change.appeared:
            self._changed[concept] = None
        for concept in [*lost, *change.vanished]:
            self.results.pop(concept, None)
            self._searched.pop(concept, None)
            self._proved.pop(concept, None)
            self.empty.discard(concept)
            self._changed[concept] = None
        needed: set[Support] = set()
        for result in self._searched.values():
            if result.supports is not None:
                needed.update(result.supports)
        self.prover.retain(needed)

    def survey_all(self) -> None:
        """Decide which classes are satisfiable."""
        self._is_surveyed = False
        # The links stay among the changed classes, for any edit may be the end of one.
        self._links = find_links([each for each in self._due() if each.name is not None])
        for concept in self._links:
            self._changed[concept] = None
        classes = self._general_first()
        for done, concept in enumerate(classes):
            if done % 64 == 0:
                self.prover.budget.progress("checking classes", done, len(classes))
            self.survey(concept)
        for concept, parent in self._links.items():
            if parent in self.empty:
                self.empty.add(concept)
        self._is_surveyed = True

    def hierarchy(self) -> Hierarchy[m.Class]:
        if not self._is_surveyed:
            self.survey_all()
        unsettled = [concept for concept, result in self._searched.items() if result.possible]
        unsettled.sort(key=self._depth)
        for done, concept in enumerate(unsettled):
            self.prover.budget.progress("classifying", done, len(unsettled))
            self.classify(concept)
        links = self._strict_links()
        changes: dict[Concept, dict[Concept, None] | None] = dict.fromkeys(self._changed)
        for concept in self._due():
            parent = links.get(concept)
            changes[concept] = self._proved_subsumers(concept) if parent is None else {parent: None}
        self._changed = dict.fromkeys(self._links)
        return self._taxonomy.update(changes, links)

    def _depth(self, concept: Concept) -> int:
        return len(self.results[concept].known)

    def _strict_links(self) -> dict[Concept, Concept]:
        """The links that are satisfiable and below their parents. The rest are classified."""
        heads: dict[Concept, Concept] = {}
        links: dict[Concept, Concept] = {}
        for concept, parent in self._links.items():
            head = heads[concept] = heads.get(parent, parent)
            if concept in self.results[head].known:
                self.classify(concept)
            elif concept not in self.empty:
                links[concept] = parent
        return links

    def proved_hierarchy(self) -> Hierarchy[m.Class]:
        """The hierarchy as far as it is known, without further reasoning."""
        classes = self._classes()
        proved = {concept: self._proved_subsumers(concept) for concept in classes}
        # Work that was cut short may have proved A ⊑ B and B ⊑ C, but not yet A ⊑ C.
        closed: dict[Concept, dict[Concept, None] | None] = {}
        most = _MAX_PARTIAL // len(classes) + len(proved[self.prover.knowledge.table.top])
        for concept in classes:
            above: dict[Concept, None] = {}
            pending = [*proved[concept], *proved[self.prover.knowledge.table.top]]
            for name in pending:
                if name not in above:
                    above[name] = None
                    pending += proved.get(name, {})
                    if len(above) > most:
                        # All its subclasses have too many as well, so the rest stays transitive.
                        above = {}
                        break
            closed[concept] = above
        return self._new_taxonomy().update(closed, {})

    def _classes(self) -> list[Concept]:
        return [self.prover.knowledge.table.top, *self.prover.knowledge.classes]

    def _due(self) -> list[Concept]:
        return [concept for concept in self._changed if concept in self._signature]

    def _proved_subsumers(self, concept: Concept) -> dict[Concept, None]:
        if concept in self.empty:
            return {self.prover.knowledge.table.bottom: None}
        result = self.results.get(concept)
        if result is None:
            told = list(concept.unfolding)
            for each in told:
                if each.kind == CONJUNCTION:
                    told += each.operands
            return {each: None for each in told if each.name is not None}
        return result.known

    def _general_first(self) -> list[Concept]:
        """The classes to survey, in an order that lets subclasses use what is proved above."""
        saturation = self.prover.saturation
        classes = [c for c in self._due() if c not in self.results and c not in self._links]
        if saturation is None:
            return classes
        sizes: dict[Concept, int] = {}
        is_frugal = not self.prover.optimisations.lasting_contexts
        fillers = self.prover.knowledge.table.fillers() if is_frugal else set()
        for done, concept in enumerate(classes):
            if done % 1024 == 0:
                self.prover.budget.progress("saturating", done, len(classes))
            context = saturation.context(concept)
            # Closed ones need no test, and so must not wait behind one that may never end.
            sizes[concept] = len(context.label) + (0 if context.closed else MAX_FACTS)
            if context.unsatisfiable:
                # Noted at once, in case the budget ends before all are saturated.
                self.survey(concept)
            elif is_frugal and context.closed and concept not in fillers:
                self.survey(concept).context = None
                saturation.release(concept)
        return sorted(classes, key=sizes.__getitem__)

    def survey(self, concept: Concept) -> Subsumers:
        """Bound the subsumers of `concept`, with at most one test."""
        result = self.results.get(concept)
        if result is None:
            result = self._survey(concept)
            if self._is_class(concept):
                self.results[concept] = result
                if result.possible or result.has_proofs or result.supports is not None:
                    self._searched[concept] = result
                self._changed[concept] = None
                if not result.is_satisfiable:
                    self.empty.add(concept)
        return result

    def _is_class(self, concept: Concept) -> bool:
        return concept.name is not None or concept is self.prover.knowledge.table.top

    def _survey(self, concept: Concept) -> Subsumers:
        prover, result = self.prover, Subsumers()
        unhinted = prover.knowledge.unhinted
        if prover.saturation is not None:
            context = result.context = prover.saturation.context(concept)
            if context.unsatisfiable or (self.empty and not self.empty.isdisjoint(context.label)):
                result.is_satisfiable = False
                result.has_proofs = True
                return result
            for name in names_in(list(context.label), unhinted):
                if name in context.label:
                    result.known[name] = None
                elif name.negation not in context.label:
                    result.possible.append(name)
            if context.closed:
                return result
        told = len(result.known)
        element = self._model(concept, result, self._inherited(result), [])
        if element is None:
            result.possible = []
            result.is_satisfiable = False
            result.has_proofs = True
        else:
            result.possible = names_in(list(element.label), unhinted)
            result.learn_from(element)
            self._note_proved(concept, result, told)
        return result

    def classify(self, concept: Concept) -> Subsumers:
        """Find all the subsumers of `concept`."""
        result = self.survey(concept)
        told = len(result.known)
        inherited = self._inherited(result) if result.possible else []
        try:
            self._settle(concept, inherited, result)
        finally:
            self._note_proved(concept, result, told)
        return result

    def _settle(self, concept: Concept, inherited: list[Concept], result: Subsumers) -> None:
        batching = self.prover.optimisations.batching
        if batching and len(result.possible) > _MANY_DOUBTS:
            # The model that refutes a few often refutes most of the others too.
            self._doubt(concept, inherited, result, result.possible[-2:])
        while result.possible:
            before = len(result.possible)
            if batching and before > 1:
                self._doubt(concept, inherited, result, result.possible)
                if len(result.possible) < before:
                    continue
                batching = False
            self._test(concept, inherited, result)

    def _doubt(
        self, concept: Concept, inherited: list[Concept], result: Subsumers, doubts: list[Concept]
    ) -> None:
        element = self._model(concept, result, inherited, doubts)
        assert element is not None
        result.learn_from(element)

    def _test(self, concept: Concept, inherited: list[Concept], result: Subsumers) -> None:
        name = result.possible[0]
        if name not in inherited:
            counterexample = self._model(concept, result, [*inherited, name.negation], [])
            if counterexample is not None:
                result.possible = [each for each in result.possible if counterexample.may_be(each)]
                return
        result.known[name] = None
        result.possible = result.possible[1:]

    def _model(
        self, concept: Concept, result: Subsumers, also: list[Concept], doubts: list[Concept]
    ) -> Element | None:
        if result.supports is None and self._is_class(concept):
            result.supports = []
        return self.prover.element_of([concept, *also], doubts, result.supports)

    def _inherited(self, result: Subsumers) -> list[Concept]:
        inherited: dict[Concept, None] = {}
        for name in [self.prover.knowledge.table.top, *result.known]:
            for proved in self._proved.get(name, []):
                inherited[proved] = None
        return list(inherited)

    def _note_proved(self, concept: Concept, result: Subsumers, told: int) -> None:
        if len(result.known) > told and self._is_class(concept):
            result.has_proofs = True
            self._proved.setdefault(concept, []).extend(list(result.known)[told:])

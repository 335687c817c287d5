"""Answers the one question that all services come down to: is there a model in which this holds?"""

from __future__ import annotations

from typing import final

from ontols.reasoning.budget import Budget
from ontols.reasoning.normalisation.knowledge import Change, KnowledgeBase
from ontols.reasoning.normalisation.terms import Concept
from ontols.reasoning.optimisations import Optimisations
from ontols.reasoning.saturation import Saturation
from ontols.reasoning.tableau.dependencies import CERTAIN, Clash
from ontols.reasoning.tableau.element import Element
from ontols.reasoning.tableau.generation import preload
from ontols.reasoning.tableau.graph import Graph, Mark
from ontols.reasoning.tableau.harvest import harvest, support_of
from ontols.reasoning.tableau.nodes import Distinction, Node
from ontols.reasoning.tableau.propagation import connect
from ontols.reasoning.tableau.search import Search
from ontols.reasoning.witness import Support


@final
class Test:
    """What a model is sought for."""

    def __init__(self) -> None:
        self.concepts: list[Concept] = []
        """Some element satisfies all of these, if there are any."""
        self.doubts: list[Concept] = []
        """That element satisfies as few of these as it easily can."""
        self.facts: list[tuple[Concept, Concept]] = []
        """Nominals, each with a concept that it satisfies."""
        self.doubts_about: dict[Concept, list[Concept]] = {}
        self.is_remembered = False
        """Whether what the model shows will be kept across edits."""


@final
class Tableau:
    """A completion graph of the assertions, to which one test at a time is added."""

    def __init__(
        self,
        knowledge: KnowledgeBase,
        saturation: Saturation | None,
        budget: Budget,
        optimisations: Optimisations,
        supports: list[Support],
    ) -> None:
        """It adds to `supports` those of the models that outlast their tests."""
        self._knowledge = knowledge
        self._supports = supports
        self._evaluates = optimisations.evaluation
        self._base_support = Support()
        self.support = self._base_support
        """Of the last model."""
        self._graph = Graph(knowledge.table, saturation, budget, optimisations)
        self._search = Search(self._graph, knowledge.keys, optimisations.backjumping)
        self._base = Mark(self._graph)
        self.floor = 0
        """How many choices the graph of the assertions rests on."""
        self.root: Node | None = None
        self.is_stuck = False
        """Whether the last test failed only because of those choices."""

    def load(self, finish: bool) -> bool:
        """Build the graph of the assertions: all of it, or only what needs no choice."""
        graph, knowledge = self._graph, self._knowledge
        try:
            for nominal in knowledge.nominals:
                graph.individual(nominal)
            if not knowledge.nominals:
                graph.create_root()
            for source, role, target in knowledge.edges:
                ends = graph.individual(source), graph.individual(target)
                connect(graph, ends[0], role, ends[1], CERTAIN, False, False)
            for nominals in knowledge.differences:
                distinction = Distinction()
                for nominal in nominals:
                    graph.distinguish(graph.individual(nominal), distinction, CERTAIN)
            self._search.deduce()
        except Clash:
            return False
        if finish and self._search.complete(0) is not None:
            return False
        self._base_support = support_of(graph, self._base, Support())
        self._base_support.has_assertions = True
        self._supports.append(self._base_support)
        if finish and graph.uses_witnesses:
            harvest(graph, 0, self._base_support)
        self._base = Mark(graph)
        self.floor = len(graph.choices)
        return True

    def run(self, test: Test, mentioned: list[Concept]) -> bool:
        graph = self._graph
        self._search.restore(self._base, self.floor)
        try:
            for nominal in mentioned:
                graph.individual(nominal)
            self._pose(test)
            obstacle = self._search.complete(self.floor)
        except Clash as clash:
            obstacle = clash.dependency
        self.is_stuck = obstacle is not None and obstacle is not CERTAIN
        if obstacle is None:
            self.support = support_of(graph, self._base, self._base_support)
            kept = graph.uses_witnesses and harvest(graph, self._base.nodes, self.support)
            if kept or test.is_remembered:
                self._supports.append(self.support)
        return obstacle is None

    def _pose(self, test: Test) -> None:
        graph = self._graph
        for nominal, doubts in test.doubts_about.items():
            self._doubt(graph.individual(nominal), doubts)
        for nominal, concept in test.facts:
            node = graph.individual(nominal)
            graph.add(node, concept, node.label[nominal])
            graph.schedule(node)
        if not test.concepts:
            return
        saturation = graph.saturation
        if saturation is None:
            root = graph.create_root()
        else:
            context = saturation.context(test.concepts[0])
            if context.unsatisfiable:
                raise Clash(CERTAIN)
            root = graph.create(None, False)
            preload(graph, root, context, CERTAIN)
        for concept in test.concepts:
            graph.add(root, concept, CERTAIN)
        self._doubt(root, test.doubts)
        self.root = root

    def _doubt(self, node: Node, doubts: list[Concept]) -> None:
        self._graph.save(node)
        node.doubts = node.doubts[node.next_doubt :] + doubts
        node.next_doubt = 0
        self._graph.schedule(node)

    def discard(self) -> None:
        for node in self._graph.nodes:
            node.discard()

    def element(self) -> Element:
        assert self.root is not None
        return Element(self.root, self._evaluates)

    def individual(self, nominal: Concept) -> Element:
        return Element(self._graph.individuals[nominal], self._evaluates)


@final
class Prover:
    """Tries each test on a finished model of the assertions, which is usually a local matter. Only
    if the choices in that model are in the way does it complete the assertions anew.
    """

    def __init__(
        self, knowledge: KnowledgeBase, budget: Budget, optimisations: Optimisations
    ) -> None:
        self.knowledge = knowledge
        self.budget = budget
        self.optimisations = optimisations
        self.saturation: Saturation | None = None
        if optimisations.saturation:
            self.saturation = Saturation(knowledge.table, budget, optimisations.lasting_contexts)
        self.mentioned: list[Concept] = []
        """The nominals in the question at hand. Each exists, even if only its negation occurs."""
        self._supports: list[Support] = []
        """Each comes after its parts."""
        self._finished: Tableau | None = None
        self._open: Tableau | None = None
        self._is_loaded = False

    def reset(self) -> None:
        """Forget the working state, which is unsound after a rule was stopped halfway."""
        if self.saturation is not None:
            self.saturation.abandon()
        for tableau in [self._finished, self._open]:
            if tableau is not None:
                tableau.discard()
        self._finished = self._open = None
        self._is_loaded = False

    def revise(self, change: Change) -> None:
        """Mark as obsolete the contexts and models that an edit can have affected."""
        self.reset()
        if self.saturation is not None:
            self.saturation.forget(change.touched)
        for support in self._supports:
            support.review(change.touched, change.adds_assertions)

    def retain(self, needed: set[Support]) -> None:
        """Forget the models that are not `needed`, by the caller or as witnesses."""
        for context in [] if self.saturation is None else self.saturation.contexts():
            if not context.closed and len(context.witnesses):
                context.witnesses = [w for w in context.witnesses if not w.support.obsolete]
                needed.update([witness.support for witness in context.witnesses])
        for support in reversed(self._supports):
            if support in needed:
                needed.update(support.parts)
        self._supports = [support for support in self._supports if support in needed]

    def _load(self, finish: bool) -> Tableau | None:
        tableau = Tableau(
            self.knowledge, self.saturation, self.budget, self.optimisations, self._supports
        )
        return tableau if tableau.load(finish) else None

    def is_consistent(self) -> bool:
        if not self._is_loaded:
            self._finished = self._load(True)
            self._is_loaded = True
        return self._finished is not None

    def model(self, test: Test, afresh: bool = False) -> Tableau | None:
        """A tableau that holds a model for `test`, if there is one.

        With `afresh`, the doubts come before any choice about the assertions.
        """
        finished = self._finished if self.is_consistent() else None
        if finished is None:
            return None
        if self.optimisations.model_reuse and not (afresh and finished.floor > 0):
            if finished.run(test, self.mentioned):
                return finished
            if not finished.is_stuck:
                return None
        if self._open is None:
            self._open = self._load(False)
        assert self._open is not None
        return self._open if self._open.run(test, self.mentioned) else None

    def element_of(
        self, concepts: list[Concept], doubts: list[Concept], supports: list[Support] | None = None
    ) -> Element | None:
        """An instance of all the `concepts`. The support of its model is added to `supports`."""
        test = Test()
        test.concepts, test.doubts, test.is_remembered = concepts, doubts, supports is not None
        model = self.model(test)
        if model is None:
            return None
        if supports is not None:
            supports.append(model.support)
        return model.element()

"""A changing bag of axioms, the engine that follows it, and results kept until it changes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, Final, TypeVar, cast

from msgspec.structs import replace

from ontols import model as m
from ontols.reasoning.budget import Budget, Stopped
from ontols.reasoning.engine import Engine
from ontols.reasoning.optimisations import Optimisations

if TYPE_CHECKING:
    from ontols.reasoning.fuzzy.engine import FuzzyEngine

T = TypeVar("T")

_RELEVANT: Final = (m.LogicalAxiom, m.Declaration)


class KnowledgeBase:
    """Changes are buffered, so that one which is undone before the next question costs nothing."""

    def __init__(
        self, axioms: Iterable[m.Axiom], budget: Budget, optimisations: Optimisations
    ) -> None:
        self.budget = budget
        self._optimisations = optimisations
        self._bag = Counter[m.Axiom](axiom for axiom in axioms if isinstance(axiom, _RELEVANT))
        self._engine: Engine | None = None
        self._pending: dict[m.Axiom, None] = {}
        """The axioms that are in the bag or in the engine, but not in both."""
        self._kept: dict[Callable[..., Any], Any] = {}

    @property
    def axioms(self) -> Collection[m.Axiom]:
        """The logical axioms and declarations, each once."""
        return self._bag.keys()

    def add(self, axioms: Iterable[m.Axiom]) -> None:
        for axiom in axioms:
            if isinstance(axiom, _RELEVANT):
                self._bag[axiom] += 1
                if self._bag[axiom] == 1:
                    self._toggle(axiom)

    def remove(self, axioms: Iterable[m.Axiom]) -> None:
        absent = [
            axiom for axiom in axioms if isinstance(axiom, _RELEVANT) and not self._take(axiom)
        ]
        if not absent:
            return
        wanted = Counter[m.Axiom](map(m.canonical, absent))
        kinds = {type(axiom) for axiom in absent}
        for axiom in [axiom for axiom in self._bag if type(axiom) in kinds]:
            form = m.canonical(axiom)
            while wanted[form] and self._take(axiom):
                wanted[form] -= 1

    def _take(self, axiom: m.Axiom) -> bool:
        if axiom not in self._bag:
            return False
        self._bag[axiom] -= 1
        if not self._bag[axiom]:
            del self._bag[axiom]
            self._toggle(axiom)
        return True

    def _toggle(self, axiom: m.Axiom) -> None:
        if axiom in self._pending:
            del self._pending[axiom]
        elif self._engine is not None:
            self._pending[axiom] = None

    @property
    def engine(self) -> Engine:
        if self._engine is None:
            self._engine = self.extended(())
        elif self._pending:
            changed, self._pending = self._pending, {}
            self._kept.clear()
            if _has_fixpoints(changed):  # they decide which kind of engine it is
                self._engine = self.extended(())
                return self._engine
            self._engine.update(
                [axiom for axiom in changed if axiom in self._bag],
                [axiom for axiom in changed if axiom not in self._bag],
            )
        return self._engine

    @property
    def active(self) -> Engine | FuzzyEngine:
        """The engine for the semantics of the axioms. `engine` refuses fuzzy ones."""
        with suppress(Stopped):  # the classical engine will be stopped again
            if self.engine.is_fuzzy():
                return self.graded
        return self.engine

    @property
    def graded(self) -> FuzzyEngine:
        """The engine for questions of degree. Classical axioms allow only 0 and 1."""
        return self.kept(_fuzzy_engine)

    def blank_engine(self, saturates: bool) -> Engine:
        saturation = saturates and self._optimisations.saturation
        optimisations = replace(self._optimisations, saturation=saturation, lasting_contexts=True)
        return Engine((), self.budget, optimisations)

    def extended(self, axioms: Iterable[m.Axiom]) -> Engine:
        """A separate engine, over these axioms too."""
        every = [*self._bag, *axioms]
        if not _has_fixpoints(every):
            return Engine(every, self.budget, self._optimisations)
        from ontols.reasoning.fixpoints.engine import HybridEngine

        return HybridEngine(every, self.budget, self._optimisations)

    def branch(self, axioms: Iterable[m.Axiom]) -> KnowledgeBase:
        """A separate knowledge base, with these axioms too."""
        return KnowledgeBase([*self._bag, *axioms], self.budget, self._optimisations)

    def kept(self, compute: Callable[[KnowledgeBase], T]) -> T:
        """`compute(self)`, which runs again only after the axioms have changed."""
        _ = self.engine
        if compute not in self._kept:
            self._kept[compute] = compute(self)
        return cast(T, self._kept[compute])


def _fuzzy_engine(knowledge: KnowledgeBase) -> FuzzyEngine:
    from ontols.reasoning.fuzzy.engine import FuzzyEngine

    is_classical = not knowledge.engine.is_fuzzy()
    return FuzzyEngine(knowledge.axioms, knowledge.budget, knowledge.blank_engine, is_classical)


def _has_fixpoints(axioms: Iterable[m.Axiom]) -> bool:
    return m.FixpointDefinition in map(type, axioms)

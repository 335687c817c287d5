"""What all questions share: the axioms, the budget, and how work becomes an `Answer`."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from reprlib import repr as short_repr
from typing import TYPE_CHECKING, Any, TypeVar, get_args

from ontols import model as m
from ontols.reasoning.answers import Answer, Caveat, InconsistentOntologyError
from ontols.reasoning.budget import Budget, Stopped
from ontols.reasoning.engine import Engine
from ontols.reasoning.epistemic.occurrences import uses_k
from ontols.reasoning.optimisations import Optimisations
from ontols.reasoning.services.knowledge import KnowledgeBase

if TYPE_CHECKING:
    from ontols.reasoning.epistemic.engine import EpistemicEngine
    from ontols.reasoning.fuzzy.engine import FuzzyEngine

T = TypeVar("T")


class Answering:
    """A `Reasoner` without its questions."""

    def __init__(
        self,
        ontology: m.Ontology | Iterable[m.Axiom] = (),
        *,
        timeout: float | None = None,
        should_stop: Callable[[], bool] | None = None,
        on_progress: Callable[[str, int, int], None] | None = None,
        optimisations: Optimisations | None = None,
    ) -> None:
        self.timeout = timeout
        self.missing_imports: tuple[str, ...] = ()
        """The imports that were not found. Each is a caveat on whatever is not proved."""
        self.left_out: tuple[str, ...] = ()
        """Messages about what could not be read as axioms. They are caveats too."""
        if isinstance(ontology, m.Ontology):
            self.missing_imports, self.left_out = ontology.missing_imports, ontology.left_out
            ontology = ontology.closure()
        self._budget = Budget(should_stop, on_progress)
        self._knowledge = KnowledgeBase(
            axioms_in(ontology), self._budget, optimisations or Optimisations()
        )

    def add_axioms(self, axioms: Iterable[m.Axiom]) -> None:
        """An axiom that is added twice stays until it is removed twice."""
        self._knowledge.add(axioms_in(axioms))

    def remove_axioms(self, axioms: Iterable[m.Axiom]) -> None:
        """Remove each axiom, or a structurally equivalent one, if there is any."""
        self._knowledge.remove(axioms_in(axioms))

    def interrupt(self) -> None:
        """Stop the question that is being answered."""
        self._budget.interrupt()

    def unsupported(self) -> tuple[Caveat, ...]:
        """The axioms outside OWL 2 DL, which reasoning leaves out or weakens."""
        self._budget.restart(self.timeout)
        try:
            return tuple(self._engine.unsupported())
        except Stopped as stopped:
            return (stopped.caveat,)

    # Which engine a question goes to

    @property
    def _engine(self) -> Engine | FuzzyEngine:
        return self._knowledge.active

    def _asked(self, concept: m.ClassExpression) -> Engine | FuzzyEngine | EpistemicEngine:
        require(concept, m.ClassExpression)
        return self._epistemic(concept) if uses_k(concept) else self._engine

    def _posed(self, concept: m.ClassExpression) -> tuple[Engine | FuzzyEngine, m.ClassExpression]:
        """An engine, and a concept without K that means to it what `concept` does."""
        if not uses_k(require(concept, m.ClassExpression)):
            return self._engine, concept
        knowledge, classical = self._epistemic(concept).classical(concept)
        return knowledge.engine, classical

    def _epistemic(self, question: m.Value) -> EpistemicEngine:
        from ontols.reasoning.epistemic.engine import EpistemicEngine

        self._require_all_axioms()
        return EpistemicEngine.for_question(self._knowledge, question)

    def _require_all_axioms(self) -> None:
        """K is not monotonic: an axiom that is missing or left out could overturn even a proof."""
        if caveats := self._caveats():
            raise Stopped(caveats[0])

    # How work becomes an Answer

    def _caveats(self) -> tuple[Caveat, ...]:
        """Why what could not be derived may hold all the same."""
        missing = (
            Caveat("missing-import", f"the import <{iri}> was not found")
            for iri in self.missing_imports
        )
        left_out = (Caveat("unsupported", message) for message in self.left_out)
        return (*missing, *left_out, *self._engine.unsupported())

    def _caveats_after(self, stopped: Stopped) -> tuple[Caveat, ...]:
        try:
            return tuple(dict.fromkeys([stopped.caveat, *self._caveats()]))
        except Stopped:
            return (stopped.caveat,)

    def _verdict(self, prove: Callable[[], bool], proves: bool) -> Answer[bool | None]:
        """A proof from some of the axioms holds for all of them. A failure to find one does not."""
        self._budget.restart(self.timeout)
        try:
            if not self._engine.is_consistent() or prove():
                return Answer(proves)
            caveats = self._caveats()
        except Stopped as stopped:
            caveats = self._caveats_after(stopped)
        return Answer(None if caveats else not proves, caveats)

    def _answer(self, compute: Callable[[], T], proved: Callable[[], T]) -> Answer[T]:
        self._budget.restart(self.timeout)
        try:
            if not self._engine.is_consistent():
                raise InconsistentOntologyError("the ontology is inconsistent")
            return Answer(compute(), self._caveats())
        except Stopped as stopped:
            return Answer(proved(), self._caveats_after(stopped))

    def _members(self, find: Callable[[], Iterable[T]]) -> Answer[frozenset[T]]:
        found: set[T] = set()
        caveats = self._answer(lambda: found.update(find()), lambda: None).caveats
        return Answer(frozenset(found), caveats)


def require(value: T, kind: Any) -> T:
    """A value of another kind would pass for a name that no axiom uses, and get its answer."""
    if not isinstance(value, kind):
        expected = " or ".join(each.__name__ for each in get_args(kind) or [kind])
        raise TypeError(f"expected an ontols.model.{expected}, not {short_repr(value)}")
    return value


def axioms_in(given: Iterable[m.Axiom]) -> list[m.Axiom]:
    """A path or a graph can be iterated too, and must not pass for an empty ontology."""
    axioms = [given] if isinstance(given, str) else list(given)
    if not all(issubclass(kind, m.Axiom) for kind in set(map(type, axioms))):
        for each in axioms:
            require(each, m.Axiom)
    return axioms

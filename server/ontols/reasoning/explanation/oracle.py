"""Questions about a few of an ontology's axioms, each put to a fresh reasoner."""

from collections.abc import Callable, Iterable, Sequence
from time import process_time
from typing import TypeVar

from ontols import model as m
from ontols.collector import short_lived
from ontols.model.questions import Interval
from ontols.reasoning.answers import Answer, Caveat, InconsistentOntologyError, is_halt
from ontols.reasoning.budget import Budget, Stopped
from ontols.reasoning.epistemic.occurrences import uses_k
from ontols.reasoning.reasoner import Reasoner

T = TypeVar("T")


def emptiness(concept: m.ClassExpression) -> m.Axiom:
    """The claim that `concept` is unsatisfiable. Of owl:Thing, that there is no model."""
    return m.SubClassOf(concept, m.NOTHING)


class Oracle:
    """What it cannot prove counts as not following. If it is cut short, it raises `Stopped`."""

    def __init__(
        self,
        outer: Budget,
        background: Sequence[m.Axiom],
        equalities: Callable[[Iterable[m.Axiom]], list[m.Axiom]],
    ) -> None:
        """`background` goes with every question: it keeps a part in the logic of the whole.

        `equalities` gives those that the whole entails between the names in some axioms.
        """
        self._outer = outer
        self._background = background
        self._equalities = equalities
        self.is_fuzzy = m.FuzzySemantics() in background
        self._seconds: float | None = None
        self._started = 0.0

    def allow(self, seconds: float | None) -> None:
        """Bound the work from now on. It is CPU time, so a busy machine loses no explanation."""
        self._seconds, self._started = seconds, process_time()

    def check(self) -> bool:
        """Raise `Stopped` if it is time to. A reasoner polls this, and so learns the cause."""
        self._outer.check()
        if self._seconds is not None and process_time() - self._started >= self._seconds:
            raise Stopped(Caveat("timeout", f"the search was given up after {self._seconds:g} s"))
        return False

    def entails(self, axioms: Sequence[m.Axiom], claim: m.Axiom) -> bool:
        if not self._proves(axioms, claim):
            return False
        # With K, a part would count as two the names that only the whole makes one.
        equalities = self._equalities([*axioms, claim]) if uses_k(claim) else []
        return not equalities or self._proves([*axioms, *equalities], claim)

    def degree(self, axioms: Iterable[m.Axiom], assertion: m.Assertion) -> Interval | None:
        """None if the axioms are inconsistent."""
        try:
            return self._ask(axioms, lambda reasoner: reasoner.degree(assertion))
        except InconsistentOntologyError:
            return None

    def unsatisfiable(self, axioms: Iterable[m.Axiom]) -> frozenset[m.Class]:
        """Just owl:Thing, if the axioms are inconsistent."""
        try:
            return self._ask(axioms, Reasoner.unsatisfiable_classes)
        except InconsistentOntologyError:
            return frozenset((m.THING,))

    def _proves(self, axioms: Iterable[m.Axiom], claim: m.Axiom) -> bool:
        return self._ask(axioms, lambda reasoner: reasoner.is_entailed(claim)) is True

    def _ask(self, axioms: Iterable[m.Axiom], question: Callable[[Reasoner], Answer[T]]) -> T:
        self.check()
        with short_lived():
            answer = question(Reasoner([*self._background, *axioms], should_stop=self.check))
        if caveat := next(filter(is_halt, answer.caveats), None):
            raise Stopped(caveat)
        return answer.value

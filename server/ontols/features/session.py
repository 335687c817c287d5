"""A reasoner at work on one imports closure. In the editor it lives in the worker process.

A *job* is a module-level function that takes a `Session` and plain data, and returns or yields
plain data. It knows no text and no positions, so the command line calls it and the editor sends it.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from itertools import chain, takewhile
from time import monotonic
from typing import TYPE_CHECKING

from msgspec.structs import replace

from ontols import model as m
from ontols.features.findings import Report
from ontols.features.settings import Settings
from ontols.reasoning.answers import Caveat, InconsistentOntologyError, is_halt
from ontols.reasoning.budget import Stopped
from ontols.reasoning.hierarchy import index_children
from ontols.reasoning.optimisations import Optimisations

if TYPE_CHECKING:
    from ontols.reasoning.explanation.explainer import Explainer
    from ontols.reasoning.reasoner import Reasoner


class Session:
    def __init__(
        self,
        timeout: float | None = None,
        is_cancelled: Callable[[], bool] = lambda: False,
        on_progress: Callable[[str, int, int], None] | None = None,
    ) -> None:
        self.timeout = timeout
        self.started = monotonic()
        """When the present work began. The time-out bounds it as a whole, not call by call."""
        self.settings = Settings()
        self.reports: dict[str, Report] = {}
        """What the checks of the latest analysis have found so far, by topic."""
        self.idle_work: Callable[[], None] | None = None
        """For when no job waits. It is called again if one interrupts it, until the next edit."""
        self._is_cancelled = is_cancelled
        self._on_progress = on_progress
        self.reasoner: Reasoner

    def load(self, axioms: Sequence[m.Axiom], gaps: m.Ontology, expects_edits: bool = True) -> None:
        """Begin anew. `gaps` says what the axioms lack, as `Closure.gaps` does."""
        # The server's own process names jobs, but has no use for the reasoner.
        from ontols.reasoning.reasoner import Reasoner

        self.idle_work = None
        self.reasoner = Reasoner(
            replace(gaps, axioms=tuple(axioms)),
            should_stop=self._should_stop,
            on_progress=self._on_progress,
            optimisations=Optimisations(lasting_contexts=expects_edits),
        )

    def close(self) -> None:
        """Free the reasoner's results now. It refers back to this, so they would linger."""
        del self.reasoner

    def update(self, added: Sequence[m.Axiom], removed: Sequence[m.Axiom]) -> None:
        self.idle_work = None
        self.reasoner.remove_axioms(removed)
        self.reasoner.add_axioms(added)

    def index(self) -> Iterator[None]:
        """Step by step, build what the first question about a class would have to wait for."""
        from ontols.reasoning.reasoner import knowledge_of

        caveats = (caveat for report in self.reports.values() for caveat in report.caveats)
        if any(map(is_halt, caveats)):
            return
        steps = knowledge_of(self.reasoner).engine.index_modules()
        with suppress(InconsistentOntologyError):
            steps = chain(index_children(self.reasoner.class_hierarchy().value), steps)
        yield from takewhile(lambda _: not self._is_cancelled(), steps)

    def use_idle_time(self) -> None:
        work, self.idle_work = self.idle_work, None
        if work is not None:
            self.timeout = None
            with suppress(Stopped):
                work()
            if self._is_cancelled():
                self.idle_work = work

    def explainer(self, seconds: float | None) -> Explainer:
        """The explainer of the present axioms, with that long for its next work."""
        from ontols.reasoning.reasoner import explainer_of

        return explainer_of(self.reasoner, seconds)

    @property
    def axioms(self) -> Collection[m.Axiom]:
        """The logical axioms and declarations."""
        from ontols.reasoning.reasoner import knowledge_of

        return knowledge_of(self.reasoner).axioms

    def reasoner_about(self, subject: m.Value, keeps: Callable[[m.Axiom], bool]) -> Reasoner:
        """A separate reasoner, over some of the axioms that bear on the names in `subject`."""
        from ontols.reasoning.reasoner import Reasoner, knowledge_of

        engine = knowledge_of(self.reasoner).engine
        module = engine.module(m.signature(subject))
        if engine.is_fuzzy():  # the axioms that make it so may be left out
            module.append(m.FuzzySemantics())
        return Reasoner(filter(keeps, module), should_stop=self._should_stop)

    def _should_stop(self) -> bool:
        if self.timeout is not None and monotonic() - self.started >= self.timeout:
            raise Stopped(Caveat("timeout", f"reasoning timed out after {self.timeout:g} s"))
        return self._is_cancelled()

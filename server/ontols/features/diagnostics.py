"""A diagnostic, ready to be shown in an editor or printed."""

from msgspec import Struct

from ontols.features.findings import Finding
from ontols.syntax.pasting import with_ascii_fix
from ontols.syntax.reading import Edit, Problem, Severity, Span
from ontols.workspace.documents import Document, Location


class Related(Struct, frozen=True):
    location: Location
    message: str


class Diagnostic(Struct, frozen=True):
    location: Location
    severity: Severity
    code: str
    message: str
    entity: str | None = None
    related: tuple[Related, ...] = ()
    fix: tuple[Edit, ...] = ()
    """Edits to the same document that mend it."""
    finding: Finding | None = None
    """What reasoning found, if the diagnostic comes from there."""

    @property
    def is_derived(self) -> bool:
        """Whether it merely follows from other errors."""
        return self.finding is not None and self.finding.root is False

    def touches(self, selection: Span) -> bool:
        span = self.location.span
        return span.start <= selection.end and selection.start <= span.end


def of_problem(document: Document, problem: Problem) -> Diagnostic:
    problem = with_ascii_fix(problem, document.reading)
    location = Location(document, problem.span)
    return Diagnostic(location, problem.severity, problem.code, problem.message, fix=problem.fix)

"""`ontols check`: the diagnostics that an editor shows on save."""

from argparse import Namespace
from importlib import import_module

from ontols.cli import reasoning, terminal
from ontols.cli.inputs import Inputs, expanded
from ontols.cli.status import CommandError, Status, worst
from ontols.features.analysis import analyse
from ontols.features.diagnostics import Diagnostic
from ontols.features.findings import askings
from ontols.features.marks import Marks
from ontols.features.settings import settings_for
from ontols.workspace.closure import Closure


def run(options: Namespace) -> Status:
    inputs = Inputs()
    diagnostics: list[Diagnostic] = []
    status = Status.DONE
    for file in expanded(options.files):
        try:
            marks = _marks(inputs.closure(file), options.timeout)
        except CommandError as error:
            terminal.complain(error)
            status = worst(status, error.status)
            continue
        found = sorted(marks.diagnostics(), key=_order)
        diagnostics += found
        if any(each.severity == "error" for each in found):
            status = worst(status, Status.ERRORS)
        elif marks.is_partial():
            status = worst(status, Status.PARTIAL)
    report = import_module(f"ontols.cli.reports.{options.format}")
    terminal.say(report.lines(diagnostics, inputs.name))
    return status


def _marks(closure: Closure, timeout: float | None) -> Marks:
    questions = list(askings(closure.root.reading.queries()))
    settings = settings_for(closure.root.path)
    session = reasoning.start(closure, timeout)
    marks = Marks(closure, analyse(session, questions, classify=False, settings=settings), settings)
    session.close()
    marks.lint()
    return marks


def _order(diagnostic: Diagnostic) -> tuple[bool, int]:
    """In the order of the text, but what merely follows from other errors comes last."""
    return diagnostic.is_derived, diagnostic.location.span.start

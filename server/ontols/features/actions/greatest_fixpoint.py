"""Mark a cyclic definition as `gfp`, and with it each definition that uses it."""

from collections.abc import Iterator

from ontols import model as m
from ontols.features.actions.action import Action
from ontols.features.actions.axiom_edits import replaced
from ontols.features.checks.cyclic_definitions import CODE, as_greatest_fixpoint
from ontols.features.context import Context
from ontols.features.diagnostics import Diagnostic
from ontols.features.findings import enumerated
from ontols.features.wording import Wording
from ontols.reasoning.descriptions.cycles import reachable
from ontols.syntax.reading import Inexpressible, Span


async def offer(context: Context, selection: Span) -> list[Action]:
    report = context.marks.reports.get(CODE)
    actions: list[Action] = []
    for finding in report.findings if report else ():
        hint = context.marks.placed(finding)
        if hint and hint.touches(selection):
            assert isinstance(finding.subject, m.Axiom)
            actions += _marking(context, hint, finding.subject)
    return actions


def _marking(context: Context, hint: Diagnostic, first: m.Axiom) -> Iterator[Action]:
    marked: dict[m.Axiom, m.FixpointDefinition] = {}
    defined: set[m.Class] = set()
    misplaced = 0
    """Fixpoints may not stand in other axioms."""

    def users(axiom: m.Axiom) -> list[m.Axiom]:
        return list(context.closure.names.uses(marked[axiom].defined)) if axiom in marked else []

    for axiom in reachable([first], users):
        definition = as_greatest_fixpoint(axiom)
        if definition and definition.defined not in defined:
            marked[axiom] = definition
            defined.add(definition.defined)
        elif not isinstance(axiom, m.Declaration | m.ClassAssertion | m.FixpointDefinition):
            misplaced += 1
    if first not in marked:
        return
    try:
        changes = replaced(context.closure, [(old, [new]) for old, new in marked.items()])
    except Inexpressible:
        return
    names = Wording(context.closure).message(enumerated([d.defined for d in marked.values()]))
    others = "1 other axiom" if misplaced == 1 else f"{misplaced} other axioms"
    warning = f" ({others} will have to change)" if misplaced else ""
    yield Action(f"Define {names} with gfp{warning}", changes, mends=hint)

"""`ontols why`: the justifications of an axiom, with their places."""

from argparse import Namespace

from ontols.cli import reasoning, terminal
from ontols.cli.inputs import Inputs
from ontols.cli.status import CommandError, Status
from ontols.features.checks.question_names import complaints
from ontols.features.justifications import LIMIT, claim_in, justify
from ontols.features.places import Places
from ontols.features.questions.answerer import unknown
from ontols.features.wording import Wording
from ontols.model.questions import Why


def run(options: Namespace) -> Status:
    inputs = Inputs()
    closure = inputs.whole(options.file)
    try:
        claim = claim_in(options.axiom, closure)
    except ValueError as error:
        raise CommandError(Status.WRONG_CALL, f"the axiom, {error}") from error
    terminal.warn(*(terminal.inert(f"warning: {e}") for _, e in complaints(closure, Why(claim))))
    limit = None if options.all else options.limit or LIMIT
    found = justify(reasoning.start(closure, options.timeout), claim, limit)
    wording, places, lines = Wording(closure), Places(closure), []
    for number, justification in enumerate(found.value, 1):
        lines.append(f"justification {number}" + ("" if justification else ": it always holds"))
        for axiom in justification:
            place = places.of(axiom)
            assert place is not None
            line, column = place.start()
            lines.append(f"  {inputs.name(place.document)}:{line}:{column}: {wording.value(axiom)}")
    if not lines:
        lines = [wording.value(unknown(found.caveats).reply) if found.caveats else "no"]
    terminal.say(map(terminal.inert, lines))
    if len(found.value) == limit:
        terminal.warn("there may be more: see --limit and --all")
    return reasoning.conclude(inputs, closure, found.caveats)

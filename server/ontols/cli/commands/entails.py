"""`ontols entails`: whether all logical axioms of a second file follow."""

from argparse import Namespace

from ontols import model as m
from ontols.cli import reasoning, terminal
from ontols.cli.inputs import Inputs
from ontols.cli.status import Status
from ontols.features.checks.syntax import own_problems
from ontols.features.questions.answerer import unknown
from ontols.features.questions.classical import verdict
from ontols.features.wording import Wording
from ontols.model.questions import Verdict
from ontols.reasoning.answers import Caveat
from ontols.workspace.closure import Closure
from ontols.workspace.documents import Document
from ontols.workspace.names import Names


def run(options: Namespace) -> Status:
    inputs = Inputs()
    premises = inputs.whole(options.file)
    conclusions = _conclusions(inputs, options.conclusions, premises)
    axioms = [each for each in conclusions.reading.axioms() if isinstance(each, m.LogicalAxiom)]
    reasoner = reasoning.start(premises, options.timeout).reasoner
    answered = verdict(reasoner.is_entailed(axioms))
    if answered.reply == Verdict(True) and (left_out := conclusions.left_out()):
        answered = unknown(tuple(Caveat("unsupported", message) for message in left_out))
    terminal.say([terminal.inert(Wording(premises).value(answered.reply))])
    if not axioms:
        terminal.complain(f"note: {options.conclusions} has no logical axioms")
    elif answered.reply == Verdict(True) and reasoner.is_consistent().value is False:
        terminal.complain(f"note: {options.file} is inconsistent, so everything follows")
    return reasoning.conclude(inputs, premises, answered.caveats)


def _conclusions(inputs: Inputs, file: str, premises: Closure) -> Document:
    closure = inputs.closure(file)
    if closure.root not in premises.documents:
        # Conclusions seldom declare their names: the premises tell what those are.
        closure.root.resolve(Names([*closure.imported, *premises.documents]))
    inputs.require_whole(closure)
    inputs.warn(own_problems(closure))
    return closure.root

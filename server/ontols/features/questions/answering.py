"""Answers a question of any kind, and holds the reply against the expected one."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from ontols.features.findings import Asking, Outcome
from ontols.features.questions import classical, degrees, explanation, generalisation
from ontols.features.questions.answerer import Answered, Answerers, unknown
from ontols.features.questions.comparison import is_expected
from ontols.features.session import Session
from ontols.model import questions as q
from ontols.reasoning.answers import Caveat, InconsistentOntologyError
from ontols.reasoning.epistemic.occurrences import uses_k

if TYPE_CHECKING:
    from ontols.reasoning.reasoner import Reasoner

ANSWERERS: Final[Answerers] = {
    **classical.ANSWERERS,
    **degrees.ANSWERERS,
    **explanation.ANSWERERS,
    **generalisation.ANSWERERS,
}


def answer(session: Session, asking: Asking) -> tuple[Outcome, tuple[Caveat, ...]]:
    """The outcome of a question, and the reasons why it is unknown, if it is."""
    answered = _answered(session.reasoner, asking.question)
    as_expected = is_expected(session.reasoner, asking, answered.reply)
    outcome = Outcome(asking, answered.reply, answered.remark, as_expected, answered.violators)
    return outcome, answered.caveats


def _answered(reasoner: Reasoner, question: q.Question) -> Answered:
    if uses_k(question) and not _may_have_k(question):
        return unknown((Caveat("unsupported", "K does not go with degrees or generalisation"),))
    try:
        return ANSWERERS[type(question)](reasoner, question)
    except InconsistentOntologyError:
        return Answered(q.Inconsistent())


def _may_have_k(question: q.Question) -> bool:
    if isinstance(question, q.Instances):
        return question.bound is None
    return type(question) in (*classical.ANSWERERS, *explanation.ANSWERERS)

"""Least common subsumers, most specific concepts, rewriting, approximation and matching."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from ontols.features.questions.answerer import Answered, Answerers, unknown
from ontols.model import questions as q
from ontols.reasoning.answers import Answer, is_halt

if TYPE_CHECKING:
    from ontols.reasoning.generalisation.results import Generalisation
    from ontols.reasoning.reasoner import Reasoner


def subsumed(reasoner: Reasoner, question: q.LeastCommonSubsumer) -> Answered:
    answer = reasoner.least_common_subsumer(question.examples, question.depth)
    return described(reasoner, answer, question.depth)


def specified(reasoner: Reasoner, question: q.MostSpecificConcept) -> Answered:
    answer = reasoner.most_specific_concept(question.individual, question.depth)
    return described(reasoner, answer, question.depth)


def approximated(reasoner: Reasoner, question: q.Approximation) -> Answered:
    return described(reasoner, reasoner.approximation(question.concept))


def described(
    reasoner: Reasoner, answer: Answer[Generalisation], asked_depth: int | None = None
) -> Answered:
    """The remark says how it falls short of the exact one, beyond the depth that was asked for."""
    found = answer.value
    remarks = [] if found.depth in (None, asked_depth) else [f"to depth {found.depth}"]
    remark = ", ".join(remarks if found.least else [*remarks, "may not be least"])
    return _replied(reasoner, answer, q.Description(found.concept, found.definitions), remark)


def rewritten(reasoner: Reasoner, question: q.Rewrite) -> Answered:
    answer = reasoner.rewrite(question.concept)
    return _replied(reasoner, answer, q.Description(answer.value))


def approximated_below(reasoner: Reasoner, question: q.ApproximationBelow) -> Answered:
    answer = reasoner.approximations_below(question.concept)
    return _replied(reasoner, answer, q.Concepts(answer.value))


def matched(reasoner: Reasoner, question: q.Match) -> Answered:
    """What was found is right, so it is shown even if it may not be all."""
    reply: q.Reply
    if question.against is None:
        names = reasoner.matching_classes(question.pattern)
        is_empty, caveats, reply = not names.value, names.caveats, q.Names(names.value)
    else:
        found = reasoner.matchers(question.pattern, question.against)
        reply = q.Matchers(tuple(tuple(each.items()) for each in found.value))
        is_empty, caveats = not found.value, found.caveats
    if caveats and (is_empty or any(map(is_halt, caveats))):
        return unknown(caveats)
    return Answered(reply, "there may be others" if caveats else "")


def _replied(
    reasoner: Reasoner, answer: Answer[object], reply: q.Reply, remark: str = ""
) -> Answered:
    """A result from only some of the axioms still holds. One from work that was stopped is void."""
    standing = reasoner.is_consistent().caveats if answer.caveats else ()
    halts = tuple(each for each in answer.caveats if is_halt(each) or each not in standing)
    return unknown(halts) if halts else Answered(reply, remark)


ANSWERERS: Final[Answerers] = {
    q.LeastCommonSubsumer: subsumed,
    q.MostSpecificConcept: specified,
    q.Approximation: approximated,
    q.ApproximationBelow: approximated_below,
    q.Rewrite: rewritten,
    q.Match: matched,
}

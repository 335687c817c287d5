"""Every kind of axiom and expression, against z3's search through the models of up to 3 elements.

Where an axiom allows no larger model, the two must agree. Otherwise what z3 finds must be allowed.
For a longer run: python -m tests.reasoning.fuzzy.test_against_solver FIRST_SEED LAST_SEED
"""

import sys
from collections import Counter
from fractions import Fraction

import pytest
import z3

from ontols import model as m
from ontols.reasoning.reasoner import Reasoner
from tests.support.random_fuzzy import CLASSES, PEOPLE, Generator
from tests.support.zadeh_models import Models

HAIR = Fraction(1, 10**6)


class Judge:
    def __init__(self, axioms, is_closed):
        logical = [each for each in axioms if isinstance(each, m.LogicalAxiom)]
        self._models = [Models(logical, size) for size in (1, 2, 3)]
        self._is_closed = is_closed

    def check(self, is_possible, *formulas, about):
        """`is_possible` is what the reasoner says of a model in which the formulas hold."""
        if is_possible is False or (is_possible and self._is_closed):
            found = any(each.allow(*(f(each) for f in formulas)) for each in self._models)
            assert found is is_possible, about

    def check_entailment(self, is_entailed, axiom):
        is_refutable = None if is_entailed is None else not is_entailed
        self.check(is_refutable, lambda models: z3.Not(models.holds(axiom)), about=axiom)

    def check_bound(self, is_possible, assertion, relation, degree):
        claim = m.GradedAssertion(assertion, m.Bound(relation, degree))
        self.check(is_possible, lambda models: models.holds(claim), about=claim)


def compare(seed, seen, timeout=None):
    generator = Generator(seed)
    axioms, is_closed = generator.ontology(), seed % 3 > 0
    axioms += [m.SubClassOf(m.THING, m.ObjectOneOf(tuple(PEOPLE)))] * is_closed
    reasoner, judge = Reasoner(axioms, timeout=timeout), Judge(axioms, is_closed)

    def noted(answer):
        seen.update([each.message for each in answer.caveats] or ["complete"])
        return answer

    is_consistent = noted(reasoner.is_consistent()).value
    judge.check(is_consistent, about="consistency")
    if not is_consistent:
        return
    generator.degrees.append(Fraction(generator.random.randint(0, 7), 7))
    graded = m.GradedAssertion(generator.assertion(), generator.bound())
    for axiom in graded, *(generator.axiom() for _ in range(4)):
        judge.check_entailment(noted(reasoner.is_entailed(axiom)).value, axiom)

    asked = generator.assertion()
    answer = noted(reasoner.degree(asked))
    found = answer.value
    judge.check_bound(False, asked, "≤" if found.low_open else "<", found.low)
    judge.check_bound(False, asked, "≥" if found.high_open else ">", found.high)
    if answer.complete:
        judge.check_bound(True, asked, "≤", found.low + HAIR * found.low_open)
        judge.check_bound(True, asked, "≥", found.high - HAIR * found.high_open)

    def check_members(answer, claims):
        for member, claim in claims.items():
            if member in answer.value or answer.complete:
                judge.check_entailment(member in answer.value, claim)

    concept, bound = generator.concept(), generator.bound()
    check_members(
        noted(reasoner.graded_instances(concept, bound)),
        {each: m.GradedAssertion(m.ClassAssertion(concept, each), bound) for each in PEOPLE},
    )
    check_members(
        noted(reasoner.types(PEOPLE[0])),
        {each: m.ClassAssertion(each, PEOPLE[0]) for each in CLASSES},
    )
    for sub in *CLASSES, concept:
        above, beside = noted(reasoner.superclasses(sub)), reasoner.equivalent_classes(sub)
        check_members(
            type(above)(above.value | beside.value, above.caveats + beside.caveats),
            {each: m.SubClassOf(sub, each) for each in CLASSES},
        )


@pytest.mark.parametrize(
    "seed", [*range(2), *(pytest.param(n, marks=pytest.mark.slow) for n in range(2, 20))]
)
def test_answers_are_those_of_the_semantics(seed):
    seen = Counter()
    compare(seed, seen)
    assert seen["complete"] > seen.total() / 2


if __name__ == "__main__":
    tally = Counter()
    for number in range(*map(int, sys.argv[1:])):
        compare(number, tally, timeout=5)
    print(*(f"{count:6} {what}" for what, count in tally.most_common()), sep="\n")

"""A reasoner that is edited and stopped claims nothing false, and ends as a fresh one does."""

from itertools import count

import pytest

from ontols import model as m
from ontols.model.questions import Interval
from ontols.reasoning.reasoner import Reasoner
from tests.support.random_fuzzy import CLASSES, PEOPLE, Generator


def questions(generator):
    concept, assertion, axiom = generator.concept(), generator.assertion(), generator.axiom()
    bound = generator.bound()
    return [
        lambda reasoner: reasoner.degree(assertion),
        lambda reasoner: reasoner.is_entailed(axiom),
        lambda reasoner: reasoner.graded_instances(concept, bound),
        lambda reasoner: reasoner.unsatisfiable_classes(),
        lambda reasoner: reasoner.types(PEOPLE[0]),
        *(lambda reasoner, each=each: reasoner.equivalent_classes(each) for each in CLASSES),
    ]


def is_implied(partial, whole):
    if isinstance(whole, Interval):
        lower = (partial.low, partial.low_open) <= (whole.low, whole.low_open)
        return lower and (whole.high, not whole.high_open) <= (partial.high, not partial.high_open)
    return partial <= whole if isinstance(whole, frozenset) else partial is None


@pytest.mark.parametrize(
    "seed", [*range(3), *(pytest.param(n, marks=pytest.mark.slow) for n in range(3, 20))]
)
def test_edits_and_stops_change_no_answer(seed):
    generator = Generator(seed)
    axioms = next(
        each for each in iter(generator.ontology, None) if Reasoner(each).is_consistent().value
    )
    fresh, polls, allowed = Reasoner(axioms), count(), 10**9
    other = m.GradedAssertion(generator.assertion(), m.Bound("≥", generator.degrees[0] / 3))
    edited = Reasoner([*axioms[:-1], other], should_stop=lambda: next(polls) >= allowed)
    edited.is_consistent()
    edited.remove_axioms([other])
    edited.add_axioms(axioms[-1:])
    for ask in questions(generator):
        expected, allowed = ask(fresh), 0
        while True:
            polls, allowed = count(), allowed + 1 + allowed // 2
            answer = ask(edited)
            if all(each.kind != "interrupted" for each in answer.caveats):
                break
            assert is_implied(answer.value, expected.value)
        assert answer == expected

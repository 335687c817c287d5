"""Ruling out properties by their modules changes no hierarchy."""

import pytest

from ontols import Reasoner
from ontols import model as m
from ontols.reasoning.budget import Budget
from ontols.reasoning.services.reach import Reach
from tests.support.facts import declared, whole
from tests.support.random_ontologies import random_case
from tests.support.snippets import axioms, r, s

SEEDS = [pytest.param(seed, marks=[pytest.mark.slow] * (seed >= 8)) for seed in range(60)]
PADDING = [m.Declaration(m.ObjectProperty(f"urn:idle#r{n}")) for n in range(101)]
PADDING += [m.Declaration(m.DataProperty(f"urn:idle#p{n}")) for n in range(201)]


def inclusions(reasoner, among=None):
    found = set()
    for tree in map(
        whole, (reasoner.object_property_hierarchy(), reasoner.data_property_hierarchy())
    ):
        for group in tree:
            above = group.union(*tree.ancestors(group))
            found |= {(sub, sup) for sub in group for sup in above}
    return {pair for pair in found if among is None or among.issuperset(pair)}


def check(given):
    few = Reasoner(given, timeout=30)
    if whole(few.is_consistent()):
        expected = inclusions(few)
        among = {each for pair in expected for each in pair}
        assert inclusions(Reasoner([*given, *PADDING], timeout=30), among) == expected


@pytest.mark.parametrize("seed", SEEDS)
def test_many_properties_are_classified_as_few_are(seed):
    case = random_case(seed)
    check([*declared(case), *case.axioms])


@pytest.mark.parametrize(
    ("text", "matters"),
    [
        ("SubObjectPropertyOf(:r owl:topObjectProperty)", False),
        ("ObjectPropertyDomain(:r ObjectOneOf(:a)) ObjectPropertyRange(:r ObjectOneOf(:b))", True),
        ("ClassAssertion(ObjectAllValuesFrom(owl:topObjectProperty ObjectOneOf(:a)) :a)", True),
    ],
)
def test_assertions_count_only_if_something_reaches_them(text, matters):
    given = axioms(f"ObjectPropertyAssertion(:s :a :b) Declaration(ObjectProperty(:r)) {text}")
    assert (s in Reach(given, Budget()).of(r)) is matters
    assert whole(Reasoner(given).is_entailed(m.SubObjectPropertyOf(r, s))) is matters
    check(given)

"""Inclusions are held against interpretations, and that none is missed against the tableau."""

import random
from itertools import permutations

import pytest

from ontols import Reasoner
from ontols import model as m
from ontols.reasoning.descriptions.concepts import size
from tests.support.command_line import ontols
from tests.support.files import write_files
from tests.support.finite_models import Interpretation, is_ale, random_alc, small_ale_concepts
from tests.support.least_models import DEFINED, NAMES

SEEDS = [*range(20), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(20, 200))]
CANDIDATES = small_ale_concepts()


class Case:
    def __init__(self, seed):
        chance = random.Random(seed)
        defined = DEFINED[: seed % 3]
        definitions = [m.EquivalentClasses((name, random_alc(chance, 2))) for name in defined]
        parts = tuple(random_alc(chance, 3, NAMES + defined) for _ in range(2))
        self.concept = chance.choice([m.ObjectUnionOf, m.ObjectIntersectionOf])(parts)
        self.reasoner = Reasoner(definitions)
        self.extension = Interpretation(chance, definitions).extension

    def is_below(self, lower, upper):
        """An interpretation refutes most inclusions, and the tableau decides the rest."""
        if not self.extension(lower) <= self.extension(upper):
            return False
        return self.reasoner.is_entailed(m.SubClassOf(lower, upper)).value


@pytest.mark.parametrize("seed", SEEDS)
def test_an_approximation_is_the_least_ale_concept_above(seed):
    case = Case(seed)
    found = case.reasoner.approximation(case.concept).value
    assert found.least
    assert is_ale(found.concept)
    assert case.is_below(case.concept, found.concept)
    for candidate in CANDIDATES:
        assert case.is_below(case.concept, candidate) == case.is_below(found.concept, candidate)


@pytest.mark.parametrize("seed", SEEDS)
def test_approximations_below_are_below_and_incomparable(seed):
    case = Case(seed)
    found = case.reasoner.approximations_below(case.concept).value
    assert found
    assert all(is_ale(each) and case.is_below(each, case.concept) for each in found)
    assert not any(case.is_below(*pair) for pair in permutations(found, 2))
    assert (found == (m.NOTHING,)) == case.is_below(case.concept, m.NOTHING)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_rewriting_is_equivalent_and_no_larger(seed):
    case = Case(seed)
    found = case.reasoner.rewrite(case.concept).value
    assert case.is_below(found, case.concept)
    assert case.is_below(case.concept, found)
    assert size(found) <= size(case.concept)


ONTOLOGY = """
    Parent ≡ Mother ⊔ Father; Mother ⊑ Person ⊓ ∀has.Kid; Father ⊑ Person ⊓ ∀has.Kid
    AB ≡ A ⊓ B; CD ≡ C ⊓ D; Range(s, A); Disjoint(Dog, Person); ∃r.E ⊑ F; G ⊑ F
"""


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("rewrite(A ⊓ C ⊓ B ⊓ D)", "AB ⊓ CD"),
        ("rewrite(Mother ⊔ Dog ⊔ Father)", "Parent ⊔ Dog"),
        ("rewrite(¬Mother ⊓ ¬Father)", "¬Parent"),
        ("rewrite(∀r.A ⊓ ∀r.B)", "∀r.AB"),
        ("rewrite(∃s.(A ⊓ E))", "∃s.E"),
        ("rewrite(≥2 r.(A ⊓ B) ⊓ ∃r.A)", "≥2 r.AB"),
        ("rewrite(Dog ⊓ Mother)", "⊥"),
        ("rewrite(E ⊓ Dog)", "E ⊓ Dog"),
        ("approx(Parent)", "Person ⊓ ∀has.Kid"),
        ("approx(∃r.E ⊔ G)", "F"),
        ("approx(≥2 r.C ⊔ Dog ⊓ Mother)", "∃r.C"),
        ("approx-below(Parent ⊓ E)", "{Mother ⊓ E, Father ⊓ E}"),
        ("approx-below(C ⊓ E ⊔ ¬C ⊓ E)", "{E}"),
    ],
)
def test_examples(tmp_path, question, answer):
    assert ontols("ask", write_files(tmp_path, {"t.dl": ONTOLOGY}), question).out == answer + "\n"


def test_an_assertion_about_everything_bears_on_the_approximation(tmp_path):
    text = "a : ∀owl:topObjectProperty.(¬B ⊓ ¬C ⊔ D)"
    ran = ontols("ask", write_files(tmp_path, {"t.dl": text}), "approx(B ⊔ C)")
    assert (ran.out, "may not be least" in ran.err) == ("D\n", True)


def test_each_member_of_a_long_equivalence_is_unfolded(tmp_path):
    text = " ≡ ".join([*(f"C{n}" for n in range(1_500)), "∀r.(A ⊓ B)"])
    ran = ontols("ask", write_files(tmp_path, {"t.dl": text}), "approx(C700 ⊔ ∀r.A ⊓ D)")
    assert ran.out == "∀r.A\n"


def test_too_many_cases_are_refused(tmp_path):
    unions = " ⊓ ".join(f"(A{number} ⊔ B{number})" for number in range(30))
    ran = ontols("ask", write_files(tmp_path, {"t.dl": "A ⊑ B"}), f"approx-below({unions})")
    assert ran.out.startswith("unknown (the unions can be resolved in over")

"""Predicates tell apart the values of one cell, so a sample of it proves nothing."""

import pytest

from ontols import Reasoner
from ontols import model as m
from ontols.model.vocabulary import XSD
from tests.support.facts import whole
from tests.support.notation import NS, clean

A, q, a = m.Class(NS + "A"), m.DataProperty(NS + "q"), m.NamedIndividual(NS + "a")


def reasoner(text):
    return Reasoner(clean(f"attribute p, q; concept A; {text}").axioms())


@pytest.mark.parametrize("attribute", [q, m.KnownDataProperty(q)], ids=["q", "K q"])
@pytest.mark.parametrize(
    "text",
    [
        "predicate next(x, y) = y = x + 41; p(a, 1); a : ≤1 p; a : ∃(p, q).next",
        "predicate it(x) = x = 42; a : ∃q.it",
        "datatype it = triangular(41, 42, 43); a : ∃q.it ≥ 1",
    ],
)
def test_a_computed_value_is_not_left_out_in_silence(text, attribute):
    assert not reasoner(text).data_property_values(a, attribute).complete


@pytest.mark.parametrize("attribute", [q, m.KnownDataProperty(q)], ids=["q", "K q"])
@pytest.mark.parametrize(
    "text",
    [
        "predicate more(x, y) = x > y; p(a, 50); q(a, 42); a : ∃(p, q).more",
        "predicate unused(x) = x = 1; q(a, 42); a : ∃q.xsd:string",
    ],
)
def test_a_predicate_that_forces_no_value_leaves_the_answer_whole(text, attribute):
    values = whole(reasoner(text).data_property_values(a, attribute))
    assert values == {m.Literal("42", XSD + "integer")}


def test_a_key_does_not_follow_because_no_sample_meets_a_predicate():
    text = "predicate it(x) = x > 76 ⊓ x < 78; ⊤ ⊑ ∀q.it"
    key = m.HasKey(A, (), (q,))
    assert reasoner(text).is_entailed(key).value is not True
    assert reasoner(f"{text}; A ⊑ {{a}}").is_entailed(key).value is True


def test_a_key_over_a_very_long_decimal():
    fact = m.DataPropertyAssertion(q, a, m.Literal("0." + "3" * 2000, XSD + "decimal"))
    assert whole(Reasoner([fact]).is_entailed(m.HasKey(A, (), (q,)))) is False

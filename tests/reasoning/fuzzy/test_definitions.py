"""Names that are defined through membership functions, and classes that only name their parent."""

from fractions import Fraction

import pytest

from ontols import model as m
from ontols.model.questions import Interval
from ontols.reasoning.fuzzy.decision import Decider
from ontols.reasoning.reasoner import Reasoner, marginal_classes
from tests.support.notation import NS, clean

ANN = m.NamedIndividual(NS + "ann")


def named(name):
    return m.Class(f"{NS}{name}")


def reasoner_of(*lines):
    return Reasoner(clean("\n".join(lines)).axioms())


def entailed(text):
    reading = clean(text)
    reasoner = Reasoner(reading.axioms())
    return [reasoner.is_entailed(each.question.axiom).value for each in reading.queries()]


def test_a_definition_by_an_unknown_datatype_has_its_degrees():
    text = "fuzzy; datatype U; datatype D = U; attribute t\n"
    assert entailed(text + "? ∃t.D ≡ ∃t.U\n? ∃t.(D ⊓ ¬D) ⊑ ⊥") == [True, False]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("datatype y = leftshoulder(20, 40); A ≡ ∃t.y[≥ 25]", "a facet cannot"),
        ("datatype y = y ⊓ leftshoulder(20, 40); datatype z = y; A ≡ ∃t.(z ⊓ ¬z)", "by itself"),
    ],
)
def test_a_definition_without_meaning_is_named_and_proves_nothing(text, message):
    reasoner = reasoner_of(text)
    assert message in reasoner.unsupported()[0].message
    assert reasoner.class_hierarchy().value.bottom == {m.NOTHING}


def test_ranges_and_datatype_definitions_are_entailed_by_degree():
    text = "datatype y = leftshoulder(20, 40); Range(t, y)\n"
    text += "? Range(t, leftshoulder(20, 50))\n? Range(t, leftshoulder(10, 40))\n"
    text += "? datatype y = leftshoulder(20, 40) ⊓ leftshoulder(20, 50)\n"
    assert entailed(text + "? datatype y = leftshoulder(20, 50)") == [True, False, True, False]


def test_a_predicate_of_one_value_may_do_arithmetic():
    reasoner = reasoner_of("predicate p(x) = rightshoulder(0, 10)(2x)", "A ≡ B ⊓ ∃t.p; C ≡ ∃t.p")
    answer = reasoner.superclasses(named("A"), direct=True)
    assert (answer.value, answer.caveats) == ({named("B"), named("C")}, ())


def test_many_functions_on_one_attribute_are_classified():
    reasoner = reasoner_of(*(f"A{n} ≡ B ⊓ ∃t.leftshoulder({n}, {n + 20})" for n in range(12)))
    for n in range(11):
        assert reasoner.superclasses(named(f"A{n}"), direct=True).value == {named(f"A{n + 1}")}


@pytest.mark.parametrize(("step", "size"), [("A{0} ⊓ B{0}", 400), ("∃r.A{0} ⊓ ∃s.A{0}", 40)])
def test_definitions_may_rest_on_any_number_of_others(step, size):
    steps = (f"A{n + 1} ≡ {step.format(n)}" for n in range(size))
    reasoner = reasoner_of("A0 ≡ ∃t.leftshoulder(20, 40); Func(t); t(ann, 30)", *steps)
    half = Fraction(1, 2)
    assert reasoner.degree(m.ClassAssertion(named("A0"), ANN)).value == Interval(half, half)


def test_an_inclusion_of_a_function_needs_no_level_for_each_value(monkeypatch):
    monkeypatch.delattr(Decider, "_critical_degrees")
    values = (f"t(i{n}, {n})" for n in range(15, 40))
    reasoner = reasoner_of("∃t.leftshoulder(20, 400) ⊑ Y; Func(t); t(ann, 100)", *values)
    answer = reasoner.degree(m.ClassAssertion(named("Y"), ANN))
    assert answer.value == Interval(Fraction(15, 19), Fraction(1))
    assert len(reasoner.instances(named("Y")).value) == 6


def test_exact_cardinalities_are_cut_only_so_deep():
    answer = reasoner_of("fuzzy; A ⊑ " + "=1 r." * 40 + "B").is_satisfiable(named("A"))
    assert (answer.value, answer.caveats[0].kind) == (None, "limit")


def test_classes_that_only_name_their_parent_share_its_fate():
    reasoner = reasoner_of(
        "ann : L1 ≥ 0.3; E ⊑ ⊥; E1 ⊑ E; E2 ⊑ E1; L ⊑ B ⊓ ¬B; L1 ⊑ L; L2 ⊑ L1",
        "⊤ ⊑ T; T1 ⊑ T; P ≡ Q; P1 ⊑ P; X ⊑ Y; Y ⊑ X",
    )
    assert reasoner.unsatisfiable_classes().value == set(map(named, ["E", "E1", "E2"]))
    assert marginal_classes(reasoner).value == set(map(named, ["L", "L1", "L2"]))
    for name, above in {"L2": "L1 L B T", "T1": "T", "P1": "P Q T", "X": "T"}.items():
        assert reasoner.superclasses(named(name)).value == {m.THING, *map(named, above.split())}
    assert reasoner.equivalent_classes(named("X")).value == {named("X"), named("Y")}


@pytest.mark.slow
def test_a_chain_of_ten_thousand_is_classified():
    reasoner = reasoner_of("fuzzy; A0 ⊑ ¬B", *(f"A{n + 1} ⊑ A{n}" for n in range(10_000)))
    answer = reasoner.superclasses(named("A10000"))
    assert (len(answer.value), answer.caveats) == (10_001, ())

"""What the case files cannot say: caveats, changes, violators and the Python API."""

import pytest

from ontols import Reasoner
from ontols import model as m
from ontols.reasoning import prover
from ontols.syntax.dl.printer import show
from tests.support.notation import NS, clean

KNOWN_A = m.KnownClass(m.Class(NS + "A"))
A, B = m.NamedIndividual(NS + "a"), m.NamedIndividual(NS + "b")


def posed(text, question, **gaps):
    reading = clean(f"{text}\n? {question}")
    reasoner = Reasoner(m.Ontology(tuple(reading.axioms()), **gaps))
    return reasoner, reading.queries()[0].question.axiom


def entailed(text, question, **gaps):
    reasoner, axiom = posed(text, question, **gaps)
    answer = reasoner.is_entailed(axiom)
    return answer.value if answer.complete else answer.caveats[0].message


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("a : {b, c}", "makes some names equal without saying which"),
        ("a : ≤1 r ⊔ ≤1 s; r(a, b); r(a, c); s(a, c); s(a, d)", "without saying which"),
        ("⊤ ⊑ {a, b}", "allows only finitely many elements"),
        ("⊤ ⊑ ∃r⁻.{a}; a : ≤4 r", "allows only finitely many elements"),
        ("a : A ≥ 0.5", "fuzzy"),
        ("A(a); rule A(?x) → B(?x)", "rule"),
    ],
)
def test_where_k_has_no_sure_meaning_there_is_no_answer(text, reason):
    assert reason in entailed(text, "a : K ⊤")


def test_a_missing_import_spoils_even_a_yes():
    gaps = {"missing_imports": ("urn:more",)}
    assert entailed("B(a)", "a : B", **gaps) is True
    assert entailed("B(a)", "a : ¬K A") is True
    assert entailed("B(a)", "a : ¬K A", **gaps) == "the import <urn:more> was not found"
    reasoner, axiom = posed("B(a)", "a : ¬K A", **gaps)
    answers = reasoner.instances(axiom.concept), reasoner.superclasses(axiom.concept)
    assert [(each.value, each.complete) for each in answers] == [(frozenset(), False)] * 2
    assert reasoner.is_satisfiable(KNOWN_A).value is None


def test_an_interruption_at_any_point_gives_no_answer_and_spoils_none():
    text = "Func(f); A(a); r(a, b); r(a, c); b : B ⊔ C; age(b, 1); c : ∃age.{1}"
    _, axiom = posed(text, "K A ⊑ ≥2 K r.(∃K age.⊤ ⊓ ¬K B)")
    for patience in range(10_000):
        polls = iter([False] * patience + [True])
        reasoner = Reasoner(clean(text).axioms(), should_stop=lambda p=polls: next(p, False))
        first = reasoner.is_entailed(axiom)
        assert first.value is not False and (first.value or not first.complete)
        if next(polls, None) is not None:
            break
        assert reasoner.is_entailed(axiom).value is True
    assert 10 < patience < 9_999


def test_a_new_fact_overturns_an_answer_and_its_removal_restores_it():
    reasoner, axiom = posed("B(a)", "a : ¬K A")
    fact = m.ClassAssertion(KNOWN_A.operand, A)
    assert reasoner.is_entailed(axiom).value is True
    reasoner.add_axioms([fact])
    assert reasoner.is_entailed(axiom).value is False
    reasoner.remove_axioms([fact])
    assert reasoner.is_entailed(axiom).value is True


def test_a_name_that_only_the_question_has_is_a_name_like_any_other():
    assert entailed("A(a)", "z : K ¬{a}") is True
    assert entailed("A(a)", "z : ¬K A") is True
    assert entailed("⊤ ⊑ ∃r.{a}", "a : ∃K r⁻.{z}") is True


def test_an_anonymous_individual_is_not_known():
    assert entailed("r(a, _:x); A(_:x)", "a : ∃r.A") is True
    assert entailed("r(a, _:x); A(_:x)", "a : ∃K r.⊤ ⊔ ∃r.K A") is False


def test_fixpoint_definitions_are_honoured():
    text = "gfp Loop ≡ ∃r.Loop; r(a, a); r(b, c)"
    assert entailed(text, "a : K Loop ⊓ ∃K r.K Loop") is True
    assert entailed(text, "b : ¬K Loop") is True


@pytest.mark.parametrize(
    ("constraint", "names"),
    [
        ("K A ⊑ ∃K r.⊤", "c d"),
        ("K A ⊑ ∃r.⊤", "d"),
        ("A ⊑ ∃K r.⊤", "c d"),
        ("K A ⊑ A", ""),
        ("Func(K r)", "a"),
        ("Range(K r, A)", "a b"),
        ("HasKey(K A, K id)", "a c"),
    ],
)
def test_violators(constraint, names):
    text = "A(a); A(c); A(d); r(a, b); r(a, c); r(b, e); c : ∃r.⊤; id(a, 1); id(c, 1); id(e, 1)"
    reasoner, axiom = posed(text, constraint)
    found = sorted(each.iri.removeprefix(NS) for each in reasoner.violators(axiom).value)
    assert found == names.split()


def test_only_what_more_knowledge_cannot_undo_is_justified():
    def why(text, question):
        reasoner, axiom = posed(text, question)
        found = reasoner.justifications(axiom)
        return found.value and [show(each, lambda iri: iri[len(NS) :]) for each in found.value[0]]

    text = "a : ∃r.A; r(a, b); A(b)"
    assert sorted(why(text, "a : ∃r.K A")) == ["b : A", "r(a, b)"]
    assert why(text, "a : ¬K A") == why(text, "a : ∀K r.A") == ()
    assert why("a : ⊥", "a : ¬K A") == ["a : ⊥"]


def test_a_justification_does_not_count_equal_names_as_two():
    reasoner, axiom = posed("r(a, b); r(a, c); r(a, d); Func(s); s(e, b); s(e, c)", "a : ≥2 K r")
    found = reasoner.justifications(axiom, None).value
    targets = sorted("".join(sorted(fact.target.iri[-1] for fact in each)) for each in found)
    assert targets == ["bd", "cd"]


def test_known_properties_in_the_python_api():
    reasoner = Reasoner(clean("r(a, b); a : ∃r.⊤; age(a, 1); A(b); B ⊑ A; B(c)").axioms())
    role = m.KnownObjectProperty(m.ObjectProperty(NS + "r"))
    attribute = m.KnownDataProperty(m.DataProperty(NS + "age"))
    assert reasoner.object_property_values(A, role).value == {B}
    assert [each.lexical for each in reasoner.data_property_values(A, attribute).value] == ["1"]
    assert reasoner.object_property_ranges(role, direct=True).value == {KNOWN_A.operand}
    assert reasoner.instances(KNOWN_A).value == {B, m.NamedIndividual(NS + "c")}
    with pytest.raises(ValueError, match="hierarchy"):
        reasoner.super_object_properties(role)


def test_the_models_that_are_built_do_not_grow_in_number_with_the_individuals(monkeypatch):
    if not prover.__file__.endswith(".py"):
        pytest.skip("a compiled class cannot be watched")
    calls, model = [], prover.Prover.model
    monkeypatch.setattr(prover.Prover, "model", lambda *given: calls.append(1) or model(*given))

    def models_built(size):
        calls.clear()
        facts = "\n".join(f"A(a{n}); r(a{n}, a{n + 1}); id(a{n}, {n})" for n in range(size))
        assert entailed(f"Trans(r); {facts}", "K A ⊑ ∃K r.¬K A ⊓ =1 K id") is True
        return len(calls)

    assert models_built(5) == models_built(50) > 0

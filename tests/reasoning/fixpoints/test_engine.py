import json
import random

import pytest

from ontols import Reasoner
from ontols import model as m
from tests.support.command_line import ontols
from tests.support.files import write_files
from tests.support.least_models import (
    DEFINED,
    INDIVIDUALS,
    NAMES,
    LeastModel,
    random_concept,
    random_ontology,
)
from tests.support.notation import NS, clean

SEEDS = [*range(40), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(40, 400))]


def ask(folder, text, *questions):
    return ontols("ask", write_files(folder, {"t.dl": text}), *questions).out.splitlines()


def check(folder, text):
    found = json.loads(ontols("check", write_files(folder, {"t.dl": text}), "--format", "json").out)
    return [(each["line"], each["code"], each["severity"]) for each in found]


def agrees(reasoner, axioms, seed):
    names = NAMES + DEFINED
    concept = random_concept(random.Random(seed), names, 2)
    model = LeastModel(axioms, [*names, concept])
    assert reasoner.is_consistent().value is model.is_consistent
    if not model.is_consistent:
        return
    assert reasoner.unsatisfiable_classes().value == model.empty.intersection(names)
    for upper in [*names, concept]:
        members = model.members(upper)
        for lower in [*names, concept]:
            assert reasoner.is_entailed(m.SubClassOf(lower, upper)).value is (lower in members)
        below = reasoner.subclasses(upper).value | reasoner.equivalent_classes(upper).value
        assert below.intersection(names) == members.intersection(names)
        instances = reasoner.instances(upper)
        assert instances.complete
        assert instances.value == members.intersection(INDIVIDUALS)
    for individual in INDIVIDUALS:
        types = {name for name in names if individual in model.members(name)}
        assert reasoner.types(individual).value == types | {m.THING}


@pytest.mark.parametrize("seed", SEEDS)
def test_every_service_agrees_with_the_semantics_before_and_after_an_edit(seed):
    axioms = [*map(m.Declaration, NAMES + DEFINED + INDIVIDUALS), *random_ontology(seed)]
    axioms = list(dict.fromkeys(axioms))
    reasoner = Reasoner(axioms)
    agrees(reasoner, axioms, seed)
    removed = axioms.pop(random.Random(seed).randrange(9, len(axioms)))
    reasoner.remove_axioms([removed])
    agrees(reasoner, axioms, seed)


def test_names_that_only_depend_on_a_cycle(tmp_path):
    text = """
        gfp G ≡ A ⊓ ∃r.G; lfp Finite ≡ B ⊓ ∃s.G; lfp Loop ≡ ∃r.Loop; gfp Doomed ≡ ∃s.Loop
        gfp Same ≡ Same ⊓ A; A ⊑ ∃r.A; B ⊑ ∃s.A
    """
    questions = "B ⊑ Finite", "satisfiable Doomed", "equivalents A", "Disjoint(A, ¬G)"
    assert ask(tmp_path, text, *questions) == ["yes", "no", "{A, G, Same}", "yes"]


def test_what_lies_at_the_end_of_an_edge(tmp_path):
    text = "gfp G ≡ ∃r.G; A ⊑ ∃r.A; Range(s, A); B ⊑ ∀t.A; t(a, b); B(a)"
    proved = "Range(s, G)", "B ⊑ ∀t.G", "⊤ ⊑ ∀t.∀s.G", "a : ∀t.G", "b : G"
    refuted = "Range(t, G)", "A ⊑ ∀t.G", "satisfiable B ⊓ ∃t.¬G"
    assert ask(tmp_path, text, *proved, *refuted) == ["yes"] * 5 + ["no"] * 3


def test_outside_el_an_answer_is_proved_or_refuted_or_open(tmp_path):
    text = "gfp G ≡ ∃r.G; A ⊑ ∃r.A; B ⊑ ∃r.∃r.(C ⊔ D); E ⊑ ∃r.E ⊔ ∃r.∃r.E"
    questions = "A ⊑ G", "B ⊑ G", "satisfiable G ⊓ ∀r.¬C", "consistent", "E ⊑ G"
    *decided, undecided = ask(tmp_path, text, *questions)
    assert decided == ["yes", "no", "yes", "yes"]
    assert undecided.startswith("unknown (outside EL")
    hierarchy = Reasoner(clean(text).axioms()).superclasses(m.Class(NS + "A"))
    assert not hierarchy.complete
    assert m.Class(NS + "G") in hierarchy.value


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("gfp G ≡ ∃r.G\nA ⊑ G\nG(a)\nconcept G", [2]),
        ("gfp G ≡ ∃r.G\nRange(r, G)", [2]),
        ("gfp G ≡ ∃r.G\ngfp G ≡ A", [1, 2]),
        ("gfp G ≡ A ⊓ ∃r.G\ngfp G ≡ ∃r.G ⊓ A", []),
        ("gfp G ≡ ∀r.G\ngfp H ≡ ∃r⁻.H", [1, 2]),
        ("gfp G ≡ ∃r.L\nlfp L ≡ ∃r.G\ngfp H ≡ ∃r.G", [1, 2]),
    ],
)
def test_misuse_is_marked_where_it_stands(tmp_path, text, lines):
    faults = [each for each in check(tmp_path, text) if each[2] != "information"]
    assert faults == [(line, "fixpoint", "error") for line in lines]


def test_misuse_leaves_open_what_is_not_proved(tmp_path):
    proved, other = ask(tmp_path, "gfp G ≡ A ⊓ ∃r.G; G ⊑ B", "G ⊑ ∃r.B", "B ⊑ G")
    assert (proved, other[:7]) == ("yes", "unknown")
    denied = "gfp G ≡ ∃r.G; r(a, a); a : ¬G"
    assert ask(tmp_path, denied, "consistent")[0].startswith("unknown")


def test_diagnostics_of_cycles(tmp_path):
    text = "lfp L ≡ ∃r.L\nD ≡ A ⊓ ∃r.D\nE ≡ ∃r.D\nF ≡ ∀r.F"
    assert check(tmp_path, text) == [
        (1, "unsatisfiable", "error"),
        (2, "cyclic-definition", "hint"),
    ]
    assert ask(tmp_path, text, "why L ⊑ ⊥") == ["lfp L ≡ ∃r.L"]
    why = ask(tmp_path, "gfp G ≡ ∃r.G; A ⊑ ∃r.A; A ⊑ B", "why A ⊑ G")
    assert sorted(why[0].split("; ")) == ["A ⊑ ∃r.A", "gfp G ≡ ∃r.G"]


def test_a_range_reaches_the_end_of_a_chain(tmp_path):
    text = "gfp G ≡ A ⊓ ∃s.G; r ∘ s ⊑ r; Range(r, A ⊓ B); r(a, b); s(b, c); s(c, b); s(d, d)"
    assert ask(tmp_path, text, "instances G") == ["{b, c}"]


def test_a_long_cycle_of_assertions():
    people = [m.NamedIndividual(f"{NS}p{number}") for number in range(3_000)]
    links = zip(people, people[1:] + people[:1], strict=True)
    facts = [m.ObjectPropertyAssertion(m.ObjectProperty(NS + "r"), *link) for link in links]
    reasoner = Reasoner([*clean("gfp G ≡ ∃r.G").axioms(), *facts])
    assert reasoner.instances(m.Class(NS + "G")).value == set(people)
    reasoner.remove_axioms(facts[:1])
    assert reasoner.instances(m.Class(NS + "G")).value == set()

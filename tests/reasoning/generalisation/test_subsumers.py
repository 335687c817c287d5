import random

import pytest

import ontols
from ontols import Reasoner
from ontols import model as m
from ontols.reasoning.descriptions.concepts import conjuncts, size
from tests.support.least_models import (
    DEFINED,
    INDIVIDUALS,
    NAMES,
    ROLES,
    LeastModel,
    both,
    random_concept,
    random_ontology,
    small_concepts,
)
from tests.support.notation import NS, clean

SEEDS = [*range(25), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(25, 250))]
CANDIDATES = {depth: small_concepts(depth) for depth in (0, 1, 2)}
LOOPS = [
    m.FixpointDefinition("gfp", name, both(label, m.ObjectSomeValuesFrom(role, name)))
    for role in ROLES
    for label in [m.THING, *NAMES]
    for name in [m.Class(f"loop {role.iri} {label.iri}")]
]


def depth_of(concept):
    restrictions = [each for each in conjuncts(concept) if not isinstance(each, m.Class)]
    return max((1 + depth_of(each.filler) for each in restrictions), default=0)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_result_is_above_its_examples_and_below_their_common_subsumers(seed):
    chance, axioms = random.Random(seed), random_ontology(seed)
    pool = [*NAMES, *DEFINED, *INDIVIDUALS * 2, random_concept(chance, NAMES + DEFINED, 2)]
    examples = chance.sample(pool, chance.randint(1, 3))
    concepts = [each for each in examples if each not in INDIVIDUALS]
    reasoner = Reasoner(axioms)
    if not reasoner.is_consistent().value:
        return
    for depth in None, chance.randint(0, 2):
        answer = reasoner.least_common_subsumer(examples, depth)
        found = answer.value
        assert answer.complete
        assert found.least
        assert found.depth in (None, depth)
        model = LeastModel([*axioms, *found.definitions, *LOOPS], [*concepts, found.concept])
        assert set(examples) <= model.members(found.concept)
        candidates = CANDIDATES[2 if found.depth is None else depth]
        if found.depth is None:
            candidates = [*candidates, *DEFINED, *(each.defined for each in LOOPS)]
        for candidate in candidates:
            members = model.members(candidate)
            assert (found.concept in members) == members.issuperset(examples), candidate
        if depth is not None:
            assert not found.definitions
            assert depth_of(found.concept) <= depth
        for part in [] if found.definitions else conjuncts(found.concept):
            rest = both(*(each for each in conjuncts(found.concept) if each != part))
            assert rest not in LeastModel(axioms, [rest]).members(found.concept), "redundant"


def cycle(name, length):
    """Individuals on a cycle, of which the first is marked."""
    links = [f"r({name}{each}, {name}{(each + 1) % length})" for each in range(length)]
    return "; ".join([f"A({name}0)", *links]) + "\n"


def lcs(text, *names, depth=None):
    kinds = (m.Class if name[0].isupper() else m.NamedIndividual for name in names)
    examples = [kind(NS + name) for kind, name in zip(kinds, names, strict=True)]
    return Reasoner(clean(text).axioms(), timeout=60).least_common_subsumer(examples, depth).value


def test_two_cycles_meet_in_their_least_common_multiple():
    found = lcs(cycle("a", 30) + cycle("b", 31), "a0", "b0")
    parts = [part for each in found.definitions for part in m.walk(each.body)]
    assert found.depth is None
    assert sum(isinstance(part, m.ObjectSomeValuesFrom) for part in parts) == 930


def test_a_product_past_the_limit_falls_back_to_a_depth():
    found = lcs(cycle("a", 101) + cycle("b", 103), "a0", "b0")
    assert (found.depth, depth_of(found.concept), found.least) == (2, 2, True)
    assert lcs(cycle("a", 2), "a0", depth=10**9).depth == 64


def test_a_cycle_that_the_ontology_restores_is_not_written():
    found = lcs("B ⊓ ∃r.B ⊑ ∃r.(B ⊓ ∃r.B); B(a); r(a, a)", "a")
    assert (found.definitions, depth_of(found.concept), found.depth) == ((), 1, None)


def test_an_inverse_role_alone_makes_no_cycle():
    found = lcs("s ≡ r⁻; A(a); r(a, b); r(b, c); C(c)", "a")
    assert (found.definitions, depth_of(found.concept), found.depth) == ((), 2, None)
    assert lcs("s ≡ r⁻; A(a); r(a, b); r(b, a)", "a").definitions


def test_an_edge_is_not_implied_by_way_of_its_own_cycle():
    found = lcs("∃r.∃s.A ⊑ ∃s.A; r(a, a); s(a, b); A(b)", "a")
    assert m.Class(NS + "A") in m.signature(found.definitions[0])


@pytest.mark.parametrize("demand", ["Range(r, A ⊓ B)", "a : ∀r.(A ⊓ B)", "∃r⁻.⊤ ⊑ A ⊓ B"])
def test_a_conjunction_that_reaches_an_individual_along_an_edge(demand):
    found = lcs(f"{demand}; r(a, b)", "b")
    assert found.concept == both(m.Class(NS + "A"), m.Class(NS + "B"))


def test_the_edges_of_the_domain():
    assert lcs("A ⊑ ⊥; B ⊑ ⊥", "A", "B").concept == m.NOTHING
    assert lcs("A ⊑ ⊥; B ⊑ C", "A", "B").concept == m.Class(NS + "B")
    assert lcs("A ⊑ B", "stranger").concept == m.THING
    assert m.Class(NS + "B") in m.signature(lcs("a = b; r(b, c); B(c)", "a").concept)
    assert lcs("L(a); r(a, a)", "a").concept.iri.endswith("#L2")
    with pytest.raises(ValueError, match="negative"):
        lcs("A ⊑ B", "A", depth=-1)
    stopped = Reasoner(clean("A ⊑ B").axioms(), timeout=0).least_common_subsumer(NAMES)
    assert (stopped.value.concept, stopped.value.least, stopped.complete) == (m.THING, False, False)


def test_outside_el_the_full_reasoner_gives_the_names():
    found = lcs("A ⊑ C ⊔ D; C ⊑ E; D ⊑ E; E ⊑ ∃r.F; B ⊑ ∃r.F ⊓ G; A ⊑ G", "A", "B")
    assert [each.iri[-1] for each in m.signature(found.concept)] == ["G", "r", "F"]
    assert not found.least


def from_corpus(shared, file, *names):
    ontology = ontols.load(shared / "corpus/ontologies" / file)
    entities = (each.entity for each in ontology.closure() if isinstance(each, m.Declaration))
    facts = (each.individual for each in ontology.closure() if isinstance(each, m.ClassAssertion))
    named = {each.iri.rpartition("#")[2]: each for each in (*entities, *facts)}
    return Reasoner(ontology), [named[name] for name in names]


def test_pizza(shared):
    reasoner, examples = from_corpus(shared, "pizza/pizza.owl", "Margherita", "American")
    found = reasoner.least_common_subsumer(examples).value
    names = [each.iri.rpartition("#")[2] for each in m.signature(found.concept)]
    assert names == ["NamedPizza", "hasTopping", "MozzarellaTopping", "TomatoTopping"]


def test_family(shared):
    file = "family/family-benchmark_rich_background.owl"
    reasoner, fathers = from_corpus(shared, file, "F10M171", "F10M173", "F2M11")
    assert size(reasoner.least_common_subsumer(fathers, depth=1).value.concept) < 15
    found = reasoner.least_common_subsumer(fathers).value
    assert len(found.definitions) < 6
    reasoner.add_axioms(found.definitions)
    assert reasoner.instances(found.concept).value.issuperset(fathers)


def test_what_is_proved_by_cases_reaches_an_individual_far_below():
    chain = "; ".join(f"C{i} ⊑ C{i + 1}" for i in range(100))
    text = f"{chain}; C100 ⊑ A ⊔ B; A ⊑ D; B ⊑ D; a : ∃r.C0; b : ∃r.D"
    examples = [m.NamedIndividual(NS + name) for name in "ab"]
    found = Reasoner(clean(text).axioms()).least_common_subsumer(examples).value
    assert found.concept == m.ObjectSomeValuesFrom(m.ObjectProperty(NS + "r"), m.Class(NS + "D"))

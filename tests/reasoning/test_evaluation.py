"""Reading lazily defined names off a model gives what testing for them does, with fewer tests."""

import pytest

from ontols import model as m
from ontols.reasoning.budget import Budget
from ontols.reasoning.engine import Engine
from ontols.reasoning.optimisations import Optimisations
from tests.support.notation import NS, clean
from tests.support.random_ontologies import NAMESPACE, PROFILES, Generator, profile_name

BODIES = "name*3 both*3 either complement only*6 some at_most"
DATA_BODIES = "data_some*5 data_only*2 data_value"


def with_definitions(seed):
    """A random ontology, some abbreviations over it, and expressions over those."""
    profile = PROFILES[profile_name(seed)]
    generator = Generator(seed, profile._replace(size=(4, 9)))
    axioms = list(generator.case().axioms)
    bodies = f"{BODIES} {DATA_BODIES}" if "data" in profile.concepts else BODIES
    generator.profile = profile._replace(concepts=bodies)
    for number in range(8):
        name = m.Class(f"{NAMESPACE}Defined{number}")
        axioms.append(m.EquivalentClasses((name, generator.concept(2))))
        generator.classes.append(name)
    axioms += generator.axioms("member")
    return axioms, [generator.concept(2) for _ in range(3)]


def answers(axioms, concepts, optimisations):
    engine = Engine(axioms, Budget(), optimisations)
    if not engine.is_consistent():
        return None
    hierarchy = engine.class_hierarchy()
    return (
        {group: hierarchy.parents(group) for group in hierarchy},
        [engine.types(individual) for individual in engine.individuals()],
        [engine.instances(concept) for concept in concepts],
    )


@pytest.mark.parametrize(
    "seeds", [range(60), pytest.param(range(60, 1500), marks=pytest.mark.slow)], ids=["few", "many"]
)
def test_it_changes_no_answer(seeds):
    plain = Optimisations(evaluation=False)
    for seed in seeds:
        case = with_definitions(seed)
        assert answers(*case, Optimisations()) == answers(*case, plain), f"seed {seed}"


def terms_in_models(engine):
    supports = engine._theory().prover._supports
    return sum(len(support.concepts) for support in supports)


def test_one_successor_refutes_many_universals():
    text = "; ".join(f"A{i} ≡ P ⊓ ∀r.C{i}; C{i} ⊑ C{i // 2}" for i in range(1, 200))
    engine = Engine(clean(text).axioms(), Budget())
    hierarchy = engine.class_hierarchy()
    (parent,) = hierarchy.parents(hierarchy.group(m.Class(NS + "A101")))
    assert parent == {m.Class(NS + "A50")}
    assert terms_in_models(engine) < 200 * 100


def test_asserted_values_decide_ranges_without_a_test_for_each():
    text = "Adult ≡ P ⊓ ∃age.xsd:integer[≥ 18]; "
    text += "; ".join(f"P(a{age}); age(a{age}, {age})" for age in range(40))
    engine = Engine(clean(text).axioms(), Budget())
    assert engine.is_consistent()
    graph = engine._theory().prover._finished._graph
    epoch = graph.epoch
    found = engine.instances(m.Class(NS + "Adult"))
    assert found == {m.NamedIndividual(f"{NS}a{age}") for age in range(18, 40)}
    assert graph.epoch - epoch < 5

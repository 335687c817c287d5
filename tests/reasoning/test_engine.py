"""The corners of the tableau, and sizes that must not be built one node at a time."""

import sys

import pytest

from ontols import model as m
from ontols.reasoning.budget import Budget, Stopped
from ontols.reasoning.engine import Engine
from ontols.reasoning.tableau import counting, disjunctions, keys, search
from tests.support.notation import NS, clean


def engine_for(text):
    return Engine(clean(text).axioms(), Budget())


def is_satisfiable(concept, background=""):
    engine = engine_for(f"X ≡ {concept}; {background}")
    verdict = engine.is_satisfiable(m.Class(NS + "X"))
    assert len(engine._theory().prover._finished._graph.nodes) < 50
    return verdict


def subsumers(text, name):
    found = engine_for(text).subsumers(m.Class(NS + name)) - {m.THING}
    return {each.iri.removeprefix(NS) for each in found} - {name}


@pytest.mark.parametrize(
    ("concept", "background", "expected"),
    [
        ("≥1000000 r ⊓ ≤5 r", "", False),
        ("≥1000 r", "", True),
        ("≥2 r.A ⊓ ≥3 r.B ⊓ ≥12 r ⊓ ≤11 r", "", False),
        ("≥12 r ⊓ ≥2 r.A ⊓ ≥3 r.B ⊓ ≤11 r", "", False),
        ("≥1000000 r.(A ⊔ B) ⊓ ≤1000000 r", "", True),
        ("≥1000000 r ⊓ ≤5 r.A", "", True),
        ("≥1000000 r.(A ⊔ B) ⊓ ≤5 r.A", "", True),
        ("≥1000000 r.A ⊓ ≥1000000 r.B ⊓ ≤1500000 r", "", True),
        ("≥1000000 r.A ⊓ ≥1000000 r.B ⊓ ≤1000000 r", "", True),
        ("≥1000000 r.A ⊓ ≥1000000 r.B ⊓ ≤1999999 r", "Disjoint(A, B)", False),
        ("≥1000000 r.∃s.A ⊓ ≥1000000 r.∀s.¬A ⊓ ≤1999999 r", "", False),
        ("≥1000000 r ⊓ ≤500000 r.A ⊓ ≤500000 r.¬A", "", True),
        ("≥1000001 r ⊓ ≤500000 r.A ⊓ ≤500000 r.¬A", "", False),
        ("≥1000 r.(A ⊔ B) ⊓ ≤400 r.A ⊓ ≤600 r.B", "", True),
        ("≥1000 r.(A ⊔ B) ⊓ ≤400 r.A ⊓ ≤599 r.B", "", False),
        ("≥1000000 r.{a, b}", "", False),
        ("≥1000000 r.∃s.{a}", "a : ≤3 s⁻", False),
        ("≥1000000 p.xsd:integer[≥ 1, ≤ 1000000]", "", True),
        ("≥1000001 p.xsd:integer[≥ 1, ≤ 1000000]", "", False),
    ],
)
def test_large_numbers_need_few_nodes(concept, background, expected):
    assert is_satisfiable(concept, background) is expected


def test_a_class_that_only_counting_empties_has_no_candidates_left():
    text = "Lone ≡ ≤0 r; Few ⊑ ≤1 r; Crowd ⊑ ≥3 r ⊓ Few; Many ≡ ≥2 r"
    assert engine_for(text).class_hierarchy().bottom == {m.NOTHING, m.Class(NS + "Crowd")}


def test_a_lazily_unfolded_definition_is_still_found_as_a_subsumer():
    text = "Vegan ≡ ∀eats.Plant; Cow ⊑ ∀eats.Grass; Grass ⊑ Plant; Fed ≡ ∃eats.⊤ ⊓ Vegan"
    assert subsumers(text, "Cow") == {"Vegan"}
    assert subsumers(f"{text}; Cow ⊑ ∃eats.⊤", "Cow") == {"Vegan", "Fed"}


def test_a_range_holds_at_the_end_of_a_chain():
    text = "parent ∘ brother ⊑ uncle; Range(uncle, Kind); A ⊑ ∃parent.∃brother.⊤"
    assert subsumers(f"{text}; B ≡ ∃parent.∃brother.Kind; C ≡ ∃parent.Kind", "A") == {"B"}


def test_many_classes_are_disjoint_pairwise():
    names = [f"A{index}" for index in range(40)]
    background = f"Disjoint({', '.join(names)})"
    assert all(is_satisfiable(name, background) for name in names[::7])
    assert not any(is_satisfiable(f"A5 ⊓ {name}", background) for name in names[::4])


def test_successors_by_a_symmetric_property_are_counted():
    text = "Sym(sibling); sister ⊑ sibling; Popular ≡ ≥2 sibling"
    engine = engine_for(f"{text}; sister(b, a); sibling(a, c); b ≠ c")
    assert engine.instances(m.Class(NS + "Popular")) == {m.NamedIndividual(NS + "a")}


def test_nominal_introduction_does_not_make_and_merge_roots_for_ever():
    engine = engine_for("C ⊑ ∃r⁻.{c}; c : ≤2 r; ∀s⁻.¬C ⊑ {a, b}")
    assert engine.is_consistent()
    assert engine.unsatisfiable_classes() == set()


def test_an_individual_that_only_a_question_names_still_exists():
    engine = engine_for("⊤ ⊑ {a}")
    stranger = m.ObjectOneOf((m.NamedIndividual(NS + "z"),))
    assert not engine.is_satisfiable(m.ObjectComplementOf(stranger))
    assert engine.instances(stranger) == {m.NamedIndividual(NS + "a")}


def test_a_long_run_of_subclasses_is_not_labelled_class_by_class():
    engine = engine_for("; ".join(f"C{index + 1} ⊑ C{index}" for index in range(300)))
    tree = engine.class_hierarchy()
    assert tree.parents(tree.group(m.Class(NS + "C300"))) == {tree.group(m.Class(NS + "C299"))}
    assert len(engine._theory().prover.saturation.contexts()) < 50


def is_consistent(text):
    return engine_for(text).is_consistent()


def each(template, count, separator="; "):
    return separator.join(template.format(i=index, j=index + 1) for index in range(count))


def count_calls(monkeypatch, module, name):
    if not module.__file__.endswith(".py"):
        pytest.skip("compiled functions cannot be watched")
    calls, function = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *arguments: calls.append(1) or function(*arguments))
    return calls


@pytest.mark.parametrize(
    "emptiness",
    [
        "r ∘ s ⊑ owl:bottomObjectProperty",
        "r ∘ s ⊑ t; t⁻ ⊑ owl:bottomObjectProperty",
        "owl:topObjectProperty ⊑ owl:bottomObjectProperty",
    ],
)
def test_no_path_implies_the_empty_property(emptiness):
    assert not is_consistent(f"{emptiness}; r(a, b); s(b, c)")
    assert is_consistent(f"{emptiness}; r(a, b); s(a, c)") is ("top" not in emptiness)


def test_nested_exact_cardinalities_are_read_once():
    assert subsumers(f"A ≡ {'=1 r.' * 60}B; C ≡ ∃r.⊤", "A") == {"C"}


def test_a_transitive_property_may_lie_deep_in_the_hierarchy():
    text = f"role r0; Trans(r0); {each('r{i} ⊑ r{j}', 500)}; A ⊑ ∃r0.∃r0.B; C ≡ ∃r500.B"
    assert subsumers(text, "A") == {"C"}


def test_what_would_overflow_the_stack_is_a_limit():
    names = [m.Datatype(f"{NS}d{index}") for index in range(sys.getrecursionlimit())]
    engine = Engine(map(m.DatatypeDefinition, names, names[1:]), Budget())
    with pytest.raises(Stopped) as stop:
        engine.is_consistent()
    assert stop.value.caveat.kind == "limit"


def test_a_value_is_free_only_if_its_range_outnumbers_all_the_others():
    huge = 2**41
    values = f"xsd:integer[≥ 1, ≤ {huge}]"
    background = "attribute p, q; Disjoint(p, q)"
    assert is_satisfiable(f"≥{huge - 1} p.{values} ⊓ ∃q.{values}", background)
    assert not is_satisfiable(f"≥{huge} p.{values} ⊓ ∃q.{values}", background)


def test_a_wide_union_is_searched_in_one_pass(monkeypatch):
    looks = count_calls(monkeypatch, disjunctions, "_refutation")
    text = f"A ⊑ {each('B{i}', 200, ' ⊔ ')}; {each('B{i} ⊑ C', 200)}; {each('B{i} ⊑ D', 199)}"
    assert subsumers(text, "A") == {"C"}
    assert len(looks) < 5000


@pytest.mark.parametrize(
    ("bound", "apart", "expected"),
    [
        (1, "", True),
        (1, "b7 ≠ b90", False),
        (2, "b7 ≠ b90; b3 : B; b60 : ¬B", True),
        (2, "b7 ≠ b90; b3 ≠ b7; b3 ≠ b90", False),
    ],
)
def test_the_many_neighbours_of_a_hub_are_merged(bound, apart, expected):
    assert is_consistent(f"a : ≤{bound} r; {each('r(a, b{i})', 100)}; {apart}") is expected


@pytest.mark.parametrize(
    "text",
    ["a : ≤1 r", "a : ≤2 r", "a : ≤1 s; Range(r, B ⊔ D)", "a : ≤1 s⁻.C; Range(r, ∃s.∃s.{a})"],
)
def test_a_hub_is_not_counted_anew_for_each_neighbour(monkeypatch, text):
    counts = count_calls(monkeypatch, counting, "neighbours")
    assert is_consistent(f"role r, s; {text}; C ⊑ ≥2 s.B; {each('r(a, b{i})', 100)}")
    assert len(counts) < 10


@pytest.mark.parametrize(
    "text",
    [
        "HasKey(A, id); A ⊑ ∃id.xsd:int",
        "HasKey(A, id, flag); A ⊑ ∃flag.xsd:boolean",
    ],
)
def test_unknown_key_values_do_not_pair_everyone(monkeypatch, text):
    comparisons = count_calls(monkeypatch, keys, "_Agreement")
    facts = f"{each('A(a{i}); id(a{i}, {i})', 30)}; A(b); id(b, 0); A(c); id(c, 0)"
    assert not is_consistent(f"attribute id, flag; {text}; {facts}; b ≠ c; b ≠ a0; c ≠ a0")
    assert len(comparisons) < 100


@pytest.mark.parametrize(("holders", "expected"), [(4, True), (5, False)])
def test_a_key_has_room_for_as_many_as_it_has_values(holders, expected):
    text = "attribute id; HasKey(A, id); A ⊑ ∃id.xsd:integer[≥ 1, ≤ 4]"
    apart = "; ".join(f"a{i} ≠ a{j}" for i in range(holders) for j in range(i))
    assert is_consistent(f"{text}; {each('A(a{i})', holders)}; {apart}") is expected


def test_unknown_key_values_are_kept_apart_all_at_once(monkeypatch):
    passes = count_calls(monkeypatch, search, "apply_key")
    text = "attribute id; HasKey(A, id); A ⊑ ∃id.xsd:integer[≥ 1, ≤ 20]"
    assert is_consistent(f"{text}; {each('A(a{i})', 20)}")
    assert len(passes) < 5


def test_keys_rest_while_no_individual_changes(monkeypatch):
    engine = engine_for(
        "attribute id; HasKey(A, id); A(a); id(a, 1); B ⊑ ∃id.xsd:boolean ⊓ (A ⊔ C)"
    )
    assert engine.is_consistent()
    passes = count_calls(monkeypatch, search, "apply_key")
    assert engine.is_satisfiable(m.Class(NS + "B"))
    assert not passes


@pytest.mark.parametrize(
    ("tie", "is_flagged"),
    [("", False), ("id ⊑ p", True), ("id ⊑ w; p ⊑ w", True), ("Disjoint(id, p)", True)],
)
def test_a_predicate_that_can_force_the_value_of_a_key_is_flagged(tie, is_flagged):
    text = "attribute id, p, q, w; predicate next(x, y) = x = y + 1; A ⊑ ∃(p, q).next"
    assert bool(engine_for(f"{text}; HasKey(A, id); {tie}").unsupported()) is is_flagged

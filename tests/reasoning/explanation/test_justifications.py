from itertools import combinations, pairwise

import pytest

from ontols import Reasoner
from ontols import model as m
from ontols.reasoning.explanation.justifications import minimal
from ontols.reasoning.explanation.oracle import Oracle
from ontols.syntax.dl.printer import show
from ontols.workspace.index import local_name
from tests.support.hard import pigeons
from tests.support.notation import clean
from tests.support.random_ontologies import random_case


def why(text, claim, limit=None):
    reading = clean(f"{text}\n? why {claim}")
    answer = Reasoner(reading.axioms()).justifications(reading.queries()[0].question.axiom, limit)
    assert answer.complete
    return ["; ".join(show(axiom, local_name) for axiom in each) for each in answer.value]


@pytest.mark.parametrize(
    ("text", "claim", "expected"),
    [
        ("C ⊑ D; X ⊑ D; B ⊑ C; A ⊑ B", "A ⊑ D", ["A ⊑ B; B ⊑ C; C ⊑ D"]),
        ("A ⊑ B", "B ⊑ A", []),
        ("A ⊑ B", "A ⊑ A ⊔ C", [""]),
        ("Domain(r, A); r(a, b); r(b, c)", "a : A", ["r(a, b); Domain(r, A)"]),
        ("role r, s, t; s ⊑ t; r ⊑ s", "r ⊑ t", ["r ⊑ s; s ⊑ t"]),
        ("a : A; b : B; A ⊑ ⊥", "B ⊑ C", ["a : A; A ⊑ ⊥"]),
        ("Disjoint(A, B); Disjoint(B, A); C ⊑ A ⊓ B", "C ⊑ ⊥", ["C ⊑ A ⊓ B; Disjoint(A, B)"]),
        ("lfp L ≡ ∃r.L; A ⊑ B", "L ⊑ ⊥", ["lfp L ≡ ∃r.L"]),
        ("gfp G ≡ ∃r.G; gfp H ≡ A ⊓ ∃r.H; A ⊑ B", "H ⊑ G", ["gfp H ≡ A ⊓ ∃r.H; gfp G ≡ ∃r.G"]),
        ("a : A ≥ 0.7; a : C ≥ 0.2; A ⊑ B", "a : B ≥ 0.6", ["a : A ≥ 0.7; A ⊑ B"]),
        # Classically the first two would do, but not once anything has a degree.
        ("A ⊑ B; A ⊑ ¬B; A ⊑ C; a : D ≥ 0.5", "A ⊑ C", ["A ⊑ C"]),
    ],
)
def test_all_justifications_in_reading_order(text, claim, expected):
    assert why(text, claim) == expected


def test_the_limit():
    ways = "A ⊑ B; A ⊑ C; A ⊑ D; B ⊑ Z; C ⊑ Z; D ⊑ Z"
    assert [len(set(why(ways, "A ⊑ Z", limit))) for limit in (1, 2, 5, None)] == [1, 2, 3, 3]


def test_a_search_that_is_stopped_says_so():
    reading = clean(pigeons() + "? why Flock ⊑ ⊥")
    reasoner = Reasoner(reading.axioms(), timeout=0.05)
    answer = reasoner.justifications(reading.queries()[0].question.axiom)
    assert (answer.value, [caveat.kind for caveat in answer.caveats]) == ((), ["timeout"])


def test_justifications_follow_changes():
    first, second, shortcut = clean("A ⊑ B; B ⊑ C; A ⊑ C").axioms()
    reasoner = Reasoner([first, second])
    assert reasoner.justifications(shortcut).value == ((first, second),)
    reasoner.remove_axioms([second])
    assert reasoner.justifications(shortcut).value == ()
    reasoner.add_axioms([shortcut])
    assert reasoner.justifications(shortcut).value == ((shortcut,),)


def run(stem, length, start, end):
    names = [start, *(f"{stem}{number}" for number in range(length)), end]
    return [f"{sub} ⊑ {sup}" for sub, sup in pairwise(names)]


def test_long_runs_of_inclusions_are_tried_as_wholes(monkeypatch):
    tests, entails = [], Oracle.entails
    monkeypatch.setattr(Oracle, "entails", lambda *given: tests.append(1) or entails(*given))
    ways = [run("B", 2_000, "A", "Z"), run("C", 1_000, "A", "Z"), ["A ⊑ Z"]]
    found = why("\n".join(link for way in ways for link in way), "A ⊑ Z")
    assert sorted(found) == sorted(map("; ".join, ways))
    assert len(tests) < 200


def test_a_run_is_split_where_something_else_speaks_of_it():
    links = run("B", 60, "A", "Z")
    text = "\n".join([*links, "B30 ≡ Z"])
    ways = {frozenset(each.split("; ")) for each in why(text, "B10 ⊑ Z")}
    assert ways == {frozenset(links[11:]), frozenset([*links[11:31], "B30 ≡ Z"])}


def test_few_tests_are_made_among_many_candidates():
    tests = []
    found = minimal(range(10_000), lambda some: tests.append(some) or {7, 9000} <= set(some))
    assert (sorted(found), len(tests) < 40) == ([7, 9000], True)


@pytest.mark.parametrize(
    "seed", [pytest.param(n, marks=[pytest.mark.slow] * (n >= 3)) for n in range(60)]
)
def test_against_trying_every_subset(seed):
    case = random_case(seed)
    forms = {m.canonical(axiom): axiom for axiom in case.axioms[:7]}
    axioms = list(forms.values())
    reasoner = Reasoner(axioms)
    claims = [each for each in case.conclusions if reasoner.is_entailed(each).value]
    for claim in [*claims[:2], axioms[0]]:
        expected = []
        for size in range(len(axioms) + 1):
            for subset in map(frozenset, combinations(axioms, size)):
                is_new = not any(each <= subset for each in expected)
                if is_new and Reasoner(subset).is_entailed(claim).value:
                    expected.append(subset)
        found = reasoner.justifications(claim, None).value
        assert (set(map(frozenset, found)), len(found)) == (set(expected), len(expected))

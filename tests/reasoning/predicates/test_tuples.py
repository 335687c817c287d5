"""Restrictions over tuples, against a search through all the values that an individual may have."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest

from ontols import model as m
from ontols.reasoning.datatypes import literal_value
from ontols.reasoning.predicates.numbers import Ray, position
from ontols.reasoning.reasoner import Reasoner
from ontols.syntax.syntaxes import SYNTAXES

VALUES = range(3)
PREDICATES = {
    "less": ("x < y", lambda x, y: x < y),
    "sum": ("x + y = 2", lambda x, y: x + y == 2),
    "odd": ("x ≠ 1 ⊔ 2y ≥ x + 3", lambda x, y: x != 1 or 2 * y >= x + 3),
    "low": ("small(x) ⊓ ¬small(y - x)", lambda x, y: x <= 1 and not y - x <= 1),
}
HEADER = (
    "attribute t, u; datatype small = xsd:integer[≤ 1]; Range(t, {0, 1, 2}); Range(u, {0, 1, 2})\n"
    + "".join(f"predicate {name}(x, y) = {body}\n" for name, (body, _) in PREDICATES.items())
)
SETS = [{v for v in VALUES if mask >> v & 1} for mask in range(8)]


def verdicts(text):
    reading = SYNTAXES["dl"].read(text, "http://example.org/o")
    assert list(reading.problems()) == []
    reasoner = Reasoner(reading.axioms())
    return [reasoner.is_satisfiable(each.question.concept) for each in reading.queries()]


def concept(random, depth):
    """Its text, and whether it holds of an individual with given values."""
    kind = random.randrange(7 if depth else 4)
    if kind >= 4:
        (one, first), (other, second) = concept(random, depth - 1), concept(random, depth - 1)
        if kind == 4:
            return f"({one} ⊔ {other})", lambda values: first(values) or second(values)
        return f"({one} ⊓ ¬{other})", lambda values: first(values) and not second(values)
    a, b, n = random.choice("tu"), random.choice("tuu"), random.randint(1, 2)
    if kind == 0:
        return f"(≥{n} {a}.small)", lambda values: len(values[a] - {2}) >= n
    name = random.choice([*PREDICATES])

    def tally(values):
        return [PREDICATES[name][1](x, y) for x, y in product(values[a], values[b])]

    if kind == 1:
        return f"(∀({a}, {b}).{name})", lambda values: all(tally(values))
    if kind == 2:
        return f"(≥{n} ({a}, {b}).{name})", lambda values: sum(tally(values)) >= n
    return f"(={n} ({a}, {b}).{name})", lambda values: sum(tally(values)) == n


@pytest.mark.parametrize(
    "seed", [*range(3), *(pytest.param(n, marks=pytest.mark.slow) for n in range(3, 25))]
)
def test_satisfiability_is_that_of_a_search(seed):
    random = Random(seed)
    (sub, below), (sup, above) = concept(random, 0), concept(random, 1)
    is_functional = random.random() < 0.5
    asked = [concept(random, 2) for _ in range(4)]
    text = f"{HEADER}{sub} ⊑ {sup}\n{'Func(t)' * is_functional}\n"
    text += "".join(f"? satisfiable ∃r.{each}\n" for each, _ in asked)
    possible = [
        values
        for values in ({"t": t, "u": u} for t, u in product(SETS, SETS))
        if (above(values) or not below(values)) and not (is_functional and len(values["t"]) > 1)
    ]
    expected = [any(map(holds, possible)) for _, holds in asked]
    assert [each.value for each in verdicts(text)] == expected


@pytest.mark.parametrize(
    ("body", "values", "expected"),
    [
        ("3x = 1 ⊓ x = y", "xsd:decimal", False),
        ("3x = 1 ⊓ x = y", "owl:rational", True),
        ("0 < x < y < 1", "xsd:decimal", True),
        ("0 < x < y < 1", "xsd:double", True),
        ("0 < x < y < 2", "xsd:integer", False),
        ("x + y = 0.3 ⊓ x = 0.1", "xsd:double", True),
        ("x ≤ y ⊔ x > y", "xsd:string", False),
        ('{"a"}(x) ⊓ ¬{"a"}(y)', "xsd:string", True),
        ("xsd:decimal(x + y)", '{"1/3"^^owl:rational}', False),
        ("xsd:decimal(x + 2y)", '{"1/3"^^owl:rational}', True),
        ("xsd:decimal(x/3 + y)", "{0.5}", False),
        ("¬xsd:decimal(x - y)", "xsd:decimal", False),
        ("¬xsd:decimal(x/3 - y)", "xsd:decimal", True),
        ("¬owl:rational(x/3 - y)", "owl:rational", False),
    ],
)
def test_values_come_from_their_datatypes(body, values, expected):
    text = f"predicate p(x, y) = {body}\nRange(t, {values}); Range(u, {values})\n"
    (answer,) = verdicts(text + "? satisfiable ∃(t, u).p")
    assert answer.value is expected


def test_a_wrong_arity_makes_the_answer_unknown():
    (answer,) = verdicts("predicate p(x, y, z) = x < y + z\n? satisfiable ∃(t, u).p")
    assert answer.value is None
    assert "applied to 2" in answer.caveats[0].message


@pytest.mark.parametrize("datatype", ["double", "float", "decimal"])
@pytest.mark.parametrize("form", ["12.3", "-0.1", "0", "-0.0", "100000"])
def test_a_number_stands_where_it_is_written(datatype, form):
    value = literal_value(m.Literal(form, f"http://www.w3.org/2001/XMLSchema#{datatype}"))
    assert position(value) == Fraction(form)
    for offset, holding in ((0, "≤≥"), (1, "<≤"), (-1, "≥>")):
        limit = Fraction(form) + Fraction(offset, 10**40)
        assert "".join(each for each in "<≤≥>" if value in Ray(each, limit).values()) == holding


@pytest.mark.parametrize("datatype", ["double", "float"])
def test_the_two_zeros_are_two_values_at_one_place(datatype):
    text = f"predicate p(x, y) = x = y\nRange(t, xsd:{datatype}); Range(u, {{0}})\n"
    asked = ["≥2 (t, u).p", "≥3 (t, u).p"]
    asked += [f'{q} (t, u).p ⊓ ∀t.¬{{"{z}0"^^xsd:{datatype}}}' for q in ("≥1", "≥2") for z in "+-"]
    answers = verdicts(text + "".join(f"? satisfiable {each}\n" for each in asked))
    assert [each.value for each in answers] == [True, False, True, True, False, False]


def test_a_predicate_that_doubles_at_each_step_is_refused():
    text = "predicate p0(x, y) = x < y\n"
    text += "".join(f"predicate p{n + 1}(x, y) = p{n}(x, y) ⊓ p{n}(y, x)\n" for n in range(40))
    (answer,) = verdicts(text + "? satisfiable ∃(t, u).p40")
    assert "too many others" in answer.caveats[0].message

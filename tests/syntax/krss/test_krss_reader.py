import pytest

from ontols import model as m
from ontols.model.vocabulary import XSD
from ontols.syntax.krss.reader import read
from ontols.syntax.reading import MAX_NESTING, Inexpressible
from tests.support.changes import errors, inserted, replaced
from tests.support.edits import BASE, apply_edits, check_random_edits

A, B, C = (m.Class(f"{BASE}#{name}") for name in "ABC")
r, s = (m.ObjectProperty(f"{BASE}#{name}") for name in "RS")
i, j = (m.NamedIndividual(f"{BASE}#{name}") for name in "IJ")
age = m.DataProperty(f"{BASE}#AGE")
ADULT = m.DatatypeRestriction(
    m.Datatype(XSD + "integer"),
    (m.FacetRestriction(XSD + "minInclusive", m.Literal("18", XSD + "integer")),),
)
SAMPLE = """\
; a comment
(define-primitive-role r :parents (s) :transitive t)
(define-primitive-concept a
  (and b (some r |c d|)))
#| (implies x y)
   |#
(define-disjoint-primitive-concept b (g) top)
(define-disjoint-primitive-concept c (g h) (at-least 2 (inv r)))
(implies (not a) *bottom*) (instance i a)
"""


def logic(reading):
    return [axiom for axiom in reading.axioms() if isinstance(axiom, m.LogicalAxiom)]


@pytest.mark.parametrize(
    ("text", "axioms"),
    [
        ("(IMPLIES a (Or B c))", [m.SubClassOf(A, m.ObjectUnionOf((B, C)))]),
        ("(implies |A| |a b|)", [m.SubClassOf(A, m.Class(f"{BASE}#a%20b"))]),
        ("(implies a |http://e/x|)", [m.SubClassOf(A, m.Class("http://e/x"))]),
        ("(define-concept a (and))", [m.EquivalentClasses((A, m.THING))]),
        ("(define-primitive-concept a)", []),
        ("(defprimconcept a (some r))", [m.SubClassOf(A, m.ObjectSomeValuesFrom(r, m.THING))]),
        (
            "(implies a (at-most 2 (inv r) b))",
            [m.SubClassOf(A, m.ObjectMaxCardinality(2, m.ObjectInverseOf(r), B))],
        ),
        ("(disjoint a b c)", [m.DisjointClasses((A, B, C))]),
        (
            "(define-primitive-attribute r s :transitive nil :domain a)",
            [
                m.FunctionalObjectProperty(r),
                m.SubObjectPropertyOf(r, s),
                m.ObjectPropertyDomain(r, A),
            ],
        ),
        (
            "(define-primitive-role r :parents (inverse s))",
            [m.SubObjectPropertyOf(r, m.ObjectInverseOf(s))],
        ),
        ("(define-primitive-role r :parents (and s *top*))", [m.SubObjectPropertyOf(r, s)]),
        ("(define-primitive-concept a nil)", []),
        ("(define-role r (inverse s))", [m.EquivalentObjectProperties((r, m.ObjectInverseOf(s)))]),
        (
            "(signature :atomic-concepts (a) :roles (s (r :inverse s)))",
            [m.InverseObjectProperties(r, s)],
        ),
        (
            "(implies a (min age 18))",
            [m.FunctionalDataProperty(age), m.SubClassOf(A, m.DataSomeValuesFrom(age, ADULT))],
        ),
        ("(in-tbox t) (related i j r)", [m.ObjectPropertyAssertion(r, i, j)]),
    ],
)
def test_forms(text, axioms):
    reading = read(text, BASE)
    assert (errors(reading), logic(reading)) == ([], axioms)


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ("(define-primitive-role r :transitive false)", "false"),
        ("(define-primitive-role r :parents (or s t))", "or"),
        ("(define-disjoint-primitive-concept a ((g)) top)", "(g)"),
    ],
)
def test_what_is_not_understood_is_not_guessed(text, marked):
    reading = read(text, BASE)
    assert ([place for _, place in errors(reading)], logic(reading)) == ([marked], [])


def test_members_of_a_group_are_disjoint():
    assert [a for a in logic(read(SAMPLE, BASE)) if isinstance(a, m.DisjointClasses)] == [
        m.DisjointClasses((B, C))
    ]


@pytest.mark.parametrize(
    ("bad", "message", "marked"),
    [
        ("(implies a)", "expected (implies concept concept), but found no concept", ")"),
        ("(implies a (not b c))", "expected the ')' of (not concept), but found 'c'", "c"),
        ("(implies a (at-least x r))", "expected a whole number, but found 'x'", "x"),
        ("(implies a (sme r b))", "but found 'sme'; did you mean 'some'?", "sme"),
        ("(implys a b)", "expected a definition or an assertion", "implys"),
        ("(define-primitive-role r :colour red)", "expected a keyword such as :parents", ":colour"),
        ("(implies a (and b", "this '(' has no closing ')'", "("),
        (")", "expected '(', but found ')'", ")"),
    ],
)
def test_an_error_costs_one_form(bad, message, marked):
    reading = read(f"{bad}\n(implies b c)", BASE)
    [(said, text)] = errors(reading)
    assert message in said
    assert (text, logic(reading)) == (marked, [m.SubClassOf(B, C)])


def test_missing_brackets_have_a_fix():
    text = "(implies a (and b c ; note\n(implies b c)"
    [problem] = read(text, BASE).problems()
    assert apply_edits(text, problem.fix) == "(implies a (and b c)) ; note\n(implies b c)"


def test_nesting_is_limited():
    def nested(depth):
        return read(f"(implies a {'(not ' * depth}b{')' * depth})", BASE)

    assert errors(nested(MAX_NESTING - 2)) == []
    assert [problem.code for problem in nested(5000).problems()] == ["limit"]


@pytest.mark.parametrize("seed", range(3))
def test_random_edits(seed):
    check_random_edits(read, SAMPLE, seed)


def test_insert():
    odd = m.Class(f"{BASE}#lower%20case")
    axioms = [
        m.EquivalentClasses((odd, m.ObjectMinCardinality(1, m.ObjectInverseOf(r)))),
        m.SubObjectPropertyOf(m.ObjectPropertyChain((r, s)), s),
        m.ClassAssertion(m.ObjectHasValue(r, j), i),
        m.ObjectPropertyAssertion(s, j, i),
        m.SubClassOf(m.Class("http://e/x"), m.NOTHING),
    ]
    text = inserted(read, SAMPLE, axioms, SAMPLE.index("(and"))
    assert "|c d|)))\n(equivalent |lower case| (at-least 1 (inv r)))\n" in text
    with pytest.raises(Inexpressible):
        read(SAMPLE, BASE).insert([m.SubClassOf(A, m.ObjectHasSelf(r))], 0)


def test_replace_keeps_what_else_the_form_says():
    text = replaced(read, SAMPLE, m.TransitiveObjectProperty(r))
    assert "comment\n(define-primitive-role r)\n(implies-role r s)\n" in text
    least = m.SubClassOf(C, m.ObjectMinCardinality(2, m.ObjectInverseOf(r)))
    assert "c (g h))\n(implies c a)" in replaced(read, SAMPLE, least, [m.SubClassOf(C, A)])

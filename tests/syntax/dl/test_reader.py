import re
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontols import model as m
from ontols.syntax.dl.reader import read
from ontols.syntax.reading import MAX_NESTING, Span
from tests.support.edits import apply_edits, assert_spans_lie_in_text, check_random_edits
from tests.support.notation import BASE, NS, SAMPLE, Imports, clean, complaints, meaning

OBO = "http://purl.obolibrary.org/obo/"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("∃r.A ⊓ B ⊑ C", "SubClassOf(ObjectIntersectionOf(ObjectSomeValuesFrom(r A) B) C)"),
        (
            "A⊔B⊓¬C≡D",
            "EquivalentClasses(ObjectUnionOf(A ObjectIntersectionOf(B ObjectComplementOf(C))) D)",
        ),
        ("A ⊒ B", "SubClassOf(B A)"),
        ("A ⊑ ∃r.{a}", "SubClassOf(A ObjectHasValue(r a))"),
        ("A ⊑ =3 r⁻.B", "SubClassOf(A ObjectExactCardinality(3 ObjectInverseOf(r) B))"),
        ("≥2r ⊑ ∃r.Self", "SubClassOf(ObjectMinCardinality(2 r) ObjectHasSelf(r))"),
        ("DisjointUnion(top, A, B)", "DisjointUnion(owl:Thing A B)"),
        ("r ∘ s ⊑ t", "SubObjectPropertyOf(ObjectPropertyChain(r s) t)"),
        ("¬A(a)", "ClassAssertion(ObjectComplementOf(A) a)"),
        ("(a, b) : ¬r", "NegativeObjectPropertyAssertion(r a b)"),
        ("a = b = c; a != b", "SameIndividual(a b c); DifferentIndividuals(a b)"),
        ("v(a, -.5)", 'DataPropertyAssertion(v a "-.5"^^xsd:decimal)'),
        ("v(a, 1/3)", 'DataPropertyAssertion(v a "1/3"^^owl:rational)'),
        ('v(a, "\\u00e9;#\\d"@fr)', 'DataPropertyAssertion(v a "é;#\\\\d"@fr)'),
        (
            "Range(v, xsd:float[> 0])",
            'DataPropertyRange(v DatatypeRestriction(xsd:float xsd:minExclusive "0"^^xsd:float))',
        ),
        ("'big cat' ⊑ 猫", f"SubClassOf(<{NS}big%20cat> 猫)"),
        ("cafe\u0301 ⊑ 3D-thing", "SubClassOf(café 3D-thing)"),
    ],
)
def test_meaning(text, expected):
    assert meaning(text) == expected


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("A sub not B and exists r^-.top or forall s.bottom", "A ⊑ ¬B ⊓ ∃r⁻.⊤ ⊔ ∀s.⊥"),
        ("A == >=2 r and <=1 r.B; r o s sub t", "A ≡ ≥2 r ⊓ ≤1 r.B; r ∘ s ⊑ t"),
        ("A sub >=2r and =3r^-.B; a =3D; A ==4D", "A ⊑ ≥2 r ⊓ =3 r⁻.B; a = 3D; A ≡ 4D"),
        ("A ⊆ B ∩ C ∪ D ∧ E ∨ F", "A ⊑ B ⊓ C ⊔ D ⊓ E ⊔ F"),
        ("A ⊏ ⩾2 r− ⊓ ≦3 r⁻¹; ⟨a, b⟩ ∈ r ≧ 0.5", "A ⊑ ≥2 r⁻ ⊓ ≤3 r⁻; r(a, b) ≥ 0.5"),
        ("v(a, −1); ‘x y’ ⊑ ∃v.{“z”}", "v(a, -1); 'x y' ⊑ ∃v.{\"z\"}"),
        ("\ufeffA\u00a0⊑\tB\rB ⊑ C # c\r\nC ⊑ D", "A ⊑ B; B ⊑ C; C ⊑ D"),
        (
            "a:C; b :C; c: C; d:∃r.C; e:not C; (a,b):r",
            "C(a); C(b); C(c); d : ∃r.C; e : ¬C; r(a, b)",
        ),
        (f"prefix a: <{NS}>\na:C ⊑ D; a:b:C; c:a:C; a:C(d)", "C ⊑ D; C(b); C(c); C(d)"),
        ("A ⊑\nB ⊓ # c\n\nC\n⊔ D\nor E", "A ⊑ B ⊓ C ⊔ D ⊔ E"),
        ("a : A\n≥ 0.5\n≥2 r ⊑ B\n>=2 s sub B", "a : A ≥ 0.5; ≥2 r ⊑ B; ≥2 s ⊑ B"),
        ("Disjoint(\n  A, B\n)\nC ⊑ D", "Disjoint(A, B); C ⊑ D"),
        (
            "K ⊑ role ⊓ K; K(a); role(a, b); a = o\no : A\no(a, b)",
            "'K' ⊑ 'role' ⊓ 'K'; a : 'K'; 'role'(a, b); a = 'o'; 'o' : A; 'o'(a, b)",
        ),
        (
            "concept ⊑ ∃top.prefix; Domain(d); on(a, top)",
            "'concept' ⊑ ∃'top'.'prefix'; d : 'Domain'; on(a, 'top')",
        ),
        ("K sub role and K; role sub K", "'K' ⊑ 'role' ⊓ 'K'; 'role' ⊑ 'K'"),
        ("role r; r sub top", "role r; r ⊑ owl:topObjectProperty"),
        ("predicate p(x, y) = 0 < x ≤ 2y − x/2", "predicate p(x, y) = 0 < x ⊓ x ≤ 2 * y - 0.5 x"),
    ],
)
def test_spellings_agree(text, same):
    assert list(clean(text).axioms()) == list(clean(same).axioms()) != []


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("x ⊑ y", m.SubClassOf),
        ("x ⊑ y; y ≡ z; A ⊑ ∃z.B", m.SubObjectPropertyOf),
        ("x ⊑ y; z ⊑ y; z(a, 1)", m.SubDataPropertyOf),
        ("x ⊑ y; A ⊑ ∃y.d; datatype d", m.SubDataPropertyOf),
        ("x ⊑ y; y ⊑ rdfs:label", m.SubAnnotationPropertyOf),
        ("x ⊑ y; x(a); x(a, b)", m.SubClassOf),
        ("role x ⊑ y; concept x, y", m.SubObjectPropertyOf),
        ("Func(x)", m.FunctionalObjectProperty),
        ("Func(x); Range(x, xsd:string)", m.FunctionalDataProperty),
        ("Disjoint(x, y); Trans(y)", m.DisjointObjectProperties),
        ("x(a, 1); A ⊑ B @x(2)", m.AnnotationAssertion),
        ('Func(x); ? satisfiable ∃x.{"chat"}', m.FunctionalDataProperty),
        ('Func(x); Trans(x); ? satisfiable ∃x.{"chat"}', m.FunctionalObjectProperty),
        ("x ⊑ y; ? satisfiable ∃y.A", m.SubObjectPropertyOf),
        ("Func(x); x ⊑ y; datatype d; ? satisfiable ∃y.d", m.FunctionalDataProperty),
        ("x ⊑ y; Trans(r); ? r ⊑ x", m.SubClassOf),
    ],
)
def test_kinds_follow_from_use(text, kind):
    assert type(next(iter(clean(text).axioms()))) is kind


@pytest.mark.parametrize(
    ("axioms", "question"),
    [
        ("A ⊑ ∃r.B; age(a, 5)", "satisfiable ∃age.B"),
        ("A ⊑ ∃r.B; B ⊑ C", "r(a, 5)"),
        ("A ⊑ ∃r.B", "satisfiable ∃r.xsd:integer"),
        ("A ⊑ B", "B ⊑ {1}"),
        ("A ⊑ B; B ⊑ C; C(c)", "satisfiable ∃A.B"),
        ("r(a, b)", "annotation r(a, b)"),
        ("age(a, 5); A ⊑ ∃age.adult", "age(a, b)"),
    ],
)
def test_a_question_overrules_no_axiom(axioms, question):
    assert read(f"{axioms}\n? {question}", BASE).axioms() == clean(axioms).axioms()


def test_degrees_fixpoints_and_predicates():
    A, a = m.Class(NS + "A"), m.NamedIndividual(NS + "a")
    x = m.LinearTerm((("x", Fraction(1)),), Fraction(-1))
    shoulder = m.MembershipFunction("rightshoulder", (Fraction(0), Fraction(1, 10)))
    text = """fuzzy; A(a) < 2/3; ?x : A ≥ 0.3; lfp A ≡ A
        predicate p(x) = rightshoulder(0, 0.1)(x - 1); a : ≥2 (u, v).p"""
    attributes = m.DataProperty(NS + "u"), m.DataProperty(NS + "v")
    assert list(clean(text).axioms()) == [
        m.FuzzySemantics(),
        m.GradedAssertion(m.ClassAssertion(A, a), m.Bound("<", Fraction(2, 3))),
        m.GradedUniversal(A, m.Bound("≥", Fraction(3, 10))),
        m.FixpointDefinition("lfp", A, A),
        m.PredicateDefinition(m.Datatype(NS + "p"), ("x",), m.Application(shoulder, (x,))),
        m.ClassAssertion(m.TupleRestriction("≥", attributes, m.Datatype(NS + "p"), 2), a),
    ]


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ("A ⊑ (B ⊓ C", "C", "')', but found the end of the statement"),
        ("A ⊑ ⊓ B", "⊓", "expected a concept or role, but found '⊓'"),
        ("A ⊑ ∃r B", "B", "'.'"),
        ("A ⊓ B", "A ⊓ B", "this is not an axiom"),
        ("foo:A ⊑ B", "foo:A", "the prefix 'foo:' is not declared"),
        ("A ⊑ K B", "K B", "'K' stands only in questions"),
        ("A ⊑ ?X", "?X", "only in the pattern"),
        ("a : A ≥ 1.5", "1.5", "between 0 and 1"),
        ("A ⊑ ≥1.5 r", "≥1.5 r", "whole number"),
        ("A(a); Trans(r); A ⊑ r", "r", "'r' is a role, but 'A' is a concept"),
        ("attribute age; age(a, b)", "b", "expected a literal"),
        ("datatype d = triangular(1, 2)", "triangular(1, 2)", "takes 3 numbers"),
        ("predicate p(x, y) = x * y > 0", "y", "not linear"),
        (
            "A ⊑ B\nontology <http://example.org/late>",
            "ontology <http://example.org/late>",
            "before",
        ),
    ],
)
def test_errors_are_located_and_spoil_nothing_else(text, place, message):
    reading = read(text + "\nY ⊑ Z\n", BASE)
    [(found, said)] = complaints(reading)
    assert found == place
    assert message in said
    assert list(reading.axioms())[-1].sup.iri.endswith("#Z")


@pytest.mark.parametrize("text", ["predicate p(x, y) = x-y > 0", "Trans（r)"])
def test_fixes_mend(text):
    [problem] = read(text, BASE).problems()
    assert len(clean(apply_edits(text, problem.fix)).axioms()) == 1


def test_imported_names_labels_and_kinds():
    cell, part = m.Class(OBO + "CL_1"), m.ObjectProperty(OBO + "BFO_50")
    imports = Imports(cell, part, labels={cell.iri: "nerve cell", part.iri: "within"})
    reading = read("'nerve cell' ⊑ :CL_1 ⊓ CL_1; inside ⊑ within", BASE)
    delta = reading.resolve(imports)
    both = m.ObjectIntersectionOf((m.Class(NS + "CL_1"), cell))
    expected = [
        m.SubClassOf(cell, both),
        m.SubObjectPropertyOf(m.ObjectProperty(NS + "inside"), part),
    ]
    assert list(delta.added) == list(reading.axioms()) == expected
    assert len(delta.removed) == 2
    assert not reading.resolve(imports).added


def test_an_imported_name_may_have_decomposed_accents():
    cafe = m.Class(OBO + "Cafe\u0301")
    assert clean("Caf\u00e9 ⊑ A", Imports(cafe)).axioms()[0].sub == cafe


def test_an_ambiguous_name_lists_what_it_may_be():
    reading = read("Cell ⊑ A", BASE)
    reading.resolve(Imports(m.Class(OBO + "Cell"), m.Class("urn:x:Cell")))
    assert complaints(reading) == [
        ("Cell", f"'Cell' is ambiguous: it may be <{OBO}Cell> or <urn:x:Cell>")
    ]


def test_header_places_and_mentions():
    reading = clean(SAMPLE)
    header = reading.header()
    assert (header.iri, header.prefixes[""], len(header.annotations)) == (BASE, NS, 1)
    assert [(each.iri, reading.excerpt(each.span)) for each in header.imports] == [
        ("other.ttl", "import <other.ttl>")
    ]
    [place] = reading.locate(m.ClassAssertion(m.Class(NS + "A"), m.NamedIndividual(NS + "a")))
    assert reading.excerpt(place) == "a:A"
    roles = [(each.declares, each.defines) for each in reading.mentions_of(NS + "A")]
    assert roles[:3] == [(True, False), (False, True), (False, False)]


def test_a_new_use_reinterprets_other_statements():
    reading = clean("x ⊑ y\ny ⊑ z\nA ⊑ B\n")
    delta = reading.edit(Span(18, 18), "Trans(z)")
    assert [type(each) for each in delta.removed] == [m.SubClassOf] * 2
    assert len(delta.added) == 3


@pytest.mark.parametrize(
    "deep",
    [
        lambda n: "¬" * n + "A",
        lambda n: "(" * n + "A" + ")" * n,
        lambda n: "∃r." * n + "A",
        lambda n: "∃r" + "⁻" * (n - 1) + ".A",
    ],
)
def test_nesting_limit(deep):
    clean("B ⊑ " + deep(MAX_NESTING))
    assert [each.code for each in read("B ⊑ " + deep(20_000), BASE).problems()] == ["limit"]


def test_a_huge_exponent_is_refused():
    assert [each.code for each in read("a : A ≥ 1e-999999999", BASE).problems()] == ["limit"]


def test_a_long_union_is_below_the_limits():
    [axiom] = clean("A ⊑ " + " ⊔\n".join(f"B{i}" for i in range(10_000))).axioms()
    assert len(axiom.sup.operands) == 10_000


def test_shared_cases_read_whole(shared):
    paths = list((shared / "cases").rglob("*.dl"))
    assert paths
    for path in paths:
        text = path.read_text(encoding="utf-8")
        assert len(clean(text).queries()) == text.count("\n? ")


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in range(1, 6))]
)
def test_random_edits(seed):
    imports = Imports(m.DataProperty(OBO + "height"), m.Class(OBO + "B")) if seed % 2 else None
    sample = SAMPLE.replace("\n", "\r\n") if seed % 3 == 2 else SAMPLE
    check_random_edits(read, sample, seed, vocabulary=imports)


WORDS = sorted({*SAMPLE.split(), *"(){}[],.;:?@=<>-/\n'\"⁻¬", "match", "against", "all", "types"})


@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=2), max_size=12).map(" ".join))
def test_any_text_is_read(text):
    assert_spans_lie_in_text(read(text, BASE))


def test_the_manual_reads():
    manual = Path(__file__).parents[3] / "docs" / "notation.md"
    examples = re.findall(r"(?s)```dl\n(.*?)```", manual.read_text(encoding="utf-8"))
    assert examples
    assert all(clean(example).axioms() for example in examples)

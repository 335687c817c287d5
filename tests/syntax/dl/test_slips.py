"""Text in another syntax's habits gets a message that says what to write."""

import pytest

from ontols import model as m
from ontols.syntax.dl.reader import read, read_question
from tests.support.edits import apply_edits
from tests.support.notation import BASE, Imports, clean


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("Transitive(r); r(a, b)", "Trans(r); r(a, b)"),
        ("disjoint(A, B); A ⊑ C", "Disjoint(A, B); A ⊑ C"),
        ("Human = Person = Man; Person(a)", "Human ≡ Person ≡ Man; Person(a)"),
        ("A ⊑ ∃flag.true", "A ⊑ ∃flag.{true}"),
        ("?ann : Tall", "? ann : Tall"),
        ("?ann : Tall ≥ 0.5; r(ann, bo)", "? ann : Tall ≥ 0.5; r(ann, bo)"),
        ("?consistent", "? consistent"),
        ("A -> B", "A ⊑ B"),
        ("A SubClassOf B", "A ⊑ B"),
        ("A \\sqsubseteq B", "A ⊑ B"),
        ("A ⊑ B && C", "A ⊑ B ⊓ C"),
        ("A ⊑ !B", "A ⊑ ¬B"),
        ("A ⊑ B // why", "A ⊑ B # why"),
    ],
)
def test_fixes(text, mended):
    [problem] = read(text, BASE).problems()
    assert apply_edits(text, problem.fix) == mended
    clean(mended)


@pytest.mark.parametrize(
    ("text", "severity", "advice"),
    [
        ("Trans(r, s); r ⊑ s", "warning", "takes one argument"),
        ("SubClassOf(A, B); A(a)", "warning", "did you mean '⊑'?"),
        ("r ⊑ ¬s; Trans(r)", "warning", "write Disjoint(r, s)"),
        ("A ⊑ ∀r.Self", "warning", "only in ∃r.Self"),
        ("A ⊑ ∃r.xsd:int; r(a, b)", "warning", "it is a datatype"),
        ("A = B ⊓ C", "error", "write '≡'"),
        ("∃r ⊑ A", "error", "∃r.⊤"),
        ("A ⊑ ∃r⁻", "error", "∃r.⊤"),
        ("A ⊑ r some B", "error", "∃r.C"),
        ("A ⊑ B.", "error", "no full stop"),
        ("A ⊑ B => yes", "error", "begins with '? '"),
        ("A' ⊑ B'", "error", "a prime"),
        ('name(a, "Ann)', "error", "no closing quote"),
        ("Ice Cream ⊑ Food", "error", "'quotes'"),
        ("import other.dl", "error", "between '<' and '>'"),
        ("A ⊑ ∃age.42", "error", "∃age.{42}"),
        ("born(a, 2020-01-01)", "error", "xsd:dateTime"),
    ],
)
def test_advice(text, severity, advice):
    [problem] = read(text, BASE).problems()
    assert problem.severity == severity
    assert advice in problem.message


@pytest.mark.parametrize(
    "text",
    [
        "range(everest, himalaya); Functional(programming)",
        "'Transitive'(r); r : Transitive; r(a, b)",
        "Eagle = Adler; Eagle(harry); Species(Eagle)",
        "concept xsd:int; A ⊑ ∃r.xsd:int; r(a, b)",
        "individual A = B; A ⊑ B",
        "concept parent; parent ≡ father ⊔ mother; parent(a, b)",
        "?x : Tall ≥ 0.5; ?y : Tall ≥ 0.5; Tall(x)",
        "A ⊑ ∃r.'true' ⊓ ∀r.'Self'",
    ],
)
def test_what_is_meant_gets_no_warning(text):
    assert clean(text).axioms()


@pytest.mark.parametrize(
    ("text", "entity"),
    [("A ⊑ ∃x.B", m.Class("urn:lib#x")), ("x(a, 5)", m.ObjectProperty("urn:lib#x"))],
)
def test_a_property_that_another_file_takes_for_something_else(text, entity):
    reading = read(text, BASE)
    reading.resolve(Imports(entity))
    [problem] = reading.problems()
    assert (reading.excerpt(problem.span), problem.code) == ("x", "look-alike")
    assert read_question(text, {}, Imports(entity))[0] is None
    clean(f"role x; attribute x; {text}", Imports(entity))


def test_a_slip_in_a_question_is_not_answered():
    query, [problem] = read_question("?ann : Tall", {}, None)
    assert (query, problem.code) == (None, "look-alike")

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from ontols import model as m
from ontols.syntax.reading import MAX_NESTING, Inexpressible, Span
from ontols.syntax.syntaxes import SYNTAXES
from tests.support import values
from tests.support.constructs import EVERYTHING, PREFIXES, check_round_trip
from tests.support.edits import (
    apply_edits,
    assert_spans_lie_in_text,
    check_random_edits,
    random_edit,
)
from tests.support.notation import complaints

FUNCTIONAL = SYNTAXES["functional"]
A, B = m.Class("urn:t#A"), m.Class("urn:t#B")
SAMPLE = """\
# A sample.
Prefix(:=<urn:t#>)
Prefix(ex:=<http://example.org/>)
Prefix(unused:=<http://example.org/unused#>)
Ontology(<urn:t> <urn:t:1>
Import(<urn:other>)
Annotation(rdfs:comment "two
SubClassOf(lines) \\"quoted\\""@en)

  Declaration(Class(:A))  # trailing
  SubClassOf(:A :B)
  SubClassOf(Annotation(:why _:x) :B # inside
      ObjectMinCardinality(2 ObjectInverseOf(ex:r)))
  DataPropertyAssertion(:age :a "1"^^xsd:integer) HasKey(:A () (:age))
  DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head())
)
"""


def read(text, base=""):
    return FUNCTIONAL.read(text, base)


def document(*lines):
    return "\n".join(["Prefix(:=<urn:t#>)", "Ontology(", *lines, ")\n"])


def test_header_places_and_mentions():
    reading = read(SAMPLE)
    header = reading.header()
    assert (complaints(reading), len(reading.axioms())) == ([], 6)
    assert (header.iri, header.version_iri, header.imports[0].iri) == (
        "urn:t",
        "urn:t:1",
        "urn:other",
    )
    assert header.annotations[0].value.lexical == 'two\nSubClassOf(lines) "quoted"'
    assert [*map(reading.excerpt, reading.locate(m.SubClassOf(A, B)))] == ["SubClassOf(:A :B)"]
    mentions = [
        (reading.excerpt(e.span), e.declares, e.defines) for e in reading.mentions_of(B.iri)
    ]
    assert mentions == [(":B", False, False), (":B", False, True)]


@pytest.mark.parametrize(
    ("line", "place", "message"),
    [
        ("SubClassOf(:A)", ")", "expected a class expression, but found ')'"),
        ("SubClassOf(:A :C", "C", "expected ')', but found 'SubClassOf'"),
        ("SubclassOf(:A :C)", "SubclassOf", "did you mean 'SubClassOf'?"),
        ("SubClassOf(:A no:C)", "no:C", "the prefix 'no:' is not declared"),
        ("DisjointClasses(:A, :B)", ",", "but found ','"),
        (")", ")", "closes nothing"),
        ('AnnotationAssertion(:p :A "open)', '"', "no closing"),
        ('AnnotationAssertion(:p :A "open)\nAnnotationAssertion(:p :A "")', '"', "no closing"),
    ],
)
def test_errors_are_located_and_spoil_nothing_else(line, place, message):
    reading = read(document(line, "SubClassOf(:A :B)"))
    [(found, said)] = complaints(reading)
    assert found == place
    assert message in said
    assert list(reading.axioms())[-1] == m.SubClassOf(A, B)


@pytest.mark.parametrize(
    "text",
    [
        document("SubClassOf(:A ObjectComplementOf(:B", "SubClassOf(:A :B)"),
        document("SubclassOf(:A :B)"),
        "Ontology(SubClassOf(<urn:a> <urn:b>) # no end",
    ],
)
def test_fixes_mend(text):
    [problem] = read(text).problems()
    assert complaints(read(apply_edits(text, problem.fix))) == []


@pytest.mark.parametrize("text", ["", " \n# nothing"])
def test_an_empty_file_is_an_empty_ontology(text):
    assert (read(text).axioms(), read(text).problems()) == ([], [])


def test_nesting_limit():
    def deep(n):
        return read(document(f"SubClassOf(:A {'ObjectComplementOf(' * n}:B{')' * n})"))

    assert complaints(deep(MAX_NESTING - 1)) == []
    assert [each.code for each in deep(20_000).problems()] == ["limit"]


def test_only_what_an_edit_touches_is_scanned(monkeypatch):
    reading = read(document(*(f"SubClassOf(:A{i} :B)" for i in range(200))))
    scan, scanned = reading.scan, []
    monkeypatch.setattr(reading, "scan", lambda *given: scanned.append(1) or scan(*given))
    middle = reading.text.index(":A100 ") + 5
    delta = reading.edit(Span(middle, middle), "x")
    assert (len(delta.added), len(delta.removed)) == (1, 1)
    reading.edit(Span(0, 0), "Prefix(new:=<urn:new#>)\n")
    assert len(scanned) < 8
    assert reading.spell("urn:new#C", middle) == "new:C"
    assert len(reading.edit(Span(37, 38), "u").added) == 200


@pytest.mark.parametrize(
    "seed", [0, 1, *(pytest.param(n, marks=pytest.mark.slow) for n in range(2, 12))]
)
def test_random_edits(seed):
    check_random_edits(read, SAMPLE.replace("\n", "\r\n") if seed % 2 else SAMPLE, seed)


@given(st.lists(st.sampled_from(SAMPLE.split()) | st.text(max_size=2), max_size=12).map(" ".join))
def test_any_text_is_read(text):
    assert_spans_lie_in_text(read(text))


def test_every_construct_survives():
    text = check_round_trip(FUNCTIONAL)
    assert text == check_round_trip(FUNCTIONAL, replace(EVERYTHING, axioms=EVERYTHING.axioms[::-1]))
    assert read(FUNCTIONAL.format(text)).axioms() == read(text).axioms()


@pytest.mark.slow
@settings(max_examples=30)
@given(values.ontologies)
def test_awkward_names_survive(ontology):
    check_round_trip(FUNCTIONAL, ontology)


def test_a_lone_operand_is_written_twice():
    ontology = m.Ontology((m.SubClassOf(A, m.ObjectUnionOf((B,))),))
    assert "ObjectUnionOf(:B :B)" in FUNCTIONAL.write(ontology, {}).text


def test_entities_are_declared_and_losses_reported():
    predicate = m.PredicateDefinition(m.Datatype("urn:t#any"), ("x", "y"), m.TOP_DATATYPE)
    written = FUNCTIONAL.write(m.Ontology((m.SubClassOf(A, m.THING), predicate)), PREFIXES)
    assert read(written.text).axioms() == [m.Declaration(A), m.SubClassOf(A, m.THING)]
    ((lost, reason),) = written.lost
    assert lost == predicate
    assert "predicate" in reason


@pytest.mark.parametrize(
    ("near", "after"),
    [("Prefix", '"@en)\n'), ("Class(:A", "# trailing\n  "), ("\n)\n", "Head())\n  ")],
)
def test_insert(near, after):
    text = SAMPLE.replace("\n", "\r\n")
    at = text.index(near.replace("\n", "\r\n")) + len(near)
    edited = apply_edits(text, read(text).insert([m.SubClassOf(B, A)], at))
    assert edited == SAMPLE.replace(after.split("\n")[0], after + "SubClassOf(:B :A)").replace(
        "\n", "\r\n"
    )


def test_replace():
    reading, old = read(SAMPLE), m.SubClassOf(A, B)
    assert apply_edits(SAMPLE, reading.replace(old, [])) == SAMPLE.replace(
        "  SubClassOf(:A :B)\n", ""
    )
    edited = apply_edits(SAMPLE, reading.replace(old, [m.SubClassOf(B, A)]))
    assert edited == SAMPLE.replace("(:A :B)", "(:B :A)")
    with pytest.raises(Inexpressible):
        reading.replace(old, [m.FuzzySemantics()])


def test_layout():
    text = "Prefix( : = <urn:t#> ) Ontology(\n\n\nSubClassOf( :A # why\n:B ) #c\n"
    text += 'Annotation(:p "a  b" ^^ :d))'
    assert FUNCTIONAL.format(text) == (
        "Prefix(:=<urn:t#>)\nOntology(\n\nSubClassOf(\n    :A\n    # why\n    :B\n) #c\n"
        'Annotation(:p "a  b"^^:d)\n)\n'
    )


def test_formatting_keeps_meaning_and_is_idempotent():
    rng = random.Random(0)
    for _ in range(60):
        span, replacement = random_edit(rng, SAMPLE, SAMPLE)
        text = SAMPLE[: span.start] + replacement + SAMPLE[span.end :]
        formatted = FUNCTIONAL.format(text)
        assert read(formatted).axioms() == read(text).axioms()
        assert formatted.count("#") == text.count("#")
        assert FUNCTIONAL.format(formatted) == formatted

"""What must hold alike in each RDF syntax."""

import random

import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st
from rdflib.compare import isomorphic

from ontols import model as m
from ontols.model.vocabulary import OWL
from ontols.syntax.reading import MAX_NESTING, Inexpressible, Span
from ontols.syntax.syntaxes import SYNTAXES
from tests.support.constructs import (
    AXIOMS,
    EVERYTHING,
    NOTED,
    PREFIXES,
    A,
    B,
    C,
    D,
    a,
    age,
    check_round_trip,
    comparable,
    r,
    s,
)
from tests.support.edits import apply_edits, assert_spans_lie_in_text, check_random_edits
from tests.support.rdf import BASE, graph_of, turtle
from tests.support.values import ontologies

FORMATS = {"turtle": "turtle", "ntriples": "nt", "rdfxml": "xml"}
SOME = m.ObjectSomeValuesFrom(r, m.ObjectUnionOf((B, C)))
WHY = m.Annotation(m.LABEL, m.Literal("why"))
ANNOTATED = (
    m.SubClassOf(D, SOME, annotations=NOTED),
    m.SubClassOf(D, SOME, annotations=(m.Annotation(m.LABEL, m.Literal("again")),)),
    m.SubClassOf(SOME, m.ObjectComplementOf(A), annotations=NOTED),
    m.SubObjectPropertyOf(m.ObjectPropertyChain((s, s)), r, annotations=NOTED),
    m.DisjointClasses((A, D, SOME), annotations=NOTED),
    m.FixpointDefinition("gfp", C, m.ObjectSomeValuesFrom(r, C)),
)


@pytest.fixture(params=FORMATS)
def syntax(request):
    return SYNTAXES[request.param]


def sample(syntax, seed, size=12):
    rng = random.Random(seed)
    axioms = (*rng.sample(AXIOMS, size), *rng.sample(ANNOTATED, 2))
    return syntax.write(m.Ontology(axioms, "urn:o", annotations=NOTED), PREFIXES).text


@pytest.mark.slow
@settings(max_examples=30)
@given(ontologies)
def test_round_trip_of_random_ontologies(syntax, ontology):
    check_round_trip(syntax, ontology)


def test_round_trip(syntax):
    check_round_trip(syntax)
    check_round_trip(syntax, m.Ontology(ANNOTATED))


def test_no_construct_is_lost(syntax):
    assert not syntax.write(EVERYTHING, PREFIXES).lost


def test_which_of_two_properties_of_one_name_is_functional_is_lost(syntax):
    functional = m.FunctionalObjectProperty(m.ObjectProperty(age.iri))
    written = syntax.write(m.Ontology((functional, m.Declaration(age))), PREFIXES)
    assert [axiom for axiom, _ in written.lost] == [functional]


@pytest.mark.parametrize(
    ("misread", "company"),
    [
        (
            m.SubDataPropertyOf(m.DataProperty(r.iri), m.DataProperty(s.iri)),
            m.SubObjectPropertyOf(s, r),
        ),
        (m.DataPropertyDomain(m.DataProperty(r.iri), A), m.ObjectPropertyRange(r, B)),
        (m.AnnotationPropertyDomain(m.AnnotationProperty(r.iri), A.iri), m.Declaration(r)),
        (m.AnnotationAssertion(m.AnnotationProperty(r.iri), a.iri, A.iri), m.Declaration(r)),
        (m.SubClassOf(A, m.DataMinCardinality(1, m.DataProperty(r.iri))), m.Declaration(r)),
        (m.DatatypeDefinition(m.Datatype(A.iri), m.Datatype(B.iri)), m.SubClassOf(A, B)),
        (m.ClassAssertion(m.Class(OWL + "Class"), a), m.SubClassOf(A, B)),
        (m.ObjectPropertyAssertion(m.ObjectProperty(OWL + "sameAs"), a, a), m.SubClassOf(A, B)),
        (m.Rule((m.ClassAtom(A, m.Variable(a.iri)),), (m.ClassAtom(B, a),)), m.SubClassOf(A, B)),
        (
            m.SubClassOf(B, A, annotations=(WHY, m.Annotation(m.LABEL, WHY.value, (WHY,)))),
            m.SubClassOf(A, B),
        ),
        (m.AnnotationAssertion(m.LABEL, "urn:o", m.Literal("o")), m.SubClassOf(A, B)),
    ],
)
def test_what_would_be_read_back_as_something_else_is_lost(misread, company):
    written = SYNTAXES["turtle"].write(m.Ontology((misread, company), "urn:o"), PREFIXES)
    assert [axiom for axiom, _ in written.lost] == [misread]
    assert misread not in SYNTAXES["turtle"].read(written.text, BASE).axioms()


@pytest.mark.parametrize("name", [*FORMATS, "owlxml"])
def test_a_relative_iri_is_not_kept(name):
    axiom = m.SubClassOf(A, m.Class("relative"))
    written = SYNTAXES[name].write(m.Ontology((axiom, m.SubClassOf(A, B))), {})
    assert [each for each, _ in written.lost if type(each) is m.SubClassOf] == [axiom]


@pytest.mark.parametrize("name", ["rdfxml", "owlxml"])
def test_a_header_that_xml_cannot_hold_is_refused(name):
    with pytest.raises(Inexpressible):
        SYNTAXES[name].write(m.Ontology(imports=("urn:\x01",)), {})


def test_an_annotation_of_the_ontology_by_an_object_property_is_lost():
    note = m.Annotation(m.AnnotationProperty(r.iri), a.iri)
    ontology = m.Ontology((m.Declaration(r),), "urn:o", annotations=(note,))
    assert [each for each, _ in SYNTAXES["turtle"].write(ontology, PREFIXES).lost] == [note]


def test_an_import_may_give_a_property_its_other_kind():
    said = m.AnnotationAssertion(m.AnnotationProperty(r.iri), a.iri, A.iri)
    ontology = m.Ontology((said,), imported=(m.Ontology((m.Declaration(r),)),))
    assert [axiom for axiom, _ in SYNTAXES["turtle"].write(ontology, PREFIXES).lost] == [said]


def test_a_label_may_hold_full_stops(syntax):
    axiom = m.ObjectPropertyAssertion(r, a, m.AnonymousIndividual("a.b"))
    assert axiom in syntax.read(syntax.write(m.Ontology((axiom,)), {}).text, BASE).axioms()


def test_the_order_of_axioms_does_not_matter(syntax):
    forwards, backwards = m.Ontology(AXIOMS), m.Ontology(AXIOMS[::-1])
    assert syntax.write(forwards, PREFIXES).text == syntax.write(backwards, PREFIXES).text


def test_rdflib_reads_the_same_triples(syntax, monkeypatch):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)
    text = sample(syntax, 0, 30)
    theirs = rdflib.Graph().parse(data=text, format=FORMATS[syntax.name])
    assert isomorphic(graph_of(syntax.read(text, BASE)), theirs)


def test_incremental_equals_fresh(syntax):
    check_random_edits(syntax.read, sample(syntax, 0, 6), steps=30)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 3))
def test_incremental_equals_fresh_at_length(syntax, seed):
    check_random_edits(syntax.read, sample(syntax, seed), seed, steps=100)


@settings(max_examples=40)
@given(st.sampled_from(list(FORMATS)), st.data())
def test_no_text_makes_a_reader_fail(name, data):
    text = sample(SYNTAXES[name], 1, 3)
    for _ in range(3):
        at = data.draw(st.integers(0, len(text)))
        text = (
            text[:at] + data.draw(st.text(max_size=4)) + text[at + data.draw(st.integers(0, 30)) :]
        )
    assert_spans_lie_in_text(SYNTAXES[name].read(text, BASE))


@pytest.mark.slow
def test_long_lists_are_below_the_limits(syntax):
    union = m.ObjectUnionOf(tuple(m.Class(f"urn:c{i}") for i in range(10_000)))
    values = m.DataOneOf(tuple(m.Literal(str(i)) for i in range(10_000)))
    axioms = (m.SubClassOf(A, union), m.DataPropertyRange(age, values))
    reading = syntax.read(syntax.write(m.Ontology(axioms), {}).text, BASE)
    assert not reading.problems()
    assert set(axioms) <= set(reading.axioms())


@pytest.mark.parametrize(
    ("depth", "codes"), [(MAX_NESTING - 1, set()), (MAX_NESTING + 9, {"limit"})]
)
def test_nesting_is_limited(syntax, depth, codes):
    concept = B
    for _ in range(depth):
        concept = m.ObjectSomeValuesFrom(r, concept)
    text = syntax.write(m.Ontology((m.SubClassOf(A, concept),)), {}).text
    assert {problem.code for problem in syntax.read(text, BASE).problems()} == codes


def logical(reading):
    return comparable(each for each in reading.axioms() if not isinstance(each, m.Declaration))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("by", [(), (m.SubClassOf(A, m.ObjectComplementOf(SOME)),), ANNOTATED[3:4]])
def test_replacing_an_axiom_changes_no_other(syntax, seed, by):
    text = sample(syntax, seed, 8)
    reading = syntax.read(text, BASE)
    for axiom in reading.axioms():
        if not isinstance(axiom, m.Declaration):
            after = syntax.read(apply_edits(text, reading.replace(axiom, by)), BASE)
            assert not after.problems(), axiom
            assert logical(after) == logical(reading) - comparable([axiom]) | comparable(by), axiom


@pytest.mark.parametrize(
    "text",
    [
        "[ owl:complementOf :B ] owl:equivalentClass :A .",
        "[] owl:sameAs :A .",
        ":C rdfs:subClassOf :B ; owl:annotatedSource :A ; owl:annotatedTarget :C ;"
        " owl:annotatedProperty rdfs:subClassOf .",
    ],
)
def test_a_replacement_keeps_to_its_own_subject(text):
    reading, by = turtle(text), m.SubClassOf(A, D)
    axiom = next(iter(reading.axioms()))
    after = SYNTAXES["turtle"].read(apply_edits(reading.text, reading.replace(axiom, [by])), BASE)
    assert set(after.axioms()) == set(reading.axioms()) - {axiom} | {by}


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_inserting_anywhere(syntax, line_end):
    text = sample(syntax, 2, 3).replace("\n", line_end)
    reading = syntax.read(text, BASE)
    new = [
        m.ClassAssertion(SOME, a, annotations=NOTED),
        m.DataPropertyDomain(m.DataProperty("urn:p"), A),
    ]
    for near in (*range(0, len(text), len(text) // 7), len(text)):
        edited = apply_edits(text, reading.insert(new, near))
        after = syntax.read(edited, BASE)
        assert not after.problems()
        assert logical(after) == logical(reading) | comparable(new)
        assert "\n" not in edited.replace(line_end, "")


def test_inserting_into_an_empty_text(syntax):
    edits = syntax.read("", BASE).insert([m.SubClassOf(A, B)], 0)
    assert list(syntax.read(apply_edits("", edits), BASE).axioms()) == [m.SubClassOf(A, B)]


def test_what_owl_cannot_say_is_refused(syntax):
    with pytest.raises(Inexpressible):
        syntax.read("", BASE).insert([m.SubClassOf(A, m.KnownClass(B))], 0)


def test_a_keystroke_rereads_little(syntax, monkeypatch):
    chain = [m.SubClassOf(m.Class(f"urn:c{i}"), m.Class(f"urn:d{i}")) for i in range(200)]
    text = syntax.write(m.Ontology(tuple(chain)), {"": "urn:x:"}).text
    reading, read = syntax.read(text, BASE), []
    interpret = reading.interpret
    monkeypatch.setattr(reading, "interpret", lambda each: read.append(each) or interpret(each))
    at = text.index("urn:d77") + 7
    delta = reading.edit(Span(at, at), "x")
    assert delta.removed == [chain[77]]
    assert delta.added == [m.SubClassOf(chain[77].sub, m.Class("urn:d77x"))]
    assert len(read) <= 3

import pytest
from hypothesis import given, settings

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF_LANG_STRING, RDF_PLAIN_LITERAL
from ontols.syntax.owlxml.reader import read
from ontols.syntax.owlxml.writer import write
from ontols.syntax.reading import Span
from ontols.syntax.syntaxes import SYNTAXES
from tests.support import values
from tests.support.changes import errors, inserted, replaced
from tests.support.constructs import AXIOMS, EVERYTHING, PREFIXES, check_round_trip
from tests.support.edits import BASE, check_random_edits

A, B = m.Class("http://e/o#A"), m.Class("http://e/p/B")
SAMPLE = f"""\
<?xml version="1.0"?>
<Ontology xmlns="{OWL}" xml:base="http://e/o" ontologyIRI="http://e/o">
\t<Prefix name="p" IRI="http://e/p/"/>
\t<Import>http://e/other</Import>
\t<Declaration><Class IRI="#A"/></Declaration>
\t<!-- why -->
\t<SubClassOf>
\t\t<Class IRI="#A"/>
\t\t<Class abbreviatedIRI="p:B"/>
\t</SubClassOf>
\t<AnnotationAssertion>
\t\t<AnnotationProperty abbreviatedIRI="rdfs:label"/>
\t\t<IRI>/C</IRI>
\t\t<Literal xml:lang="en" datatypeIRI="{RDF_PLAIN_LITERAL}"> a &amp; b </Literal>
\t</AnnotationAssertion>
</Ontology>
"""


def test_read():
    reading = read(SAMPLE, BASE)
    label = m.AnnotationAssertion(
        m.LABEL, "http://e/o/C", m.Literal(" a & b ", RDF_LANG_STRING, "en")
    )
    assert (errors(reading), reading.axioms()) == (
        [],
        [m.Declaration(A), m.SubClassOf(A, B), label],
    )
    header = reading.header()
    assert (header.iri, [each.iri for each in header.imports]) == ("http://e/o", ["http://e/other"])
    mentions = [
        (reading.excerpt(e.span), e.declares, e.defines) for e in reading.mentions_of(A.iri)
    ]
    assert mentions == [("#A", True, False), ("#A", False, True)]


def test_a_name_is_spelt_as_its_attribute_asks():
    reading = read(SAMPLE, BASE)
    assert reading.spell("http://e/p/D", SAMPLE.index("p:B")) == "p:D"
    assert reading.spell("http://e/p/D", SAMPLE.index("#A")) == "http://e/p/D"
    assert reading.spell("http://e/o#D", SAMPLE.index("#A")) == "#D"


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        (
            '<SubClassOf><Class IRI="a"/></SubClassOf>',
            "a class expression in <SubClassOf>, but found its end",
        ),
        ('<SubClassOf><Datatype IRI="a"/></SubClassOf>', "in <SubClassOf>, but found <Datatype>"),
        ('<Declaration><Class IRI="a"/><Class IRI="b"/></Declaration>', "expected the end in"),
        ("<Declaration><Class/></Declaration>", 'expected the attribute IRI="…" in <Class>'),
        ('<Declaration><Class abbreviatedIRI="q:a"/></Declaration>', "prefix 'q:' is not declared"),
        ("<SubclassOf/>", "but found <SubclassOf>; did you mean <SubClassOf>?"),
        ("<SubClassOf>A B</SubClassOf>", "expected elements in <SubClassOf>, but found 'A B'"),
        ('<Class IRI="a"/>', "expected an axiom, but found <Class>"),
        ('<ObjectMinCardinality cardinality="x"/>', "expected a whole number, but found 'x'"),
        ('<Declaration><Class IRI="a"/>', "is not closed"),
    ],
)
def test_an_error_costs_one_element(bad, message):
    reading = read(SAMPLE.replace("<!-- why -->", bad), BASE)
    [problem] = reading.problems()
    assert message in problem.message
    assert reading.axioms() == read(SAMPLE, BASE).axioms()


def test_round_trip():
    check_round_trip(SYNTAXES["owlxml"])
    assert list(write(EVERYTHING, PREFIXES).lost) == []


def test_control_characters_are_reported_as_lost():
    axiom = m.AnnotationAssertion(m.LABEL, A.iri, m.Literal("bell\a"))
    assert write(m.Ontology((axiom,)), {}).lost == [(axiom, "XML cannot hold control characters")]


@pytest.mark.parametrize("seed", range(3))
def test_random_edits(seed):
    check_random_edits(read, SAMPLE, seed)


@pytest.mark.parametrize("near", [0, SAMPLE.index("p:B"), len(SAMPLE)])
def test_insert_anywhere(near):
    inserted(read, SAMPLE, AXIOMS, near)


def test_edits_keep_the_style():
    text = SAMPLE.replace("\n", "\r\n")
    swapped = '<SubClassOf>\r\n\t\t<Class abbreviatedIRI="p:B"/>\r\n\t\t<Class IRI="#A"/>'
    assert f"-->\r\n\t{swapped}\r\n" in replaced(
        read, text, m.SubClassOf(A, B), [m.SubClassOf(B, A)]
    )
    assert "-->\r\n\t<AnnotationAssertion>" in replaced(read, text, m.SubClassOf(A, B))
    qualified = f'<owl:Ontology xmlns:owl="{OWL}"></owl:Ontology>'
    assert "<owl:SubClassOf>" in inserted(read, qualified, [m.SubClassOf(A, B)])


@settings(max_examples=30)
@given(values.ontologies)
def test_round_trip_of_any_ontology(ontology):
    check_round_trip(SYNTAXES["owlxml"], ontology)


def test_a_prefix_that_is_declared_again_keeps_its_later_meaning_through_edits():
    text = (
        '<Ontology><Prefix name="p" IRI="urn:a#"/><Prefix name="q" IRI="urn:q#"/>'
        '<Prefix name="p" IRI="urn:b#"/><Prefix name="r" IRI="urn:r#"/>'
        '<Prefix name="s" IRI="urn:s#"/></Ontology>'
    )
    reading = read(text, BASE)
    at = text.index("a#")
    reading.edit(Span(at, at + 1), "c")
    at = text.index("</Ontology>")
    reading.edit(Span(at, at), '<Declaration><Class abbreviatedIRI="p:A"/></Declaration>')
    assert list(reading.axioms()) == [m.Declaration(m.Class("urn:b#A"))]

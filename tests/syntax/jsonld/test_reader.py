import json

import pytest

from ontols import model as m
from ontols.syntax.jsonld.reader import read
from ontols.syntax.rdf.graphs import to_graph
from tests.support.constructs import NS, A, B, a, age, comparable, integer, r
from tests.support.edits import apply_edits, check_random_edits
from tests.support.rdf import BASE, Imports, complaints

CONTEXT = {
    "ex": NS,
    "owl": "http://www.w3.org/2002/07/owl#",
    "sub": {"@id": "http://www.w3.org/2000/01/rdf-schema#subClassOf", "@type": "@id"},
}
GRAPH = [
    {"@id": "ex:A", "@type": "owl:Class", "sub": ["ex:B", {"owl:complementOf": {"@id": "ex:C"}}]},
    {"@id": "ex:age", "@type": "owl:DatatypeProperty"},
    {"@id": "ex:a", "ex:age": {"@value": "007", "@type": integer.iri}},
]
TEXT = json.dumps({"@context": CONTEXT, "@graph": GRAPH}, indent=1)


def test_axioms_places_and_lexical_forms():
    reading = read(TEXT, BASE)
    assert complaints(reading) == []
    assert m.DataPropertyAssertion(age, a, m.Literal("007", integer.iri)) in reading.axioms()
    assert [reading.excerpt(span) for span in reading.locate(m.SubClassOf(A, B))] == ["ex:B"]
    assert [each.declares for each in reading.mentions_of(A.iri)] == [True]
    assert reading.header().prefixes["ex"] == NS


def test_what_rdflib_writes_is_read():
    axiom = m.SubClassOf(A, m.ObjectSomeValuesFrom(r, m.ObjectUnionOf((A, B))))
    text = to_graph(m.Ontology((axiom,)))[0].serialize(format="json-ld")
    assert comparable([axiom]) <= comparable(read(text, BASE).axioms())


@pytest.mark.parametrize(
    "context",
    [
        lambda uri: uri,
        lambda uri: [{}, [uri]],
        lambda uri: {"@import": uri},
        lambda uri: {"urn:p": {"@id": "urn:p", "@context": uri}},
    ],
)
def test_other_documents_are_not_opened(tmp_path, context):
    other = tmp_path / "context.jsonld"
    other.write_text(json.dumps({"@context": CONTEXT}))
    data = {"@context": context(other.as_uri()), "@id": "urn:x", "urn:p": GRAPH[0], **GRAPH[0]}
    reading = read(json.dumps(data), BASE)
    assert ("syntax", other.as_uri()) in complaints(reading)
    assert not reading.mentions_of(A.iri)
    assert m.SubClassOf(A, B) not in reading.axioms()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", []),
        ('{"@id": "urn:x" "y": 1}', [("syntax", '"')]),
        ("3", [("syntax", "3")]),
        ("[" * 5000, [("limit", "[")]),
        ('{"@id": "urn:x", "subClassOf": "urn:y"}', [("unsupported", "subClassOf")]),
        ('[{"@context": {}}, {"@context": {}, "knows": 1}]', [("unsupported", "knows")]),
        ('{"@id": "urn:x", "@typ": "urn:y"}', [("unsupported", "@typ")]),
        ('{"@type": "urn:x", "@index": "i", "@type": "urn:y"}', [("unsupported", "@type")]),
        ('{"@context": {"note": null}, "note": 1}', []),
        ('{"@id": "urn:x y", "@type": "urn:y"}', [("syntax", "urn:x y")]),
        (json.dumps({"@context": CONTEXT, "@id": "ex:A", "sub": "ex:B C"}), [("syntax", "ex:B C")]),
        (json.dumps({m.LABEL.iri: {"@value": "1", "@type": "int"}}), [("syntax", "int")]),
        (json.dumps({m.LABEL.iri: {"@value": "1", "@language": "e n"}}), [("syntax", "e n")]),
        (json.dumps({m.LABEL.iri: "\ud800"}), [("syntax", "\\ud800")]),
        ('{"@id": ["urn:x"]}', [("syntax", "{")]),
    ],
)
def test_problems(text, expected):
    assert complaints(read(text, BASE)) == expected


def test_an_axiom_is_removed_beside_one_that_depends_on_imports():
    text = json.dumps([{"@id": a.iri, "@type": A.iri, r.iri: {"@id": a.iri}}])
    reading = read(text, BASE)
    reading.resolve(Imports(r))
    after = read(apply_edits(text, reading.replace(m.ClassAssertion(A, a), [])), BASE)
    after.resolve(Imports(r))
    assert list(after.axioms()) == [m.ObjectPropertyAssertion(r, a, a)]


def test_edits_equal_fresh_reads():
    check_random_edits(read, TEXT, steps=25)

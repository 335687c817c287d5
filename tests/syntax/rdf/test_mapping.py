"""From triples to axioms, with Turtle standing for every syntax."""

import pytest

from ontols import model as m
from ontols.model.vocabulary import OWL, RDFS
from ontols.syntax.rdf.names import SWRL
from ontols.syntax.reading import Span
from tests.support.constructs import NS, A, B, C, a, adult, age, b, integer, note, one, r, s
from tests.support.rdf import Imports, complaints, turtle

R = ":r a owl:ObjectProperty . "
AGE = ":age a owl:DatatypeProperty . "
SOME = "owl:onProperty :r ; owl:someValuesFrom :B"
ON_A = (
    "rdfs:label 'why' ; owl:annotatedSource :A ;"
    " owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget"
)
some = m.ObjectSomeValuesFrom(r, B)
WHY = (m.Annotation(m.LABEL, m.Literal("why")),)


def stated(reading):
    return [each for each in reading.axioms() if not isinstance(each, m.Declaration)]


@pytest.mark.parametrize(
    ("text", "axioms", "codes"),
    [
        (":A owl:unionOf (:B :C) .", [m.EquivalentClasses((A, m.ObjectUnionOf((B, C))))], []),
        (":A owl:oneOf () .", [m.EquivalentClasses((A, m.NOTHING))], []),
        (
            ":r a owl:TransitiveProperty . :a :r :b .",
            [m.TransitiveObjectProperty(r), m.ObjectPropertyAssertion(r, a, b)],
            [],
        ),
        (
            ":A a owl:DeprecatedClass .",
            [
                m.AnnotationAssertion(
                    m.AnnotationProperty(OWL + "deprecated"),
                    A.iri,
                    m.Literal("true", "http://www.w3.org/2001/XMLSchema#boolean"),
                )
            ],
            [],
        ),
        (
            AGE + ":age rdfs:range [ a owl:DataRange ; owl:oneOf (1) ] .",
            [m.DataPropertyRange(age, m.DataOneOf((one,)))],
            [],
        ),
        (
            "[ a owl:AllDifferent ; owl:distinctMembers (:a :b) ] .",
            [m.DifferentIndividuals((a, b))],
            [],
        ),
        (
            ":adult a rdfs:Datatype ; owl:equivalentClass xsd:integer .",
            [m.DatatypeDefinition(adult, integer)],
            [],
        ),
        (
            R + f":A rdfs:subClassOf _:x . :C rdfs:subClassOf _:x . _:x {SOME} .",
            [m.SubClassOf(A, some), m.SubClassOf(C, some)],
            [],
        ),
        (R + f"[ {SOME} ] rdfs:subClassOf :A .", [m.SubClassOf(some, A)], []),
        (":A a rdfs:Class . :B a rdfs:Class .", [], ["nonstandard"]),
        (":A a rdfs:Class, owl:Class .", [], []),
        (R + f":A {SOME} .", [m.EquivalentClasses((A, some))], ["nonstandard"]),
        (
            R + ":A rdfs:subClassOf [ owl:onProperty :r ;"
            " owl:minCardinality 1 ; owl:maxCardinality 2 ] .",
            [
                m.SubClassOf(
                    A,
                    m.ObjectIntersectionOf(
                        (m.ObjectMinCardinality(1, r), m.ObjectMaxCardinality(2, r))
                    ),
                )
            ],
            ["nonstandard"],
        ),
        (
            R + ":A rdfs:subClassOf [ owl:onProperty :r ; owl:cardinality 1 ; owl:onClass :B ] .",
            [m.SubClassOf(A, m.ObjectExactCardinality(1, r, B))],
            ["nonstandard"],
        ),
        (
            AGE + ":B a owl:Class . :age rdfs:range :B .",
            [m.ObjectPropertyRange(m.ObjectProperty(age.iri), B)],
            ["nonstandard"],
        ),
        (
            R + ":A rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom xsd:integer ] .",
            [m.SubClassOf(A, m.DataSomeValuesFrom(m.DataProperty(r.iri), integer))],
            ["nonstandard"],
        ),
        # The ontology's IRI may also name an individual.
        (R + ":a a owl:Ontology ; :r :b .", [m.ObjectPropertyAssertion(r, a, b)], []),
        # Undeclared properties
        (
            f":A rdfs:subClassOf [ {SOME} ] . :a :r :b .",
            [m.SubClassOf(A, some), m.ObjectPropertyAssertion(r, a, b)],
            ["undeclared"],
        ),
        (
            ":age rdfs:range xsd:integer . :a :age 1 .",
            [m.DataPropertyRange(age, integer), m.DataPropertyAssertion(age, a, one)],
            ["undeclared"],
        ),
        (
            R + ":s rdfs:subPropertyOf :r . :a :s :b .",
            [m.SubObjectPropertyOf(s, r), m.ObjectPropertyAssertion(s, a, b)],
            ["undeclared"],
        ),
        (
            ":a :note :b . :b :note :a .",
            [m.AnnotationAssertion(note, a.iri, b.iri), m.AnnotationAssertion(note, b.iri, a.iri)],
            ["undeclared"],
        ),
        (
            ":a <http://purl.org/dc/terms/title> 1 .",
            [
                m.AnnotationAssertion(
                    m.AnnotationProperty("http://purl.org/dc/terms/title"), a.iri, one
                )
            ],
            [],
        ),
        (
            ":a rdfs:altLabel 1 .",
            [
                m.AnnotationAssertion(
                    m.AnnotationProperty(RDFS + "altLabel"),
                    a.iri,
                    one,
                )
            ],
            ["nonstandard"],
        ),
        # Annotated axioms, with the expression written twice, and without a main triple
        (
            R + f":A rdfs:subClassOf [ {SOME} ] . [ a owl:Axiom ; {ON_A} [ {SOME} ] ] .",
            [m.SubClassOf(A, some, annotations=WHY)],
            [],
        ),
        (
            f"[ {ON_A} :B ] .",
            [m.SubClassOf(A, B, annotations=WHY)],
            [],
        ),
        # What cannot be used is reported.
        (":A rdfs:subclassOf :B .", [], ["unsupported"]),
        (":A rdfs:subClassOf 'B' .", [], ["unsupported"]),
        (":A rdfs:subClassOf _:x .", [], ["unsupported"]),
        (":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .", [], ["unsupported"]),
        (":A owl:unionOf _:x . _:x rdf:first :B ; rdf:rest _:x .", [], ["unsupported"]),
        (":A rdfs:subClassOf [ owl:complementOf :B ; owl:unionOf (:B :C) ] .", [], ["unsupported"]),
        (
            R + ":A rdfs:subClassOf [ owl:onProperty :r ; owl:cardinality -1 ] .",
            [],
            ["unsupported"],
        ),
        (R + AGE + ":r rdfs:subPropertyOf :age .", [], ["unsupported"]),
        (R + ":a :r (:b) .", [], ["unsupported"]),
        (R + f"[ {SOME} ] .", [], ["unused"]),
        ("_:x owl:complementOf _:y . _:y owl:complementOf _:x .", [], ["unused"]),
        ("_:x owl:complementOf [ owl:unionOf (:A _:x) ] .", [], ["unused"]),
        (
            R + ":A rdfs:subClassOf _:x . _:x a owl:Restriction ; owl:onProperty :r .",
            [],
            ["unused"],
        ),
        (f":atom <{SWRL}classPredicate> :A .", [], ["unused"]),
        (":o a owl:Ontology ; owl:versionIRI :v1, :v2 .", [], ["unused"]),
        ("_:x owl:inverseOf _:x .", [], ["unused"]),
        (":A a owl:Class ; rdf:first :B ; rdf:rest () .", [], ["unused"]),
        (
            R + f":A {SOME} ; owl:onClass :C .",
            [m.EquivalentClasses((A, some))],
            ["nonstandard", "unused"],
        ),
        ("[ a owl:NamedIndividual ] .", [], ["unused"]),
        (
            "[ a owl:AllDifferent, owl:AllDisjointClasses ; owl:members (:A :B) ] .",
            [],
            ["unsupported"],
        ),
        (
            R + ":r rdfs:range xsd:integer .",
            [m.ObjectPropertyRange(r, m.Class(integer.iri))],
            ["nonstandard"],
        ),
        (R + ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :r ] .", [], ["unused"]),
        (
            R + f":A rdfs:subClassOf [ {SOME} ; owl:onClass :C ] .",
            [m.SubClassOf(A, some)],
            ["unused"],
        ),
        (
            R + f":A rdfs:subClassOf [ {SOME} ; owl:members (:B :C) ] .",
            [m.SubClassOf(A, some)],
            ["unsupported"],
        ),
    ],
)
def test_reading(text, axioms, codes):
    reading = turtle(text)
    assert stated(reading) == axioms
    assert [problem.code for problem in reading.problems()] == codes


@pytest.mark.parametrize("length", [9, 2000])
def test_a_long_cycle_is_reported_once_unless_an_axiom_leads_to_it(length):
    cycle = "".join(
        f"_:n{i} rdf:first :A ; rdf:rest _:n{(i + 1) % length} ." for i in range(length)
    )
    reading = turtle(cycle)
    assert [problem.code for problem in reading.problems()] == ["unused"]
    reading.edit(Span(reading.length, reading.length), ":A owl:unionOf _:n5 .")
    assert complaints(reading) == [("unsupported", "owl:unionOf _:n5")]


def test_a_blank_node_with_many_triples_follows_edits():
    reading = turtle(R + "".join(f"_:x :r :b{i} . " for i in range(20)))
    reading.edit(Span(reading.length, reading.length), "_:x owl:complementOf :A .")
    assert set(map(type, stated(reading))) == {m.AnnotationAssertion}


def test_an_atom_may_have_a_name():
    reading = turtle(
        f"@prefix swrl: <{SWRL}> . [ swrl:body (:p) ; swrl:head [ rdf:first :q ; rdf:rest () ] ] ."
        ":p a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :a ."
        ":q a swrl:ClassAtom ; swrl:classPredicate :B ; swrl:argument1 :a ."
    )
    rule = m.Rule((m.ClassAtom(A, a),), (m.ClassAtom(B, a),))
    assert (stated(reading), complaints(reading)) == ([rule], [])


@pytest.mark.parametrize(
    ("use", "kind"),
    [
        (":A owl:hasKey (:p) .", m.DataProperty),
        (":A owl:hasKey (:p) . :a :p 1 .", m.DataProperty),
        (":A owl:hasKey (:p) . :a :p :b .", m.ObjectProperty),
        (":B rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue 1 ] .", m.DataProperty),
        (
            ":B rdfs:subClassOf [ owl:onProperty :p ; "
            "owl:allValuesFrom [ owl:onDatatype xsd:int ] ] .",
            m.DataProperty,
        ),
        (":adult a rdfs:Datatype . :p rdfs:range :adult .", m.DataProperty),
        ("[ a owl:AllDisjointProperties ; owl:members (:p :q) ] . :a :p :b .", m.ObjectProperty),
        (
            "[ owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetValue 1 ] .:a :p 1 .",
            m.DataProperty,
        ),
    ],
)
def test_an_undeclared_property_is_of_one_kind_throughout(use, kind):
    reading = turtle(f":p rdfs:domain :A . {use}")
    entities = {entity for axiom in reading.axioms() for entity in m.signature(axiom)}
    assert {type(each) for each in entities if each.iri == NS + "p"} == {kind}


def test_a_range_that_is_only_an_rdfs_class_also_makes_an_object_property():
    reading = turtle(AGE + ":B a rdfs:Class . :age rdfs:domain :A ; rdfs:range :B .")
    assert list(map(type, stated(reading))) == [m.ObjectPropertyDomain, m.ObjectPropertyRange]


def test_a_slip_gets_a_suggestion():
    (problem,) = turtle(":A owl:subClassOf :B .").problems()
    assert problem.message.endswith("did you mean rdfs:subClassOf?")


def test_exponential_sharing_is_refused():
    doubling = "".join(f"_:n{i} owl:unionOf (_:n{i + 1} _:n{i + 1}) ." for i in range(60))
    reading = turtle(f":A rdfs:subClassOf _:n0 . {doubling} _:n60 owl:complementOf :B .")
    assert complaints(reading) == [("limit", "rdfs:subClassOf _:n0")]


def test_the_header():
    reading = turtle(
        "<urn:other> a owl:Ontology . <urn:o> a owl:Ontology ; owl:imports <urn:other> ."
        "<urn:o> owl:versionIRI <urn:o:1> ; rdfs:label 'why' ."
    )
    header = reading.header()
    assert (header.iri, header.version_iri, header.annotations) == ("urn:o", "urn:o:1", WHY)
    assert [reading.excerpt(each.span) for each in header.imports] == ["owl:imports <urn:other>"]
    assert (header.prefixes[""], stated(reading), complaints(reading)) == (NS, [], [])


def test_only_an_ontology_can_make_another_its_prior_version():
    reading = turtle("<urn:o> a owl:Ontology . <urn:next> owl:priorVersion <urn:o> .")
    assert reading.header().iri == "urn:o"
    reading.edit(Span(reading.length, reading.length), "<urn:next> a owl:Ontology .")
    assert (reading.header().iri, complaints(reading)) == ("urn:next", [])


def test_imports_and_edits_change_kinds():
    reading = turtle(":a :r :b .")
    delta = reading.resolve(Imports(r))
    assert (delta.added, complaints(reading)) == ([m.ObjectPropertyAssertion(r, a, b)], [])
    assert reading.resolve(Imports()).removed == delta.added
    end = len(reading.text)
    assert set(reading.edit(Span(end, end), R).added) == {*delta.added, m.Declaration(r)}


def test_blank_nodes_are_distinct_and_keep_their_labels_through_edits():
    reading = turtle("[ a :A ] . [ a :A ] . :a a :A .")
    assert len(set(reading.axioms())) == 3
    start = reading.text.index("[")
    delta = reading.edit(Span(start, start), "# a comment\n")
    assert (delta.added, delta.removed) == ([], [])


def test_places_and_mentions():
    reading = turtle(f"{R}:A a owl:Class ; rdfs:subClassOf :B , [ {SOME} ] . [ {ON_A} :B ] .")
    places = [reading.excerpt(reading.locate(each)[0]) for each in stated(reading)]
    assert places == [f"[ {SOME} ]", "rdfs:subClassOf :B"]
    roles = [(each.declares, each.defines) for each in reading.mentions_of(A.iri)]
    assert roles == [(True, True), (False, False)]

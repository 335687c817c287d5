import random

import pytest

from ontols.features.lints.linter import Linter
from ontols.syntax.reading import Edit, Span
from tests.support.desk import Desk
from tests.support.files import write_files

TURTLE = """@prefix : <http://example.org/t#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix obo: <http://purl.obolibrary.org/obo/> .
:Pizza a owl:Class . :Margherita a owl:Class . :weight a owl:DatatypeProperty .
"""


@pytest.fixture
def desk(tmp_path):
    return lambda text, name="a.ttl", **_: Desk(
        write_files(tmp_path, {name: (TURTLE if name.endswith(".ttl") else "") + text})
    )


def marked(desk):
    reading = desk.document.reading
    return [(each.code, reading.excerpt(each.location.span)) for each in desk.found()]


@pytest.mark.parametrize(
    ("text", "code", "message", "mended"),
    [
        (
            ":Margherita rdfs:subClassOf :Piza .",
            "undeclared",
            "the class Piza is used but declared nowhere; did you mean Pizza?",
            ":Margherita rdfs:subClassOf :Pizza .",
        ),
        (
            ":Pizza owl:disjointWith :Margaritha .",
            "undeclared",
            "mean Margherita?",
            ":Margherita .",
        ),
        (":Pizza rdfs:subClassOf obo:Margherita .", "undeclared", "mean", " :Margherita ."),
        (":Pizza rdfs:subClassOf :Food .", "undeclared", "declared nowhere", ":Food a owl:Class"),
        (
            ":a :wieght 3 ; a :Pizza . :wieght rdfs:domain :Pizza ; rdfs:range xsd:integer .",
            "undeclared",
            "mean weight?",
            ":a :weight 3",
        ),
        (":weight a owl:ObjectProperty .", "punning", "an object property and a data property", ""),
        (':a :weight "3.5"^^xsd:integer .', "ill-typed-literal", "not a valid xsd:integer", "3.5"),
        (':a :weight "−3"^^xsd:integer .', "ill-typed-literal", "not a valid xsd:integer", "-3"),
        (':Pizza rdfs:comment "True"^^xsd:boolean .', "ill-typed-literal", "xsd:boolean", "true"),
        (
            ":Pie a owl:Class ; owl:deprecated true ; obo:IAO_0100001 :Pizza .\n"
            "obo:IAO_0100001 a owl:AnnotationProperty .\n"
            ":Pie rdfs:subClassOf :Pizza . :Margherita rdfs:subClassOf :Pie .",
            "deprecated",
            "Pie is deprecated; use Pizza",
            ":Pie rdfs:subClassOf :Pizza . :Margherita rdfs:subClassOf :Pizza .",
        ),
    ],
)
def test_a_finding_and_its_first_fix(desk, text, code, message, mended):
    opened = desk(text)
    (found,) = [each for each in opened.found() if each.code != "unsupported"]
    assert (found.code, found.severity) == (code, "warning")
    assert message in found.message
    opened.apply(opened.fixes(found)[0])
    assert mended in opened.document.text[len(TURTLE) - 50 :]
    assert opened.found(code) == []
    opened.save()
    assert opened.found() == []


def test_one_label_for_two(desk):
    opened = desk("""
        :Pizza rdfs:label "pie"@en, "tarte"@fr . :Margherita rdfs:label "pie", "tarte"@de .
        :weight rdfs:label "pie" . :a a :Pizza ; rdfs:label "x" . :b a :Pizza ; rdfs:label "x" .
        :Old a owl:Class ; rdfs:label "pie" ; owl:deprecated true .
    """)
    assert [(each.message, len(each.related)) for each in opened.found()] == [
        ('the label "pie"@en is also that of Margherita', 1),
        ('the label "pie" is also that of Pizza', 1),
    ]


def test_where_declarations_are_optional_only_slips_are_reported(desk):
    quiet = "Mouse ⊑ Animal; House ⊑ Thing1; House ⊑ Thing2; TypeA ⊑ TypeB; TypeB ⊑ Cat; Car ⊑ Cat"
    assert marked(desk(quiet, "a.dl")) == []
    slips = "Dog ⊑ Animal; Cat ⊑ Animal; Cow ⊑ Animla; Pig ⊑ animal"
    assert marked(desk(slips, "a.dl")) == [("undeclared", "Animla"), ("undeclared", "animal")]


def test_a_missing_import_may_declare_anything(desk):
    opened = desk("<e:a> a owl:Ontology ; owl:imports <e:gone> . :Pizza rdfs:subClassOf :Food .")
    assert [code for code, _ in marked(opened)] == ["missing-import"]


XML = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"\n  xmlns:owl="http://www.w3.org/2002/07/owl#">'


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.dl", "# A comment\r\nA ⊑ skos:Concept\r\n"),
        ("a.ofn", "Ontology(SubClassOf(<e:A> skos:Concept))"),
        ("a.omn", "Ontology: <e:a>\nClass: skos:Concept\n"),
        ("a.ttl", ':Pizza skos:prefLabel "pizza" .'),
        (
            "a.rdf",
            XML + '<owl:Class rdf:about="e:A"><skos:note>n</skos:note></owl:Class></rdf:RDF>',
        ),
        (
            "a.owx",
            '<Ontology xmlns="http://www.w3.org/2002/07/owl#">\n'
            '  <Declaration><Class abbreviatedIRI="skos:Concept"/></Declaration>\n</Ontology>',
        ),
    ],
)
def test_an_unknown_prefix_is_declared(desk, name, text):
    opened = desk(text, name)
    (found,) = opened.found("unknown-prefix", "syntax")
    assert (found.code, found.severity) == ("unknown-prefix", "error")
    opened.apply(opened.fixes(found)[0])
    assert opened.document.errors() == []
    assert "skos/core#" in repr(list(opened.document.reading.axioms()))


def test_an_unknown_prefix_is_respelt(desk):
    opened = desk(":Margherita rdsf:subClassOf :Pizza .")
    opened.apply(opened.fixes(opened.found()[0])[0])
    assert opened.document.text.endswith(":Margherita rdfs:subClassOf :Pizza .")


def test_linting_edits_agrees_with_linting_anew(desk):
    names = [":Pizza", ":Piza", ":Pizzas", ":Margherita", ":Old"]
    forms = [
        "{} a owl:Class .",
        "{} a rdfs:Datatype .",
        "{} rdfs:subClassOf {} .",
        '{} rdfs:label "same" .',
        "{} owl:deprecated true .",
        "{} owl:equivalentClass {} .",
        '{} rdfs:comment "x"^^xsd:integer .',
    ]
    chance, opened = random.Random(5), desk("")
    document, lines, codes = opened.document, [], set()
    for _ in range(300):
        if len(lines) > chance.randrange(12):
            line = lines.pop(chance.randrange(len(lines)))
            at = document.text.rindex(f"\n{line}") + 1
            document.edit(Edit(Span(at, at + len(line)), ""))
        else:
            lines.append(chance.choice(forms).format(*chance.sample(names, 2)) + "\n")
            document.edit(Edit(Span(len(document.text), len(document.text)), lines[-1]))
        fresh = Linter(opened.closure, opened.marks.settings).findings()
        gist = lambda found: {(each.code, each.subject, each.focus) for each in found}  # noqa: E731
        assert gist(opened.marks.findings()) == gist(fresh), document.text
        codes |= {each.code for each in fresh}
    assert len(codes) == 5

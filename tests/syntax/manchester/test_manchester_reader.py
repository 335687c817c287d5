from pathlib import Path

import pytest

from ontols import model as m
from ontols.model.vocabulary import XSD
from ontols.syntax.manchester.formatter import format_text
from ontols.syntax.manchester.reader import read
from ontols.syntax.reading import MAX_NESTING, Inexpressible, Span
from tests.support.changes import errors
from tests.support.edits import BASE, apply_edits, check_random_edits

SAMPLE = Path(__file__).with_name("sample.omn").read_text(encoding="utf-8")
NS = "http://e/#"
HEAD = f"Prefix: : <{NS}>\nDataProperty: d\n"
A, B, C = (m.Class(NS + name) for name in "ABC")
r, d, i = m.ObjectProperty(NS + "r"), m.DataProperty(NS + "d"), m.NamedIndividual(NS + "i")
some = m.ObjectSomeValuesFrom


class Imports:
    def __init__(self, *entities):
        self._entities = entities

    def entities(self, iri):
        return [each for each in self._entities if each.iri == iri]


def logic(reading):
    return [axiom for axiom in reading.axioms() if isinstance(axiom, m.LogicalAxiom)]


def at_least(datatype, number, number_type):
    facet = m.FacetRestriction(XSD + "minInclusive", m.Literal(number, XSD + number_type))
    return m.DataSomeValuesFrom(d, m.DatatypeRestriction(m.Datatype(XSD + datatype), (facet,)))


@pytest.mark.parametrize(
    ("text", "concept"),
    [
        (
            "A or B and not C",
            m.ObjectUnionOf((A, m.ObjectIntersectionOf((B, m.ObjectComplementOf(C))))),
        ),
        ("r some r SOME B that C", m.ObjectIntersectionOf((some(r, some(r, B)), C))),
        ("not r some B", m.ObjectComplementOf(some(r, B))),
        ("r min 1 and B", m.ObjectIntersectionOf((m.ObjectMinCardinality(1, r), B))),
        ("r max 1 not B", m.ObjectMaxCardinality(1, r, m.ObjectComplementOf(B))),
        ("inverse (r) some Self", m.ObjectHasSelf(m.ObjectInverseOf(r))),
        ("r onlysome [B]", m.ObjectIntersectionOf((some(r, B), m.ObjectAllValuesFrom(r, B)))),
        ("r value i", m.ObjectHasValue(r, i)),
        ("r some Thing", some(r, m.THING)),
        ("value some 1.0 Class: 1.0", some(m.ObjectProperty(NS + "value"), m.Class(NS + "1.0"))),
        ("d min 1", m.DataMinCardinality(1, d)),
        ("d value -1.5f", m.DataHasValue(d, m.Literal("-1.5", XSD + "float"))),
        ("r value true", m.DataHasValue(m.DataProperty(r.iri), m.Literal("true", XSD + "boolean"))),
        ("r some string", m.DataSomeValuesFrom(m.DataProperty(r.iri), m.Datatype(XSD + "string"))),
        ("d some integer[>=1]", at_least("integer", "1", "integer")),
        ("d some xsd:double[≥ 1]", at_least("double", "1", "double")),
        ("d some xsd:positiveInteger[>= 0]", at_least("positiveInteger", "0", "integer")),
    ],
)
def test_expressions(text, concept):
    reading = read(f"{HEAD}class: A SUBCLASSOF: {text}", BASE)
    assert (errors(reading), logic(reading)) == ([], [m.SubClassOf(A, concept)])


def test_frames_about_expressions():
    reading = read(
        f"{HEAD}Class: r some A SubClassOf: B ObjectProperty: inverse (r) Domain: A", BASE
    )
    assert logic(reading) == [
        m.SubClassOf(some(r, A), B),
        m.ObjectPropertyDomain(m.ObjectInverseOf(r), A),
    ]


def test_rules():
    x = m.Variable("urn:swrl:var#x")
    one = m.Literal("1", XSD + "integer")
    reading = read(f"{HEAD}Rule: d(i, ?x), lessThan(?x, 1), xsd:int(?x)->SameAs(i, i), A(i)", BASE)
    body = (
        m.DataPropertyAtom(d, i, x),
        m.BuiltInAtom("http://www.w3.org/2003/11/swrlb#lessThan", (x, one)),
        m.DataRangeAtom(m.Datatype(XSD + "int"), x),
    )
    assert logic(reading) == [m.Rule(body, (m.SameIndividualAtom(i, i), m.ClassAtom(A, i)))]


def test_value_partitions():
    hot, mild = m.Class(NS + "Hot"), m.Class(NS + "Mild")
    text = f"{HEAD}ValuePartition: r A [Hot [B, C], Mild [Mild]]\n"
    reading = read(text, BASE)
    assert errors(reading) == []
    assert set(logic(reading)) == {
        *(m.FunctionalObjectProperty(r), m.ObjectPropertyRange(r, A)),
        *(m.SubClassOf(hot, A), m.SubClassOf(mild, A), m.DisjointClasses((hot, mild))),
        *(m.SubClassOf(B, hot), m.SubClassOf(C, hot), m.DisjointClasses((B, C))),
        m.SubClassOf(mild, mild),
    }
    assert format_text(text).endswith("\n\nValuePartition: r A [Hot [B, C], Mild [Mild]]\n")
    with pytest.raises(Inexpressible):
        reading.replace(m.SubClassOf(hot, A), [])


def test_quotes_change_no_name():
    [axiom] = logic(read(f"{HEAD}Class: é SubClassOf: 'é' and 'it\\'s so'", BASE))
    assert axiom.sup.operands == (axiom.sub, m.Class(NS + "it's%20so"))


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ('Class: A DisjointClasses: A, B Annotations: rdfs:label "x"', "Annotations:"),
        ("Class: A Ontology: <urn:late>", "Ontology: <urn:late>"),
    ],
)
def test_the_header_ends_at_the_first_frame(text, marked):
    reading = read(text, BASE)
    assert [place for _, place in errors(reading)] == [marked]
    assert (reading.header().iri, reading.header().annotations) == (None, ())


@pytest.mark.parametrize("section", ["SubClassOf B", "subclassof:B"])
def test_a_broken_heading_has_a_fix(section):
    text = f"{HEAD}Class: A\n {section}"
    [problem] = read(text, BASE).problems()
    assert apply_edits(text, problem.fix) == f"{HEAD}Class: A\n SubClassOf: B"


def test_the_kind_of_a_property_follows_its_declaration_wherever_that_is():
    as_object = m.SubClassOf(A, m.ObjectMinCardinality(1, r))
    as_data = m.SubClassOf(A, m.DataMinCardinality(1, m.DataProperty(r.iri)))
    reading = read(f"{HEAD}Class: A SubClassOf: r min 1\n", BASE)
    delta = reading.resolve(Imports(m.DataProperty(r.iri)))
    assert (delta.added, delta.removed) == ([as_data], [as_object])
    delta = reading.edit(Span(len(reading.text), len(reading.text)), "ObjectProperty: r")
    assert (set(delta.added), delta.removed) == ({m.Declaration(r), as_object}, [as_data])


def test_header_and_places():
    reading = read(SAMPLE, BASE)
    header = reading.header()
    assert (errors(reading), header.iri, header.version_iri) == ([], "http://e/", "http://e/1")
    assert [each.value for each in header.annotations] == [m.Literal("two\nlines")]
    assert [reading.excerpt(each.span) for each in header.imports] == ["Import: <http://e/other>"]
    assert reading.locate(m.SubClassOf(A, B)) == [Span(at := SAMPLE.index("B,"), at + 1)]
    assert [each.declares for each in reading.mentions_of(A.iri)] == [True, False, False]


@pytest.mark.parametrize(
    ("bad", "message", "marked"),
    [
        ("SubClassOf: r some", "expected an expression or 'Self', but found 'DisjointWith:'", "e"),
        ("SubClassOf: r somme B", "but found 'somme'; did you mean 'some'?", "somme"),
        ("SubClassOf: (B or C", "')'", "C"),
        ("SubClassOf: q:B", "the prefix 'q:' is not declared", "q:B"),
        ("SubClassOf: r min x", "expected a whole number, but found 'x'", "x"),
        ("SubClassOf: d value B", "expected a literal, but found 'B'", "B"),
        ("SubClassOf: d some xsd:int or xsd:long", "but found the datatype 'xsd:long'", "xsd:long"),
        ("SubClassOf: (r min 1 and)", "expected a class, but found 'and'", "and"),
        ("SubClassOf: (B and not)", "expected a class, but found 'not'", "not"),
        ("SubClassOf: r some B.", "expected a class, but found 'B.'", "B."),
        ("SubClassOf: B⊓C", "expected a class, but found 'B⊓C'", "B⊓C"),
        ("SubClassOf: d some 18", "expected a data range, but found '18'", "18"),
        ("SubClassOf: inverse r value 5", "expected an individual, but found '5'", "5"),
        ("SubClasOf: B", "but found 'SubClasOf:'; did you mean 'SubClassOf:'?", "SubClasOf:"),
        ("Domain: B", "or a frame such as 'Class:', but found 'Domain:'", "Domain:"),
        ('Annotations: rdfs:label "open', "this string has no closing '\"'", '"'),
        ('SubClassOf: B C,\n Annotations: rdfs:label "x" C', "but found 'C'", "C"),
    ],
)
def test_an_error_costs_one_section(bad, message, marked):
    tail = 'DisjointWith: C\nClass: B\n Annotations: rdfs:label "b"'
    reading = read(f"{HEAD}Class: A\n {bad}\n {tail}", BASE)
    [(said, text)] = errors(reading)
    assert message in said
    assert text == marked
    assert reading.axioms() == read(f"{HEAD}Class: A {tail}", BASE).axioms()


@pytest.mark.parametrize("heading", ["Clas: B", "Class B", "Class: q:B", "Class:"])
def test_a_broken_frame_lends_nothing_to_the_one_before(heading):
    reading = read(f"{HEAD}Class: A\n SubClassOf: A\n{heading}\n DisjointWith: C", BASE)
    assert len(reading.problems()) == 1
    assert set(logic(reading)) <= {m.SubClassOf(A, A)}


@pytest.mark.parametrize(("opening", "closing"), [("(r some ", ")"), ("not ", ""), ("r only ", "")])
def test_nesting_is_limited(opening, closing):
    def nested(depth):
        return read(f"Class: A SubClassOf: {opening * depth}B{closing * depth}", BASE)

    assert errors(nested(MAX_NESTING - 2)) == []
    assert [problem.code for problem in nested(5000).problems()] == ["limit"]


@pytest.mark.parametrize("seed", range(3))
def test_random_edits(seed):
    check_random_edits(read, SAMPLE, seed, vocabulary=Imports(m.DataProperty(NS + "j")))

from pathlib import Path

import pytest

from ontols import model as m
from ontols.model.vocabulary import XSD
from ontols.syntax.obo.identifiers import OBO, Context
from ontols.syntax.obo.reader import read
from ontols.syntax.obo.vocabulary import OBO_IN_OWL, property_of
from ontols.syntax.reading import Inexpressible, Span
from tests.support.changes import edited, errors, inserted, replaced
from tests.support.edits import BASE, check_random_edits

SAMPLE = Path(__file__).with_name("sample.obo").read_text(encoding="utf-8")
LIMB, HAND, ARM = (m.Class(f"{OBO}X_{n}") for n in (1, 2, 3))
PART_OF, HAS_PART = m.ObjectProperty(OBO + "BFO_0000050"), m.ObjectProperty(OBO + "x#has_part")
r = m.ObjectProperty(OBO + "R_1")
some, only = m.ObjectSomeValuesFrom, m.ObjectAllValuesFrom
ARM_DEFINITION = m.EquivalentClasses((ARM, m.ObjectIntersectionOf((LIMB, some(HAS_PART, HAND)))))


def note(tag, text):
    return m.Annotation(property_of(tag), m.Literal(text))


def about(entity, tag, text, *notes):
    return m.AnnotationAssertion(property_of(tag), entity.iri, m.Literal(text), annotations=notes)


def logic(text):
    reading = read(text, BASE)
    assert errors(reading) == []
    return [axiom for axiom in reading.axioms() if isinstance(axiom, m.LogicalAxiom)]


def test_the_logic_of_each_kind_of_stanza():
    hand = m.NamedIndividual(OBO + "X_10")
    assert logic(SAMPLE) == [
        m.SubClassOf(m.Class("http://example.org/A"), m.Class("http://example.org/B")),
        m.SubClassOf(HAND, LIMB),
        m.SubClassOf(HAND, some(PART_OF, ARM), annotations=(note("source", "A:1"),)),
        m.DisjointClasses((ARM, HAND)),
        ARM_DEFINITION,
        m.TransitiveObjectProperty(PART_OF),
        m.InverseObjectProperties(PART_OF, HAS_PART),
        m.ClassAssertion(HAND, hand),
        m.ObjectPropertyAssertion(PART_OF, hand, m.NamedIndividual(OBO + "X_11")),
    ]


def test_annotations():
    abbreviation = m.Annotation(property_of("has_synonym_type"), OBO + "x#abbr")
    creator = m.AnnotationProperty("http://purl.org/dc/terms/creator")
    assert set(read(SAMPLE, BASE).axioms()) >= {
        about(HAND, "name", "hand"),
        about(HAND, "namespace", "anatomy"),
        about(HAND, "def", 'The "end" of an arm.', note("xref", "A:1"), note("xref", "B:2")),
        about(HAND, "EXACT", "manus", note("xref", "A:1"), abbreviation),
        about(PART_OF, "shorthand", "part_of"),
        about(property_of("def"), "name", "definition"),
        m.AnnotationAssertion(
            m.AnnotationProperty(OBO_IN_OWL + "inSubset"), HAND.iri, OBO + "x#slim"
        ),
        m.AnnotationAssertion(m.AnnotationProperty(OBO + "x#seen_with"), HAND.iri, LIMB.iri),
        m.AnnotationAssertion(m.AnnotationProperty(OBO + "IAO_0100001"), OBO + "X_9", HAND.iri),
        m.AnnotationAssertion(creator, HAND.iri, m.Literal("Ann")),
    }


def test_header():
    header = read(SAMPLE, BASE).header()
    assert (header.iri, header.version_iri) == (OBO + "x.owl", OBO + "x/2024/x.owl")
    assert [each.iri for each in header.imports] == ["http://example.org/upper.owl"]
    remark = m.Annotation(property_of("comment"), m.Literal("A sample"), (note("source", "us"),))
    assert remark in header.annotations
    assert (header.prefixes["X"], header.prefixes["dc"]) == (
        OBO + "X_",
        "http://purl.org/dc/terms/",
    )


@pytest.mark.parametrize(
    ("qualifiers", "restriction"),
    [
        ('cardinality="2"', m.ObjectExactCardinality(2, r, LIMB)),
        ("cardinality=0", only(r, m.ObjectComplementOf(LIMB))),
        ('maxCardinality="3"', m.ObjectMaxCardinality(3, r, LIMB)),
        (
            'minCardinality="1", maxCardinality="3"',
            m.ObjectIntersectionOf(
                (m.ObjectMinCardinality(1, r, LIMB), m.ObjectMaxCardinality(3, r, LIMB))
            ),
        ),
        ('all_only="true"', only(r, LIMB)),
        (
            'all_only="true", all_some="true"',
            m.ObjectIntersectionOf((some(r, LIMB), only(r, LIMB))),
        ),
    ],
)
def test_qualified_relationships(qualifiers, restriction):
    text = f"[Term]\nid: X:2\nrelationship: R:1 X:1 {{{qualifiers}}}"
    assert logic(text) == [m.SubClassOf(HAND, restriction)]


def test_general_inclusions_and_class_level_relations():
    text = '[Term]\nid: X:2\nis_a: X:1 {gci_relation="R:1", gci_filler="X:3"}\n'
    assert logic(text) == [m.SubClassOf(m.ObjectIntersectionOf((HAND, some(r, ARM))), LIMB)]
    assert [each.span.start for each in read(text, BASE).mentions_of(ARM.iri)] == [
        text.index("X:3")
    ]
    text = "[Term]\nid: X:2\nrelationship: R:1 X:1\n[Typedef]\nid: R:1\nis_class_level: true"
    assert logic(text) == [m.SubClassOf(HAND, m.ObjectHasValue(r, m.NamedIndividual(LIMB.iri)))]


@pytest.mark.parametrize("half", ['gci_relation="R:1"', 'gci_relation="", gci_filler="X:3"'])
def test_half_a_general_inclusion_is_an_error(half):
    [(_, marked)] = errors(read(f"[Term]\nid: X:2\nis_a: X:1 {{{half}}}", BASE))
    assert marked == half


def test_two_stanzas_of_a_term_make_one_definition():
    text = "[Term]\nid: X:3\nintersection_of: X:1\n[Term]\nid: X:3\nintersection_of: X:2\n"
    assert set(logic(text)) == {m.EquivalentClasses((ARM, m.ObjectIntersectionOf((LIMB, HAND))))}


@pytest.mark.parametrize(
    ("identifier", "iri"),
    [
        ("GO:1", OBO + "GO_1"),
        ("X:a_b", OBO + "X#_a_b"),
        ("X:a/b", OBO + "X_a%2Fb"),
        ("X:手", OBO + "X_手"),
        ("plain", OBO + "x#plain"),
        ("owl:Thing", m.THING.iri),
        ("ex:a_b", "http://example.org/a_b"),
        ("https://example.org/a", "https://example.org/a"),
    ],
)
def test_identifiers_and_iris(identifier, iri):
    context = Context("x", {"ex": "http://example.org/"})
    assert (context.iri(identifier), context.identifier(iri)) == (iri, identifier)


def test_a_brace_in_a_name_is_text():
    reading = read('[Term]\nid: X:1\nname: 2-{a}-ol\\! {source="s"}', BASE)
    assert about(LIMB, "name", "2-{a}-ol!", note("source", "s")) in reading.axioms()


@pytest.mark.parametrize(
    ("line", "message", "marked"),
    [
        ("is_a:", "expected an identifier, but the line ends", ":"),
        ("is_a: X:2 X:3", "or the end of the line, but found 'X:3'", "X:3"),
        ("def: text", "expected a text in double quotes, but found 'text'", "text"),
        ('def: "text []', 'expected a closing ", but the line ends', '"text'),
        ('def: "text" [A:1', "expected a closing ], but the line ends", "[A:1"),
        ("is_obsolete: yes", "expected true or false, but found 'yes'", "yes"),
        ("is-a: X:2", "unknown tag 'is-a'; did you mean 'is_a'?", "is-a"),
        ("stray words", "expected a tag and a colon, as in 'name:', but found 'stray'", "stray"),
        ('is_a: X:2 {a="b"', "expected qualifiers as in", '{a="b"'),
    ],
)
def test_an_error_costs_one_line(line, message, marked):
    reading = read(f"[Term]\nid: X:3\n{line}\nis_a: X:1\n", BASE)
    [(said, text)] = errors(reading)
    assert message in said
    assert text == marked
    assert [a for a in reading.axioms() if isinstance(a, m.LogicalAxiom)] == [
        m.SubClassOf(ARM, LIMB)
    ]


@pytest.mark.parametrize("heading", ["", "[term]\n", "[Term]\nname: nameless\n!"])
def test_a_stanza_with_a_bad_beginning_lends_nothing_to_the_one_before(heading):
    reading = read(f"[Term]\nid: X:1\n\n{heading}id: X:2\nis_a: X:3\n", BASE)
    assert [problem.severity for problem in reading.problems()] == ["error"]
    assert not any(isinstance(axiom, m.LogicalAxiom) for axiom in reading.axioms())


def test_what_owl_cannot_say_is_reported():
    [problem] = read("[Typedef]\nid: r\nunion_of: s", BASE).problems()
    assert (problem.severity, problem.span) == ("information", Span(16, 27))


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace(": ", ":\t").replace("\n", " \n"),
        lambda text: text.replace(": ", ":\N{NO-BREAK SPACE}").replace("\n", "\n  "),
        lambda text: "\ufeff" + text.rstrip(),
    ],
)
def test_as_people_save_it(change):
    reading = read(change(SAMPLE), BASE)
    assert (errors(reading), reading.axioms()) == ([], read(SAMPLE, BASE).axioms())


def test_places():
    reading = read(SAMPLE, BASE)
    assert list(map(reading.excerpt, reading.locate(m.SubClassOf(HAND, LIMB)))) == ["is_a: X:1"]
    [span] = reading.locate(logic(SAMPLE)[0])
    assert reading.excerpt(span) == "SubClassOf(<http://example.org/A> <http://example.org/B>)"
    mentions = [
        (reading.excerpt(each.span), each.declares) for each in reading.mentions_of(PART_OF.iri)
    ]
    assert mentions == [("part_of", False), ("part_of", True), ("part_of", False)]
    assert (reading.spell(PART_OF.iri, 500), reading.spell(OBO + "GO_5", 500)) == (
        "part_of",
        "GO:5",
    )


@pytest.mark.parametrize("seed", range(3))
def test_random_edits(seed):
    check_random_edits(read, SAMPLE, seed)


@pytest.mark.parametrize(
    "axiom",
    [
        m.SubClassOf(LIMB, m.THING, annotations=(note("source", 'a "b"'),)),
        m.SubClassOf(LIMB, only(PART_OF, ARM)),
        m.SubClassOf(LIMB, m.ObjectMinCardinality(2, HAS_PART, HAND)),
        m.SubClassOf(m.ObjectIntersectionOf((LIMB, some(PART_OF, ARM))), some(r, HAND)),
        m.EquivalentClasses((m.ObjectUnionOf((HAND, ARM)), LIMB)),
        m.FixpointDefinition("gfp", LIMB, m.ObjectIntersectionOf((HAND, some(r, LIMB)))),
        m.DisjointClasses((LIMB, HAND)),
        m.SubObjectPropertyOf(m.ObjectPropertyChain((r, PART_OF)), PART_OF),
        m.SubObjectPropertyOf(m.ObjectPropertyChain((PART_OF, r)), PART_OF),
        m.ObjectPropertyRange(PART_OF, LIMB),
        m.AsymmetricObjectProperty(PART_OF),
        m.ClassAssertion(LIMB, m.NamedIndividual(OBO + "X_10")),
        about(HAND, "comment", "two\nlines! {a=b}"),
        about(HAND, "BROAD", "paw", note("xref", "C:3"), note("xref", "a, b")),
        m.AnnotationAssertion(
            m.AnnotationProperty(OBO + "n_1"), HAND.iri, m.Literal("1", XSD + "int")
        ),
    ],
)
def test_insert(axiom):
    text = SAMPLE + '\n[Term]\nid: X:7\nsynonym: "s" BROAD []\n'
    _, added, removed = edited(read, text, read(text, BASE).insert([axiom], 0))
    # The first use of a tag brings the declaration of its property, and no more.
    assert (added, removed) == ({m.canonical(axiom)}, set())


def test_insert_in_the_style_of_the_file():
    text = inserted(read, SAMPLE.replace("\n", "\r\n"), [m.SubClassOf(LIMB, some(PART_OF, HAND))])
    assert "name: limb\r\nrelationship: part_of X:2 ! hand\r\n\r\n" in text


def test_a_new_term_gets_a_stanza():
    new = m.Class(OBO + "X_4")
    axioms = [m.Declaration(new), about(new, "name", "foot"), m.SubClassOf(new, LIMB)]
    text, _, _ = edited(read, SAMPLE, read(SAMPLE, BASE).insert(axioms, SAMPLE.index("limb")))
    assert "name: limb\n\n[Term]\nid: X:4\nname: foot\nis_a: X:1 ! limb\n\n[Term]" in text


@pytest.mark.parametrize(
    "axiom",
    [
        m.SubClassOf(HAND, some(r, some(r, LIMB))),
        m.SubClassOf(some(r, LIMB), HAND),
        m.SubClassOf(HAND, m.ObjectHasValue(r, m.NamedIndividual(LIMB.iri))),
        m.DisjointClasses((LIMB, HAND, ARM)),
        m.EquivalentClasses((ARM, m.ObjectIntersectionOf((LIMB, HAND)))),
        m.AnnotationAssertion(m.LABEL, HAND.iri, m.Literal("main", "", "fr")),
    ],
)
def test_what_no_clause_can_say(axiom):
    with pytest.raises(Inexpressible):
        read(SAMPLE, BASE).insert([axiom], 0)


def test_replace():
    assert replaced(read, SAMPLE, m.SubClassOf(HAND, LIMB)) == SAMPLE.replace(
        "is_a: X:1 ! limb\n", ""
    )
    union = m.EquivalentClasses((ARM, m.ObjectIntersectionOf((LIMB, some(r, HAND)))))
    text = replaced(read, SAMPLE, ARM_DEFINITION, [union])
    assert "X:3\ndisjoint_from: X:2\nintersection_of: X:1 ! limb\nintersection_of: R:1 X:2" in text
    assert "Ontology(\\n\\n)" in replaced(read, SAMPLE, logic(SAMPLE)[0])
    with pytest.raises(Inexpressible):
        read(SAMPLE, BASE).replace(m.Declaration(HAND), [])

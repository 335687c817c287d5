"""Both forms of f-OWL: what they mean, how they are mended, and what survives writing them."""

from pathlib import Path
from xml.dom.minidom import parseString

import pytest
from msgspec.structs import replace

from ontols import model as m
from ontols.reasoning.reasoner import Reasoner
from ontols.syntax.lowering import axiom_from_owl
from ontols.syntax.syntaxes import SYNTAXES, detect
from ontols.workspace.loading import load
from tests.support.command_line import ontols
from tests.support.constructs import NOTED, check_round_trip, comparable, ontology_of
from tests.support.edits import apply_edits, check_random_edits
from tests.support.random_fuzzy import Generator

BASE = "http://example.org/o"
FORMS = ["fowl", "fowlxml"]
CASES = sorted((Path(__file__).parents[2] / "cases").rglob("fuzzy*.dl"))


def read(text):
    return detect("sample.fowl", text).read(text, BASE)


def logical(axioms):
    kept = (each for each in axioms if isinstance(each, m.LogicalAxiom))
    return comparable(kept) - {m.FuzzySemantics()}


def means(text, notation):
    reading, expected = read(text), SYNTAXES["dl"].read(notation, BASE)
    assert [each.message for each in expected.problems()] == []
    assert [each.message for each in reading.problems() if each.severity == "error"] == []
    assert m.FuzzySemantics() in reading.axioms()
    assert logical(reading.axioms()) == logical(expected.axioms())


def mended(text):
    for _ in range(30):
        problem = next((each for each in read(text).problems() if each.fix), None)
        if problem is None:
            return text
        text = apply_edits(text, problem.fix)
    raise AssertionError(text)


TABLES = [
    ("(Class A partial B complementOf(C))", "A ⊑ B; A ⊑ ¬C"),
    ("(Class A complete B unionOf(C Nothing) Thing)", "A ≡ B ⊓ (C ⊔ ⊥) ⊓ ⊤"),
    ("(EnumeratedClass A a b)", "A ≡ {a, b}"),
    ("(SubClassOf intersectionOf(A B) oneOf(a))", "A ⊓ B ⊑ {a}"),
    ("(EquivalentClasses A B) (DisjointClasses A C)", "A ≡ B; Disjoint(A, C)"),
    (
        "Class(A partial restriction(r someValuesFrom(B)) restriction(r allValuesFrom(B))\n"
        "  restriction(r value(a)) restriction(r minCardinality(2))\n"
        "  restriction(r MAXcardinality(3)))",
        "A ⊑ ∃r.B; A ⊑ ∀r.B; A ⊑ ∃r.{a}; A ⊑ ≥2 r; A ⊑ ≤3 r",
    ),
    (
        "DatatypeProperty(t super(u) domain(A) range(xsd:integer) [Functional])",
        "attribute t, u; t ⊑ u; Domain(t, A); Range(t, xsd:integer); Func(t)",
    ),
    (
        "ObjectProperty(r super(s) domain(A) range(B) inverseOf(q) Symmetric Functional\n"
        "  InverseFunctional Transitive)",
        "r ⊑ s; Domain(r, A); Range(r, B); InverseOf(r, q); Sym(r); Func(r); InvFunc(r); Trans(r)",
    ),
    (
        "SubPropretyOf(t u) EquivalentPropertes(r, s) DatatypeProperty(u)",
        "attribute t, u; role r, s; t ⊑ u; r ≡ s",
    ),
    (
        "Individual(a type(A) [≥ degree(0.7)] type(B)\n"
        "  value(r, b) < degree(1/3) value(t 5) degree(.5))",
        "a : A ≥ 0.7; a : B; r(a, b) < 1/3; t(a, 5) ≥ 0.5",
    ),
    (
        "Individual(?x type(A) > degree(0) value(r ?y) <= degree(0.4))",
        "?x : A > 0; ?x : ∃r.⊤ ≤ 0.4",
    ),
    ("SameIndividual(a b) DifferentIndividuals(a c)", "a = b; a ≠ c"),
    (
        'DatatypePredicate(p parameters(x y) definition("x > y"))\n'
        "Class(A partial restriction({t u} someTuplesSatisfy(p))\n"
        "  restriction({t u} allTuplesSatisfy(not(p)))\n"
        "  restriction({t u} minCardinality(2) someTuplesSatisfy(or(p rdfs:Literal)))\n"
        "  restriction({t} maxCardinality(1) someTuplesSatisfy(datatypeoneOf(1 2)))\n"
        "  restriction({t} allTuplesSatisfy(and(DatatypeBottom leftshoulder(1 2)))))",
        "predicate p(x, y) = x > y; A ⊑ ∃(t, u).p; A ⊑ ∀(t, u).¬p\n"
        "A ⊑ ≥2 (t, u).(p ⊔ rdfs:Literal)\n"
        "A ⊑ ≤1 t.{1, 2}; A ⊑ ∀t.(¬rdfs:Literal ⊓ leftshoulder(1, 2))",
    ),
]


@pytest.mark.parametrize(("text", "notation"), TABLES)
def test_each_construct_of_the_tables(text, notation):
    means(text, notation)
    for form in FORMS:
        written = SYNTAXES[form].write(ontology_of(read(text)), {"": BASE + "#"})
        assert not written.lost
        means(written.text, notation)


ILL_FORMED = [
    (
        '<fowl:individual fowl:name="ann">\n  <fowl:membershipOf rdf:resource="#Tall"/>\n'
        "  <fowl:moreorEquivalent fowl:value=0.7/>\n</fowl:individual>",
        "ann : Tall ≥ 0.7",
    ),
    (
        '<fowl:individuals fowl:name="a" fowl:name="b">\n  <fowl:membershipOf rdf:resource="#r"/>\n'
        "  <fowl:lessThan fowl:value=0.3/>\n</fowl:individuals>",
        "r(a, b) < 0.3",
    ),
    (
        '<fowl:Class rdf:ID= "BlueBike" >\n<fowl:intersectionOf rdf:parseType= "Collection">\n'
        '<fowl:Class rdf:about= "# Bike"/>\n<fowl:Restriction>\n'
        '<fowl:onProperty rdf:resource= "# colour"/>\n<fowl:hasValue rdf:resource= "# Blue"/>\n'
        "</fowl:Restriction>\n</fowl:intersectionOf>\n</fowl:Class>",
        "BlueBike ≡ Bike ⊓ ∃colour.{Blue}",
    ),
    (
        '<fowl:individual fowl:name= "# Mei">\n  <fowl:membershipOf rdf:resource= "# Student">\n'
        "  <fowl:moreOrEquivalent fowl:value= 1/>\n</fowl:individual>",
        "Mei : Student",
    ),
    (
        "<fowl:individual fowl:name=x><fowl:membershipOf><fowl:unionOf>"
        '<fowl:Class rdf:ID="A"/><fowl:Class rdf:ID="B"/></fowl:unionOf></fowl:membershipOf>'
        '<fowl:Equivalent fowl:value="0.5"/></fowl:individual>',
        "?x : A ⊔ B = 0.5",
    ),
]
SURVEY = """<fowl:DatatypePredicate rdf:ID="young" fowl:definition="leftshoulder(25, 45)"/>
<fowl:intersectionOf>
  <fowl:Class ref:ID="person"/>
  <fowl:restriction>
    <fowl:DatatypeProperty rdf:ID="age">
      <fowl:someTuplesSatisfy>
        <fowl:and rdf:parseType="collection">
          <fowl:DatatypePredicate rdf:ID="young"/>
          <fowl:DatatypePredicate rdf:ID="<40"/>
        </fowl:and>
      </fowl:someTuplesSatisfy>
    </fowl:restriction>
  <fowl:restriction>
    <fowl:DatatypeProperty rdf:ID="income">
      <fowl:DatatypeProperty rdf:ID="expense">
        <fowl:someTuplesSatisfy>
          <fowl:and rdf:parseType="collection">
            <fowl:DatatypePredicate rdf:ID=">">
              <fowl:DatatypePredicate rdf:ID="
                <income> $500"/>
          </fowl:and>
        </fowl:someTuplesSatisfy>
      </fowl:restriction>
    </fowl:intersectionOf>
"""
PEOPLE = """
person(li); age(li, 30); income(li, 900); expense(li, 600)
person(wu); age(wu, 42); income(wu, 900); expense(wu, 600)
person(xu); age(xu, 22); income(xu, 450); expense(xu, 100)
person(yu); age(yu, 22); income(yu, 700); expense(yu, 800)
"""


@pytest.mark.parametrize(("text", "notation"), ILL_FORMED)
def test_ill_formed_xml_is_read_as_meant_and_mended(text, notation):
    means(text, notation)
    assert any(each.fix for each in read(text).problems())
    parseString(mended(text))
    means(mended(text), notation)


@pytest.mark.parametrize("text", [SURVEY, None])
def test_a_bare_description_is_a_question(text):
    reading = read(text or mended(SURVEY))
    parseString(mended(SURVEY))
    (query,) = reading.queries()
    reasoner = Reasoner([*reading.axioms(), *SYNTAXES["dl"].read(PEOPLE, BASE).axioms()])
    ((person, degrees),) = reasoner.ranked_instances(query.question.concept).value
    assert (person.iri, degrees.low) == (BASE + "#li", 0.75)


def test_a_domain_applies_each_predicate_to_its_own_position():
    text = (
        "Class(A complete restriction({t u} someTuplesSatisfy(domain(<3 rightshoulder(0 10)))))\n"
    )
    text += "Individual(a value(t 2) value(u 4)) Individual(b value(t 4) value(u 2))"
    ranks = Reasoner(read(text).axioms()).ranked_instances(m.Class(BASE + "#A")).value
    assert [(each.iri[-1], float(degrees.low)) for each, degrees in ranks] == [("a", 0.4)]


def test_a_definition_declares_its_predicate():
    axioms = read('DatatypePredicate(p definition("leftshoulder(1, 2)"))').axioms()
    assert m.Declaration(m.Datatype(BASE + "#p")) in axioms


def test_any_namespace_may_stand_for_fowl():
    text = mended(ILL_FORMED[0][0]).replace("urn:ontols:fowl#", "http://example.org/other#")
    assert detect("sample.owl", text).name == "fowlxml"
    means(text, ILL_FORMED[0][1])


@pytest.mark.parametrize(
    ("text", "message", "place"),
    [
        ("Individual(a type(A) ≥ degree(1.5))", "between 0 and 1", "degree(1.5)"),
        ('DatatypePredicate(p definition("leftshoulder(4, 2)"))', "must not decrease", '"left'),
        ("Class(A partial restriction({t} someTuplesSatisfy(p)))", "is not defined", "p"),
        ("Clas(A)", "did you mean 'Class'", "Clas"),
        (ILL_FORMED[0][0].replace("0.7", "7"), "between 0 and 1", "7"),
        (SURVEY.partition("\n")[2], "is not defined", "young"),
        (SURVEY.replace("25, 45", "45, 25"), "must not decrease", "fowl:DatatypePredicate"),
        ("<fowl:Class>\n<a/>", "is not closed", "fowl:Class"),
    ],
)
def test_faults_are_located(text, message, place):
    error = next(each for each in read(text).problems() if each.severity == "error")
    assert message in error.message
    assert text[error.span.start : error.span.end].startswith(place)


TALL, OVER = '<fowl:membershipOf rdf:resource="#Tall"', '<fowl:moreThan fowl:value="0.3"/>'
SOME = '<fowl:someTuplesSatisfy><fowl:DatatypePredicate rdf:ID=">3"/></fowl:someTuplesSatisfy>'
ON_T = '<fowl:DatatypeProperty rdf:about="#t"/>'


def constraint(content, names="a"):
    tag = "fowl:individuals" if " " in names else "fowl:individual"
    return f'<{tag} fowl:name="{names}">{content}</{tag}>'


def restricted(content):
    return f'<fowl:Restriction rdf:ID="A">{ON_T}{content}</fowl:Restriction>'


@pytest.mark.parametrize(
    "text",
    [
        "Class(A partial (unionOf B C))",
        "Class(A complete(B))",
        "ObjectProperty(r Transitive (domain A))",
        "Class(A partial restriction(r self(B)))",
        constraint(f"{TALL}>{OVER}</fowl:membershipOf>", "a b"),
        constraint(f'{TALL} fowl:value="0.3"/>', "a b"),
        constraint(f"{TALL}/>{OVER.replace('Than', 'Then')}"),
        constraint(f'{TALL}/><moreThan value="0.3"/>'),
        constraint(f'{TALL}/><owl:sameAs rdf:resource="#b"/>', "?x"),
        f'<fowl:individual fowl:name="a" fowl:value="0.3">{TALL}/></fowl:individual>',
        f'<fowl:Thing rdf:ID="a">{TALL}/>{OVER}</fowl:Thing>',
        restricted(SOME + SOME.replace("some", "all")),
        restricted(f'<fowl:minCardinality value="1"/><fowl:maxCardinality value="3"/>{SOME}'),
        restricted(SOME.replace("/>", "><fowl:DatatypeBottom/></fowl:DatatypePredicate>")),
    ],
)
def test_what_would_be_passed_over_is_an_error(text):
    reading = read(text)
    assert "error" in {each.severity for each in reading.problems()}
    assert logical(reading.axioms()) == set()


def test_what_is_plain_enough_is_read_as_meant():
    means("Class(Thing partial A)", "⊤ ⊑ A")
    means("SubClassOf(A restriction(t someValuesFrom(xsd:integer)))", "A ⊑ ∃t.xsd:integer")
    means("Individual(?x value(r ?y) type(A))", "?x : A ≥ 1")  # only the first part is left out
    means(restricted(SOME.replace('rdf:ID=">3"', 'fowl:definition="{3, 4}"')), "A ≡ ∃t.{3, 4}")
    means(constraint(f'{TALL}/>{OVER}<owl:sameAs rdf:resource="#b"/>'), "a : Tall > 0.3; a = b")
    pair = constraint(f'{TALL}/>{OVER}<owl:sameAs rdf:resource="#c"/>', "a b")
    means(pair, "Tall(a, b) > 0.3; a = c")


@pytest.mark.parametrize("form", FORMS)
def test_another_logic_is_not_written_as_zadehs(form):
    logic = m.FuzzySemantics("lukasiewicz")
    assert logic in read(SYNTAXES[form].write(m.Ontology((logic,), BASE), {}).text).axioms()


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "seeds", [range(15), pytest.param(range(15, 150), marks=pytest.mark.slow)], ids=["few", "many"]
)
def test_a_random_axiom_survives_or_is_reported(form, seeds):
    def plain(axiom):
        is_full = isinstance(axiom, m.GradedAssertion) and axiom.bound == m.Bound("≥", 1)
        return replace(axiom.assertion, annotations=axiom.annotations) if is_full else axiom

    def absolute(part):
        is_bare = isinstance(part, m.Entity) and ":" not in part.iri
        return type(part)(f"{BASE}#{part.iri}") if is_bare else part

    for generator in map(Generator, seeds):
        axioms = [m.transform(each, absolute) for each in generator.ontology()]
        # The XML form gives a function in a range a name.
        axioms = [each for each in axioms[1:] if not isinstance(each, m.DataPropertyRange)]
        axioms += [each.assertion for each in axioms if isinstance(each, m.GradedAssertion)]
        axioms = [generator.any(each, each, replace(each, annotations=NOTED)) for each in axioms]
        written = SYNTAXES[form].write(m.Ontology(tuple(axioms), BASE), {})
        reading, lost = read(written.text), {axiom_from_owl(each) for each, _ in written.lost}
        assert list(reading.problems()) == []
        found = logical(map(plain, reading.axioms()))
        assert logical(plain(each) for each in axioms if each not in lost) <= found
        stripped = (each for each, reason in written.lost if "without its annotations" in reason)
        definitions = (each for each in stripped if isinstance(each, m.PredicateDefinition))
        assert logical(map(m.without_annotations, definitions)) <= found


def test_reading_goes_on_after_an_error():
    assert logical(read("Class(A partial\nSubClassOf(B C").axioms()) == set()
    assert len(logical(read("Class(A partial B\nSubClassOf(B C)").axioms())) == 1
    assert len(logical(read("<fowl:Class =>\n" + ILL_FORMED[0][0]).axioms())) == 1


@pytest.mark.parametrize("form", FORMS)
def test_all_of_owl_survives(form):
    text = check_round_trip(_WithoutSemantics(SYNTAXES[form]))
    if form == "fowlxml":
        parseString(text)


class _WithoutSemantics:
    def __init__(self, syntax):
        self.write, self._read = syntax.write, syntax.read

    def read(self, text, base):
        reading = self._read(text, base)
        axioms = [each for each in reading.axioms() if each != m.FuzzySemantics()]
        reading.axioms = lambda: axioms
        return reading


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_the_cases_keep_their_axioms(form, path):
    ontology = load(path)
    written = SYNTAXES[form].write(ontology, {})
    assert not written.lost
    assert list(read(written.text).problems()) == []
    assert logical(read(written.text).axioms()) == logical(ontology.axioms)


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_the_cases_keep_their_answers(form, path, tmp_path):
    ontols("convert", path, tmp_path / "case.fowl", "--to", form)
    asked = [
        line[2:].split(" => ") for line in path.read_text("utf-8").splitlines() if "=>" in line
    ]
    _, out, _ = ontols("ask", tmp_path / "case.fowl", *(question for question, _ in asked))
    assert out.splitlines() == [answer for _, answer in asked]


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["pizza", "wine"])
def test_owl_keeps_its_axioms_there_and_back(shared, form, name, tmp_path):
    source = next((shared / "corpus/ontologies" / name).glob(f"{name}.*"))
    assert ontols("convert", source, tmp_path / "there.fowl", "--to", form)[0] in (0, 3)
    ontols("convert", tmp_path / "there.fowl", tmp_path / "back.ofn")
    before, after = comparable(load(source).axioms), comparable(load(tmp_path / "back.ofn").axioms)
    assert before - after == set()
    assert {type(each) for each in after - before} <= {m.Declaration, m.FuzzySemantics}


SAMPLES = {
    "fowl": "Namespace(ex = <http://e/>)\nOntology(<http://o>\n"
    + "\n".join(text for text, _ in TABLES)
    + "\nOWL2(HasKey(:A (:r) ()))\n)\n",
    "fowlxml": '<!DOCTYPE r [<!ENTITY e "http://e/">]>\n<rdf:RDF xml:base="&e;o">\n'
    + "\n".join([*(text for text, _ in ILL_FORMED), SURVEY])
    + "</rdf:RDF>\n",
}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("form", FORMS)
def test_edits_read_as_a_fresh_text_does(form, seed):
    check_random_edits(SYNTAXES[form].read, SAMPLES[form], seed, steps=40)


@pytest.mark.parametrize("form", FORMS)
def test_axioms_are_added_and_replaced(form):
    text = SAMPLES[form]
    reading = read(text)
    new = list(SYNTAXES["dl"].read("ontology <http://n>\nz : ∃q.Z ≥ 0.2; Z ⊑ Y", BASE).axioms())
    old = next(each for each in reading.axioms() if isinstance(each, m.GradedAssertion))
    before = logical(reading.axioms())
    for near in (0, len(text) // 2, len(text)):
        added = read(apply_edits(text, reading.insert(new, near)))
        assert logical(added.axioms()) == before | logical(new)
    replaced = read(apply_edits(text, reading.replace(old, new)))
    assert logical(replaced.axioms()) == before - {old} | logical(new)

"""What the syntaxes with a grammar have in common: odd values in writing, odd edits in reading."""

import pytest

from ontols import model as m
from ontols.model.vocabulary import RDF_LANG_STRING
from ontols.syntax.abbreviation import prefixes_for
from ontols.syntax.reading import Span
from ontols.syntax.syntaxes import SYNTAXES
from tests.support.constructs import NS, A, B, a, check_round_trip, r, s
from tests.support.edits import BASE, apply_edits, snapshot

WRITTEN = pytest.mark.parametrize("name", ["dl", "functional", "manchester"])


def tagged(language):
    return m.Literal("x", RDF_LANG_STRING, language)


@WRITTEN
@pytest.mark.parametrize(
    "axioms",
    [
        [m.SubClassOf(A, m.Class('http://e/a"b>\n'))],
        [m.AnnotationAssertion(m.LABEL, A.iri, tagged(each)) for each in ("en_US", "en US", "1")],
        [m.ClassAssertion(A, m.AnonymousIndividual("a (b)"))],
        [m.DisjointUnion(m.THING, (A, B)), m.HasKey(A, (), ()), m.DisjointClasses(())],
        [m.HasKey(A, (), (m.DataProperty(r.iri),)), m.SubObjectPropertyOf(r, s)],
        [m.SameIndividual((a, m.NamedIndividual(A.iri)))],
        [m.ObjectPropertyAssertion(m.ObjectProperty(NS + "disjoint"), m.NamedIndividual(A.iri), a)],
    ],
    ids=["iri", "language", "blank node", "extremes", "punned key", "punned individual", "word"],
)
def test_odd_values_read_back_or_are_reported(name, axioms):
    notes = (m.Annotation(m.LABEL, tagged("en US")),)
    check_round_trip(SYNTAXES[name], m.Ontology((m.Declaration(A), *axioms), annotations=notes))


def test_only_prefixes_that_every_syntax_reads_are_written():
    given = {"µ": "urn:a#", "spaced": "urn:a b#", "é": "urn:c#"}
    assert given.keys() & prefixes_for(given).keys() == {"é"}


@pytest.mark.parametrize(
    ("name", "imports"),
    [("functional", ["my%20file.dl", "1.dl"]), ("manchester", ["my%20file.dl", "./1.dl"])],
)
def test_paths_are_imported_as_references(name, imports):
    written = SYNTAXES[name].write(m.Ontology(imports=("my file.dl", "1.dl")), {})
    assert [
        each.iri for each in SYNTAXES[name].read(written.text, BASE).header().imports
    ] == imports


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("dl", f"prefix : <{NS}>\n_:é-1 : A\n"),
        ("functional", f"Prefix(:=<{NS}>) Ontology(ClassAssertion(:A _:é-1))"),
        ("manchester", f"Prefix: : <{NS}> Individual: _:é-1 Types: A"),
    ],
)
def test_an_edit_keeps_the_label_of_a_blank_node(name, text):
    old, new = (m.ClassAssertion(each, m.AnonymousIndividual("é-1")) for each in (A, B))
    edits = SYNTAXES[name].read(text, BASE).replace(old, [new])
    assert SYNTAXES[name].read(apply_edits(text, edits), BASE).axioms() == [new]


@pytest.mark.parametrize(
    ("name", "before", "quote", "after"),
    [
        ("krss", "(implies |a) (implies b c) (implies d e) (implies f g) h", "|", " i)"),
        ("functional", "Ontology(Import(<a) Import(b:) Import(c:) Import(d:) e", ">", "))"),
        ("manchester", "Class: 'a Class: b Class: c Class: d Class: e", "'", ""),
    ],
)
def test_a_quote_may_be_closed_several_statements_on(name, before, quote, after):
    reading = SYNTAXES[name].read(before + after, BASE)
    reading.edit(Span(len(before), len(before)), quote)
    assert snapshot(reading) == snapshot(SYNTAXES[name].read(before + quote + after, BASE))
    assert not reading.problems()

from fractions import Fraction

import pytest
from hypothesis import given, settings
from msgspec.structs import replace

from ontols import model as m
from ontols.syntax.dl.printer import Speller, show
from ontols.syntax.dl.respelling import respell
from ontols.syntax.dl.spelling import number
from ontols.syntax.syntaxes import SYNTAXES
from tests.support import values
from tests.support.constructs import AXIOMS, EVERYTHING, check_round_trip, ontology_of
from tests.support.edits import apply_edits
from tests.support.notation import NS, PREFIXES, SAMPLE, Imports, clean

DL = SYNTAXES["dl"]
X, Y = m.Class(NS + "X"), m.Class(NS + "Y")
NEW = m.SubClassOf(X, m.ObjectComplementOf(Y))
UNDECLARED = tuple(each for each in AXIOMS if type(each) is not m.Declaration)


@pytest.mark.parametrize(
    "ontology",
    [EVERYTHING, replace(EVERYTHING, imports=()), m.Ontology(UNDECLARED), m.Ontology()],
    ids=["importing", "alone", "undeclared", "empty"],
)
def test_every_construct_survives(ontology):
    text = check_round_trip(DL, ontology)
    assert text == check_round_trip(DL, replace(ontology, axioms=ontology.axioms[::-1]))
    assert DL.format(text) == text


def test_extensions_survive():
    check_round_trip(DL, ontology_of(clean(SAMPLE)))


@pytest.mark.slow
@settings(max_examples=100)
@given(values.ontologies)
def test_awkward_names_survive_writing_formatting_and_respelling(ontology):
    text = check_round_trip(DL, ontology)
    axioms = clean(text).axioms()
    assert clean(DL.format(text)).axioms() == axioms
    assert clean(apply_edits(text, respell(clean(text), ascii=True))).axioms() == axioms


def test_ascii():
    [axiom] = clean("A ⊑ ¬∃r⁻.(≥2 s) ⊓ (B ⊔ ⊥)").axioms()
    assert show(axiom, Speller(PREFIXES), ascii=True) == (
        "A sub not exists r^-.(>=2 s) and (B or bottom)"
    )


def test_respelling():
    symbols = "A ⊑ ¬∃r⁻.⊤ ⊓ ≥2 o # ⊓\n? match ?X ⊔ top against A => {?X = A} or {?X = ⊥}\n"
    words = "A sub not exists r^-.top and >=2 o # ⊓\n" + (
        "? match ?X or top against A => {?X = A} or {?X = bottom}\n"
    )
    assert apply_edits(symbols, respell(clean(symbols), ascii=True)) == words
    assert apply_edits(words, respell(clean(words), ascii=False)) == symbols.replace("top", "⊤")


def test_respelling_keeps_the_universal_role():
    text = "Trans(⊤); (a, b) : ¬⊤; A ⊑ ⊤"
    words = apply_edits(text, respell(clean(text), ascii=True))
    assert words == "Trans(⊤); (a, b) : not ⊤; A sub top"


def test_a_chain_of_one_stays_about_roles():
    r, s = m.ObjectProperty(NS + "r"), m.ObjectProperty(NS + "s")
    written = DL.write(m.Ontology((m.SubObjectPropertyOf(m.ObjectPropertyChain((r,)), s),)), {})
    assert clean(written.text).axioms() == [m.SubObjectPropertyOf(r, s)]


@pytest.mark.parametrize("text", ["0", "1", "0.75", "-0.05", "2/3", "12.5", "0.0001"])
def test_numbers(text):
    assert number(Fraction(text)) == text


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("", "X ⊑ ¬Y\n"),
        ("# only a comment", "# only a comment\nX ⊑ ¬Y"),
        ("  A$ ⊑ B; C ⊑ D # c\r\nE ⊑ F", "  A ⊑ B; C ⊑ D # c\r\n  X ⊑ ¬Y\r\nE ⊑ F"),
        ("A sub B$", "A sub B\nX sub not Y"),
        (
            f"$ontology <urn:o>\nprefix t: <{NS}>\n\nA ⊑ B\n",
            f"ontology <urn:o>\nprefix t: <{NS}>\nt:X ⊑ ¬t:Y\n\nA ⊑ B\n",
        ),
    ],
)
def test_insert(before, after):
    text = before.replace("$", "")
    assert apply_edits(text, clean(text).insert([NEW], max(before.find("$"), 0))) == after


def test_an_inserted_name_is_not_captured_by_an_import():
    reading = clean("A ⊑ B\n", Imports(m.Class("urn:x:Y")))
    assert apply_edits(reading.text, reading.insert([NEW], 0)) == "A ⊑ B\nX ⊑ ¬:Y\n"


@pytest.mark.parametrize(
    ("text", "by", "after"),
    [
        ("A ⊑ B\n  X ⊑ Y\nC ⊑ D\n", [], "A ⊑ B\nC ⊑ D\n"),
        ("X ⊑ Y; A ⊑ B; X ⊑ Y; X ⊑ Y # c\n", [], "A ⊑ B;  # c\n"),
        ("A ⊑ B; X ⊑ Y\n", [], "A ⊑ B\n"),
        ("X ⊑\n  Y # c\n", [NEW], "X ⊑ ¬Y # c\n"),
    ],
)
def test_replace(text, by, after):
    assert apply_edits(text, clean(text).replace(m.SubClassOf(X, Y), by)) == after


def test_removing_a_declaration_keeps_its_neighbours():
    text = "concept A, X, B\n"
    assert apply_edits(text, clean(text).replace(m.Declaration(X), [])) == "concept A, B\n"

"""Skimming leaves out prose, and nothing else."""

import random
from pathlib import Path

from ontols import model as m
from ontols.syntax.obo.reader import read, skim
from ontols.syntax.obo.vocabulary import property_of
from ontols.syntax.reading import Span
from tests.support.edits import BASE, random_edit

STANZA = """
[Term]
id: A:{0}
name: term {0}
namespace: things
def: "A \\"term\\"." [PMID:1, ISBN:2 "a book"]
comment: Plain ! and a remark
comment: Qualified {{source="x{0}"}}
synonym: "word" EXACT []
synonym: "typed" EXACT kind{0} []
xref: B:1 "other"
is_a: A:0
created_by: me
"""
TEXT = "ontology: a\ndefault-namespace: all\n" + "".join(map(STANZA.format, range(1, 5)))
PROSE = set(map(property_of, ["id", "namespace", "def", "comment", "EXACT", "xref", "created_by"]))


def essence(reading):
    axioms = [
        (each, reading.locate(each))
        for each in reading.axioms()
        if not isinstance(each, m.AnnotationAssertion) or each.property not in PROSE
    ]
    signature = {entity for each in reading.axioms() for entity in m.signature(each)}
    mentions = reading.mentions_in(Span(0, reading.length))
    return axioms, signature, reading.problems(), reading.header(), mentions


def test_prose_is_passed_over_after_its_first_use():
    assert len(read(TEXT, BASE).axioms()) - len(skim(TEXT, BASE).axioms()) == 3 * 7


def test_every_axiom_is_found_in_its_place():
    text = Path(__file__).with_name("sample.obo").read_text(encoding="utf-8")
    skimmed, whole = skim(text, BASE), read(text, BASE)
    assert essence(skimmed) == essence(whole)
    assert all(map(skimmed.locate, skimmed.axioms()))


def test_skimming_finds_the_same_problems_names_and_logic():
    rng = random.Random(0)
    for _ in range(200):
        span, replacement = random_edit(rng, TEXT, TEXT)
        text = TEXT[: span.start] + replacement + TEXT[span.end :]
        assert essence(skim(text, BASE)) == essence(read(text, BASE))

import doctest
import subprocess
import sys
from pathlib import Path

import pytest
import rdflib

import ontols
from ontols import model as m
from ontols.model.vocabulary import XSD

MANUAL = Path(__file__).parents[1] / "docs" / "python.md"


def test_the_examples_in_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, attempted = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_the_manual_names_the_whole_api():
    methods = [name for name in dir(ontols.Reasoner) if not name.startswith("_")]
    text = MANUAL.read_text(encoding="utf-8")
    assert [name for name in [*ontols.__all__, *methods] if name not in text] == []


def test_every_public_name_resolves():
    assert all(getattr(ontols, name) for name in ontols.__all__)
    with pytest.raises(AttributeError):
        _ = ontols.Engine


def test_importing_the_package_imports_nothing_else():
    script = "import ontols, sys; print([each for each in sys.modules if 'ontols.' in each])"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_what_a_graph_lacks_makes_answers_partial():
    def caveats(turtle):
        graph = rdflib.Graph().parse(data=f"@prefix owl: <{rdflib.OWL}> . {turtle}")
        answer = ontols.Reasoner(ontols.from_graph(graph)).is_consistent()
        return {caveat.kind for caveat in answer.caveats}

    importer = "<urn:a> a owl:Ontology; owl:imports <urn:b> ."
    assert caveats(importer) == {"missing-import"}
    assert caveats(importer + "<urn:b> a owl:Ontology .") == set()
    assert caveats("<urn:A> a owl:Class; owl:equivalentClass [a owl:Restriction] .") == {
        "unsupported"
    }


def test_a_graph_never_loses_an_axiom():
    with pytest.raises(ValueError, match="predicates"):
        ontols.to_graph(
            m.Ontology((m.PredicateDefinition(m.Datatype("urn:p"), (), m.TOP_DATATYPE),))
        )


def test_the_terms_of_rdflib_name_what_their_text_does():
    names = rdflib.Namespace("urn:x#")
    age, ann = m.DataProperty("urn:x#age"), m.NamedIndividual("urn:x#ann")
    reasoner = ontols.Reasoner([m.DataPropertyAssertion(age, ann, m.Literal("7", XSD + "int"))])
    seven = m.Literal(rdflib.Literal("7"), rdflib.XSD.integer)
    claim = m.DataPropertyAssertion(m.DataProperty(names.age), m.NamedIndividual(names.ann), seven)
    assert reasoner.is_entailed(claim).value is True
    with pytest.raises(TypeError, match=r"Literal\.lexical"):
        m.Literal(7)

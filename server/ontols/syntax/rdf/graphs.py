"""Between rdflib's graphs and ontologies."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import rdflib

from ontols import model as m
from ontols.model.vocabulary import RDF_LANG_STRING, XSD_STRING
from ontols.syntax.fuzzy_owl2 import with_logic_in_header
from ontols.syntax.rdf.document import document
from ontols.syntax.rdf.forms import short
from ontols.syntax.rdf.nodes import Node, triples
from ontols.syntax.rdf.triples import Triple, TripleReading
from ontols.syntax.reading import Problem, Vocabulary


def from_graph(
    graph: rdflib.Graph, vocabulary: Vocabulary | None = None
) -> tuple[m.Ontology, list[Problem]]:
    """The ontology in a graph. Each problem's message names its triple; its span means nothing."""
    found = sorted(set(plain_triples(graph.triples((None, None, None)), str)), key=ascii)
    reading = TripleReading(found)
    if vocabulary is not None:
        reading.resolve(vocabulary)
    header = reading.header()
    imports = tuple(each.iri for each in header.imports)
    axioms = tuple(reading.axioms())
    problems = []
    for problem in reading.problems():
        triple = found[problem.span.start]
        shown = " ".join(short(t) if isinstance(t, str) else repr(t.lexical[:40]) for t in triple)
        problems.append(
            Problem(problem.span, f"{problem.message} (at {shown})", problem.severity, problem.code)
        )
    return m.Ontology(axioms, header.iri, header.version_iri, imports, header.annotations), problems


def to_graph(
    ontology: m.Ontology, prefixes: Mapping[str, str] | None = None
) -> tuple[rdflib.Graph, Sequence[tuple[m.Value, str]]]:
    """The graph of an ontology without its imports, and what was lost, as in `Written`."""
    whole = document(with_logic_in_header(ontology), prefixes or {})
    graph = rdflib.Graph(bind_namespaces="core")
    for prefix, namespace in whole.prefixes.items():
        graph.bind(prefix, namespace)
    graph += rdflib_triples(whole.nodes)
    return graph, whole.lost


def rdflib_triples(nodes: list[Node]) -> list[Any]:
    """Blank nodes are made anew, so that graphs can be merged."""
    blanks: dict[str, rdflib.BNode] = {}

    def term(plain: str | m.Literal) -> rdflib.term.Identifier:
        if isinstance(plain, m.Literal):
            datatype = None if plain.language or plain.datatype == XSD_STRING else plain.datatype
            return rdflib.Literal(plain.lexical, plain.language or None, datatype, normalize=False)
        if not plain.startswith("_:"):
            return rdflib.URIRef(plain)
        if plain not in blanks:
            blanks[plain] = rdflib.BNode()
        return blanks[plain]

    return [tuple(map(term, triple)) for triple in triples(nodes)]


def plain_triples(found: Iterable[Any], label: Callable[[rdflib.BNode], str]) -> Iterable[Triple]:
    def name(term: rdflib.term.Node) -> str:
        return f"_:{label(term)}" if isinstance(term, rdflib.BNode) else str(term)

    for subject, predicate, target in found:
        if not isinstance(target, rdflib.Literal):
            yield name(subject), str(predicate), name(target)
            continue
        datatype = RDF_LANG_STRING if target.language else str(target.datatype or XSD_STRING)
        yield name(subject), str(predicate), m.Literal(str(target), datatype, target.language or "")

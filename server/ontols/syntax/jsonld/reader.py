"""Reads JSON-LD with rdflib. The whole text is one statement, and no context is ever fetched."""

from __future__ import annotations

import json
from collections.abc import Sequence

from msgspec.structs import replace

from ontols import model as m
from ontols.syntax.blanks import plain_outside
from ontols.syntax.jsonld.parser import Parse
from ontols.syntax.jsonld.positions import STRING, Positions, structure_problems
from ontols.syntax.rdf.graphs import plain_triples
from ontols.syntax.rdf.nodes import Arc, Block, Node
from ontols.syntax.rdf.reading import RdfReading, statement_of
from ontols.syntax.reading import Edit, Header, Problem, Span
from ontols.syntax.statements import Statement


def read(text: str, base: str) -> RdfReading:
    return JsonLdReading(text, base)


class JsonLdReading(RdfReading):
    def __init__(self, text: str, base: str) -> None:
        self._base = base
        super().__init__(text, {})

    def header(self) -> Header:
        prefixes = self.tiling.state_before(len(self.tiling.statements))
        return replace(super().header(), prefixes=prefixes)

    def replace(self, axiom: m.Axiom, by: Sequence[m.Axiom]) -> Sequence[Edit]:
        from ontols.syntax.jsonld.editing import replacement

        return replacement(self, self._reread, axiom, by)

    def _reread(self, text: str) -> RdfReading:
        reading = read(text, self._base)
        if self.vocabulary is not None:
            reading.resolve(self.vocabulary)
        return reading

    def scan(self, text: str, start: int, state: dict[str, str]) -> Statement:
        block = Block(problems=structure_problems(text))
        prefixes: dict[str, str] = {}
        if text.strip() and not any(problem.code == "limit" for problem in block.problems):
            try:
                prefixes = self._parse(text, block)
            except json.JSONDecodeError as error:
                span = Span(error.pos, min(error.pos + 1, len(text)))
                block.problems.append(Problem(span, f"This is not JSON: {error.msg.lower()}"))
            except Exception as error:  # rdflib checks little, and fails in many ways
                block.problems.append(Problem(Span(0, 1), f"This is not JSON-LD: {error}"))
        return statement_of(block, len(text), prefixes)

    def _parse(self, text: str, block: Block) -> dict[str, str]:
        text = plain_outside(STRING, text.replace("\ufeff", " ", text.startswith("\ufeff")))
        parse = Parse(text, self._base)
        positions = Positions(text, parse.context)
        labels: dict[str, str] = {}

        def label(blank: str) -> str:
            if f"_:{blank}" in positions.strings:
                return str(blank)
            return labels.setdefault(blank, f"unlabelled{len(labels)}")

        nodes: dict[str, Node] = {}
        for subject, predicate, target in plain_triples(parse.triples, label):
            if subject not in nodes:
                span = positions.of_node(subject)
                nodes[subject] = Node(subject, [], span.start, span.end)
            span = positions.of_triple(subject, predicate, target)
            nodes[subject].arcs.append(Arc(predicate, target, span.start, span.end))
        block.nodes += nodes.values()
        positions.mark(block, nodes)
        block.problems += positions.problems(parse.undefined, parse.malformed)
        return parse.prefixes

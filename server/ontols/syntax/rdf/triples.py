"""Reads triples that stand in no text."""

from collections.abc import Sequence

from ontols import model as m
from ontols.syntax.rdf.nodes import Arc, Block, Node
from ontols.syntax.rdf.reading import RdfReading, statement_of
from ontols.syntax.statements import Statement

Triple = tuple[str, str, str | m.Literal]


class TripleReading(RdfReading):
    """Reads a stand-in text that has one character for each triple."""

    def __init__(self, found: Sequence[Triple]) -> None:
        self._triples = found
        super().__init__("." * len(found), None)

    def may_have_labels(self, text: str) -> bool:
        return True

    def scan(self, text: str, start: int, state: None) -> Statement:
        subject = self._triples[start][0]
        node = Node(subject, [])
        while start + node.end < len(text) and self._triples[start + node.end][0] == subject:
            _, predicate, target = self._triples[start + node.end]
            node.arcs.append(Arc(predicate, target, node.end, node.end + 1))
            node.end += 1
        return statement_of(Block([node]), node.end, state)

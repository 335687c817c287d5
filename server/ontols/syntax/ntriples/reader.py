"""Reads N-Triples. A line that is not a plain triple is left to the reader of Turtle."""

import re
from itertools import count
from sys import intern
from typing import Final

from ontols import model as m
from ontols.model.vocabulary import RDF_LANG_STRING
from ontols.syntax.ntriples.writer import lines_of
from ontols.syntax.rdf.forms import STRUCTURAL
from ontols.syntax.rdf.nodes import NONSTANDARD, Arc, Block, Node, Term
from ontols.syntax.rdf.reading import RdfReading, statement_of
from ontols.syntax.reading import Problem, Span
from ontols.syntax.statements import Meaning, Statement
from ontols.syntax.turtle.parser import Scope
from ontols.syntax.turtle.reader import TurtleReading

_BLANKS: Final = r"(?:[\s\ufeff]++|#[^\r\n]*+)*+"


def _triple(iri: str, label: str, string: str) -> re.Pattern[str]:
    name = rf"<[A-Za-z][A-Za-z0-9+.-]*+:{iri}>"
    literal = rf'"({string})"(?:@([A-Za-z]++(?:-[A-Za-z0-9]++)*+)|\^\^({name}))?'
    parts = rf"({name}|{label})", rf"({name})", rf"({name}|{label}|{literal})", r"\.(?![0-9])"
    return re.compile(_BLANKS + r"[ \t]*+".join(parts))


_PLAIN: Final = _triple(
    r'[^\x00-\x20<>"{}|^`\\]*+', r"_:[A-Za-z0-9_][A-Za-z0-9_-]*+(?!\.)", r'[^"\\\r\n]*+'
)
_ANY: Final = _triple(r"[^<>]*+", r"_:[^\s<]+", r'(?:[^"\\\r\n]++|\\.)*+')
_FIRST_WORD: Final = re.compile(rf"{_BLANKS}(\S+)")


def read(text: str, base: str) -> RdfReading:
    return NTriplesReading(text, base)


class NTriplesReading(TurtleReading):
    def scan(self, text: str, start: int, state: Scope) -> Statement:
        if triple := _PLAIN.match(text, start):
            return statement_of(_block(triple, start), triple.end() - start, state)
        statement = super().scan(text, start, state)
        end = start + statement.length
        word = _FIRST_WORD.match(text, start, end)
        block: Block | None = statement.parsed
        if word and not _ANY.fullmatch(text, start, end) and not (block and block.problems):
            span = Span(*word.span(1)).moved(-start)
            problem = Problem(span, "This is Turtle, but not N-Triples", "warning", NONSTANDARD)
            if block:
                block.problems.append(problem)
            else:
                statement.meaning = Meaning(problems=[problem], header=statement.meaning.header)
        return statement

    def written(self, nodes: list[Node], statement: Statement) -> list[str]:
        stem = next(f"n{i}-" for i in count(1) if not self.is_label(f"_:n{i}-1"))
        return lines_of(nodes, stem)

    def substitution(self, statement: Statement, node: Node, arc: Arc, by: list[Arc]) -> None:
        """Each triple needs a statement of its own."""


def _block(triple: re.Match[str], origin: int) -> Block:
    block = Block()

    def name(group: int) -> str:
        word = triple[group]
        if word[0] == "_":
            return word
        iri = intern(word[1:-1])
        if iri not in STRUCTURAL:
            block.mention(iri, triple.start(group) - origin, triple.end(group) - origin)
        return iri

    node = Node(name(1), [], triple.start(1) - origin, triple.end() - origin)
    is_mentioned = bool(block.names)
    predicate = name(2)
    target: Term
    if triple[4] is None:
        target = name(3)
    elif triple[5]:
        target = m.Literal(triple[4], RDF_LANG_STRING, intern(triple[5]))
    else:
        target = m.Literal(triple[4], name(6)) if triple[6] else m.Literal(triple[4])
    node.arcs.append(Arc(predicate, target, triple.start(2) - origin, triple.end(3) - origin))
    block.nodes.append(node)
    if is_mentioned:
        block.mark_subject(0, node)
    return block

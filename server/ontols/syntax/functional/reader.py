"""Reads functional syntax one statement at a time, and goes on after an error."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Final, Literal

from msgspec import Struct

from ontols import model as m
from ontols.model.vocabulary import STANDARD_PREFIXES
from ontols.syntax import prefixing
from ontols.syntax.abbreviation import Abbreviator
from ontols.syntax.functional.builder import Builder
from ontols.syntax.lalr import END, ParseError, Parser
from ontols.syntax.lines import insertion, line_before, line_end_near, reach_of_quotes, replacement
from ontols.syntax.lowering import axiom_to_owl, fixpoint_from_owl
from ontols.syntax.reading import Edit, Header, Inexpressible, Problem, Reading, Span
from ontols.syntax.statements import NO_MEANING, Meaning, Statement, StatementReading

WORDS: Final = {
    "statement": "an axiom",
    "entity": "an entity such as Class(…)",
    "concept": "a class expression",
    "role": "an object property",
    "data_property": "a data property",
    "range": "a data range",
    "individual": "an individual",
    "annotation_property": "an annotation property",
    "literal": "a literal",
    "atom": "an atom",
    "NAME": "an IRI",
    "NODE_ID": "an anonymous individual",
    "LANGUAGE": "a language tag",
    "NUMBER": "a number",
}
# For finding the end of a statement with an error, where a string may have lost its last quote.
_LANDMARK: Final = r'[()]|(?<!\\)"(?:[^"\\\r\n]|\\.)*+"|<[^<>\s]*+>|#[^\r\n]*|\b(\w++)\s*+(?=\()'


class State(Struct, frozen=True, gc=False):
    prefixes: Mapping[str, str]
    place: Literal["before", "inside", "after"] = "before"
    """Relative to `Ontology(` and its `)`."""


def make_parser(builder: Builder) -> Parser:
    return Parser("functional", ("statement",), builder, WORDS)


def read(text: str, base: str) -> Reading:
    return FunctionalReading(text)


class FunctionalReading(StatementReading):
    def __init__(self, text: str) -> None:
        self._builder = Builder()
        self._parser = make_parser(self._builder)
        super().__init__(text, State(STANDARD_PREFIXES))

    def scan(self, text: str, start: int, state: State) -> Statement:
        builder, parser = self._builder, self._parser
        builder.begin(start, state.prefixes)
        try:
            value = parser.parse("statement", text, start, len(text), whole=False)
        except ParseError as error:
            return self._recover(text, start, state, error.problem)
        span = Span(parser.begin - start, parser.end - start)
        marker, problems = builder.marker, builder.problems
        axioms: tuple[m.Axiom, ...] = ()
        header = None
        if isinstance(value, m.Axiom):
            if not problems:
                axioms = (fixpoint_from_owl(value),)
                marker.mark_subject(axioms[0])
        elif isinstance(value, m.Annotation):
            header = None if problems else Header(annotations=(value,))
        elif value is None:
            return self._close(text, start, state, span)
        else:
            header = value
        if header is not None and header.prefixes:
            state = State({**state.prefixes, **header.prefixes}, state.place)
        elif header is not None and header.span.end:
            if state.place != "before":
                header = None
                problems.append(Problem(span, "the ontology has begun already"))
            state = State(state.prefixes, "inside")
        elif state.place == "before":
            problems.append(Problem(span, "expected 'Ontology(' before this"))
            state = State(state.prefixes, "inside")
        places = (span.start, span.end) if axioms else ()
        names, marks = tuple(marker.names), tuple(marker.marks)
        meaning = Meaning(axioms, places, names, marks, tuple(problems), header)
        return Statement(span.end, state, meaning)

    def restating(self, old: State, new: State, offset: int) -> Callable[[State], State] | None:
        return prefixing.restating(self.tiling, old, new, offset)

    def _close(self, text: str, start: int, state: State, span: Span) -> Statement:
        """Only the last `)` closes the ontology, so that a stray one does not end the reading."""
        terminal, _, _ = self._parser.token(text, start + span.end, len(text))
        if terminal == END and state.place == "inside":
            return Statement(len(text) - start, State(state.prefixes, "after"))
        problem = Problem(span, "this ')' closes nothing", fix=(Edit(span, ""),))
        return Statement(span.end, state, Meaning(problems=(problem,)))

    def _recover(self, text: str, start: int, state: State, problem: Problem) -> Statement:
        parser, marker = self._parser, self._builder.marker
        taken, reach = parser.end, parser.reach
        terminal, begin, first_end = parser.token(text, start, len(text))
        if terminal == END:
            return Statement(len(text) - start, state)
        end, open_brackets, seen = self._skip(text, begin, first_end)
        last = Span(end - 1, end)
        if text[problem.span.start : problem.span.end] == '"':
            reach = len(text)
        quote = _unclosed_quote(text, begin, end)
        if quote is not None and (problem.span.start == quote or taken > end):
            problem = Problem(Span(quote, quote + 1), "this string has no closing '\"'")
        elif problem.span.start >= end and open_brackets > 0:
            closing = Edit(Span(taken, taken), ")" * open_brackets)
            fix = (closing,) if "')'" in problem.message and taken <= end else ()
            problem = Problem(last, problem.message, fix=fix)
        elif problem.span.end > end:
            problem = Problem(last, problem.message, code=problem.code)
        if text[begin:first_end] == "Ontology":
            state = State(state.prefixes, "inside")
        count = sum(mark <= end - start for mark in marker.marks[1::3])
        names, marks = marker.names[:count], marker.marks[: 3 * count]
        meaning = Meaning(names=names, marks=marks, problems=(problem.moved(-start),))
        reach = max(reach, seen, reach_of_quotes(text, begin, end, '"<'))
        return Statement(end - start, state, meaning, reach=reach - start + 1)

    def _skip(self, text: str, begin: int, first_end: int) -> tuple[int, int, int]:
        """Where a bad statement ends, the brackets that it leaves open, and how far we looked."""
        depth = 0
        stop = seen = len(text)
        for landmark in re.compile(_LANDMARK).finditer(text, begin):
            if landmark[0] in "()":
                depth += 1 if landmark[0] == "(" else -1
                if depth <= 0:
                    return landmark.end(), 0, landmark.end()
            elif landmark.start() >= first_end and _begins_statement(landmark[1]):
                stop, seen = landmark.start(), landmark.end()
                break
        return begin + max(len(text[begin:stop].rstrip()), 1), depth, seen

    def final_problems(self, state: State) -> Sequence[Problem]:
        return [unclosed_ontology(self)] if state.place == "inside" else ()

    def prefixes_at(self, offset: int) -> Mapping[str, str]:
        state: State = self.tiling.state_before(self.tiling.index_at(offset))
        return state.prefixes

    def spell(self, iri: str, at: int) -> str:
        return Abbreviator(self.prefixes_at(at))(iri)

    def insert(self, axioms: Sequence[m.Axiom], near: int) -> Sequence[Edit]:
        statements = self.tiling.statements
        state: State = self.tiling.state_before(len(statements))
        if state.place == "before":
            raise Inexpressible("the file has no 'Ontology(' to put axioms in")
        index = self.tiling.index_at(near - 1)
        # Axioms stand after the header and before the last bracket.
        while index + 1 < len(statements) and (
            statements[index].state.place == "before" or statements[index + 1].meaning.header
        ):
            index += 1
        while statements[index].meaning is NO_MEANING:
            index -= 1
        span = self.tiling.span(statements[index])
        _, begin, _ = self._parser.token(self.excerpt(span), 0, span.end - span.start)
        lines = self._lines(axioms, statements[index].state.prefixes)
        return [insertion(self, Span(span.start + begin, span.end), lines)]

    def replace(self, axiom: m.Axiom, by: Sequence[m.Axiom]) -> Sequence[Edit]:
        return [
            replacement(self, span, self._lines(by, self.prefixes_at(span.start)))
            for span in self.locate(axiom)
        ]

    def _lines(self, axioms: Sequence[m.Axiom], prefixes: Mapping[str, str]) -> list[str]:
        from ontols.syntax.functional.writer import Printer

        printer = Printer(prefixes)
        return [printer.show(axiom_to_owl(axiom)) for axiom in axioms]


def unclosed_ontology(reading: Reading) -> Problem:
    end = reading.length
    closing = f"{line_end_near(reading, end)})" if line_before(reading, end) else ")"
    fix = (Edit(Span(end, end), closing),)
    return Problem(reading.header().span, "the ontology has no closing ')'", fix=fix)


def _begins_statement(word: str | None) -> bool:
    kind = getattr(m, word or "", None)
    is_axiom = isinstance(kind, type) and issubclass(kind, m.Axiom)
    return is_axiom or word in ("DLSafeRule", "Import", "Ontology", "Prefix")


def _unclosed_quote(text: str, start: int, end: int) -> int | None:
    """The first quote that has no partner before `end`."""
    closed = re.compile(r'(?:[^"<#]++|<[^<>\s"]*+>?|#[^\r\n]*+|"(?:[^"\\]++|\\[\s\S])*+")*+')
    found = closed.match(text, start, end)
    return found.end() if found and found.end() < end else None

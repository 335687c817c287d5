"""Reads f-OWL's abstract syntax one statement at a time, and goes on after an error."""

import re
from collections.abc import Mapping, Sequence
from typing import Final

from msgspec import Struct
from msgspec.structs import replace

from ontols import model as m
from ontols.model.vocabulary import STANDARD_PREFIXES
from ontols.syntax.fowl.axioms import KINDS, Axioms
from ontols.syntax.fowl.editing import replacing
from ontols.syntax.fowl.terms import Leaves, Term, TermBuilder
from ontols.syntax.functional.builder import Builder
from ontols.syntax.functional.reader import make_parser, unclosed_ontology
from ontols.syntax.lalr import END, ParseError, Parser
from ontols.syntax.lines import insertion
from ontols.syntax.prefixing import Namespaces, default_namespace
from ontols.syntax.reading import MAX_MARKUP_NESTING, Edit, Header, Import, Problem, Reading, Span
from ontols.syntax.statements import Meaning, Statement, StatementReading

_WORDS: Final = {"statement": "an axiom", "term": "a name or a description", "WORD": "a word"}
# After an error, the next statement is taken to begin on a line that is no deeper than this one's.
_NEXT_LINE: Final = r"[\r\n][ \t]{0,%d}(?=[\w(])"


class State(Namespaces, frozen=True):
    has_begun: bool = False
    is_open: bool = False
    """Whether `Ontology(` awaits its `)`."""


class Parsed(Struct, frozen=True):
    term: Term
    prefixes: Mapping[str, str]
    start: Meaning


def read(text: str, base: str) -> Reading:
    return FowlReading(text, base)


class FowlReading(StatementReading):
    def __init__(self, text: str, base: str) -> None:
        self._terms = TermBuilder()
        self._parser = Parser("fowl", ("statement",), self._terms, _WORDS, ("(", "{"))
        self._parser.max_brackets = MAX_MARKUP_NESTING
        self._builder = Builder()
        self._functional = make_parser(self._builder)
        super().__init__(text, State({**STANDARD_PREFIXES, "": default_namespace(base)}))

    def scan(self, text: str, start: int, state: State) -> Statement:
        terminal, begin, first_end = self._parser.token(text, start, len(text))
        if terminal == END:
            return Statement(len(text) - start, state)
        draft = Leaves(state.prefixes)
        if not state.has_begun:
            draft.state(m.FuzzySemantics(), begin - start, first_end - start)
            state = replace(state, has_begun=True)
        self._terms.origin, self._terms.warnings = start, draft.problems
        try:
            term: Term = self._parser.parse("statement", text, start, len(text), whole=False)
            end = self._parser.end
            if term.form == "escape":
                end = self._escape(text, start, end, draft)
        except ParseError as error:
            return self._recover(text, start, begin, state, draft, error.problem)
        if term.form == "call" and term.key not in ("namespace", "import"):
            parsed = Parsed(term, state.prefixes, draft.meaning())
            return Statement(end - start, state, parsed=parsed, facts=_kind_of(term, draft))
        try:
            state = _directive(term, state, draft)
        except ParseError as error:
            draft.problems.append(error.problem)
        return Statement(end - start, state, draft.meaning())

    def _escape(self, text: str, start: int, inside: int, draft: Leaves) -> int:
        """Reads a statement of functional syntax, and returns where its `OWL2(…)` ends."""
        builder, parser = self._builder, self._functional
        begin = self._parser.begin
        builder.begin(start, draft.prefixes)
        value = parser.parse("statement", text, inside, len(text), whole=False)
        _, at, end = self._parser.token(text, parser.end, len(text))
        if text[at:end] != ")" or not isinstance(value, m.Axiom | m.Annotation):
            message = "expected one axiom or annotation in 'OWL2(…)'"
            raise ParseError(Problem(Span(begin, inside), message))
        draft.names, draft.marks = builder.marker.names, builder.marker.marks
        draft.problems += builder.problems
        if isinstance(value, m.Annotation):
            draft.header = Header(annotations=(value,))
        elif not builder.problems:
            draft.state(value, begin - start, end - start)
            draft.mark_subject(draft.axioms[-1])
        return end

    def _recover(
        self, text: str, start: int, begin: int, state: State, draft: Leaves, problem: Problem
    ) -> Statement:
        depth = len(re.split(r"[\r\n]", text[start:begin])[-1])
        following = re.compile(_NEXT_LINE % min(depth, 1000)).search(text, begin)
        end = begin + max(len(text[begin : following.start() if following else None].rstrip()), 1)
        if problem.span.end > end:
            problem = Problem(Span(end - 1, end), problem.message, code=problem.code)
        draft.problems[:] = [problem.moved(-start)]
        # An open string may be closed anywhere below.
        return Statement(end - start, state, draft.meaning(), reach=len(text) - start + 1)

    def interpret(self, statement: Statement) -> Meaning:
        parsed: Parsed = statement.parsed
        axioms = Axioms(parsed.prefixes, self._is_kind)
        try:
            axioms.statement(parsed.term)
        except ParseError as error:
            axioms.problems.append(error.problem)
        own, start = axioms.meaning(), parsed.start
        return replace(
            own,
            axioms=[*start.axioms, *own.axioms],
            places=[*start.places, *own.places],
            problems=[*start.problems, *own.problems],
        )

    def _is_kind(self, iri: str, kind: type[m.Entity]) -> bool:
        return kind in self.known(iri) or kind in map(type, self.imported(iri))

    def final_problems(self, state: State) -> Sequence[Problem]:
        return [unclosed_ontology(self)] if state.is_open else ()

    def header(self) -> Header:
        header = super().header()
        state: State = self.tiling.state_before(len(self.tiling.statements))
        return replace(header, prefixes={"": state.prefixes[""], **header.prefixes})

    def spell(self, iri: str, at: int) -> str:
        from ontols.syntax.fowl.writer import Printer

        return Printer(self.tiling.state_before(self.tiling.index_at(at)).prefixes).name(iri)

    def insert(self, axioms: Sequence[m.Axiom], near: int) -> Sequence[Edit]:
        statements = self.tiling.statements
        if not statements or not statements[-1].state.has_begun:
            state, end = self.tiling.state_before(0), self.tiling.length
            return [Edit(Span(end, end), "\n".join(["", *_lines(axioms, state), ""]))]
        index = self.tiling.index_at(near - 1)
        # Axioms stand after the header and before the last bracket.
        while index + 1 < len(statements) and statements[index + 1].meaning.header:
            index += 1
        while not (statements[index].meaning.axioms or statements[index].meaning.header):
            index -= 1
        statement = statements[index]
        return [insertion(self, self._extent(statement), _lines(axioms, statement.state))]

    def replace(self, axiom: m.Axiom, by: Sequence[m.Axiom]) -> Sequence[Edit]:
        return replacing(self, axiom, lambda each: _lines(by, each.state), self._extent, bool)

    def _extent(self, statement: Statement) -> Span:
        span = self.tiling.span(statement)
        _, begin, _ = self._parser.token(self.excerpt(span), 0, span.end - span.start)
        return Span(span.start + begin, span.end)


def _lines(axioms: Sequence[m.Axiom], state: State) -> list[str]:
    from ontols.syntax.fowl.writer import Printer

    return list(map(Printer(state.prefixes).axiom, axioms))


def _kind_of(term: Term, leaves: Leaves) -> list[tuple[str, type[m.Entity]]]:
    try:
        return [(leaves.expanded(term.parts[0]), KINDS[term.key])]
    except (ParseError, LookupError):  # it is no frame, or `interpret` will tell its fault
        return []


def _directive(term: Term, state: State, draft: Leaves) -> State:
    if term.form == "opening":
        iri, version, *_ = *map(draft.expanded, term.parts), None, None
        draft.header = Header(iri, version, span=term.span)
        return replace(state if iri is None else state.in_ontology(iri), is_open=True)
    if term.form == "closing":
        if not state.is_open:
            draft.report(term.span, "this ')' closes nothing", fix="")
        return replace(state, is_open=False)
    if term.key == "import":
        draft.header = Header(imports=(Import(draft.expanded(term.only()), term.span),))
    elif term.key == "namespace":
        *name, equals, namespace = term.arguments(2, 3)
        if equals.text != "=" or namespace.form != "iri":
            raise term.error("expected Namespace(name = <full IRI>)")
        prefix = name[0].text.removesuffix(":") if name else ""
        draft.header = Header(prefixes={prefix: draft.expanded(namespace)})
        return state.declaring(prefix, draft.header.prefixes[prefix])
    return state

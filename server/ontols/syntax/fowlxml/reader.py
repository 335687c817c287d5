"""Reads f-OWL's XML form. A statement is a child of rdf:RDF, or else an outermost element."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Final

from msgspec import Struct
from msgspec.structs import replace

from ontols import model as m
from ontols.model import questions as q
from ontols.syntax.fowl import constraints, predicates
from ontols.syntax.fowl.editing import replacing
from ontols.syntax.fowlxml.markup import PREDECLARED, Markup
from ontols.syntax.fowlxml.parser import ASKED, STAND_IN, FowlBlock, FowlParser
from ontols.syntax.lalr import ParseError
from ontols.syntax.lines import insertion, line_end_near, removal
from ontols.syntax.rdf.facts import ABOUT
from ontols.syntax.rdf.forms import DATATYPE
from ontols.syntax.rdf.nodes import NONSTANDARD
from ontols.syntax.rdf.reading import RdfReading, statement_of
from ontols.syntax.rdf.references import resolve
from ontols.syntax.rdf.removal import Removal
from ontols.syntax.rdfxml.parser import ROOT, scope
from ontols.syntax.reading import Edit, Header, Inexpressible, Problem, Query, Reading, Span
from ontols.syntax.statements import Meaning, Statement, StatementReading
from ontols.syntax.xml.escaping import escape_attribute
from ontols.syntax.xml.prolog import MAX_ENTITY_LENGTH, MAX_NESTED_ENTITIES, TOO_NESTED

_BLANKS: Final = re.compile(r"(?s)(?:[\s\ufeff]+|<!--.*?-->|<\?.*?\?>)*+")
_DOCTYPE: Final = re.compile(r"(?s)<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>")
_ENTITY: Final = re.compile(r"""<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')""")
_ROOT_END: Final = re.compile(r"</[\w.-]*:?(?i:RDF)\s*>")
# After an error, the next statement is taken to begin on a line that is no deeper than this one's.
_NEXT_LINE: Final = r"[\r\n][ \t]{0,%d}(?=<\w|</[\w.-]*:?RDF)"


class State(Struct, frozen=True):
    base: str
    language: str = ""
    namespaces: Mapping[str, str] = {}
    entities: Mapping[str, str] = {}
    has_begun: bool = False
    has_root: bool = False
    is_open: bool = False


def read(text: str, base: str) -> Reading:
    return FowlXmlReading(text, State(base))


class FowlXmlReading(RdfReading):
    def scan(self, text: str, start: int, state: State) -> Statement:
        begin = _blanks_end(text, start)
        if begin == len(text):
            return Statement(begin - start, state)
        if state.is_open and (end := _ROOT_END.match(text, begin)):
            return Statement(end.end() - start, replace(state, is_open=False))
        markup = Markup(text, state.namespaces, state.entities)
        try:
            if not state.has_begun:
                return self._opening(markup, start, begin, state)
            element = markup.element(begin)
            markup.namespaces = state.namespaces
            parser = FowlParser(markup, start, element, state.base, state.language)
            parser.statement(element, state.base, state.language)
        except ParseError as error:
            return _broken(markup, start, begin, state, error.problem)
        block = parser.block
        block.problems += [each.moved(-start) for each in markup.warnings]
        statement = statement_of(block, element.end - start, state)
        statement.facts = [
            *statement.facts,
            *(((STAND_IN, k), v) for k, v in block.stand_ins.items()),
        ]
        return statement

    def _opening(self, markup: Markup, start: int, begin: int, state: State) -> Statement:
        """The DTD, or the root's start tag, or the first character of a text without either."""
        text = markup.text
        if doctype := _DOCTYPE.match(text, begin):
            entities = dict(state.entities)
            nested = 0
            for found in _ENTITY.finditer(text, *doctype.span()):
                nested += "&" in found[0]
                if nested > MAX_NESTED_ENTITIES:
                    raise ParseError(Problem(Span(*found.span(1)), TOO_NESTED, code="limit"))
                value = Markup(text, {}, entities).decoded(found[2] or found[3] or "", begin)
                if len(value) > MAX_ENTITY_LENGTH:
                    message = f"this entity expands to over {MAX_ENTITY_LENGTH:,} characters"
                    raise ParseError(Problem(Span(*found.span(1)), message, code="limit"))
                entities.setdefault(found[1], value)
            return Statement(doctype.end() - start, replace(state, entities=entities))
        root, is_empty = markup.start_tag(begin)
        place = markup.name_span(root).moved(-start)
        if root.name != ROOT:
            first = self.scan(text, start, replace(state, has_begun=True))
            if first.parsed is None:
                first.meaning = replace(first.meaning, axioms=[m.FuzzySemantics()], places=(0, 1))
            else:
                first.parsed.stated.append((m.FuzzySemantics(), place))
            return first
        base, language = scope(root, state.base, "")
        state = State(base, language, markup.namespaces, state.entities, True, True, not is_empty)
        problems = [each.moved(-start) for each in markup.warnings]
        places = place.start, place.end
        meaning = Meaning([m.FuzzySemantics()], places, problems=problems)
        return Statement(root.end - start, state, meaning)

    def interpret(self, statement: Statement) -> Meaning:
        block: FowlBlock = statement.parsed
        meaning = super().interpret(statement)
        stated, queries = list(block.stated), []
        for axiom, span in self._restored(meaning):
            if isinstance(axiom, m.EquivalentClasses) and axiom.operands[0] == ASKED:
                queries.append(
                    Query(q.Instances(axiom.operands[1], constraints.AT_ALL), None, span)
                )
            elif isinstance(axiom, m.ClassAssertion) and span.start in block.memberships:
                subject, bounds = block.memberships[span.start]
                stated += [
                    (constraints.membership(subject, axiom.concept, b), span) for b in bounds
                ]
            else:
                stated.append((axiom, span))
        stated.sort(key=lambda each: each[1].start)
        problems = [
            Problem(span, predicates.undefined(iri.rpartition("#")[2]))
            for iri, span in block.datatypes
            if not self.lookup.kinds(iri) & DATATYPE
        ]
        marks = meaning.marks
        mentions = {
            (name, marks[3 * at], marks[3 * at + 1]): marks[3 * at + 2]
            for at, name in enumerate(meaning.names)
            if not name.startswith(STAND_IN)
        }
        return Meaning(
            [axiom for axiom, _ in stated],
            [offset for _, span in stated for offset in (span.start, span.end)],
            [key[0] for key in mentions],
            [each for key, role in mentions.items() for each in (*key[1:], role)],
            [*meaning.problems, *problems],
            meaning.header,
            queries,
        )

    def _restored(self, meaning: Meaning) -> Iterator[tuple[m.Axiom, Span]]:
        def restore(part: m.Value) -> m.Value:
            match part:
                case m.ObjectComplementOf(m.Class(iri)) if iri.startswith(STAND_IN):
                    restored: m.Value = next(iter(self.known((STAND_IN, iri))), part)
                    return restored
            return part

        for at, axiom in enumerate(meaning.axioms):
            if any(each.iri.startswith(STAND_IN) for each in m.signature(axiom)):
                axiom = m.transform(axiom, restore)
            yield axiom, Span(*meaning.places[2 * at : 2 * at + 2])

    def header(self) -> Header:
        header = super().header()
        return replace(header, prefixes=_prefixes(self._last_state()))

    def _last_state(self) -> State:
        state: State = self.tiling.state_before(len(self.tiling.statements))
        return state

    def final_problems(self, state: State) -> Sequence[Problem]:
        end = self.tiling.length
        if state.is_open:
            return [Problem(Span(end - 1, end), "expected </rdf:RDF>, found the end of the file")]
        if state.has_root or not state.has_begun:
            return ()
        first = next(each for each in self.tiling.statements if each.state.has_begun)
        at, new_line = self._extent(first).start, line_end_near(self, end)
        names = " ".join(f'xmlns:{k}="{v}"' for k, v in PREDECLARED.items() if k != "xml")
        closing = new_line * (self.excerpt(Span(end - 1, end)) not in "\r\n") + "</rdf:RDF>"
        fix = (
            Edit(Span(at, at), f"<rdf:RDF {names}>{new_line}"),
            Edit(Span(end, end), closing + new_line),
        )
        return [
            Problem(Span(at, at + 1), "XML needs one root element", "warning", NONSTANDARD, fix)
        ]

    def locate(self, axiom: m.Axiom) -> Sequence[Span]:
        return StatementReading.locate(self, axiom)

    def spell(self, iri: str, at: int) -> str:
        here = resolve(self._last_state().base, "#")
        is_local = iri.startswith(here)
        tag = self.excerpt(Span(max(at - 500, 0), at)).rpartition("<")[2]
        attribute = re.search(r"(\w+)\s*=\s*[\"'][^\"']*\Z", tag)
        if attribute is None or (attribute[1] in ("ID", "definition") and not is_local):
            raise Inexpressible(f"<{iri}> cannot be written in this place")
        is_bare = attribute[1] in ("ID", "definition", "name")
        return escape_attribute("#" * (not is_bare) + iri[len(here) :] if is_local else iri)

    def insert(self, axioms: Sequence[m.Axiom], near: int) -> Sequence[Edit]:
        statements = self.tiling.statements[: self.tiling.index_at(near) + 2]
        inside = (each for each in reversed(statements) if each.parsed or each.state.is_open)
        statement = next((each for each in inside if self._extent(each).start < near), None)
        statement = statement or next((e for e in self.tiling.statements if e.state.is_open), None)
        if statement is None:
            raise Inexpressible("there is no element to put axioms after")
        return [insertion(self, self._extent(statement), self._lines(axioms)(statement))]

    def replace(self, axiom: m.Axiom, by: Sequence[m.Axiom]) -> Sequence[Edit]:
        edits = replacing(self, axiom, self._lines(by), self._extent, _is_detachable)
        return sorted([*edits, *self._without_main_triples(axiom)], key=lambda edit: edit.span)

    def _without_main_triples(self, axiom: m.Axiom) -> Iterator[Edit]:
        """An annotated axiom is also said by the triple that it repeats, and by its blank nodes."""
        if not axiom.annotations:
            return
        own = self.statements_with(axiom)
        for statement, cuts in Removal(self, axiom).cuts(None).items():
            for node, arc in cuts if statement not in own else ():
                part = arc or node
                yield removal(self, Span(part.start, part.end).moved(self.tiling.start(statement)))

    def _lines(self, axioms: Sequence[m.Axiom]) -> Callable[[Statement], list[str]]:
        from ontols.syntax.fowlxml.writer import elements

        return lambda at: elements(axioms, at.state.namespaces, at.state.base, self._is_taken)

    def _is_taken(self, label: str) -> bool:
        return bool(self.facts((ABOUT, label)))

    def _extent(self, statement: Statement) -> Span:
        span = self.tiling.span(statement)
        return Span(span.start + _blanks_end(self.excerpt(span), 0), span.end)


def _blanks_end(text: str, start: int) -> int:
    blanks = _BLANKS.match(text, start)
    return blanks.end() if blanks else start


def _prefixes(state: State) -> dict[str, str]:
    named = {k: v for k, v in state.namespaces.items() if k != "fowl"}
    return {"": resolve(state.base, "#"), **named}


def _is_detachable(element: str) -> bool:
    """Whether it is whole, and leaves no bound behind."""
    return bool(re.search(r"(/>|</[^<>]*>)\Z", element)) and "membershipof" not in element.lower()


def _broken(markup: Markup, start: int, begin: int, state: State, problem: Problem) -> Statement:
    text = markup.text
    depth = len(re.split(r"[\r\n]", text[start:begin])[-1])
    following = re.compile(_NEXT_LINE % min(depth, 1000)).search(text, begin)
    end = begin + max(len(text[begin : following.start() if following else None].rstrip()), 1)
    if problem.span.end > end:
        problem = replace(problem, span=Span(begin, begin + 1), fix=())
    # An open quote or comment may be closed anywhere below.
    return Statement(
        end - start, state, Meaning(problems=[problem.moved(-start)]), reach=len(text) - start + 1
    )

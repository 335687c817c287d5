"""Reads the Manchester syntax one section at a time, and goes on after an error."""

import re
from collections.abc import Collection, Sequence
from typing import Any, Final, Literal

from msgspec import Struct

from ontols import model as m
from ontols.syntax.lalr import END, ParseError, either, nearest, quoted
from ontols.syntax.lines import reach_of_quotes
from ontols.syntax.manchester.expressions import Expressions
from ontols.syntax.manchester.names import PREDECLARED, Scope
from ontols.syntax.manchester.recovery import skip_section
from ontols.syntax.manchester.sections import FRAMES, LISTS, Frame, Section, Sections, sections_of
from ontols.syntax.manchester.tree import HEADINGS, Builder, Node, known_heading, make_parser
from ontols.syntax.reading import Edit, Header, Import, Problem, Reading, Span
from ontols.syntax.statements import Meaning, Statement, StatementReading

HEADER: Final = ("Prefix:", "Ontology:", "Import:")
OUTSIDE_FRAMES: Final = (*HEADER, *LISTS, "Rule:", "ValuePartition:")

# After a frame's broken heading, its sections must not be taken for those of the frame before.
_UNREADABLE: Final = Frame("", None)
_FRAME_MISSPELT: Final = rf"[\r\n](?:{'|'.join(heading[:-1] for heading in FRAMES)})\b"


class State(Struct, frozen=True, gc=False):
    scope: Scope
    frame: Frame | None = None
    place: Literal["before", "header", "body"] = "before"
    """The header runs from `Ontology:` to the first frame or axiom."""


def read(text: str, base: str) -> Reading:
    return ManchesterReading(text, base)


class ManchesterReading(StatementReading):
    def __init__(self, text: str, base: str) -> None:
        self._builder = Builder()
        self.parser = make_parser(self._builder)
        super().__init__(text, State(Scope(base.partition("#")[0] + "#", PREDECLARED)))

    def scan(self, text: str, start: int, state: State) -> Statement:
        terminal, begin, end = self.parser.token(text, start, len(text))
        if terminal == END:
            return Statement(len(text) - start, state)
        heading = known_heading(text[begin:end])
        if heading in FRAMES:
            state = State(state.scope, Frame(heading, None), "body")
        elif heading in OUTSIDE_FRAMES:
            state = State(state.scope, None, state.place if heading in HEADER else "body")
        elif problem := _misplaced(text[begin:end], Span(begin, end), state):
            return self._recover(text, start, state, problem, end)
        assert heading
        try:
            parts = self.parse(heading, text, start, end)
        except ParseError as error:
            return self._recover(text, start, state, error.problem, self.parser.reach)
        place = Span(begin - start, self.parser.end - start)
        if heading in HEADER:
            return _header(heading, parts, place, state)
        section = Section(heading, place.start, place.end, parts)
        if heading not in FRAMES:
            return Statement(place.end, state, parsed=section)
        subject = parts[0].parts[0]
        iri = state.scope.iri(subject.text) if subject.kind == "name" else None
        facts = ((iri, FRAMES[heading]),) if iri else ()
        state = State(state.scope, Frame(heading, subject), "body")
        return Statement(place.end, state, parsed=section, facts=facts)

    def parse(self, heading: str, text: str, origin: int, start: int) -> Any:
        """What follows a heading. Another heading, or the end of the text, must come after it."""
        parser, rule = self.parser, HEADINGS[heading]
        self._builder.origin = origin
        parts = parser.parse(rule, text, start, len(text), whole=False)
        terminal, begin, end = parser.token(text, parser.end, len(text))
        if terminal not in (END, "HEADING", "_ANNOTATIONS"):
            _refuse_broken_heading(text, begin, end)
            parser.parse(rule, text, start, end)
            raise ParseError(Problem(Span(begin, end), "expected the next section"))
        return parts

    def _recover(
        self, text: str, start: int, state: State, problem: Problem, seen: int
    ) -> Statement:
        _, begin, first_end = self.parser.token(text, start, len(text))
        skipped = skip_section(text, begin, first_end)
        end, quote = skipped.end, skipped.open_quote
        if quote is not None and problem.span.end > quote:
            problem = Problem(Span(quote, quote + 1), "this string has no closing '\"'")
        elif problem.span.end > end:
            problem = Problem(Span(end - 1, end), problem.message, code=problem.code)
        if re.search(_FRAME_MISSPELT, text[begin:end]) or _is_like_frame(text[begin:first_end]):
            state = State(state.scope, _UNREADABLE, "body")
        meaning = Meaning(problems=(problem.moved(-start),))
        reach = max(seen, skipped.reach, reach_of_quotes(text, begin, end, "'<"))
        return Statement(end - start, state, meaning, reach=reach - start + 1)

    def interpret(self, statement: Statement) -> Meaning:
        state: State = statement.state
        sections = Sections(state.scope, self._kinds)
        sections.read(statement.parsed, state.frame)
        return sections.meaning()

    def _kinds(self, iri: str) -> Collection[type]:
        return self.known(iri) or [type(entity) for entity in self.imported(iri)]

    def spell(self, iri: str, at: int) -> str:
        from ontols.syntax.manchester.editing import printer_at

        return printer_at(self, at).name(iri)

    def insert(self, axioms: Sequence[m.Axiom], near: int) -> Sequence[Edit]:
        from ontols.syntax.manchester.editing import insertions

        return insertions(self, axioms, near)

    def replace(self, axiom: m.Axiom, by: Sequence[m.Axiom]) -> Sequence[Edit]:
        from ontols.syntax.manchester.editing import replacements

        return replacements(self, axiom, by)


def _header(heading: str, parts: list[Node], place: Span, state: State) -> Statement:
    scope = state.scope
    names = Expressions(scope, lambda _: ())
    try:
        iris = [names.iri(part) for part in parts if part.kind == "name"]
    except ParseError as error:
        return Statement(place.end, state, Meaning(problems=(error.problem,)))
    if heading == "Prefix:":
        header = Header(prefixes={parts[0].text[:-1]: iris[0]})
        scope = Scope(scope.default, {**scope.prefixes, **header.prefixes})
    elif heading == "Import:":
        header = Header(imports=(Import(iris[0], place),))
    elif state.place != "before":
        problem = Problem(place, "'Ontology:' stands once, before all frames")
        return Statement(place.end, state, Meaning(problems=(problem,)))
    else:
        state = State(scope, None, "header")
        iri, version_iri = (*iris, None, None)[:2]
        header = Header(iri, version_iri, span=place)
        if iri:
            scope = Scope(iri if iri.endswith(("/", "#")) else iri + "#", scope.prefixes)
    return Statement(place.end, State(scope, None, state.place), Meaning(header=header))


def _misplaced(word: str, span: Span, state: State) -> Problem | None:
    """What is wrong with a section that begins with `word`, if anything."""
    heading, frame = known_heading(word), state.frame
    if heading and frame == _UNREADABLE:
        return None
    if heading == "Annotations:" and state.place != "body":
        return None
    allowed = sections_of(frame.heading) if frame and frame.heading else ()
    if heading in allowed:
        return None
    expected = either([*(f"'{each}'" for each in allowed), "a frame such as 'Class:'"])
    message = f"expected {expected}, but found {quoted(word)}"
    meant = None if heading else nearest(word, (*allowed, *FRAMES, *OUTSIDE_FRAMES))
    if meant is None:
        return Problem(span, message)
    return Problem(span, f"{message}; did you mean '{meant}'?", fix=(Edit(span, meant),))


def _refuse_broken_heading(text: str, start: int, end: int) -> None:
    """`SubClassOf B` and `SubClassOf:B`."""
    word, colon, _ = text[start:end].partition(":")
    if heading := known_heading(f"{word}:"):
        span, meant = Span(start, start + len(word + colon)), heading + " " * len(colon)
        message = f"expected {'a space' if colon else 'a colon'} after {quoted(word + colon)}"
        raise ParseError(Problem(span, message, fix=(Edit(span, meant),)))


def _is_like_frame(word: str) -> bool:
    return not known_heading(word) and nearest(word, FRAMES) is not None

"""Reads OWL/XML one child of the root at a time."""

from collections.abc import Callable, Mapping, Sequence

from msgspec import Struct

from ontols import model as m
from ontols.model.vocabulary import OWL, STANDARD_PREFIXES
from ontols.syntax import prefixing
from ontols.syntax.abbreviation import Abbreviator
from ontols.syntax.lalr import ParseError
from ontols.syntax.lines import indentation, insertion, line_end_near, replacement
from ontols.syntax.lowering import axiom_to_owl
from ontols.syntax.owlxml.builder import Builder, local_name, resolved
from ontols.syntax.reading import Edit, Header, Import, Inexpressible, Problem, Reading, Span
from ontols.syntax.statements import Statement, StatementReading
from ontols.syntax.xml.elements import XML_BASE, Element
from ontols.syntax.xml.escaping import escape_attribute
from ontols.syntax.xml.scanner import PieceScanner, Position, unclosed_root


class State(Struct, frozen=True):
    position: Position | None
    base: str
    prefixes: Mapping[str, str]


def read(text: str, base: str) -> Reading:
    return OwlXmlReading(text, base)


class OwlXmlReading(StatementReading):
    def __init__(self, text: str, base: str) -> None:
        self._scanner = PieceScanner(lambda _: True)
        super().__init__(text, State(None, base, STANDARD_PREFIXES))

    def scan(self, text: str, start: int, state: State) -> Statement:
        piece, position = self._scanner.scan(text, start, state.position)
        builder = Builder(text, start, state.prefixes)
        builder.problems += [problem.moved(-start) for problem in piece.problems]
        is_prolog = state.position is None
        if position is not state.position:
            state = State(position, state.base, state.prefixes)
        try:
            if is_prolog and (root := position.prolog.root):
                base = resolved(root.attributes.get(XML_BASE, ""), state.base)
                state = State(position, base, state.prefixes)
                _read_root(builder, root, base)
            elif piece.element:
                state = _read_child(builder, piece.element, state)
        except ParseError as error:
            builder.problems.append(error.problem.moved(-start))
        reach = piece.reach and piece.reach - start
        return Statement(piece.end - start, state, builder.meaning(), reach=reach)

    def restating(self, old: State, new: State, offset: int) -> Callable[[State], State] | None:
        """A <Prefix> is written without the colon by which the uses of a prefix are found."""
        changed = {prefix for prefix, _ in old.prefixes.items() ^ new.prefixes.items()}
        for statement in self.tiling.statements[self.tiling.index_at(offset) :]:
            header = statement.meaning.header
            if header and not changed.isdisjoint(header.prefixes):
                return None
        return prefixing.restating(self.tiling, old, new, offset)

    def final_problems(self, state: State) -> Sequence[Problem]:
        return unclosed_root(state.position, self.tiling.length)

    def spell(self, iri: str, at: int) -> str:
        """In the form that the attribute or element at `at` holds: full, or abbreviated."""
        state: State = self.tiling.state_before(self.tiling.index_at(at))
        tag = self.excerpt(Span(max(at - 500, 0), at)).rpartition("<")[2]
        if "bbreviatedIRI" not in tag:
            is_local = iri.startswith(state.base + "#")
            return escape_attribute(iri.removeprefix(state.base) if is_local else iri)
        parts = Abbreviator(state.prefixes, ".*").split(iri)
        if parts is None:
            raise Inexpressible(f"no prefix abbreviates <{iri}>")
        return escape_attribute(":".join(parts))

    def insert(self, axioms: Sequence[m.Axiom], near: int) -> Sequence[Edit]:
        statements = self.tiling.statements
        if not statements or statements[0].state.position.is_closed:
            raise Inexpressible("the file has no <Ontology> element to put axioms in")
        index = self.tiling.index_at(near - 1)
        # Axioms stand after the header and before the end tag.
        while index + 1 < len(statements) and statements[index + 1].meaning.header:
            index += 1
        while statements[index].state.position.is_closed:
            index -= 1
        statement, span = statements[index], self.tiling.span(statements[index])
        lines = self._lines(axioms, statement.state)
        if index == 0:
            new_line = line_end_near(self, span.end) + self._step()
            return [Edit(Span(span.end, span.end), "".join(new_line + line for line in lines))]
        written = self.excerpt(span)
        blanks = len(written) - len(written.lstrip())
        return [insertion(self, Span(span.start + blanks, span.end), lines)]

    def replace(self, axiom: m.Axiom, by: Sequence[m.Axiom]) -> Sequence[Edit]:
        tiling = self.tiling
        return [
            replacement(
                self, span, self._lines(by, tiling.state_before(tiling.index_at(span.start)))
            )
            for span in self.locate(axiom)
        ]

    def _step(self) -> str:
        """One level of indentation: that of the root's first axiom."""
        for statement in self.tiling.statements:
            if places := statement.meaning.places:
                return indentation(self, self.tiling.start(statement) + places[0]) or "    "
        return "    "

    def _lines(self, axioms: Sequence[m.Axiom], state: State) -> list[str]:
        from ontols.syntax.owlxml.writer import Printer

        assert state.position
        qualifier = state.position.prolog.root_name().removesuffix("Ontology")
        # The OWL API knows only the prefixes that the file declares.
        declared = self.header().prefixes
        prefixes = {name: iri for name, iri in state.prefixes.items() if name in declared}
        printer = Printer(prefixes, state.base, self._step(), qualifier)
        return [line for axiom in axioms for line in printer.lines(axiom_to_owl(axiom))]


def _read_root(builder: Builder, root: Element, base: str) -> None:
    if local_name(root) != "Ontology":
        message = f'expected <Ontology xmlns="{OWL}">, but found {builder.tag(root)}'
        raise builder.error(root, message)
    iri, version = (root.attributes.get(name) for name in ("ontologyIRI", "versionIRI"))
    builder.header = Header(
        None if iri is None else resolved(iri, base),
        None if version is None else resolved(version, base),
        span=builder.place(root),
    )


def _read_child(builder: Builder, element: Element, state: State) -> State:
    place = builder.place(element)
    name = local_name(element)
    if name == "Prefix":
        prefix = builder.attribute(element, "name").removesuffix(":")
        declared = {prefix: resolved(builder.attribute(element, "IRI"), state.base)}
        builder.header = Header(prefixes=declared)
        return State(state.position, state.base, {**state.prefixes, **declared})
    if name == "Import":
        builder.header = Header(imports=(Import(element.text.strip(), place),))
        return state
    value = builder.value(element, state.base)
    if isinstance(value, m.Annotation):
        builder.header = Header(annotations=(value,))
    elif isinstance(value, m.Axiom):
        builder.state(value, place.start, place.end)
        builder.mark_subject(builder.axioms[0])
    else:
        raise builder.error(element, f"expected an axiom, but found {builder.tag(element)}")
    return state

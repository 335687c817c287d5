"""Reads KRSS one form at a time, and goes on after an error."""

from collections.abc import Sequence
from typing import Final

from ontols import model as m
from ontols.syntax.krss.expressions import Node, symbol_iri
from ontols.syntax.krss.forms import Forms, disjoint_groups
from ontols.syntax.lalr import END, ParseError, Parser
from ontols.syntax.lines import line_after, line_end_near, reach_of_quotes, replacement
from ontols.syntax.reading import Edit, Header, Inexpressible, Problem, Reading, Span
from ontols.syntax.statements import Meaning, Statement, StatementReading

_WORDS: Final = {"form": "'('", "SYMBOL": "a name", "STRING": "a name", "DEFINITION": "'('"}


class _Builder:
    origin = 0

    def form(self, items: Sequence[Node], start: int, end: int) -> Node:
        return Node(start - self.origin, end - self.origin, items=tuple(items))

    def SYMBOL(self, text: str, start: int, end: int) -> Node:
        return Node(start - self.origin, end - self.origin, text)

    def DEFINITION(self, text: str, start: int, end: int) -> Node:
        return self.SYMBOL(text[1:], start + 1, end)

    list = form
    STRING = SYMBOL


def read(text: str, base: str) -> Reading:
    return KrssReading(text, base)


class KrssReading(StatementReading):
    def __init__(self, text: str, base: str) -> None:
        self.namespace = base.partition("#")[0] + "#"
        self._builder = _Builder()
        self._parser = Parser("krss", ("form",), self._builder, _WORDS)
        super().__init__(text, None)

    def scan(self, text: str, start: int, state: None) -> Statement:
        self._builder.origin = start
        try:
            form = self._parser.parse("form", text, start, len(text), whole=False)
        except ParseError as error:
            return self._recover(text, start, error.problem)
        if groups := disjoint_groups(form):
            iri = symbol_iri(form.items[1].text, self.namespace)
            return Statement(form.end, None, parsed=form, facts=[(each, iri) for each in groups])
        return Statement(form.end, None, self._translate(form))

    def interpret(self, statement: Statement) -> Meaning:
        return self._translate(statement.parsed)

    def _translate(self, form: Node) -> Meaning:
        forms = Forms(self.namespace, self.known)
        try:
            forms.read(form)
        except ParseError as error:
            return Meaning(names=forms.names, marks=forms.marks, problems=(error.problem,))
        return forms.meaning()

    def _recover(self, text: str, start: int, problem: Problem) -> Statement:
        """Skip to the end of the form, or to the next definition if that comes first."""
        terminal, begin, end = self._parser.token(text, start, len(text))
        if terminal == END:
            return Statement(len(text) - start, None)
        depth, last, comment = 0, begin, None
        while terminal != END:
            if text[last] == "(" and last > begin and (depth <= 0 or terminal == "DEFINITION"):
                break
            if text.startswith("#|", last):
                comment = last
                break
            depth += (text[last] == "(") - (text[last] == ")")
            taken = end
            if depth == 0 and text[last] == ")":
                break
            terminal, last, end = self._parser.token(text, taken, len(text))
        if comment is not None:
            problem = Problem(Span(comment, comment + 2), "this comment has no closing '|#'")
            taken = len(text)
        elif depth > 0 and problem.code == "syntax" and self._parser.end >= taken:
            fix = Edit(Span(taken, taken), ")" * depth)
            problem = Problem(Span(begin, begin + 1), "this '(' has no closing ')'", fix=(fix,))
        meaning = Meaning(problems=(problem.moved(-start),))
        reach = reach_of_quotes(text, begin, end, '"|')
        return Statement(taken - start, None, meaning, reach=reach - start + 1)

    def header(self) -> Header:
        return Header(prefixes={"": self.namespace})

    def spell(self, iri: str, at: int) -> str:
        """As the file already spells the name, where it does."""
        from ontols.syntax.krss.printer import symbol

        mentions = self.mentions_of(iri)
        return self.excerpt(mentions[0].span) if mentions else symbol(iri, self.namespace)

    def insert(self, axioms: Sequence[m.Axiom], near: int) -> Sequence[Edit]:
        statements = self.tiling.statements
        at = self.tiling.span(statements[self.tiling.index_at(near - 1)]).end if statements else 0
        rest, _ = line_after(self, at)
        if rest.lstrip()[:1] in ("", ";"):
            at += len(rest)
        new_line = line_end_near(self, at)
        return [Edit(Span(at, at), "".join(new_line + line for line in self._lines(axioms)))]

    def replace(self, axiom: m.Axiom, by: Sequence[m.Axiom]) -> Sequence[Edit]:
        """A form is written again, less the axiom, where it says more than that one."""
        edits: list[Edit] = []
        for span in dict.fromkeys(self.locate(axiom)):
            statement = self.tiling.statements[self.tiling.index_at(span.start)]
            if span.end != self.tiling.span(statement).end or (
                statement.facts and isinstance(axiom, m.DisjointClasses)
            ):
                raise Inexpressible("this axiom has no form of its own to change")
            if statement.facts:
                edits += self._without_parent(statement, axiom, by)
                continue
            kept = [
                each
                for each in statement.meaning.axioms
                if each != axiom and not isinstance(each, m.FunctionalDataProperty)
            ]
            edits.append(replacement(self, span, self._lines([*kept, *by])))
        return edits

    def _without_parent(
        self, statement: Statement, axiom: m.Axiom, by: Sequence[m.Axiom]
    ) -> Sequence[Edit]:
        """Keeps the concept in its disjoint groups."""
        if not isinstance(axiom, m.SubClassOf):
            raise Inexpressible("this axiom has no form of its own to change")
        span, (*_, groups, parent) = self.tiling.span(statement), statement.parsed.items
        place = Span(groups.end, parent.end).moved(span.start)
        return [Edit(place, ""), *(self.insert(by, span.end) if by else ())]

    def _lines(self, axioms: Sequence[m.Axiom]) -> list[str]:
        from ontols.syntax.krss.printer import Printer

        printer = Printer(lambda iri: self.spell(iri, 0))
        return [printer.show(axiom) for axiom in axioms]

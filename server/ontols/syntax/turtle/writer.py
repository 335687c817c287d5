"""Writes Turtle."""

import re
from collections.abc import Mapping
from typing import Final

from ontols import model as m
from ontols.model.vocabulary import XSD_STRING
from ontols.syntax.abbreviation import Abbreviator
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.document import document
from ontols.syntax.rdf.nodes import Arc, Collection, Node, Term, portable_label, triples
from ontols.syntax.reading import Inexpressible, Written
from ontols.syntax.turtle.escapes import quote_iri, quote_string
from ontols.syntax.turtle.layout import lay_out

_BARE: Final = {n.INTEGER: re.compile(r"0|-?[1-9][0-9]*"), n.BOOLEAN: re.compile("true|false")}
_LANGUAGE: Final = re.compile(r"(?:[A-Za-z]+(?:-[A-Za-z0-9]+)*)?")
_LABEL: Final = re.compile(r"\w(?:[\w.-]*[\w-])?", re.ASCII)


def write(ontology: m.Ontology, prefixes: Mapping[str, str]) -> Written:
    whole = document(ontology, prefixes, check)
    lines = [f"@prefix {name}: {quote_iri(iri)} ." for name, iri in whole.prefixes.items()]
    lines += ["", *Printer(whole.prefixes, long_strings=True).statements(whole.nodes), ""]
    return Written("\n".join(lines), whole.lost)


def check(nodes: list[Node]) -> None:
    for _, _, target in triples(nodes):
        if isinstance(target, m.Literal) and not _LANGUAGE.fullmatch(target.language):
            raise Inexpressible(f"'{target.language}' is not a language tag")


class Printer:
    def __init__(
        self, prefixes: Mapping[str, str], unit: str = "    ", long_strings: bool = False
    ) -> None:
        self._abbreviator = Abbreviator(prefixes)
        self._unit = unit
        self._long_strings = long_strings

    def statements(self, nodes: list[Node]) -> list[str]:
        lines: list[str] = []
        for node in nodes:
            tokens = [self.name(node.name) if node.name else "[]"]
            self._clauses(node.arcs, tokens)
            lines += ["", *lay_out([*tokens, "."], self._unit)]
        return lines[1:]

    def clauses(self, arcs: list[Arc], as_objects: bool) -> list[str]:
        """The lines of some arcs, or of their objects alone, for the middle of a statement."""
        lines: list[str] = []
        for arc in arcs:
            tokens: list[str] = []
            self._clauses([arc], tokens)
            if lines:
                lines[-1] += " ," if as_objects else " ;"
            lines += lay_out(tokens[as_objects:], self._unit)
        return lines

    def _clauses(self, arcs: list[Arc], tokens: list[str]) -> None:
        for arc in arcs:
            if arc is not arcs[0]:
                tokens.append(";")
            tokens.append("a" if arc.predicate == n.TYPE else self.name(arc.predicate))
            self._term(arc.object, tokens)

    def _term(self, term: Term, tokens: list[str]) -> None:
        if isinstance(term, Node):
            tokens.append("[")
            self._clauses(term.arcs, tokens)
            tokens.append("]")
        elif isinstance(term, Collection):
            tokens.append("(")
            for member in term.members:
                self._term(member, tokens)
            tokens.append(")")
        elif isinstance(term, str):
            tokens.append("()" if term == n.NIL else self.name(term))
        elif term.datatype in _BARE and _BARE[term.datatype].fullmatch(term.lexical):
            tokens.append(term.lexical)
        else:
            tokens.append(self.quoted(term))

    def quoted(self, literal: m.Literal) -> str:
        text = quote_string(literal.lexical, self._long_strings)
        if literal.language:
            return f"{text}@{literal.language}"
        return text if literal.datatype == XSD_STRING else f"{text}^^{self.name(literal.datatype)}"

    def name(self, name: str) -> str:
        if name.startswith("_:"):
            return f"_:{portable_label(name, _LABEL)}"
        parts = self._abbreviator.split(name)
        return ":".join(parts) if parts else quote_iri(name)

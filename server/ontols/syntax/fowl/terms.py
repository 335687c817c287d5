"""The trees that grammar/fowl.lark gives, and the names and literals at their leaves."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Final

from msgspec import Struct

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF_LANG_STRING, XSD
from ontols.syntax.draft import Draft
from ontols.syntax.fuzzy_owl2 import Fault
from ontols.syntax.lalr import Callback, ParseError, either, nearest, quoted
from ontols.syntax.reading import Edit, Problem, Span
from ontols.syntax.tiling import USES

_FORMS: Final = ("word", "iri", "variable", "relation", "number", "string", "tagged", "typed")
_MISPRINTS: Final = {
    "subpropretyof": "SubPropertyOf",
    "equivalentpropertes": "EquivalentProperties",
}


class Term(Struct, frozen=True):
    form: str
    text: str
    span: Span
    parts: Sequence[Term] = ()
    head: Span = Span(0, 0)
    """Where its text stands."""

    @property
    def key(self) -> str:
        """The word that it is or begins with, in lower case."""
        return self.text.lower() if self.form in ("word", "call") else ""

    def is_call(self, *keys: str) -> bool:
        return self.form == "call" and self.key in keys

    def bare_word(self) -> str:
        """Its key. Brackets after a word that takes none would swallow what they hold."""
        if self.form == "call":
            raise self.error(f"{quoted(self.text)} takes no brackets")
        return self.key

    def error(self, message: str) -> ParseError:
        return ParseError(Problem(self.head, message))

    def arguments(self, least: int, most: int | None = None) -> Sequence[Term]:
        if len(self.parts) < least or (most is not None and len(self.parts) > most):
            wanted = str(least) if least == most else f"at least {least}"
            if most is not None and least < most:
                wanted = f"{least} to {most}"
            raise self.error(f"{quoted(self.text)} takes {wanted}, but has {len(self.parts)}")
        return self.parts

    def only(self) -> Term:
        return self.arguments(1, 1)[0]

    def unexpected(self, what: str, words: Sequence[str] = ()) -> ParseError:
        message = f"expected {what or either([*words])}, but found {quoted(self.text)}"
        meant = nearest(self.text, words) if self.key else None
        if meant is None or meant.lower() == self.key:
            return self.error(message)
        fix = (Edit(self.head, meant),)
        return ParseError(Problem(self.head, f"{message}; did you mean {quoted(meant)}?", fix=fix))

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """A `Fault` in the block is an error at this term."""
        try:
            yield
        except Fault as fault:
            severity, code = ("error", "syntax") if fault.is_error else ("warning", "unsupported")
            kind: Any = severity
            raise ParseError(Problem(self.span, str(fault), kind, code)) from None


class TermBuilder:
    """Spans count from `origin`."""

    def __init__(self) -> None:
        self.origin = 0
        self.warnings: list[Problem] = []

    def _span(self, start: int, end: int) -> Span:
        return Span(start - self.origin, end - self.origin)

    def _token(self, text: str, start: int, end: int) -> Term:
        span = self._span(start, end)
        return Term("iri" if text[0] == "<" else "word", text, span, (), span)

    WORD = IRI = VARIABLE = RELATION = NUMBER = STRING = LANGUAGE = _token

    def __getattr__(self, form: str) -> Callback:
        if form not in (*_FORMS, "set", "opening", "closing", "escape"):
            raise AttributeError(form)

        def build(parts: list[Term], start: int, end: int) -> Term:
            span = self._span(start, end)
            if form in _FORMS:
                return Term(form, parts[0].text, span, parts[1:], span)
            return Term(form, "{" * (form == "set"), span, parts, span)

        return build

    def call(self, parts: list[Term], start: int, end: int) -> Term:
        head, text = parts[0], parts[0].text
        if head.key in _MISPRINTS:
            text = _MISPRINTS[head.key]
            message, fix = f"{quoted(head.text)} is read as {quoted(text)}", Edit(head.span, text)
            self.warnings.append(Problem(head.span, message, "warning", "nonstandard", (fix,)))
        return Term("call", text, self._span(start, end), parts[1:], head.span)


class Leaves(Draft):
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        super().__init__()
        self.prefixes = prefixes

    def expanded(self, term: Term, what: str = "a name") -> str:
        if term.form == "iri":
            return term.text[1:-1]
        if term.form != "word":
            raise term.unexpected(what)
        prefix, _, local = term.text.partition(":") if ":" in term.text else ("", "", term.text)
        if prefix == "fowl" and local in ("Thing", "Nothing"):
            return OWL + local
        if prefix not in self.prefixes:
            raise term.error(f"the prefix {quoted(prefix + ':')} is not declared")
        return self.prefixes[prefix] + local

    def name(self, term: Term, what: str, role: int = USES) -> str:
        iri = self.expanded(term, what)
        self.mention(iri, term.span.start, term.span.end, role)
        return iri

    def individual(self, term: Term, role: int = USES) -> m.Individual:
        if term.form == "word" and term.text.startswith("_:"):
            return m.AnonymousIndividual(term.text[2:])
        return m.NamedIndividual(self.name(term, "an individual", role))

    def literal(self, term: Term) -> m.Literal:
        match term.form:
            case "number":
                return number_literal(term.text)
            case "string":
                return m.Literal(unquoted(term))
            case "tagged":
                return m.Literal(unquoted(term), RDF_LANG_STRING, term.parts[0].text[1:])
            case "typed":
                return m.Literal(unquoted(term), self.name(term.parts[0], "a datatype"))
        raise term.unexpected("a literal")


def is_literal(term: Term) -> bool:
    return term.form in ("number", "string", "tagged", "typed")


def unquoted(term: Term) -> str:
    if not term.text.startswith('"'):
        raise term.unexpected("a string")
    return re.sub(r'\\(["\\])', r"\1", term.text[1:-1])


def number_literal(text: str) -> m.Literal:
    if "/" in text:
        return m.Literal(text, OWL + "rational")
    kind = "double" if "e" in text.lower() else "decimal" if "." in text else "integer"
    return m.Literal(text, XSD + kind)

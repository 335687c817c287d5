"""From OWL/XML elements to model values."""

import re
from collections.abc import Mapping
from typing import Any, Final
from urllib.parse import urljoin

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF_LANG_STRING, RDF_PLAIN_LITERAL, XSD_STRING
from ontols.syntax.draft import Draft
from ontols.syntax.lalr import ParseError, either, nearest, quoted, too_deep
from ontols.syntax.owlxml.schema import ATTRIBUTES, KINDS, slots, words
from ontols.syntax.prefix_declarations import undeclared_prefix
from ontols.syntax.rdf.references import is_absolute
from ontols.syntax.reading import MAX_NESTING, Problem, Span
from ontols.syntax.xml.elements import (
    XML_BASE,
    XML_LANG,
    Element,
    content_span,
    name_span,
    value_span,
    written_name,
)

_ENTITIES: Final = frozenset(kind for kind in KINDS.values() if issubclass(kind, m.Entity))
_FIRST_ATTRIBUTE: Final = re.compile(r'<[\w:]+\s+\w*IRI="([^"]*)"')


def local_name(element: Element) -> str:
    """Like the OWL API, we take an element without a namespace for one of OWL's."""
    return element.name.removeprefix(OWL)


def resolved(iri: str, base: str) -> str:
    """The OWL API shortens an IRI by cutting off the base, wherever that ends, so we append."""
    if is_absolute(iri):
        return iri
    if iri.startswith("#"):
        return base.partition("#")[0] + iri
    if iri.startswith(("./", "../", "//")):
        try:
            return urljoin(base, iri)
        except ValueError:
            return iri
    return base + iri


class Builder(Draft):
    """Builds one child of the root. Problems are raised, with absolute offsets."""

    def __init__(self, text: str, origin: int, prefixes: Mapping[str, str]) -> None:
        super().__init__()
        self._text = text
        self._origin = origin
        self._prefixes = prefixes

    def error(self, element: Element, message: str) -> ParseError:
        return ParseError(Problem(name_span(self._text, element), message))

    def tag(self, element: Element) -> str:
        return f"<{written_name(self._text, element.start)}>"

    def attribute(self, element: Element, name: str) -> str:
        if name not in element.attributes:
            raise self.error(element, f'expected the attribute {name}="…" in {self.tag(element)}')
        return element.attributes[name]

    def value(self, element: Element, base: str, depth: int = 0) -> Any:
        kind = KINDS.get(local_name(element))
        if kind is None:
            raise self._unknown(element)
        if XML_BASE in element.attributes:
            base = resolved(element.attributes[XML_BASE], base)
        leaf: object
        if kind in _ENTITIES:
            leaf = kind(self._entity(element, base))
        elif kind is m.Literal:
            leaf = self._literal(element, base)
        elif kind is str:
            leaf = self._iri(element, base)
        elif kind is m.Variable:
            leaf = m.Variable(self._named(element, base))
        elif kind is m.AnonymousIndividual:
            leaf = m.AnonymousIndividual(self.attribute(element, "nodeID").removeprefix("_:"))
        else:
            return self._compound(kind, element, base, depth)
        if element.children:
            found = element.children[0]
            message = f"expected the end of {self.tag(element)}, but found {self.tag(found)}"
            raise self.error(found, message)
        return leaf

    def _compound(self, kind: Any, element: Element, base: str, depth: int) -> Any:
        if depth > MAX_NESTING:
            raise too_deep(name_span(self._text, element))
        if element.text and not element.text.isspace():
            found = quoted(element.text.strip())
            raise self.error(
                element, f"expected elements in {self.tag(element)}, but found {found}"
            )
        values = [self.value(child, base, depth + 1) for child in element.children]
        is_annotated = kind.__struct_fields__[-1] == "annotations"
        at = 0
        while is_annotated and at < len(values) and type(values[at]) is m.Annotation:
            at += 1
        annotations = tuple(values[:at])
        fields = self._attribute_fields(kind, element, base)
        for slot in slots(kind):
            start, limit = at, len(values) if slot.is_run else min(at + 1, len(values))
            while at < limit and isinstance(values[at], slot.kinds):
                at += 1
            if at == start and not slot.is_optional:
                raise self._misplaced(element, at, words(slot))
            fields += [tuple(values[start:at])] if slot.is_run else values[start:at]
        if at < len(values):
            last = slots(kind)[-1]
            more = words(last) if last.is_run or at == start else []
            raise self._misplaced(element, at, [*more, "the end"])
        if kind is m.Rule:
            fields = [each.atoms for each in fields]
        return kind(*fields, annotations=annotations) if annotations else kind(*fields)

    def _attribute_fields(self, kind: Any, element: Element, base: str) -> list[Any]:
        name = ATTRIBUTES.get(kind.__struct_fields__[0])
        if name is None:
            return []
        if name == "IRI":
            return [self._named(element, base)]
        written = self.attribute(element, name).strip()
        if name == "facet":
            return [resolved(written, base)]
        if not re.fullmatch(r"\+?[0-9]{1,1000}", written):
            message = f"expected a whole number, but found {quoted(written)}"
            raise ParseError(Problem(value_span(self._text, element, name), message))
        return [int(written)]

    def _misplaced(self, parent: Element, at: int, expected: list[str]) -> ParseError:
        wanted = f"expected {either(expected)} in {self.tag(parent)}"
        if at == len(parent.children):
            return self.error(parent, f"{wanted}, but found its end")
        return self.error(
            parent.children[at], f"{wanted}, but found {self.tag(parent.children[at])}"
        )

    def _unknown(self, element: Element) -> ParseError:
        written = written_name(self._text, element.start).rpartition(":")[2]
        message = f"expected an element of OWL/XML, but found {self.tag(element)}"
        if written in KINDS:
            message += f", which is not in the namespace {OWL}"
        elif meant := nearest(written, KINDS):
            message += f"; did you mean <{meant}>?"
        return self.error(element, message)

    def _entity(self, element: Element, base: str) -> str:
        iri = self._named(element, base)
        if found := _FIRST_ATTRIBUTE.match(self._text, element.start):
            start, end = found.span(1)
        else:
            name = "IRI" if "IRI" in element.attributes else "abbreviatedIRI"
            span = value_span(self._text, element, name)
            start, end = span.start, span.end
        self.mention(iri, start - self._origin, end - self._origin)
        return iri

    def _named(self, element: Element, base: str) -> str:
        if "abbreviatedIRI" in element.attributes:
            return self._expanded(element.attributes["abbreviatedIRI"], element)
        return resolved(self.attribute(element, "IRI").strip(), base)

    def _iri(self, element: Element, base: str) -> str:
        written = element.text.strip()
        is_full = local_name(element) == "IRI"
        iri = resolved(written, base) if is_full else self._expanded(written, element)
        span = content_span(self._text, element)
        self.mention(iri, span.start - self._origin, span.end - self._origin)
        return iri

    def _expanded(self, name: str, element: Element) -> str:
        prefix, colon, local = name.partition(":")
        if not colon:
            prefix, local = "", name
        if prefix not in self._prefixes:
            raise ParseError(undeclared_prefix(name_span(self._text, element), prefix))
        return self._prefixes[prefix] + local

    def _literal(self, element: Element, base: str) -> m.Literal:
        datatype = element.attributes.get("datatypeIRI")
        if datatype not in (None, RDF_PLAIN_LITERAL, RDF_LANG_STRING, XSD_STRING):
            return m.Literal(element.text, resolved(datatype, base))
        if language := element.attributes.get(XML_LANG):
            return m.Literal(element.text, RDF_LANG_STRING, language)
        return m.Literal(element.text)

    def place(self, element: Element) -> Span:
        return Span(element.start - self._origin, element.end - self._origin)

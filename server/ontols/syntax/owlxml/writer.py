"""Writes OWL/XML: an element for each value of the model."""

from collections.abc import Mapping
from typing import Any

from msgspec.structs import astuple

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF_PLAIN_LITERAL, XSD_STRING
from ontols.syntax.abbreviation import Abbreviator, prefixes_for
from ontols.syntax.lowering import missing_declarations, to_owl, without_empty_lists
from ontols.syntax.ordering import by_subject
from ontols.syntax.owlxml.schema import ATTRIBUTES, Body, Head
from ontols.syntax.rdf.references import RELATIVE, is_absolute
from ontols.syntax.reading import Inexpressible, Written
from ontols.syntax.xml.escaping import escape_attribute, escape_text, require_expressible

_STEP = "    "


def write(ontology: m.Ontology, prefixes: Mapping[str, str]) -> Written:
    axioms, lost = to_owl(ontology.axioms)
    groups = by_subject([*axioms, *missing_declarations(ontology, axioms)])
    subjects = (subject.iri for subject, _ in groups if isinstance(subject, m.Entity))
    prefixes = prefixes_for(prefixes, subjects)
    printer = Printer(prefixes)
    root = {"xmlns": OWL, "ontologyIRI": ontology.iri, "versionIRI": ontology.version_iri}
    body = [f"<Prefix{_attributes({'name': name, 'IRI': iri})}/>" for name, iri in prefixes.items()]
    body += [f"<Import>{escape_text(iri)}</Import>" for iri in ontology.imports]
    require_expressible(ontology.iri, ontology.version_iri, *body)
    annotations = sorted(ontology.annotations, key=m.sort_key)
    for value in (*annotations, *(axiom for _, group in groups for axiom in group)):
        try:
            body += printer.lines(value)
        except Inexpressible as reason:
            lost.append((value, str(reason)))
        if printer.relative:
            lost.append((value, RELATIVE))
            printer.relative.clear()
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f"<Ontology{_attributes(root)}>",
        *(_STEP + line for line in body),
        "</Ontology>\n",
    ]
    return Written("\n".join(lines), lost)


class Printer:
    def __init__(
        self, prefixes: Mapping[str, str], base: str = "", step: str = _STEP, qualifier: str = ""
    ) -> None:
        """`qualifier` goes before the name of each element, as `owl:` may."""
        self.relative: list[str] = []
        """The IRIs that were written though they are not absolute."""
        self._abbreviator = Abbreviator(prefixes)
        self._base = base
        self._step = step
        self._qualifier = qualifier

    def lines(self, value: m.Value) -> list[str]:
        lines: list[str] = []
        self._add(value, "", lines)
        require_expressible(*lines)
        return lines

    def _add(self, value: Any, margin: str, lines: list[str]) -> None:
        if isinstance(value, tuple):
            for member in value:
                self._add(member, margin, lines)
            return
        value = without_empty_lists(value)
        name, attributes, content = self._parts(value)
        name = self._qualifier + name
        opening = f"{margin}<{name}{_attributes(attributes)}"
        if isinstance(content, str):
            lines.append(f"{opening}>{escape_text(content)}</{name}>")
        elif not content:
            lines.append(f"{opening}/>")
        else:
            lines.append(f"{opening}>")
            self._add(content, margin + self._step, lines)
            lines.append(f"{margin}</{name}>")

    def _parts(self, value: Any) -> tuple[str, Mapping[str, object], str | tuple[object, ...]]:
        """The name of the element, its attributes, and its text or children."""
        name = type(value).__name__
        match value:
            case str():
                is_short, spelling = self._spelling(value)
                return "AbbreviatedIRI" if is_short else "IRI", {}, spelling
            case m.Literal():
                return name, *_literal(value)
            case m.AnonymousIndividual():
                return name, {"nodeID": value.node_id}, ()
            case m.Variable():
                return name, {"IRI": value.iri}, ()
            case _ if isinstance(value, m.Entity):
                is_short, spelling = self._spelling(value.iri)
                return name, {"abbreviatedIRI" if is_short else "IRI": spelling}, ()
            case m.Rule():
                return "DLSafeRule", {}, (value.annotations, Body(value.body), Head(value.head))
        fields = list(astuple(value))
        if isinstance(value, m.Axiom | m.Annotation):
            fields.insert(0, tuple(sorted(fields.pop(), key=m.sort_key)))
        attribute = ATTRIBUTES.get(value.__struct_fields__[0])
        if attribute == "cardinality" and fields[-1] in (m.THING, m.TOP_DATATYPE):
            fields.pop()
        return name, {attribute: fields.pop(0)} if attribute else {}, tuple(fields)

    def _spelling(self, iri: str) -> tuple[bool, str]:
        """Whether it is abbreviated, and how it is written."""
        if not is_absolute(iri):
            self.relative.append(iri)
        if self._base and iri.startswith(self._base + "#"):
            return False, iri[len(self._base) :]
        parts = self._abbreviator.split(iri)
        return (False, iri) if parts is None else (True, ":".join(parts))


def _literal(literal: m.Literal) -> tuple[Mapping[str, object], str]:
    if literal.datatype == RDF_PLAIN_LITERAL:
        text, at, language = literal.lexical.rpartition("@")
        return ({"xml:lang": language or None}, text) if at else ({}, literal.lexical)
    if literal.language or literal.datatype == XSD_STRING:
        return {"xml:lang": literal.language or None}, literal.lexical
    return {"datatypeIRI": literal.datatype}, literal.lexical


def _attributes(values: Mapping[str, object]) -> str:
    return "".join(
        f' {name}="{escape_attribute(str(value))}"'
        for name, value in values.items()
        if value is not None
    )

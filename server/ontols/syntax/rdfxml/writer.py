"""Writes RDF/XML."""

import re
from collections.abc import Callable, Mapping
from hashlib import blake2s
from itertools import count
from typing import Final

from msgspec.structs import astuple

from ontols import model as m
from ontols.model.vocabulary import RDF, XSD_STRING
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.document import document
from ontols.syntax.rdf.forms import PREFIXES, STRUCTURAL, short
from ontols.syntax.rdf.nodes import Arc, Collection, Node, Term, portable_label, triples
from ontols.syntax.rdfxml.parser import DESCRIPTION, ROOT, SYNTAX_NAMES
from ontols.syntax.reading import Inexpressible, Written
from ontols.syntax.xml.elements import XML
from ontols.syntax.xml.escaping import (
    escape_attribute,
    escape_text,
    is_expressible,
    require_expressible,
)

# The letters that every edition of XML 1.0 allows in a name, in the most used scripts.
_LETTER: Final = (
    "A-Za-z_\xc0-\xd6\xd8-\xf6\xf8-\u0131\u0134-\u013e\u0141-\u0148\u014a-\u017e\u0391-\u03a1"
    "\u03a3-\u03ce\u0410-\u044f\u3041-\u3094\u30a1-\u30fa\u4e00-\u9fa5\uac00-\ud7a3"
)
NAME: Final = re.compile(f"[{_LETTER}][{_LETTER}0-9.-]*")
_NAME_BACKWARDS: Final = re.compile(f"[{_LETTER}0-9.-]*[{_LETTER}]")
_LONGEST_NESTED_LIST: Final = 8
_RESERVED: Final = XML, "http://www.w3.org/2000/xmlns/"
"""The namespaces that no prefix of ours may stand for."""


def write(ontology: m.Ontology, prefixes: Mapping[str, str]) -> Written:
    whole = document(ontology, prefixes, check)
    return Written(write_nodes(whole.nodes, whole.prefixes), whole.lost)


def usable(prefixes: Mapping[str, str]) -> dict[str, str]:
    """Those that XML can declare."""
    return {
        prefix: namespace
        for prefix, namespace in prefixes.items()
        if not prefix or (NAME.fullmatch(prefix) and not prefix.lower().startswith("xml"))
        if is_expressible(namespace) and namespace not in _RESERVED
    }


def write_nodes(nodes: list[Node], prefixes: Mapping[str, str]) -> str:
    namespaces = usable(prefixes)
    printer = Printer(namespaces)
    root = printer.qualified(ROOT)
    body = [line for node in nodes for line in ("", *printer.element(node, "    "))]
    declared = (f"\n    {each}" for each in declarations(namespaces | printer.added))
    start_tag = f"<{root}{''.join(declared)}>"
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', start_tag, *body, f"</{root}>", ""])


def check(nodes: list[Node]) -> None:
    for subject, predicate, target in triples(nodes):
        said = (target,) if isinstance(target, str) else astuple(target)
        require_expressible(subject, predicate, *said)
        if predicate not in STRUCTURAL and (predicate in SYNTAX_NAMES or not _split(predicate)):
            raise Inexpressible(f"{short(predicate)} does not end in a name that XML allows")


def declarations(namespaces: Mapping[str, str]) -> list[str]:
    return [
        f'xmlns{":" if prefix else ""}{prefix}="{escape_attribute(namespace)}"'
        for prefix, namespace in sorted(namespaces.items())
    ]


def _split(iri: str) -> tuple[str, str] | None:
    name = _NAME_BACKWARDS.match(iri[:0:-1])
    if not name or iri[: -name.end()] in _RESERVED:
        return None
    return iri[: -name.end()], iri[-name.end() :]


class Printer:
    def __init__(
        self,
        namespaces: Mapping[str, str],
        unit: str = "    ",
        reference: Callable[[str], str] = escape_attribute,
        language: str = "",
    ) -> None:
        """`reference` writes an IRI as an attribute's value. `language` is the one in scope."""
        self.added: dict[str, str] = {}
        """The namespaces that were needed but not given. The caller must declare them."""
        self._namespaces = namespaces
        self._unit = unit
        self._reference = reference
        self._language = language
        self._names: dict[tuple[str, bool], str] = {}
        self._cells: list[Node] = []
        self._lists = 0

    def qualified(self, iri: str, is_attribute: bool = False) -> str:
        if (iri, is_attribute) not in self._names:
            self._names[iri, is_attribute] = self._qualify(iri, is_attribute)
        return self._names[iri, is_attribute]

    def _qualify(self, iri: str, is_attribute: bool) -> str:
        known = {**self._namespaces, **self.added}
        for prefix, namespace in sorted(known.items(), key=lambda each: (-len(each[1]), each[0])):
            is_fit = namespace and iri.startswith(namespace) and (prefix or not is_attribute)
            if is_fit and NAME.fullmatch(iri, len(namespace)):
                return f"{prefix}:{iri[len(namespace) :]}".removeprefix(":")
        parts = _split(iri)
        if parts is None:
            raise Inexpressible(f"{short(iri)} does not end in a name that XML allows")
        usual = [prefix for prefix, namespace in PREFIXES.items() if namespace == parts[0]]
        numbered = next(prefix for i in count(1) if (prefix := f"ns{i}") not in known)
        prefix = usual[0] if usual and usual[0] not in known else numbered
        self.added[prefix] = parts[0]
        return f"{prefix}:{parts[1]}"

    def element(self, node: Node, margin: str = "") -> list[str]:
        """The lines of a top-level node, and of the cells of any long list of literals in it."""
        lines: list[str] = []
        self._node(node, margin, lines)
        while self._cells:
            cells, self._cells = self._cells, []
            for cell in cells:
                self._node(cell, margin, lines)
        return lines

    def properties(self, arcs: list[Arc]) -> list[str] | None:
        """The lines of some property elements, unless they need something declared elsewhere."""
        lines: list[str] = []
        for arc in arcs:
            self._arc(arc, "", lines)
        return None if self._cells or self.added else lines

    def _attribute(self, name: str, value: str) -> str:
        return f' {self.qualified(RDF + name, True)}="{value}"'

    def _naming(self, name: str, attribute: str) -> str:
        if name.startswith("_:"):
            return self._attribute("nodeID", portable_label(name, NAME))
        return self._attribute(attribute, self._reference(name)) if name else ""

    def _node(self, node: Node, margin: str, lines: list[str]) -> None:
        arcs, kind = node.arcs, DESCRIPTION
        if arcs and arcs[0].predicate == n.TYPE and arcs[0].object in STRUCTURAL:
            arcs, kind = arcs[1:], str(arcs[0].object)
        tag = self.qualified(kind)
        lines.append(f"{margin}<{tag}{self._naming(node.name, 'about')}{'>' if arcs else '/>'}")
        for arc in arcs:
            self._arc(arc, margin + self._unit, lines)
        if arcs:
            lines.append(f"{margin}</{tag}>")

    def _arc(self, arc: Arc, margin: str, lines: list[str]) -> None:
        tag, target = self.qualified(arc.predicate), arc.object
        if isinstance(target, Collection) and any(isinstance(t, m.Literal) for t in target.members):
            target = self._chained(target.members)
        if isinstance(target, str):
            lines.append(f"{margin}<{tag}{self._naming(target, 'resource')}/>")
        elif isinstance(target, m.Literal):
            lines.append(
                f"{margin}<{tag}{self._marks(target)}>{escape_text(target.lexical)}</{tag}>"
            )
        else:
            is_list = isinstance(target, Collection)
            lines.append(
                f"{margin}<{tag}{self._attribute('parseType', 'Collection') if is_list else ''}>"
            )
            for member in target.members if isinstance(target, Collection) else [target]:
                node = member if isinstance(member, Node) else self._as_node(member)
                self._node(node, margin + self._unit, lines)
            lines.append(f"{margin}</{tag}>")

    def _as_node(self, member: Term) -> Node:
        head = self._chained(member.members) if isinstance(member, Collection) else member
        return head if isinstance(head, Node) else Node(str(head), [])

    def _marks(self, literal: m.Literal) -> str:
        if literal.datatype != XSD_STRING and not literal.language:
            return self._attribute("datatype", self._reference(literal.datatype))
        if literal.language or self._language:
            return f' xml:lang="{escape_attribute(literal.language)}"'
        return ""

    def _chained(self, members: list[Term]) -> str | Node:
        """A list cell by cell, since a collection cannot hold literals."""
        head: str | Node = n.NIL
        literals = [each for each in members if isinstance(each, m.Literal)]
        stem = blake2s(ascii(literals).encode(), digest_size=4).hexdigest()
        self._lists += 1
        for index, member in reversed(list(enumerate(members))):
            head = Node("", [Arc(n.FIRST, member), Arc(n.REST, head)])
            if len(members) > _LONGEST_NESTED_LIST:
                head.name = f"_:list{self._lists}-{stem}-{index}"
                self._cells.append(head)
                head = head.name
        return head

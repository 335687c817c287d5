"""Sections as they are parsed, before declarations tell what kind of entity each name is."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, Final

from msgspec import Struct

from ontols.syntax.lalr import Parser, too_deep
from ontols.syntax.reading import MAX_NESTING, Span

HEADINGS: Final = {
    "Prefix:": "prefix",
    "Ontology:": "ontology",
    "Import:": "import",
    "Rule:": "rules",
    "ValuePartition:": "partitions",
    "Annotations:": "annotation_list",
    "Facts:": "facts",
    "HasKey:": "key",
    "SubPropertyChain:": "chains",
    **dict.fromkeys(("Class:", "Datatype:", "Individual:"), "subject"),
    **dict.fromkeys(("ObjectProperty:", "DataProperty:", "AnnotationProperty:"), "subject"),
    **dict.fromkeys(("SubClassOf:", "SuperClassOf:", "DisjointUnionOf:", "Individuals:"), "items"),
    **dict.fromkeys(("EquivalentTo:", "DisjointWith:", "Domain:", "Range:"), "items"),
    **dict.fromkeys(("SubPropertyOf:", "SuperPropertyOf:", "InverseOf:"), "items"),
    **dict.fromkeys(("Characteristics:", "Types:", "SameAs:", "DifferentFrom:"), "items"),
    **dict.fromkeys(("EquivalentClasses:", "EquivalentProperties:", "SameIndividual:"), "items"),
    **dict.fromkeys(("DisjointClasses:", "DisjointProperties:", "DifferentIndividuals:"), "items"),
}
"""The rule of the grammar that follows each heading."""

_FOLDED: Final = {heading.lower(): heading for heading in HEADINGS}
_WORDS: Final = {
    "expression": "an expression",
    "primary": "an expression",
    "value": "a name or a literal",
    "role": "a property",
    "name": "a name",
    "IRI": "an IRI in angle brackets",
    "HEADING": "a prefix such as 'ex:'",
    **dict.fromkeys(("QUANTIFIER", "COUNTING", "_VALUE", "_ONLYSOME"), "a word such as 'some'"),
    "COMPARISON": "a comparison",
    "LANGUAGE": "a language tag",
    "_OR": "'or'",
    "_AND": "'and'",
    "_SELF": "'Self'",
    "$END": "the next section",
}
_NESTING: Final = ("(", "[", "Annotations:")
_ESCAPE: Final = re.compile(r"""\\(["'\\])""")


class Node(Struct, frozen=True, gc=False):
    """A rule or a token. Offsets count from the start of the statement."""

    kind: str
    start: int
    end: int
    text: str = ""
    parts: tuple[Node, ...] = ()
    depth: int = 0


class Item(Struct, frozen=True, gc=False):
    """A member of a section's list."""

    start: int
    end: int
    annotations: tuple[Item, ...]
    parts: tuple[Node, ...]


def known_heading(written: str) -> str | None:
    return _FOLDED.get(written.lower())


def unescaped(text: str) -> str:
    return _ESCAPE.sub(r"\1", text) if "\\" in text else text


def _token(kind: str) -> Callable[[Builder, str, int, int], Node]:
    def build(self: Builder, text: str, start: int, end: int) -> Node:
        return Node(kind, start - self.origin, end - self.origin, text)

    return build


def _rule(kind: str) -> Callable[[Builder, list[Node], int, int], Node]:
    def build(self: Builder, parts: list[Node], start: int, end: int) -> Node:
        depth = 1 + max((part.depth for part in parts), default=0)
        if depth > MAX_NESTING:
            raise too_deep(Span(start, start + 1))
        return Node(kind, start - self.origin, end - self.origin, "", tuple(parts), depth)

    return build


class Builder:
    origin = 0

    WORD = IRI = QUOTED_NAME = _token("name")
    HEADING = NOT = QUANTIFIER = COUNTING = COMPARISON = LANGUAGE = _token("word")
    VARIABLE = _token("variable")
    union, intersection, complement = _rule("union"), _rule("intersection"), _rule("complement")
    quantified, counted, only_some = _rule("quantified"), _rule("counted"), _rule("only_some")
    has_self, has_value, inverse = _rule("has_self"), _rule("has_value"), _rule("inverse")
    restricted, enumeration = _rule("restricted"), _rule("enumeration")
    parts, part = _rule("parts"), _rule("part")
    literal, facet, atoms, atom = _rule("literal"), _rule("facet"), _rule("atoms"), _rule("atom")

    def STRING(self, text: str, start: int, end: int) -> Node:
        return Node("string", start - self.origin, end - self.origin, unescaped(text[1:-1]))

    def bracketed(self, parts: list[Node], start: int, end: int) -> Node:
        return parts[0]

    def members(self, parts: list[Item], start: int, end: int) -> tuple[Item, ...]:
        return tuple(parts)

    def annotated(self, parts: list[Any], start: int, end: int) -> Item:
        present = tuple(filter(None, parts[1:]))
        return Item(start - self.origin, end - self.origin, parts[0] or (), present)

    def bare(self, parts: list[Node], start: int, end: int) -> Item:
        return Item(start - self.origin, end - self.origin, (), tuple(parts))


def make_parser(builder: Builder) -> Parser:
    return Parser("manchester", tuple(sorted(set(HEADINGS.values()))), builder, _WORDS, _NESTING)

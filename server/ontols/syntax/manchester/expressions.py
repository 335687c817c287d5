"""From parsed expressions to classes, properties, data ranges and individuals."""

import re
from collections.abc import Callable, Collection, Sequence
from typing import Final

from ontols import model as m
from ontols.model.vocabulary import RDF_LANG_STRING
from ontols.syntax.draft import Draft
from ontols.syntax.lalr import ParseError, nearest, quoted
from ontols.syntax.manchester.names import (
    FACETS,
    SHORTHANDS,
    Scope,
    bare_literal,
    bound,
    is_built_in_datatype,
)
from ontols.syntax.manchester.tree import Item, Node
from ontols.syntax.prefix_declarations import undeclared_prefix
from ontols.syntax.reading import Edit, Problem, Span

Kinds = Callable[[str], Collection[type]]
"""The kinds of entity that the imports closure gives an IRI."""

RESTRICTIONS: Final[dict[str, tuple[Callable[..., m.ClassExpression], ...]]] = {
    "some": (m.ObjectSomeValuesFrom, m.DataSomeValuesFrom),
    "only": (m.ObjectAllValuesFrom, m.DataAllValuesFrom),
    "min": (m.ObjectMinCardinality, m.DataMinCardinality),
    "max": (m.ObjectMaxCardinality, m.DataMaxCardinality),
    "exactly": (m.ObjectExactCardinality, m.DataExactCardinality),
}
_DATA_PROPERTIES: Final = (m.TOP_DATA_PROPERTY.iri, m.BOTTOM_DATA_PROPERTY.iri)
_FOUND: Final = {
    "union": "a union",
    "intersection": "an intersection",
    "complement": "a complement",
    "inverse": "an inverse property",
    "literal": "a literal",
    "restricted": "a restricted datatype",
    "enumeration": "a list in braces",
}
_OPERATORS: Final = frozenset({"and", "or", "not", "that", "some", "only", "self"})
_STRAY: Final = re.compile(r"[;&|¬\u2190-\u2bff]|\.$")
_SYMBOLS: Final = {"≥": ">=", "≤": "<="}


def unexpected(node: Node, expected: str, words: Collection[str] = ()) -> ParseError:
    span = Span(node.start, node.end)
    found = quoted(node.text) if node.text else _FOUND.get(node.kind, "a restriction")
    message = f"expected {expected}, but found {found}"
    if meant := nearest(node.text, words):
        return ParseError(
            Problem(span, f"{message}; did you mean '{meant}'?", fix=(Edit(span, meant),))
        )
    return ParseError(Problem(span, message))


def _is_doubtful(word: str, kind: type | None) -> bool:
    """Whether a word is more likely a slip than a name, unless a frame declares it."""
    if word[0] in "<'":
        return False
    is_operator = kind in (m.Class, m.Datatype) and word.lower() in _OPERATORS
    return is_operator or bool(_STRAY.search(word) or bare_literal(word))


class Expressions(Draft):
    def __init__(self, scope: Scope, kinds: Kinds) -> None:
        super().__init__()
        self.scope = scope
        self._kinds = kinds

    def iri(self, node: Node) -> str:
        iri = self.scope.iri(node.text)
        if iri is None:
            prefix = node.text.partition(":")[0] if ":" in node.text else ""
            raise ParseError(undeclared_prefix(Span(node.start, node.end), prefix))
        return iri

    def name(self, node: Node, expected: str, kind: type | None = None) -> str:
        """The IRI that `node` mentions, as an entity of this kind."""
        if node.kind != "name" or node.text.startswith("_:"):
            raise unexpected(node, expected)
        iri = self._with_shorthands(node) if kind in (m.Class, m.Datatype) else self.iri(node)
        if _is_doubtful(node.text, kind) and not self._kinds(iri):
            raise unexpected(node, expected)
        self.mention(iri, node.start, node.end)
        return iri

    def _with_shorthands(self, node: Node) -> str:
        iri = self.iri(node)
        return SHORTHANDS[node.text] if node.text in SHORTHANDS and not self._kinds(iri) else iri

    def kinds(self, node: Node) -> Collection[type]:
        if node.kind != "name":
            return (m.ObjectProperty,) if node.kind == "inverse" else ()
        if node.text.startswith("_:"):
            return (m.NamedIndividual,)
        iri = self._with_shorthands(node)
        if iri in _DATA_PROPERTIES:
            return (m.DataProperty,)
        return self._kinds(iri) or ((m.Datatype,) if is_built_in_datatype(iri) else ())

    def is_data_property(self, node: Node, looks_like_data: bool) -> bool:
        """Declarations decide. Without one, or with both, what the property is used with does."""
        kinds = self.kinds(node)
        is_data, is_object = m.DataProperty in kinds, m.ObjectProperty in kinds
        return looks_like_data if is_data == is_object else is_data

    def is_literal(self, node: Node) -> bool:
        if node.kind == "name" and bare_literal(node.text):
            return m.NamedIndividual not in self.kinds(node)
        return node.kind == "literal"

    def is_data_range(self, node: Node) -> bool:
        while node.kind in ("union", "intersection", "complement"):
            node = node.parts[-1]
        if node.kind == "enumeration":
            return self.is_literal(node.parts[0])
        kinds = self.kinds(node)
        return node.kind == "restricted" or (m.Datatype in kinds and m.Class not in kinds)

    def role(self, node: Node) -> m.ObjectPropertyExpression:
        if node.kind == "inverse":
            return m.inverse(self.role(node.parts[0]))
        return m.ObjectProperty(self.name(node, "an object property"))

    def attribute(self, node: Node) -> m.DataProperty:
        return m.DataProperty(self.name(node, "a data property"))

    def annotation_property(self, node: Node) -> m.AnnotationProperty:
        return m.AnnotationProperty(self.name(node, "an annotation property"))

    def plain_iri(self, node: Node) -> str:
        return self.name(node, "an IRI")

    def datatype(self, node: Node) -> m.Datatype:
        return m.Datatype(self.name(node, "a data range", m.Datatype))

    def individual(self, node: Node) -> m.Individual:
        if node.text.startswith("_:"):
            return m.AnonymousIndividual(node.text[2:])
        return m.NamedIndividual(self.name(node, "an individual"))

    def literal(self, node: Node) -> m.Literal:
        if node.kind != "literal":
            if literal := bare_literal(node.text):
                return literal
            raise unexpected(node, "a literal")
        string, last = node.parts[0], node.parts[-1]
        if last.kind == "word":
            return m.Literal(string.text, RDF_LANG_STRING, last.text[1:])
        if last.kind == "name":
            return m.Literal(string.text, self.datatype(last).iri)
        return m.Literal(string.text)

    def annotation(self, item: Item) -> m.Annotation:
        annotations = self.annotations(item)
        name, node = item.parts
        value: m.AnnotationValue
        said = self.annotation_property(name)
        if node.kind == "literal" or bare_literal(node.text):
            value = self.literal(node)
        elif node.text.startswith("_:"):
            value = m.AnonymousIndividual(node.text[2:])
        else:
            value = self.plain_iri(node)
        return m.Annotation(said, value, annotations)

    def annotations(self, item: Item) -> tuple[m.Annotation, ...]:
        return tuple([self.annotation(each) for each in item.annotations])

    def concept(self, node: Node) -> m.ClassExpression:
        parts = node.parts
        match node.kind:
            case "name":
                if self.is_data_range(node):
                    span = Span(node.start, node.end)
                    message = f"expected a class, but found the datatype {quoted(node.text)}"
                    raise ParseError(Problem(span, message))
                return m.Class(self.name(node, "a class", m.Class))
            case "union":
                return m.ObjectUnionOf(tuple([self.concept(each) for each in parts]))
            case "intersection":
                return m.ObjectIntersectionOf(tuple([self.concept(each) for each in parts]))
            case "complement":
                return m.ObjectComplementOf(self.concept(parts[1]))
            case "enumeration":
                return m.ObjectOneOf(tuple(map(self.individual, parts)))
            case "has_self":
                if parts[1:] and parts[1].text.lower() != "some":
                    raise unexpected(parts[1], "'Self' or 'some Self'")
                return m.ObjectHasSelf(self.role(parts[0]))
            case "has_value":
                if self.is_data_property(parts[0], self.is_literal(parts[1])):
                    return m.DataHasValue(self.attribute(parts[0]), self.literal(parts[1]))
                return m.ObjectHasValue(self.role(parts[0]), self.individual(parts[1]))
            case "quantified":
                return self._restriction(parts[1].text, (), parts[0], parts[2:])
            case "counted":
                count = parts[2].text
                if not (count.isascii() and count.isdigit() and len(count) <= 1000):
                    raise unexpected(parts[2], "a whole number")
                return self._restriction(parts[1].text, (int(count),), parts[0], parts[3:])
            case "only_some":
                role, fillers = self.role(parts[0]), tuple(map(self.concept, parts[1:]))
                closure = m.ObjectUnionOf(fillers) if len(fillers) > 1 else fillers[0]
                some = [m.ObjectSomeValuesFrom(role, filler) for filler in fillers]
                return m.ObjectIntersectionOf((*some, m.ObjectAllValuesFrom(role, closure)))
        raise unexpected(node, "a class expression")

    def _restriction(
        self, word: str, count: tuple[int, ...], name: Node, fillers: Sequence[Node]
    ) -> m.ClassExpression:
        for_objects, for_data = RESTRICTIONS[word.lower()]
        if self.is_data_property(name, any(map(self.is_data_range, fillers))):
            return for_data(*count, self.attribute(name), *[self.range(each) for each in fillers])
        return for_objects(*count, self.role(name), *[self.concept(each) for each in fillers])

    def range(self, node: Node) -> m.DataRange:
        parts = node.parts
        match node.kind:
            case "union":
                return m.DataUnionOf(tuple([self.range(each) for each in parts]))
            case "intersection":
                return m.DataIntersectionOf(tuple([self.range(each) for each in parts]))
            case "complement":
                return m.DataComplementOf(self.range(parts[1]))
            case "enumeration":
                return m.DataOneOf(tuple(map(self.literal, parts)))
            case "restricted":
                datatype = self.datatype(parts[0])
                facets = tuple(self._facet(datatype, *each.parts) for each in parts[1:])
                return m.DatatypeRestriction(datatype, facets)
        return self.datatype(node)

    def _facet(self, datatype: m.Datatype, name: Node, node: Node) -> m.FacetRestriction:
        word = _SYMBOLS.get(name.text, name.text)
        if word not in FACETS and ":" not in word:
            raise unexpected(name, "a facet such as '>=' or 'length'", FACETS)
        value = self.literal(node)
        if name.kind == "word" and node.kind == "name":
            value = bound(value, datatype.iri)
        return m.FacetRestriction(FACETS.get(word) or self.iri(name), value)

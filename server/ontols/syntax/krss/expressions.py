"""From Lisp's symbols and lists to concepts, roles and individuals."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence
from typing import Final

from msgspec import Struct

from ontols import model as m
from ontols.model.vocabulary import OWL, XSD
from ontols.syntax.abbreviation import local_name
from ontols.syntax.draft import Draft
from ontols.syntax.lalr import ParseError, nearest, quoted
from ontols.syntax.reading import Edit, Problem, Span
from ontols.syntax.tiling import USES

CONSTANTS: Final = {"TOP": m.THING, "*TOP*": m.THING, "BOTTOM": m.NOTHING, "*BOTTOM*": m.NOTHING}
INVERSES: Final = ("inv", "inverse")
CARDINALITIES: Final[dict[str, Callable[..., m.ClassExpression]]] = {
    "at-least": m.ObjectMinCardinality,
    "at-most": m.ObjectMaxCardinality,
    "exactly": m.ObjectExactCardinality,
}
_FACETS: Final = {
    "min": ("minInclusive",),
    "max": ("maxInclusive",),
    ">=": ("minInclusive",),
    "<=": ("maxInclusive",),
    ">": ("minExclusive",),
    "<": ("maxExclusive",),
    "=": ("minInclusive", "maxInclusive"),
    "equal": ("minInclusive", "maxInclusive"),
}
_CONSTRUCTORS: Final = (
    *("and", "or", "not", "some", "all", "none", "one-of", "fillers", "a", "an", "no"),
    *CARDINALITIES,
    *_FACETS,
)
_PARTS: Final = re.compile(r"\|((?:[^|\\]|\\.)*)\||\\(.)|([^|\\]+)")


class Node(Struct, frozen=True, gc=False):
    """A symbol or a string as it is written, or else a list."""

    start: int
    end: int
    text: str = ""
    items: Sequence[Node] = ()

    def is_nil(self) -> bool:
        return not self.items and self.text.upper() in ("", "NIL")

    def members(self) -> Sequence[Node]:
        """The items of a list. A lone symbol stands for a list of one."""
        return self.items or (() if self.is_nil() else (self,))


def symbol_name(written: str) -> str:
    """As Lisp reads it: in upper case, but for what bars or a backslash protect."""
    if "|" not in written and "\\" not in written:
        return written.upper()
    return "".join(
        re.sub(r"\\(.)", r"\1", barred) + escaped + plain.upper()
        for barred, escaped, plain in _PARTS.findall(written)
    )


def symbol_iri(written: str, namespace: str) -> str:
    name = symbol_name(written)
    if re.fullmatch(r'(?:[a-z][a-z\d+.-]*://|urn:)[^\s<>"]*', name):
        return name
    return namespace + local_name(name)


def unexpected(node: Node, expected: str, keywords: Collection[str] = ()) -> ParseError:
    span = Span(node.start, node.end)
    found = quoted(node.text) if node.text else "a list" if node.items else "'()'"
    message = f"expected {expected}, but found {found}"
    if meant := nearest(node.text, keywords):
        message += f"; did you mean '{meant}'?"
    return ParseError(Problem(span, message, fix=(Edit(span, meant),) if meant else ()))


def arguments(form: Node, shape: str) -> Sequence[Node]:
    """What follows the first symbol, if it has the length of `shape`, as in "role [concept]"."""
    words, given = shape.split(), form.items[1:]
    required = [word for word in words if word[0] != "[" and word != "…"]
    usage = f"({form.items[0].text} {shape})"
    if len(given) < len(required):
        message = f"expected {usage}, but found no {required[len(given)]}"
        raise ParseError(Problem(Span(form.end - 1, form.end), message))
    if len(given) > len(words) and words[-1] != "…":
        raise unexpected(given[len(words)], f"the ')' of {usage}")
    return given


class Expressions(Draft):
    def __init__(self, namespace: str) -> None:
        super().__init__()
        self.namespace = namespace

    def name(self, node: Node, expected: str, role: int = USES) -> str:
        if node.text[:1] in ("", '"', ":"):
            raise unexpected(node, expected)
        iri = symbol_iri(node.text, self.namespace)
        self.mention(iri, node.start, node.end, role)
        return iri

    def named_concept(self, node: Node, role: int = USES) -> m.Class:
        return CONSTANTS.get(node.text.upper()) or m.Class(self.name(node, "a concept", role))

    def individual(self, node: Node, role: int = USES) -> m.NamedIndividual:
        return m.NamedIndividual(self.name(node, "an individual", role))

    def role(self, node: Node) -> m.ObjectPropertyExpression:
        if not node.items:
            return m.ObjectProperty(self.name(node, "a role"))
        if node.items[0].text.lower() not in INVERSES:
            raise unexpected(node.items[0], "'inv'")
        return m.inverse(self.role(arguments(node, "role")[0]))

    def concept(self, node: Node) -> m.ClassExpression:
        if not node.items:
            return self.named_concept(node)
        match word := node.items[0].text.lower():
            case "and" | "or":
                operands = tuple(map(self.concept, node.items[1:]))
                if len(operands) > 1:
                    return (m.ObjectIntersectionOf if word == "and" else m.ObjectUnionOf)(operands)
                return operands[0] if operands else m.THING if word == "and" else m.NOTHING
            case "not":
                return m.ObjectComplementOf(self.concept(arguments(node, "concept")[0]))
            case "some":
                return m.ObjectSomeValuesFrom(*self._edge(arguments(node, "role [concept]")))
            case "none":
                some = m.ObjectSomeValuesFrom(*self._edge(arguments(node, "role [concept]")))
                return m.ObjectComplementOf(some)
            case "all":
                return m.ObjectAllValuesFrom(*self._edge(arguments(node, "role concept")))
            case "one-of":
                return m.ObjectOneOf(tuple(map(self.individual, arguments(node, "individual …"))))
            case "fillers":
                first, *rest = arguments(node, "role individual …")
                role = self.role(first)
                values = tuple(m.ObjectHasValue(role, self.individual(each)) for each in rest)
                return m.ObjectIntersectionOf(values) if len(values) > 1 else values[0]
            case "a" | "an" | "no":
                attribute = self.attribute(arguments(node, "attribute")[0])
                filled = m.DataSomeValuesFrom(attribute, m.TOP_DATATYPE)
                return m.ObjectComplementOf(filled) if word == "no" else filled
            case _ if word in CARDINALITIES:
                number, *rest = arguments(node, "number role [concept]")
                if not re.fullmatch("[0-9]{1,1000}", number.text):
                    raise unexpected(number, "a whole number")
                return CARDINALITIES[word](int(number.text), *self._edge(rest))
            case _ if word in _FACETS:
                return self._bounded(word, *arguments(node, "attribute number"))
        raise unexpected(node.items[0], "a constructor such as 'and' or 'some'", _CONSTRUCTORS)

    def _edge(self, nodes: Sequence[Node]) -> tuple[m.ObjectPropertyExpression, m.ClassExpression]:
        return self.role(nodes[0]), self.concept(nodes[1]) if len(nodes) > 1 else m.THING

    def attribute(self, node: Node, role: int = USES) -> m.DataProperty:
        """An attribute into a concrete domain. It has one value at most, declared or not."""
        attribute = m.DataProperty(self.name(node, "an attribute", role))
        self.state(m.FunctionalDataProperty(attribute), node.start, node.end)
        return attribute

    def _bounded(self, word: str, attribute: Node, number: Node) -> m.ClassExpression:
        over_integers = word.isalpha()
        is_whole = re.fullmatch("[+-]?[0-9]+", number.text)
        if not is_whole and (
            over_integers or not re.fullmatch(r"[+-]?[0-9]*\.[0-9]+", number.text)
        ):
            raise unexpected(number, "a whole number" if over_integers else "a number")
        bound = m.Literal(number.text, XSD + ("integer" if is_whole else "decimal"))
        facets = tuple(m.FacetRestriction(XSD + facet, bound) for facet in _FACETS[word])
        numbers = m.Datatype(XSD + "integer" if over_integers else OWL + "real")
        return m.DataSomeValuesFrom(
            self.attribute(attribute), m.DatatypeRestriction(numbers, facets)
        )

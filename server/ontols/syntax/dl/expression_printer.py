"""Prints concepts, roles, data ranges and literals, with no more brackets than they need."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Final

from ontols import model as m
from ontols.model.vocabulary import OWL, XSD, XSD_STRING
from ontols.syntax.abbreviation import blank_node
from ontols.syntax.dl.names import FACETS, VARIABLES
from ontols.syntax.dl.spelling import (
    TERM_WORDS,
    VALUE_WORDS,
    WORD,
    full_iri,
    guarded,
    number,
    quote,
)

ASCII: Final = {
    "⊤": "top",
    "⊥": "bottom",
    "¬": "not ",
    "⊓": "and",
    "⊔": "or",
    "∘": "o",
    "⁻": "^-",
    "∃": "exists ",
    "∀": "forall ",
    "⊑": "sub",
    "≡": "==",
    "→": "->",
    "≥": ">=",
    "≤": "<=",
    "≠": "!=",
}

# How tightly the place of an expression binds.
LOOSE, DISJUNCT, CONJUNCT, OPERAND, CALLED = range(5)

_QUANTIFIERS: Final[dict[type, str]] = {
    **dict.fromkeys((m.ObjectSomeValuesFrom, m.DataSomeValuesFrom), "∃"),
    **dict.fromkeys((m.ObjectAllValuesFrom, m.DataAllValuesFrom), "∀"),
    **dict.fromkeys((m.ObjectMinCardinality, m.DataMinCardinality), "≥"),
    **dict.fromkeys((m.ObjectMaxCardinality, m.DataMaxCardinality), "≤"),
    **dict.fromkeys((m.ObjectExactCardinality, m.DataExactCardinality), "="),
}
_FACET_NAMES: Final = {iri: name for name, iri in FACETS.items()}
_BARE_LITERALS: Final = {
    XSD + "integer": r"[+-]?[0-9]+",
    XSD + "decimal": r"[+-]?[0-9]*\.[0-9]+",
    XSD + "double": r"[+-]?(?:[0-9]+|[0-9]*\.[0-9]+)[eE][+-]?[0-9]+",
    OWL + "rational": r"[+-]?[0-9]+/0*[1-9][0-9]*",
    XSD + "boolean": r"true|false",
}


class ExpressionPrinter:
    """`name` spells an IRI; `spelling.Speller` does so in a way that reads back."""

    def __init__(self, name: Callable[[str], str], ascii: bool = False) -> None:
        self.name = name
        self._ascii = ascii

    def symbol(self, symbol: str) -> str:
        return ASCII.get(symbol, symbol) if self._ascii else symbol

    def joined(self, symbol: str, parts: Iterable[str]) -> str:
        return f" {self.symbol(symbol)} ".join(parts)

    def expression(self, value: Any, place: int = LOOSE) -> str:
        text, binding = self._with_binding(value)
        return text if binding >= place else f"({text})"

    def _with_binding(self, value: Any) -> tuple[str, int]:
        """The text, and the tightest place where it can stand without brackets."""
        match value:
            case m.Class() if value in (m.THING, m.NOTHING):
                return self.symbol("⊤" if value == m.THING else "⊥"), CALLED
            case _ if isinstance(value, m.Entity):
                return guarded(self.name(value.iri), TERM_WORDS), CALLED
            case m.ObjectIntersectionOf(operands) | m.DataIntersectionOf(operands):
                return self._junction("⊓", operands, "⊤", CONJUNCT), DISJUNCT
            case m.ObjectUnionOf(operands) | m.DataUnionOf(operands):
                return self._junction("⊔", operands, "⊥", DISJUNCT), LOOSE
            case m.ObjectComplementOf(operand) | m.DataComplementOf(operand):
                return self.symbol("¬") + self.expression(operand, OPERAND), OPERAND
            case m.KnownClass(known) | m.KnownObjectProperty(known) | m.KnownDataProperty(known):
                return f"K {self.expression(known, OPERAND)}", OPERAND
            case m.ObjectOneOf(members) | m.DataOneOf(members):
                return f"{{{self.arguments(members)}}}", CALLED
            case m.ObjectHasValue(owner, member) | m.DataHasValue(owner, member):
                return f"{self._head('∃', [owner])}.{{{self.argument(member)}}}", OPERAND
            case m.ObjectHasSelf(role):
                return f"{self._head('∃', [role])}.Self", OPERAND
            case _ if type(value) in _QUANTIFIERS:
                count = getattr(value, "cardinality", 1)
                quantifier = _QUANTIFIERS[type(value)]
                return self._restriction(quantifier, count, [value.property], value.filler)
            case m.TupleRestriction(quantifier, properties, predicate, count):
                return self._restriction(quantifier, count, properties, predicate)
            case m.ObjectInverseOf(role):
                return self.expression(role) + self.symbol("⁻"), CALLED
            case m.ObjectPropertyChain(roles):
                return self.joined("∘", map(self.expression, roles)), CONJUNCT
            case m.ClassVariable(name):
                return f"?{name}", CALLED
            case m.DatatypeRestriction(datatype, facets):
                inside = ", ".join(self._facet(each, datatype) for each in facets)
                return self.expression(datatype) + (inside and f"[{inside}]"), CALLED
            case m.MembershipFunction(shape, points):
                return f"{shape}({', '.join(map(number, points))})", CALLED
            case m.Comparison(left, relation, right):
                return self.joined(relation, map(linear_term, (left, right))), CONJUNCT
            case m.Application(applied, terms):
                inside = ", ".join(map(linear_term, terms))
                return f"{self.expression(applied, CALLED)}({inside})", OPERAND
        return self.argument(value), CALLED

    def _junction(self, symbol: str, operands: Sequence[Any], empty: str, place: int) -> str:
        parts = [self.expression(each, place) for each in operands] or [self.symbol(empty)]
        return self.joined(symbol, parts * 2 if len(operands) == 1 else parts)

    def _head(self, quantifier: str, properties: Sequence[Any], count: str = "") -> str:
        # Here no word is a keyword, as a dot or the end of the restriction follows.
        shown = [
            guarded(self.name(each.iri), TERM_WORDS if count else frozenset({"top", "bottom"}))
            if isinstance(each, m.Entity)
            else self.expression(each)
            for each in properties
        ]
        owners = shown[0] if len(shown) == 1 else f"({', '.join(shown)})"
        return self.symbol(quantifier) + count + owners

    def _restriction(
        self, quantifier: str, count: int, properties: Sequence[Any], filler: Any
    ) -> tuple[str, int]:
        is_count = quantifier not in "∃∀"
        head = self._head(quantifier, properties, f"{count} " if is_count else "")
        if (
            is_count
            and filler in (m.THING, m.TOP_DATATYPE)
            and not self.is_ambiguous(properties[0])
        ):
            return head, CONJUNCT
        shown = self.expression(filler, OPERAND)
        match filler:
            # Without these brackets it would read back as a value restriction.
            case m.ObjectOneOf((_,)) | m.DataOneOf((_,)) if quantifier == "∃":
                shown = f"({shown})"
        return f"{head}.{shown}", CONJUNCT if is_count else OPERAND

    def is_ambiguous(self, owner: m.Value) -> bool:
        """Whether a property could be taken for one of another kind, if it had no filler."""
        return False

    def _facet(self, facet: m.FacetRestriction, datatype: m.Datatype) -> str:
        name = self.symbol(_FACET_NAMES.get(facet.facet) or full_iri(facet.facet))
        # Among the facets of a float, a bare number is a float.
        is_float = datatype.iri in (XSD + "float", XSD + "double")
        return f"{name} {self.literal(facet.value, may_be_bare=not is_float)}"

    def arguments(self, values: Iterable[Any]) -> str:
        return ", ".join(map(self.argument, values))

    def argument(self, value: Any) -> str:
        """An individual, IRI, literal or variable, where it stands between brackets."""
        match value:
            case m.Literal():
                return self.literal(value)
            case m.AnonymousIndividual(node_id):
                return blank_node(node_id, WORD)
            case m.Variable(iri):
                name = iri.removeprefix(VARIABLES)
                return f"?{name if name != iri and re.fullmatch(WORD, name) else full_iri(iri)}"
        return guarded(self.name(value if isinstance(value, str) else value.iri), VALUE_WORDS)

    def literal(self, literal: m.Literal, may_be_bare: bool = True) -> str:
        pattern = _BARE_LITERALS.get(literal.datatype)
        if may_be_bare and pattern and re.fullmatch(pattern, literal.lexical):
            return literal.lexical
        text = quote(literal.lexical, '"')
        if literal.language:
            return f"{text}@{literal.language}"
        if literal.datatype == XSD_STRING:
            return text
        return f"{text}^^{guarded(self.name(literal.datatype), TERM_WORDS)}"


def linear_term(term: m.LinearTerm) -> str:
    parts = [
        (factor < 0, name if abs(factor) == 1 else f"{number(abs(factor))} * {name}")
        for name, factor in term.coefficients
    ]
    if term.constant or not parts:
        parts.append((term.constant < 0, number(abs(term.constant))))
    rest = "".join(f" {'-' if is_negative else '+'} {text}" for is_negative, text in parts[1:])
    return "-" * parts[0][0] + parts[0][1] + rest

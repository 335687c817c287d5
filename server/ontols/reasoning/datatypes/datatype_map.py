"""The built-in datatypes, and the values that literals and data ranges denote."""

from collections.abc import Callable, Collection, Hashable, Sequence
from functools import cache
from math import inf
from operator import and_, or_
from typing import Final, NamedTuple

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF, RDFS, STANDARD_PREFIXES, XSD
from ontols.reasoning.datatypes import lexical, spaces
from ontols.reasoning.datatypes.errors import UnsupportedData
from ontols.reasoning.datatypes.facets import BOUNDS, LANGUAGE_RANGE, LENGTHS, PATTERN, facet_region
from ontols.reasoning.datatypes.regions import Region, closed
from ontols.reasoning.datatypes.spaces import DataValue, Space
from ontols.reasoning.datatypes.value_sets import EVERYTHING, NO_VALUE, ValueSet


class _Builtin(NamedTuple):
    read: Callable[[str], DataValue]
    spaces: Sequence[Space]
    facets: Collection[str] = ()
    region: Region | str = True
    """The part of each space that the datatype has, or a pattern for it."""


_TEXT_FACETS: Final = (*LENGTHS, PATTERN)
_TAG_FACETS: Final = (*_TEXT_FACETS, LANGUAGE_RANGE)


def _integers(low: float, high: float) -> _Builtin:
    return _Builtin(lexical.integer, [spaces.INTEGERS], BOUNDS, closed(low, high))


def _strings(pattern: str) -> _Builtin:
    return _Builtin(lexical.string, [spaces.STRINGS], _TEXT_FACETS, pattern)


_BUILTINS: Final = {
    RDFS + "Literal": _Builtin(lexical.no_form, spaces.SPACES),
    OWL + "real": _Builtin(lexical.no_form, spaces.NUMBERS, BOUNDS),
    OWL + "rational": _Builtin(lexical.rational, spaces.NUMBERS[:3], BOUNDS),
    XSD + "decimal": _Builtin(lexical.decimal, spaces.NUMBERS[:2], BOUNDS),
    XSD + "integer": _Builtin(lexical.integer, [spaces.INTEGERS], BOUNDS),
    XSD + "nonNegativeInteger": _integers(0, inf),
    XSD + "nonPositiveInteger": _integers(-inf, 0),
    XSD + "positiveInteger": _integers(1, inf),
    XSD + "negativeInteger": _integers(-inf, -1),
    XSD + "long": _integers(-(2**63), 2**63 - 1),
    XSD + "int": _integers(-(2**31), 2**31 - 1),
    XSD + "short": _integers(-(2**15), 2**15 - 1),
    XSD + "byte": _integers(-(2**7), 2**7 - 1),
    XSD + "unsignedLong": _integers(0, 2**64 - 1),
    XSD + "unsignedInt": _integers(0, 2**32 - 1),
    XSD + "unsignedShort": _integers(0, 2**16 - 1),
    XSD + "unsignedByte": _integers(0, 2**8 - 1),
    XSD + "float": _Builtin(lexical.single, [spaces.FLOATS], BOUNDS),
    XSD + "double": _Builtin(lexical.double, [spaces.DOUBLES], BOUNDS),
    XSD + "boolean": _Builtin(lexical.boolean, [spaces.BOOLEANS]),
    RDF + "PlainLiteral": _Builtin(
        lexical.plain_literal, [spaces.STRINGS, spaces.TAGGED_STRINGS], _TAG_FACETS
    ),
    RDF + "langString": _Builtin(lexical.tagged_string, [spaces.TAGGED_STRINGS], _TAG_FACETS),
    XSD + "string": _Builtin(lexical.string, [spaces.STRINGS], _TEXT_FACETS),
    XSD + "normalizedString": _strings(r"[^\t\n\r]*"),
    XSD + "token": _strings(r"(\S+( \S+)*)?"),
    XSD + "language": _strings("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
    XSD + "Name": _strings(r"\i\c*"),
    XSD + "NCName": _strings(r"[\i-[:]][\c-[:]]*"),
    XSD + "NMTOKEN": _strings(r"\c+"),
    XSD + "anyURI": _Builtin(lexical.any_uri, [spaces.IRIS], _TEXT_FACETS),
    XSD + "hexBinary": _Builtin(lexical.hex_binary, [spaces.HEX_OCTETS], LENGTHS),
    XSD + "base64Binary": _Builtin(lexical.base64_binary, [spaces.BASE64_OCTETS], LENGTHS),
    XSD + "dateTime": _Builtin(lexical.date_time, [spaces.LOCAL_TIMES, spaces.ZONED_TIMES], BOUNDS),
    XSD + "dateTimeStamp": _Builtin(lexical.date_time, [spaces.ZONED_TIMES], BOUNDS),
    RDF + "XMLLiteral": _Builtin(lexical.xml_literal, [spaces.XML_FRAGMENTS]),
}


def is_builtin(iri: str) -> bool:
    return iri in _BUILTINS


def literal_value(literal: m.Literal) -> Hashable:
    """The value of `literal`. Two results are equal exactly if OWL 2 calls them identical."""
    return _value(literal)


def value_set(range: m.DataRange) -> ValueSet:
    """The values in a data range that is built from built-in datatypes alone."""
    match range:
        case m.DataOneOf(literals):
            return ValueSet.of(map(_value, literals))
        case m.Datatype(iri):
            return _datatype_values(iri)
        case m.DatatypeRestriction(datatype, restrictions):
            facets = [_facet_values(datatype.iri, restriction) for restriction in restrictions]
            return _fold(and_, [_datatype_values(datatype.iri), *facets])
        case m.DataComplementOf(operand):
            return ~value_set(operand)
        case m.DataIntersectionOf(operands):
            return _fold(and_, [*map(value_set, operands)] or [EVERYTHING])
        case m.DataUnionOf(operands):
            return _fold(or_, [*map(value_set, operands)] or [NO_VALUE])
    raise UnsupportedData(f"{type(range).__name__} is no data range of OWL 2")


def _fold(operator: Callable[[ValueSet, ValueSet], ValueSet], sets: list[ValueSet]) -> ValueSet:
    """By halves, so that a long union does not take quadratic time."""
    if len(sets) == 1:
        return sets[0]
    half = len(sets) // 2
    return operator(_fold(operator, sets[:half]), _fold(operator, sets[half:]))


def _builtin(iri: str) -> _Builtin:
    if iri not in _BUILTINS:
        raise UnsupportedData(f"{_short(iri)} is not in the OWL 2 datatype map")
    return _BUILTINS[iri]


def _value(literal: m.Literal) -> DataValue:
    try:
        if literal.language:
            return lexical.tagged_string(literal.lexical, literal.language)
        value = _builtin(literal.datatype).read(literal.lexical)
        if value in _datatype_values(literal.datatype):
            return value
    except ValueError as error:
        if str(error).startswith("Exceeds the limit"):  # that of `int`, 4,300 digits
            raise UnsupportedData(f"{_quoted(literal)} has too many digits") from None
    raise UnsupportedData(f"{_quoted(literal)} is not a valid {_short(literal.datatype)}")


@cache
def _datatype_values(iri: str) -> ValueSet:
    if iri == m.TOP_DATATYPE.iri:
        return EVERYTHING
    builtin = _builtin(iri)
    region = builtin.region
    if isinstance(region, str):
        region = facet_region(spaces.STRINGS, PATTERN, lexical.string(region))
    return ValueSet(dict.fromkeys(builtin.spaces, region))


def _facet_values(iri: str, restriction: m.FacetRestriction) -> ValueSet:
    builtin, facet, literal = _builtin(iri), restriction.facet, restriction.value
    if facet not in builtin.facets:
        raise UnsupportedData(f"the facet {_short(facet)} does not apply to {_short(iri)}")
    value = _value(literal)
    try:
        if builtin.spaces[0] in (spaces.FLOATS, spaces.DOUBLES) and value[0] in spaces.NUMBERS:
            # `xsd:double[≥ 0]`: XML Schema reads a bound as a value of the restricted datatype.
            value = builtin.read(literal.lexical)
        return ValueSet({space: facet_region(space, facet, value) for space in builtin.spaces})
    except ValueError:
        raise UnsupportedData(
            f"the {_short(literal.datatype)} {_quoted(literal)} is no value"
            f" for the facet {_short(facet)} of {_short(iri)}"
        ) from None


def _quoted(literal: m.Literal) -> str:
    text = literal.lexical if len(literal.lexical) <= 60 else literal.lexical[:59] + "…"
    return f"{text!r}@{literal.language}" if literal.language else repr(text)


def _short(iri: str) -> str:
    for prefix, namespace in STANDARD_PREFIXES.items():
        if iri.startswith(namespace):
            return f"{prefix}:{iri.removeprefix(namespace)}"
    return f"<{iri}>"

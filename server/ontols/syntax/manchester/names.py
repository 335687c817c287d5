"""What names and literals stand for."""

import re
from collections.abc import Mapping
from typing import Final

from msgspec import Struct

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF, RDFS, STANDARD_PREFIXES, XSD
from ontols.syntax.abbreviation import local_name
from ontols.syntax.manchester.tree import unescaped

SWRL_BUILT_INS: Final = "http://www.w3.org/2003/11/swrlb#"
SWRL_VARIABLES: Final = "urn:swrl:var#"
PREDECLARED: Final = {**STANDARD_PREFIXES, "swrlb": SWRL_BUILT_INS}

FACETS: Final = {
    ">=": XSD + "minInclusive",
    "<=": XSD + "maxInclusive",
    ">": XSD + "minExclusive",
    "<": XSD + "maxExclusive",
    "langRange": RDF + "langRange",
    **{
        name: XSD + name
        for name in ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")
    },
}
SHORTHANDS: Final = {
    **{name: XSD + name for name in ("integer", "decimal", "float", "string")},
    **{name: OWL + name for name in ("Thing", "Nothing")},
}
"""What these names mean without a prefix, unless the ontology declares them."""

_DATATYPES: Final = frozenset(
    {RDFS + "Literal", OWL + "real", OWL + "rational"}
    | {RDF + name for name in ("PlainLiteral", "XMLLiteral", "langString")}
)
_NUMBER: Final = re.compile(r"[+-]?(?:[0-9]+(\.[0-9]*)?|(\.[0-9]+))([eE][+-]?[0-9]+)?([fF])?")
_LEAST: Final = {"nonNegativeInteger": 0, "positiveInteger": 1}


class Scope(Struct, frozen=True):
    """The prefixes, and the namespace of names without one."""

    default: str
    prefixes: Mapping[str, str]

    def iri(self, name: str) -> str | None:
        """None if the name's prefix is not declared."""
        if name[0] == "<":
            return name[1:-1]
        if name[0] == "'":
            return self.prefixes.get("", self.default) + local_name(unescaped(name[1:-1]))
        prefix, colon, local = name.partition(":")
        if not colon or not prefix:
            return self.prefixes.get("", self.default) + (local if colon else name)
        return self.prefixes[prefix] + local if prefix in self.prefixes else None


def is_built_in_datatype(iri: str) -> bool:
    return iri.startswith(XSD) or iri in _DATATYPES


def bare_literal(word: str) -> m.Literal | None:
    """The literal that a number, true or false stands for."""
    if word in ("true", "false"):
        return m.Literal(word, XSD + "boolean")
    if word in ("INFf", "-INFf", "NaNf"):
        return m.Literal(word[:-1], XSD + "float")
    number = _NUMBER.fullmatch(word)
    if number is None:
        return None
    if number[4]:
        return m.Literal(word[:-1], XSD + "float")
    if number[3]:
        return m.Literal(word, XSD + "double")
    return m.Literal(word, XSD + ("decimal" if number[1] or number[2] else "integer"))


def bound(number: m.Literal, datatype: str) -> m.Literal:
    """As in the OWL API, a bare number in `xsd:double[> 0]` has the type that it restricts."""
    name, own = datatype.removeprefix(XSD), number.datatype.removeprefix(XSD)
    if own == "integer" and name in ("int", "long", *_LEAST):
        fits = len(number.lexical) < 10 and int(number.lexical) >= _LEAST.get(name, -(10**9))
    elif name == "decimal":
        fits = own == "integer"
    else:
        fits = name in ("float", "double") and own != "boolean"
    return m.Literal(number.lexical, datatype) if fits else number

"""Names and literals: from their spelling to what they denote."""

import re
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from typing import Final
from unicodedata import normalize

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF, RDF_LANG_STRING, XSD
from ontols.syntax.abbreviation import local_name
from ontols.syntax.dl.tree import NAMES, Node
from ontols.syntax.lalr import ParseError, either, quoted
from ontols.syntax.prefix_declarations import undeclared_prefix
from ontols.syntax.reading import Edit, Problem

VARIABLES: Final = "urn:swrl:var#"
BUILT_INS: Final = "http://www.w3.org/2003/11/swrlb#"
FACETS: Final = {
    "≥": XSD + "minInclusive",
    ">": XSD + "minExclusive",
    "≤": XSD + "maxInclusive",
    "<": XSD + "maxExclusive",
    **{name: XSD + name for name in ("length", "minLength", "maxLength", "pattern")},
    **{name: XSD + name for name in ("totalDigits", "fractionDigits")},
    "langRange": RDF + "langRange",
}
RELATIONS: Final = {">=": "≥", "⩾": "≥", "≧": "≥", "<=": "≤", "⩽": "≤", "≦": "≤"}
ESCAPES: Final = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f"}

_MAX_DIGITS: Final = 1000
_MOST_LISTED: Final = 6
_CODE_POINT: Final = r"\\(?:(?:u|U0000)(?![Dd][89A-Fa-f])|U000[1-9A-Fa-f]|U0010)[0-9A-Fa-f]{4}"


class Names:
    """Resolves names under some prefixes, among them `:`. `imported` finds labels and names."""

    def __init__(
        self, prefixes: Mapping[str, str], imported: Callable[[str], Collection[str]]
    ) -> None:
        self.prefixes = prefixes
        self._imported = imported

    def iri(self, node: Node) -> str:
        if node.form not in NAMES:
            raise node.error("expected a name here")
        word: str = node.parts[0]
        if node.form == "iri":
            return iri_text(word)
        if not word.isascii():
            word = normalize("NFC", word)
        if node.form == "prefixed":
            prefix, _, local = word.partition(":")
            if prefix not in self.prefixes:
                raise ParseError(undeclared_prefix(node.span, prefix))
            return self.prefixes[prefix] + local
        name = word if node.form == "bare" else string_text(word)
        found = self.candidates(name, is_quoted=node.form == "quoted")
        if len(found) > 1:
            listed = [f"<{iri}>" for iri in found[:_MOST_LISTED]]
            listed += [f"{len(found) - _MOST_LISTED} more"] * (len(found) > _MOST_LISTED)
            raise node.error(f"{quoted(name)} is ambiguous: it may be {either(listed)}")
        return found[0]

    def candidates(self, name: str, is_quoted: bool = False) -> list[str]:
        """The IRIs that a name without a prefix may stand for: at least one."""
        found = sorted(self._imported(name))
        if not found and not name.isascii():  # other syntaxes keep accents as they were saved
            found = sorted(self._imported(normalize("NFD", name)))
        return found or [self.prefixes[""] + (local_name(name) if is_quoted else name)]


def iri_text(word: str) -> str:
    return re.sub(_CODE_POINT, _unescaped, word[1:-1]) if "\\" in word else word[1:-1]


def string_text(word: str) -> str:
    """The text of a string or quoted name. A backslash that begins no escape is itself."""
    text = word[3:-3] if word.startswith('"""') else word[1:-1]
    return re.sub(rf"""{_CODE_POINT}|\\[tbnrf"'\\]""", _unescaped, text) if "\\" in text else text


def _unescaped(found: re.Match[str]) -> str:
    escape = found[0]
    return chr(int(escape[2:], 16)) if len(escape) > 2 else ESCAPES.get(escape[1], escape[1])


def relation(node: Node) -> str:
    word: str = "≠" if node.form == "unequal" else node.parts[0]
    return RELATIONS.get(word, word)


def number_literal(node: Node) -> m.Literal:
    sign = {"number": "", "positive": "+", "negative": "-"}[node.form]
    digits, denominator = node.parts[0], len(node.parts) > 1 and node.parts[1]
    if denominator:
        if not (digits + denominator).isdigit() or not denominator.strip("0"):
            raise node.error("a fraction is a whole number over a positive one")
        return m.Literal(f"{sign}{digits}/{denominator}", OWL + "rational")
    kind = "double" if "e" in digits.lower() else "decimal" if "." in digits else "integer"
    return m.Literal(sign + digits, XSD + kind)


def literal(node: Node, iri: Callable[[Node], str]) -> m.Literal:
    if node.is_word("true", "false"):
        return m.Literal(node.parts[0], XSD + "boolean")
    match node.form:
        case "number" | "positive" | "negative":
            return number_literal(node)
        case "string":
            return m.Literal(string_text(node.parts[0]))
        case "tagged":
            return m.Literal(string_text(node.parts[0]), RDF_LANG_STRING, node.parts[1][1:])
        case "typed":
            return m.Literal(string_text(node.parts[0]), iri(node.parts[1]))
    raise node.error("expected a literal here")


def fraction(node: Node) -> Fraction:
    if node.form not in ("number", "positive", "negative"):
        raise node.error("expected a number here")
    lexical = number_literal(node).lexical
    exponent = lexical.lower().partition("e")[2].lstrip("+-")
    _check_size(node, max(len(lexical), int(exponent[:9] or 0)))
    return Fraction(lexical)


def whole_number(word: str, node: Node) -> int:
    """The value of a NUMBER token within `node`."""
    if not word.isdigit():
        raise node.error(f"expected a whole number, but found {quoted(word)}")
    _check_size(node, len(word))
    return int(word)


def _check_size(node: Node, digits: int) -> None:
    if digits > _MAX_DIGITS:
        message = f"this number has more than {_MAX_DIGITS} digits"
        raise ParseError(Problem(node.span, message, code="limit"))


def misspelt(node: Node, message: str, correction: str) -> ParseError:
    return ParseError(Problem(node.span, message, fix=(Edit(node.span, correction),)))

"""Names, literals and numbers as the `.dl` notation spells them."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Final
from unicodedata import is_normalized
from urllib.parse import unquote

from ontols.model.vocabulary import STANDARD_PREFIXES
from ontols.syntax.abbreviation import Abbreviator, local_name, split_iri
from ontols.syntax.dl import forms
from ontols.syntax.dl.names import ESCAPES
from ontols.syntax.reading import Vocabulary

PREFIX: Final = r"(?:[^\W\d_][\w-]*)?"
WORD: Final = r"\w+(?:-\w+)*"

VALUE_WORDS: Final = frozenset({"true", "false"})
"""The words that are not names where an individual may stand."""
TERM_WORDS: Final = VALUE_WORDS | {
    *("top", "bottom", "Self", "K", "not", "exists", "forall", "and", "or", "sub", "o", "fuzzy"),
    *("ontology", "prefix", "import", "concept", "role", "attribute", "individual", "annotation"),
    *("datatype", "predicate", "rule", "gfp", "lfp", "where", "against", "all", "depth", "why"),
    *("consistent", "satisfiable", "instances", "equivalents", "types", "subclasses", "match"),
    *("superclasses", "degree", "lcs", "msc", "rewrite", "approx", "approx-below"),
    *("yes", "no", "unknown", "inconsistent", *forms.SHAPES),
}
"""The words that may be taken for keywords in an expression, or at the start of a statement."""
CALL_WORDS: Final = TERM_WORDS | {
    *forms.CHARACTERISTICS,
    *forms.RELATORS,
    *forms.LISTS,
    *forms.ATOMS,
}
"""Those, and the words that are keywords before a bracket."""

_ESCAPED: Final = {character: "\\" + letter for letter, character in ESCAPES.items()}


class Speller:
    """Gives the shortest name that reads back as an IRI, given the imports in `vocabulary`.

    A keyword is left bare, for the printer to quote where it must. Unless `bare`, every name has
    its prefix, and so means the same whatever is imported.
    """

    def __init__(
        self, prefixes: Mapping[str, str], vocabulary: Vocabulary | None = None, bare: bool = True
    ) -> None:
        prefixes = {**STANDARD_PREFIXES, **prefixes}
        usable = {name: iri for name, iri in prefixes.items() if re.fullmatch(PREFIX, name)}
        self._abbreviator = Abbreviator(usable, WORD)
        self._default = prefixes.get("")
        self._vocabulary = vocabulary
        self._bare = bare
        self._spellings: dict[str, str] = {}

    def __call__(self, iri: str) -> str:
        if iri not in self._spellings:
            self._spellings[iri] = self._spell(iri) if is_normalized("NFC", iri) else full_iri(iri)
        return self._spellings[iri]

    def _spell(self, iri: str) -> str:
        name = self._unprefixed(iri) if self._bare else None
        if name is not None and re.fullmatch(rf"(?![0-9]+(?:[eE]-?[0-9]+)?\b){WORD}", name):
            return name
        if parts := self._abbreviator.split(iri):
            return ":".join(parts)
        return full_iri(iri) if name is None else quote(name, "'")

    def _unprefixed(self, iri: str) -> str | None:
        local = unquote(split_iri(iri)[1])
        if self._vocabulary is not None and local and set(self._vocabulary.named(local)) == {iri}:
            return local
        if self._default is None or not iri.startswith(self._default):
            return None
        local = iri.removeprefix(self._default)
        name = unquote(local)
        is_taken = self._vocabulary is not None and self._vocabulary.named(name)
        return name if name and local_name(name) == local and not is_taken else None


def guarded(name: str, keywords: frozenset[str] = CALL_WORDS) -> str:
    return f"'{name}'" if name in keywords else name


def full_iri(iri: str) -> str:
    return "<" + re.sub(r'[\s<>"⊓⊔∧∨]|\\(?=[uU])|^=|,$', _code_point, iri) + ">"


def quote(text: str, mark: str) -> str:
    def escaped(found: re.Match[str]) -> str:
        if found[0] in (mark, "\\"):
            return "\\" + found[0]
        return _ESCAPED.get(found[0]) or _code_point(found)

    return mark + re.sub(rf"[{mark}\\\x00-\x1f\x7f\x85\u2028\u2029]", escaped, text) + mark


def _code_point(found: re.Match[str]) -> str:
    return f"\\u{ord(found[0]):04X}"


def number(value: Fraction) -> str:
    """A decimal where that is exact, and else a fraction."""
    rest, places = value.denominator, 0
    while rest % 2 == 0 or rest % 5 == 0:
        rest //= 10 if rest % 10 == 0 else 2 if rest % 2 == 0 else 5
        places += 1
    if rest != 1 or not places:
        return str(value)
    digits = str(int(abs(value) * 10**places)).rjust(places + 1, "0")
    return f"{'-' * (value < 0)}{digits[:-places]}.{digits[-places:]}"

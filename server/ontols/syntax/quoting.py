"""Literals as the text syntaxes quote them. RDF/XML and JSON-LD let in more than these can say."""

import re
from collections.abc import Callable
from typing import Final

from ontols import model as m
from ontols.model.vocabulary import XSD_STRING
from ontols.syntax.reading import Inexpressible

_LANGUAGE_TAG: Final = re.compile(r"[A-Za-z]+(?:[-_][A-Za-z0-9]+)*")


def check_language_tag(literal: m.Literal) -> None:
    if literal.language and not _LANGUAGE_TAG.fullmatch(literal.language):
        raise Inexpressible(f"{literal.language[:40]!r} is not a language tag")


def quoted_literal(literal: m.Literal, name: Callable[[str], str]) -> str:
    """In the functional and Manchester syntaxes, which escape only quotes and backslashes."""
    text = literal.lexical.replace("\\", "\\\\").replace('"', '\\"')
    if literal.language:
        check_language_tag(literal)
        return f'"{text}"@{literal.language}'
    return f'"{text}"' if literal.datatype == XSD_STRING else f'"{text}"^^{name(literal.datatype)}'

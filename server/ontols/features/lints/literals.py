"""A literal whose lexical form its datatype does not have."""

from collections.abc import Iterator
from typing import Final

from msgspec.structs import replace

from ontols import model as m
from ontols.features.findings import Finding, Rewriting
from ontols.features.lints.scope import Scope
from ontols.model.vocabulary import XSD, XSD_STRING
from ontols.syntax.pasting import in_ascii

CODE: Final = "ill-typed-literal"

_WIDER: Final = tuple(XSD + name for name in ("integer", "decimal", "double"))


def check(scope: Scope, axiom: m.Axiom) -> Iterator[Finding]:
    for literal in _typed_literals(axiom):
        if fault := _fault(literal):
            fixes = tuple(_rewriting(axiom, literal, each) for each in _corrections(literal))
            yield Finding(CODE, "warning", axiom, (fault,), fixes=fixes)


def _typed_literals(axiom: m.Axiom) -> list[m.Literal]:
    # Most axioms of a large ontology are of these two shapes, and need no walk.
    if type(axiom) is m.Declaration and not axiom.annotations:
        return []
    parts = (axiom.value,) if type(axiom) is m.AnnotationAssertion else m.walk(axiom)
    if type(axiom) is m.AnnotationAssertion and axiom.annotations:
        parts = m.walk(axiom)
    literals = (each for each in parts if type(each) is m.Literal)
    return [e for e in literals if e.datatype != XSD_STRING and e.datatype.startswith(XSD)]


def _fault(literal: m.Literal) -> str | None:
    from ontols.reasoning.datatypes import UnsupportedData, is_builtin, literal_value

    try:
        if is_builtin(literal.datatype):
            literal_value(literal)
    except UnsupportedData as error:
        return str(error)
    return None


def _corrections(literal: m.Literal) -> list[m.Literal]:
    """The same value as it was likely meant, or else the same text as a string."""
    text = in_ascii(literal.lexical.strip())
    forms = (text, text.lower(), text.replace(" ", "T"), f"{text}T00:00:00")
    guesses = [replace(literal, lexical=form) for form in forms]
    guesses += [m.Literal(text, datatype) for datatype in _WIDER]
    return [*[each for each in guesses if not _fault(each)][:1], m.Literal(literal.lexical)]


def _rewriting(axiom: m.Axiom, old: m.Literal, new: m.Literal) -> Rewriting:
    corrected = m.transform(axiom, lambda part: new if part == old else part)
    return Rewriting(("Change to ", new), axiom, (corrected,))

"""Writes functional syntax: the model's own structure, under its own names."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, Final

from msgspec.structs import astuple

from ontols import model as m
from ontols.syntax.abbreviation import (
    LOCAL_NAME,
    Abbreviator,
    as_reference,
    blank_node,
    prefixes_for,
)
from ontols.syntax.lowering import check_operands, missing_declarations, to_owl, without_empty_lists
from ontols.syntax.ordering import Group, by_subject, subject_iris
from ontols.syntax.quoting import quoted_literal
from ontols.syntax.reading import Inexpressible, Written

_NOT_IN_IRIS: Final = re.compile(r'[<>"\r\n]')
# The syntax wants two operands. These are sets, so a lone one can be written twice.
_SETS: Final = (
    *(m.ObjectIntersectionOf, m.ObjectUnionOf, m.DataIntersectionOf, m.DataUnionOf),
    *(m.EquivalentClasses, m.EquivalentObjectProperties, m.EquivalentDataProperties),
    m.SameIndividual,
)


def write(ontology: m.Ontology, prefixes: Mapping[str, str]) -> Written:
    axioms, lost = to_owl(ontology.axioms)
    groups = by_subject([*axioms, *missing_declarations(ontology, axioms)])
    prefixes = prefixes_for(prefixes, subject_iris(groups))
    declarations = [f"Prefix({prefix}:=<{namespace}>)" for prefix, namespace in prefixes.items()]
    written = document(ontology, declarations, groups, Printer(prefixes).show)
    return Written(written.text, [*lost, *written.lost])


def document(
    ontology: m.Ontology, prefixes: list[str], groups: list[Group], show: Callable[[Any], str]
) -> Written:
    """The lines `prefixes`, and `Ontology(…)`. `show` writes an annotation or an axiom."""
    lost: list[tuple[m.Value, str]] = []

    def shown(values: Iterable[m.Value]) -> Iterator[str]:
        for value in values:
            try:
                yield show(value)
            except Inexpressible as reason:
                lost.append((value, str(reason)))

    iris = [ontology.iri, ontology.version_iri] if ontology.iri else []
    lines = [
        *prefixes,
        "",
        "Ontology(" + " ".join(_full(iri) for iri in iris if iri),
        *(f"Import(<{as_reference(iri)}>)" for iri in ontology.imports),
        *sorted(shown(ontology.annotations)),
    ]
    for _, group in groups:
        lines += ["", *shown(group)]
    return Written("\n".join([*lines, ")", ""]), lost)


def _full(iri: str) -> str:
    if _NOT_IN_IRIS.search(iri):
        raise Inexpressible(f"<{iri}> is not a valid IRI")
    return f"<{iri}>"


class Printer:
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._abbreviator = Abbreviator(prefixes)

    def _name(self, iri: str) -> str:
        parts = self._abbreviator.split(iri)
        return _full(iri) if parts is None else ":".join(parts)

    def show(self, value: Any) -> str:
        match value:
            case str():
                return self._name(value)
            case int():
                return str(value)
            case tuple():
                return " ".join(map(self.show, value))
            case m.Literal():
                return quoted_literal(value, self._name)
            case m.AnonymousIndividual():
                return blank_node(value.node_id, LOCAL_NAME)
            case m.FacetRestriction():
                return self.show(astuple(value))
            case _ if isinstance(value, m.Entity):
                return self._name(value.iri)
            case _ if (plain := without_empty_lists(value)) is not value:
                return self.show(plain)
            case m.Axiom():
                check_operands(value)
        keyword = "DLSafeRule" if isinstance(value, m.Rule) else type(value).__name__
        return f"{keyword}({' '.join(self._arguments(value))})"

    def _arguments(self, value: m.Value) -> list[str]:
        fields = list(astuple(value))
        notes = fields.pop() if isinstance(value, m.Axiom | m.Annotation) else ()
        if type(value).__name__.endswith("Cardinality") and fields[2] in (m.THING, m.TOP_DATATYPE):
            fields.pop()
        if isinstance(value, _SETS) and len(fields[0]) == 1:
            fields *= 2
        shown = list(map(self.show, fields))
        match value:
            case m.Declaration():
                shown = [f"{type(value.entity).__name__}({shown[0]})"]
            case m.HasKey():
                shown = [shown[0], f"({shown[1]})", f"({shown[2]})"]
            case m.Rule():
                shown = [f"Body({shown[0]})", f"Head({shown[1]})"]
        return [*sorted(map(self.show, notes)), *filter(None, shown)]

"""Writes `.dl`, and says a name's kind wherever reading would not find it out."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Final

from msgspec.structs import replace

from ontols import model as m
from ontols.model.vocabulary import STANDARD_PREFIXES
from ontols.syntax.abbreviation import prefixes_for
from ontols.syntax.dl import kinds as k
from ontols.syntax.dl.printer import Printer, operands
from ontols.syntax.dl.slips import LOOK_ALIKES
from ontols.syntax.dl.spelling import PREFIX, Speller, full_iri
from ontols.syntax.lowering import check_operands
from ontols.syntax.ordering import by_subject, subject_iris
from ontols.syntax.prefixing import default_namespace
from ontols.syntax.quoting import check_language_tag
from ontols.syntax.reading import Inexpressible, Written

# The axioms that look alike for several kinds. The first of those that can be is the default.
_BY_KIND: Final[dict[str, tuple[type, ...]]] = {
    k.CONCEPT: (m.SubClassOf, m.EquivalentClasses, m.DisjointClasses),
    k.ROLE: (
        *(m.SubObjectPropertyOf, m.EquivalentObjectProperties, m.DisjointObjectProperties),
        *(m.FunctionalObjectProperty, m.ObjectPropertyDomain, m.ObjectPropertyRange),
        m.ObjectPropertyAssertion,
    ),
    k.ATTRIBUTE: (
        *(m.SubDataPropertyOf, m.EquivalentDataProperties, m.DisjointDataProperties),
        *(m.FunctionalDataProperty, m.DataPropertyDomain, m.DataPropertyRange),
        m.DataPropertyAssertion,
    ),
    k.ANNOTATION: (
        *(m.SubAnnotationPropertyOf, m.AnnotationPropertyDomain, m.AnnotationPropertyRange),
        m.AnnotationAssertion,
    ),
}
_KIND_OF_AXIOM: Final = {axiom: kind for kind, axioms in _BY_KIND.items() for axiom in axioms}
_DEFAULTS: Final = (*_BY_KIND[k.CONCEPT], *_BY_KIND[k.ROLE][3:], m.DataPropertyAssertion)
_WIDTH: Final = 100


class StatementPrinter(Printer):
    """Prints statements that read back as they are, where names have the `known` kinds."""

    def __init__(
        self, name: Callable[[str], str], known: Callable[[str], Collection[str]], ascii: bool
    ) -> None:
        super().__init__(name, ascii)
        self._known = known

    def lines(self, axiom: m.Axiom) -> list[str]:
        check_operands(axiom)
        if isinstance(axiom, m.HasKey) and any(map(self.is_ambiguous, axiom.data_properties)):
            raise Inexpressible("its attribute would pass for the role of that name")
        return self.annotated(self._kind_word(axiom) + self.axiom(axiom), axiom.annotations)

    def annotated(self, text: str, annotations: Collection[m.Annotation]) -> list[str]:
        notes = self.annotations(annotations)
        line = " ".join([text, *notes])
        return [line] if len(line) <= _WIDTH else [text, *(f"    {note}" for note in notes)]

    def literal(self, literal: m.Literal, may_be_bare: bool = True) -> str:
        check_language_tag(literal)
        return super().literal(literal, may_be_bare)

    def called(self, iri: str) -> str:
        name = super().called(iri)
        return f"'{name}'" if name.lower() in LOOK_ALIKES else name

    def is_ambiguous(self, owner: m.Value) -> bool:
        return isinstance(owner, m.DataProperty) and k.ROLE in self._known(owner.iri)

    def _kind_word(self, axiom: m.Axiom) -> str:
        kind = _KIND_OF_AXIOM.get(type(axiom))
        if kind is None:
            return ""
        parts = operands(axiom)
        if isinstance(parts[0], m.ObjectPropertyChain):
            return "" if len(parts[0].properties) > 1 else f"{kind} "
        if any(type(part) is m.ObjectInverseOf for part in parts):
            return ""
        names = [part.iri for part in parts if type(part) is k.ENTITIES[kind]]
        known = {each for iri in names for each in self._known(iri)}
        is_plain = known == {kind} or (not known and type(axiom) in _DEFAULTS)
        return "" if is_plain else f"{kind} "


def needed_declarations(
    axioms: Collection[m.Axiom], known: Callable[[str], Collection[str]]
) -> list[m.Axiom]:
    """Declarations of the attributes, datatypes and punned names whose kind is not `known`."""
    entities = {each for axiom in axioms for each in m.signature(axiom)}
    equated = {e for each in axioms if isinstance(each, m.SameIndividual) for e in each.individuals}
    kinds: dict[str, set[str]] = {}
    for entity in entities:
        kinds.setdefault(entity.iri, set(known(entity.iri))).add(k.KINDS[type(entity)])

    def is_needed(entity: m.Entity) -> bool:
        kind, others = k.KINDS[type(entity)], kinds[entity.iri] - {k.INDIVIDUAL}
        if kind == k.INDIVIDUAL:  # or else `A = B` passes for a slip
            return entity in equated and bool(others)
        is_default = kind not in (k.ATTRIBUTE, k.DATATYPE) and len(others) == 1
        return not is_default and kind not in known(entity.iri)

    return [m.Declaration(each) for each in sorted(filter(is_needed, entities), key=m.sort_key)]


def write(ontology: m.Ontology, prefixes: Mapping[str, str]) -> Written:
    declared: dict[str, set[str]] = {}

    def declare(axioms: Iterable[m.Axiom]) -> None:
        for axiom in axioms:
            if isinstance(axiom, m.Declaration) and type(axiom.entity) is not m.NamedIndividual:
                declared.setdefault(axiom.entity.iri, set()).add(k.KINDS[type(axiom.entity)])

    def known(iri: str) -> set[str]:
        return declared.get(iri, set()) | set(filter(None, [k.built_in_kind(iri)]))

    declare(ontology.axioms)
    # The header's annotations give kinds too.
    headed = m.FuzzySemantics(annotations=ontology.annotations)
    declarations = needed_declarations((*ontology.axioms, headed), known)
    declare(declarations)
    groups = by_subject((*ontology.axioms, *declarations))
    usable = {name: iri for name, iri in prefixes.items() if re.fullmatch(PREFIX, name)}
    prefixes = prefixes_for(usable, subject_iris(groups))
    # A bare name might be captured by an imported one.
    printer = StatementPrinter(Speller(prefixes, bare=not ontology.imports), known, ascii=False)
    lost: list[tuple[m.Value, str]] = []

    def lines_of(value: m.Axiom | m.Annotation) -> list[str]:
        try:
            return printer.lines(value) if isinstance(value, m.Axiom) else [printer.show(value)]
        except Inexpressible as reason:
            lost.append((value, str(reason)))
            return []

    notes = tuple(filter(lines_of, ontology.annotations))
    sections = [
        _header(replace(ontology, annotations=notes), prefixes, printer),
        *([line for axiom in group for line in lines_of(axiom)] for _, group in groups),
    ]
    return Written("\n".join("\n".join(lines) + "\n" for lines in sections if lines), lost)


def _header(
    ontology: m.Ontology, prefixes: Mapping[str, str], printer: StatementPrinter
) -> list[str]:
    implied = {**STANDARD_PREFIXES, "": ontology.iri and default_namespace(ontology.iri)}
    lines = [
        f"prefix {prefix}: {full_iri(namespace)}"
        for prefix, namespace in prefixes.items()
        if implied.get(prefix) != namespace
    ]
    if ontology.iri or ontology.annotations:
        iris = [ontology.iri, ontology.version_iri] if ontology.iri else []
        opening = " ".join(["ontology", *map(full_iri, filter(None, iris))])
        # Annotations may use the prefixes, and so must follow them.
        at = len(lines) if ontology.annotations else 0
        lines[at:at] = printer.annotated(opening, ontology.annotations)
    return lines + [f"import {full_iri(iri)}" for iri in ontology.imports]

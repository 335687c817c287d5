"""Writes the Manchester syntax, with a frame for every entity, as the OWL API needs."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain, count
from typing import Final

from ontols import model as m
from ontols.model.vocabulary import OWL, RDFS, XSD
from ontols.syntax.abbreviation import as_reference, prefixes_for, split_iri
from ontols.syntax.lowering import to_owl
from ontols.syntax.manchester.adaptation import adapt
from ontols.syntax.manchester.printer import FRAME_OF, Entry, Printer, Subject, full, is_iri, namer
from ontols.syntax.manchester.sections import WHOLE_SECTIONS, sections_of
from ontols.syntax.ordering import KINDS
from ontols.syntax.reading import Inexpressible, Written

STEP: Final = "    "

_KNOWN: Final = frozenset(
    {m.THING, m.NOTHING, m.TOP_DATATYPE, m.AnnotationProperty(OWL + "deprecated")}
    | {m.AnnotationProperty(RDFS + name) for name in ("label", "comment", "seeAlso", "isDefinedBy")}
)
"""What the OWL API knows without a frame, beside XML Schema's datatypes."""


def write(ontology: m.Ontology, prefixes: Mapping[str, str]) -> Written:
    axioms, lost = to_owl(dict.fromkeys(ontology.axioms))
    named = _named([*axioms, *ontology.annotations])
    prefixes = prefixes_for(prefixes, (each.iri for each in named if isinstance(each, m.Entity)))
    punned = _punned(named)
    namespaces = {split_iri(each.iri)[0] for each in punned if is_iri(each.iri)}
    for namespace in sorted(namespaces - {*prefixes.values(), ""}):
        prefixes[next(name for i in count(1) if (name := f"ns{i}") not in prefixes)] = namespace
    printer = Printer(namer(prefixes), punned)
    # Annotations of a punned IRI go to one of its frames.
    by_iri = {each.iri: each for each in reversed(named) if isinstance(each, m.Entity)}
    frames: dict[Subject, set[Entry]] = {each: set() for each in named if _needs_frame(each)}
    loose: set[Entry] = set()
    for axiom in axioms:
        try:
            adapted, change = adapt(axiom)
            entry = printer.entry(adapted)
            subject = by_iri.get(entry.subject) if isinstance(entry.subject, str) else entry.subject
            if subject:
                printer.show(subject)  # raises if its frame cannot be written
            elif entry.subject:
                raise Inexpressible("its subject is no entity, so there is no frame to hold it")
        except Inexpressible as reason:
            lost.append((axiom, str(reason)))
            continue
        (frames.setdefault(subject, set()) if subject else loose).add(entry)
        if change:
            lost.append((axiom, change))
    declarations = [f"Prefix: {prefix}: <{namespace}>" for prefix, namespace in prefixes.items()]
    blocks = [declarations, *_header(ontology, printer, lost)]
    subjects = sorted(frames, key=_order)
    individuals = bisect_left(subjects, (KINDS.index(m.NamedIndividual), ""), key=_order)
    written = [_frame(printer, subject, frames[subject]) for subject in subjects]
    # The OWL API would count the individual of the frame before among `DifferentIndividuals:`.
    written[individuals:individuals] = sorted(_section([entry], "") for entry in loose)
    blocks += written
    return Written("\n\n".join("\n".join(block) for block in blocks) + "\n", lost)


def _named(values: Iterable[m.Value]) -> list[Subject]:
    found: set[Subject] = set()
    for value in values:
        for part in m.walk(value):
            if isinstance(part, m.Literal):
                if not part.language:
                    found.add(m.Datatype(part.datatype))
            elif isinstance(part, Subject):
                found.add(part)
    return sorted(found, key=_order)


def _punned(named: Iterable[Subject]) -> set[m.Entity]:
    """The OWL API knows a name by its spelling, so the second meaning of one needs another."""
    firsts: dict[str, m.Entity] = {}
    return {
        each
        for each in named
        if isinstance(each, m.ObjectProperty | m.DataProperty | m.Class)
        and firsts.setdefault(each.iri, each) != each
    }


def _order(subject: Subject) -> tuple[int, str]:
    if isinstance(subject, m.AnonymousIndividual):
        return len(KINDS), subject.node_id
    return KINDS.index(type(subject)), subject.iri


def _needs_frame(subject: Subject) -> bool:
    if isinstance(subject, m.AnonymousIndividual):
        return True
    is_known = subject in _KNOWN or (
        isinstance(subject, m.Datatype) and subject.iri.startswith(XSD)
    )
    return not is_known and is_iri(subject.iri)


def _header(
    ontology: m.Ontology, printer: Printer, lost: list[tuple[m.Value, str]]
) -> Iterator[list[str]]:
    iris = [ontology.iri, ontology.version_iri] if ontology.iri else []
    lines = [" ".join(["Ontology:", *(full(iri) for iri in iris if iri)])]
    # `<1` begins a facet.
    paths = (each if is_iri(each) else f"./{each}" for each in map(as_reference, ontology.imports))
    yield lines + [f"Import: <{path}>" for path in paths]
    entries = []
    for annotation in dict.fromkeys(ontology.annotations):
        said, value, notes = annotation.property, annotation.value, annotation.annotations
        try:
            entries.append(printer.entry(m.AnnotationAssertion(said, "", value, annotations=notes)))
        except Inexpressible as reason:
            lost.append((annotation, str(reason)))
    if entries:
        yield _section(entries, "")


def _frame(printer: Printer, subject: Subject, entries: Collection[Entry]) -> list[str]:
    frame = FRAME_OF[type(subject)]
    lines = [f"{frame} {printer.show(subject)}"]
    for heading in sections_of(frame):
        members = [entry for entry in entries if entry.heading == heading]
        if heading in WHOLE_SECTIONS:
            lines += chain(*sorted(_section([entry], STEP) for entry in members))
        elif members:
            lines += _section(members, STEP)
    return lines


def _section(entries: Sequence[Entry], margin: str) -> list[str]:
    heading = margin + entries[0].heading
    if len(entries) == 1 and not entries[0].annotations:
        return [f"{heading} {entries[0].body}"]
    new_line = f"\n{margin}{STEP}"
    ordered = sorted(entries, key=lambda entry: (entry.body, entry.annotations))
    return [heading + new_line + f",{new_line}".join(entry.item(new_line) for entry in ordered)]

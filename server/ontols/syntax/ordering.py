"""The stable order in which writers put axioms: each with the entity that it is about."""

from collections.abc import Iterable, Iterator
from typing import Final, get_args

from msgspec.structs import astuple

from ontols import model as m

KINDS: Final = (
    m.AnnotationProperty,
    m.Datatype,
    m.ObjectProperty,
    m.DataProperty,
    m.Class,
    m.NamedIndividual,
)
_ENTITIES: Final = get_args(m.Entity)

Group = tuple[m.Entity | str | None, list[m.Axiom]]


def subject_of(axiom: m.Axiom) -> m.Entity | str | None:
    """The entity that an axiom is about, or for an annotation assertion its IRI, if any."""
    subject: object
    match axiom:
        case m.SubClassOf():
            subject = axiom.sub
        case m.AnnotationAssertion():
            subject = axiom.subject
        case m.GradedAssertion():
            return subject_of(axiom.assertion)
        case m.ClassAssertion():
            subject = axiom.individual
        case m.FixpointDefinition():
            subject = axiom.defined
        case m.SubObjectPropertyOf(sub=m.ObjectPropertyChain()):
            subject = axiom.sup
        case m.GradedUniversal():
            return None
        case _:
            subject = axiom.source if hasattr(axiom, "source") else astuple(axiom)[0]
            if isinstance(subject, tuple):
                subject = next((each for each in subject if isinstance(each, _ENTITIES)), None)
    return subject if isinstance(subject, m.Entity | str) else None


def by_subject(axioms: Iterable[m.Axiom]) -> list[Group]:
    """The axioms without repeats, grouped and sorted by subject; those about nothing come last.

    Annotation assertions go with an entity of their IRI, where some other axiom is about one.
    """
    groups: dict[m.Entity | str | None, list[m.Axiom]] = {}
    for axiom in set(axioms):
        groups.setdefault(subject_of(axiom), []).append(axiom)
    subjects = sorted(groups, key=_subject_key)
    for subject in subjects:
        if isinstance(subject, m.Entity) and subject.iri in groups:
            groups[subject] += groups.pop(subject.iri)
    return [(each, sorted(groups[each], key=_axiom_key)) for each in subjects if each in groups]


def subject_iris(groups: Iterable[Group]) -> Iterator[str]:
    return (subject.iri for subject, _ in groups if isinstance(subject, m.Entity))


def _subject_key(subject: m.Entity | str | None) -> tuple[int, str]:
    if isinstance(subject, m.Entity):
        return KINDS.index(type(subject)), subject.iri
    return (len(KINDS) + 1, "") if subject is None else (len(KINDS), subject)


def _axiom_key(axiom: m.Axiom) -> tuple[bool, bool, str]:
    # The representation is as stable as `sort_key`, and far quicker to make.
    return not isinstance(axiom, m.Declaration), isinstance(axiom, m.LogicalAxiom), repr(axiom)

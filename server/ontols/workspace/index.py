"""What one document says about each name, kept current under edits."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Final
from urllib.parse import unquote

from ontols import model as m
from ontols.model.vocabulary import RDFS, STANDARD_PREFIXES
from ontols.syntax.abbreviation import split_iri
from ontols.syntax.reading import Delta

SKOS: Final = "http://www.w3.org/2004/02/skos/core#"
LABELS: Final = (RDFS + "label", SKOS + "prefLabel")
"""The properties that give labels, the preferred one first."""

_LONG: Final = 500
_KINDS: Final = (
    m.Class,
    m.ObjectProperty,
    m.DataProperty,
    m.NamedIndividual,
    m.Datatype,
    m.AnnotationProperty,
)


def local_name(iri: str) -> str:
    """The end of an IRI, with its percent escapes undone."""
    return unquote(split_iri(iri)[1])


def is_built_in(iri: str) -> bool:
    return split_iri(iri)[0] in STANDARD_PREFIXES.values()


class _Bag:
    """In place of a list that is too long to search at each keystroke, as that of `part of` is."""

    def __init__(self, axioms: Iterable[m.Axiom]) -> None:
        self._counts = Counter(axioms)
        self._size = self._counts.total()

    def __iter__(self) -> Iterator[m.Axiom]:
        return self._counts.elements()

    def __len__(self) -> int:
        return self._size

    def __contains__(self, axiom: object) -> bool:
        return axiom in self._counts

    def append(self, axiom: m.Axiom) -> None:
        self._counts[axiom] += 1
        self._size += 1

    def remove(self, axiom: m.Axiom) -> None:
        self._counts[axiom] -= 1
        self._size -= 1
        if not self._counts[axiom]:
            del self._counts[axiom]


class Index:
    def __init__(self, axioms: Iterable[m.Axiom]) -> None:
        self._uses: dict[m.Entity, list[m.Axiom] | _Bag] = {}
        self._declared: Counter[m.Entity] = Counter()
        self._annotations: dict[m.AnnotationSubject, list[m.AnnotationAssertion]] = {}
        # Annotation assertions are most of a large ontology, so their properties are only counted.
        self._annotating: Counter[m.Entity] = Counter()
        # Nearly every name has one IRI, which then gets no list.
        self._named: dict[str, str | list[str]] = {}
        self.declarations = 0
        for axiom in axioms:
            self._add(axiom)

    def update(self, delta: Delta) -> None:
        for axiom in delta.added:
            self._add(axiom)
        for axiom in delta.removed:
            self._remove(axiom)

    def signature(self) -> list[m.Entity]:
        return list({**self._uses, **self._annotating})

    def entities(self, iri: str) -> list[m.Entity]:
        """The entities with this IRI: several if it is punned."""
        candidates = (kind(iri) for kind in _KINDS)
        return [each for each in candidates if each in self._uses or each in self._annotating]

    def named(self, name: str) -> Collection[str]:
        """The IRIs that have `name` as their local name or as a label."""
        found = self._named.get(name, ())
        return (found,) if isinstance(found, str) else found

    def uses(self, entity: m.Entity) -> Collection[m.Axiom]:
        """The axioms that an entity occurs in, apart from annotation assertions."""
        return self._uses.get(entity, ())

    def declares(self, entity: m.Entity) -> bool:
        return self._declared[entity] > 0

    def annotations(self, iri: str) -> Sequence[m.AnnotationAssertion]:
        return self._annotations.get(iri, ())

    def annotated(self) -> list[str]:
        """The IRIs that have annotations, whether or not they are entities here."""
        return [subject for subject in self._annotations if isinstance(subject, str)]

    def annotates(self, entity: m.Entity) -> bool:
        """Whether an entity is the property of an annotation assertion."""
        return entity in self._annotating

    def _add(self, axiom: m.Axiom) -> None:
        if type(axiom) is m.AnnotationAssertion:
            self._annotations.setdefault(axiom.subject, []).append(axiom)
            if axiom.property not in self._annotating:
                self._name(local_name(axiom.property.iri), axiom.property.iri)
            self._annotating[axiom.property] += 1
            if label := _label_in(axiom):
                self._name(*label)
            return
        if type(axiom) is m.Declaration:
            self.declarations += 1
            self._declared[axiom.entity] += 1
        for entity in _entities_in(axiom):
            if entity not in self._uses:
                self._uses[entity] = []
                self._name(local_name(entity.iri), entity.iri)
            self._uses[entity].append(axiom)

    def _remove(self, axiom: m.Axiom) -> None:
        if type(axiom) is m.AnnotationAssertion:
            self._annotations[axiom.subject].remove(axiom)
            if not self._annotations[axiom.subject]:
                del self._annotations[axiom.subject]
            self._annotating[axiom.property] -= 1
            if not self._annotating[axiom.property]:
                del self._annotating[axiom.property]
                self._unname(local_name(axiom.property.iri), axiom.property.iri)
            if label := _label_in(axiom):
                self._unname(*label)
            return
        if type(axiom) is m.Declaration:
            self.declarations -= 1
            self._declared[axiom.entity] -= 1
        for entity in _entities_in(axiom):
            uses = self._uses[entity]
            if isinstance(uses, list) and len(uses) > _LONG:
                uses = self._uses[entity] = _Bag(uses)
            uses.remove(axiom)
            if not uses:
                del self._uses[entity]
                self._declared.pop(entity, None)
                self._unname(local_name(entity.iri), entity.iri)

    def _name(self, name: str, iri: str) -> None:
        found = self._named.get(name)
        if isinstance(found, list):
            found.append(iri)
        else:
            self._named[name] = iri if found is None else [found, iri]

    def _unname(self, name: str, iri: str) -> None:
        found = self._named[name]
        if isinstance(found, list) and len(found) > 1:
            found.remove(iri)
        else:
            del self._named[name]


def _entities_in(axiom: m.Axiom) -> Sequence[m.Entity]:
    """`signature`, without the walk for the two commonest kinds of axiom."""
    if type(axiom) is m.Declaration:
        return (axiom.entity,)
    if type(axiom) is m.SubClassOf and type(axiom.sub) is m.Class and type(axiom.sup) is m.Class:
        return (axiom.sub,) if axiom.sub == axiom.sup else (axiom.sub, axiom.sup)
    return m.signature(axiom)


def _label_in(axiom: m.AnnotationAssertion) -> tuple[str, str] | None:
    """The label that an assertion gives, and to which IRI."""
    if axiom.property.iri in LABELS and type(axiom.value) is m.Literal:
        return (axiom.value.lexical, axiom.subject) if isinstance(axiom.subject, str) else None
    return None

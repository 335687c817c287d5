"""What every kind of stanza may say, and the [Instance] stanza (OBO 1.4, 5.5 to 5.7)."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any, ClassVar, Final

from ontols import model as m
from ontols.syntax.lalr import quoted
from ontols.syntax.obo.clauses import (
    BLANK,
    FREE_TEXT,
    ID,
    NEXT_TAG,
    QUOTED,
    SCOPE,
    TRUTH,
    XREF,
    XREFS,
    Clause,
    Form,
    likely_tag,
    read_clauses,
    split_xrefs,
    unescape,
)
from ontols.syntax.obo.frames import PROPERTY_VALUE, Annotations, Frame
from ontols.syntax.obo.identifiers import OBO
from ontols.syntax.obo.vocabulary import OBSOLESCENCE_REASON, TERMS_MERGED, TRUTHS, property_of
from ontols.syntax.reading import Span
from ontols.syntax.tiling import DECLARES, DEFINES

Translation = Callable[[Any, str, Clause], m.Axiom | None]
"""A method of a stanza, which takes a tag and its clause."""
Table = dict[str, tuple[Form, Translation]]
Fact = tuple[Hashable, Hashable]

ONE_ID: Final = Form(ID)
TWO_IDS: Final = Form(ID, ID)
FLAG: Final = Form(TRUTH)
REFERENCED_TEXT: Final = Form(QUOTED, optional=(XREFS,))

_ID_LINE: Final = re.compile(rf"[\r\n]{BLANK}*+(id:)")
_OLD_SYNONYMS: Final = [f"{scope}_synonym" for scope in ("exact", "narrow", "broad", "related")]


def id_clause(text: str) -> Clause | None:
    line = _ID_LINE.search(text)
    return line and ONE_ID.pattern.match(text, line.end())


class Stanza(Frame):
    """The clauses that any stanza may have, all of which are annotations."""

    table: ClassVar[Table]
    forms: ClassVar[dict[str, Form]]
    entity: m.Entity
    next_tag = NEXT_TAG
    """Another pattern passes over prose."""

    def __init_subclass__(cls) -> None:
        cls.forms = {tag: form for tag, (form, _) in cls.table.items()}

    @classmethod
    def facts(cls, text: str) -> list[Fact]:
        """What the stanza means for others."""
        return []

    def entity_for(self, clause: Clause) -> m.Entity:
        """The subject that an `id` clause names."""
        raise NotImplementedError

    def read(self, body: int) -> None:
        """Translate the stanza, whose heading ends at `body`."""
        text = self.text
        first = id_clause(text)
        if first is None:
            count = len(self.problems)
            if _ID_LINE.search(text):
                list(read_clauses(text, body, self.forms, self))
            if len(self.problems) == count:
                self.report(Span(0, text.index("]") + 1), "expected a line 'id:' in this stanza")
            return
        self.identifier = unescape(first[1])
        self.entity = self.entity_for(first)
        self.iri = self.entity.iri
        prefix, colon, local = self.identifier.partition(":")
        if colon and self.iri == f"{OBO}{prefix}_{local}":
            self.tags.add(prefix + colon)
        table = self.clause_table()
        has_namespace = False
        self.state(m.Declaration(self.entity), first.pos - 3, first.end(3))
        for tag, start, clause in read_clauses(text, body, self.forms, self, self.next_tag):
            if tag == "id" and clause.pos != first.pos:
                message = "expected [Term], [Typedef] or [Instance] before another 'id:'"
                self.report(Span(start, start + 2), message)
                break
            has_namespace = has_namespace or tag == "namespace"
            self.place = place = start, clause.end(clause.re.groups)
            entry = table.get(tag)
            axiom = entry[1](self, tag, clause) if entry else self.unknown(tag, clause)
            if axiom is not None:
                self.state(axiom, *place)
        if not has_namespace and self.context.namespace:
            self.tags.add("namespace")
            if self.next_tag is not NEXT_TAG:
                return
            namespace = _shared_literal(self.context.namespace)
            axiom = m.AnnotationAssertion(property_of("namespace"), self.iri, namespace)
            self.state(axiom, first.pos - 3, first.end(3))

    def clause_table(self) -> Table:
        return self.table

    def annotate(
        self, tag: str, value: m.AnnotationValue, clause: Clause, more: Annotations = ()
    ) -> m.Axiom:
        self.tags.add(tag)
        if clause[clause.re.groups - 1]:
            more += self.annotations(clause)
        return m.AnnotationAssertion(property_of(tag), self.iri, value, annotations=more)

    def xrefs(self, written: str | None) -> Annotations:
        if not written or not (annotations := _xref_annotations(written)):
            return ()
        self.tags.add("xref")
        return annotations

    def own_id(self, tag: str, clause: Clause) -> m.Axiom | None:
        """It repeats what the IRI says, and so counts as prose."""
        if self.next_tag is NEXT_TAG or clause[clause.re.groups - 1]:
            return self.text_value(tag, clause)
        self.tags.add(tag)
        return None

    def text_value(self, tag: str, clause: Clause) -> m.Axiom:
        return self.annotate(tag, m.Literal(unescape(clause[1].rstrip())), clause)

    def common_value(self, tag: str, clause: Clause) -> m.Axiom:
        return self.annotate(tag, _shared_literal(clause[1]), clause)

    def flag(self, tag: str, clause: Clause) -> m.Axiom:
        return self.annotate(tag, TRUTHS[clause[1]], clause)

    def pointer(self, tag: str, clause: Clause) -> m.Axiom:
        self.name(clause, 1)
        return self.text_value(tag, clause)

    def subset(self, tag: str, clause: Clause) -> m.Axiom:
        return self.annotate(tag, self.relation_name(clause, 1), clause)

    def referenced_text(self, tag: str, clause: Clause) -> m.Axiom:
        return self.annotate(tag, m.Literal(unescape(clause[1])), clause, self.xrefs(clause[2]))

    def old_synonym(self, tag: str, clause: Clause) -> m.Axiom:
        return self.referenced_text(tag.removesuffix("_synonym").upper(), clause)

    def synonym(self, _: str, clause: Clause) -> m.Axiom:
        text, scope, kind, xrefs = clause.group(1, 2, 3, 4)
        more = self.xrefs(xrefs)
        if kind:
            has_type = self.property_for("has_synonym_type")
            more += (m.Annotation(has_type, self.relation_name(clause, 3)),)
        return self.annotate(scope or "RELATED", m.Literal(unescape(text)), clause, more)

    def xref(self, _: str, clause: Clause) -> m.Axiom:
        label = clause[2]
        more = () if label is None else (m.Annotation(m.LABEL, m.Literal(unescape(label))),)
        return self.annotate("xref", m.Literal(unescape(clause[1].rstrip())), clause, more)

    def property_value_clause(self, _: str, clause: Clause) -> m.Axiom:
        relation, value = self.property_value(clause)
        annotations = self.annotations(clause)
        return m.AnnotationAssertion(relation, self.iri, value, annotations=annotations)

    def metadata(self, clause: Clause) -> m.Axiom | None:
        """The annotation that a `relationship` stands for, if its relation is a metadata tag."""
        if not self.typedef(unescape(clause[1])).is_metadata:
            return None
        relation = m.AnnotationProperty(self.relation_name(clause, 1))
        value, annotations = self.name(clause, 2), self.annotations(clause)
        return m.AnnotationAssertion(relation, self.iri, value, annotations=annotations)

    def alt_id(self, tag: str, clause: Clause) -> m.Axiom | None:
        """The other identifier is that of an entity that was merged into this one."""
        old = self.name(clause, 1, DECLARES)
        for axiom in (
            m.Declaration(type(self.entity)(old)),
            m.AnnotationAssertion(property_of("is_obsolete"), old, TRUTHS["true"]),
            m.AnnotationAssertion(property_of("replaced_by"), old, self.iri),
            m.AnnotationAssertion(OBSOLESCENCE_REASON, old, TERMS_MERGED),
        ):
            self.state(axiom, *self.place)
        return self.text_value(tag, clause) if isinstance(self.entity, m.Class) else None

    def unknown(self, tag: str, clause: Clause) -> m.Axiom | None:
        span = Span(self.place[0], self.place[0] + len(tag))
        if meant := likely_tag(tag, tuple(self.table)):
            self.report(span, f"unknown tag {quoted(tag)}; did you mean '{meant}'?", fix=meant)
            return None
        message = f"{quoted(tag)} is no tag of this kind of stanza, and is read as an annotation"
        self.report(span, message, "warning")
        return self.text_value(tag, clause)


ANNOTATING: Final[Table] = {
    "id": (ONE_ID, Stanza.own_id),
    "name": (FREE_TEXT, Stanza.text_value),
    "comment": (FREE_TEXT, Stanza.text_value),
    "creation_date": (FREE_TEXT, Stanza.text_value),
    "created_by": (FREE_TEXT, Stanza.common_value),
    "namespace": (FREE_TEXT, Stanza.common_value),
    "subset": (FREE_TEXT, Stanza.subset),
    "alt_id": (ONE_ID, Stanza.alt_id),
    "def": (REFERENCED_TEXT, Stanza.referenced_text),
    "synonym": (Form(QUOTED, optional=(SCOPE, ID, XREFS)), Stanza.synonym),
    "property_value": (PROPERTY_VALUE, Stanza.property_value_clause),
    **dict.fromkeys(_OLD_SYNONYMS, (REFERENCED_TEXT, Stanza.old_synonym)),
    **dict.fromkeys(
        ("xref", "xref_analog", "xref_unknown"), (Form(XREF, optional=(QUOTED,)), Stanza.xref)
    ),
    **dict.fromkeys(("is_anonymous", "is_obsolete", "builtin"), (FLAG, Stanza.flag)),
    **dict.fromkeys(("replaced_by", "consider"), (ONE_ID, Stanza.pointer)),
}


class Instance(Stanza):
    def entity_for(self, clause: Clause) -> m.Entity:
        self.individual = m.NamedIndividual(self.name(clause, 1, DECLARES | DEFINES))
        return self.individual

    def instance_of(self, _: str, clause: Clause) -> m.Axiom:
        concept = m.Class(self.name(clause, 1))
        return m.ClassAssertion(concept, self.individual, annotations=self.annotations(clause))

    def relationship(self, _: str, clause: Clause) -> m.Axiom:
        return self.metadata(clause) or m.ObjectPropertyAssertion(
            m.ObjectProperty(self.relation_name(clause, 1)),
            self.individual,
            m.NamedIndividual(self.name(clause, 2)),
            annotations=self.annotations(clause),
        )

    table: ClassVar[Table] = {
        **ANNOTATING,
        "instance_of": (ONE_ID, instance_of),
        "relationship": (TWO_IDS, relationship),
    }


@lru_cache(1 << 10)
def _shared_literal(written: str) -> m.Literal:
    return m.Literal(unescape(written.rstrip()))


@lru_cache(1 << 14)
def _xref_annotations(written: str) -> Annotations:
    xref = property_of("xref")
    return tuple([m.Annotation(xref, m.Literal(each)) for each in split_xrefs(written)])

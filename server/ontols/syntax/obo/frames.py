"""What the header and all stanzas share: names, qualifiers and property values."""

import sys
from collections.abc import Callable, Collection, Hashable
from functools import lru_cache
from typing import Any, Final

from ontols import model as m
from ontols.model.vocabulary import XSD_STRING
from ontols.syntax.draft import Draft
from ontols.syntax.obo.clauses import ID, VALUE, Clause, Form, split_qualifiers, unescape
from ontols.syntax.obo.identifiers import Context, Typedef, merged
from ontols.syntax.obo.vocabulary import property_of
from ontols.syntax.tiling import USES

Known = Callable[[Hashable], Collection[Any]]
"""The facts of other stanzas: `Typedef`s by identifier, and operands by tag and identifier."""
Annotations = tuple[m.Annotation, ...]

PROPERTY_VALUE: Final = Form(VALUE, VALUE, optional=(ID,))

_LOGICAL_QUALIFIERS: Final = frozenset(
    {"gci_relation", "gci_filler", "all_some", "all_only"}
    | {"cardinality", "minCardinality", "maxCardinality"}
)


class Frame(Draft):
    def __init__(self, text: str, context: Context, known: Known) -> None:
        super().__init__()
        self.text = text
        self.context = context
        self.known = known
        self.tags: set[str] = set()
        """Those whose annotation properties are used, and the subject's idspace with its colon."""

    def property_for(self, tag: str) -> m.AnnotationProperty:
        self.tags.add(tag)
        return property_of(tag)

    def typedef(self, identifier: str) -> Typedef:
        return _merged(identifier, tuple(self.known(sys.intern(identifier))))

    def relation_iri(self, identifier: str) -> str:
        return sys.intern(self.context.iri(_expansion(self.typedef(identifier))))

    def name(self, clause: Clause, group: int, role: int = USES) -> str:
        """The IRI of the term or instance that a group of `clause` mentions."""
        identifier = unescape(clause[group].rstrip())
        iri = self.context.iri(identifier) if ":" in identifier else self.relation_iri(identifier)
        iri = sys.intern(iri)
        self.mention(iri, *clause.span(group), role)
        return iri

    def relation_name(self, clause: Clause, group: int, role: int = USES) -> str:
        iri = self.relation_iri(unescape(clause[group].rstrip()))
        self.mention(iri, *clause.span(group), role)
        return iri

    def qualifiers(self, clause: Clause) -> list[tuple[str, str]]:
        written = clause[clause.re.groups - 1]
        return split_qualifiers(written) if written else []

    def annotations(self, clause: Clause) -> Annotations:
        if not clause[clause.re.groups - 1]:
            return ()
        return tuple(
            m.Annotation(self._qualifier(name), m.Literal(value))
            for name, value in self.qualifiers(clause)
            if name not in _LOGICAL_QUALIFIERS
        )

    def _qualifier(self, name: str) -> m.AnnotationProperty:
        if ":" in name:
            return m.AnnotationProperty(self.context.iri(name))
        return self.property_for(name)

    def property_value(self, clause: Clause) -> tuple[m.AnnotationProperty, m.AnnotationValue]:
        relation = _shared_property(self.relation_name(clause, 2 if clause[2] else 1))
        string, word, datatype = clause.group(3, 4, 5)
        if word and not datatype:
            return relation, self.relation_name(clause, 4)
        datatype = sys.intern(self.context.iri(datatype)) if datatype else XSD_STRING
        return relation, m.Literal(unescape(word or string), datatype)


_shared_property: Final = lru_cache(1024)(m.AnnotationProperty)
_merged: Final = lru_cache(1024)(merged)
_expansion: Final = lru_cache(1024)(Typedef.expansion)

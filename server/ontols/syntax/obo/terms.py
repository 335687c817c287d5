"""The [Term] stanza (OBO 1.4, 5.2 and 5.3)."""

from __future__ import annotations

import re
from typing import ClassVar, Final

from ontols import model as m
from ontols.syntax.lalr import quoted
from ontols.syntax.obo.clauses import BLANK, ID, Clause, Form, read_clauses, unescape
from ontols.syntax.obo.frames import Annotations
from ontols.syntax.obo.stanzas import ANNOTATING, ONE_ID, TWO_IDS, Fact, Stanza, Table, id_clause
from ontols.syntax.reading import Span
from ontols.syntax.tiling import DECLARES, DEFINES

CONNECTIVES: Final[dict[str, type[m.ObjectIntersectionOf | m.ObjectUnionOf]]] = {
    "intersection_of": m.ObjectIntersectionOf,
    "union_of": m.ObjectUnionOf,
}

_OPERAND: Final = Form(ID, optional=(ID,))
_OPERAND_LINES: Final = {tag: re.compile(rf"[\r\n]{BLANK}*+{tag}:[^\r\n]*") for tag in CONNECTIVES}


class Term(Stanza):
    @classmethod
    def facts(cls, text: str) -> list[Fact]:
        """A term may have several stanzas, whose operands make up one definition."""
        if "_of:" not in text or (clause := id_clause(text)) is None:
            return []
        written = ((tag, "".join(lines.findall(text))) for tag, lines in _OPERAND_LINES.items())
        return [((tag, clause[1]), lines) for tag, lines in written if lines]

    def entity_for(self, clause: Clause) -> m.Entity:
        self.written_id = clause[1]
        self.concept = m.Class(self.name(clause, 1, DECLARES | DEFINES))
        return self.concept

    def read(self, body: int) -> None:
        self.operands: dict[str, list[tuple[m.ClassExpression, Annotations, tuple[int, int]]]] = {}
        super().read(body)
        for tag in self.operands:
            self._define(tag)

    def _define(self, tag: str) -> None:
        parts = self.operands[tag]
        start, end = parts[0][2][0], parts[-1][2][1]
        stanzas = self.known((tag, self.written_id))
        if len(stanzas) > 1:
            whole = Term("".join(sorted(stanzas)), self.context, self.known)
            whole.operands, whole.place = {}, (0, 0)
            for _, _, clause in read_clauses(whole.text, 0, self.forms, whole):
                whole.operand(tag, clause)
            parts = whole.operands.get(tag, parts)
        operands = tuple(dict.fromkeys(operand for operand, _, _ in parts))
        annotations = tuple(dict.fromkeys(each for _, some, _ in parts for each in some))
        if len(parts) == 1:
            message = f"a single '{tag}:' makes the term equivalent to this; OBO asks for two"
            self.report(Span(start, end), message, "warning")
        body = CONNECTIVES[tag](operands) if len(operands) > 1 else operands[0]
        self.state(m.EquivalentClasses((self.concept, body), annotations=annotations), start, end)

    def operand(self, tag: str, clause: Clause) -> None:
        operand = self._restriction(clause) if clause[2] else m.Class(self.name(clause, 1))
        self.operands.setdefault(tag, []).append((operand, self.annotations(clause), self.place))

    def is_a(self, _: str, clause: Clause) -> m.Axiom:
        parent = m.Class(self.name(clause, 1))
        return m.SubClassOf(self._subject(clause), parent, annotations=self.annotations(clause))

    def relationship(self, _: str, clause: Clause) -> m.Axiom:
        return self.metadata(clause) or m.SubClassOf(
            self._subject(clause), self._restriction(clause), annotations=self.annotations(clause)
        )

    def pair(self, tag: str, clause: Clause) -> m.Axiom:
        kind = m.DisjointClasses if tag == "disjoint_from" else m.EquivalentClasses
        operands = self._subject(clause), m.Class(self.name(clause, 1))
        return kind(operands, annotations=self.annotations(clause))

    def _subject(self, clause: Clause) -> m.ClassExpression:
        """The term, or in a general inclusion those of its instances that the qualifiers pick."""
        qualifiers = dict(self.qualifiers(clause))
        relation, filler = qualifiers.get("gci_relation"), qualifiers.get("gci_filler")
        if not relation or not filler:
            if relation is not None or filler is not None:
                message = "expected both gci_relation and gci_filler, each with an identifier"
                self.report(Span(*clause.span(clause.re.groups - 1)), message)
            return self.concept
        role = m.ObjectProperty(self.relation_iri(relation))
        concept = m.Class(self.context.iri(filler))
        for name, word, iri in ("relation", relation, role.iri), ("filler", filler, concept.iri):
            start = self.text.find(word, self.text.find(f"gci_{name}", clause.pos) + 4 + len(name))
            if 0 <= start < clause.end():
                self.mention(iri, start, start + len(word))
        return m.ObjectIntersectionOf((self.concept, self._plain(relation, role, concept)))

    def _plain(self, relation: str, role: m.ObjectProperty, filler: m.Class) -> m.ClassExpression:
        if self.typedef(relation).is_class_level:
            return m.ObjectHasValue(role, m.NamedIndividual(filler.iri))
        return m.ObjectSomeValuesFrom(role, filler)

    def _restriction(self, clause: Clause) -> m.ClassExpression:
        role = m.ObjectProperty(self.relation_name(clause, 1))
        filler = m.Class(self.name(clause, 2))
        if qualifiers := dict(self.qualifiers(clause)):
            exact, least, most = (
                self._number(qualifiers.get(name), clause)
                for name in ("cardinality", "minCardinality", "maxCardinality")
            )
            if exact:
                return m.ObjectExactCardinality(exact, role, filler)
            if 0 in (exact, most):
                return m.ObjectAllValuesFrom(role, m.ObjectComplementOf(filler))
            parts: list[m.ClassExpression] = []
            if least is not None:
                parts.append(m.ObjectMinCardinality(least, role, filler))
            if most is not None:
                parts.append(m.ObjectMaxCardinality(most, role, filler))
            if not parts and qualifiers.get("all_only") == "true":
                if qualifiers.get("all_some") == "true":
                    parts.append(m.ObjectSomeValuesFrom(role, filler))
                parts.append(m.ObjectAllValuesFrom(role, filler))
            if parts:
                return m.ObjectIntersectionOf(tuple(parts)) if len(parts) > 1 else parts[0]
        return self._plain(unescape(clause[1]), role, filler)

    def _number(self, written: str | None, clause: Clause) -> int | None:
        if written is None:
            return None
        if written.isdecimal() and len(written) < 100:
            return int(written)
        message = f"expected a whole number as the cardinality, but found {quoted(written)}"
        self.report(Span(*clause.span(clause.re.groups - 1)), message)
        return None

    table: ClassVar[Table] = {
        **ANNOTATING,
        "is_a": (ONE_ID, is_a),
        "relationship": (TWO_IDS, relationship),
        "disjoint_from": (ONE_ID, pair),
        "equivalent_to": (ONE_ID, pair),
        "intersection_of": (_OPERAND, operand),
        "union_of": (_OPERAND, operand),
    }

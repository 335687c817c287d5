"""Adds and removes axioms in an RDF text. Each syntax says how to write and to delete triples."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import Final

from ontols import model as m
from ontols.syntax import lines
from ontols.syntax.lowering import axiom_to_owl
from ontols.syntax.rdf.facts import ABOUT, REFERRED
from ontols.syntax.rdf.forms import KIND_BY_ENTITY
from ontols.syntax.rdf.labels import UNLABELLED
from ontols.syntax.rdf.nodes import Arc, Node, triples
from ontols.syntax.rdf.reading import RdfReading
from ontols.syntax.rdf.removal import Removal
from ontols.syntax.rdf.translation import Translator, merged
from ontols.syntax.reading import Edit, Inexpressible, Span
from ontols.syntax.statements import Statement

_NEARBY: Final = 200


class EditableReading(RdfReading):
    @abstractmethod
    def written(self, nodes: list[Node], statement: Statement) -> list[str]:
        """The lines of top-level nodes that are to stand next to a statement."""

    @abstractmethod
    def addition(self, nodes: list[Node], index: int) -> Edit:
        """The edit that writes nodes after the statement with this index, or as near as can be."""

    @abstractmethod
    def deletion(self, statement: Statement, node: Node, arcs: list[Arc]) -> list[Edit]:
        """The edits that delete some arcs of a node."""

    @abstractmethod
    def substitution(
        self, statement: Statement, node: Node, arc: Arc, by: list[Arc]
    ) -> Edit | None:
        """The edit that writes arcs in the place of one, if they can stand there."""

    def span_of(self, part: Node | Arc, statement: Statement) -> Span:
        return Span(part.start, part.end).moved(self.tiling.start(statement))

    def indented(self, texts: Sequence[str], margin: str, at: int) -> str:
        """Lines joined as they are in this text. The first gets no margin."""
        joined = "".join(f"\n{margin}{text}" if text else "\n" for text in texts[1:])
        return (texts[0] + joined).replace("\n", lines.line_end_near(self, at))

    def indent_unit(self, statement: Statement) -> str:
        """How much deeper than its first line a statement near this one indents its second."""
        index = self.tiling.index_at(self.tiling.start(statement))
        statements = self.tiling.statements
        for each in statements[index : index + _NEARBY] + statements[:index][-_NEARBY:]:
            if each.parsed and each.parsed.nodes:
                span = self.span_of(each.parsed.nodes[0], each)
                margin = lines.indentation(self, span.start)
                for line in lines.LINE_END.split(self.excerpt(span), 3)[1:3]:
                    unit = line[: len(line) - len(line.lstrip())].removeprefix(margin)
                    if line.strip() and 0 < len(unit) <= 8:
                        return unit
        return "    "

    def insert(self, axioms: Sequence[m.Axiom], near: int) -> Sequence[Edit]:
        nodes = self._nodes_for(axioms)
        self._check_labels(nodes)
        return [self.addition(nodes, self.tiling.index_at(near))] if nodes else []

    def replace(self, axiom: m.Axiom, by: Sequence[m.Axiom]) -> Sequence[Edit]:
        removal = Removal(self, axiom)
        if not removal.places:
            return []
        nodes = self._nodes_for([*removal.implied, *by])
        home, place = removal.places[0]
        edits, replaced = [], None
        subject = place.node.name or self._made_up_label(axiom)
        same = next((node for node in nodes if subject and node.name == subject), None)
        is_own_cut = (place.node, place.arc) in removal.cuts(place.arc)[home]
        if same and place.arc and is_own_cut:
            self._check_labels([Node("", same.arcs)])
            if edit := self.substitution(home, place.node, place.arc, same.arcs):
                edits, replaced = [edit], place.arc
                nodes.remove(same)
        self._check_labels(nodes)
        cuts = removal.cuts(replaced)
        nodes += removal.survivors(cuts)
        for statement, found in cuts.items():
            for node in dict.fromkeys(node for node, _ in found):
                arcs = [arc for each, arc in found if each is node and arc and arc is not replaced]
                span = self.span_of(node, statement)
                if (node, None) not in found:
                    edits += self.deletion(statement, node, arcs)
                elif nodes:
                    margin = lines.indentation(self, span.start)
                    text = self.indented(self.written(nodes, statement), margin, span.end)
                    edits.append(Edit(span, text))
                    nodes = []
                else:
                    edits.append(lines.removal(self, span))
        if nodes:
            edits.append(self.addition(nodes, self.tiling.index_at(self.tiling.start(home))))
        return sorted(edits, key=lambda edit: edit.span)

    def _made_up_label(self, axiom: m.Axiom) -> str:
        """That of the axiom's subject, if it is an individual that the text gives no label."""
        name = self._nodes_for([axiom])[0].name
        return name if name.startswith(f"_:{UNLABELLED}") else ""

    def _nodes_for(self, axioms: Sequence[m.Axiom]) -> list[Node]:
        """With a declaration for each new property or datatype: RDF is misread without one."""
        lowered = [axiom_to_owl(axiom) for axiom in axioms]
        lowered += [
            m.Declaration(entity)
            for entity in dict.fromkeys(each for axiom in lowered for each in m.signature(axiom))
            if not isinstance(entity, m.Class | m.NamedIndividual)
            and not self.lookup.kinds(entity.iri) & KIND_BY_ENTITY[type(entity)]
            and not self.mentions_of(entity.iri)
        ]
        translator = Translator(self.is_label)
        return merged(node for axiom in lowered for node in translator.axiom(axiom))

    def is_label(self, label: str) -> bool:
        return bool(self.facts((ABOUT, label)) or self.facts((REFERRED, label)))

    def _check_labels(self, nodes: list[Node]) -> None:
        for term in {term for triple in triples(nodes) for term in triple if isinstance(term, str)}:
            if term.startswith(f"_:{UNLABELLED}") and not self.is_label(term):
                raise Inexpressible("a blank node without a label cannot be referred to")

"""The reading that all RDF syntaxes share. Each says how to scan a statement into a `Block`."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any, Final

from ontols import model as m
from ontols.collector import collector_paused
from ontols.syntax.lowering import axiom_from_owl, fixpoint_from_owl
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.expressions import UNDECLARED
from ontols.syntax.rdf.facts import IDENTIFIED, TWINS, facts_of
from ontols.syntax.rdf.habits import Habits
from ontols.syntax.rdf.lookup import Lookup, only
from ontols.syntax.rdf.mapping import Mapping, Origin
from ontols.syntax.rdf.nodes import NONSTANDARD, Block, Collection, Node
from ontols.syntax.reading import Delta, Edit, Inexpressible, Problem, Span, Vocabulary
from ontols.syntax.statements import Index, Meaning, Statement, StatementReading

_SAID_ONCE: Final = (UNDECLARED, NONSTANDARD)


def statement_of(block: Block, length: int, state: Any, reach: int = 0) -> Statement:
    block.marks = array("i", block.marks)
    return Statement(length, state, parsed=block, facts=facts_of(block), reach=reach)


class RdfReading(StatementReading):
    def __init__(self, text: str, state: Any) -> None:
        self.lookup = Lookup(self)
        self._ranks: dict[Hashable, dict[Hashable, int]] = {}
        self._habits = Habits(lambda statement: self.tiling.start(statement))
        super().__init__(text, state)

    def in_order(self, key: Hashable) -> Sequence[Any]:
        values = self.known(key)
        # The values of one statement come and go together, and so stay in order.
        if len(values) < 2 or len(statements := self.stating(key)) < 2:
            return tuple(values)
        found = (value for each in statements for other, value in each.facts if other == key)
        return list(dict.fromkeys(found))

    def rank(self, key: Hashable, value: Hashable) -> int:
        if len(self.known(key)) < 2:
            return 0
        if key not in self._ranks:
            self._ranks[key] = {each: rank for rank, each in enumerate(self.in_order(key))}
        return self._ranks[key].get(value, 0)

    def block_with(self, term: Node | Collection) -> Block:
        """Only a statement that is being read from, and so is needed, can hold such a term."""
        for key in reversed(self._needs):
            for statement in self.stating(key) if isinstance(key, tuple) else ():
                block: Block = statement.parsed
                if block.holds(term):
                    return block
        raise AssertionError(term)

    def interpret(self, statement: Statement) -> Meaning:
        block: Block = statement.parsed
        mapping = Mapping(self.lookup, block)
        problems = block.problems + mapping.problems
        seen: set[str] = set()
        for iri, span in block.identifiers:
            if self.rank((IDENTIFIED, iri), block) or iri in seen:
                message = "An rdf:ID may be given only once; a repeated one is read as rdf:about"
                problems.append(Problem(span, message, "warning", NONSTANDARD))
            seen.add(iri)
        if problems or statement.needs:
            self._habits.note(statement, [each for each in problems if each.code in _SAID_ONCE])
            problems = [each for each in problems if each.code not in _SAID_ONCE]
        axioms, places = [], array("i")
        stated = mapping.stated
        for origin in stated if len(block.nodes) < 2 else sorted(stated, key=_start):
            axiom, where = origin.axiom, origin.arc or origin.node
            axioms.append(fixpoint_from_owl(axiom) if axiom.annotations else axiom)
            places.extend((where.start, where.end))
        return Meaning(axioms, places, block.names, block.marks, problems or (), mapping.header)

    def resolve(self, vocabulary: Vocabulary) -> Delta:
        self.vocabulary = vocabulary
        with collector_paused():
            return self.refresh(self.lookup.resolve(vocabulary))

    def problems(self) -> Sequence[Problem]:
        problems = [*super().problems(), *self._habits.firsts()]
        others = (
            part.span.moved(at)
            for at, meaning in self._notable_meanings()
            if (part := meaning.header) and part.iri and part.iri != self.header().iri
        )
        message = "A second ontology in one document is read as a part of the first"
        problems += (Problem(span, message, "warning", NONSTANDARD) for span in others)
        return sorted(problems, key=lambda problem: (problem.span, problem.message))

    def origins(self, statement: Statement) -> Mapping:
        """Which triples state which axioms. It is found again when asked for, to save memory."""
        self._needs.clear()
        return Mapping(self.lookup, statement.parsed or Block())

    def origins_of(self, axiom: m.Axiom) -> list[tuple[Statement, Origin]]:
        return [
            (statement, origin)
            for statement in self.statements_with(axiom)
            for origin in self.origins(statement).stated
            if axiom_from_owl(origin.axiom) == axiom
        ]

    def main_triples(self, statement: Statement, origin: Origin) -> list[tuple[Statement, Origin]]:
        """The triples that an owl:Axiom node repeats in order to annotate them."""
        reifier = origin.node.name or origin.node
        arcs = self.lookup.arcs(reifier)
        if origin.arc or not any(arc.predicate == n.ANNOTATED_SOURCE for arc in arcs):
            return []
        source = only(arcs, n.ANNOTATED_SOURCE)
        near = self.naming(source) if isinstance(source, str) else [statement]
        return [
            (other, main)
            for other in near
            for main in self.origins(other).shadowed
            if reifier in main.reifiers
        ]

    def naming(self, subject: str) -> list[Statement]:
        """The statements that have triples about a name or a label."""
        return self._by_subject.get(subject)

    def locate(self, axiom: m.Axiom) -> Sequence[Span]:
        """An annotated axiom is shown at its main triple, where a reader would look for it."""
        if not axiom.annotations and not isinstance(
            axiom, m.FixpointDefinition | m.GradedAssertion
        ):
            return super().locate(axiom)
        spans = []
        for statement, origin in self.origins_of(axiom):
            statement, origin = next(
                iter(self.main_triples(statement, origin)), (statement, origin)
            )
            where = origin.arc or origin.node
            spans.append(Span(where.start, where.end).moved(self.tiling.start(statement)))
        return sorted(spans)

    def settle(self, removed: Sequence[Statement], added: Sequence[Statement]) -> set[Hashable]:
        if added is self.tiling.statements:
            self._by_subject = Index(self.tiling, _subjects)
        self._ranks.clear()
        self.lookup.forget()
        self._by_subject.discard(removed)
        self._by_subject.add(added)
        for statement in removed:
            self._habits.note(statement, ())
        changed = super().settle(removed, added)
        # Twins that are only read again keep their ranks, and so do all the others.
        if removed:
            before, after = _twins(removed), _twins(added)
            changed -= {key for key, count in before.items() if after[key] == count}
        return changed

    def prepare(self) -> None:
        super().prepare()
        self._by_fact.build()
        self._by_subject.build()

    def insert(self, axioms: Sequence[m.Axiom], near: int) -> Sequence[Edit]:
        raise Inexpressible("axioms cannot be added in this syntax")


def _start(origin: Origin) -> int:
    return (origin.arc or origin.node).start


def _twins(statements: Sequence[Statement]) -> Counter[Hashable]:
    keys = (key for statement in statements for key, _ in statement.facts)
    return Counter(key for key in keys if isinstance(key, tuple) and key[0] == TWINS)


def _subjects(statement: Statement) -> list[str]:
    block: Block | None = statement.parsed
    return [node.name for node in block.nodes if node.name and node.arcs] if block else []

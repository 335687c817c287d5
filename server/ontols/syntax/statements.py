"""The incremental reading that every syntax shares. A syntax says how to read one statement.

`scan` cuts one statement from the text. Where its text and the scanner's state settle what it
means, `scan` gives the meaning too. Otherwise it leaves `parsed` for `interpret`, which may ask
what other statements (`known`) and the imports (`imported`) say, and is called again whenever an
answer changes. A syntax that derives more from its facts extends `settle`.
"""

from __future__ import annotations

from abc import abstractmethod
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import compress
from typing import Any, Final

from ontols import model as m
from ontols.collector import collector_paused
from ontols.syntax.lowering import has_fuzzy_label, is_fuzzy_label
from ontols.syntax.reading import (
    Delta,
    Header,
    Import,
    Mention,
    Problem,
    Query,
    Reading,
    Span,
    Vocabulary,
)
from ontols.syntax.tiling import DECLARES, DEFINES, NO_MEANING, USES, Meaning, Statement, Tiling

__all__ = [
    "DECLARES",
    "DEFINES",
    "IMPORTS",
    "NO_MEANING",
    "USES",
    "Index",
    "Meaning",
    "Statement",
    "StatementReading",
]

IMPORTS: Final = object()
"""The key that a statement needs if its meaning depends on the imports."""


class Index:
    """Statements by key, built on first use. Most keys have one statement, and get no set."""

    def __init__(self, tiling: Tiling, keys: Callable[[Statement], Iterable[Hashable]]) -> None:
        self._tiling = tiling
        self._keys = keys
        self._entries: dict[Hashable, Statement | set[Statement]] | None = None

    def build(self) -> dict[Hashable, Statement | set[Statement]]:
        if self._entries is None:
            self._entries = {}
            with collector_paused():
                self.add(self._tiling.statements)
        return self._entries

    def get(self, key: Hashable) -> list[Statement]:
        """The statements with this key, in order of appearance."""
        entry = self.build().get(key)
        if isinstance(entry, set):
            return sorted(entry, key=self._tiling.start)
        return [] if entry is None else [entry]

    def add(self, statements: Iterable[Statement]) -> None:
        if (entries := self._entries) is None:
            return
        for statement in statements:
            for key in self._keys(statement):
                entry = entries.setdefault(key, statement)
                if isinstance(entry, set):
                    entry.add(statement)
                elif entry is not statement:
                    entries[key] = {entry, statement}

    def discard(self, statements: Iterable[Statement]) -> None:
        if (entries := self._entries) is None:
            return
        for statement in statements:
            for key in self._keys(statement):
                entry = entries.get(key)
                if isinstance(entry, set):
                    entry.discard(statement)
                    if len(entry) == 1:
                        entries[key] = entry.pop()
                elif entry is statement:
                    del entries[key]


class StatementReading(Reading):
    def __init__(self, text: str, state: Any) -> None:
        """Read `text`, from the scanner state `state`. Subclasses call this last."""
        self.text = text
        self.vocabulary: Vocabulary | None = None
        self._facts: dict[Hashable, dict[Hashable, int]] = {}
        self._needs: list[Hashable] = []
        self._notable: set[Statement] = set()
        self._header: Header | None = None
        with collector_paused():
            self.tiling = Tiling(text, state, self)
            self._by_name = Index(self.tiling, lambda each: each.meaning.names)
            self._by_topic = Index(self.tiling, _topics)
            self._by_axiom = Index(self.tiling, lambda each: each.meaning.axioms)
            self._by_need = Index(self.tiling, lambda each: each.needs)
            self._by_fact = Index(self.tiling, lambda each: [key for key, _ in each.facts])
            self.settle((), self.tiling.statements)
            self._enter(self.tiling.statements, self.may_have_labels(text))
        # The tiling has it too, and most uses of a large text never ask for it whole again.
        del self.text

    @abstractmethod
    def scan(self, text: str, start: int, state: Any) -> Statement:
        """The statement that begins at `start`. Never raises on bad text.

        `text` may be only a part of the document, so look at nothing before `start`, and keep
        nothing from one call to the next but `state` and caches. Looking ahead into the next
        statement is free; set `reach` after looking further, even in vain.
        """

    def restating(self, old: Any, new: Any, offset: int) -> Callable[[Any], Any] | None:
        """After an edit, the state at `offset` is `new` and not `old`. None rescans from there.

        If that makes no difference to the statements that follow, but to their states, return
        what it does to a state. `prefixing.restating` is such a function.
        """
        return None

    def may_have_labels(self, text: str) -> bool:
        """If not, no statement of the first text need be searched for Fuzzy OWL 2 labels."""
        return "fuzzyLabel" in text

    def interpret(self, statement: Statement) -> Meaning:
        """The meaning of a statement that has `parsed` set."""
        return statement.meaning

    def final_problems(self, state: Any) -> Sequence[Problem]:
        """What is wrong with a text that ends in this state. Spans count from its start."""
        return ()

    def settle(self, removed: Sequence[Statement], added: Sequence[Statement]) -> set[Hashable]:
        """Take note of statements that went and came. Returns the keys whose values changed."""
        change = Counter(fact for statement in added for fact in statement.facts)
        change.subtract(fact for statement in removed for fact in statement.facts)
        changed = set()
        for (key, value), difference in change.items():
            if not difference:
                continue
            values = self._facts.setdefault(key, {})
            before = values.pop(value, 0)
            if before + difference:
                values[value] = before + difference
            elif not values:
                del self._facts[key]
            if not before or not before + difference:
                changed.add(key)
        return changed

    def facts(self, key: Hashable) -> Collection[Any]:
        """The values that statements give this key. Their order depends on past edits."""
        return self._facts.get(key, ())

    def stating(self, key: Hashable) -> list[Statement]:
        """The statements that give this key a value, in order of appearance."""
        return self._by_fact.get(key)

    def need(self, key: Hashable) -> None:
        """Have the statement being interpreted reinterpreted when `settle` returns this key."""
        self._needs.append(key)

    def known(self, key: Hashable) -> Collection[Any]:
        """`facts`, for `interpret`."""
        self._needs.append(key)
        return self._facts.get(key, ())

    def imported(self, iri: str) -> Collection[m.Entity]:
        self._needs.append(IMPORTS)
        return () if self.vocabulary is None else self.vocabulary.entities(iri)

    @cached_property
    def text(self) -> str:  # type: ignore[override]
        return self.tiling.excerpt(0, self.tiling.length)

    def excerpt(self, span: Span) -> str:
        return self.tiling.excerpt(span.start, span.end)

    def edit(self, span: Span, replacement: str) -> Delta:
        self.__dict__.pop("text", None)
        with collector_paused():
            removed, added = self.tiling.edit(span, replacement, self)
            self._by_fact.discard(removed)
            self._by_fact.add(added)
            return self.refresh(self.settle(removed, added), removed, added)

    def resolve(self, vocabulary: Vocabulary) -> Delta:
        self.vocabulary = vocabulary
        with collector_paused():
            return self.refresh({IMPORTS})

    def refresh(
        self,
        keys: Iterable[Hashable],
        removed: Sequence[Statement] = (),
        added: Sequence[Statement] = (),
    ) -> Delta:
        """Interpret the added statements, and those that need one of `keys`."""
        self._leave(removed)
        stale = {statement for key in keys for statement in self._by_need.get(key)}
        again = sorted(stale.difference(added), key=self.tiling.start)
        self._leave(again)
        before = Counter(axiom for each in (*removed, *again) for axiom in each.meaning.axioms)
        self._enter([*added, *again])
        after = Counter(axiom for each in (*added, *again) for axiom in each.meaning.axioms)
        return Delta(list((after - before).elements()), list((before - after).elements()))

    def _enter(self, statements: Sequence[Statement], may_have_labels: bool = True) -> None:
        for statement in statements:
            if statement.parsed is not None:
                self._needs.clear()
                statement.meaning = self.interpret(statement)
                statement.needs = tuple(set(self._needs))
            if may_have_labels and has_labels(statement.meaning):
                from ontols.syntax.fuzzy_owl2 import lifted_meaning

                statement.meaning = lifted_meaning(statement.meaning)
            meaning = statement.meaning
            if meaning.problems or meaning.header or meaning.queries:
                self._notable.add(statement)
        for index in self._by_name, self._by_topic, self._by_axiom, self._by_need:
            index.add(statements)
        self._header = None

    def _leave(self, statements: Sequence[Statement]) -> None:
        self._notable.difference_update(statements)
        for index in self._by_name, self._by_topic, self._by_axiom, self._by_need:
            index.discard(statements)

    def prepare(self) -> None:
        for index in self._by_name, self._by_topic, self._by_axiom, self._by_need:
            index.build()

    def _notable_meanings(self) -> Iterator[tuple[int, Meaning]]:
        for statement in sorted(self._notable, key=self.tiling.start):
            yield self.tiling.start(statement), statement.meaning

    def header(self) -> Header:
        """The statements' parts together. The first IRI counts, and the last of each prefix."""
        if self._header is None:
            parts = [(at, each.header) for at, each in self._notable_meanings() if each.header]
            spans = (part.span.moved(at) for at, part in parts if part.span.end)
            self._header = Header(
                next((part.iri for _, part in parts if part.iri is not None), None),
                next((part.version_iri for _, part in parts if part.version_iri), None),
                tuple(Import(i.iri, i.span.moved(at)) for at, part in parts for i in part.imports),
                tuple(annotation for _, part in parts for annotation in part.annotations),
                {name: iri for _, part in parts for name, iri in part.prefixes.items()},
                next(spans, Span(0, 0)),
            )
        return self._header

    def axioms(self) -> Iterable[m.Axiom]:
        return [axiom for each in self.tiling.statements for axiom in each.meaning.axioms]

    def problems(self) -> Sequence[Problem]:
        found = [each.moved(at) for at, part in self._notable_meanings() for each in part.problems]
        found += self.final_problems(self.tiling.state_before(len(self.tiling.statements)))
        return sorted(found, key=lambda problem: problem.span.start)

    def queries(self) -> Sequence[Query]:
        return [
            Query(query.question, query.expected, query.span.moved(at))
            for at, meaning in self._notable_meanings()
            for query in meaning.queries
        ]

    def statements_with(self, axiom: m.Axiom) -> list[Statement]:
        return self._by_axiom.get(axiom)

    def locate(self, axiom: m.Axiom) -> Sequence[Span]:
        return [
            Span(*statement.meaning.places[2 * i : 2 * i + 2]).moved(self.tiling.start(statement))
            for statement in self.statements_with(axiom)
            for i, each in enumerate(statement.meaning.axioms)
            if each == axiom
        ]

    def mentions_of(self, iri: str) -> Sequence[Mention]:
        return self._mentions(iri, self._by_name.get(iri))

    def subjects_of(self, iri: str) -> Sequence[Mention]:
        return [e for e in self._mentions(iri, self._by_topic.get(iri)) if e.declares or e.defines]

    def _mentions(self, iri: str, statements: Iterable[Statement]) -> list[Mention]:
        found = [
            self._mention(statement, i)
            for statement in statements
            for i, name in enumerate(statement.meaning.names)
            if name == iri
        ]
        return sorted(found, key=lambda mention: mention.span.start)

    @property
    def length(self) -> int:
        return self.tiling.length

    def statements(self, within: Span | None = None) -> Iterator[Span]:
        return map(self.tiling.span, self._touching(within) if within else self.tiling.statements)

    def axioms_at(self, offset: int) -> Sequence[tuple[m.Axiom, Span]]:
        return [
            (axiom, Span(places[2 * i], places[2 * i + 1]).moved(at))
            for statement in self._touching(Span(offset, offset))
            for at, places in [(self.tiling.start(statement), statement.meaning.places)]
            for i, axiom in enumerate(statement.meaning.axioms)
            if places[2 * i] <= offset - at < places[2 * i + 1]
        ]

    def _touching(self, span: Span) -> list[Statement]:
        tiling = self.tiling
        return tiling.statements[tiling.index_at(span.start - 1) : tiling.index_at(span.end) + 1]

    def mentions_in(self, span: Span) -> Sequence[Mention]:
        found = [
            mention
            for statement in self._touching(span)
            for i in range(len(statement.meaning.names))
            if (mention := self._mention(statement, i)).span.start <= span.end
            and mention.span.end >= span.start
        ]
        return sorted(found, key=lambda mention: mention.span.start)

    def _mention(self, statement: Statement, index: int) -> Mention:
        start, end, role = statement.meaning.marks[3 * index : 3 * index + 3]
        at = self.tiling.start(statement)
        iri = statement.meaning.names[index]
        return Mention(iri, Span(at + start, at + end), bool(role & DECLARES), bool(role & DEFINES))


def has_labels(meaning: Meaning) -> bool:
    annotations = meaning.header.annotations if meaning.header else ()
    return any(map(has_fuzzy_label, meaning.axioms)) or any(map(is_fuzzy_label, annotations))


def _topics(statement: Statement) -> Iterable[str]:
    """The names that it declares or defines."""
    return compress(statement.meaning.names, statement.meaning.marks[2::3])

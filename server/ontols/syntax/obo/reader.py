"""Reads OBO one stanza at a time."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from typing import Any, Final

from msgspec import Struct
from msgspec.structs import replace

from ontols import model as m
from ontols.syntax import prefixing
from ontols.syntax.lalr import nearest, quoted
from ontols.syntax.obo.clauses import BLANK, LINE_REST, NEXT_TAG, escape
from ontols.syntax.obo.frames import Frame, Known
from ontols.syntax.obo.header import HeaderFrame, read_context
from ontols.syntax.obo.identifiers import OBO, Context
from ontols.syntax.obo.stanzas import Instance, Stanza
from ontols.syntax.obo.terms import Term
from ontols.syntax.obo.typedefs import Relation
from ontols.syntax.obo.vocabulary import OBO_IN_OWL, describe
from ontols.syntax.reading import Delta, Edit, Header, Reading, Span
from ontols.syntax.statements import Meaning, Statement, StatementReading

STANZAS: Final[dict[str, type[Stanza]]] = {"Term": Term, "Typedef": Relation, "Instance": Instance}

_HEADING: Final = re.compile(r"\[(\w+)\]")
# Led by a literal, which is searched for many times faster than a line end is.
_BRACKET: Final = re.compile(rf"\[(?:(?<=[\r\n]\[)|(?=[TI][a-z]+\]{LINE_REST}))")
_INDENTED: Final = re.compile(rf"(?:\A\ufeff?|[\r\n]){BLANK}*\Z")
_TAGS: Final = object()
"""The key that the first statement needs, since it declares the properties of all tags in use."""


class Source(Struct, gc=False):
    is_first: bool
    tags: frozenset[str] | None = None


def read(text: str, base: str) -> Reading:
    return OboReading(text)


def skim(text: str, base: str) -> Reading:
    from ontols.syntax.obo.skimming import Skim

    return Skim(text)


class OboReading(StatementReading):
    def __init__(self, text: str) -> None:
        self._tag_sets: Counter[frozenset[str]] = Counter()
        self._tags: Counter[str] = Counter()
        """In how many of those sets each tag is."""
        self._described: set[str] = set()
        super().__init__(text, None)
        self._describe_tags()

    def scan(self, text: str, start: int, state: Context | None) -> Statement:
        own, source = text[start : _next_stanza(text, start)], Source(state is None)
        if not own.startswith("["):
            return Statement(len(own), read_context(own), parsed=source)
        heading = _HEADING.match(own)
        kind = STANZAS.get(heading[1]) if heading else None
        facts = kind.facts(own) if kind else ()
        return Statement(len(own), state or Context(), parsed=source, facts=facts or ())

    def source(self, statement: Statement) -> str:
        return self.excerpt(self.tiling.span(statement))

    def frame(self, statement: Statement) -> Frame:
        return translate(self.source(statement), statement.state, self.known)

    def interpret(self, statement: Statement) -> Meaning:
        source: Source = statement.parsed
        frame = self.frame(statement)
        self._count_tags(source, _shared(frozenset(frame.tags)))
        if source.is_first:
            self.need(_TAGS)
            for axiom in describe(tag for tag in self._described if not tag.endswith(":")):
                frame.state(axiom, 0, 0)
        return frame.meaning()

    def restating(self, old: Context, new: Context, offset: int) -> Callable[[Any], Any] | None:
        return prefixing.restating(self.tiling, old, new, offset)

    def settle(self, removed: Sequence[Statement], added: Sequence[Statement]) -> set[Hashable]:
        for statement in removed:
            self._count_tags(statement.parsed, None)
        return super().settle(removed, added)

    def _count_tags(self, source: Source, tags: frozenset[str] | None) -> None:
        if source.tags is not None:
            self._tag_sets[source.tags] -= 1
            if not self._tag_sets[source.tags]:
                del self._tag_sets[source.tags]
                self._tags -= Counter(source.tags)
        if tags is not None:
            if tags not in self._tag_sets:
                self._tags.update(tags)
            self._tag_sets[tags] += 1
        source.tags = tags

    def _describe_tags(self) -> Delta:
        used = set(self._tags)
        if used == self._described:
            return Delta()
        self._described = used
        return self.refresh({_TAGS})

    def edit(self, span: Span, replacement: str) -> Delta:
        first, second = super().edit(span, replacement), self._describe_tags()
        if not second.added and not second.removed:
            return first
        added = Counter([*first.added, *second.added])
        removed = Counter([*first.removed, *second.removed])
        return Delta(list((added - removed).elements()), list((removed - added).elements()))

    def header(self) -> Header:
        """The stanzas' idspaces are prefixes, so that `GO:0008150` is a name elsewhere too."""
        header = super().header()
        used = {tag[:-1]: f"{OBO}{tag[:-1]}_" for tag in self._described if tag.endswith(":")}
        prefixes = {"obo": OBO, "oboInOwl": OBO_IN_OWL, **used, **header.prefixes}
        return replace(header, prefixes=dict(sorted(prefixes.items())))

    @property
    def context(self) -> Context:
        return self.tiling.statements[0].state if self.tiling.statements else Context()

    def spell(self, iri: str, at: int) -> str:
        if self.tiling.statements:
            statement = self.tiling.statements[self.tiling.index_at(at)]
            if _is_in_owl_axioms(self.source(statement), at - self.tiling.start(statement)):
                return f"<{iri}>"
        return self.identifier(iri)

    def identifier(self, iri: str) -> str:
        """The name that the entity's stanza gives it, or else the one that its IRI suggests."""
        for mention in self.subjects_of(iri):
            written = self.excerpt(mention.span)
            if mention.declares and mention.defines and not written.startswith("<"):
                return written
        return escape(self.context.identifier(iri), '!{"[ ')

    def insert(self, axioms: Sequence[m.Axiom], near: int) -> Sequence[Edit]:
        from ontols.syntax.obo.editing import insertions

        return insertions(self, axioms, near)

    def replace(self, axiom: m.Axiom, by: Sequence[m.Axiom]) -> Sequence[Edit]:
        from ontols.syntax.obo.editing import replacements

        return replacements(self, axiom, by)


def translate(
    text: str, context: Context, known: Known, next_tag: re.Pattern[str] = NEXT_TAG
) -> Frame:
    """The header, or one stanza."""
    if not text.startswith("["):
        header = HeaderFrame(text, context, known)
        header.read()
        return header
    heading = _HEADING.match(text)
    if heading and heading[1] in STANZAS:
        stanza = STANZAS[heading[1]](text, context, known)
        if isinstance(stanza, Term):
            stanza.next_tag = next_tag
        stanza.read(heading.end())
        return stanza
    frame = Frame(text, context, known)
    word = text.split(maxsplit=1)[0]
    message = f"expected [Term], [Typedef] or [Instance], but found {quoted(word)}"
    meant = nearest(word, [f"[{kind}]" for kind in STANZAS])
    frame.report(Span(0, len(word)), message, fix=meant)
    return frame


def _next_stanza(text: str, start: int) -> int:
    position = start + 1
    while bracket := _BRACKET.search(text, position):
        at = bracket.start()
        if text[at - 1] in "\r\n" or _INDENTED.search(text[max(at - 200, start) : at]):
            return at
        position = at + 1
    return len(text)


def _is_in_owl_axioms(text: str, offset: int) -> bool:
    line = max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset)) + 1
    return text.startswith("owl-axioms:", line)


@lru_cache(1 << 12)
def _shared(tags: frozenset[str]) -> frozenset[str]:
    return tags

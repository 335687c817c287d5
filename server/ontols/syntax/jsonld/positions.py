"""Finds again in a JSON text what rdflib read from it, going by the outermost context."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Final

from msgspec import Struct
from rdflib.plugins.shared.jsonld.context import Context

from ontols.syntax.lalr import quoted
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.forms import STRUCTURAL
from ontols.syntax.rdf.nodes import Block, Node, Term
from ontols.syntax.reading import MAX_NESTING, Problem, Span

STRING: Final = r'"(?:[^"\\]++|\\.)*+"'

_TOKEN: Final = re.compile(r'("(?:[^"\\]++|\\.)*+"?)(\s*+:)?|[{}\[\]]')
_SURROGATE: Final = re.compile("[\ud800-\udfff]")
_NOWHERE: Final = Span(0, 0)


class _String(Struct):
    value: str
    span: Span
    """Inside the quotes."""
    is_key: bool
    key: str
    """The key under which it stands, in the object whose `{` is at `owner`."""
    owner: int
    is_in_context: bool
    depth: int
    holder: tuple[int, str] = (-1, "")
    """The owner and key under which its own object stands."""


def _strings(text: str) -> Iterator[_String]:
    """Every string, and an empty one at any bracket past the limit. The text need not be JSON."""
    opened: list[tuple[int, str, bool]] = []
    owner, key, is_in_context = -1, "", False
    for token in _TOKEN.finditer(text):
        if token[1]:
            value = token[1][1:-1]
            if "\\" in value:
                try:
                    value = json.loads(token[1])
                except ValueError:
                    continue
            key = value if token[2] else key
            span = Span(token.start() + 1, max(token.start() + 1, token.end(1) - 1))
            holder = opened[-1][:2] if opened else (-1, "")
            is_key = bool(token[2])
            yield _String(value, span, is_key, key, owner, is_in_context, len(opened), holder)
        elif token[0] in "{[":
            opened.append((owner, key, is_in_context))
            if len(opened) > MAX_NESTING:
                yield _String("", Span(*token.span()), False, "", owner, False, len(opened))
            if token[0] == "{":
                owner, key, is_in_context = token.start(), "", is_in_context or key == "@context"
        elif opened:
            owner, key, is_in_context = opened.pop()


def structure_problems(text: str) -> list[Problem]:
    problems = []
    keys: dict[tuple[int, str], Span] = {}
    for string in _strings(text):
        if string.depth > MAX_NESTING:
            return [
                Problem(string.span, f"JSON is nested more than {MAX_NESTING} deep", code="limit")
            ]
        if string.key in ("@context", "@import") and not string.is_key:
            message = "A context in another document is never opened; copy it into this one"
            problems.append(Problem(string.span, message))
        if not string.value.isascii() and _SURROGATE.search(string.value):
            problems.append(Problem(string.span, "An escape in this string is half a character"))
        if string.is_key:
            if earlier := keys.get((string.owner, string.key)):
                message = "This is left out: its key is given again; put the values in one array"
                problems.append(Problem(earlier, message, "warning", "unsupported"))
            keys[string.owner, string.key] = string.span
    return problems


class Positions:
    def __init__(self, text: str, context: Context) -> None:
        found = self._found = [each for each in _strings(text) if not each.is_in_context]
        self.strings = {each.value for each in found}
        self._named: list[tuple[str, _String]] = []
        self._nodes: dict[str, Span] = {}
        self._triples: dict[tuple[str, str, Term | None], Span] = {}
        ids, types = set(context.get_keys("@id")), set(context.get_keys("@type"))
        subjects = {
            each.owner: (str(context.resolve(each.value)), each.span)
            for each in found
            if each.key in ids and not each.is_key
        }
        for each in found:
            is_term = each.is_key or each.key in types
            if len(each.value) < 2000 and " " not in each.value:
                name = context.expand(each.value) if is_term else context.resolve(each.value)
                self._named.append((name := str(name or ""), each))
            else:
                name = ""
            holder, relation = each.holder
            if each.key in ids and not each.is_key and holder in subjects:
                reference = subjects[holder][0], context.expand(relation) or "", name
                self._triples.setdefault(reference, each.span)
            if each.owner not in subjects or each.key in ids:
                continue
            subject, span = subjects[each.owner]
            self._nodes.setdefault(subject, span)
            predicate = n.TYPE if each.key in types else context.expand(each.key) or ""
            self._triples.setdefault((subject, predicate, None if each.is_key else name), each.span)

    def of_node(self, subject: str) -> Span:
        return self._nodes.get(subject, _NOWHERE)

    def of_triple(self, subject: str, predicate: str, target: Term) -> Span:
        """Its object, or else its predicate, or else its subject."""
        exact = self._triples.get((subject, predicate, target))
        return exact or self._triples.get((subject, predicate, None)) or self.of_node(subject)

    def mark(self, block: Block, nodes: dict[str, Node]) -> None:
        """Adds the mentions."""
        used: set[Term] = {*nodes}
        used.update(
            t for node in nodes.values() for a in node.arcs for t in (a.predicate, a.object)
        )
        for name, string in self._named:
            if name in used and name not in STRUCTURAL and not name.startswith("_:"):
                mention = block.mention(name, string.span.start, string.span.end)
                if name in nodes and string.span == self.of_node(name):
                    block.mark_subject(mention, nodes[name])

    def problems(self, undefined: set[str], malformed: dict[str, str]) -> Iterator[Problem]:
        """One on each key and value that the parser passed over."""
        for each in self._found:
            if each.is_key and each.value in undefined:
                message = "This is left out: the context does not define this key"
                yield Problem(each.span, message, "warning", "unsupported")
        first = {each.value: each.span for each in reversed(self._found)} if malformed else {}
        for written, wanted in malformed.items():
            message = f"expected {wanted}, but found {quoted(written)}"
            yield Problem(first.get(written, _NOWHERE), message)

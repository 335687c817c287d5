"""Runs rdflib's JSON-LD parser, and notes what it passes over without a word."""

from __future__ import annotations

import json
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Final

import rdflib
from rdflib.plugins.parsers.jsonld import Parser
from rdflib.plugins.shared.jsonld.context import Context, Term

_KEYWORDS: Final = frozenset(
    {"@type", "@graph", "@set", "@list", "@included", "@nest", "@index", "@direction"}
)


class _Recorder(rdflib.Graph):
    """Keeps the triples in the order in which they come, those of named graphs too."""

    def __init__(self) -> None:
        super().__init__(bind_namespaces="none")
        self.added: dict[Any, None] = {}

    def add(self, triple: Any) -> _Recorder:
        self.added[triple] = None
        return self


class Parse(Parser):
    """One document, parsed. rdflib checks little, so this may raise anything."""

    def __init__(self, text: str, base: str) -> None:
        super().__init__()
        self.context = Context(base=base, version=1.1)
        """The outermost one."""
        self.undefined: set[str] = set()
        """The keys that their context gives no IRI."""
        self.malformed: dict[str, str] = {}
        """Strings, each with what it should have been."""
        data = json.loads(text, object_hook=_local)
        if not isinstance(data, dict | list):
            raise ValueError("expected an object or an array")
        graph = _Recorder()
        with _literals_as_written():
            self.parse(data, self.context, graph)
            self.prefixes = {prefix: str(namespace) for prefix, namespace in graph.namespaces()}
        self.triples = list(graph.added)

    def _key_to_graph(  # type: ignore[override]
        self,
        dataset: Any,
        graph: Any,
        context: Context,
        subject: Any,
        key: str,
        *rest: Any,
        **how: Any,
    ) -> None:
        is_defined = key in context.terms or key in _KEYWORDS
        if not is_defined and (context.expand(key) or "_:").startswith("_:"):
            self.undefined.add(key)
        super()._key_to_graph(dataset, graph, context, subject, key, *rest, **how)

    def _to_rdf_id(self, context: Context, id_val: str) -> rdflib.term.IdentifiedNode | None:
        node = super()._to_rdf_id(context, id_val)
        if node is None:
            self.malformed[id_val] = "an IRI"
        return node

    def _to_object(
        self,
        dataset: rdflib.Graph,
        graph: rdflib.Graph,
        context: Context,
        term: Term | None,
        node: Any,
        inlist: bool = False,
    ) -> rdflib.term.Node | None:
        language = node[1] if isinstance(node, tuple) else None
        if isinstance(node, dict):
            language, datatype = context.get_language(node), context.get_type(node)
            is_typed = context.get_value(node) is not None and isinstance(datatype, str)
            if is_typed and datatype != "@json" and not context.expand(datatype):
                self.malformed[datatype] = "the IRI of a datatype"
        elif isinstance(node, str) and term and term.type == "@id" and not context.resolve(node):
            self.malformed[node] = "an IRI"
            return None
        if isinstance(language, str) and " " in language:
            self.malformed[language] = "a language tag"
        return super()._to_object(dataset, graph, context, term, node, inlist)


def _local(members: dict[str, Any]) -> dict[str, Any]:
    """An object without the references that would make rdflib open another document."""

    def inline(context: Any) -> Any:
        if isinstance(context, list):
            return [inline(each) for each in context if not isinstance(each, str)] or {}
        return {} if isinstance(context, str) else context

    if not isinstance(members.get("@id"), str | None):
        raise ValueError("the value of an @id must be a string")
    members.pop("@import", None)
    if "@context" in members:
        members["@context"] = inline(members["@context"])
    return members


@contextmanager
def _literals_as_written() -> Iterator[None]:
    """Otherwise rdflib rewrites lexical forms, and logs those that it cannot convert."""
    logger = logging.getLogger("rdflib.term")
    before = rdflib.NORMALIZE_LITERALS, logger.disabled
    rdflib.NORMALIZE_LITERALS, logger.disabled = False, True
    try:
        yield
    finally:
        rdflib.NORMALIZE_LITERALS, logger.disabled = before

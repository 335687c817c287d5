"""The prefixes that a scanner has met, and how one is added without reading all the text again."""

import re
from collections.abc import Callable, Mapping
from typing import Any, Self

from msgspec import Struct
from msgspec.structs import replace

from ontols.syntax.tiling import Tiling


class Namespaces(Struct, frozen=True):
    """Scanner state for a syntax whose bare names follow the ontology's IRI, unless told a `:`."""

    prefixes: Mapping[str, str]
    has_default: bool = False
    """Whether the text declares `:` itself."""

    def declaring(self, prefix: str, namespace: str) -> Self:
        prefixes = {**self.prefixes, prefix: namespace}
        return replace(self, prefixes=prefixes, has_default=self.has_default or not prefix)

    def in_ontology(self, iri: str) -> Self:
        if self.has_default:
            return self
        return replace(self, prefixes={**self.prefixes, "": default_namespace(iri)})


def default_namespace(iri: str) -> str:
    return iri if iri.endswith("#") else iri + "#"


def restating(tiling: Tiling, old: Any, new: Any, offset: int) -> Callable[[Any], Any] | None:
    """`StatementReading.restating` for states that are structs with a mapping `prefixes`."""
    changed = {prefix for prefix, _ in old.prefixes.items() ^ new.prefixes.items()}
    if "" in changed or replace(old, prefixes=new.prefixes) != new:
        return None
    rest = tiling.excerpt(offset, tiling.length)
    for prefix in map(re.escape, changed):
        # The look behind comes last, so that the search can skip ahead to the literal.
        if not prefix.isascii() or re.search(rf"{prefix}\s*:(?<![A-Za-z]{prefix}:)", rest):
            return None

    def restate(state: Any) -> Any:
        kept = {prefix: iri for prefix, iri in state.prefixes.items() if prefix not in changed}
        fresh = {prefix: iri for prefix, iri in new.prefixes.items() if prefix in changed}
        return replace(state, prefixes=kept | fresh)

    return restate

"""Prefixed names: what they look like, and how to shorten an IRI to one."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Final
from urllib.parse import quote

from ontols.model.vocabulary import STANDARD_PREFIXES

# What SPARQL, and so every OWL syntax, allows, less the letters that `\w` does not know.
PREFIX_NAME: Final = r"(?:[^\W\d_](?:[\w.-]*[\w-])?)?"
LOCAL_NAME: Final = r"\w(?:[\w.-]*[\w-])?"
# `\w` takes these too, but those grammars do not.
_NOT_IN_NAMES: Final = r"[ª²³µ¹º¼½¾\u2190-\u2bff]"
_NAMESPACE: Final = re.compile(r'[^\s<>"=\d+-][^\s<>"]*')
_NOT_IN_IRIS: Final = re.compile(r'[\x00-\x20"#%<>\\^`{|}\[\]]')


class Abbreviator:
    """Shortens IRIs with the longest namespace that leaves a name matching `local`."""

    def __init__(self, prefixes: Mapping[str, str], local: str = LOCAL_NAME) -> None:
        by_length = sorted(prefixes.items(), key=lambda item: (-len(item[1]), item[0]))
        self._prefixes = [(prefix, namespace) for prefix, namespace in by_length if namespace]
        self._is_local = re.compile(f"(?!.*{_NOT_IN_NAMES})(?:{local})").fullmatch
        self._splits: dict[str, tuple[str, str] | None] = {}

    def split(self, iri: str) -> tuple[str, str] | None:
        """The prefix and the local name, if a prefix fits."""
        if iri not in self._splits:
            fitting = (
                (prefix, iri[len(namespace) :])
                for prefix, namespace in self._prefixes
                if iri.startswith(namespace) and self._is_local(iri, len(namespace))
            )
            self._splits[iri] = next(fitting, None)
        return self._splits[iri]

    def __call__(self, iri: str) -> str:
        """`prefix:name`, or else `<iri>`."""
        parts = self.split(iri)
        return f"<{iri}>" if parts is None else f"{parts[0]}:{parts[1]}"


def blank_node(node_id: str, label: str = "[A-Za-z0-9_]+") -> str:
    """`_:id`. Unless the id matches `label`, its unusual characters are spelled in hexadecimal."""
    if re.fullmatch(label, node_id):
        return f"_:{node_id}"
    return "_:" + re.sub(r"[^A-Za-z0-9_]", lambda found: f"_{ord(found[0]):X}_", node_id)


def local_name(label: str) -> str:
    """Any text as the end of an IRI."""
    return _NOT_IN_IRIS.sub(lambda found: f"%{ord(found[0]):02X}", label)


def as_reference(path: str) -> str:
    """An import, in a form that fits between `<` and `>` and names the same file."""
    return re.sub(r'[\s<>"]', lambda found: quote(found[0]), path)


def split_iri(iri: str) -> tuple[str, str]:
    """The namespace and the local name."""
    cut = (max(iri.rfind("#"), iri.rfind("/")) + 1) or iri.rfind(":") + 1
    return iri[:cut], iri[cut:]


def prefixes_for(given: Mapping[str, str], iris: Iterable[str] = ()) -> dict[str, str]:
    """The prefixes to write a whole file with, sorted: the given ones, and the standard ones.

    If there is no `:`, it goes to the commonest namespace of `iris` that has no prefix.
    """
    usable = {name: iri for name, iri in given.items() if _NAMESPACE.fullmatch(iri)}
    is_name = re.compile(f"(?!.*{_NOT_IN_NAMES}){PREFIX_NAME}").fullmatch
    prefixes = {name: iri for name, iri in usable.items() if is_name(name)}
    prefixes |= STANDARD_PREFIXES
    if "" not in prefixes:
        counts = Counter(split_iri(iri)[0] for iri in iris)
        free = list(filter(_NAMESPACE.fullmatch, counts.keys() - prefixes.values()))
        if free:
            prefixes[""] = min(free, key=lambda namespace: (-counts[namespace], namespace))
    return dict(sorted(prefixes.items()))

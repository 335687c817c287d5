"""The ontology files in the workspace's folders, which the open documents need not import."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Final

from ontols.model.vocabulary import OWL, RDF
from ontols.syntax.decoding import decode
from ontols.syntax.syntaxes import SNIFFED, detect
from ontols.workspace.discovery import ontology_files
from ontols.workspace.documents import Document
from ontols.workspace.files import read_bytes, stamp_of, text_size
from ontols.workspace.index import local_name
from ontols.workspace.workspace import Workspace

MAX_LISTED_BYTES: Final = 8 << 20
"""How much is read, nearest first, to list the names of files that nobody has opened."""

# In these, a name may be written as the label that an import gives it.
_BY_LABEL: Final = ("dl", "manchester")


def telltale(iri: str) -> re.Pattern[str]:
    """What a text has that spells out this name, whatever its syntax and prefixes."""
    word = max(re.findall("[A-Za-z0-9]+", local_name(iri)), key=len, default="")
    return re.compile(word, re.IGNORECASE)


class Neighbours:
    """Keeps what it last gave in memory, since one search is mostly followed by another."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._kept: list[Document] = []

    def naming(self, iris: Iterable[str], known: Iterable[Document]) -> list[Document]:
        """`known`, and every other file that may mention one of some names."""
        words = [telltale(iri) for iri in iris]

        def may_mention(path: Path) -> bool:
            text = decode(read_bytes(path)).text
            by_label = detect(path.name, text).name in _BY_LABEL and "'" in text
            return by_label or path.suffix.lower() == ".dl" or any(e.search(text) for e in words)

        documents = dict.fromkeys(known)
        for path in self._others(documents):
            with suppress(OSError):
                if may_mention(path):
                    documents[self._read(path)] = None
        self._kept = list(documents)
        return self._kept

    def nearby(self, known: Iterable[Document]) -> list[Document]:
        """`known`, and the other files up to `MAX_LISTED_BYTES`."""
        documents, left = dict.fromkeys(known), MAX_LISTED_BYTES
        for path in self._others(documents):
            if 0 < (size := text_size(path)) <= left:
                left -= size
                with suppress(OSError):
                    documents[self._read(path)] = None
        self._kept = list(documents)
        return self._kept

    def _others(self, known: Iterable[Document]) -> Iterator[Path]:
        paths = {each.path for each in known}
        listed = (path for folder in self._workspace.folders for path in ontology_files(folder))
        return (path for path in dict.fromkeys(listed) if path not in paths and _counts(path))

    def _read(self, path: Path) -> Document:
        document = self._workspace.read(path)
        if document.syntax.name in _BY_LABEL:
            self._workspace.closure(document)
        return document


def _counts(path: Path) -> bool:
    """Most of a project's `.xml` files are no ontologies, and would only read as errors."""
    if stamp_of(path) is None:
        return False
    if path.suffix.lower() != ".xml":
        return True
    try:
        head = read_bytes(path, SNIFFED).replace(b"\0", b"")
    except OSError:
        return False
    return any(namespace.encode() in head for namespace in (OWL, RDF))

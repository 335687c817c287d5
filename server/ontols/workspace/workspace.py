"""All the documents in use: an editor's buffers, and the files that they import."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Final
from weakref import WeakKeyDictionary, WeakValueDictionary, ref

from msgspec.structs import replace

from ontols.syntax.decoding import decode
from ontols.workspace.closure import Closure, Link
from ontols.workspace.documents import Document
from ontols.workspace.files import absolute, cause_of, path_of, read_bytes, stamp_of, text_size
from ontols.workspace.names import Names

if TYPE_CHECKING:
    from ontols.workspace.imports import ImportResolver

# Around an import cycle, what one document learns of a name may teach the others in turn.
_RESOLUTION_ROUNDS: Final = 4


class Workspace:
    def __init__(self, folders: Iterable[Path] = (), *, skims: bool = False) -> None:
        """With `skims`, files are read only for reasoning and checking: see `Syntax.skim`."""
        self._skims = skims
        self.folders = list(folders)
        """Where to look for an imported ontology, beside the folder of its importer."""
        self._opened: dict[str, Document] = {}
        # The same by the files that they stand for, or else by their URIs.
        self._buffers: dict[Path | str, Document] = {}
        # A file stays in memory for as long as some closure holds it.
        self._files: WeakValueDictionary[Path, Document] = WeakValueDictionary()
        self._resolved: WeakKeyDictionary[Document, list[tuple[ref[Document], int]]]
        self._resolved = WeakKeyDictionary()

    def buffer(self, uri: str) -> Document | None:
        return self._opened.get(uri)

    def open(self, uri: str, name: str, text: str, version: int) -> Document:
        """Take an editor's text in place of the file's, until `close`."""
        path = path_of(uri)
        # Through a link, an editor may hold one file as two texts. Its importers see the first.
        file = None if path in self._buffers else path
        document = self._files.get(file) if file else None
        if document is None:
            document = Document(uri, path, name, text)
        else:
            document.replace_text(text)
        document.uri, document.version = uri, version
        document.stamp = document.decoded = None
        self._opened[uri] = self._buffers[file or uri] = document
        if file is not None:
            self._files[file] = document
        return document

    def close(self, document: Document) -> None:
        document.version = None
        del self._opened[document.uri]
        if not self._buffers.pop(document.uri, None) and document.path:
            del self._buffers[document.path]

    def forget(self, document: Document) -> None:
        """Close a buffer whose reading can no longer be trusted, so that none is built on it."""
        self.close(document)
        if document.path is not None and self._files.get(document.path) is document:
            del self._files[document.path]

    def read(self, file: Path) -> Document:
        """The buffer of a file, or else what the disk now has. Raises OSError."""
        path = absolute(file)
        document, stamp = self._files.get(path), stamp_of(path)
        if document is not None and not document.is_outdated():
            return document
        decoded = decode(read_bytes(file))
        if document is None or self._skims:
            document = Document(path.as_uri(), path, file.name, decoded.text, skims=self._skims)
            self._files[path] = document
        else:
            document.replace_text(decoded.text)
        document.stamp, document.decoded = stamp, replace(decoded, text="")
        return document

    def closure(self, root: Document, on_reading: Callable[[int], object] | None = None) -> Closure:
        """Follow the imports from `root`, rereading the files that have changed.

        `on_reading` is told, ahead of it, about how many more characters are to be read.
        """
        if root.reading.header().imports:
            self._resolver.forget_listings()
        documents, links = [root], []
        for document in documents:
            iris = dict.fromkeys(each.iri for each in document.reading.header().imports)
            if on_reading is not None:
                on_reading(sum(self._unread_size(iri, document, documents) for iri in iris))
            for iri in iris:
                link = self._follow(iri, document, documents)
                links.append(link)
                if link.target is not None and link.target not in documents:
                    documents.append(link.target)
        self._resolve_names(root, links)
        return Closure(root, links)

    @cached_property
    def _resolver(self) -> ImportResolver:
        from ontols.workspace.imports import ImportResolver

        return ImportResolver(self.folders, self._buffers)

    def _follow(self, iri: str, importer: Document, closure: Sequence[Document]) -> Link:
        found = self._resolver.find(iri, importer, closure)
        if isinstance(found, str):
            return Link(importer, iri, None, found)
        try:
            return Link(importer, iri, self.read(found) if isinstance(found, Path) else found)
        except OSError as error:
            return Link(importer, iri, None, f"{found} cannot be read: {cause_of(error)}")

    def _unread_size(self, iri: str, importer: Document, closure: Sequence[Document]) -> int:
        found = self._resolver.find(iri, importer, closure)
        if not isinstance(found, Path):
            return 0
        document = self._files.get(found)
        return text_size(found) if document is None or document.is_outdated() else 0

    def _resolve_names(self, root: Document, links: Sequence[Link]) -> None:
        """Tell each document what its own imports say about names, the imported ones first."""
        targets: dict[Document, list[Document]] = {root: []}
        for link in links:
            if link.target is not None:
                targets[link.importer].append(link.target)
                targets.setdefault(link.target, [])
        imported = {document: _reachable(document, targets) for document in targets}
        # A document imports more than any that it imports, unless the two are in a cycle.
        order = sorted(imported, key=lambda document: len(imported[document]))
        for _ in range(_RESOLUTION_ROUNDS):
            for document in order:
                state = [(ref(each), each.revision) for each in imported[document]]
                if state != self._resolved.get(document, []):
                    self._resolved[document] = state
                    document.resolve(Names(imported[document]))


def _reachable(start: Document, targets: dict[Document, list[Document]]) -> list[Document]:
    reached, seen = [start], {start}
    for document in reached:
        fresh = [each for each in dict.fromkeys(targets[document]) if each not in seen]
        reached += fresh
        seen.update(fresh)
    return reached[1:]

"""Which file an import means. Nothing here touches the network."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from urllib.parse import urljoin

from ontols.workspace.catalogs import Catalog, Catalogs
from ontols.workspace.discovery import Discovery, is_known_as, ontology_files
from ontols.workspace.documents import Document
from ontols.workspace.files import path_from, stamp_of


class ImportResolver:
    def __init__(self, folders: Sequence[Path], buffers: Mapping[Path | str, Document]) -> None:
        self._folders = folders
        self._buffers = buffers
        self._catalogs = Catalogs()
        self._discovery = Discovery()
        self._listings: dict[Path, list[Path]] = {}

    def forget_listings(self) -> None:
        """Look at the folders anew: files may have come and gone."""
        self._listings.clear()

    def find(
        self, iri: str, importer: Document, closure: Sequence[Document]
    ) -> Path | Document | str:
        """What `importer` means by an import, or else why that was not found.

        `closure` holds the documents so far, root first.
        """
        homes = [each.path.parent for each in (closure[0], importer) if each.path]
        catalogs = self._catalogs.around(homes or list(self._folders))
        for path in _paths(iri, importer, catalogs):
            if path in self._buffers or stamp_of(path):
                return path
        for document in closure:
            if is_known_as(document.reading.header(), iri):
                return document
        found = self._by_header(iri, [*reversed(homes), *self._folders])
        return found or _why_not(iri, importer, catalogs)

    def _by_header(self, iri: str, folders: list[Path]) -> Path | Document | None:
        # What an editor holds counts in place of the file.
        known = {
            key: document
            for key, document in self._buffers.items()
            if is_known_as(document.reading.header(), iri)
        }
        for folder in dict.fromkeys(folders):
            if folder not in self._listings:
                self._listings[folder] = ontology_files(folder)
            paths = self._listings[folder]
            unopened = [path for path in paths if path not in self._buffers]
            found = next(filter(known.__contains__, paths), None)
            if found := found or self._discovery.find(iri, unopened):
                return found
        return next(iter(known.values()), None)


def _paths(iri: str, importer: Document, catalogs: list[Catalog]) -> Iterator[Path]:
    """The files that the catalogs give for an IRI, then the one that it names itself."""
    mapped = [path_from(each.path, uri) for each in catalogs for uri in each.targets(iri)]
    return filter(None, (*mapped, path_from(importer.path, _as_uri(iri, importer))))


def _as_uri(iri: str, importer: Document) -> str:
    # Ontologies saved by the OWL API have `file:other.owl` for a relative path.
    reference = iri if iri.startswith("file:/") else iri.removeprefix("file:")
    try:
        return urljoin(importer.path.as_uri() if importer.path else "", reference)
    except ValueError:
        return iri


def _why_not(iri: str, importer: Document, catalogs: list[Catalog]) -> str:
    if path := next(_paths(iri, importer, catalogs), None):
        return f"there is no file {path}"
    for catalog in catalogs:
        if catalog.fault:
            return f"{catalog.path} cannot be read: {catalog.fault}"
    return "no catalog-v001.xml maps it to a file, and no file nearby has this ontology IRI"

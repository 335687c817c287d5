"""OASIS XML catalogs, as Protégé and ROBOT keep them in `catalog-v001.xml`."""

import re
from pathlib import Path
from typing import Final
from urllib.parse import urljoin
from xml.parsers import expat

from ontols.syntax.decoding import decode
from ontols.syntax.lines import line_end
from ontols.syntax.xml.escaping import escape_attribute
from ontols.workspace.files import Stamp, path_from, read_bytes, stamp_of

CATALOG_NAME: Final = "catalog-v001.xml"

_EMPTY: Final = """\
<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<catalog prefer="public" xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
</catalog>
"""

# For each kind of entry: the attribute that matches an IRI, and the one that says where to go.
_EXACT: Final = {"uri": ("name", "uri"), "system": ("systemId", "uri")}
_REWRITES: Final = {
    "rewriteURI": ("uriStartString", "rewritePrefix"),
    "rewriteSystem": ("systemIdStartString", "rewritePrefix"),
}


def _refuse_nested_entity(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
    """Expat follows a chain of them until it overflows the C stack."""
    if value is not None and "&" in value:
        raise ValueError(f"the entity &{name}; refers to another")


class Catalog:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.fault: str | None = None
        """Why the file could not be read to its end. The entries before the fault count."""
        self.next: list[Path] = []
        self._exact: dict[str, list[str]] = {}
        self._rewrites: dict[str, str] = {}
        self._bases = [path.as_uri()]
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.EntityDeclHandler = _refuse_nested_entity
        parser.StartElementHandler = self._enter
        parser.EndElementHandler = lambda _: self._bases.pop()
        try:
            parser.Parse(read_bytes(path), True)
        except (expat.ExpatError, OSError, ValueError, LookupError) as error:
            self.fault = str(error)

    def targets(self, iri: str) -> list[str]:
        """The URIs that the catalog gives for an IRI, best first."""
        starts = sorted(filter(iri.startswith, self._rewrites), key=len, reverse=True)
        rewritten = [self._rewrites[start] + iri[len(start) :] for start in starts]
        return self._exact.get(iri, []) + rewritten

    def _enter(self, name: str, attributes: dict[str, str]) -> None:
        kind = name.rpartition(" ")[2]
        stated_base = attributes.get("http://www.w3.org/XML/1998/namespace base", "")
        base = urljoin(self._bases[-1], stated_base)
        self._bases.append(base)
        if kind == "nextCatalog" and "catalog" in attributes:
            if path := path_from(self.path, urljoin(base, attributes["catalog"])):
                self.next.append(path)
            return
        source, target = _EXACT.get(kind) or _REWRITES.get(kind) or ("", "")
        if source in attributes and target in attributes:
            # Catalogs written on Windows may have its separators.
            uri = urljoin(base, attributes[target].replace("\\", "/"))
            if kind in _EXACT:
                self._exact.setdefault(attributes[source], []).append(uri)
            else:
                self._rewrites.setdefault(attributes[source], uri)


def with_entry(path: Path, iri: str, target: str) -> bytes:
    """A catalog's content with one more entry, and all else as it was. Raises `ValueError`."""
    decoded = decode(read_bytes(path) if path.exists() else b"")
    text = decoded.text if decoded.text.strip() else _EMPTY
    if decoded.text.strip() and (fault := Catalog(path).fault):
        raise ValueError(f"{path} cannot be read: {fault}")
    text = re.sub(r"<((?:[\w.-]+:)?catalog)(\s[^<>]*)?/>", r"<\1\2></\1>", text)
    ends = list(re.finditer(r"[ \t]*</([\w.-]+:)?catalog\s*>", text))
    if not ends or re.search(r"<(?:[\w.-]+:)?catalog\s[^>]*xml:base=.[^\"']", text):
        raise ValueError(f"{path} is no catalog, or has a base of its own")
    at, prefix = ends[-1].start(), ends[-1][1] or ""
    entry = f'    <{prefix}uri name="{escape_attribute(iri)}" uri="{escape_attribute(target)}"/>'
    entry = entry.encode("ascii", "xmlcharrefreplace").decode()
    return decoded.encode(text[:at] + entry + line_end(text) + text[at:])


class Catalogs:
    """The catalogs on disk, each read once for as long as it does not change."""

    def __init__(self) -> None:
        self._read: dict[Path, tuple[Stamp, Catalog]] = {}

    def around(self, folders: list[Path]) -> list[Catalog]:
        """The catalogs in these folders and above them, nearest first, with those they name."""
        pending = [each / CATALOG_NAME for folder in folders for each in (folder, *folder.parents)]
        found: dict[Path, Catalog] = {}
        while pending:
            path = pending.pop(0)
            if path not in found and (catalog := self._at(path)):
                found[path] = catalog
                pending[:0] = catalog.next
        return list(found.values())

    def _at(self, path: Path) -> Catalog | None:
        stamp = stamp_of(path)
        if stamp is None:
            return None
        if path not in self._read or self._read[path][0] != stamp:
            self._read[path] = stamp, Catalog(path)
        return self._read[path][1]

"""Resolves relative IRIs as RFC 3986, 5.2 does. `urljoin` knows few schemes, and drops a `#`."""

import re
from typing import Final

RELATIVE: Final = "it has a relative IRI, which will be read as relative to the new file"
"""Why a writer reports an axiom as changed."""

is_absolute: Final = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:").match
_PARTS: Final = re.compile(r"([A-Za-z][A-Za-z0-9+.-]*:)?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(.*)", re.S)


def resolve(base: str, reference: str) -> str:
    if reference.startswith("#") or not reference:
        return base.partition("#")[0] + reference
    if is_absolute(reference):
        return reference
    scheme, authority, path, query, _ = _split(base)
    _, own_authority, own_path, own_query, fragment = _split(reference)
    if own_authority:
        authority, path, query = own_authority, _without_dots(own_path), own_query
    elif not own_path:
        query = own_query or query
    else:
        if not own_path.startswith("/"):
            folder = "/" if authority and not path else path[: path.rfind("/") + 1]
            own_path = folder + own_path
        path, query = _without_dots(own_path), own_query
    resolved = scheme + authority + path + query + fragment
    # Without a base, an IRI must still not pass for the label of a blank node.
    return f"./{resolved}" if resolved.startswith("_:") else resolved


def _split(iri: str) -> tuple[str, ...]:
    parts = _PARTS.match(iri)
    assert parts
    return parts.groups("")


def _without_dots(path: str) -> str:
    segments = path.split("/")
    kept: list[str] = []
    for segment in segments:
        if segment == ".." and kept and kept != [""]:
            kept.pop()
        elif segment not in (".", ".."):
            kept.append(segment)
    if segments[-1] in (".", ".."):
        kept.append("")
    return "/".join(kept)

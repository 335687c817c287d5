"""Diagnostics as a SARIF 2.1.0 log, for code scanning."""

import json
import os
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Final
from urllib.parse import quote

from ontols.features.diagnostics import Diagnostic
from ontols.version import VERSION
from ontols.workspace.documents import Document, Location
from ontols.workspace.files import absolute

_SCHEMA: Final = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
_LEVELS: Final = {"error": "error", "warning": "warning", "information": "note", "hint": "note"}


def lines(diagnostics: Sequence[Diagnostic], name: Callable[[Document], str]) -> list[str]:
    codes = sorted({each.code for each in diagnostics})

    def place(location: Location) -> dict[str, object]:
        path, here = Path(name(location.document)), absolute(".")
        if path.is_relative_to(here):  # code scanning looks for it in the repository
            path = path.relative_to(here)
        uri = path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))
        keys = ("startLine", "startColumn", "endLine", "endColumn")
        region = dict(zip(keys, (*location.start(), *location.end()), strict=True))
        return {"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}}

    def result(diagnostic: Diagnostic) -> dict[str, object]:
        root = diagnostic.finding.root if diagnostic.finding else None
        return ({} if root is None else {"properties": {"root": root}}) | {
            "ruleId": diagnostic.code,
            "ruleIndex": codes.index(diagnostic.code),
            "level": _LEVELS[diagnostic.severity],
            "message": _message(diagnostic.message),
            "locations": [place(diagnostic.location)],
            "relatedLocations": [
                {"id": number, **place(each.location), "message": _message(each.message)}
                for number, each in enumerate(diagnostic.related)
            ],
        }

    driver = {"name": "ontols", "version": VERSION, "rules": [{"id": code} for code in codes]}
    run = {
        "tool": {"driver": driver},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [result(each) for each in diagnostics],
    }
    log = {"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}
    return [json.dumps(log, ensure_ascii=False, indent=2)]


def _message(text: str) -> dict[str, str]:
    """Square brackets would make links (3.11.6), and braces placeholders (3.11.5)."""
    return {"text": re.sub(r"([{}])", r"\1\1", re.sub(r"([\\\[\]])", r"\\\1", text))}

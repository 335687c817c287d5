"""The files that a command is given: reading them, and saying what is wrong with them."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Final

from ontols.cli import terminal
from ontols.cli.reports import text
from ontols.cli.status import CommandError, Status
from ontols.features.checks.imports import missing
from ontols.features.checks.syntax import own_problems
from ontols.features.diagnostics import Diagnostic, of_problem
from ontols.workspace.closure import Closure
from ontols.workspace.documents import Document
from ontols.workspace.files import absolute, cause_of, write_bytes
from ontols.workspace.workspace import Workspace

_SHOWN: Final = 20


class Inputs:
    def __init__(self, *, skims: bool = True) -> None:
        """A command that writes an ontology needs all of it, and so never skims."""
        self.workspace = Workspace(skims=skims)
        self._given: dict[Document, str] = {}

    def document(self, file: str) -> Document:
        try:
            document = self.workspace.read(Path(file))
        except OSError as error:
            message = f"cannot read {file}: {cause_of(error)}"
            raise CommandError(Status.WRONG_CALL, message) from error
        self._given.setdefault(document, file)
        return document

    def closure(self, file: str) -> Closure:
        return self.workspace.closure(self.document(file))

    def whole(self, file: str) -> Closure:
        """A file with its imports, unless one of them has errors. Warnings are printed."""
        closure = self.closure(file)
        self.require_whole(closure)
        self.warn(own_problems(closure))
        self.warn(map(missing, closure.missing))
        return closure

    def require_whole(self, closure: Closure, *, imports: bool = True) -> None:
        if errors := [each for each in closure.errors() if imports or each[0] is closure.root]:
            self.warn(of_problem(document, error) for document, error in errors)
            message = f"{self.name(errors[0][0])} cannot be read whole"
            raise CommandError(Status.ERRORS, message)

    def warn(self, diagnostics: Iterable[Diagnostic], *, every: bool = False) -> None:
        """Print errors and warnings. Without `every`, not so many that they bury the answer."""
        grave = [each for each in diagnostics if each.severity in ("error", "warning")]
        terminal.warn(*text.brief(grave if every else grave[:_SHOWN], self.name))
        if len(grave) > _SHOWN and not every:
            terminal.warn(f"and {len(grave) - _SHOWN} more, which `ontols check` lists")

    def name(self, document: Document) -> str:
        """A file as the user spelt it, or else as seen from the current folder."""
        if document in self._given:
            return self._given[document]
        path, here = document.path or Path(document.name), absolute(".")
        return str(path.relative_to(here) if path.is_relative_to(here) else path)


def expanded(files: Iterable[str]) -> list[str]:
    """Each file once. The shells of Windows leave `*` and `?` to the command."""
    found: dict[Path, str] = {}
    for file in files:
        matches = []
        if ("*" in file or "?" in file) and not os.path.lexists(file):
            from glob import glob

            matches = sorted(glob(file.replace("[", "[[]"), recursive=True))
        for each in matches or [file]:
            found.setdefault(absolute(each), each)
    return list(found.values())


def write(file: str, content: bytes) -> None:
    try:
        write_bytes(Path(file), content)
    except OSError as error:
        raise CommandError(Status.WRONG_CALL, f"cannot write {file}: {cause_of(error)}") from error

"""One text with its reading, whether it comes from a file or from an editor's buffer."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import Protocol
from weakref import WeakSet

from msgspec import Struct

from ontols.collector import collector_paused
from ontols.syntax.decoding import Decoded
from ontols.syntax.reading import Delta, Edit, Problem, Reading, Span, Vocabulary
from ontols.syntax.syntaxes import SNIFFED, detect
from ontols.workspace.edits import difference
from ontols.workspace.files import Stamp, stamp_of
from ontols.workspace.index import Index
from ontols.workspace.lexicon import Lexicon
from ontols.workspace.lines import LineIndex


class Observer(Protocol):
    def changed(self, document: Document, edit: Edit | None, delta: Delta) -> None:
        """The document's text changed by `edit`, or with None only its meaning did."""


class Document:
    def __init__(
        self, uri: str, path: Path | None, name: str, text: str, *, skims: bool = False
    ) -> None:
        self.uri = uri
        self.path = path
        """None for a buffer that is no file."""
        self.name = name
        """The file name, which tells the syntax."""
        self.version: int | None = None
        """The editor's version of the text; None unless it is open there."""
        self.stamp: Stamp | None = None
        """The state of the file when the text was taken from it."""
        self.decoded: Decoded | None = None
        """How the file was saved, and what was wrong with that. None for a buffer."""
        self.revision = 0
        """Counts the changes to the axioms."""
        self.is_prepared = False
        self.observers: WeakSet[Observer] = WeakSet()
        self.syntax = detect(name, text)
        self.vocabulary: Vocabulary | None = None
        """What its imports say about names."""
        self.reading = (self.syntax.skim if skims else self.syntax.read)(text, self._base())

    @property
    def text(self) -> str:
        return self.reading.text

    @cached_property
    def lines(self) -> LineIndex:
        return LineIndex(self.reading.excerpt, self.reading.length)

    @cached_property
    def index(self) -> Index:
        with collector_paused():
            return Index(self.reading.axioms())

    @cached_property
    def lexicon(self) -> Lexicon:
        with collector_paused():
            return Lexicon(self.index)

    def prepare(self) -> None:
        """Build now the indexes that the first keystroke or hover would have to wait for."""
        self.reading.prepare()
        _ = self.lines, self.index, self.lexicon
        self.is_prepared = True

    def is_outdated(self) -> bool:
        """Whether no editor holds the text, and its file is no longer as it was when read."""
        if self.version is not None or self.path is None:
            return False
        return self.stamp is None or self.stamp != stamp_of(self.path)

    def problems(self) -> list[Problem]:
        return [*(self.decoded.problems if self.decoded else ()), *self.reading.problems()]

    def errors(self) -> list[Problem]:
        """The problems that keep the text from being read whole."""
        return [problem for problem in self.problems() if problem.severity == "error"]

    def left_out(self) -> list[str]:
        """What the text says that its axioms do not, each thing once."""
        said = (each.message for each in self.problems() if each.code == "unsupported")
        return [f"{self.name}: {message}" for message in dict.fromkeys(said)]

    def edit(self, edit: Edit) -> None:
        delta = self.reading.edit(edit.span, edit.text)
        if "lines" in vars(self):
            self.lines.update(edit)
        self._announce(edit, delta)

    def replace_text(self, text: str) -> None:
        if text != self.text:
            self.edit(difference(self.text, text))
            self.detect_syntax()

    def detect_syntax(self) -> None:
        """Read the text anew if its content now tells another syntax, as that of a new file may."""
        syntax = detect(self.name, self.reading.excerpt(Span(0, min(SNIFFED, self.reading.length))))
        if syntax == self.syntax:
            return
        removed = list(self.reading.axioms())
        self.syntax = syntax
        self.reading = self.reread(self.text)
        vars(self).pop("lines", None)
        self._announce(None, Delta(list(self.reading.axioms()), removed))

    def reread(self, text: str, vocabulary: Vocabulary | None = None) -> Reading:
        """What another text would mean in this one's place, with these imports or its own."""
        reading = self.syntax.read(text, self._base())
        if vocabulary := vocabulary or self.vocabulary:
            reading.resolve(vocabulary)
        return reading

    def resolve(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._announce(None, self.reading.resolve(vocabulary))

    def _base(self) -> str:
        return self.path.as_uri() if self.path else self.uri

    def _announce(self, edit: Edit | None, delta: Delta) -> None:
        if delta.added or delta.removed:
            self.revision += 1
            if "index" in vars(self):
                self.index.update(delta)
            if "lexicon" in vars(self):
                self.lexicon.update(delta)
        for observer in list(self.observers):
            observer.changed(self, edit, delta)


class Location(Struct, frozen=True):
    document: Document
    span: Span

    def __str__(self) -> str:
        line, column = self.start()
        return f"{self.document.name}:{line}:{column}"

    def start(self) -> tuple[int, int]:
        """The line and column as people count them: from 1, in code points."""
        return self._counted(self.span.start)

    def end(self) -> tuple[int, int]:
        return self._counted(self.span.end)

    def _counted(self, offset: int) -> tuple[int, int]:
        line, column = self.document.lines.position(offset)
        return line + 1, column + 1

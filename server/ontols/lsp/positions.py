"""Our spans, edits and diagnostics in the protocol's terms, and in the client's encoding."""

from typing import Final, get_args

from lsprotocol import types

from ontols.features.actions.action import Changes, NewFile, RefusalError
from ontols.features.diagnostics import Diagnostic
from ontols.syntax.reading import Edit, Span
from ontols.workspace.documents import Document, Location
from ontols.workspace.lines import Encoding

_SEVERITIES: Final = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "information": types.DiagnosticSeverity.Information,
    "hint": types.DiagnosticSeverity.Hint,
}


class Positions:
    def __init__(self, encoding: str, capabilities: types.ClientCapabilities) -> None:
        self._encoding: Encoding = next(each for each in get_args(Encoding) if each == encoding)
        edits = capabilities.workspace and capabilities.workspace.workspace_edit
        # File operations exist only among versioned edits, and Neovim announces only those.
        self._versioned = bool(edits and (edits.document_changes or edits.resource_operations))
        operations = edits.resource_operations if edits else None
        self._creates_files = types.ResourceOperationKind.Create in (operations or ())

    def offset(self, document: Document, position: types.Position) -> int:
        return document.lines.offset(position.line, position.character, self._encoding)

    def span(self, document: Document, range: types.Range) -> Span:
        return Span(*sorted(self.offset(document, each) for each in (range.start, range.end)))

    def position(self, document: Document, offset: int) -> types.Position:
        return types.Position(*document.lines.position(offset, self._encoding))

    def range(self, document: Document, span: Span) -> types.Range:
        return types.Range(self.position(document, span.start), self.position(document, span.end))

    def location(self, location: Location) -> types.Location:
        return types.Location(location.document.uri, self.range(location.document, location.span))

    def text_edit(self, document: Document, edit: Edit) -> types.TextEdit:
        return types.TextEdit(self.range(document, edit.span), edit.text)

    def workspace_edit(self, changes: Changes | NewFile) -> types.WorkspaceEdit:
        """An edit that the client refuses if a text has changed since, where it can tell."""
        if isinstance(changes, NewFile):
            return self._creation(changes)
        for document in changes:
            _check_editable(document)
        edits = {
            document: [self.text_edit(document, edit) for edit in changes[document]]
            for document in changes
        }
        if not self._versioned:
            return types.WorkspaceEdit(changes={each.uri: edits[each] for each in edits})
        identifier = types.OptionalVersionedTextDocumentIdentifier
        return types.WorkspaceEdit(
            document_changes=[
                types.TextDocumentEdit(identifier(each.uri, each.version), edits[each])
                for each in edits
            ]
        )

    def _creation(self, file: NewFile) -> types.WorkspaceEdit:
        if not self._creates_files:
            raise RefusalError(
                "This editor does not let a server make files: use `ontols convert`."
            )
        start = types.Position(0, 0)
        filling = types.TextDocumentEdit(
            types.OptionalVersionedTextDocumentIdentifier(file.uri, None),
            [types.TextEdit(types.Range(start, start), file.text)],
        )
        return types.WorkspaceEdit(document_changes=[types.CreateFile(file.uri), filling])

    def diagnostic(self, diagnostic: Diagnostic) -> types.Diagnostic:
        related = [
            types.DiagnosticRelatedInformation(self.location(each.location), each.message)
            for each in diagnostic.related
        ]
        return types.Diagnostic(
            range=self.range(diagnostic.location.document, diagnostic.location.span),
            message=diagnostic.message,
            severity=_SEVERITIES[diagnostic.severity],
            code=diagnostic.code,
            source="ontols",
            related_information=related or None,
            data={"entity": diagnostic.entity} if diagnostic.entity else None,
        )


def _check_editable(document: Document) -> None:
    """To edit a file that is not open, the client reads it, and must find the text that we did."""
    if document.is_outdated():
        raise RefusalError(f"{document.name} has changed on disk meanwhile. Try again.")
    decoded = document.decoded
    if decoded is None or decoded.mark or (decoded.encoding == "utf-8" and not decoded.problems):
        return
    # A file that declares Latin-1, say, is mostly ASCII, and so UTF-8 too.
    if decoded.encoding.startswith("utf") or not document.text.isascii():
        raise RefusalError(f"Open {document.name} first: it is not UTF-8, and might be garbled.")

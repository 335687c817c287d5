"""Turns an OWL document into f-OWL: in place if its name allows that, and else beside it."""

from ontols.features.actions.action import Action, Changes, NewFile, RefusalError
from ontols.features.context import Context
from ontols.syntax.reading import Edit, Span
from ontols.syntax.syntaxes import SYNTAXES, detect


async def offer(context: Context, selection: Span) -> list[Action]:
    if context.document.syntax.name.startswith("fowl"):
        return []
    return [Action("Convert to f-OWL", _converted)]


async def offer_at_header(context: Context, selection: Span) -> list[Action]:
    """Among the other actions, it is offered only on the header of an OWL document."""
    header = context.document.reading.header().span
    is_at_header = header.start <= selection.start == selection.end <= header.end
    is_owl = not context.document.syntax.has_degrees
    return await offer(context, selection) if is_owl and is_at_header else []


async def _converted(context: Context) -> Changes | NewFile:
    document, syntax = context.document, SYNTAXES["fowlxml"]
    if document.errors() or document.left_out():
        raise RefusalError("The file cannot be read whole, so converting it would lose something.")
    ontology = context.closure.own_ontology(document)
    written = syntax.write(ontology, document.reading.header().prefixes)
    if written.lost:
        reason = written.lost[0][1]
        raise RefusalError(f"Something would be lost ({reason}). `ontols convert` lists it all.")
    if detect(document.name, written.text) is syntax:
        return {document: [Edit(Span(0, len(document.text)), written.text)]}
    if document.path is None:
        raise RefusalError("Save the file first, so that the f-OWL one can stand beside it.")
    path = document.path.with_suffix(".fowl")
    if path.exists():
        raise RefusalError(f"{path.name} exists already.")
    return NewFile(path.as_uri(), written.text)

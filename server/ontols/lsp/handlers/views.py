"""The `ontols/…` requests behind the clients' views and commands (docs/protocol.md)."""

from collections.abc import Awaitable, Callable
from typing import Annotated, Any, Final, TypeVar

import msgspec
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from ontols import model as m
from ontols.features.actions.action import RefusalError
from ontols.features.actions.definition import DEPTH, Example
from ontols.features.asking import ask
from ontols.features.conversion import converted
from ontols.features.navigation import diagrams
from ontols.features.navigation.definitions import definition
from ontols.features.navigation.hierarchy import Node, step, told_above
from ontols.features.navigation.search import search
from ontols.features.wording import KINDS, is_opaque
from ontols.lsp.handlers.navigation import mention_at
from ontols.lsp.handlers.symbols import title
from ontols.lsp.protocol import as_json
from ontols.lsp.requests import Request, answer, refusing
from ontols.lsp.server import Server
from ontols.syntax.syntaxes import SYNTAXES

_MOST_FOUND: Final = 100

_Count = Annotated[int, msgspec.Meta(ge=0, lt=1 << 31)]


class _Params(msgspec.Struct, frozen=True):
    uri: str


class _Position(msgspec.Struct, frozen=True):
    line: _Count
    character: _Count


class _Subject(_Params, frozen=True):
    iri: str | None = None
    position: _Position | None = None


class _Query(_Params, frozen=True):
    query: str


class _Examples(_Params, frozen=True):
    iris: Annotated[list[str], msgspec.Meta(min_length=1)]
    exact: bool = False


class _Question(_Params, frozen=True):
    question: str


class _Conversion(_Params, frozen=True):
    syntax: str


P = TypeVar("P", bound=_Params)


def register(server: Server) -> None:
    def serve(name: str, kind: type[P], work: Callable[[Request, P], Awaitable[object]]) -> None:
        @server.feature(f"ontols/{name}")
        async def _(given: Any) -> object:
            try:
                params = msgspec.convert(as_json(given), kind)
            except msgspec.ValidationError as error:
                raise JsonRpcInvalidParams(str(error)) from error
            with refusing():
                return await answer(server, params.uri, lambda request: work(request, params))

    serve("hierarchy", _Subject, _hierarchy)
    serve("locate", _Subject, _locate)
    serve("neighbourhood", _Subject, _neighbourhood)
    serve("descriptionGraph", _Examples, _description_graph)
    serve("search", _Query, _search)
    serve("ask", _Question, _ask)
    serve("convert", _Conversion, _convert)

    # It does not wait for the turn, which the work to be cancelled may hold.
    @server.feature("ontols/cancel")
    def cancel(given: Any) -> None:
        uri = getattr(given, "uri", None)
        buffer = server.buffer(uri) if isinstance(uri, str) else None
        if buffer is not None:
            buffer.reasoning.cancel()


def _iri(request: Request, subject: _Subject) -> str | None:
    if subject.position is None:
        return subject.iri
    mention = mention_at(request, types.Position(subject.position.line, subject.position.character))
    return mention.iri if mention else None


async def _hierarchy(request: Request, params: _Subject) -> object:
    names, iri = request.closure.names, _iri(request, params)
    found = await step(request, m.THING if iri is None else m.Class(iri), "below")
    above = {found.origin.entity, *found.origin.equivalents}

    def described(node: Node) -> dict[str, Any]:
        name, other = title(names, node.entity.iri)
        is_told = m.THING in above or node.is_empty or told_above(request, node.entity) & above
        return {
            "iri": node.entity.iri,
            "name": name,
            "detail": other,
            "equivalents": [title(names, each.iri)[0] for each in node.equivalents],
            "hasChildren": node.has_children,
            "unsatisfiable": node.is_empty,
            "inferred": not is_told,
            "deprecated": names.is_deprecated(node.entity.iri),
        }

    nodes = sorted(
        map(described, found.nodes),
        key=lambda each: (each["deprecated"], is_opaque(each["name"]), each["name"].casefold()),
    )
    if iri is None and (bottom := (await step(request, m.NOTHING, "below")).origin).has_children:
        nodes.insert(0, described(bottom))
    return {"nodes": nodes, "caveats": found.caveats, "inconsistent": found.is_inconsistent}


async def _locate(request: Request, params: _Subject) -> types.Location | None:
    iri = _iri(request, params)
    place = definition(request.closure.documents, iri) if iri else None
    return request.positions.location(place) if place else None


async def _neighbourhood(request: Request, params: _Subject) -> object:
    concept = m.Class(_iri(request, params) or "")
    if concept not in (m.THING, m.NOTHING, *request.closure.names.entities(concept.iri)):
        raise RefusalError("There is no class here.")
    return msgspec.to_builtins(await diagrams.neighbourhood(request, concept))


async def _description_graph(request: Request, params: _Examples) -> object:
    examples = []
    for iri in params.iris:
        found = [each for each in request.closure.names.entities(iri) if isinstance(each, Example)]
        if not found:
            raise RefusalError(f"<{iri}> is no class or individual.")
        examples.append(found[0])
    graph = await diagrams.description_graph(request, examples, None if params.exact else DEPTH)
    return msgspec.to_builtins(graph)


async def _search(request: Request, params: _Query) -> object:
    closure, kinds = request.closure, (m.Class, m.NamedIndividual)
    query = params.query.replace(":", " ")
    return [
        {
            "iri": each.entity.iri,
            "name": name,
            "detail": each.synonym or other,
            "kind": KINDS[type(each.entity)],
        }
        for each in search(closure.documents, closure.names, query, _MOST_FOUND, kinds)
        for name, other in [title(closure.names, each.entity.iri)]
    ]


async def _ask(request: Request, params: _Question) -> object:
    reply, remarks = await ask(request, params.question)
    return {"answer": reply, "remarks": remarks}


async def _convert(request: Request, params: _Conversion) -> object:
    if (syntax := SYNTAXES.get(params.syntax)) is None:
        raise RefusalError(f"There is no syntax {params.syntax!r}.")
    text, losses = await request.server.in_thread(lambda: converted(request.closure, syntax))
    return {"text": text, "losses": losses}

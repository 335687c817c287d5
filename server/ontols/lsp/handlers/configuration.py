"""The client's settings, which count from the moment that they change."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Final

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from ontols.lsp.handlers.synchronisation import refresh
from ontols.lsp.server import Server

_SECTION: Final = "ontols"


def register(server: Server) -> None:
    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def changed(params: types.DidChangeConfigurationParams) -> None:
        workspace = server.client_capabilities.workspace
        if isinstance(params.settings, Mapping):
            _apply(server, own_settings(params.settings))
        elif workspace and workspace.configuration:
            server.spawn(_pull(server))


def own_settings(given: object) -> dict[str, Any]:
    """Some clients wrap them in a section, and some send a null for what is not set."""
    own = given.get(_SECTION, given) if isinstance(given, Mapping) else None
    if not isinstance(own, dict):
        return {}
    # Others send the sections of all their servers, be ours among them or not.
    sections = {key for key in own if isinstance(own[key], Mapping)} - {"checks"}
    return {key: own[key] for key in own if own[key] is not None and key not in sections}


async def _pull(server: Server) -> None:
    params = types.ConfigurationParams([types.ConfigurationItem(section=_SECTION)])
    with suppress(JsonRpcException):
        for given in await server.workspace_configuration_async(params):
            _apply(server, own_settings(given))


def _apply(server: Server, settings: dict[str, Any]) -> None:
    server.client_settings.maps[0] = settings
    server.spawn(refresh(server))

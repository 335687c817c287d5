"""Puts the server together, and runs it on standard input and output."""

import asyncio
import logging
import sys
from contextlib import suppress
from threading import Event
from typing import Final

from pygls.exceptions import JsonRpcContentModified
from pygls.io_ import StdinAsyncReader, StdoutWriter, run_async

from ontols.features.actions.action import RefusalError
from ontols.lsp.handlers import (
    code_actions,
    completion,
    configuration,
    downloads,
    formatting,
    generalisation,
    hover,
    inlay_hints,
    justifications,
    lifecycle,
    navigation,
    reasoners,
    rename,
    semantic_tokens,
    symbols,
    synchronisation,
    type_hierarchy,
    views,
)
from ontols.lsp.protocol import Protocol
from ontols.lsp.server import Server
from ontols.process import claim_standard_output, favour_short_pauses

HANDLERS: Final = (
    lifecycle.register,
    synchronisation.register,
    hover.register,
    code_actions.register,
    formatting.register,
    generalisation.register,
    justifications.register,
    reasoners.register,
    completion.register,
    configuration.register,
    downloads.register,
    inlay_hints.register,
    navigation.register,
    rename.register,
    semantic_tokens.register,
    symbols.register,
    type_hierarchy.register,
    views.register,
)


def serve(timeout: float | None) -> int:
    """Run until the client says `exit` or goes away. Gives the exit status that LSP asks for."""
    log = logging.StreamHandler(sys.stderr)
    log.addFilter(_is_fault)
    logging.basicConfig(level=logging.ERROR, handlers=[log])
    favour_short_pauses()
    server = Server(timeout)
    for register in HANDLERS:
        register(server)
    server.protocol.set_writer(StdoutWriter(claim_standard_output()))
    reader = StdinAsyncReader(sys.stdin.buffer, server.thread_pool)
    messages = run_async(Event(), reader, server.protocol, None, server.report_server_error)
    # Not `asyncio.run`: it waits for the tasks that it cancels, and one that is starting a worker
    # then never ends. What is left goes with the process.
    with suppress(SystemExit, KeyboardInterrupt, BrokenPipeError):
        asyncio.new_event_loop().run_until_complete(messages)
    for buffer in server.buffers.values():
        buffer.reasoning.stop()
    assert isinstance(server.protocol, Protocol)
    return 0 if server.protocol.was_shut_down else 1


def _is_fault(record: logging.LogRecord) -> bool:
    """A request that typing has overtaken is none, and nor is one that is refused."""
    error = record.exc_info[1] if record.exc_info else None
    is_refusal = error is not None and isinstance(error.__cause__, RefusalError)
    return not is_refusal and not isinstance(error, JsonRpcContentModified)

"""The entry point. It imports only what the command at hand needs."""

import errno
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Final, NoReturn, TextIO

from ontols.cli import terminal
from ontols.cli.arguments import parse
from ontols.cli.status import CommandError, Status
from ontols.process import prepare_process

# What a shell reports of a process that these signals ended.
_INTERRUPTED: Final = 130
_PIPE_CLOSED: Final = 141


def main() -> NoReturn:
    prepare_process()
    sys.stdout, sys.stderr = _in_utf8(sys.stdout), _in_utf8(sys.stderr)
    try:
        status = run(sys.argv[1:])
        sys.stdout.flush()
    except KeyboardInterrupt:
        status = _INTERRUPTED
    except OSError as error:
        # Windows calls a write to a closed pipe an invalid argument.
        if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == errno.EINVAL):
            status = _PIPE_CLOSED
        else:
            terminal.complain(error.strerror or error)
            status = Status.WRONG_CALL
    # Taking a large ontology apart object by object would cost seconds.
    os._exit(status)


def run(arguments: Sequence[str]) -> int:
    """Run a command line, and give its exit status."""
    try:
        options = parse(arguments)
    except SystemExit as ending:
        return Status.WRONG_CALL if ending.code else Status.DONE
    try:
        return int(import_module(f"ontols.cli.commands.{options.command}").run(options))
    except CommandError as error:
        terminal.complain(error)
        return error.status
    except MemoryError:
        terminal.complain("error: there is not enough memory [limit]")
        return Status.ERRORS


def _in_utf8(stream: TextIO | None) -> TextIO:
    """A process may be started without the stream, as `pythonw` always is."""
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    return stream or open(os.devnull, "w", encoding="utf-8", errors="backslashreplace")

"""`ontols format`: lays out files, keeping their comments, order and meaning."""

from argparse import Namespace

from ontols.cli import terminal
from ontols.cli.inputs import Inputs, expanded, write
from ontols.cli.status import CommandError, Status, worst
from ontols.features.formatting import FormattingError, formatted
from ontols.syntax.syntaxes import SYNTAXES


def run(options: Namespace) -> Status:
    inputs = Inputs(skims=False)
    status = Status.DONE
    for file in expanded(options.files):
        try:
            content = _new_content(inputs, file)
            if content is None:
                continue
            if options.check:
                status = worst(status, Status.ERRORS)
            else:
                write(file, content)
            terminal.say([terminal.inert(file)])
        except CommandError as error:
            terminal.complain(error)
            status = worst(status, error.status)
    return status


def _new_content(inputs: Inputs, file: str) -> bytes | None:
    """The file laid out, in the encoding that it has. None if it is laid out already."""
    document = inputs.document(file)
    if not document.syntax.can_format:
        titles = ", ".join(syntax.title for syntax in SYNTAXES.values() if syntax.can_format)
        message = f"{file} is in {document.syntax.title}; these can be formatted: {titles}"
        raise CommandError(Status.WRONG_CALL, message)
    inputs.require_whole(inputs.workspace.closure(document), imports=False)
    assert document.decoded is not None
    try:
        text = formatted(document)
        return None if text == document.text else document.decoded.encode(text)
    except (FormattingError, UnicodeEncodeError) as error:
        raise CommandError(Status.ERRORS, f"{file}: {error}") from error

"""The commands and their options. Each is run by the module of its name in `commands`."""

from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace, RawTextHelpFormatter
from collections.abc import Sequence

from ontols.syntax.syntaxes import SYNTAXES

_STATUSES = """exit status:
  0  done
  1  the ontology has errors
  2  wrong call, or a file cannot be read
  3  an answer is partial or unknown"""


def parse(arguments: Sequence[str]) -> Namespace:
    parser, commands = _parsers()
    if arguments and arguments[0] in commands:
        # Only a parser without subcommands lets options stand between a list's members.
        command = commands[arguments[0]]
        return command.parse_intermixed_args(arguments[1:], Namespace(command=arguments[0]))
    return parser.parse_args(arguments)


def _parsers() -> tuple[ArgumentParser, dict[str, ArgumentParser]]:
    parser = ArgumentParser(
        prog="ontols",
        description="A language server and reasoner for OWL 2 and description logics.",
        epilog=_STATUSES,
        formatter_class=RawTextHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument(
        "--version", action=_Version, nargs=0, help="print the version, and how it was built"
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, *, reasons: bool = True) -> ArgumentParser:
        # A script that shortened an option would break when another one is added.
        added = commands.add_parser(
            name, help=summary, description=f"ontols {name}: {summary}.", allow_abbrev=False
        )
        if reasons:
            added.add_argument(
                "--timeout", type=_seconds, metavar="SECONDS", help="stop reasoning after this long"
            )
        return added

    serve = command("serve", "run the language server")
    serve.add_argument("--stdio", action="store_true", help="speak on standard input and output")
    # VS Code's client library passes this to any server that it starts.
    serve.add_argument("--clientProcessId", metavar="PID", help="accepted and ignored")

    check = command("check", "print the diagnostics that an editor shows on save")
    check.add_argument("files", nargs="+", metavar="FILE")
    check.add_argument("--format", choices=("text", "json", "sarif"), default="text")

    classify = command("classify", "print the inferred class hierarchy")
    realize = command("realize", "print each individual's direct types")
    for each in (classify, realize):
        each.add_argument("file", metavar="FILE")
        each.add_argument("--format", choices=("tree", "tsv"), default="tree")

    entails = command("entails", "tell whether the axioms of a second file follow")
    entails.add_argument("file", metavar="FILE")
    entails.add_argument("conclusions", metavar="CONCLUSIONS")

    ask = command("ask", "answer questions in the .dl notation")
    ask.add_argument("file", metavar="FILE")
    ask.add_argument(
        "questions",
        nargs="*",
        default=[],
        metavar="QUESTION",
        help="by default, those in FILE; - reads them from standard input, one on a line",
    )
    ask.add_argument("--format", choices=("text", "json"), default="text")

    why = command("why", "print the justifications of an axiom")
    why.add_argument("file", metavar="FILE")
    why.add_argument("axiom", metavar="AXIOM", help="or a class, for why it is unsatisfiable")
    how_many = why.add_mutually_exclusive_group()
    how_many.add_argument(
        "--limit", type=_count, metavar="N", help="at most this many; by default 5"
    )
    how_many.add_argument("--all", action="store_true", help="all of them, which may be very many")

    convert = command("convert", "write an ontology in another syntax", reasons=False)
    convert.add_argument("file", metavar="FILE")
    convert.add_argument("out", metavar="OUT", help="a file, or - for standard output")
    writable = ", ".join(name for name, syntax in SYNTAXES.items() if syntax.can_write)
    convert.add_argument(
        "--to", metavar="SYNTAX", help=f"{writable}, or an extension; by default, that of OUT"
    )

    layout = command("format", "lay out files, keeping comments and order", reasons=False)
    layout.add_argument("files", nargs="+", metavar="FILE")
    layout.add_argument("--check", action="store_true", help="only list those that would change")
    return parser, dict(commands.choices)


class _Version(Action):
    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from ontols.version import VERSION, is_compiled

        print(f"ontols {VERSION} ({'compiled' if is_compiled() else 'interpreted'})")
        parser.exit()


def _count(text: str) -> int:
    if not (text.isdecimal() and int(text)):
        raise ArgumentTypeError(f"expected a whole number above 0, but found {text!r}")
    return int(text)


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = 0
    if not seconds > 0:
        raise ArgumentTypeError(f"expected a number of seconds above 0, but found {text!r}")
    return seconds

"""Files below the limits get their answers, and files past them a `limit` error, in 2 GB.

    python -m tests.benchmarks.limits [past] [wide] [editor] [large] [SYNTAX…]

Each command runs in a process of its own, with its address space capped, so this needs POSIX.
`large` copies the Gene Ontology from ONTOLS_SHARED until it has 200 MB. Times are CPU seconds.
The exit status is 1 if an answer is wrong.
"""

import asyncio
import gzip
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from ontols.syntax.decoding import MAX_FILE_BYTES
from ontols.syntax.syntaxes import SYNTAXES
from tests.support.editor import editor
from tests.support.extremes import chain, union
from tests.support.samples import FILES
from tests.support.shared import SHARED

CAP = 2 << 30
SIZE = 10_000
DEPTH = 100_000
NESTINGS = {
    "dl": ("A sub ", "(", "B", ")", ""),
    "fowl": ("Class(A partial ", "complementOf(", "B", ")", ")"),
    "functional": ("Ontology(SubClassOf(<a:A> ", "ObjectComplementOf(", "<a:B>", ")", "))"),
    "manchester": ("Class: A SubClassOf: ", "(", "B", ")", ""),
    "turtle": ("<a:a> <a:r> ", "[ <a:r> ", "<a:b>", "]", "."),
    "rdfxml": ('<a:a xmlns:a="a:">', "<a:r><a:a>", "", "</a:a></a:r>", "</a:a>"),
    "owlxml": ("<Ontology>", "<ObjectComplementOf>", "", "</ObjectComplementOf>", "</Ontology>"),
    "fowlxml": ("<rdf:RDF>", "<fowl:Class>", "", "</fowl:Class>", "</rdf:RDF>"),
    "krss": ("(implies A ", "(not ", "B", ")", ")"),
    "jsonld": ("", "[", "", "]", ""),
}
SHAPES = {"chain": chain, "union": union}


def run(title, is_right, *arguments):
    """Run a command, and judge its status and output."""
    command = [sys.executable, "-m", "ontols", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        output = process.stdout.read().decode()
        _, status, usage = os.wait4(process.pid, 0)
    verdict = is_right(os.waitstatus_to_exitcode(status), output) and "Traceback" not in output
    cost = f"{usage.ru_utime + usage.ru_stime:.1f} s, {usage.ru_maxrss >> 10} MB"
    print(f"{title}, {arguments[0]}: {cost}", "" if verdict else f"WRONG\n{output[-600:]}")
    return verdict


def is_quiet(status, output):
    return (status, output) == (0, "")


def has_lines(lines):
    return lambda status, output: status == 0 and set(output.splitlines()) == lines


def past(folder, syntaxes):
    huge, bomb = folder / "large.obo", folder / "bomb.ttl.gz"
    with huge.open("wb") as file:
        file.truncate(16 * MAX_FILE_BYTES)
    bomb.write_bytes(gzip.compress(b" " * (1 << 24)) * 1000)
    files = [huge, bomb]
    for syntax in syntaxes:
        if syntax in NESTINGS:
            start, opening, core, closing, end = NESTINGS[syntax]
            files.append(folder / FILES[syntax])
            files[-1].write_text(start + opening * DEPTH + core + closing * DEPTH + end)
    for file in files:
        yield run(file.name, lambda status, out: status == 1 and "[limit]" in out, "check", file)


def wide(folder, syntaxes):
    for syntax in syntaxes:
        for name, shape in SHAPES.items():
            title, file = f"{name} in {syntax}", folder / FILES[syntax]
            text, lines = shape(syntax, SIZE)
            file.write_text(text, encoding="utf-8")
            yield run(title, is_quiet, "check", file)
            yield run(title, has_lines(lines), "classify", file, "--format", "tsv")
            yield run(title, lambda _, tree: tree.count("\n") == SIZE + 2, "classify", file)
            target = syntax if SYNTAXES[syntax].can_write else "functional"
            yield run(title, is_quiet, "convert", file, folder / "out", "--to", target)


def in_editor(folder, syntaxes):
    async def edit():
        verdicts = []
        async with editor(folder) as session:
            for syntax in syntaxes:
                for name, shape in SHAPES.items():
                    uri = (folder / FILES[syntax]).as_uri()
                    buffer = await session.open(uri, shape(syntax, SIZE)[0])
                    await buffer.actions("C9999")
                    await buffer.replace("C9999", "C9999x")
                    states = await buffer.save().settled(), bool(await buffer.hover("C9999"))
                    verdicts.append(states == ("ready", True))
                    print(f"{name} in {syntax}, editor:", "ready" if verdicts[-1] else "WRONG")
                    buffer.close()
        return verdicts

    yield from asyncio.run(edit())


def large(folder, syntaxes):
    source = SHARED / "corpus" / "ontologies" / "go"
    text, file = (source / "go.obo").read_bytes(), folder / "large.obo"
    first, last = text.index(b"[Term]"), text.index(b"[Typedef]")
    prefixes = [f"G{copy}" for copy in range(200_000_000 // (last - first) + 1)]
    with file.open("wb") as out:
        out.write(text[:first])
        for prefix in prefixes:
            terms = text[first:last].replace(b"GO:", f"{prefix}:".encode())
            out.write(terms.replace(b"\nname: ", f"\nname: {prefix} ".encode()))
        out.write(text[last:])
    table = (source / "classify.tsv").read_text(encoding="utf-8")
    lines = {line for each in prefixes for line in table.replace("/GO_", f"/{each}_").splitlines()}
    title = f"{file.stat().st_size // 1_000_000} MB of OBO"
    yield run(title, has_lines(lines), "classify", file, "--format", "tsv")
    yield run(title, lambda status, _: status == 0, "check", file)


PARTS = {"past": past, "wide": wide, "editor": in_editor, "large": large}


def main(arguments):
    sys.stdout.reconfigure(line_buffering=True)
    parts = [PARTS[each] for each in arguments if each in PARTS] or PARTS.values()
    syntaxes = [each for each in arguments if each in SYNTAXES] or list(SYNTAXES)
    resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))
    with tempfile.TemporaryDirectory() as folder:
        verdicts = [verdict for part in parts for verdict in part(Path(folder), syntaxes)]
    return not all(verdicts)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

import gzip
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from ontols import model as m
from ontols.syntax.reading import MAX_NESTING
from ontols.workspace.loading import load
from tests.support.command_line import EXAMPLES, ontols
from tests.support.files import write_files
from tests.support.hard import pigeons

PETS = """ontology <e:p>
Cat ⊑ Pet; Pet ≡ Companion; Kitten ⊑ Cat ⊓ Young
Ghost ⊑ Cat ⊓ ¬Pet
Kitten(tom); individual rex
"""
COMMAND = [sys.executable, "-m", "ontols"]


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_files(tmp_path, {"pets.dl": PETS})
    return lambda files: write_files(tmp_path, files).name


def test_the_shipped_examples():
    assert ontols("check", EXAMPLES / "orchestra.dl") == (0, "", "")
    status, out, _ = ontols("check", EXAMPLES / "cafe.dl", "--format", "json")
    (found,) = json.loads(out)
    assert (status, found["entity"]) == (1, "http://example.org/cafe#OatLatte")


def test_classify():
    assert ontols("classify", "pets.dl", "--format", "tsv").out.splitlines() == [
        "equiv\te:p#Companion\te:p#Pet",
        "sub\te:p#Cat\te:p#Companion",
        "sub\te:p#Kitten\te:p#Cat",
        "sub\te:p#Kitten\te:p#Young",
        "unsat\te:p#Ghost",
    ]
    tree = "⊤\n  Companion ≡ Pet\n    Cat\n      Kitten\n  Young\n    Kitten\n"
    assert ontols("classify", "pets.dl") == (0, tree + "⊥ (unsatisfiable)\n  Ghost\n", "")


def test_realize():
    assert ontols("realize", "pets.dl", "--format", "tsv") == (0, "type\te:p#tom\te:p#Kitten\n", "")
    assert ontols("realize", "pets.dl").out == "rex\n  ⊤\ntom\n  Kitten\n"


def test_an_inconsistent_ontology(project):
    file = project({"bad.dl": PETS + "Ghost(rex)\n"})
    for command in ("classify", "realize"):
        assert ontols(command, file, "--format", "tsv") == (0, "inconsistent\n", "")
    answers = ontols("ask", file, "consistent", "Cat ⊑ Young", "satisfiable Cat", "types tom").out
    assert answers.split() == ["no", *["inconsistent"] * 3]
    status, out, err = ontols("entails", file, "pets.dl")
    assert (status, out, "bad.dl is inconsistent" in err) == (0, "yes\n", True)
    (found,) = json.loads(ontols("check", file, "--format", "json").out)
    assert (found["code"], found["line"]) == ("inconsistent", 1)


def test_ask():
    answers = {
        "? Kitten sub Pet": "yes",
        "tom : ¬Cat": "no",
        "instances Companion": "{tom}",
        "equivalents Pet ⊓ Companion": "{Companion, Pet}",
        "all superclasses Kitten": "{Cat, Companion, Pet, Young}",
        "subclasses Pet": "{Cat}",
        "subclasses Kitten": "{}",
        "all subclasses Kitten": "{Ghost}",
        "types rex": "{}",
    }
    status, out, err = ontols("ask", "pets.dl", "--timeout", "60", *answers)
    assert (status, out.splitlines(), err) == (0, list(answers.values()), "")


def test_ask_warns_of_an_unused_name_and_refuses_a_malformed_question():
    status, out, err = ontols("ask", "pets.dl", "Cta ⊑ Pet")
    assert (status, out) == (0, "no\n")
    assert "Cta" in err
    status, out, err = ontols("ask", "pets.dl", "consistent", "Cat ⊑")
    assert (status, out) == (2, "")
    assert "question 2" in err


def test_expectations(project):
    file = project({"tests.dl": "import <pets.dl>\n? Cat ⊑ Pet => yes\n? types tom => {Cat}\n"})
    assert ontols("ask", file).out == "yes\n{Kitten}\n"
    found = [e for e in json.loads(ontols("check", file, "--format", "json").out) if e["line"] > 1]
    assert [(each["code"], each["line"]) for each in found] == [("expectation", 3)]
    assert found[0]["message"] == "expected {Cat}, but the answer is {Kitten}"


def test_entails_reads_the_conclusions_in_the_names_of_the_premises(project):
    assert ontols("entails", "pets.dl", project({"c.dl": "Pet(tom); Kitten ⊑ Pet"})).out == "yes\n"
    assert ontols("entails", "pets.dl", project({"c.dl": "Pet(tom); Pet(rex)"})) == (0, "no\n", "")


def test_entails_says_when_nothing_was_asked(project):
    status, out, err = ontols("entails", "pets.dl", project({"c.dl": "concept Cat"}))
    assert (status, out, "no logical axioms" in err) == (0, "yes\n", True)


def test_wildcards_are_expanded_and_each_file_is_checked_once(project):
    project({"[x]/deep/a.dl": "A ⊑ ⊥", "[x]/b.dl": "B ⊑ ⊥"})
    out = ontols("check", "[x]/**/*.dl", "pets.dl", "./pets.dl", "p?ts.dl", "--format", "json").out
    assert [Path(each["file"]).name for each in json.loads(out)] == ["b.dl", "a.dl", "pets.dl"]


def test_the_name_of_a_file_cannot_command_the_terminal():
    assert "\x1b" not in ontols("check", "\x1b[2J.dl").err


def test_json_counts_code_points_from_one(project):
    file = project({"a.dl": "ontology <e:a>\r\n'é😋' ⊑ ⊤; Bad ⊑ ⊥\r\n"})
    (found,) = json.loads(ontols("check", file, "--format", "json").out)
    place = [found[key] for key in ("file", "line", "column", "end_line", "end_column")]
    assert place == ["a.dl", 2, 11, 2, 14]
    assert (found["severity"], found["code"], found["entity"]) == (
        "error",
        "unsatisfiable",
        "e:a#Bad",
    )
    assert found.keys() >= {"message", "related", "root"}


def test_sarif(project):
    file = project({"a b.dl": "'[x](y) {0}' ⊑ ⊥"})
    (run,) = json.loads(ontols("check", Path.cwd() / file, "--format", "sarif").out)["runs"]
    (result,) = run["results"]
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == "unsatisfiable"
    assert result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "a%20b.dl"
    assert r"\[x\](y) {{0}}" in result["message"]["text"]


def test_a_missing_import_makes_no_unknown(project):
    file = project({"a.dl": "A ⊑ B\nimport <gone.ttl>\n"})
    status, out, _ = ontols("check", file)
    assert status == 3
    assert "a.dl:2:1" in out and "missing-import" in out
    assert ontols("ask", file, "A ⊑ B")[:2] == (0, "yes\n")
    status, out, _ = ontols("ask", file, "B ⊑ A")
    assert (status, out) == (3, "unknown (the import <gone.ttl> was not found)\n")
    assert ontols("classify", file).status == 3


def test_what_is_wrong_in_an_import_is_marked_on_the_import(project):
    files = {"a.dl": "\nimport <b.dl>", "b.dl": "import <pets.dl>\nimport <gone>\n) ⊑"}
    found = json.loads(ontols("check", project(files), "--format", "json").out)
    assert {each["code"] for each in found} == {"syntax", "missing-import", "unsatisfiable"}
    assert {(each["file"], each["line"]) for each in found} == {("a.dl", 2)}
    assert {each["related"][0]["file"] for each in found} == {"b.dl", "pets.dl"}


def test_an_unsupported_axiom_is_marked(project):
    file = project({"a.dl": "Trans(r)\nA ⊑ ≤1 r\n"})
    status, out, _ = ontols("check", file, "--format", "json")
    assert status == 3
    assert [(each["code"], each["line"]) for each in json.loads(out)] == [("unsupported", 2)]


def test_a_timeout_is_no_no(project):
    file = project({"hard.dl": pigeons()})
    status, out, _ = ontols("ask", file, "satisfiable Flock", "--timeout", "0.05")
    assert (status, out) == (3, "unknown (reasoning timed out after 0.05 s)\n")
    status, out, _ = ontols("check", file, "--timeout", "0.05", "--format", "json")
    assert (status, [each["code"] for each in json.loads(out)]) == (3, ["timeout"])


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("", 2),
        ("classify", 2),
        ("classify gone.dl", 2),
        ("classify .", 2),
        ("classify pets.dl --timeout nan", 2),
        ("classify pets.dl --time 5", 2),
        ("why pets.dl Ghost --all --limit 2", 2),
        ("check *.gone", 2),
        ("classify broken.dl", 1),
        ("entails pets.dl broken.dl", 1),
        ("check gone.dl", 2),
        ("convert pets.dl out.txt", 2),
        ("convert pets.dl out.krss", 2),
        ("convert pets.dl no/such/folder.ofn", 2),
        ("convert broken.dl pets.dl", 1),
        ("format broken.dl", 1),
        ("format a.krss", 2),
    ],
)
def test_a_failure_prints_no_answer_and_changes_no_file(project, tmp_path, arguments, status):
    project({"broken.dl": "A   ⊑ B\nA ⊑ (", "a.krss": ""})
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    ran = ontols(*arguments.split())
    assert (ran.status, ran.out) == (status, "")
    assert ran.err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("out", ["o.ofn", "o.TTL", "o.omn", "o.owl", "o.owx.gz"])
def test_convert(out):
    def logic(file):
        return {m.canonical(each) for each in load(file).axioms if isinstance(each, m.LogicalAxiom)}

    assert ontols("convert", "pets.dl", out) == (0, "", "")
    assert logic(out) == logic("pets.dl")


def test_convert_to_standard_output_tells_what_is_lost(project):
    file = project({"f.dl": "A ⊑ B\npredicate p(x, y) = x > y\n"})
    status, out, err = ontols("convert", file, "-", "--to", "ofn")
    assert "SubClassOf" in out
    assert (status, "f.dl:2:1" in err) == (3, True)


def test_format_keeps_how_a_file_was_saved(project, tmp_path):
    path = tmp_path / project({"a.dl.gz": gzip.compress("A⊑B  # é\r\n".encode("utf-16"))})
    path.chmod(0o640)
    mode = path.stat().st_mode
    assert ontols("format", "--check", path.name) == (1, "a.dl.gz\n", "")
    assert ontols("format", path.name) == (0, "a.dl.gz\n", "")
    assert ontols("format", "--check", path.name) == (0, "", "")
    text = gzip.decompress(path.read_bytes()).decode("utf-16")
    assert text.startswith("A ⊑ B") and text.endswith("# é\r\n")
    assert path.stat().st_mode == mode


def test_the_process_prints_utf8_in_any_locale_and_takes_deep_nesting(project):
    file = project({"a.dl": "Café ⊑ " + "∃r." * (MAX_NESTING - 2) + "⊥"})
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    ran = subprocess.run([*COMMAND, "classify", file], capture_output=True, env=environment)
    assert (ran.returncode, ran.stdout.decode()) == (0, "⊤\n⊥ (unsatisfiable)\n  Café\n")


def test_a_closed_pipe_is_no_fault():
    pipe = subprocess.PIPE
    with subprocess.Popen([*COMMAND, "classify", "pets.dl"], stdout=pipe, stderr=pipe) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_a_process_without_streams_still_gives_its_status():
    script = "import sys, ontols.cli.main as cli; sys.stdout = sys.stderr = None; cli.main()"
    ran = subprocess.run([sys.executable, "-c", script, "classify", "pets.dl"], capture_output=True)
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, b"", b"")


def test_check_imports_no_heavy_library():
    ontols("check", "pets.dl")
    command = [sys.executable, "-X", "importtime", "-m", "ontols", "check", "pets.dl"]
    log = subprocess.run(command, capture_output=True, encoding="utf-8").stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "msgspec" in imported
    assert imported.isdisjoint({"asyncio", "lsprotocol", "pygls", "rdflib", "z3"})


def test_version():
    assert ontols("--version").out.split()[2] in ("(compiled)", "(interpreted)")

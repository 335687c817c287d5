"""The plugin in clients/neovim, in a real Neovim."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from tests.support.command_line import EXAMPLES, ontols
from tests.support.files import write_files
from tests.support.web import web_server
from tests.support.zoo import write_zoo

PLUGIN = Path(__file__).parents[2] / "clients" / "neovim"
NVIM = shutil.which("nvim", path=sysconfig.get_path("scripts")) or shutil.which("nvim")
DINNER = '<Margherita rdf:about="#dinner"><hasCountryOfOrigin rdf:resource="#France"/></Margherita>'

pytestmark = pytest.mark.skipif(NVIM is None, reason="Neovim is not installed")


def neovim(folder, *steps):
    homes = {f"XDG_{each}_HOME": str(folder / ".home") for each in ("CACHE", "DATA", "STATE")}
    script = Path(__file__).with_name("neovim_steps.lua")
    ran = subprocess.run(
        [NVIM, "--clean", "-n", "--cmd", "lua vim.opt.rtp:prepend(vim.env.PLUGIN)", "-l", script],
        cwd=folder,
        env={
            **os.environ,
            **homes,
            "PLUGIN": str(PLUGIN),
            "ONTOLS_PYTHON": sys.executable,
            "ONTOLS_STEPS": json.dumps(steps),
        },
        capture_output=True,
        encoding="utf-8",
        timeout=180,
    )
    assert ran.returncode == 0, ran.stderr
    return json.loads(ran.stdout)


def line_of(path, fragment):
    return path.read_text(encoding="utf-8").partition(fragment)[0].count("\n") + 1


def test_the_shipped_example(tmp_path):
    file = Path(shutil.copy(EXAMPLES / "cafe.dl", tmp_path))
    line = line_of(file, "OatLatte ⊑ Latte")
    opened, hover, _, saved, *_, last = neovim(
        tmp_path,
        ["open", "cafe.dl"],
        ["hover", "Espresso"],
        [
            "command",
            "%s/^OatLatte ⊑ Latte/OatLatte ⊑ ∃contains.Coffee; OatLatte(mine); Large(mine)/",
        ],
        ["save"],
        ["act", "refactor.extract.lcs", "Espresso ≡", "\\^Latte"],
        ["act", "refactor.extract.msc", "mine"],
        ["save"],
    )
    assert opened["marks"] == [{"code": "unsatisfiable", "line": line, "text": "OatLatte"}]
    assert "`VeganDrink`" in hover.partition("**Inferred**")[2]
    assert "**Why**" in hover
    assert "file:" not in hover
    assert saved == last == {"state": "ready", "marks": []}
    questions = ["Espresso ⊔ Latte ⊑ LikeEspressoAndLatte", "mine : LikeMine"]
    assert ontols("ask", file, *questions) == (0, "yes\nyes\n", "")


@pytest.mark.slow
def test_pizza(shared, tmp_path):
    file = tmp_path / "pizza.owl"
    file.write_bytes((shared / "corpus/ontologies/pizza/pizza.owl").read_bytes())
    lines = [line_of(file, f'about="#{name}">') for name in ("CheeseyVegetableTopping", "IceCream")]
    opened, hover, _, saved, *_, last = neovim(
        tmp_path,
        ["open", "pizza.owl"],
        ["hover", '#Margherita"'],
        [
            "command",
            '/#CheeseyVegetableTopping">/;/#VegetableTopping"/-1;+2 delete',
        ],
        ["save"],
        ["act", "refactor.extract.lcs", '#American">', '#AmericanHot">'],
        ["command", f"/<.rdf:RDF>/s!^!{DINNER}!"],
        ["act", "refactor.extract.msc", '#dinner">'],
        ["save"],
    )
    assert [(each["code"], each["line"]) for each in opened["marks"]] == [
        ("unsatisfiable", line) for line in lines
    ]
    assert "`VegetarianPizza`" in hover.partition("**Inferred**")[2]
    for each in (saved, last):
        assert each["state"] == "ready"
        assert [mark["text"].rpartition("#")[2] for mark in each["marks"]] == ["IceCream"]
    questions = ["American ⊔ AmericanHot ⊑ LikeAmericanAndAmericanHot", "dinner : LikeDinner"]
    assert ontols("ask", file, *questions) == (0, "yes\nyes\n", "")


@pytest.mark.slow
def test_the_commands_and_a_rename(tmp_path):
    shutil.copy(EXAMPLES / "cafe.dl", tmp_path)
    _, why, answer, health, renamed, *completed, _, restarted, (tree, line) = neovim(
        tmp_path,
        ["open", "cafe.dl"],
        ["why", "\\^OatLatte"],
        ["ask", "superclasses Espresso"],
        ["health"],
        ["rename", "Espresso", "Ristretto"],
        ["complete", "Doppio ⊑ Ris"],
        ["complete", "Doppio \\sqsubs"],
        ["command", "$delete | write"],
        ["restart"],
        ["hierarchy", " Drink", "VeganDrink", "Ristretto"],
    )
    assert "cafe.dl|8 col 1" in why
    assert "VeganDrink ≡ Drink ⊓ ∀contains.¬Milk" in why
    assert answer == "{VeganDrink}"
    status, report, topic = health
    assert status == "ontols: ready"
    assert "cafe.dl (ontols: ready)" in report
    assert "ERROR" not in report
    assert topic.startswith(":Ontols ask")
    assert (renamed.count("Ristretto"), renamed.count("Espresso")) == (2, 0)
    assert completed == ["Doppio ⊑ Ristretto", "Doppio ⊑"]
    assert restarted["state"] == "ready"
    assert tree.splitlines() == [
        "▾ Unsatisfiable",
        "    OatLatte",
        "▾ Drink",
        "    Latte",
        "  ▾ VeganDrink",
        "    ▸ Ristretto",
        "▸ Ingredient",
    ]
    assert line.startswith("Ristretto ≡")


@pytest.mark.slow
def test_an_import_a_prefix_and_hints_far_down(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    write_zoo(tmp_path)
    filler = f"#{' padding' * 30}\n" * 3000
    with web_server() as (address, asked):
        header = f"Ontology: <urn:my>\nImport: <zoo.dl>\nImport: <{address}/pets.owl>\n"
        file = write_files(tmp_path, {"my.omn": f"{header}{filler}Class: <urn:Cub>\n"})
        opened, completed, *_, fetched = neovim(
            tmp_path,
            ["open", "my.omn"],
            ["complete", "SubClassOf: ounce"],
            ["hints", "ZOO_0001", "snow leopard"],
            ["save"],
            ["fix", "pets.owl"],
        )
    assert (opened["state"], fetched["state"], asked) == ("partial", "ready", ["/pets.owl"])
    assert completed == "SubClassOf: obo:ZOO_0001"
    assert file.read_text().startswith("Prefix: obo: <http://purl.obolibrary.org/obo/>\n")


@pytest.mark.slow
def test_a_buffer_that_gets_a_name_and_then_another(tmp_path):
    write_files(tmp_path, {"ontols.toml": "", "lib/.keep": ""})
    *_, first, root, _, second, _, third = neovim(
        tmp_path,
        ["command", "call setline(1, 'A ⊑ ⊥') | set filetype=dl | sleep 200m"],
        ["save", "write lib/one.dl"],
        ["root"],
        ["command", "s/A/B"],
        ["save"],
        ["command", "s/B/C"],
        ["save", "saveas two.dl"],
    )
    assert [each["marks"][0]["text"] for each in (first, second, third)] == ["A", "B", "C"]
    assert root == tmp_path.name


def test_file_types_comments_and_highlighting(tmp_path):
    samples = {
        "a.dl": ("A ⊑ B", "⊑", ["dl", "# %s", "Operator"]),
        "a.omn": ("Class: A SubClassOf: B", "SubClassOf", ["owl-manchester", "# %s", "Statement"]),
        "a.ttl": ('# x\n<urn:a#b> <urn:p> "c" .', '"c', ["turtle", "# %s", "String"]),
        "a.obo": ("is_a: A:1 ! one", "one", ["obo", "! %s", "Comment"]),
        "a.tkb": ("(implies A B) ; why", "why", ["krss", "; %s", "Comment"]),
        "xml.owl": ('<?xml version="1.0"?>\n<!-- a -->', "a -", ["owl", "<!-- %s -->", "Comment"]),
        "functional.owl": ("Ontology(\n# a\n)", "# a", ["owl", "# %s", "Comment"]),
    }
    write_files(tmp_path, {name: text for name, (text, _, _) in samples.items()})
    steps = [["highlight", name, pattern] for name, (_, pattern, _) in samples.items()]
    assert neovim(tmp_path, *steps) == [expected for _, _, expected in samples.values()]

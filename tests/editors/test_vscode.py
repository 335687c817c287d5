"""The extension in clients/vscode, packaged and installed in a real VS Code."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.command_line import EXAMPLES, ontols
from tests.support.files import write_files

EXTENSION = Path(__file__).parents[2] / "clients" / "vscode"
CACHES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
TOOLS = Path(os.environ.get("ONTOLS_CACHE") or CACHES / "ontols") / "workbench"

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def vsix(tmp_path_factory):
    is_installed = any(TOOLS.glob("installed-*")) and (EXTENSION / "node_modules").is_dir()
    if not (is_installed and shutil.which("chromium")):
        give_up = pytest.fail if os.environ.get("ONTOLS_REQUIRE_TOOLS") else pytest.skip
        give_up("code-server, Chromium or the build tools are absent: run tests/editors/setup")
    # In a copy, so that tests which run side by side do not build over each other.
    copy = tmp_path_factory.mktemp("extension") / "vscode"
    shutil.copytree(EXTENSION, copy, ignore=shutil.ignore_patterns("node_modules", "dist"))
    (copy / "node_modules").symlink_to(EXTENSION / "node_modules")
    subprocess.run(["npm", "run", "package"], cwd=copy, check=True, timeout=300)
    return copy / "ontols.vsix"


def program(path, command):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{command}\n")
    path.chmod(0o755)
    return path


def vscode(scenario, folder, vsix, **options):
    home = folder.with_name("home")
    home.mkdir()
    given = {"scenario": scenario, "folder": folder, "tools": TOOLS, "home": home, "vsix": vsix}
    steps = Path(__file__).with_name("vscode_steps.mjs")
    with subprocess.Popen(["node", steps, json.dumps(given | options, default=str)]) as process:
        try:
            assert process.wait(600) == 0
        finally:
            process.terminate()


@pytest.fixture
def example(tmp_path):
    return write_files(tmp_path / "project", {"cafe.dl": (EXAMPLES / "cafe.dl").read_bytes()})


def install_server(folder):
    program(folder / ".venv/bin/ontols", f'exec "{sys.executable}" -m ontols "$@"')


def test_editing_the_shipped_example(example, vsix):
    install_server(example.parent)
    vscode("editing", example.parent, vsix)
    questions = ["satisfiable OatLatte", "Ristretto ⊔ Latte ⊑ LikeRistrettoAndLatte"]
    assert ontols("ask", example, *questions) == (0, "yes\nyes\n", "")
    assert "OatLatte ⊑ Drink\n" in example.read_text(encoding="utf-8")


def test_labels_and_iris_stay_text_in_the_hover_the_diagram_and_the_tree(tmp_path, vsix):
    odd = "<http://e.org/&lt;b&gt;#GO_0002>"
    text = (
        f"GO_0001 ⊑ {odd} ⊓ ∃RO_0003.GO_0004\n"
        f"{odd} ⊑ GO_0004\n"
        'rdfs:label(GO_0001, "</text><img src=x> $(bug)")\n'
        f'rdfs:label({odd}, "`a` ](http://b.example) [c](command:d)")\n'
        'rdfs:label(RO_0003, "<script>r</script>")\n'
        'rdfs:label(GO_0004, "$(bug) <a href=y>")\n'
    )
    folder = write_files(tmp_path / "project", {"bait.dl": text}).parent
    install_server(folder)
    vscode("markup", folder, vsix)


def test_an_untrusted_workspace_does_not_choose_the_server(example, vsix):
    trace = example.with_name("ran")
    own = program(example.parent / ".venv/bin/ontols", f'touch "{trace}"')
    chosen = json.dumps({"ontols.server.path": str(own)})
    write_files(example.parent, {".vscode/settings.json": chosen})
    # The user's own choice is relative, and so must not be sought in the workspace either.
    settings = {"ontols.server.path": ".venv/bin/ontols"}
    vscode("untrusted", example.parent, vsix, trusted=False, settings=settings)
    assert not trace.exists()

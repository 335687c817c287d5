"""The manual's commands print what it shows, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

from tests.support.command_line import EXAMPLES, ontols

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def sessions():
    for page in PAGES:
        for command, output in re.findall(
            r"(?s)```console\n\$ ontols (.*?)\n(.*?)```", text_of(page)
        ):
            yield pytest.param(command, output, id=command)


@pytest.mark.parametrize(("command", "output"), list(sessions()))
def test_a_command_prints_what_is_shown(command, output, monkeypatch):
    monkeypatch.chdir(ROOT if "docs/" in command else EXAMPLES)
    assert ontols(*shlex.split(command)).out == output


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", text_of(page))
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", text_of(page))
    for path, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"

"""Runs each `$ ` line of the README and the docs. In the output shown, … stands for anything."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from driver import CORPUS, HEDGEROW, ROOT, SPECS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def commands_in(page):
    blocks = re.findall(r"^```console\n(.*?)^```", page.read_text(), flags=re.M | re.S)
    return re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks), flags=re.M)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if commands_in(page)], ids=lambda page: page.name
)
def test_commands_print_what_the_page_shows(page, tmp_path):
    (tmp_path / "specs").symlink_to(SPECS)
    if CORPUS is not None:
        (tmp_path / "docbook").symlink_to(CORPUS / "schemas/docbook")
    for name, text in re.findall(
        r"`([\w.-]+)`:\n\n```\w+\n(.*?)^```", page.read_text(), flags=re.M | re.S
    ):
        (tmp_path / name).write_text(text)
    environment = os.environ | {"PATH": f"{Path(HEDGEROW).parent}:{os.environ['PATH']}"}
    for command, shown in commands_in(page):
        if CORPUS is None and " docbook/" in command:
            continue
        done = subprocess.run(
            ["bash", "-c", command],
            cwd=tmp_path,
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert re.fullmatch(
            ".*".join(map(re.escape, shown.split("…"))), done.stdout, flags=re.S
        ), f"{command}\n{done.stdout}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = "".join(page.read_text().split("```")[::2])
    targets = re.findall(r"\]\(([^)#:]+)[#)]", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_command_and_option_is_documented():
    manual = subprocess.run(
        [HEDGEROW, "--print-manual"], capture_output=True, text=True
    ).stdout.replace("\\-", "-")
    names = re.findall(r"^\.SS (.*)", manual, flags=re.M) + re.findall(r"--[a-z-]+", manual)
    reference = (ROOT / "docs/commands.md").read_text()
    assert len(names) > 60 and [name for name in names if name not in reference] == []

"""Files of each released format, which every later version must open whole. They never change."""

import hashlib
import shutil

import pytest
from driver import ROOT, ask, hedgerow

FIXTURES = ROOT / "tests/fixtures"


@pytest.mark.parametrize(
    "path",
    sorted(FIXTURES.glob("spec-*/*.json")),
    ids=lambda path: f"{path.parent.name}/{path.name}",
)
def test_a_released_spec_opens(path):
    report = ask("check", path)
    assert report["answer"] and report["examples"] > 1
    assert ask("info", path)["kind"] == path.stem


def test_a_released_query_still_selects():
    assert ask("select", FIXTURES / "spec-1/sta.json", "-e", "a(b, c)")["selected"] == [["/a/c"]]


@pytest.mark.parametrize("folder", sorted(FIXTURES.glob("store-*")), ids=lambda path: path.name)
def test_a_released_store_opens_and_takes_updates(folder, tmp_path):
    store = shutil.copy(folder / "sample.store", tmp_path)
    assert hedgerow("store", "export", store).stdout == (folder / "export.xml").read_text()
    assert ask("query", "name(id('one'))", store)["value"] == "p:a"
    assert ask("store", "insert", store, "--into", "//*", "-e", "<new/>")["targets"] > 40
    assert ask("store", "check", store)["answer"]


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/compatibility/*/fixtures.sha256")))
def test_no_fixture_has_changed(path):
    for digest, name in map(str.split, path.read_text().splitlines()):
        assert hashlib.sha256((ROOT / "tests" / name).read_bytes()).hexdigest() == digest, name

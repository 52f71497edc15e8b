"""Files of each released format, which every later version must open whole. They never change."""

import hashlib
import json
import shutil

import pytest
from driver import ROOT, ask, hedgerow

FIXTURES = ROOT / "tests/fixtures"
# A line of claims.txt is a proof and its operands. The proof's name starts with its question.
CLAIMS = [
    pytest.param([path.parent / name for name in line.split()], id=line.split()[0])
    for path in sorted(FIXTURES.glob("proof-*/claims.txt"))
    for line in path.read_text().splitlines()
]
# In spec-2, the forms of one kind have one language, with so many inputs of the sizes 1 to 5.
# The trees are counted by Schröder's numbers, and the words by sums of Motzkin's.
COUNTS = {
    "sta": [2, 2, 6, 22, 90],
    "pfa": [2, 2, 6, 22, 90],
    "nwa": [2, 4, 8, 17, 38],
    "ta": [1, 1, 1, 3, 5],
    "vtam": [0, 0, 2, 0, 3],
}


@pytest.mark.parametrize(
    "path",
    sorted(FIXTURES.glob("spec-*/*.json")),
    ids=lambda path: f"{path.parent.name}/{path.name}",
)
def test_a_released_spec_opens(path):
    report = ask("check", path)
    assert report["answer"] and report["examples"] > 1
    assert ask("info", path)["kind"] == path.stem.partition("-")[0]


def test_a_released_query_still_selects():
    assert ask("select", FIXTURES / "spec-1/sta.json", "-e", "a(b, c)")["selected"] == [["/a/c"]]


@pytest.mark.parametrize(
    "path",
    sorted(path for path in FIXTURES.glob("spec-2/*.json") if "query" not in path.name),
    ids=lambda path: path.stem,
)
def test_each_form_of_a_spec_keeps_its_language(path):
    kind = path.stem.partition("-")[0]
    counts = [int(ask("count", path, "--size", size)["count"]) for size in range(1, 6)]
    assert counts == COUNTS[kind]
    assert ask("equivalent", path, path.with_name(f"{kind}-rules.json"))["answer"]


@pytest.mark.parametrize("kind", ["sta", "pfa"])
def test_a_released_formula_still_selects(kind):
    report = ask("select", FIXTURES / f"spec-2/{kind}-query.json", "-e", "a(b(b, a), b, b)")
    assert report["selected"] == [["/a/b[1]", "/a/b[2]"], ["/a/b[2]", "/a/b[3]"]]


@pytest.mark.parametrize("files", CLAIMS)
def test_a_released_proof_holds(files):
    question = files[0].name.partition("-")[0]
    assert ask("verify", *files) == {"answer": True, "question": question}


@pytest.mark.parametrize("files", CLAIMS)
def test_a_released_proof_fails_once_the_answer_is_no(files, tmp_path):
    proof, *operands = files
    question = proof.name.partition("-")[0]
    spec = json.loads(hedgerow("convert", operands[-1], "--to", "json").stdout)
    spec["final"] = spec["states"] if question == "empty" else []
    operands[-1] = tmp_path / "changed.json"
    operands[-1].write_text(json.dumps(spec))
    assert not ask(question, *operands)["answer"]
    assert not ask("verify", proof, *operands)["answer"]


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

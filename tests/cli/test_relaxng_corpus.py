"""James Clark's test suite for RELAX NG, and real schemas with real documents."""

import json
import re
import subprocess
import tarfile
from collections import defaultdict
from xml.etree import ElementTree

import pytest
from driver import CORPUS, HEDGEROW, NO_CORPUS, ask, hedgerow, table

pytestmark = pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)
INSTANCES = [
    row for row in table("schemas/instances.tsv") if row["schema"].endswith((".rng", ".rnc"))
]


def checked(schema):
    return subprocess.run([HEDGEROW, "check", schema], capture_output=True, text=True, timeout=60)


@pytest.fixture(scope="module")
def suite(tmp_path_factory):
    folder = tmp_path_factory.mktemp("relaxng")
    with tarfile.open(CORPUS / "suites/relaxng.tar.xz") as archive:
        archive.extractall(folder)
    return folder


def test_the_suites_schemas_are_correct_or_refused_with_a_place(suite):
    rows = [row for row in table("suites/relaxng.tsv") if row["document"] == "-"]
    assert rows
    wrong = []
    for row in rows:
        done = checked(suite / row["schema"])
        refused = done.returncode == 2 and re.search(r"(:\d+:\d+:|XML document).*; ", done.stderr)
        if not (done.returncode == 0 if row["answer"] == "valid" else refused):
            wrong.append((row["schema"], done.stderr))
    assert wrong == []


def test_the_suites_documents(suite):
    answers = defaultdict(dict)
    for row in table("suites/relaxng.tsv"):
        if row["document"] != "-":
            answers[row["schema"]][row["document"]] = row["answer"]
    assert answers
    for schema, expected in answers.items():
        done = hedgerow("validate", "--json", "--schema", schema, *expected, cwd=suite)
        found = [json.loads(line)["status"] for line in done.stdout.splitlines()]
        assert dict(zip(expected, found)) == expected


@pytest.mark.parametrize(
    "row", INSTANCES, ids=[f"{r['schema']}-{r['document']}" for r in INSTANCES]
)
def test_real_documents(row):
    folder = CORPUS / "schemas"
    answer = ask("validate", "--schema", folder / row["schema"], folder / row["document"])
    assert answer["status"] == row["answer"]


def test_the_suites_cases_for_the_compact_syntax(suite, tmp_path):
    """They are about syntax, so some correct ones are no whole schema."""
    cases = ElementTree.parse(suite / "compacttest.xml").findall(".//testCase")
    assert cases
    wrong = []
    for number, case in enumerate(cases):
        folder = tmp_path / str(number)
        folder.mkdir()
        (compact,) = case.findall("compact/correct") + case.findall("compact/incorrect")
        (folder / "s.rnc").write_text(compact.text or "", encoding="utf-8")
        for resource in case.findall("compact/resource"):
            (folder / resource.get("name")).write_text(resource.text, encoding="utf-8")
        done = checked(folder / "s.rnc")
        is_part = re.search("start of the schema|has no start|there is no grammar", done.stderr)
        status = 0 if compact.tag == "correct" and not is_part else 2
        if done.returncode != status:
            wrong.append((number, compact.tag, compact.text, done.stderr))
    assert wrong == []

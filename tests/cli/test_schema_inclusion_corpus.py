"""Inclusion between versions and translations of real schemas."""

import json
import shutil
import subprocess

import pytest
from driver import CORPUS, NO_CORPUS, ask, hedgerow, table

pytestmark = pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)

# The rows that the corpus leaves open, by their old schema.
DECIDED = {
    "dita/rng/technicalContent/rng/task.rng": "yes",
    # A DTD's IDs may have colons.
    "jats/1.0/dtd/JATS-journalpublishing1.dtd": "no",
}
# Two rows have a witness that shows only the spelling of namespaces, which does not count here.
# They are a no all the same: an element that is empty in RELAX NG may have white space.
ROWS = table("schemas/pairs.tsv")


def peer_accepts(schema, document):
    if schema.suffix == ".dtd":
        # With a DOCTYPE, xmllint normalizes attributes as the DTD's types ask.
        text = document.read_text()
        root = text[1:].replace(">", " ").replace("/", " ").split()[0]
        document = document.with_name("declared.xml")
        document.write_text(f'<!DOCTYPE {root} SYSTEM "{schema}">{text}')
        command = ["xmllint", "--noout", "--nonet", "--valid", document]
    elif schema.suffix == ".xsd":
        command = ["xmllint", "--noout", "--nonet", "--schema", schema, document]
    else:
        # ODF breaks the rules for IDs.
        flags = ["-c"] * (schema.suffix == ".rnc") + ["-i"] * (schema.parent.name == "odf")
        command = ["jing", *flags, schema, document]
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(command, capture_output=True, timeout=300).returncode == 0


def verdicts(schema, root, documents, folder):
    paths = [folder / f"{number}.xml" for number in range(len(documents))]
    for path, document in zip(paths, documents):
        path.write_text(document, encoding="utf-8")
    done = hedgerow("validate", *paths, "--schema", schema, "--root", root, "--json")
    return {json.loads(line)["answer"] for line in done.stdout.splitlines()}


def question(row):
    return CORPUS / "schemas" / row["old"], CORPUS / "schemas" / row["new"], row["root"]


def rows_with(answer):
    rows = [
        row
        for row in ROWS
        if (DECIDED[row["old"]] if row["answer"] == "open" else row["answer"]) == answer
    ]
    return pytest.mark.parametrize("row", rows, ids=[f"{r['old']} {r['new']}" for r in rows])


@rows_with("no")
def test_each_change_has_a_witness(row, tmp_path):
    old, new, root = question(row)
    answer = ask("included", old, new, "--root", root)
    assert answer["answer"] is False
    assert [change["message"] for change in answer["changes"]] == answer["differences"]
    witnesses = [change["witness"] for change in answer["changes"]]
    assert verdicts(old, root, witnesses, tmp_path) == {True}
    assert verdicts(new, root, witnesses, tmp_path) == {False}


@rows_with("no")
def test_a_peer_confirms_the_first_witness(row, tmp_path):
    old, new, root = question(row)
    witness = tmp_path / "witness.xml"
    witness.write_text(ask("included", old, new, "--root", root)["witness"], encoding="utf-8")
    assert peer_accepts(old, witness) and not peer_accepts(new, witness)


@rows_with("yes")
def test_samples_of_the_old_schema_are_valid_under_the_new(row, tmp_path):
    old, new, root = question(row)
    assert ask("included", old, new, "--root", root)["answer"] is True
    done = hedgerow("sample", old, "--root", root, "--first", 200, "--json", status=0)
    documents = [json.loads(line)["document"] for line in done.stdout.splitlines()]
    assert verdicts(new, root, documents, tmp_path) == {True}

"""Samples of real schemas, and of the correct schemas in two test suites."""

import shutil
import subprocess
import tarfile
from xml.etree import ElementTree

import pytest
from driver import CORPUS, HEDGEROW, NO_CORPUS, table
from sample_judges import claimed, complaints, names_in, samples
from xsd_files import XS, write_documents

pytestmark = pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)
ROOTS = {row["schema"]: None for row in table("schemas/instances.tsv")} | {
    row[side]: row["root"] for row in table("schemas/pairs.tsv") for side in ("old", "new")
}


@pytest.mark.parametrize("name", sorted(ROOTS))
def test_real_schemas(name, tmp_path):
    schema = CORPUS / "schemas" / name
    is_dtd = schema.suffix == ".dtd"
    documents, said = samples(schema, *["--root", ROOTS[name]] * (is_dtd and bool(ROOTS[name])))
    elements, attributes = names_in(documents, namespaces=not is_dtd)
    covered, possible, covered_attributes, possible_attributes = claimed(said)
    # The names that are made up for wildcards are not claimed.
    assert covered == possible <= len(elements) <= possible + 3
    assert covered_attributes == possible_attributes <= len(attributes)
    assert max(map(len, documents)) < 30_000 and len(documents) < 150
    assert not name.startswith("ubl/") or "<Invoice " in documents[0]
    peer = "jing" if schema.suffix in (".rng", ".rnc") else "xmllint"
    if not shutil.which(peer):
        pytest.skip(f"{peer} is not installed")
    assert complaints(peer, schema, write_documents(tmp_path, documents)) == []


@pytest.mark.parametrize(
    "name, tag",
    [
        ("musicxml/4.0/musicxml.xsd", f"{{{XS}}}"),
        ("maven/maven-4.1.0-rc-4.xsd", f"{{{XS}}}"),
        ("odf/odf-1.3.rng", "{http://relaxng.org/ns/structure/1.0}"),
        ("docbook/5.1/docbook.rng", "{http://relaxng.org/ns/structure/1.0}"),
    ],
)
def test_each_name_in_the_schemas_text_is_in_a_sample(name, tag):
    schema = CORPUS / "schemas" / name
    elements, attributes = names_in(samples(schema)[0])
    for kind, found in [("element", elements), ("attribute", {it[1] for it in attributes})]:
        written = {node.get("name") for node in ElementTree.parse(schema).iter(tag + kind)}
        declared = {it.split(":")[-1] for it in written if it}
        assert declared - {it.split()[-1] for it in found} == set()


@pytest.mark.parametrize("suite", ["relaxng", "xsd"])
def test_a_schema_with_a_valid_document_gets_a_witness(suite, tmp_path):
    with tarfile.open(CORPUS / f"suites/{suite}.tar.xz") as archive:
        archive.extractall(tmp_path)
    rows = table(f"suites/{suite}.tsv")
    schemas = {row["schema"] for row in rows if row["document"] != "-" and row["answer"] == "valid"}
    missed, warned = set(), 0
    for name in sorted(schemas):
        done = subprocess.run([HEDGEROW, "empty", tmp_path / name], capture_output=True, timeout=60)
        # Two schemas have only types, and their documents name one at the root.
        if done.returncode not in (1, 2) and b"only declared elements" not in done.stderr:
            missed.add(name)
        warned += done.returncode == 0
    assert len(schemas) > 50 and missed == set() and warned <= 2

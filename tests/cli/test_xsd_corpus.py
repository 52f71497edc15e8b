"""A part of the W3C's test suite for XML Schema 1.0, and real schemas with real documents."""

import tarfile
from collections import defaultdict

import pytest
from driver import CORPUS, NO_CORPUS, table
from xsd_files import are_valid, faults

pytestmark = pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)
INSTANCES = [row for row in table("schemas/instances.tsv") if row["schema"].endswith(".xsd")]

# The files for which our answer is not the suite's. The documents of a schema that we refuse are
# not tried.
KNOWN_FAILURES = {
    # They ask for XSD 1.1, or use it.
    "complex021.xsd",
    "vc002.xsd",
    "s3_10_6ii04.xsd",
    # The specification gives an element one round of the base's choice, and this needs several.
    "particlesZ001.xsd",
    # They need a second schema that only the document names, and --schema replaces its hints.
    "ctL021.xml",
    "schA1.xml",
}


def test_the_suite(tmp_path):
    with tarfile.open(CORPUS / "suites/xsd.tar.xz") as archive:
        archive.extractall(tmp_path)
    schemas, documents = {}, defaultdict(dict)
    for row in table("suites/xsd.tsv"):
        schema, valid = tmp_path / row["schema"], row["answer"] == "valid"
        if row["document"] == "-":
            schemas[schema] = valid
        else:
            documents[schema][tmp_path / row["document"]] = valid
    names = [str(schema.relative_to(tmp_path)) for schema in schemas]
    correct = {schema: not fault for schema, fault in zip(schemas, faults(names, cwd=tmp_path))}
    wrong = {schema.name for schema in schemas if correct[schema] != schemas[schema]}
    for schema, expected in documents.items():
        if correct.get(schema, True):
            found = zip(expected, are_valid(schema, expected))
            wrong |= {path.name for path, valid in found if valid != expected[path]}
    assert wrong == KNOWN_FAILURES


@pytest.mark.parametrize("schema", sorted({row["schema"] for row in INSTANCES}))
def test_real_documents(schema):
    folder = CORPUS / "schemas"
    rows = [row for row in INSTANCES if row["schema"] == schema]
    found = are_valid(folder / schema, [folder / row["document"] for row in rows])
    assert found == [row["answer"] == "valid" for row in rows]

"""Random XML Schemas and documents, against xmllint and Xerces. Each of the two has faults of its
own, so an answer counts where they agree. HEDGEROW_SEED chooses other samples."""

import os
import random
import shutil
import subprocess
from collections import Counter

import pytest
from random_xsd import RandomSchema
from xsd_files import XSI, are_valid, faults, write_documents

pytestmark = pytest.mark.skipif(
    not (shutil.which("xmllint") and shutil.which("SAXCount")), reason="a peer is not installed"
)
SEED = int(os.environ.get("HEDGEROW_SEED", "1"))


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, timeout=120)


# Each peer gives whether the schema is correct, and whether each document is valid.
def ask_xmllint(schema, documents):
    said = run("xmllint", "--noout", "--nonet", "--schema", schema, *documents).stderr
    return "failed to compile" not in said, [f"{path} validates" in said for path in documents]


def ask_xerces(schema, documents):
    listing = schema.parent / "documents.txt"
    listing.write_text("".join(f"{path}\n" for path in documents))
    said = run("SAXCount", "-n", "-s", "-f", "-v=always", "-l", listing).stderr
    # It reports some faults of a schema at the document. The last document has none of its own.
    correct = str(schema) not in said and f"{documents[-1]}," not in said
    return correct, [f"{path}," not in said for path in documents]


def test_random_schemas_and_documents(tmp_path):
    rng = random.Random(SEED)
    answers = Counter()
    schema = tmp_path / "s.xsd"
    for _ in range(80):
        sample = RandomSchema(rng)
        schema.write_text(sample.text)
        texts = [sample.document() for _ in range(12)]
        texts.append(f'<t:n xmlns:t="urn:t" {XSI}>1</t:n>')
        hint = ' xsi:schemaLocation="urn:t s.xsd" xmlns:t='
        documents = write_documents(tmp_path, [t.replace(" xmlns:t=", hint, 1) for t in texts])
        (fault,) = faults([schema])
        first, second = ask_xmllint(schema, documents), ask_xerces(schema, documents)
        assert (fault is None) in (first[0], second[0]), (fault, sample.text)
        answers["incorrect" if fault else "correct"] += 1
        if fault or not (first[0] and second[0]):
            continue
        found = are_valid(schema, documents)
        for text, ours, *theirs in zip(texts[:-1], found, first[1], second[1]):
            assert ours in theirs, (text, sample.text)
            answers[ours if theirs[0] == theirs[1] else "disputed"] += 1
    assert min(answers["correct"], answers["incorrect"]) >= 15
    assert min(answers[True], answers[False]) >= 60
    assert answers["disputed"] <= 50

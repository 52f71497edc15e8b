"""Seeded random RELAX NG schemas and documents, against jing. Java starts three times."""

import json
import os
import random
import re
import shutil
import subprocess

import pytest
import random_relaxng
from driver import HEDGEROW, hedgerow

pytestmark = pytest.mark.skipif(
    not (shutil.which("jing") and shutil.which("trang")), reason="jing or trang is not installed"
)
SEED = int(os.environ.get("HEDGEROW_SEED", "1"))
SCHEMAS = 300
DOCUMENTS_EACH = 10


def refused_by_jing(folder, *arguments):
    done = subprocess.run(
        ["jing", "-i", *arguments], cwd=folder, capture_output=True, text=True, timeout=300
    )
    names = re.findall(r"([\w-]+\.\w+):\d+:\d+: error", done.stdout)
    assert len(names) == len(done.stdout.splitlines()), done.stdout + done.stderr
    return set(names)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("relaxng")


@pytest.fixture(scope="module")
def schemas(folder):
    dice = random.Random(SEED)
    made = {f"s{number}": random_relaxng.schema(dice, f"s{number}") for number in range(SCHEMAS)}
    for name, definitions in made.items():
        (folder / f"{name}.rng").write_text(random_relaxng.xml_syntax(definitions))
        (folder / f"{name}.rnc").write_text(random_relaxng.compact_syntax(definitions))
    return made


@pytest.fixture(scope="module")
def correct(folder, schemas):
    """Jing takes one schema a call, but it checks each one that an NVDL script names."""
    rules = "".join(
        f'<namespace ns="urn:{name}"><validate schema="{name}.rng"/></namespace>'
        for name in schemas
    )
    (folder / "all.nvdl").write_text(
        f'<rules xmlns="http://purl.oclc.org/dsdl/nvdl/ns/structure/1.0">{rules}</rules>'
    )
    refused = refused_by_jing(folder, "all.nvdl")
    return [name for name in schemas if f"{name}.rng" not in refused]


@pytest.fixture(scope="module")
def verdicts(folder, schemas, correct):
    """Each schema has a root of its own, so one choice of them all judges every document."""
    references = "".join(f'<externalRef href="{name}.rng"/>' for name in correct)
    (folder / "all.rng").write_text(
        random_relaxng.GRAMMAR.format(f"<start><choice>{references}</choice></start>")
    )
    (folder / "all.rnc").write_text(" | ".join(f'external "{name}.rnc"' for name in correct))
    (folder / "trang").mkdir()
    subprocess.run(["trang", "all.rng", "trang/all.rnc"], cwd=folder, check=True, timeout=300)
    dice = random.Random(SEED)
    files = []
    for name in correct:
        for number in range(DOCUMENTS_EACH):
            files.append(f"{name}-{number}.xml")
            (folder / files[-1]).write_text(random_relaxng.document(dice, schemas[name]))
    refused = refused_by_jing(folder, "all.rng", *files)
    return {file: "invalid" if file in refused else "valid" for file in files}


@pytest.mark.parametrize("suffix", ["rng", "rnc"])
def test_the_same_schemas_are_correct(folder, schemas, correct, suffix):
    assert 0.25 < len(correct) / len(schemas) < 0.75
    found = {
        name: subprocess.run(
            [HEDGEROW, "check", folder / f"{name}.{suffix}"], capture_output=True, timeout=60
        ).returncode
        for name in schemas
    }
    assert found == {name: 0 if name in correct else 2 for name in schemas}


@pytest.mark.parametrize("schema", ["all.rng", "all.rnc", "trang/all.rnc"])
def test_the_same_documents_are_valid(folder, verdicts, schema):
    assert 0.25 < list(verdicts.values()).count("valid") / len(verdicts) < 0.75
    done = hedgerow("validate", "--json", "--schema", schema, *verdicts, cwd=folder)
    found = [json.loads(line)["status"] for line in done.stdout.splitlines()]
    assert dict(zip(verdicts, found)) == verdicts

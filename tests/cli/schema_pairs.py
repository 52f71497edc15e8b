"""Compares two schemas with the driver, and has the answer checked by peers or by samples."""

import json
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from driver import HEDGEROW
from xsd_files import are_valid, write_documents

HAS_PEERS = all(map(shutil.which, ["jing", "trang", "xmllint"]))
NO_PEERS = "jing, trang or xmllint is not installed"


def compare(old, new, root):
    """"yes", "no" or "unknown", and the whole answer."""
    done = subprocess.run(
        [HEDGEROW, "included", old, new, "--root", root, "--json"],
        capture_output=True, encoding="utf-8", timeout=120,
    )
    assert done.returncode in (0, 1, 3), (done.stderr, old, new)
    return {0: "yes", 1: "no", 3: "unknown"}[done.returncode], json.loads(done.stdout)


def witnesses(answer):
    return [change["witness"] for change in answer["changes"]]


def samples(schema, root, count):
    """There are none if the driver cannot tell whether the schema's keys leave any document."""
    done = subprocess.run(
        [HEDGEROW, "sample", schema, "--root", root, "--first", str(count), "--json"],
        capture_output=True, encoding="utf-8", timeout=120,
    )
    if done.returncode == 3 and "keeps the constraint" in done.stderr:
        return []
    assert done.returncode in (0, 1), done.stderr
    return [json.loads(line)["document"] for line in done.stdout.split("\n")[:-1]]


def judged(judge, schema, texts):
    """Those of the texts that are valid."""
    if not texts:
        return []
    with tempfile.TemporaryDirectory() as folder:
        verdicts = judge(schema, write_documents(Path(folder), texts))
    return [text for text, is_valid in zip(texts, verdicts) if is_valid]


def valid_for_us(schema, texts):
    return judged(are_valid, schema, texts)


def valid_for_peer(schema, texts):
    return judged(ask_peer, schema, texts)


def ask_peer(schema, documents):
    def run(*command):
        return subprocess.run(command, capture_output=True, text=True, timeout=300)

    if schema.suffix == ".dtd":
        command = ["xmllint", "--noout", "--nonet", "--dtdvalid", schema]
        statuses = [run(*command, path).returncode for path in documents]
        assert set(statuses) <= {0, 3}
        return [status == 0 for status in statuses]
    if schema.suffix == ".xsd":
        said = run("xmllint", "--noout", "--nonet", "--schema", schema, *documents).stderr
        assert "failed to compile" not in said, said
        return [f"{path} validates" in said for path in documents]
    said = run("jing", *["-c"] * (schema.suffix == ".rnc"), schema, *documents).stdout
    refused = set(re.findall(r"^(\S+):\d+:\d+: error", said, re.MULTILINE))
    assert refused <= set(map(str, documents)) and "fatal" not in said, said
    return [str(path) not in refused for path in documents]

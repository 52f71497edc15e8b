"""Writes XML Schemas and documents for the tests, and asks the driver about many at once."""

import json
import subprocess

from driver import HEDGEROW, hedgerow

XS = "http://www.w3.org/2001/XMLSchema"
XSI = f'xmlns:xsi="{XS}-instance" xmlns:xs="{XS}"'


def schema_text(body, attributes=""):
    """XML Schema is the default namespace. The prefix t stands for urn:t, and o for urn:o."""
    return f'<schema xmlns="{XS}" xmlns:t="urn:t" xmlns:o="urn:o" {attributes}>\n{body}</schema>\n'


def write_schema(path, body, attributes='targetNamespace="urn:t"'):
    path.write_text(schema_text(body, attributes), encoding="utf-8")
    return path


def faults(schemas, cwd=None):
    """For each schema, why it is incorrect, or None."""
    done = subprocess.run(
        [HEDGEROW, "check", "--json", *schemas], capture_output=True, timeout=120, cwd=cwd
    )
    assert done.returncode in (0, 2), done.stderr
    answers = [json.loads(line) for line in done.stdout.splitlines()]
    assert len(answers) == len(schemas)
    return [None if answer["answer"] else answer["error"] for answer in answers]


def are_valid(schema, documents):
    lines = hedgerow("validate", "--json", "--schema", schema, *documents).stdout.split("\n")[:-1]
    assert len(lines) == len(documents)
    return [json.loads(line)["status"] == "valid" for line in lines]


def write_documents(folder, texts):
    paths = [folder / f"{number}.xml" for number in range(len(texts))]
    for path, text in zip(paths, texts):
        path.write_text(text, encoding="utf-8")
    return paths


def check_documents(schema, valid, invalid):
    """Each text is what comes after `<t:r` and before the end tag."""
    texts = [f'<t:r xmlns:t="urn:t" xmlns:o="urn:o" {XSI} {text}</t:r>' for text in valid + invalid]
    found = are_valid(schema, write_documents(schema.parent, texts))
    assert [text for text, is_valid in zip(valid + invalid, found) if is_valid] == valid

"""The shipped specs, and the JSON Schema."""

import json
import re

import jsonschema
import pytest
from driver import SPECS, ask, hedgerow

SCHEMA = json.loads((SPECS / "schema/hedgerow.schema.json").read_text())
SHIPPED = sorted(SPECS.glob("*.json"))


def without_comments(path):
    return json.loads(re.sub(r"^\s*//.*$", "", path.read_text(), flags=re.MULTILINE))


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.name)
def test_a_shipped_spec_is_clean_and_fits_the_schema(path):
    report = ask("check", path)
    assert report["answer"] and report["examples"] > 0 and report["warnings"] == []
    jsonschema.validate(without_comments(path), SCHEMA)
    jsonschema.validate(json.loads(hedgerow("convert", path, "--to", "json").stdout), SCHEMA)


@pytest.mark.parametrize("path", sorted(SPECS.glob("*.timbuk")), ids=lambda path: path.name)
def test_a_shipped_timbuk_file_is_clean(path):
    assert ask("check", path)["warnings"] == []


@pytest.mark.parametrize(
    "change",
    [{"kind": "nwa"}, {"rule": []}, {"initial": "I"}, {"rules": [{"open": "a"}]}, {"final": [""]}],
)
def test_schema_and_reader_refuse_the_same(change):
    spec = without_comments(SPECS / "dtd-sta.json") | change
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(spec, SCHEMA)
    hedgerow("check", "-", stdin=json.dumps(spec), status=2)

"""The shipped specs, the JSON Schema, and files as people save them."""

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


ACCENTED = (SPECS / "has-b-leaf.json").read_text().replace('"b"', '"é"')


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_in_any_form(encoding, line_end, tmp_path):
    spec, tree = tmp_path / "my spec.json", tmp_path / "tree"
    spec.write_bytes(("\n" + ACCENTED).replace("\n", line_end).encode(encoding))
    tree.write_bytes(f"a({line_end}é){line_end * 2}".encode(encoding))
    assert ask("run", spec, tree)["answer"]


def test_a_code_page_must_be_named(tmp_path):
    spec = tmp_path / "spec.json"
    spec.write_bytes(ACCENTED.encode("cp1252"))
    assert "--encoding" in hedgerow("empty", spec, status=2).stderr
    assert ask("empty", spec, "--encoding", "windows-1252")["witness"] == "é"

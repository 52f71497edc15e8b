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


@pytest.mark.parametrize(
    "written, meant",
    [("nfta", "ta"), ("NTA", "ta"), ("tree-automaton", "ta"), ("vpa", "nwa"), ("nfa", "nwa")]
    + [("DFA", "nwa"), ("hedge", "sta"), ("vtma", "vtam")],
)
def test_a_kind_from_the_literature_points_to_ours(written, meant):
    refusal = hedgerow("check", "-", stdin=json.dumps({"kind": written}), status=2)
    assert f'did you mean "{meant}"' in refusal.stderr


@pytest.mark.parametrize("label", ["ε", "eps", "λ", "*", "_", "a"])
@pytest.mark.parametrize("kind", ["sta", "nwa", "ta"])
def test_a_label_that_looks_special_gets_a_warning(kind, label):
    spec = {
        "sta": {"initial": ["q"], "rules": [{"open": label, "from": "q", "to": "q", "push": "g"}]},
        "nwa": {"initial": ["q"], "rules": [{"internal": label, "from": "q", "to": "q"}]},
        "ta": {"rules": [{"symbol": label, "to": "q"}]},
    }[kind] | {"kind": kind, "final": ["q"]}
    warnings = ask("check", "-", stdin=json.dumps(spec))["warnings"]
    warned = any(f'"{label}" is an ordinary label' in warning for warning in warnings)
    assert warned == (label != "a" and (kind, label) != ("sta", "*"))


@pytest.mark.parametrize("name", ["has-b-leaf.json", "has-true.timbuk", "balanced.json"])
def test_a_determinization_explains_its_names(name):
    assert "set of states" in ask("determinize", SPECS / name)["description"]
    assert "description" not in ask("trim", SPECS / name)

"""A limit that is reached inside the vectorized code of ranked automata gives "unknown"."""

import pytest
from driver import ROOT, hedgerow


@pytest.mark.parametrize("command", ["universal", "determinize", "complement", "minimize"])
def test_a_limit_on_states_is_reported(command):
    spec = ROOT / "tests/fixtures/spec-1/ta.json"
    assert "limit" in hedgerow(command, spec, "--max-states", 1, status=3).stderr

"""hedgerow.decide."""

import pytest
from driver import SPECS

import hedgerow


def test_a_text_gives_values_of_each_order():
    decision = hedgerow.decide("var0 a; var1 p; var2 A; assert a & A = {p, 0}; p > 1;")
    assert not decision and decision.verdict == "satisfiable"
    assert decision.example == {"a": True, "p": 2, "A": [0, 2]}
    assert decision.counterexample == {"a": True, "p": 0, "A": [0]}
    assert decision.smallest and decision.fully_checked


def test_a_valid_formula_is_true():
    decision = hedgerow.decide("ws2s; var1 p; root <= p;")
    assert decision and decision.example == {"p": "root"} and decision.counterexample is None


@pytest.mark.parametrize("as_given", [str, lambda path: path])
def test_a_file_draws_itself(as_given):
    assert "Counterexample" in hedgerow.decide(as_given(SPECS / "paths.mona"))._repr_svg_()


def test_mistakes_and_limits():
    with pytest.raises(hedgerow.Error, match="not declared"):
        hedgerow.decide("p = 0;")
    with pytest.raises(hedgerow.LimitReached), hedgerow.limits(max_states=1):
        hedgerow.decide(SPECS / "paths.mona")

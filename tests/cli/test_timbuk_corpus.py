import pytest
from driver import CORPUS, NO_CORPUS, ask, check_inclusion, hedgerow, table

pytestmark = pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)


@pytest.mark.parametrize("row", table("timbuk/inclusion.tsv"))
def test_inclusion(row):
    left, right = (CORPUS / "timbuk" / row[side] for side in ["left", "right"])
    check_inclusion(left, right, row["included"] == "yes")


@pytest.mark.parametrize("row", table("timbuk/determinize.tsv"))
def test_determinize_minimize_and_reduce(row, tmp_path):
    original, result = CORPUS / "timbuk" / row["automaton"], tmp_path / "result.json"
    hedgerow("determinize", original, "-o", result, status=0)
    info = ask("info", result)
    assert info["deterministic"]
    assert info["states"] == int(row["states"])
    assert info["rules_spelled_out"] == int(row["rules_spelled_out"])
    assert info["rules"] <= int(row["product_rules"])
    check_inclusion(result, original, True)
    for command in ["minimize", "reduce"]:
        hedgerow(command, original, "-o", result, status=0)
        assert ask("equivalent", original, result)["answer"]

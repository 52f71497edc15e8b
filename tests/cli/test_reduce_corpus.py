import pytest
from driver import CORPUS, NO_CORPUS, ask, hedgerow, table

pytestmark = pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)
ROWS = table("ats/reduce.tsv")


def reduce(row, result):
    operand = f"{CORPUS / 'ats' / row['file']}:{row['automaton']}"
    hedgerow("reduce", operand, "-o", result, status=0)
    return operand


@pytest.mark.parametrize("row", ROWS)
def test_no_larger_than_shrink_nwa(row, tmp_path):
    result = tmp_path / "small.json"
    operand = reduce(row, result)
    info = ask("info", result)
    assert info["states"] <= int(row["shrink_nwa"])
    assert info["deterministic"] or not ask("info", operand)["deterministic"]
    assert ask("equivalent", operand, result)["answer"]


def test_no_larger_in_all_than_the_best_of_two_minimizers(tmp_path):
    ours = best = 0
    for row in ROWS:
        reduce(row, tmp_path / "small.json")
        ours += ask("info", tmp_path / "small.json")["states"]
        best += min(int(row[name]) for name in ("shrink_nwa", "max_sat") if row[name] != "-")
    assert 0 < ours <= best

import json
import re

import pytest
from driver import CORPUS, NO_CORPUS, accepts, ask, check_inclusion, hedgerow, table

pytestmark = pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)


def operand(row, column):
    return f"{CORPUS / 'ats' / row['file']}:{row[column]}"


def word(ultimate):
    """Ultimate's [a c< b >r] in our notation."""
    letters = []
    for ret, name, call in re.findall(r'(>?)("[^"]*"|[^\s<>\[\]]+)(<?)', ultimate):
        name = json.dumps(name.strip('"'))
        letters.append(f"<{name}" if call else f"{name}>" if ret else name)
    return " ".join(letters)


@pytest.mark.parametrize("row", table("ats/answers.tsv"))
def test_answer(row):
    expected = row["answer"] == "yes"
    left = operand(row, "left")
    if row["question"] == "accepts":
        assert accepts(left, word(row["word"])) == expected
    elif row["question"] == "included":
        check_inclusion(left, operand(row, "right"), expected)
    else:
        answer = ask("empty", left)
        assert answer["answer"] == expected
        assert expected or accepts(left, answer["witness"])


@pytest.mark.parametrize("row", table("ats/determinize.tsv"))
def test_determinize(row, tmp_path):
    result = tmp_path / "deterministic.json"
    hedgerow("determinize", operand(row, "automaton"), "-o", result, status=0)
    info = ask("info", result)
    assert info["deterministic"]
    assert info["states"] <= int(row["ultimate_states"])
    assert ask("included", result, operand(row, "automaton"))["answer"]
    # The other way round pairs every state with every set that has it.
    if info["states"] < 100_000:
        assert ask("included", operand(row, "automaton"), result)["answer"]

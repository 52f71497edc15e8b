from itertools import islice

import hedgerow
import pytest
from driver import SPECS
from driver import hedgerow as run_driver


def test_the_methods_agree_with_the_driver():
    path = SPECS / "true-formulas.json"
    formulas = hedgerow.load(path)

    def printed(command, *more):
        return run_driver(command, path, *more).stdout.splitlines()

    assert formulas.list() == printed("list")
    assert [str(formulas.count(40))] == printed("count", "--size", 40)
    assert formulas.sample(9) == printed("sample", "--size", 9)
    assert formulas.sample(9, first=3, seed=7) == printed(
        "sample", "--size", 9, "--first", 3, "--seed", 7
    )
    assert formulas.sample(0) == []


def test_a_count_may_have_more_digits_than_int_reads():
    rules = [{"symbol": f"g{i}", "children": ["q"], "to": "q"} for i in range(10)]
    rules.append({"symbol": "a", "to": "q"})
    assert hedgerow.load({"kind": "ta", "final": ["q"], "rules": rules}).count(5001) == 10**5000


def test_iteration_is_lazy_and_ends():
    words = hedgerow.load(SPECS / "lock-discipline.json")
    assert list(islice(words, 30)) == words.list(30) and next(iter(words)) == ""
    one = hedgerow.load({"kind": "ta", "final": ["q"], "rules": [{"symbol": "a", "to": "q"}]})
    assert list(one) == ["a"] and list(one - one) == []


def test_an_iterator_goes_on_after_a_limit():
    formulas = hedgerow.load(SPECS / "true-formulas.json")
    inputs = iter(formulas)
    with pytest.raises(hedgerow.LimitReached), hedgerow.limits(max_states=1):
        next(inputs)
    assert list(islice(inputs, 5)) == formulas.list(5)


def test_a_dtd_stands_for_its_sta():
    dtd = hedgerow.load(SPECS / "library.dtd")
    assert dtd.count(12) > 0 and dtd.accepts(dtd.sample(12)[0])


def test_a_schema_has_sample_documents():
    schema = hedgerow.load(SPECS / "library.xsd")
    documents = schema.sample_documents(first=4, seed=3)
    assert len(set(documents)) == 4 and all(schema.accepts(text) for text in documents)
    assert "<see " in "".join(schema.sample_documents())
    assert schema.is_empty().witness == "<library/>"

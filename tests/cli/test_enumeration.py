"""list, count and sample."""

import json
from math import comb

import pytest
from driver import CORPUS, NO_CORPUS, SPECS, accepts, ask, hedgerow


def rule(symbol, children, to, **more):
    return {"symbol": symbol, "children": children, "to": to, **more}


def ta(final, *rules):
    return json.dumps({"kind": "ta", "final": final, "rules": rules})


BINARY = ta(["q"], rule("a", [], "q"), rule("f", ["q", "q"], "q"))


def lines(*args, stdin=None):
    return hedgerow(*args, stdin=stdin, status=0).stdout.splitlines()


def objects(*args, stdin=None):
    return [json.loads(line) for line in lines(*args, "--json", stdin=stdin)]


@pytest.mark.parametrize("spec", sorted([*SPECS.glob("*.json"), *SPECS.glob("*.dtd")]), ids=str)
def test_what_is_listed_is_accepted_and_distinct(spec):
    found = objects("list", spec, "--first", 4)
    texts, sizes = [it["input"] for it in found], [it["size"] for it in found]
    assert len(set(texts)) == len(texts) > 0 and sizes == sorted(sizes)
    assert lines("list", spec, "--first", 4) == texts
    assert accepts(spec, texts[-1])


def test_counts_are_exact():
    assert lines("count", "-", "--size", 601, stdin=BINARY) == [str(comb(600, 300) // 301)]
    assert ask("count", "-", "--size", 600, stdin=BINARY) == {"count": "0", "size": 600}


def test_a_seed_fixes_the_samples():
    def draw(*more):
        return lines("sample", "-", "--size", 9, *more, stdin=BINARY)

    assert draw("--first", 2) == ["f(a, f(a, f(f(a, a), a)))", "f(f(f(a, a), f(a, a)), a)"]
    assert draw() == draw("--seed", 1) == draw("--first", 2)[:1]
    assert draw("--first", 9, "--seed", 2) != draw("--first", 9)


def test_samples_are_uniform_among_more_than_2_to_the_64_inputs():
    drawn = lines("sample", "-", "--size", 91, "--first", 600, stdin=BINARY)
    # The share with a leaf on the left is Catalan(44) / Catalan(45), which is 0.258.
    assert 120 < sum(text.startswith("f(a,") for text in drawn) < 190
    assert 120 < sum(text.endswith(", a)") for text in drawn) < 190


def test_no_input_of_that_size():
    done = hedgerow("sample", "-", "--size", 2, stdin=BINARY, status=1)
    assert done.stdout == "" and "size 2" in done.stderr
    assert "--size" in hedgerow("count", "-", stdin=BINARY, status=2).stderr
    assert lines("list", "-", stdin=ta([], rule("a", [], "q"))) == []


def doubling(depth):
    steps = [rule("f", [f"q{i}", f"q{i}"], f"q{i + 1}") for i in range(depth)]
    return [rule("a", [], "q0"), *steps]


def test_huge_inputs_come_in_order_and_a_finite_language_ends():
    spec = ta(["q90", "q70", "q80"], *doubling(90))
    assert [text.count("=") for text in lines("list", "-", stdin=spec)] == [69, 79, 89]
    spec, size = ta(["q40"], *doubling(40)), 2**41 - 1
    assert lines("count", "-", "--size", size, stdin=spec) == ["1"]
    assert lines("sample", "-", "--size", size, stdin=spec) == lines("list", "-", stdin=spec)


def test_a_vtam_with_a_huge_smallest_tree():
    spec = hedgerow("convert", "-", "--to", "vtam", stdin=ta(["q40"], *doubling(40))).stdout
    assert [it["size"] for it in objects("list", "-", stdin=spec)] == [2**41 - 1]


def test_a_finite_vtam_with_endless_memories_ends():
    spec = {
        "kind": "vtam",
        "alphabet": {"a": "int0", "f": "push", "e": "int1"},
        "final": ["r"],
        "rules": [
            rule("a", [], "p"),
            rule("a", [], "leaf"),
            rule("f", ["p", "p"], "p", push="h"),
            rule("e", ["p", "leaf"], "r", test="equal"),
        ],
    }
    assert lines("list", "-", stdin=json.dumps(spec)) == ["e(a, a)"]


def test_the_wildcard_is_one_label():
    spec = SPECS / "has-b-leaf.json"
    done = hedgerow("count", spec, "--size", 2, status=0)
    assert done.stdout == "2\n" and '"other"' in done.stderr
    assert sorted(lines("list", spec, "--first", 3)) == ["b", "b(b)", "other(b)"]


def test_a_limit_keeps_the_lines_before_it():
    done = hedgerow("list", "-", "--first", 10**9, "--timeout", 0.5, stdin=BINARY, status=3)
    assert done.stdout.startswith("a\nf(a, a)\n")


@pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)
def test_listing_needs_no_determinization():
    largest = max((CORPUS / "timbuk/artmc").iterdir(), key=lambda path: path.stat().st_size)
    found = objects("list", largest, "--first", 20)
    assert len({it["input"] for it in found}) == 20
    assert found[0]["size"] == ask("empty", largest)["witness_size"]

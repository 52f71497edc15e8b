import json

from driver import SPECS, accepts, ask, hedgerow


def test_the_flaw_of_the_papers_automaton():
    both = hedgerow("intersect", SPECS / "balanced-flawed.json", SPECS / "lopsided.json").stdout
    witness = ask("empty", "-", stdin=both)["witness"]
    assert accepts(SPECS / "balanced-flawed.json", witness)
    assert accepts(SPECS / "lopsided.json", witness)


def test_the_cured_automaton_is_lopsided_only_in_its_encoding(tmp_path):
    rest = hedgerow("difference", SPECS / "balanced.json", SPECS / "lopsided.json").stdout
    leaf = {"kind": "ta", "final": ["q"], "rules": [{"symbol": "a", "to": "q"}]}
    (only_leaf := tmp_path / "leaf.json").write_text(json.dumps(leaf))
    assert ask("equivalent", "-", only_leaf, stdin=rest)["answer"]
    both = hedgerow("intersect", SPECS / "balanced.json", SPECS / "lopsided-encoded.json").stdout
    assert ask("empty", "-", stdin=both)["answer"]


def test_a_trace_shows_memories():
    trace = ask("run", SPECS / "balanced.json", "-e", "f(g(a, a), a)", "--trace")["trace"]
    assert (trace[-1]["state"], trace[-1]["memory"]) == ("tree", "h(⊥,⊥)")


def test_memory_is_a_ranked_automaton(tmp_path):
    combs = tmp_path / "combs.json"
    hedgerow("memory", SPECS / "balanced.json", "--state", "tree", "-o", combs)
    assert accepts(combs, "h(h(⊥, ⊥), ⊥)")
    assert not accepts(combs, "h(⊥, h(⊥, ⊥))")
    refusal = hedgerow("memory", SPECS / "balanced.json", "--state", "tre", status=2)
    assert 'did you mean "tree"' in refusal.stderr


def test_a_derivation_is_printed_and_drawn(tmp_path):
    picture = tmp_path / "why.svg"
    answer = ask("empty", SPECS / "balanced-flawed.json", "--trace", "--draw", picture)
    assert any(step["premises"] for step in answer["derivation"])
    assert "⇐" in picture.read_text(encoding="utf-8")


def test_what_is_undecidable_is_refused():
    spec = json.loads(hedgerow("convert", SPECS / "balanced.json", "--to", "json").stdout)
    spec["relation"] = "syntactic"
    for command in ["determinize", "complement", "universal"]:
        assert "undecidable" in hedgerow(command, "-", stdin=json.dumps(spec), status=2).stderr

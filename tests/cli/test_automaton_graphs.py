"""A cut graph keeps a way to acceptance and says what it lacks; content models stay small."""

import json
import re

import pytest
from driver import SPECS, hedgerow
from geometry import laid_out

KINDS = ["sta", "pfa", "nwa", "ta", "vtam"]


def picture(operand, *options, stdin=None):
    """The states by name, the pairs of nodes that arrows join, and the caption."""
    dot = hedgerow("draw", operand, *options, stdin=stdin, status=0).stdout
    graph = laid_out(dot)
    states = {n["tooltip"]: n for n in graph["objects"] if n.get("id", "").startswith("state")}
    arrows = [(edge["tail"], edge["head"], edge) for edge in graph.get("edges", [])]
    return states, arrows, graph["label"].replace("\\n", " ")


def spec(kind, final, rules, **more):
    return json.dumps({"kind": kind, "final": final, "rules": rules, **more})


def on_thick_arrows(states, arrows):
    ends = {end for *pair, edge in arrows if "penwidth" in edge for end in pair}
    return {name for name, node in states.items() if node["_gvid"] in ends}


def chain(length):
    rules = [f"internal a q{i} -> q{i + 1}" for i in range(length)]
    return spec(
        "nwa", [f"q{length}"], rules + [f"internal b q0 -> x{i}" for i in range(99)], initial=["q0"]
    )


def test_a_cut_keeps_the_way_to_a_final_state_and_counts_what_it_lacks():
    states, arrows, caption = picture("-", stdin=chain(9))
    assert on_thick_arrows(states, arrows) == {f"q{i}" for i in range(10)}
    assert "Cut to 59 of 108 rules and 60 of 109 states." in caption
    assert [n["label"] for n in states.values() if "dashed" in n["style"]] == ["q0\\n+49"]


def test_a_path_that_is_too_long_shows_both_its_ends():
    states, arrows, caption = picture("-", stdin=chain(500))
    assert on_thick_arrows(states, arrows) == {f"q{i}" for i in [*range(11), *range(490, 501)]}
    assert "the dotted one stands for its middle" in caption


def test_the_thick_arrows_respect_the_stack():
    rules = ["call a s -> p g", "return a p h -> f", "internal b p -> r", "return a r g -> f"]
    rules += [f"internal b s -> x{i}" for i in range(99)]
    states, arrows, caption = picture("-", stdin=spec("nwa", ["f"], rules, initial=["s"]))
    assert on_thick_arrows(states, arrows) == {"s", "p", "r", "f"}
    assert "A successful run" in caption


def test_a_cut_hypergraph_keeps_a_whole_accepted_tree():
    rules = [f"c -> x{i}" for i in range(99)] + ["a -> p", "b -> q", "g(q) -> r", "f(p, r) -> s"]
    states, arrows, _ = picture("-", stdin=spec("ta", ["s"], rules))
    assert on_thick_arrows(states, arrows) == {"p", "q", "r", "s"}


def test_a_cut_says_when_nothing_final_can_be_reached():
    rules = [f"c -> x{i}" for i in range(99)] + ["g(s) -> s"]
    assert "No path leads to a final state" in picture("-", stdin=spec("ta", ["s"], rules))[2]


@pytest.mark.parametrize("kind", KINDS)
def test_a_large_random_automaton_shows_a_final_state_in_use(kind):
    options = ["--states", 70, "--density", 2, "--final", 0.1, "--seed", 3]
    text = hedgerow("random", "--kind", kind, *options).stdout
    dot = hedgerow("draw", "-", stdin=text, status=0).stdout
    assert "peripheries=2" in dot and "penwidth" in dot
    shown = int(re.search(r"(\d+) of 70 states", dot.replace("\\\n", "").replace("\\n", " "))[1])
    assert shown == dot.count("id=state")


@pytest.mark.parametrize(
    "model, title, size",
    [
        ("(a, (b | c)*, d?)+", "Glushkov", 5),
        ("EMPTY", "Glushkov", 1),
        ("(#PCDATA)", "Glushkov", 2),
        ("(#PCDATA | a | b | c | d | e)*", "minimal", 1),
        ("(a, (b | c | d | e | f)+)", "minimal", 3),
    ],
)
def test_a_large_content_model_is_drawn_minimal(model, title, size, tmp_path):
    dtd = tmp_path / "r.dtd"
    dtd.write_text(f"<!ELEMENT r {model}>" + "".join(f"<!ELEMENT {n} EMPTY>" for n in "abcdef"))
    states, _, caption = picture(dtd, "--element", "r")
    assert f"The {title} automaton of r" in caption
    assert f"<!ELEMENT r {model}>" in caption
    assert len(states) == size


def test_around_shows_the_rules_of_one_state():
    states, _, caption = picture("-", "--around", "q4", stdin=chain(9))
    assert sorted(state["label"] for state in states.values()) == ["q3\\n+1", "q4", "q5\\n+1"]
    assert "2 of 108 rules and 3 of 109 states. 1 final state is not shown." in caption


def test_around_an_unknown_state_suggests_a_known_one():
    text = spec("ta", ["even"], ["a -> even"])
    assert '"even"?' in hedgerow("draw", "-", "--around", "evem", stdin=text, status=2).stderr


def test_a_rule_with_more_alternatives_than_fit_is_shown_in_part():
    many = [f"x{i}" for i in range(70)]
    rules = [f"c{i} -> x{i}" for i in range(70)] + [f"g({'|'.join(many)}) -> s"]
    states, arrows, caption = picture("-", stdin=spec("ta", ["s"], rules))
    assert "s" in on_thick_arrows(states, arrows)
    assert "dashed" in states["s"]["style"]
    assert "(1 with only some of their arguments)" in caption


def test_selecting_states_are_marked_and_named():
    states, _, caption = picture(SPECS / "select-last-child.json")
    marked = [name for name, state in states.items() if state["fillcolor"] == "#FBE8D9"]
    assert len(marked) == 1
    assert f"Selecting states, in orange: {marked[0]}." in caption

"""Rules as text, top-down automata and grammars, as a student writes them."""

import json

import jsonschema
import pytest
from driver import SPECS, ask, hedgerow

SCHEMA = json.loads((SPECS / "schema/hedgerow.schema.json").read_text())
WORDS = {"initial": ["p"], "final": ["p"]}
TREES = {"kind": "ta", "final": ["q"]}
DOWN = {"kind": "ta", "direction": "top-down", "initial": ["q"]}
MEMORY = {"kind": "vtam", "alphabet": {"a": "int0", "f": "push", "p": "pop11"}, "final": ["q"]}


def grammar(kind, *productions, **keys):
    return {"kind": kind, "grammar": list(productions), **keys}


def on(command, spec, *args):
    return ask(command, "-", *args, stdin=json.dumps(spec))


@pytest.mark.parametrize(
    "spec, accepted, rejected",
    [
        (TREES | {"rules": ["a->q", "f(q,q)→q"]}, "f(a, a)", "f(a)"),
        (TREES | {"rules": ["epsilon -> p", "epsilon p -> q"]}, "epsilon", "a"),
        (DOWN | {"rules": ["q -> f(p, q)", "q -> b", "p -> a"]}, "f(a, b)", "f(b, a)"),
        (WORDS | {"kind": "sta", "rules": ["open * p -> p g", "close * p g -> p"]}, "x(y)", "<x"),
        (WORDS | {"kind": "nwa", "rules": ["return a|b p null|g -> p"]}, "a> b>", "c>"),
        (WORDS | {"kind": "nwa", "rules": ['return "a b" p "⊥" -> p']}, "", '"a b">'),
        (MEMORY | {"rules": ["a -> r", "p(r, r) -> q pop ⊥"]}, "p(a, a)", "a"),
        (grammar("ta", "T = a | f(T, g(T | b))"), "f(a, g(b))", "f(b, g(a))"),
        (grammar("sta", "D = d(t, P*)", "P = s(t, P*) | p"), "d(t, s(t, p), p)", "d(t, s)"),
        (grammar("pfa", "a = a(a* b+)"), "a(a(b), b)", "a(b, a(b))"),
        (grammar("nwa", "S = (<a S a> | b)*"), "<a b a> b", "<a b"),
        (grammar("nwa", "S -> ⟨a S b⟩ S", "S -> ()"), "<a b> <a b>", "<a a>"),
        (grammar("nwa", "S = a>* <a*"), "a> <a <a", "<a a>"),
    ],
)
def test_a_short_spec_means_what_it_says(spec, accepted, rejected):
    jsonschema.validate(spec, SCHEMA)
    report = on("check", spec | {"examples": {"accept": [accepted], "reject": [rejected]}})
    assert report["answer"] and report["examples"] == 2


# The ^ marks the place that the error must point to.
@pytest.mark.parametrize(
    "spec, message",
    [
        (TREES | {"rules": ["f(p ^q) -> q"]}, 'expected "," or ")"'),
        (TREES | {"rules": ["é(p, q) → ^"]}, "expected a state"),
        (TREES | {"rules": ["q -> f^(q, q)"]}, "top-down"),
        (TREES | {"states": ["q", "é 😀"], "rules": ['f("é 😀", ^qq) -> q']}, "did you mean"),
        (TREES | {"rules": ["f(q) -> q", "f^(q, q) -> q"]}, "rule 2"),
        (DOWN | {"rules": ["f^(q, q) -> q"]}, "bottom-up"),
        (MEMORY | {"rules": ["^f(q, q) -> q"]}, "f(p, q) -> r push h"),
        (WORDS | {"kind": "sta", "rules": ["^opn a p -> p g"]}, 'did you mean "open"'),
        (WORDS | {"kind": "sta", "rules": ["open a p -> p^"]}, "a stack symbol"),
        (WORDS | {"kind": "pfa", "rules": ["up a p -> n^; side p n -> p"]}, "of its own"),
        (WORDS | {"kind": "nwa", "rules": ["call a p -> p ^null"]}, "cannot be pushed"),
        (grammar("ta", "T = f(T^*)"), "no *"),
        (grammar("ta", "T = f(a) | ^f(a, a)"), "arity"),
        (grammar("sta", "D = d(L)", "L = a ^L b | ()"), "right end"),
        (grammar("sta", "T = a (^T*)"), "with no space"),
        (grammar("nwa", "S = ^S a | b"), "right end"),
        (grammar("nwa", "S = <a ^S a> | <b"), "right end"),
        (grammar("sta", "D = d(^Prt)", "Part = p", alphabet=["d", "p"]), 'did you mean "Part"'),
        (grammar("sta", "D = d(a |^)"), "() for nothing"),
        (grammar("sta", "D = " + "(" * 500 + "^" + "(" * 100_000), "limit of 500"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
@pytest.mark.parametrize("escaped", [False, True])
def test_an_error_points_into_the_string(spec, message, escaped):
    text = json.dumps(spec, ensure_ascii=escaped)
    error = hedgerow("info", "-", stdin=text.replace("^", ""), status=2).stderr
    assert f":1:{text.index('^') + 1}: " in error and message in error


@pytest.mark.parametrize(
    "spec, message",
    [
        (TREES | {"rules": ["a -> p", "p -> q"]}, "epsilon p -> q"),
        (DOWN | {"rules": ["q -> a | f(q, q)"]}, "a()"),
        (grammar("sta", "D = d(Prt)", "Part = p"), 'does not lead to "Part"'),
        (DOWN | {"rules": ["q -> f(q,q)|a|g(q)"]}, "a()"),
        (TREES | {"rules": ["a -> q", "epsilon ql -> q"]}, 'no run gets to "ql"'),
        (grammar("sta", "item = item | item(b)"), "adds nothing"),
        (grammar("ta", "T = f(T, T)"), "derives nothing"),
        (grammar("sta", "D = d*"), "not one tree"),
        (grammar("nwa", "S = a S | ε"), "() for nothing"),
        (grammar("nwa", "S = a(b | c)"), "a letter and then a group"),
    ],
)
def test_a_likely_slip_gets_a_warning(spec, message):
    assert message in hedgerow("info", "-", stdin=json.dumps(spec), status=0).stderr


def test_a_grammar_stands_in_place_of_rules():
    spec = grammar("sta", "D = d", final=["D"])
    assert "remove it" in hedgerow("info", "-", stdin=json.dumps(spec), status=2).stderr
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(spec, SCHEMA)


def test_a_grammar_that_unfolds_too_far_is_refused():
    doubling = [f"N{at} = N{at + 1}? N{at + 1}?" for at in range(60)]
    spec = json.dumps(grammar("nwa", *doubling, "N60 = ()"))
    assert "five million" in hedgerow("info", "-", stdin=spec, status=3).stderr


def test_info_says_what_is_deterministic_and_what_class_a_grammar_has():
    assert on("info", DOWN | {"rules": ["q -> f(p, q)", "q -> a"]})["top_down_deterministic"]
    assert not on("info", DOWN | {"rules": ["q -> f(p|q, q)"]})["top_down_deterministic"]
    facts = on("info", grammar("sta", "D = d(a(x), a(y)*)"))
    keys = ["local", "single_type", "restrained_competition", "deterministic"]
    assert [facts[key] for key in keys] == [False, False, True, True]


def test_states_are_named_after_nonterminals_and_can_select():
    spec = grammar("sta", "Doc = d(First, Rest*)", "First = a", "Rest = a", select=[["Rest"]])
    assert on("select", spec, "-e", "d(a, a, a)")["selected"] == [["/d/a[2]"], ["/d/a[3]"]]
    assert on("trim", grammar("ta", "T = a | f(U, T)", "U = b"))["states"] == ["T", "U"]


def test_a_nonterminal_keeps_its_name():
    spec = grammar("sta", "Doc = doc(start, end)", "start = s", "end = e", select=[["end"]])
    assert on("select", spec, "-e", "doc(s, e)")["selected"] == [["/doc/e"]]


@pytest.mark.parametrize(
    "kind, rules",
    [
        ("sta", ["open a p -> s g", "open b p -> p g", "close a|b p g -> p"]),
        ("pfa", ["down a p -> s", "down b p -> p", "up a|b p -> n", "side p n -> p"]),
    ],
)
def test_a_selecting_state_may_have_an_epsilon_rule(kind, rules):
    spec = WORDS | {"kind": kind, "rules": [*rules, "epsilon s -> p"], "select": [["s"]]}
    assert on("select", spec, "-e", "a(a, b)")["selected"] == [["/a"], ["/a/a"]]


@pytest.mark.parametrize("path", sorted(SPECS.glob("*.json")), ids=lambda path: path.name)
def test_compact_results_read_back_and_only_they_need_version_2(path):
    objects = ask("trim", path)
    compact = ask("trim", path, "--compact")
    jsonschema.validate(compact, SCHEMA)
    assert (objects["version"], compact["version"]) == (1, 2 if compact["rules"] else 1)
    assert all(isinstance(rule, str) for rule in compact["rules"])
    assert on("trim", compact) == on("trim", objects)


def test_a_colour_code_is_no_label():
    spec = json.dumps({"kind": "sta", "grammar": ["S = a(b)\x1b[0m"]})
    assert "colour code" in hedgerow("info", "-", stdin=spec, status=2).stderr


@pytest.mark.parametrize("body, warns", [("a>* b", False), ("a>* <a*", False), ("<a a>*", True)])
def test_a_repeated_return_is_doubted_only_after_a_call(body, warns):
    spec = json.dumps({"kind": "nwa", "grammar": [f"S = {body}"]})
    assert (hedgerow("check", "-", stdin=spec, status=0).stderr != "") == warns

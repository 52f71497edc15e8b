"""Formulas in specs: their syntax, messages and sizes. Random ones are in the unit tests."""

import json

import jsonschema
import pytest
from driver import SPECS, ask, check_proof, hedgerow

SCHEMA = json.loads((SPECS / "schema/hedgerow.schema.json").read_text())


def spec(formula, **keys):
    return {"kind": "sta", "alphabet": ["a", "b", "c"], "formula": formula} | keys


def on(command, content, *args):
    return ask(command, "-", *args, stdin=json.dumps(content))


def refusal(content, status=2, *args):
    text = content if isinstance(content, str) else json.dumps(content)
    done = hedgerow("info", "-", *args, stdin=text, status=status)
    return done.stderr + done.stdout


def test_the_shipped_formula_is_proved_equal_to_the_hand_made_automata():
    for name in ["dtd-sta", "dtd-pfa"]:
        check_proof("equivalent", SPECS / "dtd-formula.json", SPECS / f"{name}.json")
    assert ask("info", SPECS / "dtd-formula.json")["states"] <= 6


HAS = "".join(f"pred {name.upper()} = ex1 x: label(x, {name});" for name in "abc")


@pytest.mark.parametrize(
    "short, long",
    [
        ("A | B & C", "A | (B & C)"),
        ("~A & B", "(~A) & B"),
        ("A | B => C", "(A | B) => C"),
        ("A => B => C", "A => (B => C)"),
        ("A <=> B => C", "A <=> (B => C)"),
        ("A & all1 x: leaf(x) | B => C", "A & (all1 x: ((leaf(x) | B) => C))"),
        ("A; B | C;", "A & (B | C)"),
        ("A /* & B */ & C # & B\n & true", "A & C"),
        ("all1 x where leaf(x), y where y < x: label(y, a)", "all1 y: leaf(y) | label(y, a)"),
        ("ex1 x where leaf(x): label(x, a)", "ex1 x: leaf(x) & label(x, a)"),
        ("ex1 x: label(x, a) & ex1 x: label(x, b)", "A & B"),
        ("ex1 x, y: x > y & label(x, a)", "ex1 x: ~root(x) & label(x, a)"),
        ("ex2 X, Y: X ~= Y & ~empty(X) & X sub Y", "ex1 x: ~root(x)"),
        (
            "pred p(var1 x) = ex1 y: child(x, y); pred q(y, Y) = p(y) & y in Y;"
            "ex1 x, y: ex2 X: child(x, y) & q(y, X)",
            "ex1 x, y, z: x < y & y < z",
        ),
    ],
)
def test_precedences_scopes_and_abbreviations(tmp_path, short, long):
    (tmp_path / "long.json").write_text(json.dumps(spec(HAS + long)))
    assert on("equivalent", spec(HAS + short), tmp_path / "long.json")["answer"]


@pytest.mark.parametrize("kind", ["sta", "pfa"])
def test_labels_of_documents(kind):
    def selected(label, tree):
        alphabet = ["p", "#text", "in b", "x:y-z", "*"]
        query = spec(f"label(x, {label}) # x", kind=kind, alphabet=alphabet, free=["x"])
        jsonschema.validate(query, SCHEMA)
        return on("select", query, "-e", tree)["count"]

    assert selected("#text", "<p>one<q>two</q></p>") == 2
    assert selected("*", "p(q, r, r, p)") == 3
    assert selected('"in b"', 'p("in b")') == selected("x:y-z", "p(x:y-z)") == 1


def test_a_query_keeps_its_order_and_is_written_in_version_1():
    query = spec("child(x, y, 2)", free=["y", "x"])
    written = on("convert", query, "--to", "json")
    assert written["version"] == 1 and "formula" not in written
    for content in [query, written]:
        assert on("select", content, "-e", "a(b, c)")["selected"] == [["/a/c", "/a"]]
    assert on("select", spec("false", free=["x"]), "-e", "a")["selected"] == []


@pytest.mark.parametrize("kind", ["sta", "pfa"])
def test_simple_properties_have_few_states(kind):
    for formula, states in [("true", 1), ("ex1 x: label(x, b)", 2)]:
        assert on("info", spec(formula, kind=kind))["states"] == states


def test_ranked_automata_are_minimal():
    assert ask("info", SPECS / "even-depth.json")["states"] == 2
    ranked = {"kind": "ta", "alphabet": {"f": 2, "a": 0}}
    assert on("info", spec("true", **ranked))["states"] == 1
    assert on("info", spec("ex1 x, y: child(x, y, 3)", **ranked))["states"] == 0


def test_many_labels_and_children_stay_small():
    labels = [f"l{number}" for number in range(50)]
    steps = [
        f"(label(x, {label}) => label(y, {following}))"
        for label, following in zip(labels, labels[1:] + ["end"])
    ]
    formula = f"all1 x, y: child(x, y, 5) => {' & '.join(steps)}"
    alphabet = {label: 5 for label in labels} | {"end": 0}
    facts = on("info", spec(formula, kind="ta", alphabet=alphabet))
    assert facts["states"] == facts["rules"] == 51
    assert on("info", spec("ex1 x, y: child(x, y, 40)", alphabet=labels))["states"] < 50


def test_the_arities_of_a_ta_bound_the_sets_of_labels_among_children():
    labels = [f"l{number}" for number in range(16)]
    alike = " | ".join(f"label(x, {label}) & label(y, {label})" for label in labels)
    formula = f"all1 x: leaf(x) | ex1 y: child(x, y) & ({alike})"
    alphabet = {label: [0, 2] for label in labels}
    assert on("info", spec(formula, kind="ta", alphabet=alphabet))["states"] == 16


def test_the_trace_has_each_subformula():
    content = spec(["pred p(var1 x) = leaf(x);  # why", "all1 x, y: p(x) =>", "  x ~= y | root(x)"])
    rows = on("info", content, "--trace")["subformulas"]
    assert [(row["depth"], row["formula"]) for row in rows] == [
        (0, "pred p = leaf(x)"),
        (0, "all1 x, y: p(x) => x ~= y | root(x)"),
        (1, "p(x) => x ~= y | root(x)"),
        (2, "p(x)"),
        (2, "x ~= y | root(x)"),
        (3, "x ~= y"),
        (3, "root(x)"),
    ]
    assert rows[0]["states"] == rows[3]["states"] > 1
    text = hedgerow("info", "-", "--trace", stdin=json.dumps(content)).stdout
    assert f"{rows[3]['states']}      p(x)\n" in text
    assert "has no formula" in hedgerow("info", SPECS / "book.json", "--trace").stderr


@pytest.mark.parametrize(
    "line, cause, hint",
    [
        ("ex1 x: label(x, ^aa)", 'label "aa" is not in the alphabet', ""),
        ('ex1 x: label(x, "a") & leaf(^y)', 'the variable "y" is not bound', '"free"'),
        ("ex2 X: leaf(^X)", '"X" is a set, but "leaf" takes a node', "ex1"),
        ("ex1 x, y: x in ^y", '"y" is a node, but "in" takes a set', "ex2"),
        ("ex1 x: x in ^free", '"free" is a node', 'a variable in "free" is a single node'),
        ("ex1 x: ^lead(x)", 'no predicate "lead"', 'did you mean "leaf"?'),
        ("ex1 x: ^a(x)", 'no predicate "a"', "label(x, a)"),
        ("pred p(var1 x) = ^p(x); true", 'no predicate "p"', "cannot call itself"),
        ("pred p(var1 x) = true; ^p(free, free)", "takes 1 argument, and here has 2", ""),
        ("pred p = true ^true", 'expected ";"', "semicolon"),
        ("pred ^leaf(var1 x) = true;", "already defined", ""),
        ("ex1 x, ^x: true", "twice", ""),
        ("ex1 x ^leaf(x)", 'expected ":"', "ex1 x, y: formula"),
        ("true ^&& true", "expected a connective", "writes that as &"),
        ("^forall x: true", '"forall" is not defined', "all1"),
        ("(true^", "the formula ends", "close the parenthesis"),
        ("child(free, free, ^0)", "a number from 1 to 100", "first child"),
        ("true ^/* true", "no end", "*/"),
    ],
)
def test_a_message_points_into_the_formula(line, cause, hint):
    written = json.dumps(line)
    text = '{"kind": "sta", "alphabet": ["a"], "free": ["free"], "formula": [\n"# é",\n%s]}'
    message = refusal(text % written.replace("^", ""))
    assert f":3:{written.index('^') + 1}:" in message and cause in message and hint in message


@pytest.mark.parametrize(
    "content, cause",
    [
        ({"kind": "sta", "formula": "true"}, 'needs an "alphabet"'),
        (spec("true", kind="nwa", alphabet={}), 'kind nwa has no key "formula"'),
        (spec("leaf(x)", kind="ta", alphabet={"a": 0}, free=["x"]), "a ta has no query"),
        (spec("true", rules=[]), 'with a formula has no key "rules"'),
        (spec("true", select=[["q0"]]), 'with a formula has no key "select"'),
        ({"kind": "sta", "grammar": ["T = a"], "free": ["x"]}, "without a formula"),
        (spec("true", free=["x", "x"]), "twice"),
        (spec("true", free=list("abcdefghi")), "at most 8"),
        (spec([]), "no lines"),
        (spec(3), "a string or a list of lines"),
    ],
)
def test_keys_that_do_not_go_together(content, cause):
    assert cause in refusal(content)
    assert not jsonschema.Draft7Validator(SCHEMA).is_valid(content)


def test_limits():
    assert "nested more than 500" in refusal(spec("(" * 10**5 + "true"))
    assert "nested more than 500" in refusal(spec("true => " * 1000 + "true"))
    chain = "".join(f"pred p{number + 1} = ~p{number};" for number in range(1000))
    assert "nested more than 500" in refusal(spec(f"pred p0 = true; {chain} true"))
    assert "longer than 1 MiB" in refusal(spec(" " * 2**20 + "true"))
    assert on("info", spec("(" * 400 + " & ".join(["true"] * 10**4) + ")" * 400))["deterministic"]
    assert "unknown" in refusal(spec("ex1 x, y: child(x, y, 30)"), 3, "--max-states", 10)

"""`decide`: each construct of MONA's syntax, the report, the pictures and the mistakes."""

import gzip
import json

import pytest
from driver import SPECS, ask, hedgerow

VALID = [
    "true;",
    "var0 a, b; (a => b) <=> ~a | b;",
    "false => false => false;",
    "true | true & false;",
    "all0 a: ex0 b: a <=> ~b;",
    "var1 p; p + 2 > p & p + 2 - 2 = p & p - 1 <= p;",
    "var1 p; p < 3 => p - 3 = 0;",
    "const n = 2 + 3 * 4; const m = -(1 - n) / 2; n = 14 & m = 6 & 2 * 3 - 1 = 5;",
    "var1 p; p + 2 * 3 = p + 6 & p + -1 = p - 1;",
    "2 + 1 % 3 = 0 & 1 + 1 % 3 = 2 & 0 - 1 % 3 = 2 & 4 + 1 % 3 = 0 & 3 + 1 % 3 = 1;",
    "min {4, 2} = 2 & max {4, 2} = 4 & min {} = 0 & max empty = 0;",
    "{1, ..., 3, 5} = {1, 2, 3, 5} & empty({3, ..., 1});",
    "{0, 3} - 1 = {0, 2} & {1, 4} - 2 = {0, 2} & {0, 3} + 2 = {2, 5};",
    "pconst(11) = {0, 1, 3} & empty(pconst(0));",
    "var2 A, B; A \\ B union A inter B = A & A inter B sub B;",
    "let1 p = 1, q = 2 in let1 p = q, q = p in p > q;",
    "let2 A = {1} union {2} in 2 in A;",
    "let0 a = (1 < 0) in ~a;",
    "var1 p; ex1 p: p = 7;",
    "pred less(var1 p, q) = p < q; macro both(var0 a, b) = a & b; both(less(1, 2), ~less(2, 2));",
    "pred yes = true; pred also() = yes; also() & also;",
    "var1 p where p > 3; p > 2;",
    "var1 p; assert p > 3; p > 2;",
    "var1 p; restrict(p > 3) & p > 2;",
    "all1 p where p > 3: p > 2;",
    "pred big(var1 p where p > 3) = p > 2; var1 q; big(q);",
    "macro f(var2 A) = restrict(0 in A); var1 p; f({p});",
    "pred f(var1 p where p > 0) = p = p; macro g(var1 q) = f(q); ~f(0) & ~g(0);",
    "defaultwhere1(p) = p < 3; all1 q: q < 4;",
    "defaultwhere1(p) = p < 3; ex1 q where true: q = 4;",
    "defaultwhere2(P) = P sub {1}; var2 A; 0 notin A;",
    "var2 All, A; allpos All; 2 in A => 1 in All;",
    "var1 last, p; lastpos last; p <= last;",
    "m2l-str; ex1 p: all1 q: q <= p;",
    "m2l-tree; ex1 p: all1 q: ~(p < q);",
    'execute export("never", false); export("written", true);',
    "# one\ntrue /* two\n * three **/ ; # four",
    "var1 p', $x, @1, 2b; p' = p';",
    "ws2s; var1 p; p.0^ = p & p.01 = p.0.1 & p < p.1 & ~(p.0 <= p.1) & root <= p;",
    "ws2s; var1 p; p^ = p <=> p = root;",
    "ws2s; var2 A; A.0^ = A & empty(A.0 inter A.1) & root notin A.10;",
    "ws2s; {root, root.0, root.10}^ = {root, root.1};",
    "ws2s; {root.0, ..., root.011} = {root.0, root.01, root.011};",
]
UNSATISFIABLE = [
    "false;",
    "ex1 p: all1 q: q <= p;",
    "ex2 A: all1 p: p in A;",
    "var1 p; p = 1; p = 2;",
    "let0 a = true in false;",
    "ws2s; all1 p, q: p <= q | q <= p;",
    # Undefined, like their negations.
    "ex1 p where false: p = p;",
    "~ex1 p where false: p = p;",
    "var1 p; p = 1 & (p = 1 | restrict(p = 0));",
]
MISTAKES = [
    ("", "1:1", "no formula"),
    ("var1 p;\np = q;", "2:5", '"q" is not declared'),
    ("var1 first;\nfrist = 0;", "2:1", 'did you mean "first"'),
    ("var1 p, p;", "1:9", "already declared"),
    ("var1 p; p in p;", "1:11", "expected a set"),
    ("var0 a; a = a;", "1:11", "<=>"),
    ("var1 p; p;", "1:9", "expected a formula"),
    ("var1 p; p + p = p;", "1:13", "expected a constant"),
    ("var1 p; p * 2 = p;", "1:11", "only constants"),
    ("1 - 2 = 0;", "1:7", "negative"),
    ("const n = 1 / 0;", "1:13", "division by zero"),
    ("99999999999999999999 = 0;", "1:1", "limit"),
    ("var1 p; p + 100001 = p;", "1:11", "limit of 100000"),
    ("root = root;", "1:1", "only for trees"),
    ("ws2s; var1 p; p + 1 = p;", "1:17", "only for words"),
    ("ws2s; root.2 = root;", "1:12", "0 or 1"),
    ("true; ws2s;", "1:7", "not at the start"),
    ("pred f(var1 p) = f(p);", "1:18", "cannot call itself"),
    ("pred f(var1 p) = true; f(1, 2);", "1:24", "takes 1 argument"),
    ("pred f(var1 p) = true; f({1});", "1:24", "argument 1"),
    ("pred f = true; defaultwhere1(p) = true;", "1:16", "after a predicate"),
    ("var1 p; allpos p;", "1:16", "var2"),
    ("true\ntrue;", "2:1", 'expected ";"'),
    ("(true;", "1:6", 'expected ")"'),
    ("true; /* ", "1:7", "never ends"),
    ("true ∧ true;", "1:6", "not in MONA's syntax"),
    ("true -> true;", "1:6", "write =>"),
    ("true <-> true;", "1:6", "write <=>"),
    ("true && true;", "1:6", "write &"),
    ("1 != 2;", "1:3", "write ~="),
    ('include "a.mona";', "1:9", "only a file"),
    ("ws2s; universe U;", "1:7", "universes"),
    ("ws2s; var1 [U] p;", "1:12", "universes"),
    ("ws2s; guide a -> (a, a);", "1:7", "guides"),
    ("ws2s; type T = leaf;", "1:7", "recursive types"),
    ('import("a.dfa");', "1:1", "imported automata"),
    ("(" * 5000, "1:1001", "nested more than 1000"),
    ("ws2s; root" + "^" * 5000, "1:1011", "nested more than 1000"),
]


def decide(text):
    return ask("decide", "-", stdin=text)


@pytest.mark.parametrize("text", VALID)
def test_valid(text):
    answer = decide(text)
    assert (answer["answer"], answer["verdict"], answer["counterexample"]) == (True, "valid", None)


@pytest.mark.parametrize("text", UNSATISFIABLE)
def test_unsatisfiable(text):
    answer = decide(text)
    assert (answer["answer"], answer["verdict"], answer["example"]) == (
        False,
        "unsatisfiable",
        None,
    )


@pytest.mark.parametrize("text, place, cause", MISTAKES, ids=lambda value: value[:30])
def test_mistakes(text, place, cause):
    message = hedgerow("decide", "-", stdin=text, status=2).stderr
    assert f":{place}:" in message and cause in message and "; " in message.splitlines()[0]


def test_examples_are_smallest_and_meet_the_restrictions():
    answer = decide("var0 a; var1 p where p > 1; var2 A; assert a & A = {0, p}; p > 4;")
    assert answer["verdict"] == "satisfiable"
    for role, position in [("example", 5), ("counterexample", 2)]:
        values = {"a": True, "p": position, "A": [0, position]}
        assert answer[role] == {"values": values, "smallest": True, "fully_checked": True}


def test_positions_in_trees_are_written_as_terms():
    answer = decide("ws2s; var1 p; var2 A; p = root.10 & A = {p, root};")
    assert answer["example"]["values"] == {"p": "root.10", "A": ["root", "root.10"]}


def test_a_partial_check_is_reported():
    text = "var1 p; all2 A: (p in A & all1 q: q + 1 in A => q in A) => 0 in A;"
    assert "checked only in part" in hedgerow("decide", "-", stdin=text, status=0).stdout


def test_restrictions_that_nothing_meets_give_a_warning():
    done = hedgerow("decide", "-", stdin="var1 p where p < 0; true;", status=1)
    assert done.stdout == "unsatisfiable\n" and "no values meet the restrictions" in done.stderr


def test_nested_predicates_are_expanded_once():
    lines = ["pred f0(var1 p, var2 A) = p in A;"]
    lines += [
        f"pred f{n + 1}(var1 p, var2 A) = (ex1 q: q < p & f{n}(q, A)) | f{n}(p, A) & ~f{n}(0, A);"
        for n in range(22)
    ]
    assert decide("\n".join(lines) + "var1 p; ~f22(p, {});")["verdict"] == "valid"


def test_a_long_chain_is_not_nesting():
    assert decide("var0 a; " + " | ".join(["a", "~a"] * 20000) + ";")["verdict"] == "valid"


def test_calls_that_nest_too_deep_reach_a_limit():
    lines = ["pred f0 = true;"] + [f"pred f{n + 1} = f{n};" for n in range(4000)] + ["f4000;"]
    assert "nested more than" in hedgerow("decide", "-", stdin="\n".join(lines), status=3).stderr


def test_a_limit_gives_no_verdict():
    done = hedgerow("decide", SPECS / "paths.mona", "--max-states", 1, "--json", status=3)
    assert "verdict" not in json.loads(done.stdout)


def test_include(tmp_path):
    main, part = tmp_path / "inner/main.mona", tmp_path / "inner/part.mona"
    main.parent.mkdir()
    main.write_text('var1 p; include "part.mona"; small(p) | p > 2;')
    part.write_text("pred small(var1 q) = q < 3;")
    assert ask("decide", main)["verdict"] == "valid"
    hedgerow("decide", main, "-o", part, status=2)
    assert part.read_text().startswith("pred")
    (tmp_path / "outer.mona").write_text("true;")
    for text, cause in [
        ('include "main.mona";', "includes itself"),
        ('include "../outer.mona";', "outside"),
        ('include "missing.mona";', "no file"),
        ("\nwrong;", "part.mona:2:1"),
    ]:
        part.write_text(text)
        assert cause in hedgerow("decide", main, status=2).stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252", "gzip"])
def test_saved_files(encoding, tmp_path):
    text = ("# Büchi\n" + (SPECS / "even.mona").read_text()).replace("\n", "\r\n")
    path = tmp_path / "saved.mona"
    path.write_bytes(gzip.compress(text.encode()) if encoding == "gzip" else text.encode(encoding))
    assert ask("decide", path) == ask("decide", SPECS / "even.mona")


def test_check_reads_without_deciding(tmp_path):
    assert hedgerow("check", "specs/even.mona", status=0).stdout == "specs/even.mona: ok\n"
    (tmp_path / "bad.mona").write_text("p = 0;")
    assert "not declared" in hedgerow("check", tmp_path / "bad.mona", status=2).stderr


@pytest.mark.parametrize("name, variable", [("even.mona", "Even"), ("paths.mona", "Q")])
def test_pictures_show_the_variables(name, variable, tmp_path):
    hedgerow("decide", SPECS / name, "--draw", tmp_path / "both.svg", status=1)
    picture = (tmp_path / "both.svg").read_text()
    assert all(f">{text}<" in picture for text in ["Example", "Counterexample", variable, "p"])


def test_a_long_example_is_cut_in_its_picture(tmp_path):
    done = hedgerow("decide", "-", "--draw", tmp_path / "long.svg", stdin="var1 p; p < 300;")
    assert "p = 300" in done.stdout and "Cut to" in (tmp_path / "long.svg").read_text()


def test_other_commands_point_to_decide():
    assert "is decide" in hedgerow("info", "specs/even.mona", status=2).stderr

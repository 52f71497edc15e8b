"""The tables of docs/limits.md, under a cap on memory and processor time."""

import gzip
import json
import resource
import subprocess

import pytest
from driver import HEDGEROW, SPECS


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


def capped(*args, stdin=""):
    command = [HEDGEROW, *map(str, args)]
    return subprocess.run(command, input=stdin, capture_output=True, text=True, preexec_fn=cap)


def doubling(symbol, leaf, times):
    steps = "".join(f"${at + 1} = {symbol}(${at}, ${at}); " for at in range(1, times))
    return f"$1 = {leaf}; {steps}${times}"


def ta(children):
    rules = [{"symbol": "f", "children": children, "to": "p"}, {"symbol": "a", "to": "p"}]
    return json.dumps({"kind": "ta", "final": ["p"], "rules": rules})


def numbered(joint, form, size):
    return joint.join(form.format(at, at + 1) for at in range(size))


def text_rule(rule):
    return json.dumps({"kind": "ta", "final": [], "rules": [rule]})


def grammar(kind, production):
    return json.dumps({"kind": kind, "grammar": [production]})


def formula(text):
    return json.dumps({"kind": "sta", "alphabet": ["a"], "formula": text})


def bits(transitions):
    return f"@NFA-bits\n%Initial q\n%Final q\n{transitions}\n"


def unused_quantifiers(depth):
    return numbered("", "ex1 p{} where ", depth) + "true" + ": true" * depth


INFO = ["info", "-"]
DECIDE = ["decide", "-"]
CHOICE = numbered("|", "x{}", 1000)
LAUGHS = "".join(f'<!ENTITY e{at + 1} "{f"&e{at};" * 10}">' for at in range(12))
DOUBLING_DTD = "".join(f"<!ELEMENT e{at} (e{at + 1}, e{at + 1})>" for at in range(40))
SELECT = SPECS / "select-last-child.json"
TUPLES = """{"kind": "sta", "initial": ["q"], "final": ["q"], "select": [%s], "rules": [
    {"open": "a", "from": "q", "to": "q", "push": "g"},
    {"close": "a", "from": "q", "pop": "g", "to": "q"}]}""" % json.dumps(
    ["q"] * 13
)
PAST_A_LIMIT = {
    "JSON nesting": (["info", "-"], '{"kind":' + "[" * 10**6, 2, "100"),
    "XPath nesting": (["query", "(" * 10**4 + "1" + ")" * 10**4, "-"], "<a/>", 2, "500"),
    "predicates": (["xpath", "satisfiable", "a[" * 10**4 + "a" + "]" * 10**4], "", 2, "500"),
    "content model": (["info", "-"], f"<!ELEMENT a {'(' * 10**5}b{')' * 10**5}>", 3, "deep"),
    "arity": (["info", "-"], ta(["p"] * 100_001), 2, "100000"),
    "tuples": (["select", "-", "-e", "a"], TUPLES, 2, "12"),
    "random": (["random", "--kind", "nwa", "--states", 10**9], "", 3, "billion"),
    "entities": (
        ["stats", "-"],
        f'<!DOCTYPE a [<!ENTITY e0 "x">{LAUGHS}]><a>&e12;</a>',
        3,
        "limit",
    ),
    "unfolding": (["select", SELECT, "-"], doubling("a", "b", 60), 3, "limit"),
    "Timbuk": (["convert", "-", "--to", "timbuk"], ta([["p", "q"]] * 40), 3, "limit"),
    "witness": (
        ["xpath", "satisfiable", "/*", "--schema", "-"],
        DOUBLING_DTD + "<!ELEMENT e40 EMPTY>",
        3,
        "million",
    ),
    "rules of a string": (INFO, text_rule(f"{CHOICE} -> {CHOICE}{f'|{CHOICE}' * 10}"), 2, "ten"),
    "children of a string": (INFO, text_rule(f"{CHOICE}({CHOICE}) -> {CHOICE}"), 2, "50 million"),
    "children of a text rule": (INFO, text_rule(f"f({'p,' * 10**5}p) -> p"), 2, "100000"),
    "groups of a production": (INFO, grammar("sta", "S = " + "(" * 10**5), 2, "500"),
    "calls of a production": (INFO, grammar("nwa", "S = " + "<a " * 10**5), 2, "500"),
    "negations of a formula": (INFO, formula("~" * 10**5 + "true"), 2, "500"),
    "child number": (INFO, formula(f"ex1 x: child(x, x, {10**30})"), 2, "100"),
    "bound variables": (
        INFO,
        formula(f"ex1 {numbered(',', 'x{}', 1100)}: {numbered('&', 'leaf(x{})', 1100)}"),
        3,
        "2000",
    ),
    "MONA brackets": (DECIDE, "(" * 10**5, 2, "1000"),
    "MONA restrictions": (DECIDE, unused_quantifiers(10**4), 2, "1000"),
    "MONA unions": (DECIDE, "var2 A; A = A" + " union A" * 10**4, 2, "1000"),
    "MONA constants": (DECIDE, "const n = " + "-" * 10**5, 2, "1000"),
    "MONA numbers": (DECIDE, f"const n = {10**30};", 2, "2147483647"),
    "MONA offsets": (DECIDE, "var1 p, q; p = q" + " + 100000" * 900 + ";", 2, "100000"),
    "MONA modulo": (DECIDE, "var1 p, q; p = q" + " + 500 % q" * 900 + ";", 3, "2000"),
    "VTF arity": (INFO, "@NTA\n%Root q\nq f (" + "q " * 100_001 + ")", 2, "100000"),
    "bit variables": (INFO, bits(f"q {numbered('&', 'a{}', 1001)} q"), 3, "1,000"),
    "rules over minterms": (
        INFO,
        bits(numbered("\n", "q a{} q", 12) + numbered("", "\nq{} true q", 50_000)),
        3,
        "200 million",
    ),
    "proof nesting": (["verify", "-", SELECT], '{"format":' + "[" * 10**6, 2, "100"),
}
WITHIN_THE_LIMITS = {
    "nodes of a production": (INFO, grammar("sta", "S = r(" + "a(b | c " * 498 + ")+" * 498 + ")")),
    "ranked production": (INFO, grammar("ta", "S = " + "f(a | " * 499 + CHOICE + ")" * 499)),
    "calls of a production": (INFO, grammar("nwa", "S = " + "<a " * 499 + "a> " * 499)),
    "formula": (INFO, formula("ex1 x: " + "(leaf(x) <=> " * 490 + "root(x)" + ")" * 490)),
    "MONA brackets": (DECIDE, "(" * 999 + "true" + ")" * 999 + ";"),
    "MONA restrictions": (DECIDE, unused_quantifiers(999) + ";"),
    "MONA unions": (DECIDE, "var2 A; A = A" + " union A" * 998 + ";"),
    "MONA calls": (DECIDE, f"pred f0 = true; {numbered('', 'pred f{1} = f{0};', 2990)} f2990;"),
    "bit formula": (INFO, bits("q " + "(!" * 10**5 + "a1" + ")" * 10**5 + " q")),
    "long name": (INFO, text_rule("a -> " + "q" * 10**6)),
    "byte-order marks": (INFO, "\ufeff" * 2 * 10**6 + bits("")),
    "constants named as states": (
        INFO,
        f"Ops {numbered(' ', 'a{}:0', 10**5)}\nAutomaton A\nStates {numbered(' ', 'a{}', 10**5)}\n"
        f"Final States\nTransitions\n{numbered(' ', 'a{0} -> a{0}', 10**5)}",
    ),
}


@pytest.mark.parametrize("args, stdin, status, words", PAST_A_LIMIT.values(), ids=PAST_A_LIMIT)
def test_a_refusal_names_its_limit(args, stdin, status, words):
    done = capped(*args, stdin=stdin)
    assert done.returncode == status and words in done.stderr, done.stderr


@pytest.mark.parametrize("args, stdin", WITHIN_THE_LIMITS.values(), ids=WITHIN_THE_LIMITS)
def test_what_is_within_the_limits_is_read(args, stdin):
    done = capped(*args, stdin=stdin)
    assert done.returncode == 0, done.stderr


def test_a_gzip_file_may_have_many_members(tmp_path):
    members = gzip.compress(b"") * 10**5 + gzip.compress(bits("q a1 q").encode())
    (tmp_path / "packed").write_bytes(members)
    assert capped("run", tmp_path / "packed", "-e", "bits:a1").returncode == 0


def test_a_huge_file_is_refused_unread(tmp_path):
    with open(tmp_path / "huge", "wb") as file:
        file.truncate(3 << 30)
    done = capped("info", tmp_path / "huge")
    assert done.returncode == 2 and "2 GiB" in done.stderr


def test_a_page_of_a_huge_run_is_refused(tmp_path):
    done = capped("draw", SELECT, "-", "-o", tmp_path / "a.html", stdin=doubling("a", "b", 60))
    assert done.returncode == 3 and list(tmp_path.iterdir()) == []


def test_a_closed_pipe_ends_the_command_quietly():
    command = [HEDGEROW, "random", "--kind", "nwa", "--states", "20000"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as job:
        job.stdout.read(10)
        job.stdout.close()
        assert job.wait(timeout=60) != 0 and job.stderr.read() == b""

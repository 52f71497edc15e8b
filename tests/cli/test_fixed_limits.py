"""The table of docs/limits.md, under a cap on memory and processor time."""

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
}


@pytest.mark.parametrize("args, stdin, status, words", PAST_A_LIMIT.values(), ids=PAST_A_LIMIT)
def test_a_refusal_names_its_limit(args, stdin, status, words):
    done = capped(*args, stdin=stdin)
    assert done.returncode == status and words in done.stderr, done.stderr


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

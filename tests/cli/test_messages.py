"""Hints, warnings and refusals of the driver, and query on many files."""

import json

import pytest
from driver import SPECS, ask, hedgerow

STA = SPECS / "dtd-sta.json"
DTD = SPECS / "library.dtd"
XML = SPECS / "library.xml"


@pytest.mark.parametrize(
    "args, hint",
    [
        (["determinise", STA], '"determinize"?'),
        (["intersection", STA, STA], '"intersect"?'),
        (["include", STA, STA], '"included"?'),
        (["satisfiable", "//a"], '"xpath satisfiable"?'),
        (["store", "craete"], '"store create"?'),
        (["xpath", "include"], '"xpath included"?'),
        (["grade", STA, STA], '"equivalent"?'),
        (["list", STA, "--size", 3], '"--size" was not expected; list takes --first;'),
        (["store", "check", "a", "b"], '"b" was not expected; store check takes --draw'),
        (["draw", STA, "new.svg"], "put -o before its name"),
        (["equivalent", STA, SPECS], f"write {SPECS}/*"),
        (["decide", SPECS / "even-depth.json"], "use empty or universal"),
        (["run", STA, "a(b)"], "put -e before it"),
        (["select", STA, "<a/>"], "put -e before it"),
        (["info", "-//Nobody//DTD None//EN"], "error: -//Nobody//DTD None//EN is no file"),
        (["validate", XML, "--schema", "-//Nobody//DTD None//EN"], "in no XML catalog"),
    ],
)
def test_a_slip_gets_a_hint(args, hint):
    assert hint in hedgerow(*args, status=2).stderr


@pytest.mark.parametrize(
    "args, advice", [(["run", STA, "-e", "a(b)"], "--draw"), (["trim", STA], "hedgerow draw")]
)
def test_text_under_the_name_of_a_picture_warns(args, advice, tmp_path):
    assert f"for a picture, use {advice}" in hedgerow(*args, "-o", tmp_path / "a.svg").stderr
    assert hedgerow(*args, "-o", tmp_path / "a.txt").stderr == ""


def test_check_counts_examples_only_if_there_are_some():
    assert hedgerow("check", "specs/has-true.timbuk").stdout == "specs/has-true.timbuk: ok\n"


def test_the_values_of_info_stand_in_one_column():
    lines = hedgerow("info", SPECS / "has-true.timbuk").stdout.splitlines()
    assert len({len(line) - len(line.partition(":")[2].lstrip()) for line in lines}) == 1


def test_a_query_may_start_with_a_minus():
    assert hedgerow("query", "-count(/*)", XML).stdout == "-1\n"


@pytest.mark.parametrize(
    "args, option",
    [
        (["query", "/", XML, "--engine", "linear"], ["--partitions", 4]),
        (["query", "/", XML], ["--plane"]),
        (["query", "/", XML], ["--ns", "p=urn:p"]),
        (["query", "/", XML], ["--var", "v=1"]),
        (["query", "1", XML], ["--paths"]),
        (["random", "--kind", "ta"], ["--tests", 0.5]),
        (["random", "--kind", "ta"], ["--symbols", 3]),
        (["random", "--kind", "sta"], ["--relation", "syntactic"]),
        (["store", "tune"], ["--encoding", "latin1"]),
        (["info", STA], ["--root", "a"]),
        (["info", STA], ["--allow-path", SPECS]),
        (["validate", XML], ["--root", "a"]),
        (["xpath", "satisfiable", "/a"], ["--root", "a"]),
        (["draw", STA], ["--element", "a"]),
        (["draw", STA], ["--schema", DTD]),
        (["run", STA, "-e", "a(b)"], ["--xinclude"]),
    ],
)
def test_an_option_without_effect_warns(args, option):
    plain, done = hedgerow(*args, status=0), hedgerow(*args, *option, status=0)
    assert "no effect" not in plain.stderr and done.stdout == plain.stdout
    assert f"warning: {option[0]} " in done.stderr and "no effect" in done.stderr


@pytest.fixture
def broken(tmp_path):
    (tmp_path / "twice.dtd").write_text("<!ELEMENT a EMPTY><!ELEMENT a ANY>")
    (tmp_path / "sound.dtd").write_text("<!ELEMENT a EMPTY>")
    (tmp_path / "a.xml").write_text("<a/>")
    return tmp_path


@pytest.mark.parametrize(
    "line, status",
    [
        ("empty twice.dtd", 2),
        ("universal twice.dtd", 2),
        ("included sound.dtd twice.dtd", 2),
        ("equivalent twice.dtd sound.dtd", 2),
        ("run twice.dtd a.xml", 2),
        ("run sound.dtd a.xml --schema twice.dtd", 2),
        ("xpath satisfiable /a --schema twice.dtd", 2),
        ("info twice.dtd", 0),
        ("draw twice.dtd", 0),
        ("union sound.dtd twice.dtd", 0),
        ("stats a.xml --schema twice.dtd", 0),
    ],
)
def test_questions_refuse_a_dtd_with_errors_and_other_commands_warn(broken, line, status):
    error = ask("check", broken / "twice.dtd")["errors"][0].split("twice.dtd")[1]
    said = hedgerow(*line.split(), cwd=broken, status=status).stderr
    assert said.startswith("error: " if status else "warning: ") and error in said


def test_a_missing_rule_is_not_followed_by_other_symbols():
    spec = "Ops t:0 and:2 or:2\nAutomaton A\nStates q\nFinal States q\nTransitions\n"
    spec += "t -> q\nor(q,q) -> q\n"
    assert ask("run", "-", "-e", "and(t, t)", stdin=spec)["reason"].endswith("reads and(q, q)")


def test_a_trace_shows_the_states_that_were_possible():
    guessing = ["run", SPECS / "has-b-leaf.json", "-e", "a(b)", "--trace"]
    assert "one run of several" in hedgerow(*guessing).stdout
    several = [step for step in ask(*guessing)["trace"] if "possible" in step]
    assert several and all(step["state"] in step["possible"] for step in several)
    assert "possible" not in hedgerow("run", STA, "-e", "a(b)", "--trace").stdout
    ta = "Ops a:0\nAutomaton A\nStates p q\nFinal States q\nTransitions\na -> p\na -> q\n"
    assert ask("run", "-", "-e", "a", "--trace", stdin=ta)["trace"][0]["possible"] == ["p", "q"]


def test_query_goes_through_many_files(tmp_path):
    for name, text in {"1": "<a><b>x&amp;</b><b/></a>", "2": "<a>", "3": "<b>z</b>"}.items():
        (tmp_path / name).write_text(text)

    def query(*args, status=0):
        return hedgerow("query", *args, cwd=tmp_path, status=status).stdout

    assert query("//b", 1, "--values") == "x&\n\n"
    assert query("//b", 3, "--values", "--paths") == "/b\tz\n"
    assert query("//b", 1, 2, 3, "--values", status=2) == "1:x&\n1:\n3:z\n"
    assert query("//b", 1, 3, "--count") == query("count(//b)", 1, 3) == "1:2\n3:1\n"
    lines = query("//b", 2, 3, "--values", "--json", status=2).splitlines()
    failed, found = map(json.loads, lines)
    assert (failed["file"], failed["status"]) == ("2", "unusable")
    assert (found["file"], found["nodes"][0]["value"]) == ("3", "z")

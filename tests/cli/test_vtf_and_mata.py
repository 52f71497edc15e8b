"""VTF and .mata files, with the habits of the public collections."""

import json

import pytest
from driver import ROOT, accepts, ask, check_inclusion, hedgerow

SAMPLES = ROOT / "tests/fuzz"
BITS = "@NFA-bits\n%Initial q0\n%Final q1\n"
NFA = "@NFA\n%Initial p\n%Final q\n"


@pytest.mark.parametrize(
    "name, yes, no",
    [
        ("words.vtf", "a b", "b a"),
        ("trees.vtf", "f(g(a), a)", "g(a)"),
        ("explicit.mata", "10 11 10", "10 e"),
        ("bits.mata", "bits:a1 bits:a3&a2", "bits:a1 bits:a3"),
    ],
)
def test_each_type_is_read_however_it_is_saved(name, yes, no, tmp_path):
    text = (SAMPLES / name).read_text()
    for encoding, line_end in [("utf-8", "\n"), ("utf-8-sig", " \r\n"), ("utf-16", "\r")]:
        (tmp_path / name).write_bytes(text.replace("\n", line_end).encode(encoding))
        assert accepts(tmp_path / name, yes) and not accepts(tmp_path / name, no)


@pytest.mark.parametrize(
    "keys, words",
    [
        ("%Final q0 q2", {"", "a a"}),
        ("%Final q0\n%Final q1", {"", "a"}),
        ("%Final (q1|q2)", {"a", "a a"}),
        ("%Final !q0 & !q2", {"a"}),
        ("%Final \\true", {"", "a", "a a"}),
        ("%Final \\false", set()),
        ("%Final", set()),
    ],
)
def test_final_states_may_be_a_formula(keys, words):
    text = f"@NFA-explicit\n%Initial q0\n{keys}\nq0 a q1\nq1 a q2"
    found = {w for w in ["", "a", "a a"] if ask("run", "-", "-e", w, stdin=text)["answer"]}
    assert found == words


def test_the_alphabet_has_what_is_declared():
    loops = "@NFA\n%Initial p\n%Final p\np 00 p\np 01 p\np 10 p\n"
    assert ask("universal", "-", stdin=loops + "%Alphabet 00:1 x:0")["answer"]
    assert ask("universal", "-", stdin=loops + "%Alphabet 00:1 b:1")["witness"] == "b"
    assert ask("universal", "-", stdin=loops + "%Symbol-Vars 2")["witness"] == "11"
    spec = json.loads(hedgerow("convert", SAMPLES / "trees.vtf", "--to", "json").stdout)
    assert spec["alphabet"] == {"f": 2, "g": 1, "a": 0, "b": 0}


def test_bit_vectors_keep_their_meaning_in_every_file(tmp_path):
    narrow, wide, written = (tmp_path / name for name in ["narrow", "wide", "written"])
    narrow.write_text(BITS + 'q0 (a1 & a7) & "q1"')
    wide.write_text(BITS + "q0 a1 | a2 q1")
    check_inclusion(narrow, wide, True)
    for target in ["json", "ats"]:
        written.write_text(hedgerow("convert", wide, "--to", target).stdout)
        check_inclusion(narrow, written, True)
        check_inclusion(written, narrow, False)
    assert ask("included", wide, narrow)["witness"] == "bits:!a7&!a2&a1"
    assert "q0 → q1" in hedgerow("run", wide, "-e", "bits:a2&a9", "--trace", status=0).stdout


def test_a_section_is_chosen_by_name_or_position(tmp_path):
    file = tmp_path / "several.vtf"
    file.write_text(f"{NFA}%Name one\np a q\n{NFA}p b q\n@CODE\n(print one)\n")
    assert accepts(f"{file}:one", "a") and accepts(f"{file}:2", "b")
    assert "several automata: one and 2" in hedgerow("empty", file, status=2).stderr
    assert "@CODE is not read" in hedgerow("empty", f"{file}:3", status=2).stderr
    assert 'no automaton "two"' in hedgerow("empty", f"{file}:two", status=2).stderr


@pytest.mark.parametrize(
    "text, status, message",
    [
        ("@AFA-bits\n%Initial q", 2, "type @AFA-bits is not read"),
        ("# x\n@NFA-intervals\nq [a-z] s", 2, ":2:1: a section of the type @NFA-intervals"),
        ("%Initial p\np a p", 2, "expected the type of a section"),
        (NFA + "@STATE-REL\np q", 0, "skipped: @STATE-REL"),
        (NFA + "%Colour red", 0, "skipped: %Colour"),
        (NFA + "%Alias x y", 2, "%Alias is not read"),
        (NFA + "%Alphabet-numbers", 0, "%Alphabet-numbers is skipped"),
        (NFA + "%Symbol-Vars 2\np 0x q", 2, "not 2 binary digits"),
        (NFA + "p a", 2, ":4:4: the transition ends early"),
        (NFA + "p a q r", 2, ":4:7: expected the end"),
        (NFA + 'p "a q', 2, "no closing quote"),
        (NFA + "p\u00a0a q", 2, "no-break"),
        ("@NFA\np a q", 0, "no key %Final"),
        ("@NTA\nq a", 0, "no key %Root"),
        ("@NTA\nq f (p p", 2, "expected )"),
        ("@NTA\n%Alphabet f:1\nq f (p p)", 0, "leaves out f:1"),
        (BITS + "q0 (a1 & a2 q1", 2, ":4:12: expected &, | or )"),
        (BITS + "q0 q1", 2, "expected a variable"),
        (BITS + "q0 a1 & q0 & q1", 2, "also a variable"),
        (BITS + "%Epsilon a1", 2, "%Epsilon is not read"),
        (BITS + "%Initial q0 & q1", 2, "no set of initial states"),
        ("@NFA-bits\n%Final !(q0 | q1)", 2, "no set of final states"),
        (BITS + "q0 " + "&".join(f"a{i}" for i in range(1001)) + " q1", 3, "1,000 variables"),
        (BITS + "q0 " + "(" * 50000 + "a1" + ")" * 50000 + " q1", 0, ""),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_what_is_not_read_is_said(text, status, message):
    done = hedgerow("info", "-", stdin=text, status=status)
    assert message in done.stderr + done.stdout


def test_closures_keep_sets_of_bit_vectors_apart(tmp_path):
    first, second = tmp_path / "first", tmp_path / "second"
    first.write_text(BITS + "q0 a1 q1")
    second.write_text(BITS + "q0 a2 q1")
    both = hedgerow("concat", first, second).stdout
    assert ask("count", "-", "--size", 2, stdin=both)["count"] == "4"
    assert len(ask("complete", first, "--alphabet", second)["alphabet"]["internal"]) == 4


@pytest.mark.parametrize("symbols", ["e f", "e|f", "e | f", "e\n%Epsilon f"])
def test_epsilon_may_be_a_disjunction(symbols):
    text = f"@NFA-explicit\n%Initial p\n%Final s\n%Epsilon {symbols}\np e q\nq a r\nr f s\n"
    hedgerow("run", "-", "-e", "a", stdin=text, status=0)


@pytest.mark.parametrize("symbols", ["!e", "e & f", "e |"])
def test_epsilon_is_no_other_formula(symbols):
    text = f"@NFA-explicit\n%Initial p\n%Final q\n%Epsilon {symbols}\np e q\n"
    assert "expected a symbol" in hedgerow("info", "-", stdin=text, status=2).stderr

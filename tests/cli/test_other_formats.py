"""Timbuk files and .ats scripts as libvata and Ultimate read them."""

import json

import pytest
from driver import ROOT, accepts, ask, check_inclusion, hedgerow

RULES = "Transitions\na -> p\nb -> q\n"
TREE = "states = {s t}, finalStates = {t}, transitionTable = {(() leaf s) ((s s) node t)});"
WORD = "(alphabet = {a}, states = {q}, initialStates = {q}, finalStates = {q}, transitions = {});"


def takes(text, tree):
    return ask("run", "-", "-e", tree, stdin=text)["answer"]


def messages(text, status=0):
    return hedgerow("info", "-", stdin=text, status=status).stderr


@pytest.mark.parametrize(
    "word", ["Ops", "Automaton", "States", "Final", "Transitions", "final", "A(1,2)", "x,y"]
)
def test_only_the_first_word_of_a_line_is_a_heading(word):
    for header in [
        f"Ops a:0 b:0\nAutomaton {word}\nStates p q\nFinal States q\n",
        f"Automaton {word}\nFinal States q\n",
        f"Ops\nAutomaton A\nStates {word} States p q\nFinal States {word} q\n",
        f"Final States {word} q\nStates p q\n",
    ]:
        assert takes(header + RULES, "b") and not takes(header + RULES, "a"), header


def test_a_symbol_may_have_commas():
    text = "Ops [1]:2 [0,0]:0,[1,0]:0 ,:0\nFinal States 0\nTransitions\n"
    text += "[1](1, 2) -> 0\n[0,0] -> 1\n[1,0] -> 2\n"
    for form in [text, hedgerow("convert", "-", "--to", "timbuk", stdin=text).stdout]:
        spec = json.loads(hedgerow("convert", "-", "--to", "json", stdin=form).stdout)
        assert spec["alphabet"] == {"[1]": 2, "[0,0]": 0, "[1,0]": 0, ",": 0}
        assert takes(form, '[1]("[0,0]", "[1,0]")') and messages(form) == ""


def test_a_comma_separates_states_unless_a_target_has_it():
    assert takes("Final States p,q\n" + RULES, "a")
    whole = "Final States p,q\n" + RULES + "c -> p,q\n"
    assert takes(whole, "c") and not takes(whole, "a")


@pytest.mark.parametrize(
    "start",
    [
        "TreeAutomaton n = TreeAutomaton (alphabet = {leaf node},",
        'TreeAutomaton n = (rankedAlphabet = {(0, {leaf}) (2, {"node" unused})},',
    ],
)
def test_a_tree_automaton_is_a_ta(start):
    assert ask("info", "-", stdin=start + TREE)["kind"] == "ta"
    assert takes(start + TREE, "node(leaf, leaf)") and not takes(start + TREE, "leaf")


def test_initial_states_of_a_tree_automaton_mark_its_leaves():
    text = """TreeAutomaton n = (alphabet = {nil s}, states = {i q}, initialStates = {i},
        finalStates = {q}, transitionTable = {((i) nil q) ((q) s q)});"""
    assert takes(text, "s(nil)") and not takes(text, "s") and "as a leaf" in messages(text)


def test_a_file_for_rewriting_has_several_automata():
    file = ROOT / "tests/fuzz/rewriting.timbuk"
    assert accepts(f"{file}:Even", "s(s(o))") and not accepts(f"{file}:Even", "s(o)")
    check_inclusion(f"{file}:Even", f"{file}:All", True)
    check_inclusion(f"{file}:All", f"{file}:Even", False)
    assert "several automata: Even and All" in hedgerow("empty", file, status=2).stderr
    warning = hedgerow("empty", f"{file}:All").stderr
    assert all(name in warning for name in ["Vars", "TRS R", "Set Small", "Equations Merge"])


def test_a_symbol_may_be_spelled_like_a_section_or_a_comment():
    text = "Ops Set:1 Prior:0 %:0\nFinal States q\nTransitions\n"
    text += "Prior -> *\nSet (*) -> q\n% -> q"
    assert takes(text, "Set(Prior)") and takes(text, "%")


def test_escapes_and_the_empty_string():
    text = r"""FiniteAutomaton n = (alphabet = {"\b\f"}, states = {"q\'" ""},
        initialStates = {"q'"}, finalStates = {""}, transitions = {("q'" "\b\f" "")});"""
    for target in ["json", "ats"]:
        assert takes(hedgerow("convert", "-", "--to", target, stdin=text).stdout, r'"\b\f"')
    assert "empty name" in messages(text)


@pytest.mark.parametrize("name", ["counters", "states", "true", "Tree", "int", "PetriNet"])
def test_a_keyword_is_not_written_as_a_name(name):
    spec = json.dumps({"kind": "nwa", "name": name, "initial": [], "final": [], "rules": []})
    script = hedgerow("convert", "-", "--to", "ats", stdin=spec).stdout
    assert script.startswith(f"NestedWordAutomaton {name}_ = ")


@pytest.mark.parametrize(
    "text, status, message",
    [
        ("States p q\nFinal q\n" + RULES, 2, 'the heading is "Final States"'),
        ("Automaton A\nFinal q\n" + RULES, 2, 'the heading is "Final States"'),
        ("Automaton A\nFinals q\n" + RULES, 2, 'did you mean "Final States"'),
        ("Final States q:1\nTransitions\na -> q:1", 0, "not made final"),
        ("Ops a:0\nVars x\nTRS R\na -> a", 2, "no Automaton, only Vars and TRS R"),
        ("Ops a:0 Vars x Automaton A Final States q Transitions f(a) -> q", 2, 'constant "a"'),
        ("Ops a:0 (* open\n" + RULES, 2, "comment has no end"),
        ("Ops a:1\nFinal States q\n" + RULES, 0, "leaves out a:1"),
        ("Ops a:-1 c\nFinal States q\n" + RULES, 0, 'leaves out "c",'),
        ("TreeAutomaton n = TreeAutomaton (alphabet = {leaf node x}," + TREE, 0, 'out "x"'),
        ("TreeAutomaton n = (rankedAlphabet = {(0, {leaf node})}," + TREE, 2, "arity 2 here"),
        (f"FiniteAutomaton n = {WORD} n = complement(n);", 0, "another value"),
        (f"FiniteAutomaton n = {WORD} FiniteAutomaton m = complement(n);", 0, 'skipped: "m"'),
        (f"FiniteAutomaton n = {WORD} PetriNet m = (places = {{}});", 0, 'skipped: "m"'),
        (f"EpsilonNestedWordAutomaton n = {WORD}", 2, "type EpsilonNestedWordAutomaton"),
        ("FiniteAutomaton m = complement(n);", 2, "computed by the script"),
        ("FiniteAutomaton n = " + WORD.replace("{a}", r'{"\x"}'), 0, "backslash"),
    ],
)
def test_what_is_not_read_is_said(text, status, message):
    assert message in messages(text, status)

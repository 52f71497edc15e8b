"""Automata and trees can be taken apart, copied and sent to other processes."""

import copy
import json
import multiprocessing
import pickle

import hedgerow
import pytest
from driver import SPECS
from hedgerow import Tree

BINARY = {"kind": "ta", "final": ["q"], "rules": ["a -> q", "f(q, q) -> q"]}


def test_the_parts_of_an_automaton():
    binary = hedgerow.load(BINARY)
    assert (binary.states, binary.initial, binary.final) == (["q"], [], ["q"])
    assert binary.alphabet == {"a": 0, "f": 2}
    assert binary.rules[1] == {"symbol": "f", "children": ["q", "q"], "to": "q"}
    assert binary.to_dict(compact=True)["rules"] == BINARY["rules"]
    assert hedgerow.load(SPECS / "dtd-sta.json").initial == ["I"]


def test_trees_are_built_and_taken_apart():
    tree = Tree("f", Tree("a"), "f( a,a )")
    assert tree == Tree.parse("f(a,f(a,a))") == "f(a, f(a, a))" and len({tree, str(tree)}) == 1
    assert (tree.label, tree.size, tree.children[1].children) == ("f", 5, (Tree("a"), Tree("a")))
    assert tree in hedgerow.load(BINARY) and tree.children[0] in hedgerow.load(BINARY)
    assert Tree("f", "a") not in hedgerow.load(BINARY)
    assert Tree("odd (label)", tree).label == "odd (label)"
    with pytest.raises(hedgerow.Error):
        Tree("f", "a b")


def test_a_huge_tree_stays_shared():
    tree = Tree("a")
    for _ in range(50):
        smaller, tree = tree, Tree("f", tree, tree)
    assert tree.size == 2**51 - 1 and tree.children == (smaller, smaller)
    assert tree in hedgerow.load(BINARY)


def test_a_witness_is_a_tree_and_still_a_string():
    answer = hedgerow.load(SPECS / "dtd-sta.json") <= hedgerow.load(SPECS / "shallow.json")
    witness = answer.witness
    assert [child.label for child in witness.children] == ["a", "b"]
    assert json.dumps(witness) == '"a(a(b), b)"' and repr(witness) == "'a(a(b), b)'"
    assert not isinstance(hedgerow.load(SPECS / "program.json").is_empty().witness, Tree)
    assert next(iter(hedgerow.load(BINARY))).label == "a"


@pytest.mark.parametrize("path", sorted(SPECS.glob("*.json")), ids=lambda path: path.name)
def test_an_automaton_survives_pickling(path):
    automaton = hedgerow.load(path)
    for again in [pickle.loads(pickle.dumps(automaton)), copy.deepcopy(automaton)]:
        assert (again.name, again.to_dict()) == (automaton.name, automaton.to_dict())


def test_a_pickled_dtd_keeps_its_attributes_and_its_root():
    old = hedgerow.load(SPECS / "library.dtd", root="book")
    new = hedgerow.parse((SPECS / "library-2.dtd").read_text(), root="book")
    answer = pickle.loads(pickle.dumps(old)) <= pickle.loads(pickle.dumps(new))
    assert answer.differences == (old <= new).differences != []


def graded(automaton):
    return automaton.is_universal(), automaton.run(Tree("a")), ~automaton


def test_other_processes_take_automata_and_give_answers():
    attempts = [hedgerow.load(BINARY), hedgerow.load(BINARY | {"final": []})]
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        (yes, run, empty), (no, _, full) = pool.map(graded, attempts)
    assert yes and run.trace() and empty.is_empty() and full.is_universal()
    assert not no and no.witness.label == "a"

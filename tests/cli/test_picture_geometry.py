"""No edge crosses a label, and no two labels overlap: in our SVG, and when dot lays out our DOT."""

import json
import os
import re

import pytest
from driver import SPECS, hedgerow
from geometry import faults_in_layout, faults_in_svg, laid_out

SEEDS = int(os.environ.get("HEDGEROW_PICTURES", "12"))


def faults_of(spec, tmp_path):
    graph = laid_out(hedgerow("draw", "-", stdin=spec, status=0).stdout)
    hedgerow("draw", "-", "--graph", "-o", tmp_path / "picture.svg", stdin=spec, status=0)
    svg = (tmp_path / "picture.svg").read_text(encoding="utf-8")
    return faults_in_layout(graph) + faults_in_svg(svg, graph)


@pytest.mark.parametrize("kind", ["sta", "pfa", "nwa", "ta", "vtam"])
def test_random_automata(kind, tmp_path):
    for seed in range(SEEDS):
        options = ["--states", 1 + seed % 5, "--density", (0.5, 1.25)[seed % 2], "--seed", seed]
        spec = hedgerow("random", "--kind", kind, *options, status=0).stdout
        assert faults_of(spec, tmp_path) == [], options


@pytest.mark.parametrize("path", sorted(SPECS.glob("*.json")), ids=lambda path: path.name)
def test_shipped_specs(path, tmp_path):
    assert faults_of(path.read_text(encoding="utf-8"), tmp_path) == []


def test_loops_of_every_sort_on_each_state(tmp_path):
    rules = [
        "call left|right p|q -> p|q first|second",
        "internal a p|q -> p|q",
        "return left|right p|q first|second -> p|q",
    ]
    spec = json.dumps({"kind": "nwa", "initial": ["p"], "final": ["q"], "rules": rules})
    assert faults_of(spec, tmp_path) == []


def test_tikz_has_each_rule_as_one_labelled_edge(tmp_path):
    rules = ["internal a p|q|r -> p|q|r", "call b p|q|r -> p|q|r g"]
    spec = json.dumps({"kind": "nwa", "initial": ["p"], "final": ["q"], "rules": rules})
    hedgerow("draw", "-", "-o", tmp_path / "picture.tex", stdin=spec, status=0)
    tikz = (tmp_path / "picture.tex").read_text(encoding="utf-8")
    edges = re.findall(r"\\draw\[.*?\] \((\w)\) [^;]*node[^;]* \((\w)\);", tikz)
    assert sorted(edges) == sorted(2 * [(a, b) for a in "pqr" for b in "pqr"])


def test_the_check_sees_both_faults():
    nodes = 'a [pos="0,0"]; b [pos="200,0"]; c [pos="100,0"]; d [pos="102,0"]'
    graph = laid_out(f"digraph {{ layout=nop2; splines=line; {nodes}; a -> b }}")
    assert {"an edge crosses 'c'", "'c' overlaps 'd'"} <= set(faults_in_layout(graph))


@pytest.mark.parametrize("word", [[], ["-e", "<work work>"]])
def test_dot_gives_no_node_its_internal_name_as_a_label(word):
    graph = laid_out(hedgerow("draw", SPECS / "lock-discipline.json", *word).stdout)
    assert all(node["label"] != "\\N" for node in graph["objects"])

import json
import subprocess
from xml.etree import ElementTree

import pytest
from driver import SPECS, hedgerow

SVG = "{http://www.w3.org/2000/svg}"
TITLE = "{http://www.w3.org/1999/xlink}title"
AWKWARD = ['a"b', "a\\", "\\N\\l", "<b>&", "&lt;", "&#65;", "Жук", "木", "{a|b}", "]]>"]


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iter(SVG + "text")]


def loop_on(name):
    rules = [
        {"open": name, "from": name, "to": name, "push": name},
        {"close": name, "from": name, "to": name, "pop": name},
    ]
    return json.dumps({"kind": "sta", "initial": [name], "final": [name], "rules": rules})


@pytest.mark.parametrize("name", AWKWARD)
def test_names_come_out_as_typed(name, tmp_path):
    picture = tmp_path / "picture.svg"
    hedgerow("draw", "-", "-o", picture, stdin=loop_on(name), status=0)
    assert {name, f"open {name} : {name}"} <= set(texts(picture.read_bytes()))
    dot = hedgerow("draw", "-", "-e", json.dumps(name), stdin=loop_on(name), status=0).stdout
    svg = subprocess.run(["dot", "-Tsvg"], input=dot.encode(), capture_output=True, check=True)
    assert texts(svg.stdout).count(name) == 5


@pytest.mark.parametrize("name", AWKWARD)
def test_a_long_name_is_whole_in_its_tooltip(name, tmp_path):
    picture, long = tmp_path / "picture.svg", "x" * 30 + name
    hedgerow("draw", "-", "-o", picture, stdin=loop_on(long), status=0)
    assert "x" * 17 + "…" in texts(picture.read_bytes())
    tooltips = {link.get(TITLE) for link in ElementTree.parse(picture).iter(SVG + "a")}
    assert {long, f"open {long} : {long}"} <= tooltips


@pytest.mark.parametrize(
    "ending, magic", [("png", b"\x89PNG"), ("PDF", b"%PDF"), ("svg", b"<?xml"), ("dot", b"digraph")]
)
def test_the_ending_chooses_the_format(ending, magic, tmp_path):
    picture = tmp_path / f"why.{ending}"
    hedgerow(
        "included", SPECS / "dtd-pfa.json", SPECS / "shallow.json", "--draw", picture, status=1
    )
    assert picture.read_bytes().startswith(magic)


def test_a_failed_inclusion_shows_both_runs(tmp_path):
    picture = tmp_path / "why.svg"
    hedgerow("included", SPECS / "program.json", SPECS / "lock-discipline.json", "--draw", picture)
    assert {"the program", "lock discipline", "Accepted.", "✗"} <= set(texts(picture.read_bytes()))


def test_a_huge_shared_input_is_drawn_shared(tmp_path):
    tree = "$0 = b; " + "".join(f"${i + 1} = a(${i}, ${i}); " for i in range(70)) + "$70"
    picture = tmp_path / "run.svg"
    hedgerow("run", SPECS / "has-b-leaf.json", "-e", tree, "--draw", picture, status=0)
    assert texts(picture.read_bytes()).count("a") == 70


def test_selected_nodes_are_marked():
    query = SPECS / "select-last-child.json"
    dot = hedgerow("select", query, "-e", "a(b(c), d)", "--draw", "/dev/stdout").stdout
    assert dot.count("#F0E442") == 2

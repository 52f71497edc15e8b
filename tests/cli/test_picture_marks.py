"""Legends, marks and names in the pictures of runs, queries and labels."""

from xml.etree import ElementTree

import pytest
from driver import SPECS, hedgerow

SVG = "{http://www.w3.org/2000/svg}"
TITLE = "{http://www.w3.org/1999/xlink}title"
YELLOW, BLUE, SHADE = "#f0e442", "#0072b2", "#fbe8d9"


class Node:
    """A node of an SVG picture."""

    def __init__(self, group):
        self.lines = ["".join(text.itertext()) for text in group.iter(SVG + "text")]
        self.text = " ".join(self.lines)
        self.tooltip = next((link.get(TITLE) for link in group.iter(SVG + "a")), None)
        parts = [part for part in group.iter() if part.tag[len(SVG) :] not in ("g", "a", "title")]
        self.shape = parts[0].attrib if parts else {}
        self.fill = self.shape.get("fill")

    def bounds(self):
        if "points" not in self.shape:
            x, y = (float(self.shape.get(key, self.shape.get("c" + key))) for key in "xy")
            return x, y, x, y
        points = [map(float, point.split(",")) for point in self.shape["points"].split()]
        xs, ys = zip(*points)
        return min(xs), min(ys), max(xs), max(ys)

    def centre(self):
        left, top, right, bottom = self.bounds()
        return (left + right) / 2, (top + bottom) / 2


@pytest.fixture
def drawn(tmp_path):
    def draw(*args, stdin=None):
        picture = tmp_path / "picture.svg"
        hedgerow(*args, "-o" if args[0] == "draw" else "--draw", picture, stdin=stdin)
        groups = ElementTree.parse(picture).iter(SVG + "g")
        return [Node(group) for group in groups if group.get("class") == "node"]

    return draw


@pytest.mark.parametrize(
    "spec, text, meanings",
    [
        ("dtd-sta.json", "a(b)", {"left: state after opening", "below: stack symbol"}),
        ("dtd-pfa.json", "a(b, b)", {"below: node state", "no rule applies"}),
        ("program.json", "<work lock unlock work>", {"call", "on an arc: stack symbol"}),
        ("true-formulas.json", "not(true)", {"at the root: not final"}),
        ("balanced.json", "f(g(a, a), a)", {"pushes", "tests two memories"}),
    ],
)
def test_a_legend_has_each_colour_of_a_run(drawn, spec, text, meanings):
    nodes = drawn("run", SPECS / spec, "-e", text)
    assert meanings <= {node.text for node in nodes}
    samples = {node.fill for node in nodes if node.text in ("", "✗")}
    assert {node.fill for node in nodes if "stroke" in node.shape} - {"white"} <= samples


def test_a_picture_with_no_caption_has_no_legend(drawn):
    nodes = drawn("run", SPECS / "true-formulas.json", "-e", "not(true)", "--no-caption")
    assert sorted(node.text for node in nodes) == ["0", "1", "not", "true"]


def test_a_derivation_has_whole_clauses(drawn):
    spec = (SPECS / "balanced-flawed.json").read_text().replace("qf", "qf" + "_long" * 40)
    boxes = [node for node in drawn("empty", "-", "--trace", stdin=spec) if node.tooltip]
    assert max(len(node.tooltip) for node in boxes) > 200
    for node in boxes:
        assert node.tooltip.replace(" ", "") in node.text.replace(" ", "")
        assert max(map(len, node.lines)) <= 100


def test_the_plane_has_ticks_and_names(drawn):
    nodes = drawn("query", "//book", SPECS / "library.xml", "--plane")
    texts = [node.text for node in nodes]
    assert texts.count("book") == sum(node.fill == YELLOW for node in nodes) > 0
    assert {"library", "shelf"} <= set(texts)
    dot = next(node for node in nodes if "(10, " in (node.tooltip or ""))
    assert any(abs(node.centre()[0] - dot.centre()[0]) < 1 for node in nodes if node.text == "10")


def test_selecting_states_are_marked_in_a_run(drawn):
    query = SPECS / "select-last-child.json"
    run = drawn("run", query, "-e", "a(b(c), d)")
    assert [node.text for node in run if node.fill == YELLOW] == ["last", "last", ""]
    assert run[-1].text == "Accepted." and "selecting state" in [node.text for node in run]


def test_the_tags_of_tuples_look_like_no_label(drawn):
    query = (SPECS / "select-last-child.json").read_text()
    query = query.replace('[["last"]]', '[["other", "last"]]')
    nodes = drawn("select", "-", "-e", '"#1.1"(b)', stdin=query)
    assert [node.text for node in nodes if node.fill == YELLOW] == ["#1.1", "b"]
    assert [node.text for node in nodes if node.fill == BLUE] == ["#1.1", "#1.2"]


@pytest.mark.parametrize("axis", ["ancestor", "descendant", "preceding", "following"])
@pytest.mark.parametrize("start", ["//c", "//b", "(//d)[2]"])
def test_the_shaded_region_holds_just_the_axis(drawn, start, axis):
    document = "<a><d/><b><c><d/></c><e/></b><b><b><c><e/></c></b></b><d/></a>"
    nodes = drawn("query", f"{start}/{axis}::node()", "-", "--plane", stdin=document)
    regions = [node.bounds() for node in nodes if node.fill == SHADE]
    dots = [node for node in nodes if node.tooltip]
    marked = {dot.tooltip for dot in dots if dot.fill == YELLOW}
    assert regions and len({dot.tooltip for dot in dots}) == 12
    for dot in dots:
        x, y = dot.centre()
        inside = any(a + 1 < x < c - 1 and b + 1 < y < d - 1 for a, b, c, d in regions)
        assert inside == (dot.tooltip in marked), dot.tooltip


def test_the_leaves_of_an_l_tree_have_their_tags(drawn, tmp_path):
    store = tmp_path / "store"
    hedgerow("store", "create", store, "-", stdin="<a k='v'><gone/><b>text</b></a>", status=0)
    hedgerow("store", "delete", store, "//gone", status=0)
    nodes = drawn("store", "check", store)
    tags = [node for node in nodes if "stroke" not in node.shape and len(node.text) < 20]
    expected = "start of document,<a>,@k,<b>,“text”,</b>,</a>,end of document"
    assert [tag.text for tag in tags] == expected.split(",")
    leaves = [node for node in nodes if node.fill == "#e1f0f9"]
    assert len(leaves) == len(tags)
    assert all(abs(leaf.centre()[1] - tag.centre()[1]) < 6 for leaf, tag in zip(leaves, tags))

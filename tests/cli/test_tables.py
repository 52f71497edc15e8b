"""Tables of rules, and the other options of a picture."""

import itertools
import json
import re

import pytest
from driver import SPECS, hedgerow
from test_drawing import AWKWARD, loop_on, texts

BOOLEAN = json.dumps(
    {
        "kind": "ta",
        "name": "formulas",
        "final": ["q1"],
        "rules": ["0 -> q0", "1 -> q1", "not(q0) -> q1", "not(q1) -> q0"]
        + [f"and(q{x}, q{y}) -> q{x & y}" for x in (0, 1) for y in (0, 1)]
        + [f"implies(q{x}, q{y}) -> q{int(x <= y)}" for x in (0, 1) for y in (0, 1)],
    }
)


@pytest.fixture
def draw(tmp_path):
    def drawn(spec, ending, *options):
        picture = tmp_path / f"picture.{ending}"
        hedgerow("draw", "-", *options, "-o", picture, stdin=spec, status=0)
        return picture.read_text()

    return drawn


def tabulars(tikz):
    """Each table as its rows of cells."""
    bodies = re.findall(r"\\begin{tabular}.*?\n(.*?)\n *\\end{tabular}", tikz, re.S)
    plain = [re.sub(r"\\hrHeading{(.*?)}| \\\\.*", r"\1", body) for body in bodies]
    return [[line.strip().split(" & ") for line in body.split("\n")] for body in plain]


def test_a_tangled_hypergraph_is_a_table_except_in_dot(draw):
    assert "Final: q1" in texts(draw(BOOLEAN, "svg"))
    assert "Final: q1" in draw(BOOLEAN, "html")
    assert "Final: q1" not in draw(BOOLEAN, "dot")
    assert "Final: q1" in draw(BOOLEAN, "dot", "--table")
    assert "Final: q1" not in draw(BOOLEAN, "svg", "--graph")
    small = json.dumps({"kind": "ta", "final": ["q"], "rules": ["a -> p", "f(p, p) -> q"]})
    assert "Final: q" not in draw(small, "svg")


def test_the_row_of_a_matrix_is_the_first_child(draw):
    implies = [["implies", "q0", "q1"], ["q0", "q1", "q1"], ["q1", "q0", "q1"]]
    assert implies in tabulars(draw(BOOLEAN, "tex"))


@pytest.mark.parametrize("kind, seed", itertools.product(["sta", "pfa", "nwa", "vtam"], [1, 2]))
def test_a_table_has_a_row_for_each_rule(draw, kind, seed):
    spec = hedgerow("random", "--kind", kind, "--seed", seed, status=0).stdout
    rows = [row for table in tabulars(draw(spec, "tex", "--table")) for row in table[1:]]
    rules = json.loads(spec)["rules"]
    assert len(rows) == len(rules) > 0
    words = [set(" ".join(row).split()) for row in rows]
    for rule in rules:
        names = {name for name in rule.values() if isinstance(name, str)}
        assert any(names <= row for row in words), rule


@pytest.mark.parametrize("name", AWKWARD)
def test_names_in_a_table_come_out_as_typed(draw, name):
    shown = texts(draw(loop_on(name), "svg", "--table"))
    assert shown.count(name) == 8 and f"Final: {name}" in shown


def test_a_cut_table_keeps_a_path_to_acceptance(draw):
    rules = [f"a{i} -> p{i}" for i in range(400)] + ["z -> q", "g(q) -> done"]
    tikz = draw(json.dumps({"kind": "ta", "final": ["done"], "rules": rules}), "tex", "--table")
    rows = [row for table in tabulars(tikz) for row in table]
    assert ["z", "q"] in rows and ["g", "q", "done"] in rows
    assert "Cut to 300 of 402 rules." in tikz


def test_around_keeps_to_one_state(draw):
    rules = [f"internal a q{i} -> q{i + 1}" for i in range(200)]
    chain = json.dumps({"kind": "nwa", "initial": ["q0"], "final": ["q200"], "rules": rules})
    [table] = tabulars(draw(chain, "tex", "--table", "--around", "q100"))
    assert sorted(table[1:]) == [["a", "q100", "q101"], ["a", "q99", "q100"]]
    shown = set(texts(draw(chain, "svg", "--around", "q100")))
    assert {"q99", "q100", "q101"} <= shown and "q50" not in shown
    assert "nowhere" in hedgerow("draw", "-", "--around", "nowhere", stdin=chain, status=2).stderr


@pytest.mark.parametrize("ending", ["svg", "dot", "tex"])
def test_no_caption_gives_the_bare_picture(draw, ending, tmp_path):
    assert "formulas" in draw(BOOLEAN, ending)
    bare = draw(BOOLEAN, ending, "--no-caption")
    assert "q1" in bare and not re.search("formulas|matrix|Boxes", bare)
    picture = tmp_path / f"why.{ending}"
    operands = SPECS / "program.json", SPECS / "lock-discipline.json"
    hedgerow("included", *operands, "--draw", picture, "--no-caption", status=1)
    assert not re.search("Accepted|discipline", picture.read_text())


def test_tikz_has_named_nodes_and_styles(draw):
    tikz = draw(loop_on("q0"), "tex")
    assert "state/.style=" in tikz and re.search(r"\\node\[state, final.*\] \(q0\) at", tikz)
    assert re.search(r"\\draw\[blue arrow\] \(q0\)[^;]*{open q0 : q0}[^;]*\(q0\);", tikz)


@pytest.mark.parametrize(
    "call",
    [
        ["draw", "-e", "a", "--table"],
        ["draw", "-e", "a", "--graph"],
        ["draw", "-e", "a", "--around=q"],
        ["empty", "--no-caption"],
    ],
)
def test_an_option_with_no_effect_warns(call):
    done = hedgerow(call[0], SPECS / "dtd-sta.json", *call[1:])
    assert call[-1].split("=")[0] + " has no effect" in done.stderr

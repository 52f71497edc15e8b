import hedgerow
import pytest

RULES = ["a -> p", "b -> q"] + [f"f({x}, {y}) -> {z}" for x in "pq" for y in "pq" for z in "pq"]


@pytest.fixture
def tangled():
    return hedgerow.load({"kind": "ta", "name": "tangled", "final": ["q"], "rules": RULES})


def test_a_notebook_shows_the_table_unless_the_graph_is_asked_for(tangled):
    assert "Final: q" in tangled._repr_svg_()
    assert b"Final: q" not in tangled.draw().render("dot")
    assert b"Final: q" in tangled.draw(table=True).render("dot")
    assert b"Final: q" not in tangled.draw(table=False).render("svg")


def test_tikz_with_and_without_its_caption(tangled):
    assert b"tangled" in tangled.draw().render("tex")
    bare = tangled.draw(caption=False).render("tex")
    assert b"\\begin{tikzpicture}" in bare and b"tangled" not in bare


def test_around_needs_a_state_of_an_automaton(tangled):
    assert b"mention p" in tangled.draw(table=True, around="p").render()
    with pytest.raises(hedgerow.Error, match="nowhere"):
        tangled.draw(around="nowhere")
    with pytest.warns(UserWarning, match="around has no effect"):
        tangled.run("a").draw(around="p")

"""The closures beyond the Boolean ones, as a user calls them."""

import json

import pytest
from driver import SPECS, accepts, ask, hedgerow

TERMS = SPECS / "has-true.timbuk"
PROGRAM = SPECS / "program.json"
TREES = SPECS / "dtd-sta.json"


@pytest.fixture
def build(tmp_path):
    def make(*args):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.json"
        assert hedgerow(*args, "-o", path, status=0).stderr == ""
        return path

    return make


@pytest.fixture
def word(tmp_path):
    def make(letters):
        rules = [{"internal": x, "from": f"q{i}", "to": f"q{i + 1}"} for i, x in enumerate(letters)]
        spec = {"kind": "nwa", "initial": ["q0"], "final": [f"q{len(letters)}"], "rules": rules}
        path = tmp_path / f"{letters}.json"
        path.write_text(json.dumps(spec))
        return path

    return make


def test_words(build, word):
    both = build("concat", word("ab"), word("c"))
    backwards = build("reverse", build("star", both))
    assert accepts(backwards, "c b a c b a")
    assert not accepts(backwards, "a b c")
    assert len(json.loads(build("minimize", backwards).read_text())["states"]) == 3


def test_many_operands(build, word):
    three = build("union", word("a"), word("b"), word("c"))
    assert [accepts(three, x) for x in "abcd"] == [True, True, True, False]
    assert ask("equivalent", build("intersect", three, three, word("c")), word("c"))["answer"]


def test_a_larger_alphabet(build, word):
    assert not accepts(build("complement", word("a")), "b")
    assert accepts(build("complement", word("a"), "--alphabet", word("b")), "b")
    filled = json.loads(build("complete", word("a"), "--alphabet", word("b")).read_text())
    assert len(filled["rules"]) == 6


def test_homomorphisms(build):
    image = build("relabel", TERMS, "--map", "not(x) = nand(x, true)", "--map", "and=or")
    assert accepts(image, "or(false, nand(true, true))")
    assert not accepts(image, "nand(false, true)")
    source = build("relabel", TERMS, "--map", "twice(x)=and(x,x)", "--inverse")
    assert accepts(source, "twice(true)")
    assert not accepts(source, "twice(false)")


def test_trees_are_joined_at_a_constant(build):
    assert not accepts(build("concat", TERMS, TERMS, "--at", "false"), "and(true, false)")
    assert accepts(build("star", TERMS, "--at", "false"), "false")


@pytest.mark.parametrize("via", ["curry", "siblings"])
def test_an_encoding_and_back(build, via):
    binary = build("convert", TREES, "--to", "ta", "--via", via)
    assert ask("equivalent", TREES, build("convert", binary, "--to", "sta", "--via", via))["answer"]


def test_a_ta_becomes_an_sta(build):
    assert accepts(build("convert", TERMS, "--to", "sta"), "<not <true true> not>")


def test_a_map_that_does_nothing_is_pointed_out():
    assert 'did you mean "true"?' in hedgerow("relabel", TERMS, "--map", "ture=t").stderr


@pytest.mark.parametrize(
    "args, message",
    [
        (["relabel", TERMS], "needs a map"),
        (["relabel", TERMS, "--map", "not(x)=and(x,x)"], 'not linear: it copies "x"'),
        (["relabel", TERMS, "--map", "and(x,x)=x"], "distinct variables"),
        (["relabel", TERMS, "--map", "not(x)=x(true)"], "has arguments"),
        (["relabel", TERMS, "--map", "not(x=x"], "in the left side"),
        (["relabel", TERMS, "--map", "true="], "is empty"),
        (["relabel", TERMS, "--map", "true=a,false=b"], "a map of its own"),
        (["relabel", TERMS, "--map", "true=a", "--map", "true=b"], "two maps"),
        (["relabel", TREES, "--map", "a(x)=x"], "only a ta"),
        (["relabel", TREES, "--map", "a=*"], "every other label"),
        (["star", TERMS], "--at"),
        (["star", TERMS, "--at", "not"], 'no constant "not"'),
        (["star", PROGRAM, "--at", "lock"], "leave out --at"),
        (["concat", PROGRAM, TERMS], "do not mix"),
        (["reverse", TREES], "convert it to an nwa"),
        (["minimize", PROGRAM], "use reduce"),
        (["complete", TERMS, "--alphabet", TREES], "do not mix"),
        (["convert", TREES, "--to", "ta"], "--via"),
        (["convert", TREES, "--to", "pfa", "--via", "curry"], "does not lead to"),
        (["convert", TERMS, "--to", "sta", "--via", "curry"], '"not" with arity 1'),
    ],
)
def test_a_refusal_gives_its_reason(args, message):
    assert message in hedgerow(*args, status=2).stderr

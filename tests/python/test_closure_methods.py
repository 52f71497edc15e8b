"""The closures beyond the Boolean ones, as methods."""

import hedgerow
import pytest
from driver import SPECS


def test_maps_come_in_three_forms():
    terms = hedgerow.load(SPECS / "has-true.timbuk")
    for maps in ["true=yes", ["true=yes"], {"true": "yes"}]:
        assert terms.relabel(maps).run("not(yes)")
    assert terms.relabel("twice(x)=and(x,x)", inverse=True).run("twice(true)")


def test_joining():
    program = hedgerow.load(SPECS / "program.json")
    twice = program.concat(program)
    assert twice.is_included(program.star())
    assert not program.reverse().is_equivalent(program)
    assert program.union(program, twice).intersect(program.star(), twice).is_equivalent(twice)
    assert hedgerow.load(SPECS / "has-true.timbuk").star(at="false").run("false")
    with pytest.raises(TypeError):
        program.union(program, "text")


def test_alphabets_and_encodings():
    terms = hedgerow.load(SPECS / "has-true.timbuk")
    other = terms.relabel("true=yes")
    assert terms.complement(alphabet=other).run("yes")
    assert terms.complete(other).complement().run("yes")
    trees = terms.convert("sta")
    assert trees.convert("ta", via="curry").convert("sta", via="curry").is_equivalent(trees)

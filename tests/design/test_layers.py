"""Includes point one way: the table of docs/architecture.md is the rule."""

import re

import pytest
from driver import ROOT

# The folder that each public header belongs to. The longest start of its path counts.
PUBLIC = {
    "core/": "core",
    "core/results": "automata/common",
    "automata/": "automata/common",
    "nested/": "automata/nested",
    "ranked/": "automata/ranked",
    "vtam/": "automata/vtam",
    "operations/": "automata/operations",
    "operations/closures": "automata/closures",
    "operations/enumeration": "automata/enumeration",
    "formats/": "formats",
    "logic/mona": "formats/mona",
    "proofs/": "proofs",
    "xml/source": "xml/events",
    "xml/declarations": "xml/events",
    "xml/document": "xml/document",
    "xml/trees": "xml/trees",
    "xml/dtd": "schema/dtd",
    "xml/validate": "schema/validate",
    "xml/schema": "schema/loading",
    "xml/samples": "schema/samples",
    "xml/schema_inclusion": "schema/inclusion",
    "xpath/query": "xpath/syntax",
    "xpath/stream": "xpath/stream",
    "xpath/analysis": "xpath/analysis",
    "xpath/questions": "xpath/analysis",
    "store/": "store",
}
PAGE = (ROOT / "docs/architecture.md").read_text()
LAYERS = re.findall(r"^\| `lib/src/([a-z_/]+)` \|", PAGE, re.MULTILINE)


def sources(*folders):
    found = [path for folder in folders for path in sorted((ROOT / folder).rglob("*.[ch]pp"))]
    assert found
    return found


def includes(path):
    return re.findall(r'^#include "([^"]+)"', path.read_text(), re.MULTILINE)


def layer_of(name):
    if name.startswith("hedgerow/"):
        starts = [start for start in PUBLIC if name.startswith("hedgerow/" + start)]
        return LAYERS.index(PUBLIC[max(starts, key=len)])
    if name.startswith("internal/"):
        return max(map(layer_of, includes(ROOT / "lib" / name)), default=0)
    return LAYERS.index(name.rsplit("/", 1)[0])


@pytest.mark.parametrize("top", ["lib/src", "lib/include"])
def test_a_folder_includes_only_those_above_it(top):
    upward = [
        (str(path), name)
        for path in sources(top)
        for name in includes(path)
        if layer_of(name) > layer_of(str(path.relative_to(ROOT / top)))
    ]
    assert upward == []


def test_public_headers_need_no_others():
    for path in sources("lib/include", "viz/include"):
        assert all(name.startswith("hedgerow/") for name in includes(path)), path


def test_the_checker_of_proofs_includes_no_engine():
    allowed = re.compile(
        r"(hedgerow/)?(core|proofs)/.*|internal/text.hpp|automata/common/invariant.hpp"
        r"|hedgerow/(nested/(sta|pfa|nwa)|ranked/ta|vtam/vtam|operations/automaton).hpp"
    )
    waiting = [path for path in sources("lib/src/proofs") if re.search("check|operands", path.name)]
    assert len(waiting) >= 8
    seen = set()
    while waiting:
        path = waiting.pop()
        for name in set(includes(path)) - seen:
            assert allowed.fullmatch(name), (path, name)
            seen.add(name)
            places = [ROOT / top / name for top in ["lib", "lib/src", "lib/include"]]
            waiting += [place for place in places if place.exists()]


def test_pictures_and_front_ends_stay_out_of_the_librarys_sources():
    for path in sources("lib/internal", "viz", "workbench"):
        assert [name for name in includes(path) if (ROOT / "lib/src" / name).exists()] == [], path
        assert [name for name in includes(path) if ".." in name or "src/" in name] == [], path


def test_pictures_of_automata_know_no_documents():
    for path in sources("viz/src/automata"):
        names = [name for name in includes(path) if re.match("hedgerow/(?!viz)|internal/", name)]
        assert [name for name in names if layer_of(name) >= LAYERS.index("xml/events")] == [], path

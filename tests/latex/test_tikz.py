"""TikZ output, compiled by pdflatex."""

import json
import re
import shutil
import subprocess

import pytest
from driver import ROOT, SPECS, hedgerow

pytestmark = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not on PATH")

DOCUMENT = "<a><b x='1'>text &amp; more</b><b/></a>"
ASCII = ["a_1^2", "\\input{x}", "50%$#&~", "<b>|\"", "[x]", "*", "a--b''`", "}{", "\\end{document}"]
UNICODE = ["ε⊥→", "Жук", "木😀", "é ß ą", "q₀′", "\x01\x7f"]


def compiled(source):
    """The log of a run of pdflatex that had no error and lost no character."""
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", source.name],
        cwd=source.parent,
        capture_output=True,
        timeout=120,
    )
    log = source.with_suffix(".log").read_text(errors="replace")
    assert done.returncode == 0, log[-2000:]
    assert "Missing character" not in log
    return log


def in_one_paper(folder):
    """Compiles a paper that inputs every picture in `folder`, each in a group as in a figure."""
    pictures = sorted(folder.glob("*.tex"))
    inputs = "".join(f"\\mbox{{\\input{{{it.name}}}}}\\newpage\n" for it in pictures)
    paper = folder / "paper.tex"
    paper.write_text(
        "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n"
        + inputs
        + "The end.\\end{document}\n"
    )
    return compiled(paper)


def loops_on(names):
    rules = [{"internal": name, "from": name, "to": name} for name in names]
    spec = {"kind": "nwa", "name": names[0], "initial": names[:1], "final": names, "rules": rules}
    return json.dumps(spec)


def test_a_picture_compiles_alone_to_one_page(tmp_path):
    picture = tmp_path / "alone.tex"
    hedgerow("draw", SPECS / "dtd-sta.json", "-o", picture, status=0)
    assert "(1 page" in compiled(picture)


def test_every_sort_of_picture_compiles(tmp_path):
    document = tmp_path / "document.xml"
    document.write_text(DOCUMENT)
    hedgerow("store", "create", tmp_path / "store", document, status=0)
    shared = "$0 = b; " + "".join(f"${i + 1} = a(${i}, ${i}); " for i in range(30)) + "$30"
    calls = [
        ["included", SPECS / "dtd-pfa.json", SPECS / "shallow.json", "--draw"],
        ["included", SPECS / "program.json", SPECS / "lock-discipline.json", "--draw"],
        ["run", SPECS / "has-b-leaf.json", "-e", shared, "--draw"],
        ["select", SPECS / "select-last-child.json", "-e", "a(b(c), d)", "--draw"],
        ["query", "//b", document, "--draw"],
        ["query", "//b", document, "--plane", "--draw"],
        ["store", "check", tmp_path / "store", "--draw"],
    ]
    for name in ["dtd-sta", "dtd-pfa", "program", "true-formulas", "balanced"]:
        spec = SPECS / f"{name}.json"
        calls += [["draw", spec, view, "-o"] for view in ["--graph", "--table"]]
        calls += [["empty", spec, "--draw"]]
    calls += [["empty", spec, "--trace", "--draw"]]
    for number, call in enumerate(calls):
        hedgerow(*call, tmp_path / f"picture{number}.tex")
    assert int(re.search(r"\((\d+)\s+pages", in_one_paper(tmp_path))[1]) > len(calls)


def test_names_stay_text(tmp_path):
    for view in ["graph", "table"]:
        picture = tmp_path / f"{view}.tex"
        hedgerow("draw", "-", f"--{view}", "-o", picture, stdin=loops_on(ASCII + UNICODE), status=0)
        assert "$\\varepsilon$$\\bot$$\\to$" in picture.read_text()
    in_one_paper(tmp_path)
    if shutil.which("pdftotext"):
        text = subprocess.check_output(["pdftotext", tmp_path / "paper.pdf", "-"], text=True)
        assert "\\input{x}" in text and "50%$#&" in text and "The end." in text


def test_every_character_that_has_its_own_latex_compiles(tmp_path):
    source = (ROOT / "viz/src/tikz/latex_text.cpp").read_text()
    characters = "".join(sorted({c for c in source if not c.isascii()}))
    names = [characters[at:][:16] for at in range(0, len(characters), 16)]
    picture = tmp_path / "signs.tex"
    hedgerow("draw", "-", "--table", "-o", picture, stdin=loops_on(names), status=0)
    assert len(characters) > 300 and "hrUnicode" not in picture.read_text()
    compiled(picture)


def test_a_picture_wider_than_tex_can_measure_compiles(tmp_path):
    names = [f"{'W' * 15}{i}" for i in range(60)]
    rules = [{"internal": "W" * 22, "from": p, "to": q} for p, q in zip(names, names[1:])]
    spec = {"kind": "nwa", "initial": names[:1], "final": names[-1:], "rules": rules}
    picture = tmp_path / "wide.tex"
    hedgerow("draw", "-", "-o", picture, stdin=json.dumps(spec), status=0)
    assert max(map(float, re.findall(r" at \(([\d.]+),", picture.read_text()))) > 450
    compiled(picture)

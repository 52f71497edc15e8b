"""A DTD's own validator, automaton and inclusion beside the general ones, through dtd_paths."""

import subprocess
import tempfile
from pathlib import Path

from documents import DOCBOOK, XHTML
from harness import HEDGEROW, print_table

TIMER = Path(HEDGEROW).parents[1] / "tests/dtd_paths"
TEXT = "a tree automaton reads each node of its input"

CHAPTER = f"""<chapter id="c{{0}}"><title>{TEXT}</title><section><title>{TEXT}</title>
<para>{TEXT} <emphasis role="bold">state</emphasis> {TEXT} <xref linkend="c{{0}}"/></para>
<itemizedlist><listitem><para>{TEXT} <literal>q</literal></para></listitem></itemizedlist>
<informaltable><tgroup cols="2"><tbody><row><entry>{TEXT}</entry><entry align="right">1</entry>
</row></tbody></tgroup></informaltable></section></chapter>
"""
DIVISION = f"""<div id="d{{0}}" class="part"><h2>{TEXT}</h2>
<p>{TEXT} <em>state</em> {TEXT} <a href="#d{{0}}">here</a></p>
<ul><li>{TEXT} <code>q</code></li><li><img src="q.png" alt="q"/></li></ul>
<table><tr><td>{TEXT}</td><td align="right">1</td></tr></table></div>
"""
CASES = [
    ("DocBook 4.5", DOCBOOK.format("4.5"), "book", "<book>{}</book>", CHAPTER),
    ("XHTML 1.0", XHTML, "html", "<html><head><title/></head><body>{}</body></html>", DIVISION),
]


def times(*arguments: object) -> dict[str, list[float]]:
    output = subprocess.check_output([str(TIMER), *map(str, arguments)], text=True)
    rows = [line.split() for line in output.splitlines()]
    return {
        job: [1000 * float(own), 1000 * float(general), float(general) / float(own)]
        for job, own, general in rows
    }


def main() -> None:
    table: list[list[object]] = []
    with tempfile.TemporaryDirectory() as folder:
        document = Path(folder) / "document.xml"
        for name, dtd, root, whole, part in CASES:
            for size, length in [("5 kB", 5_000), ("20 MB", 20_000_000)]:
                parts = "".join(part.format(at) for at in range(length // len(part)))
                document.write_text(whole.format(parts))
                found = times(dtd, root, document)
                table.append([f"{name}, validate {size}", *found["validate"]])
            table.append([f"{name}, convert", *found["convert"]])
    for old, new in [("4.4", "4.5"), ("4.5", "4.4"), ("4.5", "4.2")]:
        found = times("included", DOCBOOK.format(old), DOCBOOK.format(new), "book")
        table.append([f"DocBook {old} in {new}", *found["included"]])
    print_table("The special paths for DTDs", ["", "own, ms", "general, ms", "ratio"], table)

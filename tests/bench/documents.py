"""The documents and DTDs that several benchmarks use."""

from pathlib import Path

from harness import corpus

XHTML = "-//W3C//DTD XHTML 1.0 Strict//EN"
DOCBOOK = "/usr/share/xml/docbook/schema/dtd/{}/docbookx.dtd"
COPIES_FOR_100_MB = 13


def write_plays(folder: Path, copies: int) -> Path:
    """All plays under one root, that many times over."""
    source = corpus() / "xml/shakespeare"
    texts = [path.read_text() for path in sorted(source.glob("*.xml"))]
    plays = "".join("<PLAY>" + text.split("<PLAY>", 1)[1] for text in texts)
    (folder / "plays.dtd").write_text(
        "<!ELEMENT PLAYS (PLAY*)>" + (source / "play.dtd").read_text()
    )
    path = folder / f"plays-{copies}.xml"
    with open(path, "w") as file:
        file.write('<?xml version="1.0"?>\n<!DOCTYPE PLAYS SYSTEM "plays.dtd">\n<PLAYS>')
        file.writelines([plays] * copies)
        file.write("</PLAYS>\n")
    return path

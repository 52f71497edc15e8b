"""Validation beside xmllint and Xerces, and inclusion of DTDs."""

import tempfile
from pathlib import Path

from documents import COPIES_FOR_100_MB, DOCBOOK, write_plays
from harness import HEDGEROW, hedgerow, measure, peak_mib, peer, print_table


def seconds(*command: object) -> float:
    run = measure(*command, repeat=5)
    if run.status != 0:
        raise SystemExit(f"{command} failed: {run.stderr}")
    return run.wall


def validation(folder: Path) -> None:
    document = write_plays(folder, COPIES_FOR_100_MB)
    commands: dict[str, list[object]] = {
        "hedgerow validate": [HEDGEROW, "validate", document],
        "hedgerow validate --well-formed": [HEDGEROW, "validate", "--well-formed", document],
        "xmllint --stream --valid": [peer("xmllint"), "--stream", "--valid", "--noout", document],
        "SAXCount -v=always": [peer("SAXCount"), "-v=always", document],
        "hedgerow validate, 1 GB": [
            HEDGEROW,
            "validate",
            write_plays(folder, 10 * COPIES_FOR_100_MB),
        ],
    }
    times = {name: seconds(*command) for name, command in commands.items()}
    table: list[list[object]] = [
        [name, time, time / times["hedgerow validate"], peak_mib(*commands[name])]
        for name, time in times.items()
    ]
    print_table("Validating 100 MB of plays", ["", "seconds", "ratio", "MiB"], table)


def entities(folder: Path) -> None:
    """Records as dblp has them, and text that is nothing but references."""
    start = """<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE r [<!ELEMENT r (a*)><!ELEMENT a (#PCDATA)><!ATTLIST a key CDATA #IMPLIED>
<!ENTITY uuml "&#252;"><!ENTITY eacute "&#233;"><!ENTITY less "&#38;#60;">
<!ENTITY nested "&uuml;e">]><r>"""
    contents = {
        "records": '<a key="journals/x">J&uuml;rgen M&uuml;ller and Ren&eacute;</a>\n' * 10**6,
        "only references": f"<a>{'&uuml;&eacute;' * 500}</a>\n" * 4000,
        "to a character reference": f"<a>{'&less;' * 1000}</a>\n" * 4000,
        "to an entity with another": f"<a>{'&nested;' * 1000}</a>\n" * 4000,
    }
    table: list[list[object]] = []
    for name, content in contents.items():
        document = folder / "entities.xml"
        document.write_text(f"{start}{content}</r>")
        ours = seconds(HEDGEROW, "validate", document)
        theirs = seconds(peer("xmllint"), "--noent", "--stream", "--valid", "--noout", document)
        table.append([name, ours, theirs, theirs / ours])
    print_table("Documents full of entity references", ["", "hedgerow", "xmllint", "ratio"], table)


def inclusion(folder: Path) -> None:
    loading = 0.0
    for version in ["4.4", "4.5"]:
        (folder / "book.xml").write_text(
            f'<!DOCTYPE book SYSTEM "{DOCBOOK.format(version)}"><book/>'
        )
        loading += seconds(peer("xmllint"), "--noout", "--nonet", "--loaddtd", folder / "book.xml")
    table: list[list[object]] = [["xmllint loads both", loading, 1]]
    for old, new, status in [("4.4", "4.5", 0), ("4.5", "4.4", 1)]:
        run = hedgerow(
            "included", DOCBOOK.format(old), DOCBOOK.format(new), "--root", "book", status=status
        )
        table.append([f"{old} in {new}", run.wall, run.wall / loading])
    print_table("Inclusion of DocBook's DTDs", ["", "seconds", "ratio"], table)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        inclusion(Path(folder))
        entities(Path(folder))
        validation(Path(folder))

"""Validation against XML Schema and RELAX NG, beside xmllint, Xerces and jing."""

import random
import tempfile
from pathlib import Path

from harness import HEDGEROW, corpus, hedgerow, measure, peak_mib, peer, print_table, rows_of

SIZE = 50_000_000
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
WORDS = "the a tree automaton reads each node of its input and then goes on in some state".split()


def chapter(number: int, dice: random.Random) -> str:
    """Sections with inline markup, lists, a table, IDs and references."""

    def words(count: int) -> str:
        return " ".join(dice.choices(WORDS, k=count))

    def para() -> str:
        inlines = [
            f'<emphasis role="bold">{words(2)}</emphasis>',
            f"<literal>{words(1)}</literal>",
            f'<xref linkend="c{dice.randrange(number + 1)}"/>',
            f'<link xlink:href="chapter{number}.html">{words(3)}</link>',
        ]
        return f"<para>{words(12)} {f' {words(8)} '.join(dice.sample(inlines, 2))}.</para>\n"

    row = f"<row><entry>{words(2)}</entry><entry align='right'>{number}</entry></row>\n"
    blocks = [
        f"<itemizedlist>{''.join(f'<listitem>{para()}</listitem>' for _ in range(3))}"
        "</itemizedlist>\n",
        f'<informaltable><tgroup cols="2"><tbody>{row * 4}</tbody></tgroup></informaltable>\n',
        f'<programlisting language="c">{words(20)}</programlisting>\n',
    ]
    sections = "".join(
        f'<section xml:id="s{number}-{at}"><title>{words(3)}</title>\n'
        f"{para()}{para()}{block}{para()}</section>\n"
        for at, block in enumerate(blocks)
    )
    return f'<chapter xml:id="c{number}"><title>{words(4)}</title>\n{sections}</chapter>\n'


def write_docbook(path: Path, schema: Path) -> Path:
    dice = random.Random(1)
    namespace = "http://docbook.org/ns/docbook"
    with open(path, "w") as file:
        file.write(f'<book xmlns="{namespace}" xmlns:xlink="http://www.w3.org/1999/xlink"')
        file.write(f' {XSI} xsi:schemaLocation="{namespace} {schema}"' * (schema.suffix == ".xsd"))
        file.write(' version="5.0"><title>Generated</title>\n')
        number = 0
        while file.tell() < SIZE:
            file.write(chapter(number, dice))
            number += 1
        file.write("</book>\n")
    return path


def write_musicxml(path: Path, schema: Path) -> Path:
    """The measures of the corpus's scores, over and over."""
    scores = sorted((corpus() / "schemas/musicxml/instances").glob("*.xml"))
    texts = [score.read_text() for score in scores]
    measures = "".join(text[text.index("<measure"):text.index("</part>")] for text in texts)
    path.write_text(
        f'<score-partwise {XSI} xsi:noNamespaceSchemaLocation="{schema}"><part-list>'
        '<score-part id="P1"><part-name/></score-part></part-list><part id="P1">'
        f"{measures * (SIZE // len(measures))}</part></score-partwise>"
    )
    return path


def compare(title: str, schema: Path, document: Path) -> list[list[object]]:
    peers: dict[str, list[object]] = {"jing": [peer("jing"), schema, document]}
    if schema.suffix == ".xsd":
        peers = {
            "xmllint": [peer("xmllint"), "--stream", "--noout", "--schema", schema, document],
            "SAXCount": [peer("SAXCount"), "-v=always", "-n", "-s", document],
        }
    ours = hedgerow("validate", "--schema", schema, document, repeat=5)
    memory = peak_mib(HEDGEROW, "validate", "--schema", schema, document)
    rows: list[list[object]] = []
    for name, command in peers.items():
        theirs = measure(*command)
        if theirs.status != 0:
            raise SystemExit(f"{name} failed: {theirs.stdout}{theirs.stderr}")
        rows.append([title, ours.wall, memory, name, theirs.wall, theirs.wall / ours.wall])
    return rows


def validation(folder: Path) -> None:
    table: list[list[object]] = []
    for title, name, write in [
        ("DocBook, XML Schema", "docbook/5.0/docbook.xsd", write_docbook),
        ("DocBook, RELAX NG", "docbook/5.0/docbook.rng", write_docbook),
        ("MusicXML, XML Schema", "musicxml/4.0/musicxml.xsd", write_musicxml),
    ]:
        schema = corpus() / "schemas" / name
        table += compare(title, schema, write(folder / "document.xml", schema))
    header = ["", "Hedgerow", "MiB", "peer", "its seconds", "ratio"]
    print_table("Validating 50 MB, in seconds", header, table)


def loading() -> None:
    names = {row["schema"] for row in rows_of("schemas/instances.tsv")}
    names |= {row[side] for row in rows_of("schemas/pairs.tsv") for side in ("old", "new")}
    times = sorted((hedgerow("check", corpus() / "schemas" / name).wall, name) for name in names)
    table: list[list[object]] = [[name, seconds] for seconds, name in times[-5:]]
    table.append([f"the median of {len(times)}", times[len(times) // 2][0]])
    print_table("The slowest schemas to load and check", ["schema", "seconds"], table)


def main() -> None:
    loading()
    with tempfile.TemporaryDirectory() as folder:
        validation(Path(folder))

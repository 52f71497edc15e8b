"""Time and memory of the schema readers and of patterns, at one size and at ten times that."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from bench_growth import HEADER, chain, growth
from harness import print_table


def rng(size: int) -> tuple[str, str]:
    link = (
        '<define name="d%d"><element name="e"><optional><attribute name="a"/></optional>'
        '<optional><ref name="d%d"/></optional></element></define>'
    )
    schema = (
        '<grammar xmlns="http://relaxng.org/ns/structure/1.0"><start><ref name="d0"/></start>'
        f'{chain(size, link, "")}<define name="d{size}"><empty/></define></grammar>'
    )
    return schema, "<e><e/></e>"


def rnc(size: int) -> tuple[str, str]:
    links = chain(size, "d%d = element e { attribute a { text }?, d%d? }", "\n")
    return f"start = d0\n{links}\nd{size} = empty", "<e><e/></e>"


def xml_schema(body: str) -> str:
    return f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{body}</xs:schema>'


def xsd(size: int) -> tuple[str, str]:
    link = (
        '<xs:element name="e%d"><xs:complexType><xs:sequence><xs:element ref="e%d" minOccurs="0"/>'
        '</xs:sequence><xs:attribute name="a"/></xs:complexType></xs:element>'
    )
    return xml_schema(chain(size, link, "\n") + f'<xs:element name="e{size}"/>'), "<e0><e1/></e0>"


def patterns(size: int) -> tuple[str, str]:
    """A pattern is compiled when it is first used, so the document has a value for each."""
    typed = (
        '<xs:element name="e%d"><xs:simpleType><xs:restriction base="xs:string">'
        '<xs:pattern value="[A-Z]{2,5}-%d(\\.\\d+)?"/>'
        "</xs:restriction></xs:simpleType></xs:element>"
    )
    content = "<xs:sequence>" + chain(size, typed, "\n") + "</xs:sequence>"
    root = f'<xs:element name="r"><xs:complexType>{content}</xs:complexType></xs:element>'
    values = "".join(f"<e{at}>AB-{at + 1}.5</e{at}>" for at in range(size))
    return xml_schema(root), f"<r>{values}</r>"


CASES: list[tuple[str, Callable[[int], tuple[str, str]], int]] = [
    ("RELAX NG, XML syntax", rng, 2_000),
    ("RELAX NG, compact syntax", rnc, 2_500),
    ("XML Schema", xsd, 2_500),
    ("patterns", patterns, 1_000),
]


def main() -> None:
    table: list[list[object]] = []
    with tempfile.TemporaryDirectory() as folder:
        schema, document = Path(folder, "schema"), Path(folder, "document")
        for name, texts, usual_size in CASES:

            def write(size: int) -> list[object]:
                for path, text in zip([schema, document], texts(size)):
                    path.write_text(text)
                return ["validate", document, "--schema", schema]

            table.append(growth(name, usual_size, schema, write))
    print_table("Schemas at ten times the size", HEADER, table)

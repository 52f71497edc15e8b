"""Satisfiability and inclusion of XPath, as whole processes that also read the DTD."""

import statistics

from documents import DOCBOOK, XHTML
from harness import HEDGEROW, corpus, measure, print_table, rows_of

# One query asks for satisfiability, and two for inclusion.
UNDER_XHTML = [
    ["//a[ancestor::a]"],
    ["//form//form[not(ancestor::table)]"],
    ["//td[not(ancestor::table)]"],
    ["//label[.//label]/following::input[@type][preceding::textarea]"],
    ["//li", "//ul/li | //ol/li"],
    ["//img", "//img[@alt and @src]"],
    ["//title/following::*", "//head//* | //body/descendant-or-self::*"],
    ["//thead/following-sibling::*", "//table/tbody | //table/tfoot | //table/tr"],
    [
        "//p//div",
        "//p//*[self::object or self::ins or self::del or self::map or self::button]//div",
    ],
    ["//body//text()[not(ancestor::p)]", "//*[not(self::ul)]/text()"],
]
UNDER_DOCBOOK = [
    ["//footnote//footnote"],
    ["//sect2[not(ancestor::sect1)]"],
    ["//xref[following::glossary//glossterm][not(preceding::*[@id])]"],
    ["//chapter[.//table//para/emphasis and following-sibling::appendix[.//programlisting/co]]"],
    ["//entry", "//row/entry"],
    ["//chapter", "//chapter[title]"],
    ["//listitem", "//itemizedlist/listitem | //orderedlist/listitem | //varlistentry/listitem"],
    ["//sect3/ancestor::sect1", "//sect1[sect2/sect3]"],
    [
        "//step[preceding-sibling::step]/preceding::title",
        "//title[following::procedure or following::step]",
    ],
    [
        "//tgroup[thead]//row[not(ancestor::thead or ancestor::tfoot)]/entry",
        "//tbody//entry[preceding::thead]",
    ],
]


def timed(name: str, questions: list[tuple[list[str], list[object]]]) -> list[object]:
    seconds, yes = [], 0
    for queries, flags in questions:
        run = measure(
            HEDGEROW,
            "xpath",
            "satisfiable" if len(queries) == 1 else "included",
            *queries,
            *flags,
            repeat=1,
        )
        if run.status not in (0, 1):
            raise SystemExit(f"{queries}: {run.stderr}")
        seconds.append(run.wall)
        yes += run.status == 0
    return [name, len(seconds), yes, statistics.median(seconds), max(seconds)]


def main() -> None:
    listed: list[tuple[list[str], list[object]]] = []
    for row in rows_of("xml/xpath-analysis.tsv"):
        schema = (
            row["schema"] if row["schema"].startswith("-") else corpus() / "xml" / row["schema"]
        )
        flags: list[object] = [] if schema == "-" else ["--schema", schema, "--root", row["root"]]
        listed.append(([row[side] for side in ["left", "right"] if row[side] != "-"], flags))
    marks = [row["query"] for row in rows_of("xml/xpathmark.tsv")]
    auction = ["--schema", corpus() / "xml/xmark/auction.dtd", "--root", "site"]
    table = [
        timed("the corpus's table", listed),
        timed(
            "XPathMark pairs under auction.dtd", [([a, b], auction) for a in marks for b in marks]
        ),
        timed(
            "under XHTML 1.0 Strict", [(queries, ["--schema", XHTML]) for queries in UNDER_XHTML]
        ),
        timed(
            "under DocBook 4.5",
            [
                (queries, ["--schema", DOCBOOK.format("4.5"), "--root", "book"])
                for queries in UNDER_DOCBOOK
            ],
        ),
    ]
    print_table(
        "XPath analysis, in seconds", ["questions", "number", "yes", "median", "worst"], table
    )

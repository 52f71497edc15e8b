"""Public XML with answers. The W3C suite's files are named by HEDGEROW_XMLCONF."""

import json
import os
from pathlib import Path

import pytest
from driver import CORPUS, NO_CORPUS, ask, hedgerow, table

pytestmark = pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)
ENGINES = ["linear", "partition", "sql"]
ANALYSES = table("xml/xpath-analysis.tsv")


@pytest.mark.skipif(not os.environ.get("HEDGEROW_XMLCONF"), reason="HEDGEROW_XMLCONF is not set")
def test_the_conformance_suite():
    suite = Path(os.environ["HEDGEROW_XMLCONF"])
    rows = table("xml/xmlconf.tsv")
    files = [suite / row["path"] for row in rows]
    lines = hedgerow("validate", "--json", "--allow-path", suite, *files).stdout.split("\n")[:-1]
    found = [json.loads(line)["status"].replace("not well-formed", "not-wf") for line in lines]
    assert len(found) == len(rows)
    assert [(row["id"], got) for row, got in zip(rows, found) if got != row["type"]] == []


def test_the_plays_and_the_auction_are_valid():
    hedgerow(
        "validate", *CORPUS.glob("xml/shakespeare/*.xml"), *CORPUS.glob("xml/xmark/*.xml"), status=0
    )


@pytest.mark.parametrize(
    "name, status",
    [
        ("nondet", "valid"),
        ("nondet-bad2", "invalid"),
        ("nested-star", "valid"),
        ("mixed", "not well-formed"),
        ("xmlns-undeclared", "invalid"),
        ("catalog", "valid"),
    ],
)
def test_validation_at_the_edges(name, status):
    answer = ask("validate", CORPUS / f"xml/edge/{name}.xml")
    assert answer["status"] == status
    assert bool(answer["warnings"]) == name.startswith("nondet")


@pytest.mark.parametrize(
    "name, query, value",
    [
        ("entity-attr", "string(/r/@a)", "xEy"),
        ("entity", "count(//b)", 1),
        ("defaultns", "count(//a)", 0),
        ("defaultns", "count(//@*)", 0),
        ("ws", "count(//text())", 1),
        ("attr-axis", "count(//@x/following::*)", 2),
    ],
)
def test_queries_at_the_edges(name, query, value):
    assert ask("query", query, CORPUS / f"xml/edge/{name}.xml")["value"] == value


@pytest.mark.parametrize("engine", ENGINES)
def test_the_exams_question_ten(engine):
    answers = {
        "//c//d": [5, 6, 13],
        "//*[a or b]": [1, 6, 11],
        "//b/ancestor::d/following::d": [9, 13, 14],
        "//*[not(.//b | ./ancestor::c)]": [2, 3, 9, 14],
        "//c//d/preceding::*//d": [5, 6],
    }
    for query, numbers in answers.items():
        nodes = ask("query", query, CORPUS / "xml/edge/exam.xml", "--engine", engine)["nodes"]
        assert [node["pre"] for node in nodes] == numbers


@pytest.mark.parametrize("engine", ENGINES)
def test_xpathmark(engine):
    for row in table("xml/xpathmark.tsv"):
        done = hedgerow(
            "query",
            row["query"],
            CORPUS / "xml/xmark/xmark-0.01.xml",
            "--count",
            "--engine",
            engine,
        )
        assert done.stdout == row["count"] + "\n"


@pytest.mark.parametrize("row", ANALYSES, ids=[row["left"][:40] for row in ANALYSES])
def test_xpath_analysis(row):
    queries = [row[side] for side in ["left", "right"] if row[side] != "-"]
    schema = row["schema"] if row["schema"].startswith("-") else CORPUS / "xml" / row["schema"]
    flags = [] if schema == "-" else ["--schema", schema, "--root", row["root"]]
    answer = ask("xpath", row["question"], *queries, *flags)
    assert answer["answer"] == (row["answer"] == "yes")
    if "witness" in answer and flags:
        assert ask("validate", "-", *flags, stdin=answer["witness"])["answer"]

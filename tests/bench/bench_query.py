"""XPath beside pugixml, through the program query_times of the build tree."""

import statistics
import tempfile
from pathlib import Path

from documents import COPIES_FOR_100_MB, write_plays
from harness import HEDGEROW, Skipped, corpus, hedgerow, measure, peak_mib, print_table, rows_of

TIMER = Path(HEDGEROW).parents[1] / "tests/query_times"
ORDINARY = [
    "//SPEECH[SPEAKER='HAMLET']/LINE",
    "//PLAY/TITLE",
    "/PLAYS/PLAY/ACT[2]/SCENE[last()]/TITLE",
    "//LINE[contains(., 'love')]",
    "//SPEECH[count(LINE) > 20]/SPEAKER",
    "//SPEECH[not(STAGEDIR)][LINE/STAGEDIR]",
    "//STAGEDIR/following-sibling::SPEECH[1]",
    "//PERSONA | //GRPDESCR",
]


def compare(document: Path, queries: list[str]) -> list[list[object]]:
    """For each query: its nodes, both times in milliseconds, and their ratio."""
    run = measure(TIMER, document, *queries, repeat=1)
    if run.status != 0:
        raise SystemExit(run.stderr)
    lines = [line.split() for line in run.stdout.splitlines()]
    return [
        [int(count), 1e3 * float(theirs), 1e3 * float(ours), float(theirs) / float(ours)]
        for count, ours, theirs in lines
    ]


def print_comparison(title: str, names: list[str], rows: list[list[object]]) -> None:
    mean = statistics.geometric_mean(float(str(row[-1])) for row in rows)
    table = [[f"`{name}`".replace("|", "\\|"), *row] for name, row in zip(names, rows)] + [
        ["geometric mean", "", "", "", mean]
    ]
    print_table(
        title + ", in milliseconds", ["query", "nodes", "pugixml", "Hedgerow", "ratio"], table
    )


def whole_process(document: Path) -> None:
    ours = ["query", ORDINARY[0], document, "--count"]
    theirs = [TIMER, "--pugixml", document, ORDINARY[0]]
    runs = [measure(*theirs), hedgerow(*ours)]
    memory = [peak_mib(*theirs), peak_mib(HEDGEROW, *ours)]
    figures = {
        "seconds": [run.wall for run in runs],
        "CPU seconds": [run.cpu for run in runs],
        "MiB": memory,
    }
    table: list[list[object]] = [[name, *both, both[0] / both[1]] for name, both in figures.items()]
    print_table(
        "The first query on 100 MB, whole processes", ["", "pugixml", "Hedgerow", "ratio"], table
    )


def main() -> None:
    if not TIMER.exists():
        raise Skipped("pugixml was not there when the tests were built")
    marks = rows_of("xml/xpathmark.tsv")
    rows = compare(corpus() / "xml/xmark/xmark-0.01.xml", [row["query"] for row in marks])
    print_comparison("XPathMark", [row["id"] for row in marks], rows)
    with tempfile.TemporaryDirectory() as folder:
        plays = write_plays(Path(folder), 1)
        print_comparison("Ordinary queries on the plays", ORDINARY, compare(plays, ORDINARY))
        long_axes = ["//SCENE/following::*", "//SCENE/preceding::*"]
        print_comparison("Long axes on the plays", long_axes, compare(plays, long_axes))
        whole_process(write_plays(Path(folder), COPIES_FOR_100_MB))

"""The experiment of Luoma's paper: the major axes, with 1 to 256 partitions to a side."""

import json
import tempfile
from pathlib import Path

from documents import write_plays
from harness import HEDGEROW, corpus, hedgerow, measure, print_table

PARTITIONS = [1, 2, 4, 8, 16, 32, 64, 128, 256]
AXES = ["ancestor", "descendant", "preceding", "following"]
PATIENCE = 5


def sql_seconds(store: Path, query: str, *flags: object) -> object:
    run = measure(
        HEDGEROW,
        "query",
        query,
        store,
        "--count",
        "--engine",
        "sql",
        "--timeout",
        PATIENCE,
        *flags,
        repeat=1,
    )
    return run.wall if run.status == 0 else f"> {PATIENCE}"


def experiment(name: str, document: Path, context: str, folder: Path) -> None:
    queries = [f"//{context}/{axis}::*" for axis in AXES]
    native: list[list[object]] = []
    relational: list[list[object]] = []
    for partitions in PARTITIONS:
        flags = ["--partitions", partitions]
        runs = [
            hedgerow("query", query, document, "--count", "--json", "--time", *flags, repeat=1)
            for query in queries
        ]
        cells = [
            f"{json.loads(run.stdout)['comparisons'] / 1e6:.3g} M, {run.phase('computing'):.3f} s"
            for run in runs
        ]
        native.append([partitions, json.loads(runs[0].stdout)["partitions"], *cells])
        store = folder / f"{name}-{partitions}.store"
        hedgerow("store", "create", store, document, *flags, repeat=1)
        relational.append([partitions, *[sql_seconds(store, query, *flags) for query in queries]])
    relational.append(["no joins", *[sql_seconds(store, query) for query in queries]])
    print_table(
        f"{name}, from each {context}: the native join's comparisons and time",
        ["partitions", "not empty", *AXES],
        native,
    )
    print_table(f"{name}, from each {context}: SQL, in seconds", ["partitions", *AXES], relational)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        experiment("Baseball", corpus() / "xml/baseball/1998statistics.xml", "PLAYER", folder)
        experiment("Plays", write_plays(folder, 1), "SCENE", folder)

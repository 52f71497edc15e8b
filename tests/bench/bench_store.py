"""Insertions into a store of a million nodes, beside those into one of 100,000."""

import json
import random
import tempfile
from pathlib import Path

from harness import hedgerow, print_table

INSERTIONS = 400


def insertions(folder: Path, nodes: int) -> list[list[float]]:
    """Seconds and changed labels for each insertion, at random places and at one spot."""
    items = nodes // 3
    document, store = folder / "items.xml", folder / f"{nodes}.store"
    document.write_text(
        "<r>" + "".join(f"<item id='i{at}'>text</item>" for at in range(items)) + "</r>"
    )
    creation = hedgerow("store", "create", store, document, repeat=1)
    print(f"Creating a store of {nodes:,} nodes took {creation.wall:.1f} s.")
    dice = random.Random(1)
    means = []
    for places in [[dice.randrange(items) for _ in range(INSERTIONS)], [items // 2] * INSERTIONS]:
        queries = [f"//item[@id = 'i{place}']" for place in places]
        runs = [
            hedgerow(
                "store",
                "insert",
                store,
                "--after",
                query,
                "-e",
                "<new>text</new>",
                "--json",
                repeat=1,
            )
            for query in queries
        ]
        changed = sum(json.loads(run.stdout)["labels_changed"] for run in runs)
        means.append([sum(run.wall for run in runs) / INSERTIONS, changed / INSERTIONS])
    return means


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        small, large = (insertions(Path(folder), nodes) for nodes in [100_000, 1_000_000])
    table: list[list[object]] = []
    for name, few, many in zip(["random places", "one spot"], small, large):
        table.append([f"{name}, milliseconds", 1e3 * few[0], 1e3 * many[0], many[0] / few[0]])
        table.append([f"{name}, labels changed", few[1], many[1], many[1] / few[1]])
    print_table(
        f"The mean of {INSERTIONS} insertions, whole processes",
        ["", "100,000 nodes", "1,000,000 nodes", "ratio"],
        table,
    )

"""A query in one pass, beside xmllint's bare parsing and pugixml's whole process."""

import os
import tempfile
from pathlib import Path

from bench_query import ORDINARY, TIMER
from documents import COPIES_FOR_100_MB, write_plays
from harness import HEDGEROW, Skipped, measure_with_peak, peer, print_table


def compare(document: Path) -> None:
    ours = [HEDGEROW, "query", ORDINARY[0], document, "--engine", "stream"]
    commands: dict[str, list[object]] = {
        "Hedgerow": [*ours],
        "`xmllint --stream --noout`": [peer("xmllint"), "--stream", "--noout", document],
    }
    size = document.stat().st_size
    if size < 1e9:
        commands["Hedgerow, `--count`"] = [*ours, "--count"]
        commands["Hedgerow, `--paths`"] = [*ours, "--paths"]
    # pugixml takes nearly six times the document's size.
    if 8 * size < os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"):
        commands["pugixml, counting"] = [TIMER, "--pugixml", document, ORDINARY[0]]
    # The programs take turns, since a shared machine changes its speed from minute to minute.
    turns = [{name: measure_with_peak(*it) for name, it in commands.items()} for _ in range(3)]
    runs = {
        name: min((turn[name] for turn in turns), key=lambda both: both[0].cpu) for name in commands
    }
    for name, (run, _) in runs.items():
        if run.status != 0:
            raise SystemExit(f"{name}: {run.stderr}")
    print_table(
        f"`{ORDINARY[0]}` on {size / 1e6:.0f} MB",
        ["", "CPU seconds", "ratio", "MiB"],
        [
            [name, run.cpu, run.cpu / runs["Hedgerow"][0].cpu, mib]
            for name, (run, mib) in runs.items()
        ],
    )


def main() -> None:
    if not TIMER.exists():
        raise Skipped("pugixml was not there when the tests were built")
    with tempfile.TemporaryDirectory() as folder:
        for hundreds in (2, 20):
            compare(write_plays(Path(folder), hundreds * COPIES_FOR_100_MB))

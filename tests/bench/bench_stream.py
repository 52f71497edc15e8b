"""A query in one pass, beside xmllint's bare parsing and pugixml's whole process."""

import tempfile
from pathlib import Path

from bench_query import ORDINARY, TIMER
from documents import COPIES_FOR_100_MB, write_plays
from harness import HEDGEROW, Skipped, measure, peak_mib, peer, print_table


def compare(document: Path, with_peers: bool) -> None:
    ours = [HEDGEROW, "query", ORDINARY[0], document, "--engine", "stream"]
    commands: dict[str, list[object]] = {"Hedgerow": [*ours]}
    if with_peers:
        commands["Hedgerow, `--count`"] = [*ours, "--count"]
        commands["Hedgerow, `--paths`"] = [*ours, "--paths"]
        commands["`xmllint --stream --noout`"] = [peer("xmllint"), "--stream", "--noout", document]
        commands["pugixml, counting"] = [TIMER, "--pugixml", document, ORDINARY[0]]
    runs = {name: measure(*command) for name, command in commands.items()}
    for name, run in runs.items():
        if run.status != 0:
            raise SystemExit(f"{name}: {run.stderr}")
    print_table(
        f"`{ORDINARY[0]}` on {document.stat().st_size / 1e6:.0f} MB",
        ["", "CPU seconds", "ratio", "MiB"],
        [
            [name, run.cpu, run.cpu / runs["Hedgerow"].cpu, peak_mib(*commands[name])]
            for name, run in runs.items()
        ],
    )


def main() -> None:
    if not TIMER.exists():
        raise Skipped("pugixml was not there when the tests were built")
    with tempfile.TemporaryDirectory() as folder:
        compare(write_plays(Path(folder), 2 * COPIES_FOR_100_MB), with_peers=True)
        # pugixml would need over 10 GB here.
        compare(write_plays(Path(folder), 20 * COPIES_FOR_100_MB), with_peers=False)

"""Inclusion between real schemas. No peer decides it, so it stands beside our own loading."""

import statistics
from collections import defaultdict

from harness import HEDGEROW, corpus, measure, print_table, rows_of


def summary(name: str, runs: list[tuple[float, float]]) -> list[object]:
    seconds = [whole for whole, _ in runs]
    ratio = statistics.median(whole / loading for whole, loading in runs)
    return [name, len(runs), statistics.median(seconds), max(seconds), ratio]


def main() -> None:
    families: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for row in rows_of("schemas/pairs.tsv"):
        old, new = (corpus() / "schemas" / row[side] for side in ["old", "new"])
        run = measure(HEDGEROW, "included", old, new, "--root", row["root"], "--json")
        if run.status not in {"yes": [0], "no": [1], "open": [0, 1]}[row["answer"]]:
            raise SystemExit(f"{old} in {new} ended with {run.status}: {run.stderr}")
        loading = measure(HEDGEROW, "check", old, new)
        families[row["old"].split("/")[0]].append((run.cpu, loading.cpu))
    table = [summary(name, runs) for name, runs in families.items()]
    table.append(summary("all", [run for runs in families.values() for run in runs]))
    header = ["family", "pairs", "median, s", "longest, s", "times as long as check on both"]
    print_table("Inclusion of schemas with loading and witnesses, in CPU time", header, table)

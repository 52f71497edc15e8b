"""The size and time of `reduce` on nested-word automata from program verification.

The corpus records what Ultimate's two minimizers make of each automaton, and the seconds of
ShrinkNwa without start-up and parsing. Random automata then show the cost where little merges.
"""

import json
import tempfile
from pathlib import Path

from harness import corpus, hedgerow, print_table, rows_of


def states_of(spec: Path) -> int:
    return len(json.loads(spec.read_text(encoding="utf-8"))["states"])


def seconds(command: str, operand: object, result: Path) -> float:
    runs = [hedgerow(command, operand, "-o", result, "--time", repeat=1) for _ in range(5)]
    return min(run.phase("computing") for run in runs)


def beside_ultimate(result: Path) -> None:
    names, figures = [], []
    for row in rows_of("ats/reduce.tsv"):
        ours = seconds("reduce", f"{corpus() / 'ats' / row['file']}:{row['automaton']}", result)
        theirs = [int(row[name]) for name in ("shrink_nwa", "max_sat") if row[name] != "-"]
        sizes = [int(row["states"]), states_of(result), theirs[0], min(theirs)]
        figures.append([*sizes, 1000 * ours, 1000 * float(row["shrink_nwa_seconds"])])
        names.append(Path(row["file"]).name[:22] if row["automaton"] == "nwa" else row["automaton"])
    names.append("all")
    figures.append([sum(column) for column in zip(*figures)])
    header = ["automaton", "states", "Hedgerow", "ShrinkNwa", "best of two"]
    print_table(
        "States after reduce, and milliseconds without reading",
        header + ["Hedgerow, ms", "ShrinkNwa, recorded ms", "ratio to the record"],
        [[name, *row, row[-2] / row[-1]] for name, row in zip(names, figures)],
    )


def beside_trim(spec: Path, result: Path) -> None:
    table: list[list[object]] = []
    for kind in ("nwa", "sta", "pfa"):
        for states in (50, 120):
            hedgerow("random", "--kind", kind, "--states", states, "--density", 2, "-o", spec)
            trimming = seconds("trim", spec, result)
            useful = states_of(result)
            reducing = seconds("reduce", spec, result)
            table.append([kind, useful, states_of(result), 1000 * reducing, reducing / trimming])
    header = ["kind", "useful states", "after reduce", "ms", "ratio to trim"]
    print_table("Reducing random automata", header, table)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        beside_trim(Path(folder) / "random.json", Path(folder) / "result.json")
        beside_ultimate(Path(folder) / "result.json")

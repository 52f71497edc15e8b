"""Nested-word inclusion and determinization, beside the Ultimate Automata Library's times.

Those were recorded in another run, so no ratio is taken.
"""

import json
import tempfile
from pathlib import Path

from harness import HEDGEROW, corpus, hedgerow, peak_mib, print_table, rows_of


def operand(row: dict[str, str], column: str) -> str:
    return f"{corpus() / 'ats' / row['file']}:{row[column]}"


def inclusion() -> None:
    table: list[list[object]] = []
    for row in rows_of("ats/answers.tsv"):
        recorded = row["ultimate_seconds"]
        finished = not recorded.startswith(">")
        if row["question"] != "included" or (finished and float(recorded) <= 0.5):
            continue
        sides = [operand(row, "left"), operand(row, "right")]
        run = hedgerow("included", *sides, "--time", status=0 if row["answer"] == "yes" else 1)
        name = f"{Path(row['file']).stem[:24]}:{row['left'][-12:]}"
        right = "itself" if row["left"] == row["right"] else row["right"][-12:]
        table.append([name, right, recorded, run.phase("computing")])
    header = ["left side", "right side", "Ultimate, recorded", "Hedgerow"]
    print_table("Inclusion, in seconds without parsing", header, table)


def determinization(folder: Path) -> None:
    table: list[list[object]] = []
    result = folder / "deterministic.json"
    for row in rows_of("ats/determinize.tsv"):
        command = ["determinize", operand(row, "automaton"), "-o", result]
        run = hedgerow(*command, "--time")
        seconds = run.phase("computing") + run.phase("writing")
        states = json.loads(hedgerow("info", result, "--json", repeat=1).stdout)["states"]
        recorded = float(row["ultimate_seconds"])
        table.append(
            [row["automaton"], row["ultimate_states"], states, recorded, seconds]
            + [peak_mib(HEDGEROW, *command)]
        )
    header = ["automaton", "Ultimate's states", "states", "Ultimate, recorded", "seconds", "MiB"]
    print_table("Determinization, with writing the spec and without parsing", header, table)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        inclusion()
        determinization(Path(folder))

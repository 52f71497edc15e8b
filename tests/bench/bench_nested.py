"""Nested-word inclusion and determinization, against the Ultimate Automata Library's times."""

import json
import random
import tempfile
from pathlib import Path

from harness import HEDGEROW, corpus, hedgerow, peak_mib, print_table, rows_of


def operand(row: dict[str, str], column: str) -> str:
    return f"{corpus() / 'ats' / row['file']}:{row[column]}"


def write_disguised(source: str, target: Path) -> None:
    """The same automaton with other names, and with states and rules in another order."""
    hedgerow("convert", source, "--to", "json", "-o", target, repeat=1)
    spec = json.loads(target.read_text())
    dice = random.Random(1)
    dice.shuffle(spec["states"])
    dice.shuffle(spec["rules"])
    numbers: dict[str, int] = {}

    def renamed(name: str) -> int:
        return numbers.setdefault(name, len(numbers))

    for key in ["states", "initial", "final"]:
        spec[key] = [renamed(state) for state in spec[key]]
    for rule in spec["rules"]:
        rule.update(
            {key: renamed(rule[key]) for key in ["from", "to", "push", "pop"] if key in rule}
        )
    target.write_text(json.dumps(spec))


def inclusion(folder: Path) -> None:
    table: list[list[object]] = []
    totals = [0.0] * 4
    for row in rows_of("ats/answers.tsv"):
        recorded = row["ultimate_seconds"]
        finished = not recorded.startswith(">")
        if row["question"] != "included" or (finished and float(recorded) <= 0.5):
            continue
        left = operand(row, "left")
        write_disguised(left, folder / "copy.json")
        hedgerow("reduce", left, "-o", folder / "reduced.json", repeat=1)
        questions = [
            (operand(row, "right"), 0 if row["answer"] == "yes" else 1),
            (str(folder / "copy.json"), 0),
            (str(folder / "reduced.json"), 0),
        ]
        times = [
            hedgerow("included", left, right, "--time", status=status).phase("computing")
            for right, status in questions
        ]
        table.append([f"{Path(row['file']).stem[:24]}:{row['left'][-12:]}", recorded, *times])
        if finished:
            totals = [total + time for total, time in zip(totals, [float(recorded), *times])]
    table.append(["total of the rows that Ultimate finishes", *totals])
    table.append(["times faster", "", *[totals[0] / total for total in totals[1:]]])
    header = ["left side", "Ultimate", "as listed", "renamed copy", "its reduce"]
    print_table("Inclusion, in seconds without parsing, by right side", header, table)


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
            + [recorded / seconds, peak_mib(HEDGEROW, *command)]
        )
    header = [
        "automaton",
        "Ultimate's states",
        "states",
        "Ultimate",
        "seconds",
        "times faster",
        "MiB",
    ]
    print_table("Determinization, with writing the spec and without parsing", header, table)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        inclusion(Path(folder))
        determinization(Path(folder))

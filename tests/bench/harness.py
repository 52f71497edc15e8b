"""Measures whole processes, and prints Markdown tables."""

import csv
import os
import re
import shutil
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HEDGEROW = os.environ.get("HEDGEROW", str(ROOT / "build/bin/hedgerow"))
LONG_ENOUGH = 3.0  # seconds


class Skipped(Exception):
    """Something that the benchmark needs is not there."""


@dataclass
class Measured:
    status: int
    wall: float
    cpu: float
    stdout: str
    stderr: str

    def phase(self, name: str) -> float:
        """The seconds that --time reported for reading, computing or writing."""
        return float(re.findall(rf"{name} ([\d.]+)", self.stderr)[-1])


def measure(*command: object, repeat: int = 3) -> Measured:
    """The fastest of several runs. No further one starts once they have taken LONG_ENOUGH."""
    runs: list[Measured] = []
    while len(runs) < repeat and sum(run.wall for run in runs) < LONG_ENOUGH:
        with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
            start = time.perf_counter()
            job = subprocess.Popen([str(word) for word in command], stdout=out, stderr=err)
            _, status, usage = os.wait4(job.pid, 0)
            wall = time.perf_counter() - start
            job.returncode = os.waitstatus_to_exitcode(status)
            out.seek(0)
            err.seek(0)
            cpu = usage.ru_utime + usage.ru_stime
            texts = [file.read(1 << 20).decode(errors="replace") for file in (out, err)]
            runs.append(Measured(job.returncode, wall, cpu, texts[0], texts[1]))
    return min(runs, key=lambda run: run.wall)


def hedgerow(*args: object, status: int = 0, repeat: int = 3) -> Measured:
    result = measure(HEDGEROW, *args, repeat=repeat)
    if result.status != status:
        raise SystemExit(f"hedgerow {args} ended with {result.status}: {result.stderr}")
    return result


def measure_with_peak(*command: object, repeat: int = 1) -> tuple[Measured, float]:
    """GNU time starts the process, since a child of Python would inherit Python's peak."""
    run = measure(peer("time"), "-f", "%M", *command, repeat=repeat)
    return run, int(run.stderr.split()[-1]) / 1024


def peak_mib(*command: object) -> float:
    return measure_with_peak(*command)[1]


def peer(name: str, variable: str = "") -> str:
    path = os.environ.get(variable) or shutil.which(name)
    if not path:
        raise Skipped(f"{name} is not on PATH" + (f" or in {variable}" if variable else ""))
    return path


def corpus() -> Path:
    if not os.environ.get("HEDGEROW_CORPUS"):
        raise Skipped("HEDGEROW_CORPUS is not set")
    return Path(os.environ["HEDGEROW_CORPUS"])


def rows_of(name: str) -> list[dict[str, str]]:
    with open(corpus() / name, encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def print_table(title: str, header: list[str], rows: list[list[object]]) -> None:
    def shown(cell: object) -> str:
        if isinstance(cell, float):
            return f"{cell:.0f}" if cell >= 100 else f"{cell:.3g}"
        return str(cell)

    lines = [header] + [[shown(cell) for cell in row] for row in rows]
    widths = [max(len(line[column]) for line in lines) for column in range(len(header))]
    lines.insert(1, ["-" * width for width in widths])
    print(f"\n{title}\n")
    for line in lines:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(line, widths)) + " |")

"""Inclusion of word automata over bit vectors, read from the .mata files of VeriFIT's nfa-bench.

NFA_BENCH names a copy of that repository. MATA_INCLUSION names a program that takes two .mata
files, decides inclusion with Mata's antichains, and exits with 0 for yes and 1 for no. It may print
`computing SECONDS` on standard error, for the time after parsing and minterms.
"""

import os
from pathlib import Path

from harness import Measured, Skipped, hedgerow, measure, peer, print_table


def problems() -> list[tuple[Path, Path, bool]]:
    """Both sides, and the answer with which their names start."""
    if not os.environ.get("NFA_BENCH"):
        raise Skipped("NFA_BENCH is not set")
    folder = Path(os.environ["NFA_BENCH"]) / "benchmarks/automata_inclusion"
    lefts = sorted(folder.glob("*-lhs.mata"))
    if not lefts:
        raise Skipped(f"{folder} has no problems")
    return [
        (left, left.with_name(left.name.replace("-lhs.", "-rhs.")), left.name.startswith("true"))
        for left in lefts
    ]


def row(title: str, pairs: list[tuple[float, float]]) -> list[object]:
    ours, theirs = (sum(times) for times in zip(*pairs))
    slower = sum(mine > other for mine, other in pairs)
    return [title, len(pairs), ours, theirs, theirs / ours, slower]


def main() -> None:
    mata = peer("mata-inclusion", "MATA_INCLUSION")
    runs: list[tuple[str, Measured, Measured]] = []
    for left, right, included in problems():
        ours = hedgerow("included", left, right, "--time", status=0 if included else 1, repeat=1)
        theirs = measure(mata, left, right, repeat=1)
        if theirs.status != ours.status:
            raise SystemExit(f"Mata ended with {theirs.status} on {left.name}: {theirs.stderr}")
        runs.append((left.name.removesuffix("-lhs.mata"), ours, theirs))
    table = [row("whole processes", [(ours.cpu, theirs.cpu) for _, ours, theirs in runs])]
    if all("computing" in theirs.stderr for _, _, theirs in runs):
        computing = [(a.phase("computing"), b.phase("computing")) for _, a, b in runs]
        table.append(row("without reading", computing))
    name, ours, theirs = max(runs, key=lambda run: run[1].cpu - run[2].cpu)
    table.append(row(f"the worst for Hedgerow: {name}", [(ours.cpu, theirs.cpu)]))
    header = ["", "problems", "Hedgerow", "Mata", "ratio", "Hedgerow is slower on"]
    print_table("Inclusion of word automata, in seconds", header, table)

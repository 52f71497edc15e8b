"""`decide` beside MONA. HEDGEROW_LOGIC_PARTS may name some of: applications families retreet."""

import json
import os
from dataclasses import dataclass

from harness import HEDGEROW, corpus, measure, peer, print_table, rows_of

SECONDS = 20
MIB = 4096
VERDICTS = ("valid", "satisfiable", "unsatisfiable")
APPLICATIONS = ("retreet", "strand-new", "secrets", "mona-examples")


@dataclass
class Attempt:
    verdict: str
    seconds: float
    mib: float


def attempt(name: str, with_mona: bool = False) -> Attempt:
    """A whole process. One that takes under a second is run three times."""
    path = corpus() / "mona" / name
    command = [peer("mona"), "-q", path] if with_mona else [HEDGEROW, "decide", path, "--json"]
    capped = [peer("timeout"), SECONDS, peer("prlimit"), f"--as={MIB << 20}", *command]
    run = measure(peer("time"), "-f", "%M", *capped, repeat=1)
    seconds = run.wall if run.wall > 1 else measure(*command).wall
    if with_mona and run.status == 0:
        named = [word for word in VERDICTS if f"Formula is {word}" in run.stdout]
        verdict = (named or ["satisfiable"])[0]
    elif not with_mona and run.status in (0, 1):
        verdict = json.loads(run.stdout)["verdict"]
    else:
        verdict = "refused" if "are not supported" in run.stderr else "unknown"
    return Attempt(verdict, seconds, int(run.stderr.split()[-1]) / 1024)


def group_of(row: dict[str, str]) -> str:
    return row["file"].split("/")[1]


def applications(rows: list[dict[str, str]]) -> None:
    table: list[list[object]] = []
    pairs = []
    for row in rows:
        if group_of(row) not in APPLICATIONS or row["mona"] not in VERDICTS:
            continue
        ours = attempt(row["file"])
        if ours.verdict == "refused":
            continue
        theirs = attempt(row["file"], with_mona=True)
        if ours.verdict not in (row["mona"], "unknown"):
            raise SystemExit(f"{row['file']} is {row['mona']}, not {ours.verdict}")
        pairs.append((ours, theirs))
        table.append(compared(row["file"].split("/", 1)[1], ours, theirs))
    totals = [
        Attempt("", sum(one.seconds for one in side), max(one.mib for one in side))
        for side in zip(*pairs)
    ]
    print_table(
        "Application files that MONA decides",
        ["file", "verdict", "s", "MONA's s", "times as fast", "MiB", "MONA's MiB"],
        [*table, compared("total time, highest peak", *totals)],
    )


def compared(name: str, ours: Attempt, theirs: Attempt) -> list[object]:
    ratio = theirs.seconds / ours.seconds
    return [name, ours.verdict, ours.seconds, theirs.seconds, ratio, ours.mib, theirs.mib]


def families(rows: list[dict[str, str]]) -> None:
    """Members grow, so those after one that is not decided count as not decided."""
    hard = [r for r in rows if r["file"].startswith("families/") and r["mona"] not in VERDICTS]
    table: list[list[object]] = []
    total = 0
    for family in sorted({group_of(row) for row in hard}):
        members = [row["file"] for row in hard if group_of(row) == family]
        decided = []
        for member in members:
            ours = attempt(member)
            if ours.verdict not in VERDICTS:
                break
            decided.append(ours)
        total += len(decided)
        slowest = max((one.seconds for one in decided), default="")
        peak = max((one.mib for one in decided), default="")
        first = attempt(members[0], with_mona=True).verdict
        table.append([family, len(members), len(decided), slowest, peak, first])
    print_table(
        f"Members of families that MONA does not decide, in {SECONDS} s and {MIB} MiB",
        ["family", "members", "decided", "slowest, s", "most MiB", "MONA on the first"],
        [*table, ["all", len(hard), total, "", "", ""]],
    )


def retreet(rows: list[dict[str, str]]) -> None:
    table: list[list[object]] = []
    for row in rows:
        if group_of(row) == "retreet" and row["mona"] not in VERDICTS:
            ours, theirs = attempt(row["file"]), attempt(row["file"], with_mona=True)
            name = row["file"].split("/")[-1]
            table.append([name, ours.verdict, ours.seconds, ours.mib, theirs.verdict])
    print_table(
        f"Retreet's files that MONA does not decide, in {SECONDS} s and {MIB} MiB",
        ["file", "verdict", "s", "MiB", "MONA"],
        table,
    )


def main() -> None:
    parts = {part.__name__: part for part in (applications, families, retreet)}
    for name in os.environ.get("HEDGEROW_LOGIC_PARTS", "").split() or parts:
        if name not in parts:
            raise SystemExit(f"There is no part {name}; choose from {', '.join(parts)}.")
        parts[name](rows_of("mona/answers.tsv"))

"""Ranked inclusion beside libvata (named by VATA), its hard cases, and determinization."""

import json
import random
import tempfile
from pathlib import Path

from harness import HEDGEROW, corpus, hedgerow, measure, peak_mib, peer, print_table, rows_of


def inclusion() -> None:
    vata = peer("vata", "VATA")
    pairs = []
    for row in rows_of("timbuk/inclusion.tsv"):
        if not row["left"].startswith("artmc/"):
            continue
        files = [corpus() / "timbuk" / row[side] for side in ["left", "right"]]
        peer_command = [vata, "-o", row["vata_best_options"], "incl", *files]
        theirs = measure(*peer_command)
        ours = hedgerow("included", *files, status=0 if row["included"] == "yes" else 1)
        if theirs.stdout.strip() != ("1" if row["included"] == "yes" else "0"):
            raise SystemExit(f"libvata gave {theirs.stdout!r} for {row}: {theirs.stderr}")
        memory = (peak_mib(*peer_command), peak_mib(HEDGEROW, "included", *files))
        pairs.append((f"{files[0].name} in {files[1].name}", theirs, ours, memory))

    def line(name: str, theirs: float, ours: float) -> list[object]:
        return [name, theirs, ours, theirs / ours]

    by_gain = sorted(pairs, key=lambda pair: pair[1].wall / pair[2].wall)
    slowest = max(pairs, key=lambda pair: pair[2].wall)
    tightest = min(pairs, key=lambda pair: pair[3][0] / pair[3][1])
    table = [
        line(
            f"all {len(pairs)} pairs, wall seconds",
            sum(pair[1].wall for pair in pairs),
            sum(pair[2].wall for pair in pairs),
        ),
        line(
            f"all {len(pairs)} pairs, CPU seconds",
            sum(pair[1].cpu for pair in pairs),
            sum(pair[2].cpu for pair in pairs),
        ),
        line(f"least gain: {by_gain[0][0]}", by_gain[0][1].wall, by_gain[0][2].wall),
        line(f"our slowest: {slowest[0]}", slowest[1].wall, slowest[2].wall),
        line("highest peak, MiB", *[max(pair[3][side] for pair in pairs) for side in (0, 1)]),
        line(f"closest peak: {tightest[0]}, MiB", *tightest[3]),
    ]
    header = ["", "libvata", "Hedgerow", "ratio"]
    print_table("Inclusion on the ARTMC pairs, whole processes", header, table)


def determinization(result: Path) -> None:
    table: list[list[object]] = []
    totals = [0.0, 0.0, 0.0]
    for row in rows_of("timbuk/determinize.tsv"):
        run = hedgerow(
            "determinize", corpus() / "timbuk" / row["automaton"], "-o", result, "--time"
        )
        info = json.loads(hedgerow("info", result, "--json", repeat=1).stdout)
        if info["states"] != int(row["states"]):
            raise SystemExit(f"{info['states']} states for {row}")
        times = [float(row["dfta_seconds"]), run.wall, run.phase("computing")]
        totals = [total + time for total, time in zip(totals, times)]
        if times[0] > 0.25:
            table.append([row["automaton"], *times, times[0] / times[1]])
    table.append(["all automata", *totals, totals[0] / totals[1]])
    header = ["automaton", "DFTA, recorded", "whole process", "computing", "ratio to the record"]
    print_table("Determinization, in seconds", header, table)


def in_own_determinization(folder: Path) -> None:
    result, copy = folder / "deterministic.json", folder / "copy.json"
    table: list[list[object]] = []
    for name in ["A0126", "A0246", "A2003", "A400"]:
        source = corpus() / "timbuk/artmc" / name
        base = hedgerow("determinize", source, "-o", result).cpu
        base += hedgerow("convert", result, "--to", "json", "-o", copy).cpu
        times = [
            hedgerow("included", source, result).cpu,
            hedgerow("included", result, source).cpu,
            hedgerow("equivalent", source, result).cpu,
        ]
        table.append([name, base, *[time / base for time in times]])
    header = ["A", "making and copying D, CPU seconds", "A in D", "D in A", "equivalent"]
    print_table("An automaton A and its determinization D, as multiples of that", header, table)


def write_shuffled(source: Path, copy: Path) -> None:
    spec = json.loads(source.read_text(encoding="utf-8"))
    dice = random.Random(1)
    dice.shuffle(spec["states"])
    dice.shuffle(spec["rules"])
    name = {state: f"r{number}" for number, state in enumerate(spec["states"])}
    for key in ["states", "final"]:
        spec[key] = [name[state] for state in spec[key]]
    for rule in spec["rules"]:
        rule["to"] = name[rule["to"]]
        rule["children"] = [name[state] for state in rule.get("children", [])]
    copy.write_text(json.dumps(spec), encoding="utf-8")


def built_alike(folder: Path) -> None:
    source, copy, small = [folder / f"{name}.json" for name in ["random", "renamed", "reduced"]]
    table: list[list[object]] = []
    for states in [300, 2000, 8000]:
        hedgerow("random", "--kind", "ta", "--states", states, "--density", 2, "--seed", 1,
                 "-o", source, repeat=1)
        write_shuffled(source, copy)
        hedgerow("reduce", source, "-o", small, repeat=1)
        pairs = [(source, copy), (source, small), (small, source)]
        table.append([states, *[hedgerow("included", *pair).cpu for pair in pairs]])
    header = ["states", "in a renamed copy", "in its reduce", "its reduce in it"]
    print_table("Inclusion of a random ta of density 2, in CPU seconds", header, table)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        determinization(Path(folder) / "deterministic.json")
        in_own_determinization(Path(folder))
        built_alike(Path(folder))
    inclusion()

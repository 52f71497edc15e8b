"""Inclusion and universality where the plain antichain search takes long."""

import json
import random
import tempfile
from pathlib import Path
from typing import Any

from harness import HEDGEROW, corpus, hedgerow, measure, print_table

Spec = dict[str, Any]


def random_spec(kind: str, states: int, seed: int) -> Spec:
    options = ["--kind", kind, "--states", states, "--density", 2, "--seed", seed]
    with tempfile.NamedTemporaryFile(suffix=".json") as file:
        hedgerow("random", *options, "-o", file.name, repeat=1)
        spec: Spec = json.loads(Path(file.name).read_text(encoding="utf-8"))
    return spec


def on_plain_words(spec: Spec) -> Spec:
    rules = [rule for rule in spec["rules"] if "internal" in rule]
    return {key: spec[key] for key in ("kind", "states", "initial", "final")} | {"rules": rules}


def renamed(spec: Spec, seed: int) -> Spec:
    """States and stack symbols get other names, and everything another order."""
    dice = random.Random(seed)
    keys = ("from", "to", "push", "pop")
    names = sorted({rule[key] for rule in spec["rules"] for key in keys if rule.get(key)})
    names = sorted({*names, *spec["initial"], *spec["final"]})
    new = {name: f"n{number}" for number, name in enumerate(dice.sample(names, len(names)))}
    rules = [
        {key: new.get(value) if key in keys else value for key, value in rule.items()}
        for rule in dice.sample(spec["rules"], len(spec["rules"]))
    ]
    ends = {key: [new[state] for state in spec[key]] for key in ("initial", "final")}
    return {"kind": spec["kind"], "rules": rules} | ends


def saved(spec: Spec, file: Path) -> Path:
    file.write_text(json.dumps(spec), encoding="utf-8")
    return file


def cpu_seconds(*args: object, limit: float) -> float:
    """Infinite if there is no answer within the limit."""
    run = measure(HEDGEROW, *args, "--timeout", limit, repeat=1)
    return run.cpu if run.status in (0, 1) else float("inf")


def copies(folder: Path) -> None:
    table: list[list[object]] = []
    cases = [("nwa", 400, False), ("sta", 400, False), ("nwa", 4000, False)]
    cases += [("words", 4000, False), ("words", 4000, True), ("nwa", 100, True), ("sta", 100, True)]
    for kind, states, reduced in cases:
        times = []
        for seed in range(1, 6):
            spec = random_spec("nwa" if kind == "words" else kind, states, seed)
            spec = on_plain_words(spec) if kind == "words" else spec
            left = saved(spec, folder / "left.json")
            right = saved(renamed(spec, seed), folder / "right.json")
            if reduced:
                hedgerow("reduce", right, "-o", right, repeat=1)
            times.append(cpu_seconds("included", left, right, limit=10))
        other = "the reduce of a renamed copy" if reduced else "a renamed copy"
        table.append([kind, states, other, sorted(times)[2], max(times)])
    header = ["kind", "states", "included in", "median", "worst"]
    print_table("Five random automata of density 2, in CPU seconds", header, table)


def universality(folder: Path) -> None:
    table: list[list[object]] = []
    for kind, sizes in (("sta", (10, 12, 14, 20, 30)), ("nwa", (10, 14))):
        for states in sizes:
            specs = (random_spec(kind, states, seed) for seed in range(1, 31))
            times = [cpu_seconds("universal", saved(s, folder / "a.json"), limit=3) for s in specs]
            decided = [seconds for seconds in times if seconds <= 3]
            table.append([kind, states, len(decided), max(decided, default=0.0)])
    header = ["kind", "states", "decided in 3 s", "the slowest of those"]
    print_table("Universality of 30 random automata of density 2", header, table)


def own_determinization(folder: Path) -> None:
    source = corpus() / "ats/ultimate/Determinize_WorstCaseDeterminization-k2.ats"
    result = folder / "deterministic.json"
    make = hedgerow("determinize", source, "-o", result).cpu
    copy = hedgerow("convert", result, "--to", "json", "-o", folder / "copy.json").cpu
    table: list[list[object]] = []
    for question in ("included", "equivalent"):
        ask = hedgerow(question, source, result).cpu
        table.append([question, make + copy, ask, ask / (make + copy)])
    header = ["question", "to make and copy it", "to answer", "ratio"]
    print_table("k2 and its own determinization, in CPU seconds", header, table)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        copies(Path(folder))
        universality(Path(folder))
        own_determinization(Path(folder))

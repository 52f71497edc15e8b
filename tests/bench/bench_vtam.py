"""VTAM emptiness on families that make saturation work.

HEDGEROW_BASELINE may name another build of the driver, which is then asked the same questions.
"""

import itertools
import json
import os
import random
import tempfile
from pathlib import Path
from typing import Any

from harness import HEDGEROW, ROOT, hedgerow, measure, print_table

PATIENCE = 30
PRIMES = [2, 3, 5, 7, 11, 13, 17, 19]
BASELINE = os.environ.get("HEDGEROW_BASELINE")

Spec = dict[str, Any]


def push(label: str, children: list[str], symbol: str, to: str) -> Spec:
    return {"symbol": label, "children": children, "push": symbol, "to": to}


def all_equal(rules: list[Spec], states: list[str], relation: str = "syntactic") -> Spec:
    """Accepts if a chain of tests finds one memory in all `states`."""
    last, tests = states[0], []
    for number, state in enumerate(states[1:]):
        both = f"c{number}"
        tests.append({"symbol": "e", "children": [last, state], "test": "equal", "to": both})
        last = both
    alphabet = {"a": "int0", "e": "int1"}
    alphabet |= {rule["symbol"]: "push" for rule in rules if "push" in rule}
    spec = {"kind": "vtam", "alphabet": alphabet, "relation": relation, "final": [last]}
    return spec | {"rules": rules + tests}


def combs(primes: list[int], form: str, empty: bool) -> Spec:
    """Combs whose length is -1 modulo each prime.

    If `empty`, the comb must also have just one tooth. That takes the same search, and no witness.
    """
    rules = [{"symbol": "a", "to": "z"}]
    for prime in primes:
        rules.append({"symbol": "a", "to": f"m{prime}_0"})
        label = f"f{prime}" if form == "a label for each prime" else "f"
        for rest, symbol in itertools.product(range(prime), "hk" if form == "push h or k" else "h"):
            below = f"m{prime}_{rest}"
            children = ["z", below] if form == "to the right" else [below, "z"]
            rules.append(push(label, children, symbol, f"m{prime}_{(rest + 1) % prime}"))
    states = [f"m{prime}_{prime - 1}" for prime in primes]
    if empty:
        rules.append(push("f", ["z", "z"], "h", "one"))
        states.append("one")
    return all_equal(rules, states, "structural" if form == "structural" else "syntactic")


def intersection(automata: int, states: int, one_label: bool) -> Spec:
    """The memories are the trees over h, k and ⊥ that some complete random automata all accept.

    With `one_label`, the input has only their shape, and the rules choose the symbols.
    """
    dice = random.Random(1)
    rules = []
    for number in range(automata):
        names = [f"q{number}_{state}" for state in range(states)]
        rules.append({"symbol": "a", "to": names[0]})
        for symbol, left, right in itertools.product("hk", range(states), range(states)):
            # Each state has a tree.
            counts = symbol == "h" and right == 0
            to = names[(left + 1) % states if counts else int(dice.random() * states)]
            label = "f" if one_label else symbol
            rules.append(push(label, [names[left], names[right]], symbol, to))
    return all_equal(rules, [f"q{number}_{dice.randrange(states)}" for number in range(automata)])


def tall_trees(height: int) -> Spec:
    """The one balanced tree of that height."""
    rules: list[Spec] = [{"symbol": "a", "to": "t0"}]
    for level in range(height):
        below, pair = f"t{level}", f"p{level}"
        rules.append({"symbol": "g", "children": [below, below], "test": "equal", "to": pair})
        rules.append({"symbol": "f", "children": [pair, "t0"], "push": "h", "to": f"t{level + 1}"})
    alphabet = {"a": "int0", "g": "int1", "f": "push"}
    return {"kind": "vtam", "alphabet": alphabet, "final": [f"t{height}"], "rules": rules}


def seconds(driver: str, file: Path, spec: Spec, empty: bool) -> float | str:
    """The CPU time of `empty`, or that it gave up."""
    file.write_text(json.dumps(spec))
    run = measure(driver, "empty", file, "--timeout", PATIENCE, repeat=1)
    if run.status == 3:
        return "unknown"
    if run.status != (0 if empty else 1):
        raise SystemExit(f"{driver} ended with {run.status}: {run.stderr}")
    return run.cpu


def comb_row(file: Path, primes: int, form: str) -> list[object]:
    def both(driver: str) -> list[float | str]:
        return [
            seconds(driver, file, combs(PRIMES[:primes], form, empty), empty)
            for empty in (True, False)
        ]

    decision, whole = both(HEDGEROW)
    known = isinstance(decision, float) and isinstance(whole, float)
    ratio = float(whole) / float(decision) - 1 if known else ""
    return [primes, form, decision, whole, ratio, *(both(BASELINE) if BASELINE else [])]


def main() -> None:
    drivers = [HEDGEROW, BASELINE] if BASELINE else [HEDGEROW]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "vtam.json"
        forms = ["syntactic", "structural", "to the right", "a label for each prime", "push h or k"]
        table = [comb_row(file, 7, form) for form in forms] + [comb_row(file, 8, "syntactic")]
        header = ["primes", "form", "decision", "with witness", "witness / decision"]
        header += ["baseline's decision", "with witness"] if BASELINE else []
        print_table("VTAM emptiness on combs, in CPU seconds", header, table)

        table = []
        for automata, states in [(5, 3), (4, 5), (3, 10), (6, 3)]:
            for one_label in (False, True):
                spec = intersection(automata, states, one_label)
                times = [seconds(driver, file, spec, False) for driver in drivers]
                table.append([automata, states, "one" if one_label else "two", *times])
        header = ["automata", "states", "labels", *["seconds", "baseline"][: len(drivers)]]
        print_table("VTAM emptiness on intersections, in CPU seconds", header, table)

        table = []
        for height in [40, 400, 4000]:
            file.write_text(json.dumps(tall_trees(height)))
            table.append(
                [f"a witness of over 2^{height} nodes", hedgerow("empty", file, status=1).cpu]
            )
        red_black = ROOT / "specs/red-black.json"
        hedgerow("determinize", red_black, "-o", file)
        table.append(
            ["red-black = its determinization", hedgerow("equivalent", red_black, file).cpu]
        )
        print_table("VTAM families, whole processes", ["question", "CPU seconds"], table)

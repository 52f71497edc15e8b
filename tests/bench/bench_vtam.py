"""VTAM emptiness, beside a bounded search of configurations."""

import json
import statistics
import tempfile
import time
from pathlib import Path
from typing import Any

from harness import HEDGEROW, hedgerow, measure, print_table

SAMPLES = 20
PATIENCE = 10


def bounded_search(spec: dict[str, Any], seconds: float) -> bool:
    """Whether listing configurations, oldest first, meets a final state in time."""
    deadline = time.perf_counter() + seconds
    # A memory is () or (symbol, left, right), with subterms by their numbers.
    terms: list[tuple[Any, ...]] = [()]
    numbers: dict[tuple[Any, ...], int] = {(): 0}
    shapes, shape_numbers = [0], dict[tuple[int, int], int]()
    structural = spec.get("relation", "structural") == "structural"

    def after(rule: dict[str, Any], y: tuple[int, int]) -> int | None:
        action = spec["alphabet"][rule["symbol"]]
        if action == "push":
            term: tuple[Any, ...] = (rule["push"], *y)
            if numbers.setdefault(term, len(terms)) == len(terms):
                terms.append(term)
                shape = (shapes[y[0]], shapes[y[1]])
                shapes.append(shape_numbers.setdefault(shape, len(shape_numbers) + 1))
            return numbers[term]
        if action.startswith("pop"):
            term = terms[y[int(action[3]) - 1]]
            if rule["pop"] != (term[0] if term else None):
                return None
            return int(term[int(action[4])]) if term else 0
        related = shapes[y[0]] == shapes[y[1]] if structural else y[0] == y[1]
        passes = "test" not in rule or related == (rule["test"] == "equal")
        return y[int(action[3]) - 1] if passes else None

    readers: dict[str, list[tuple[dict[str, Any], int]]] = {}
    for rule in spec["rules"]:
        for side, child in enumerate(rule.get("children", [])):
            readers.setdefault(child, []).append((rule, side))
    queue = [(rule["to"], 0) for rule in spec["rules"] if not rule.get("children")]
    seen, settled = set(queue), dict[str, list[int]]()
    for state, memory in queue:
        if state in spec["final"]:
            return True
        if time.perf_counter() > deadline:
            break
        settled.setdefault(state, []).append(memory)
        for rule, side in readers.get(state, []):
            for other in settled.get(rule["children"][1 - side], []):
                result = after(rule, (other, memory) if side else (memory, other))
                if result is not None and (rule["to"], result) not in seen:
                    seen.add((rule["to"], result))
                    queue.append((rule["to"], result))
    return False


def random_family(file: Path, states: int, rules: int, *flags: object) -> list[object]:
    """One state in ten gets a leaf, so that few runs die at once, and only one is final."""
    seconds, empty, searched = [], 0, 0
    for seed in range(1, SAMPLES + 1):
        # Seven of the eight labels are binary.
        options = ["--states", states, "--density", rules / states / 7.3, "--seed", seed, *flags]
        hedgerow("random", "--kind", "vtam", *options, "-o", file, repeat=1)
        spec = json.loads(file.read_text())
        spec["rules"] += [{"symbol": "a", "to": state} for state in spec["states"][::10]]
        spec["final"] = spec["states"][-1:]
        file.write_text(json.dumps(spec))
        run = measure(HEDGEROW, "empty", file, "--timeout", PATIENCE, repeat=1)
        found = bounded_search(spec, 1)
        if run.status == 2 or (found and run.status == 0):
            raise SystemExit(f"wrong answer for {options}: {run.stderr}")
        seconds.append(run.wall)
        empty += run.status == 0
        searched += found
    seconds.sort()
    name = f"{states} states, {len(spec['rules'])} rules, {flags[-1] if flags else 'no tests'}"
    ninth = seconds[SAMPLES * 9 // 10 - 1]
    decided = sum(wall < PATIENCE for wall in seconds)
    return [name, statistics.median(seconds), ninth, seconds[-1], decided, empty, searched]


def tall_trees(height: int) -> dict[str, Any]:
    """The one balanced tree of that height."""
    rules: list[dict[str, Any]] = [{"symbol": "a", "to": "t0"}]
    for level in range(height):
        below, pair = f"t{level}", f"p{level}"
        rules.append({"symbol": "g", "children": [below, below], "test": "equal", "to": pair})
        rules.append({"symbol": "f", "children": [pair, "t0"], "push": "h", "to": f"t{level + 1}"})
    alphabet = {"a": "int0", "g": "int1", "f": "push"}
    return {"kind": "vtam", "alphabet": alphabet, "final": [f"t{height}"], "rules": rules}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "vtam.json"
        table = [random_family(file, states, 10 * states) for states in [1000, 10_000, 30_000]]
        for relation in ["structural", "syntactic"]:
            for states in [25, 100, 400]:
                flags = ["--tests", 1, "--relation", relation]
                table.append(random_family(file, states, 4 * states, *flags))
        header = ["automata", "median", "9 in 10", "worst", "decided", "empty", "search decides"]
        print_table(f"VTAM emptiness on {SAMPLES} random automata, in seconds", header, table)

        table = []
        for height in [40, 400, 4000]:
            file.write_text(json.dumps(tall_trees(height)))
            table.append(
                [f"a witness of over 2^{height} nodes", hedgerow("empty", file, status=1).wall]
            )
        red_black = Path(__file__).parents[2] / "specs/red-black.json"
        hedgerow("determinize", red_black, "-o", file)
        table.append(
            ["red-black = its determinization", hedgerow("equivalent", red_black, file).wall]
        )
        print_table("VTAM families, whole processes", ["question", "seconds"], table)

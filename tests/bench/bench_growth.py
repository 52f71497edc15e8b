"""Time and memory of each reader, run, validate and query, at one size and at ten times that."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import HEDGEROW, ROOT, hedgerow, peak_mib, print_table

SIZE = 200_000
SPECS = ROOT / "specs"
Case = tuple[str, Callable[[int], str], list[object]]


def chain(size: int, rule: str, joint: str) -> str:
    return joint.join(rule % (at, at + 1) for at in range(size))


def json_spec(size: int) -> str:
    rules = chain(size, '{"internal": "a", "from": "q%d", "to": "q%d"}', ",\n")
    return '{"kind": "nwa", "initial": ["q0"], "final": [], "rules": [' + rules + "]}"


def timbuk(size: int) -> str:
    return "Ops a:0 f:1\nAutomaton A\nStates\nFinal States\nTransitions\na -> q0\n" + chain(
        size, "f(q%d) -> q%d", "\n"
    )


def ats(size: int) -> str:
    states = " ".join(f"q{at}" for at in range(size + 1))
    return (
        "NestedWordAutomaton n = (callAlphabet = {}, internalAlphabet = {a}, returnAlphabet = {},"
        f"states = {{{states}}}, initialStates = {{q0}}, finalStates = {{}},"
        "callTransitions = {},"
        f"internalTransitions = {{{chain(size, '(q%d a q%d)', ' ')}}}, returnTransitions = {{}});"
    )


def dtd(size: int) -> str:
    return chain(size // 10, "<!ELEMENT e%d (e%d?)>", "\n") + f"<!ELEMENT e{size // 10} EMPTY>"


def library(size: int) -> str:
    books = "".join(
        f"<book id='b{at}'><title>t</title><note><see book='b0'/></note></book>\n"
        for at in range(size // 2)
    )
    return f"<library>{books}</library>"


CASES: list[Case] = [
    ("JSON spec", json_spec, ["empty"]),
    ("Timbuk", timbuk, ["empty"]),
    (".ats", ats, ["empty"]),
    ("DTD", dtd, ["check"]),
    (
        "run, a deep tree",
        lambda n: "a(" * n + "b" + "), b" * (n - 1) + ")",
        ["run", SPECS / "dtd-sta.json"],
    ),
    (
        "run, a nested word",
        lambda n: "<work lock unlock " * n + "work> " * n,
        ["run", SPECS / "program.json"],
    ),
    (
        "run, a ranked tree",
        lambda n: "not(" * 2 * n + "true" + ")" * 2 * n,
        ["run", SPECS / "true-formulas.json"],
    ),
    (
        "run, a VTAM",
        lambda n: "g(" + ",".join(["f(" * n + "a" + ",a)" * n] * 2) + ")",
        ["run", SPECS / "balanced-flawed.json"],
    ),
    ("run, XML", library, ["run", SPECS / "library.dtd"]),
    ("validate, with IDs", library, ["validate", "--schema", SPECS / "library.dtd"]),
    (
        "query",
        library,
        ["query", "--count", "//see[not(following::title[preceding::note])]/preceding::*[1]"],
    ),
]


def main() -> None:
    table: list[list[object]] = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "input"
        for name, text, command in CASES:
            seconds, memory = [], []
            for size in [SIZE, 10 * SIZE]:
                path.write_text(text(size))
                seconds.append(hedgerow(*command, path, repeat=2).wall)
                memory.append(peak_mib(HEDGEROW, *command, path))
            table.append(
                [
                    name,
                    path.stat().st_size / 1e6,
                    seconds[1],
                    seconds[1] / seconds[0],
                    memory[1],
                    memory[1] / memory[0],
                ]
            )
    print_table("At ten times the size", ["", "MB", "seconds", "growth", "MiB", "growth"], table)

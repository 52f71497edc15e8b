"""Time and memory of each reader, run, validate and query, at one size and at ten times that."""

import gzip
import json
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import HEDGEROW, ROOT, hedgerow, peak_mib, print_table

SIZE = 200_000
HEADER = ["", "MB", "seconds", "growth", "MiB", "growth"]
SPECS = ROOT / "specs"
# Files in a temporary folder. The input comes last in a command that does not name it.
INPUT = Path("input")
NO_TREES = Path("no-trees.json")
Case = tuple[str, Callable[[int], str | bytes], list[object]]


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


def text_rules(size: int) -> str:
    rules = chain(size // 8, '"f(q%d) -> q%d"', ",\n")
    return '{"kind": "ta", "final": [], "rules": [' + rules + "]}"


def grammar(size: int) -> str:
    productions = chain(size // 80, '"A%d = a(b*, A%d?)"', ",\n")
    return '{"kind": "sta", "grammar": [' + productions + "]}"


def formula(size: int) -> str:
    """The larger one is near the limit of 1 MiB, so it cannot take as long as the other cases."""
    names = [f"p{at}" for at in range(size // 70)]
    lines = [f"pred {name}(x)=leaf(x);" for name in names]
    lines.append("ex1 x: " + "&".join(f"{name}(x)" for name in names))
    return json.dumps({"kind": "sta", "alphabet": ["a"], "formula": lines})


def mona(size: int) -> str:
    predicates = (f"pred f{at}(var1 x) = x in A; f{at}(p) | p notin A;" for at in range(size // 40))
    return "var1 p; var2 A;\n" + "\n".join(predicates)


def vtf(size: int) -> str:
    return "@NTA\n%Root\nq0 a\n" + chain(size // 2, "q%d f (q%d q0)", "\n")


def mata(size: int) -> str:
    return "@NFA-bits\n%Initial q0\n%Final\n" + chain(size // 2, "q%d (a1 & !a2) q%d", "\n")


def proof(size: int) -> str:
    """Of the emptiness of NO_TREES, with one pair many times over."""
    invariant = {"type": "sets", "pairs": [["q", []]] * (size // 2)}
    head = {"format": "hedgerow-proof", "version": 1, "question": "empty"}
    return json.dumps({**head, "invariants": [invariant]})


def gzip_members(size: int) -> bytes:
    return gzip.compress(b"@NFA\n%Initial p\n%Final\n") + gzip.compress(b"p a q\n") * size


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
    ("rules as text", text_rules, ["empty"]),
    ("grammar", grammar, ["info"]),
    ("formula", formula, ["info"]),
    ("MONA", mona, ["decide"]),
    ("VTF", vtf, ["empty"]),
    (".mata", mata, ["empty"]),
    ("proof", proof, ["verify", INPUT, NO_TREES]),
    ("gzip, a member a line", gzip_members, ["empty"]),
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


def growth(name: str, size: int, path: Path, write: Callable[[int], list[object]]) -> list[object]:
    """A row under HEADER. `write` makes `path` at a size, and gives the command that reads it."""
    seconds, memory = [], []
    for factor in [1, 10]:
        command = write(factor * size)
        seconds.append(hedgerow(*command, repeat=2).wall)
        memory.append(peak_mib(HEDGEROW, *command))
    megabytes = path.stat().st_size / 1e6
    return [name, megabytes, seconds[1], seconds[1] / seconds[0], memory[1], memory[1] / memory[0]]


def main() -> None:
    table: list[list[object]] = []
    with tempfile.TemporaryDirectory() as folder:
        path = folder / INPUT
        (folder / NO_TREES).write_text('{"kind": "ta", "final": [], "rules": ["a -> q"]}')
        for name, content_of, words in CASES:
            command = [folder / word if isinstance(word, Path) else word for word in words]
            if INPUT not in words:
                command.append(path)

            def write(size: int) -> list[object]:
                content = content_of(size)
                path.write_bytes(content.encode() if isinstance(content, str) else content)
                return command

            table.append(growth(name, SIZE, path, write))
    print_table("At ten times the size", HEADER, table)

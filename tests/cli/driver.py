"""Runs the built driver, and finds the shipped specs and the optional corpus."""

import csv
import json
import os
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SPECS = ROOT / "specs"
HEDGEROW = os.environ.get("HEDGEROW", str(ROOT / "build/bin/hedgerow"))
CORPUS = Path(os.environ["HEDGEROW_CORPUS"]) if os.environ.get("HEDGEROW_CORPUS") else None
NO_CORPUS = "HEDGEROW_CORPUS is not set"
# For jing and trang: Java's optimising compiler costs a short run more than it saves.
os.environ["JAVA_TOOL_OPTIONS"] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"


def hedgerow(*args, stdin=None, status=None, cwd=ROOT):
    done = subprocess.run(
        [HEDGEROW, *map(str, args)],
        input=stdin or "",
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        timeout=120,
    )
    assert done.returncode in ((0, 1) if status is None else (status,)), done.stderr
    return done


def ask(*args, stdin=None):
    """The JSON answer, which must agree with the exit status."""
    done = hedgerow(*args, "--json", stdin=stdin)
    answer = json.loads(done.stdout)
    assert done.returncode == (0 if answer.get("answer", True) else 1)
    return answer


def accepts(automaton, text):
    return ask("run", automaton, "-", stdin=text)["answer"]


def check_proof(question, *operands):
    """The answer is yes, and its proof holds."""
    with tempfile.TemporaryDirectory() as folder:
        hedgerow(question, *operands, "--proof", f"{folder}/proof", status=0)
        assert ask("verify", f"{folder}/proof", *operands) == {"answer": True, "question": question}


def check_inclusion(left, right, expected):
    answer = ask("included", left, right)
    assert answer["answer"] == expected
    if not expected:
        assert accepts(left, answer["witness"])
        assert not accepts(right, answer["witness"])


def table(name):
    """The rows of a table in the corpus, or none if there is no corpus."""
    if CORPUS is None:
        return []
    with open(CORPUS / name, encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))

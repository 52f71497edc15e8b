"""Each command, flag, exit status and JSON key of a release is still there.

A release's calls.jsonl has calls with what that release gave. They run in a copy of its folder,
beside the fixtures. Later versions may print more keys. A release lists only what it added.
"""

import json
import os
import re
import shlex
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from driver import HEDGEROW, ROOT, hedgerow

RELEASES = sorted(Path(__file__).parent.glob("release-*"))
FIXTURES = ["spec-1", "spec-2", "proof-1", "store-1"]
TYPES = {bool: "boolean", int: "number", float: "number", str: "string", type(None): "null"}


def lines_of(name):
    return [(at, line) for at in RELEASES for line in (at / name).read_text().splitlines()]


def keys_in(value, path=""):
    """Each path to a value, with its type: `errors[].line:number`."""
    if isinstance(value, dict):
        return {k for key in value for k in keys_in(value[key], f"{path}.{key}".lstrip("."))}
    if isinstance(value, list):
        return {f"{path}:list"} | {key for item in value for key in keys_in(item, path + "[]")}
    return {f"{path}:{TYPES[type(value)]}"}


def outcome(call, release, folder):
    for source in [release, *(ROOT / "tests/fixtures" / name for name in FIXTURES)]:
        shutil.copytree(source, folder, dirs_exist_ok=True)
    command = [HEDGEROW, *shlex.split(call), "--json"]
    done = subprocess.run(command, capture_output=True, cwd=folder, timeout=120)
    keys = {key for line in done.stdout.splitlines() for key in keys_in(json.loads(line))}
    return done.returncode, keys


@pytest.mark.parametrize("line", [line for _, line in lines_of("flags.txt")])
def test_a_command_keeps_its_flags(line):
    command, flags = line.split(":")
    shown = hedgerow(*command.split(), "--help", status=0).stdout
    assert set(flags.split()) <= set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", shown))


@pytest.mark.parametrize(
    "release, recorded",
    [
        pytest.param(release, json.loads(line), id=json.loads(line)["call"])
        for release, line in lines_of("calls.jsonl")
    ],
)
def test_a_call_keeps_its_status_and_keys(release, recorded, tmp_path):
    status, keys = outcome(recorded["call"], release, tmp_path)
    assert status == recorded["status"]
    assert set(recorded["keys"].split()) <= keys


def test_an_interrupt_keeps_its_status(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    # Opening the pipe waits until the driver reads it, and by then the driver handles signals.
    with subprocess.Popen([HEDGEROW, "empty", pipe]) as job, open(pipe, "w"):
        job.send_signal(signal.SIGINT)
        assert job.wait(timeout=60) == 130

import json
import os
import pty
import signal
import subprocess

import pytest
from driver import HEDGEROW, SPECS, hedgerow


@pytest.fixture(scope="module")
def explosive(tmp_path_factory):
    path = tmp_path_factory.mktemp("limits") / "explosive.json"
    hedgerow("random", "--kind", "nwa", "--states", 200, "--density", 1.5, "-o", path)
    return path


@pytest.mark.parametrize(
    "flag, value, limit",
    [
        ("--timeout", 0.2, "time"),
        ("--max-states", 500, "states"),
        ("--max-memory", "40M", "memory"),
    ],
)
def test_a_limit_gives_unknown_and_keeps_the_old_output(explosive, tmp_path, flag, value, limit):
    done = hedgerow("determinize", explosive, flag, value, "--json", status=3)
    assert json.loads(done.stdout)["limit"] == limit
    assert json.loads(done.stdout)["answer"] is None
    assert done.stderr.startswith("unknown") and " states, " in done.stderr
    output = tmp_path / "out.json"
    output.write_text("old")
    hedgerow("determinize", explosive, flag, value, "-o", output, status=3)
    assert output.read_text() == "old" and list(tmp_path.iterdir()) == [output]


def test_a_question_at_its_limit_prints_unknown():
    done = hedgerow("empty", SPECS / "dtd-sta.json", "--max-states", 1, status=3)
    assert done.stdout == "unknown\n"


def test_the_timeout_ends_a_wait_for_input():
    with subprocess.Popen(
        [HEDGEROW, "empty", "-", "--timeout", "0.1"], stdin=subprocess.PIPE
    ) as job:
        assert job.wait(timeout=60) == 3


def test_a_terminal_shows_progress_and_ctrl_c_stops(explosive, tmp_path):
    screen, terminal = pty.openpty()
    command = [HEDGEROW, "determinize", explosive, "-o", tmp_path / "out.json", "--timeout", "60"]
    with subprocess.Popen(command, stderr=terminal) as job:
        shown = os.read(screen, 1000)
        job.send_signal(signal.SIGINT)
        assert job.wait(timeout=60) == 130
    assert b"determinizing" in shown and b"Ctrl-C" in shown
    assert list(tmp_path.iterdir()) == []


def test_a_full_disk_is_an_error():
    done = hedgerow("trim", SPECS / "dtd-sta.json", "-o", "/dev/full", status=2)
    assert "No space left" in done.stderr


def test_output_goes_through_a_link_and_may_replace_the_input(tmp_path):
    spec, link = tmp_path / "spec.json", tmp_path / "link.json"
    spec.write_text((SPECS / "dtd-sta.json").read_text())
    link.symlink_to(spec)
    hedgerow("trim", spec, "-o", link, status=0)
    assert link.is_symlink() and json.loads(spec.read_text())["version"] == 1

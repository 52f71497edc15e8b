"""scripts/packages, with stand-ins for apt."""

import os
import subprocess

from driver import ROOT


def run_packages(folder, complaint):
    """Each apt-get command fails with `complaint` the first time."""
    programs = {
        "dpkg-query": "exit 1",
        "sudo": 'exec "$@"',
        "sleep": "exit 0",
        "apt-get": f'echo "$1" >>calls; [ -e "$1" ] && exit; : >"$1"; echo "{complaint}"; exit 100',
    }
    for name, text in programs.items():
        (folder / name).write_text(f"#!/bin/sh\n{text}\n")
        (folder / name).chmod(0o755)
    done = subprocess.run(
        [ROOT / "scripts/packages", "bench"],
        env={"PATH": f"{folder}:{os.environ['PATH']}"},
        cwd=folder,
        capture_output=True,
        text=True,
        timeout=60,
    )
    return done, (folder / "calls").read_text().split()


def test_it_waits_for_a_busy_apt(tmp_path):
    done, calls = run_packages(tmp_path, "E: Could not get lock /var/lib/apt/lists/lock")
    assert (done.returncode, calls) == (0, ["update", "update", "install", "install"])


def test_it_stops_at_another_error(tmp_path):
    done, calls = run_packages(tmp_path, "E: The list of sources could not be read")
    assert (done.returncode, calls) == (1, ["update"])
    assert "list of sources" in done.stderr

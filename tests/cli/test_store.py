"""The store as a file: crashes, full disks, other writers and other files."""

import resource
import signal
import sqlite3
import subprocess
import time

import pytest
from driver import HEDGEROW, SPECS, ask, hedgerow


@pytest.fixture
def store(tmp_path):
    path = tmp_path / "my.store"
    hedgerow("store", "create", path, "-", stdin="<r>" + "<a/>" * 3000 + "</r>", status=0)
    return path


def count(store, query):
    return int(hedgerow("query", query, store, "--count").stdout)


def insertion(store, query):
    return [HEDGEROW, "store", "insert", str(store), "--into", query, "-e", "<b>text</b>"]


def test_an_update_reports_and_exports(store):
    report = ask("store", "insert", store, "--before", "/r/a[2]", "-e", "<b x='1'/>")
    assert (report["targets"], report["nodes"]) == (1, 2) and report["labels_changed"] > 0
    assert ask("store", "delete", store, "/r/a[position() > 1]")["nodes"] == 2999
    assert hedgerow("store", "export", store).stdout.endswith('<r><a/><b x="1"/></r>\n')
    assert ask("store", "check", store)["answer"]


def test_a_query_falls_back_unless_sql_was_asked_for(store):
    assert ask("query", "/r[a]", store, "--paths")["engine"] == "sql"
    assert ask("query", "/r/a[2]", store)["engine"] == "linear"
    assert "position" in hedgerow("query", "/r/a[2]", store, "--engine", "sql", status=2).stderr


@pytest.mark.parametrize("flags", [[], ["--partitions", 64]])
def test_the_printed_statement_runs_on_a_store(store, flags):
    statement = hedgerow("xpath", "sql", "//a/ancestor::*", *flags).stdout
    assert len(sqlite3.connect(store).execute(statement).fetchall()) == 1


def test_a_killed_update_is_whole_or_absent(store):
    for delay in [0.005, 0.02, 0.05, 0.1, 0.2]:
        job = subprocess.Popen(insertion(store, "/r/a"), stdout=subprocess.DEVNULL)
        time.sleep(delay)
        job.kill()
        job.wait()
        assert count(store, "//b") % 3000 == 0
        assert ask("store", "check", store)["answer"]


def test_a_full_disk_loses_nothing(store):
    def no_room():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (store.stat().st_size,) * 2)

    done = subprocess.run(
        insertion(store, "/r/a"), preexec_fn=no_room, capture_output=True, text=True
    )
    assert done.returncode == 2 and "nothing was changed" in done.stderr
    assert count(store, "//b") == 0 and ask("store", "check", store)["answer"]


def test_writers_take_turns(store):
    jobs = [subprocess.Popen(insertion(store, "/r"), stdout=subprocess.DEVNULL) for _ in range(8)]
    assert [job.wait() for job in jobs] == [0] * 8
    assert count(store, "/r/b") == 8


def test_waiting_for_a_lock_ends_at_the_timeout(store):
    holder = sqlite3.connect(store, isolation_level=None)
    holder.execute("BEGIN IMMEDIATE")
    hedgerow("store", "delete", store, "//a", "--timeout", 0.2, status=3)


def test_nothing_is_overwritten(store):
    assert "exists" in hedgerow("store", "create", store, SPECS / "library.xml", status=2).stderr
    hedgerow("store", "export", store, "-o", store, status=2)
    assert count(store, "//a") == 3000 and list(store.parent.iterdir()) == [store]


def test_foreign_and_newer_files_are_refused_by_name(store, tmp_path):
    foreign = tmp_path / "other.db"
    sqlite3.connect(foreign).executescript("CREATE TABLE node (x)")
    for path in [foreign, SPECS / "library.xml"]:
        assert (
            f"{path}: this is not a Hedgerow store"
            in hedgerow("store", "check", path, status=2).stderr
        )
    sqlite3.connect(store).executescript("PRAGMA user_version = 99")
    assert "format version 99" in hedgerow("query", "/r", store, status=2).stderr


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE node SET par = 7 WHERE id = 9",
        "DELETE FROM node WHERE id = 9",
        "DELETE FROM part",
        "UPDATE tally SET leaves = 1",
    ],
)
def test_check_finds_damage(store, damage):
    sqlite3.connect(store).executescript(damage)
    assert ask("store", "check", store)["faults"]


def test_an_update_that_misses_a_namespace_gives_a_hint(tmp_path):
    path = tmp_path / "spaced.store"
    hedgerow("store", "create", path, "-", stdin="<r xmlns='urn:x'><a/></r>", status=0)
    for update in (["delete", path, "//a"], ["insert", path, "--into", "//a", "-e", "<b/>"]):
        assert "add --ns n=urn:x and write n:a" in hedgerow("store", *update, status=0).stderr
    assert hedgerow("store", "delete", path, "//n:a", "--ns", "n=urn:x", status=0).stderr == ""


def test_tune_has_three_objectives():
    answer = ask("store", "tune", "--bits", 32)
    assert answer["updates_within_bits"]["bits"] <= 32 < answer["updates"]["bits"]
    assert answer["queries_and_updates"]["f"] % answer["queries_and_updates"]["s"] == 0

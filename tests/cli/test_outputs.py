"""No output loses a file, and none is cut short."""

import os
import shutil
import sqlite3
import subprocess
import time

import pytest
from driver import HEDGEROW, SPECS, ask, hedgerow

STA = SPECS / "dtd-sta.json"


@pytest.fixture
def here(tmp_path):
    (tmp_path / "doc.svg").write_text("<a><b/></a>")
    (tmp_path / "schema").write_text("<!ELEMENT a (b*)><!ELEMENT b EMPTY>")
    (tmp_path / "U-wal").write_text("<a/>")
    (tmp_path / "batch").write_text("a(b)\n")
    shutil.copy(STA, tmp_path / "spec")
    hedgerow("store", "create", "S", "doc.svg", cwd=tmp_path)
    hedgerow("convert", "spec", "--to", "ats", "-o", "script", cwd=tmp_path)
    for name in ["S", "spec"]:
        (tmp_path / f"{name}-link").symlink_to(name)
        os.link(tmp_path / name, tmp_path / f"{name}-hard")
    (tmp_path / "to-wal").symlink_to("S-wal")
    return tmp_path


def shell(line, cwd):
    return subprocess.run(
        ["bash", "-c", line, HEDGEROW], cwd=cwd, capture_output=True, text=True, timeout=60
    )


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir() if file.exists()}


@pytest.mark.parametrize(
    "line",
    [
        *(f"store check S --draw {name}" for name in ["S", "./S", "S-link", "S-hard", "S-wal"]),
        *(f"trim spec -o {name}" for name in ["S", "S-journal", "S-shm", "to-wal"]),
        *(f"draw spec -o {name}" for name in ["spec", "spec-link", "spec-hard"]),
        "draw - -o spec < spec",
        "empty spec --draw spec",
        "empty spec --draw S",
        "empty spec --draw new -o ./new",
        "query //b doc.svg --draw doc.svg",
        "query //b doc.svg --count -o doc.svg",
        "run spec doc.svg --draw doc.svg",
        "run spec --batch batch -o batch",
        "validate doc.svg --schema schema -o doc.svg",
        "xpath satisfiable //b --schema schema --draw schema",
        "store create T doc.svg -o ./T",
        "store create T doc.svg -o T-wal",
        "store create S-journal doc.svg",
        "store create U U-wal",
    ],
)
def test_an_output_that_would_destroy_something_is_refused(here, line):
    before = contents(here)
    done = shell(f'"$0" {line}', here)
    assert done.returncode == 2 and "not overwritten" in done.stderr
    assert contents(here) == before


def test_a_result_may_replace_its_spec(here):
    hedgerow("complement", "spec", "-o", "spec-link", cwd=here, status=0)
    assert (here / "spec-link").is_symlink() and ask("run", here / "spec", "-e", "b")["answer"]


@pytest.mark.parametrize(
    "target", ["/dev/stderr 2>>log", "/dev/fd/3 3>>log", "/dev/stdout >>log", "err 2>>log"]
)
def test_an_open_descriptor_is_written_as_it_stands(here, target):
    (here / "log").write_text("before\n")
    (here / "err").symlink_to("/dev/stderr")
    assert shell(f'"$0" run spec -e "a(b)" -o {target}', here).returncode == 0
    assert (here / "log").read_text() == "before\naccepted\n"


def test_a_link_to_a_missing_file_is_written_through(here):
    (here / "first").symlink_to("second")
    (here / "second").symlink_to("missing")
    hedgerow("run", "spec", "-e", "a(b)", "-o", "first", cwd=here)
    assert (here / "second").is_symlink() and (here / "missing").read_text() == "accepted\n"


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_a_file_keeps_its_owner_and_mode(here):
    os.chown(here / "batch", 12345, 54321)
    os.chmod(here / "batch", 0o640)
    hedgerow("trim", "spec", "-o", "batch", cwd=here)
    status = os.stat(here / "batch")
    assert (status.st_uid, status.st_gid, status.st_mode & 0o777) == (12345, 54321, 0o640)


def test_an_old_draft_is_not_in_the_way(here):
    assert shell('touch .hedgerow-$$; exec "$0" trim spec -o out', here).returncode == 0


def test_a_non_blocking_pipe_gets_everything(here):
    (here / "long.xml").write_text("<a>" + "<b/>" * 50_000 + "</a>")
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    with subprocess.Popen([HEDGEROW, "query", "//b", here / "long.xml"], stdout=writing) as child:
        os.close(writing)
        time.sleep(1)
        with open(reading) as pipe:
            assert pipe.read() == "<b/>\n" * 50_000
    assert child.returncode == 0


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
@pytest.mark.parametrize(
    "line, said",
    [
        ("insert S --into /a -e '<b/>'", "the update was made"),
        ("delete S //b", "the update was made"),
        ("create T doc.svg", "the store was created"),
    ],
)
def test_a_lost_report_says_that_the_store_has_changed(here, line, said):
    done = shell(f'"$0" store {line} >/dev/full', here)
    assert done.returncode == 2 and said in done.stderr


def test_a_new_store_ignores_the_log_of_an_old_one(here):
    old = sqlite3.connect(here / "old", isolation_level=None)
    old.executescript("PRAGMA journal_mode = WAL; CREATE TABLE t(x); INSERT INTO t VALUES (1)")
    for ending in ["-wal", "-shm"]:
        shutil.copy(here / f"old{ending}", here / f"T{ending}")
    old.close()
    hedgerow("store", "create", "T", "doc.svg", cwd=here, status=0)
    assert ask("store", "check", here / "T")["answer"]


@pytest.mark.parametrize("size", [20, 99, 100, 4096, 5000, -4096])
def test_a_truncated_store_has_faults(here, size):
    (here / "cut").write_bytes((here / "S").read_bytes()[:size])
    assert ask("store", "check", here / "cut")["faults"]
    assert "damaged" in hedgerow("store", "export", here / "cut", status=2).stderr


def test_a_long_path_on_a_store_uses_the_linear_engine(here):
    path = "/a" + "/b/.." * 1500
    answer = ask("query", path, here / "S", "--max-memory", "100M")
    assert (answer["engine"], answer["count"]) == ("linear", 1)
    assert ask("store", "delete", here / "S", path + "/b", "--max-memory", "100M")["nodes"] == 1

"""Every reader unpacks gzip, and names the other packings."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest
from driver import SPECS, ask, hedgerow

DOCUMENT = b"<!DOCTYPE a [<!ELEMENT a (a*)>]><a>" + b"<a/>" * 50_000 + b"</a>"


def zipped(data):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("a.xml", data)
    return out.getvalue()


def tarred(data):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w:gz") as archive:
        entry = tarfile.TarInfo("a.xml")
        entry.size = len(data)
        archive.addfile(entry, io.BytesIO(data))
    return out.getvalue()


@pytest.mark.parametrize("name", ["dtd-sta.json", "has-true.timbuk", "library.dtd"])
def test_automata(name, tmp_path):
    (tmp_path / "packed").write_bytes(gzip.compress((SPECS / name).read_bytes()))
    assert ask("empty", tmp_path / "packed") == ask("empty", SPECS / name)


def test_inputs_and_batches(tmp_path):
    (tmp_path / "packed").write_bytes(gzip.compress(b"a(a(b), b)\n"))
    assert ask("run", SPECS / "dtd-sta.json", tmp_path / "packed")["answer"]
    assert ask("run", SPECS / "dtd-sta.json", "--batch", tmp_path / "packed")["answer"]


def test_documents_in_several_members_with_a_packed_dtd(tmp_path):
    (tmp_path / "a.dtd.gz").write_bytes(gzip.compress(b"<!ELEMENT a (a*)>"))
    text = b"<!DOCTYPE a SYSTEM 'a.dtd.gz'>" + DOCUMENT.split(b"]>")[1]
    (tmp_path / "a.gz").write_bytes(gzip.compress(text[:77]) + gzip.compress(text[77:]) + bytes(9))
    assert ask("validate", tmp_path / "a.gz")["answer"]
    assert ask("query", "count(//a)", tmp_path / "a.gz")["value"] == 50_001


@pytest.mark.parametrize(
    "data, message",
    [
        (gzip.compress(DOCUMENT)[:-3], "cut short"),
        (gzip.compress(DOCUMENT)[:-8] + bytes(8), "damaged"),
        (gzip.compress(DOCUMENT) + b"more", "damaged"),
        (gzip.compress(gzip.compress(DOCUMENT)), "gunzip"),
        (bz2.compress(DOCUMENT), "bzip2"),
        (lzma.compress(DOCUMENT), "xz"),
        (zipped(DOCUMENT), "zip archive"),
        (tarred(DOCUMENT), "tar archive"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_read_is_named(data, message, tmp_path):
    (tmp_path / "packed").write_bytes(data)
    for command in ["validate", "info"]:
        assert message in hedgerow(command, tmp_path / "packed", status=2).stderr


def test_a_bomb_is_refused(tmp_path):
    (tmp_path / "bomb").write_bytes(gzip.compress(b"<a>") + gzip.compress(b"x" * (1 << 22)) * 200)
    assert "256 MiB" in hedgerow("validate", "--well-formed", tmp_path / "bomb", status=3).stderr

"""DTDs and validation, as users and xmllint see them."""

import json
import subprocess

import pytest
from driver import SPECS, ask, hedgerow

STRICT = "-//W3C//DTD XHTML 1.0 Strict//EN"
XHTML = "/usr/share/xml/w3c-sgml-lib/schema/dtd/REC-xhtml1-20020801/xhtml1-%s.dtd"
DOCBOOK = "/usr/share/xml/docbook/schema/dtd/%s/docbookx.dtd"
SVG = "/usr/share/xml/w3c-sgml-lib/schema/dtd/REC-SVG11-20110816/svg11%s.dtd"


def xmllint_accepts(dtd, document):
    command = ["xmllint", "--noout", "--nonet", "--dtdvalid", str(dtd), "-"]
    return subprocess.run(command, input=document.encode(), capture_output=True).returncode == 0


@pytest.mark.parametrize(
    "old, new, root",
    [
        (XHTML % "strict", XHTML % "transitional", "html"),
        (XHTML % "transitional", XHTML % "strict", "html"),
        (DOCBOOK % "4.5", DOCBOOK % "4.4", "book"),
        (DOCBOOK % "4.2", DOCBOOK % "4.1.2", "article"),
        (SVG % "", SVG % "-tiny", "svg"),
        (SPECS / "library.dtd", SPECS / "library-2.dtd", "library"),
    ],
)
def test_xmllint_confirms_a_counterexample(old, new, root):
    witness = ask("included", old, new, "--root", root)["witness"]
    assert xmllint_accepts(old, witness) and not xmllint_accepts(new, witness)


def test_docbook_4_5_takes_every_book_of_4_4(tmp_path):
    assert ask("included", DOCBOOK % "4.4", DOCBOOK % "4.5", "--root", "book")["answer"]
    sta = tmp_path / "old.json"
    hedgerow("convert", DOCBOOK % "4.4", "--root", "book", "--to", "sta", "-o", sta)
    assert ask("included", sta, DOCBOOK % "4.5", "--root", "book")["answer"]


def test_real_dtds_are_deterministic():
    for dtd in [XHTML % "strict", SVG % "", DOCBOOK % "4.5"]:
        report = ask("check", dtd)
        assert report["answer"] and not any("deterministic" in w for w in report["warnings"])


def test_a_dtd_is_an_operand_and_a_document_an_input():
    dtd, document = SPECS / "library.dtd", SPECS / "library.xml"
    assert ask("run", dtd, document)["answer"]
    assert (
        "/library/book, line 2" in ask("run", dtd, "-e", "<library>\n<book/></library>")["reason"]
    )
    assert ask("empty", dtd)["witness"] == "library"
    assert "author 2" in hedgerow("draw", dtd, "--element", "book").stdout
    assert "digraph" in hedgerow("draw", dtd, document).stdout
    assert ask("stats", document)["depth"] == 5
    assert "XML document" in hedgerow("info", document, status=2).stderr


def test_a_schema_comes_from_the_catalog_with_its_entities():
    page = "<!DOCTYPE html SYSTEM 'gone.dtd'><html><head><title>&eacute;</title></head>%s</html>"
    assert ask("validate", "-", "--schema", STRICT, stdin=page % "<body/>")["answer"]
    assert ask("validate", "-", "--schema", STRICT, stdin=page % "")["errors"][0]["expected"] == [
        "body"
    ]


def test_each_document_gets_a_line(tmp_path):
    (tmp_path / "bad.xml").write_text("<a>")
    done = hedgerow(
        "validate",
        SPECS / "library.xml",
        tmp_path / "bad.xml",
        tmp_path / "no.xml",
        "--json",
        status=2,
    )
    statuses = [json.loads(line)["status"] for line in done.stdout.splitlines()]
    assert statuses == ["valid", "not well-formed", "unusable"]


@pytest.mark.parametrize(
    "reference", ["../secret.txt", "link.txt", "file://{0}/secret.txt", "%2E%2E/secret.txt"]
)
def test_files_outside_the_documents_folder_need_permission(tmp_path, reference):
    (tmp_path / "secret.txt").write_text("secret")
    folder = tmp_path / "my documents"
    folder.mkdir()
    (folder / "link.txt").symlink_to(tmp_path / "secret.txt")
    document = folder / "d.xml"
    entity = f"<!ENTITY e SYSTEM '{reference.format(tmp_path)}'>"
    document.write_text(f"<!DOCTYPE r [<!ELEMENT r ANY>{entity}]><r>&e;</r>")
    for command in [["validate"], ["query", "string(/)"]]:
        assert "--allow-path" in hedgerow(*command, document, status=2).stderr
    assert hedgerow("query", "string(/)", document, "--allow-path", tmp_path).stdout == "secret\n"


def test_modules_are_found_beside_their_dtd(tmp_path):
    (tmp_path / "é d/mods").mkdir(parents=True)
    (tmp_path / "é d/mods/my main.dtd").write_text("<!ENTITY % m SYSTEM 'r.mod'>%m;")
    (tmp_path / "é d/mods/r.mod").write_text("<![INCLUDE[<!ELEMENT r EMPTY>]]>")
    (tmp_path / "é d/d.xml").write_text("<!DOCTYPE r SYSTEM 'mods/my main.dtd'><r/>")
    assert ask("validate", tmp_path / "é d/d.xml")["answer"]


def test_a_dtd_on_the_network_is_not_fetched():
    document = "<!DOCTYPE r SYSTEM 'http://example.invalid/r.dtd'><r/>"
    assert "network" in hedgerow("validate", "-", stdin=document, status=2).stderr
    done = hedgerow("query", "name(/*)", "-", stdin=document)
    assert done.stdout == "r\n" and "not read" in done.stderr


@pytest.mark.parametrize(
    "declared, codec",
    [
        ("", "utf-8-sig"),
        ("", "utf-16"),
        ("", "utf-16-be"),
        ("", "utf-32"),
        ("UTF-16", "utf-16"),
        ("windows-1252", "cp1252"),
        ("ISO-8859-15", "iso8859-15"),
    ],
)
def test_encodings(tmp_path, declared, codec):
    prolog = f"<?xml version='1.0' encoding='{declared}'?>" if declared else ""
    path = tmp_path / "d.xml"
    path.write_bytes(f"{prolog}<!DOCTYPE é [<!ELEMENT é ANY>]>\r\n<é>€\r\n</é>".encode(codec))
    assert ask("validate", path)["answer"]
    assert ask("query", "string(/é)", path)["value"] == "€\n"


def test_a_wrong_or_missing_encoding_is_named(tmp_path):
    path = tmp_path / "d.xml"
    path.write_bytes("<r>€</r>".encode("cp1252"))
    assert "--encoding" in hedgerow("query", "/r", path, status=2).stderr
    assert hedgerow("query", "/r", path, "--encoding", "windows-1252").stdout == "<r>€</r>\n"
    path.write_bytes("<?xml version='1.0' encoding='UTF-8'?><r>€</r>".encode("utf-16"))
    assert "saved as UTF-16" in hedgerow("query", "/r", path, status=2).stderr
    assert hedgerow("query", "/r", path, "--encoding", "UTF-16").stdout == "<r>€</r>\n"


def test_deep_and_wide_documents():
    deep = "<!DOCTYPE a [<!ELEMENT a (a?)>]>" + "<a>" * 300_000 + "</a>" * 300_000
    assert ask("validate", "-", stdin=deep)["answer"]
    assert ask("query", "//a[not(a)]/ancestor::a", "-", "--count", stdin=deep)["count"] == 299_999
    dtd = "<!DOCTYPE r [<!ELEMENT r (n*,g+)*><!ELEMENT n EMPTY><!ELEMENT g EMPTY>]>"
    assert ask("validate", "-", stdin=dtd + "<r>" + "<n/><g/><g/>" * 40_000 + "</r>")["answer"]

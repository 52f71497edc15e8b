"""What the XML reader makes of entities, catalogs, schemas and slow pipes."""

import os
import subprocess
import time

import pytest
from driver import HEDGEROW, ask, hedgerow


def write(folder, **files):
    for name, text in files.items():
        path = folder / name.replace("__", "/").replace("_", ".")
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)


def catalog(entries):
    return f"<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>"


@pytest.mark.parametrize(
    "document, result",
    [
        (
            "<!DOCTYPE a [<!ENTITY n '&#38;#10;'><!ENTITY r '&#13;'>]><a b='&n;&r;'>&r;</a>",
            '<a b="&#10; ">&#13;</a>',
        ),
        ("\ufeff<?xml-stylesheet href='encoding.xsl'?><a/>", "<a/>"),
        ("<!DOCTYPE a [<!ENTITY l '&#38;#60;'>]><a>&l;&l;</a>", "<a>&lt;&lt;</a>"),
        ("<!DOCTYPE a [<!ENTITY o '1&i;2&i;'><!ENTITY i 'é'>]><a>&o;&o;</a>", "<a>1é2é1é2é</a>"),
        ("<a xml:id=' x '/>", '<a xml:id="x"/>'),
        ("<!DOCTYPE a [<!ENTITY e '%s'>]><a>&e;</a>" % ("]" * 3), "<a>]]]</a>"),
    ],
)
def test_what_a_document_means(document, result):
    assert hedgerow("query", "/a", "-", stdin=document).stdout == result + "\n"


@pytest.mark.parametrize(
    "document, message",
    [
        ("<a xmlns:p='' xmlns:p='u'/>", '1:15: the attribute "xmlns:p" is given twice'),
        ("<a>\n<b>\n</a>", "3:1: the end tag </a> does not match <b> of line 2"),
        ("<a>\n<b>" + "\n" * 100_000, 'the element "b" of line 2 is never closed'),
        ("<a>R&D</a>", "&amp;"),
        ("<a>1 < 2</a>", "&lt;"),
        ("<a b=“c”/>", "straight quotes"),
        ("\n<?xml version='1.0'?><a/>", "not even a blank line"),
        ("<!DOCTYPE a [<!ENTITY e '&f;'><!ENTITY f '&e;'>]><a>&e;</a>", "refers to itself"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_named(document, message):
    assert message in hedgerow("validate", "--well-formed", "-", stdin=document, status=1).stdout


def test_an_unknown_entity_is_never_dropped():
    start = "<!DOCTYPE a SYSTEM 'no.dtd' [<!ATTLIST a b CDATA 'x&nbsp;y'>]>"
    assert "nbsp" in hedgerow("query", "/", "-", stdin=start + "<a/>", status=2).stderr
    assert ask("query", "string(//@b)", "-", stdin=start + "<a b='c'/>")["value"] == "c"
    done = hedgerow("validate", "--well-formed", "-", stdin=start + "<a>&e;</a>", status=0)
    assert '"e" is not declared' in done.stderr
    assert "%p; is not" in hedgerow("stats", "-", stdin="<!DOCTYPE a [%p;]><a/>").stderr
    assert "%b; is not" in hedgerow("check", "-", stdin="<!ELEMENT a (%b;)*>", status=2).stderr


def test_many_references_are_no_bomb():
    start = f"<!DOCTYPE r [<!ELEMENT r (#PCDATA)><!ENTITY e '{'x' * 200}'>]>"
    assert ask("validate", "-", stdin=f"{start}<r>{'&e;' * 20_000}</r>")["answer"]


@pytest.mark.parametrize(
    "name, written",
    [(name, name) for name in ["more atts", "é", "a#b", "100%", "a{b}", "a?b"]]
    + [("more atts", "more%20atts")],
)
def test_a_module_may_have_any_name(name, written, tmp_path):
    (tmp_path / name).write_text("<!ATTLIST a b CDATA #REQUIRED>")
    write(tmp_path, old="<!ELEMENT a EMPTY>")
    write(tmp_path, new=f"<!ELEMENT a EMPTY><!ENTITY % m SYSTEM '{written}'>%m;")
    assert ask("included", tmp_path / "old", tmp_path / "new")["witness"] == "<a/>"


@pytest.mark.parametrize("module", ["gone.ent", "../gone/gone.ent"])
def test_a_missing_module_gets_advice_that_fits(module, tmp_path):
    write(tmp_path, dtd=f"<!ELEMENT a EMPTY><!ENTITY % m SYSTEM '{module}'>%m;")
    message = hedgerow("included", tmp_path / "dtd", tmp_path / "dtd", status=2).stderr
    assert "put it there" in message and "--schema" not in message and "--allow" not in message


@pytest.mark.parametrize(
    "identifier, entries",
    [
        ("SYSTEM 'a.dtd'", "<system systemId='a.dtd' uri='lib/real.dtd'/>"),
        ("SYSTEM '../a b.dtd'", "<system systemId='../a%20b.dtd' uri='lib/real.dtd'/>"),
        ("PUBLIC 'A  B' 'x'", "<public xml:base='lib/' publicId='A B' uri='real.dtd'/>"),
        ("SYSTEM 'urn:publicid:A+B'", "<public publicId='A B' uri='lib/real.dtd'/>"),
        ("SYSTEM 'x:/real.dtd'", "<rewriteSystem systemIdStartString='x:/' rewritePrefix='lib/'/>"),
        ("SYSTEM 'x:/a.dtd'", "<systemSuffix systemIdSuffix='/a.dtd' uri='lib/real.dtd'/>"),
        ("SYSTEM 'x:a'", "<uri name='x:a' uri='lib/real.dtd'/>"),
        ("SYSTEM 'x:b'", "<nextCatalog catalog='first.xml'/><nextCatalog catalog='lib/next.xml'/>"),
        ("SYSTEM 'x:b'", "<delegateSystem systemIdStartString='x:' catalog='lib/next.xml'/>"),
    ],
)
def test_catalogs(identifier, entries, tmp_path, monkeypatch):
    write(tmp_path, first_xml=catalog(entries), lib__real_dtd="<!ELEMENT a EMPTY>")
    write(tmp_path, lib__next_xml=catalog("<system systemId='x:b' uri='real.dtd'/>"))
    monkeypatch.setenv("XML_CATALOG_FILES", "first.xml")
    hedgerow("validate", "-", stdin=f"<!DOCTYPE a {identifier}><a/>", cwd=tmp_path, status=0)


def test_a_catalog_is_not_looked_up_in_itself(tmp_path, monkeypatch):
    start = "<!DOCTYPE catalog [<!ENTITY % x SYSTEM 'gone'>%x;]>"
    write(tmp_path, first_xml=start + catalog("<system systemId='x:a' uri='lost.dtd'/>"))
    monkeypatch.setenv("XML_CATALOG_FILES", str(tmp_path / "first.xml"))
    done = hedgerow("stats", "-", stdin="<!DOCTYPE a SYSTEM 'x:a'><a/>", status=0)
    assert "lost.dtd, which is no local file" in done.stderr


def test_the_internal_subset_goes_on_after_a_module_that_makes_no_sense(tmp_path):
    modules = "<!ENTITY % m SYSTEM 'gone'>%m;<!ENTITY % n SYSTEM 'n'>%n;"
    write(tmp_path, n="<!ELEMENT a %x;>", xml=f"<!DOCTYPE a [{modules} <!ENTITY e 'f'>]><a>&e;</a>")
    assert ask("query", "string(/)", tmp_path / "xml")["value"] == "f"


def test_a_broken_catalog_is_named(tmp_path, monkeypatch):
    write(tmp_path, first_xml="<catalog>")
    monkeypatch.setenv("XML_CATALOG_FILES", str(tmp_path / "first.xml"))
    done = hedgerow("validate", "-", stdin="<!DOCTYPE a SYSTEM 'x:a'><a/>", status=2)
    assert "catalog is skipped" in done.stderr and "first.xml:1" in done.stderr


@pytest.mark.parametrize(
    "start, value",
    [
        ("", "†d"),
        ("<!DOCTYPE a SYSTEM 'http://example.invalid/a.dtd'>", "†d"),
        ("<!DOCTYPE a [<!ENTITY e 'own'>]>", "ownd"),
    ],
)
def test_a_schema_gives_entities_and_defaults(start, value, tmp_path):
    write(tmp_path, dtd="<!ELEMENT a ANY><!ATTLIST a b CDATA 'd'><!ENTITY e '&#x2020;'>")
    write(tmp_path, xml=start + "<a>&e;</a>")
    document, schema = tmp_path / "xml", ["--schema", tmp_path / "dtd"]
    assert ask("query", "concat(/a, //@b)", document, *schema)["value"] == value
    assert ask("stats", document, *schema)["nodes"] == 2
    assert ask("run", tmp_path / "dtd", document, *schema)["answer"]
    assert ask("validate", document, *schema)["answer"]
    hedgerow("store", "create", tmp_path / "store", document, *schema, status=0)
    assert ask("query", "concat(/a, //@b)", tmp_path / "store")["value"] == value


def test_a_slow_pipe_that_does_not_block():
    reading, writing = os.pipe()
    os.set_blocking(reading, False)
    command = [HEDGEROW, "query", "string-length(/)", "-"]
    with subprocess.Popen(command, stdin=reading, stdout=subprocess.PIPE) as job:
        os.close(reading)
        data = f"<a>{'日本語' * 1000}</a>".encode()
        for at in range(0, len(data), 100):
            os.write(writing, data[at:][:100])
            time.sleep(0.001)
        os.close(writing)
        assert job.stdout.read() == b"3000\n"


def test_a_doctype_inside_inserted_text_is_text(tmp_path):
    store = tmp_path / "store"
    hedgerow("store", "create", store, "-", stdin="<a/>", status=0)
    text = "<![CDATA[<!DOCTYPE html>]]><!--<!DOCTYPE-->"
    hedgerow("store", "insert", store, "--into", "/a", "-e", text, status=0)
    assert ask("query", "string(/a)", store)["value"] == "<!DOCTYPE html>"


@pytest.mark.parametrize("attribute, is_valid", [("", False), (" x='1'", True)])
def test_a_default_with_an_unknown_entity_never_passes(attribute, is_valid, tmp_path):
    (tmp_path / "a.dtd").write_text("<!ELEMENT a EMPTY>")
    (tmp_path / "a.rnc").write_text('element a { attribute x { "1" } }')
    doctype = "<!DOCTYPE a SYSTEM 'a.dtd' [<!ATTLIST a x CDATA '1&e;'>]>"
    (tmp_path / "a.xml").write_text(f"{doctype}<a{attribute}/>")
    errors = ask("validate", tmp_path / "a.xml", "--schema", tmp_path / "a.rnc")["errors"]
    messages = [error["message"] for error in errors]
    assert messages == ([] if is_valid else ['the entity "e" is not declared'])

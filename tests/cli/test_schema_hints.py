"""validate follows xml-model, xsi:schemaLocation and xsi:noNamespaceSchemaLocation."""

import json
import subprocess

import pytest
from driver import HEDGEROW, ask, hedgerow

XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"'
SCHEMATRON = "http://purl.oclc.org/dsdl/schematron"


def xsd(body, namespace=None):
    target = f'targetNamespace="{namespace}"' if namespace else ""
    return f'<schema xmlns="http://www.w3.org/2001/XMLSchema" {target}>{body}</schema>'


def model(href, more=""):
    return f'<?xml-model href="{href}" {more}?>'


def number(text, location="n.xsd"):
    return f'<n {XSI} i:noNamespaceSchemaLocation="{location}">{text}</n>'


FILES = {
    "n.xsd": xsd('<element name="n" type="int"/>'),
    "n.rnc": "element n { xsd:int }",
    "small.rnc": 'element n { "1" | "2" }',
    "n.dtd": "<!ELEMENT n (#PCDATA)>",
    "rules.sch": f'<schema xmlns="{SCHEMATRON}"/>',
    "broken.xsd": xsd("<element>"),
    "a.xsd": xsd(
        '<element name="a"><complexType><sequence><any namespace="##other"/></sequence>'
        "</complexType></element>",
        "urn:a",
    ),
    "b.xsd": xsd('<element name="b" type="int"/>', "urn:b"),
    "ab.xsd": xsd('<import namespace="urn:b" schemaLocation="b.xsd"/><element name="a"/>', "urn:a"),
}


@pytest.fixture
def validate(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)

    def run(document, *options, name="doc.xml"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(document)
        call = [HEDGEROW, "validate", tmp_path / name, "--json", *options]
        done = subprocess.run(call, capture_output=True)
        report = json.loads(done.stdout)
        assert done.returncode == {True: 0, False: 1, None: 2}[report["answer"]]
        return report

    return run


@pytest.mark.parametrize("schema", ["n.xsd", "n.rnc", "n.dtd"])
def test_xml_model_names_any_language(validate, schema):
    assert validate(model(schema) + "<n>1</n>")["answer"]
    assert validate(model(schema) + "<n><n/></n>")["status"] == "invalid"
    assert validate(model(schema) + "<n>1")["status"] == "not well-formed"


def test_a_schema_location(validate):
    assert validate(number(1))["answer"]
    assert validate(number("one"))["errors"][0]["path"] == "/n"
    other_namespace = number(1).replace("XMLSchema-instance", "other")
    assert "no DOCTYPE" in validate(other_namespace)["errors"][0]["message"]


def pair(locations, text):
    return f'<a xmlns="urn:a" {XSI} i:schemaLocation="{locations}"><b xmlns="urn:b">{text}</b></a>'


def test_several_locations_make_one_schema(validate):
    assert validate(pair("urn:a a.xsd\n urn:b b.xsd", 1))["answer"]
    assert validate(pair("urn:a a.xsd urn:b b.xsd", "x"))["status"] == "invalid"
    assert validate(pair("urn:a a.xsd", 1))["status"] == "invalid"


def test_a_missing_location_matters_unless_it_is_imported(validate):
    assert "no file" in validate(pair("urn:a a.xsd urn:b gone.xsd", 1))["error"]
    report = validate(pair("urn:a ab.xsd urn:b gone.xsd", "x"))
    assert report["status"] == "invalid" and "imports it" in report["warnings"][0]


def test_each_model_is_checked(validate):
    models = model("n.xsd") + model("small.rnc") + model("./small.rnc")
    assert validate(models + "<n>1</n>")["answer"]
    assert validate(models + "<n>x</n>")["error_count"] == 2
    [error] = validate(models + "<n>3</n>")["errors"]
    assert error["message"].startswith("under small.rnc: ")


@pytest.mark.parametrize(
    "ignored, why",
    [
        (model("rules.sch"), "Schematron"),
        (model("gone.sch", f'schematypens="{SCHEMATRON}"'), "Schematron"),
        (model("small.rnc", 'group="strict"'), "group"),
    ],
)
def test_what_is_ignored_is_said(validate, ignored, why):
    report = validate(ignored + model("n.rnc") + "<n>3</n>")
    assert report["answer"] and why in report["warnings"][0]
    assert validate(ignored + "<n>3</n>")["status"] == "invalid"


def test_a_dtd_that_declares_an_element_decides(validate):
    report = validate(model("n.rnc") + '<!DOCTYPE n SYSTEM "n.dtd"><n>x</n>')
    assert report["answer"] and "the document has a DTD" in report["warnings"][0]


def test_a_doctype_with_only_entities_does_not(validate):
    assert validate('<!DOCTYPE n [<!ENTITY e "1">]>' + number("&e;"))["answer"]
    assert validate('<!DOCTYPE n [<!ENTITY e "x">]>' + number("&e;"))["status"] == "invalid"


def test_the_users_schema_comes_first(validate, tmp_path):
    assert validate(number(1, "gone.xsd"), "--schema", tmp_path / "n.xsd")["answer"]


def test_a_hint_inside_gets_a_warning(validate):
    inner = '<b xmlns="urn:b" i:schemaLocation="urn:b b.xsd"/>'
    report = validate(f'<a xmlns="urn:a" {XSI} i:schemaLocation="urn:a a.xsd">{inner}</a>')
    assert "move it to the root" in report["warnings"][0]


@pytest.mark.parametrize(
    "document, message",
    [
        (number(1, "gone.xsd"), "give a copy of the schema with --schema"),
        (number(1, "broken.xsd"), "broken.xsd:1:"),
        (number(1, "n.rnc"), "is no XML Schema"),
        (pair("a.xsd", 1), "pairs of a namespace and a location"),
        ("<?xml-model href=n.rnc?><n/>", "xml-model is malformed"),
        ("<?xml-model?><n/>", "has no href"),
    ],
)
def test_a_hint_that_cannot_be_used(validate, document, message):
    report = validate(document)
    assert report["status"] == "unusable" and message in report["error"]


def test_an_included_file_may_have_its_own_model(validate, tmp_path):
    (tmp_path / "r.rnc").write_text("element r { external 'n.rnc' }")
    (tmp_path / "part.xml").write_text(model("small.rnc") + "<n>3</n>")
    part = '<include xmlns="http://www.w3.org/2001/XInclude" href="part.xml"/>'
    report = validate(model("r.rnc") + f"<r>{part}</r>", "--xinclude")
    assert report["answer"] and report["warnings"] == []


def test_the_rules_for_paths_hold(validate, tmp_path):
    outside = number(1, "../n.xsd")
    assert "--allow-path" in validate(outside, name="in/doc.xml")["error"]
    assert validate(outside, "--allow-path", tmp_path, name="in/doc.xml")["answer"]
    (tmp_path / "in/n.rnc").write_text('external "../n.rnc"')
    assert "--allow-path" in validate(model("n.rnc") + "<n>1</n>", name="in/doc.xml")["error"]


def test_from_a_pipe(validate, tmp_path):
    document = number(1, tmp_path / "n.xsd")
    assert "--allow-path" in hedgerow("validate", "-", stdin=document, status=2).stderr
    assert ask("validate", "-", "--allow-path", tmp_path, stdin=document)["answer"]


@pytest.mark.parametrize("listed", ["urn:b", "urn:where:b"])
def test_a_catalog_has_the_location_or_the_namespace(validate, listed, tmp_path, monkeypatch):
    (tmp_path / "catalog").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        f'<uri name="{listed}" uri="b.xsd"/></catalog>'
    )
    monkeypatch.setenv("XML_CATALOG_FILES", str(tmp_path / "catalog"))
    document = f'<b xmlns="urn:b" {XSI} i:schemaLocation="urn:b urn:where:b">1</b>'
    assert validate(document, name="in/doc.xml")["answer"]


def test_many_documents_share_one_reading_of_a_schema(tmp_path):
    (tmp_path / "n.rnc").write_text(
        f'namespace s = "{SCHEMATRON}"\n[ s:pattern [ ] ] element n {{ xsd:int }}'
    )
    texts = ["1", "x", "<n>", "2"]
    for at, text in enumerate(texts):
        (tmp_path / str(at)).mkdir()
        (tmp_path / f"{at}/doc.xml").write_text(model("../n.rnc") + f"<n>{text}</n>")
    documents = sorted(tmp_path.glob("*/doc.xml"))
    done = hedgerow("validate", *documents, "--allow-path", tmp_path, "--json", status=1)
    statuses = [json.loads(line)["status"] for line in done.stdout.splitlines()]
    assert statuses == ["valid", "invalid", "not well-formed", "valid"]
    assert done.stderr.count("Schematron") == 1

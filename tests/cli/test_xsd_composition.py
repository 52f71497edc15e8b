"""XML Schemas of several files: include, import and redefine."""

import pytest
from driver import ask, hedgerow
from xsd_files import XS, check_documents, faults, schema_text, write_schema

OTHER = 'targetNamespace="urn:o"'
ORIGINALS = (
    '<simpleType name="S"><restriction base="int"/></simpleType>'
    '<group name="g"><sequence><element name="a" type="t:S" maxOccurs="2"/></sequence></group>'
    '<attributeGroup name="h"><attribute name="x"/></attributeGroup>'
    '<element name="r"><complexType><group ref="t:g"/><attributeGroup ref="t:h"/></complexType>'
    "</element>"
)


def group(content):
    return f'<group name="g"><sequence>{content}</sequence></group>'


def redefinition(folder, body):
    write_schema(folder / "old.xsd", ORIGINALS)
    return write_schema(folder / "s.xsd", f'<redefine schemaLocation="old.xsd">{body}</redefine>')


def test_a_chameleon_takes_each_namespace_that_includes_it(tmp_path):
    (tmp_path / "c.xsd").write_text(
        f'<xs:schema xmlns:xs="{XS}"><xs:element name="c" type="T"/>'
        '<xs:simpleType name="T"><xs:restriction base="xs:int"/></xs:simpleType></xs:schema>'
    )
    include = '<include schemaLocation="c.xsd"/>'
    back = '<import namespace="urn:t" schemaLocation="s.xsd"/>'
    write_schema(tmp_path / "o.xsd", include + back, OTHER)
    schema = write_schema(
        tmp_path / "s.xsd",
        include * 2 + '<import namespace="urn:o" schemaLocation="o.xsd"/><element name="r">'
        '<complexType><choice><element ref="t:c"/><element ref="o:c"/></choice></complexType>'
        "</element>",
    )
    check_documents(schema, ["><t:c>1</t:c>", "><o:c>1</o:c>"], ["><c>1</c>", "><o:c>x</o:c>"])


def test_a_redefinition_also_holds_in_the_redefined_file(tmp_path):
    schema = redefinition(
        tmp_path,
        '<simpleType name="S"><restriction base="t:S"><maxInclusive value="5"/></restriction>'
        '</simpleType><attributeGroup name="h"><attributeGroup ref="t:h"/><attribute name="y"/>'
        "</attributeGroup>" + group('<group ref="t:g"/><element name="b"/>'),
    )
    check_documents(schema, ['x="" y=""><a>5</a><b/>'], ["><a>6</a><b/>", "><a>5</a>"])


def test_a_redefined_group_may_be_a_restriction(tmp_path):
    schema = redefinition(tmp_path, group('<element name="a" type="t:S"/>'))
    check_documents(schema, ["><a>1</a>"], ["><a>1</a><a>1</a>"])


@pytest.mark.parametrize(
    "body, words",
    [
        ('<simpleType name="S"><restriction base="int"/></simpleType>', "not derived from the"),
        ('<attributeGroup name="new"/>', "the redefined schema has no"),
        ('<attributeGroup name="h"><attribute name="y"/></attributeGroup>', "no restriction"),
        (group('<element name="b"/>'), "no restriction"),
        (group('<group ref="t:g"/>' * 2), "twice"),
        (group('<group ref="t:g" minOccurs="0"/>'), "exactly once"),
        (group('<group ref="t:g"/>') * 2, "already redefined"),
    ],
)
def test_an_incorrect_redefinition(body, words, tmp_path):
    assert words in faults([redefinition(tmp_path, body)])[0]


def test_two_files_may_not_redefine_each_other(tmp_path):
    again = group('<group ref="t:g"/>')
    schema = redefinition(tmp_path, again)
    back = f'<redefine schemaLocation="s.xsd">{again}</redefine>'
    write_schema(tmp_path / "old.xsd", back + ORIGINALS)
    assert "without a cycle" in faults([schema])[0]


@pytest.mark.parametrize(
    "body, words",
    [
        ('<include schemaLocation="o.xsd"/>', "use xs:import"),
        ('<import namespace="urn:x" schemaLocation="o.xsd"/>', "the import asks for"),
        ('<import namespace="urn:t"/>', "use xs:include"),
    ],
)
def test_the_namespaces_must_fit(body, words, tmp_path):
    write_schema(tmp_path / "o.xsd", "", OTHER)
    assert words in faults([write_schema(tmp_path / "s.xsd", body)])[0]


def test_a_missing_file_is_a_warning_until_it_is_needed(tmp_path):
    missing = '<import namespace="urn:o" schemaLocation="gone.xsd"/>'
    (warning,) = ask("check", write_schema(tmp_path / "s.xsd", missing))["warnings"]
    assert 'the import of "gone.xsd" is skipped' in warning
    needed = missing + '<element name="r" type="o:T"/>'
    (fault,) = faults([write_schema(tmp_path / "s.xsd", needed)])
    assert 'there is no type "o:T"' in fault
    assert "gone.xsd" in fault


def test_a_second_copy_of_an_import_is_skipped(tmp_path):
    body = ""
    for name in ("first.xsd", "second.xsd"):
        write_schema(tmp_path / name, '<element name="e"/>', OTHER)
        body += f'<import namespace="urn:o" schemaLocation="{name}"/>'
    (warning,) = ask("check", write_schema(tmp_path / "s.xsd", body))["warnings"]
    assert "second.xsd" in warning


@pytest.mark.parametrize(
    "location", [None, "", 'schemaLocation="http://www.w3.org/2001/xml.xsd"'], ids=str
)
def test_the_xml_attributes_are_known(location, tmp_path):
    imports = f'<import namespace="http://www.w3.org/XML/1998/namespace" {location}/>'
    schema = write_schema(
        tmp_path / "s.xsd",
        ("" if location is None else imports) + '<element name="r"><complexType>'
        '<attributeGroup ref="xml:specialAttrs"/></complexType></element>',
    )
    assert ask("check", schema)["warnings"] == []
    check_documents(
        schema,
        ['xml:lang="en" xml:space="preserve" xml:base="a/" xml:id="i">', 'xml:lang="">'],
        ['xml:lang="e n">', 'xml:space="keep">'],
    )


def test_schematron_gets_one_warning(tmp_path):
    rules = (
        '<annotation><appinfo><pattern xmlns="http://purl.oclc.org/dsdl/schematron"/></appinfo>'
        "</annotation>"
    )
    write_schema(tmp_path / "part.xsd", rules)
    schema = write_schema(tmp_path / "s.xsd", rules * 2 + '<include schemaLocation="part.xsd"/>')
    (warning,) = ask("check", schema)["warnings"]
    assert "Schematron" in warning


@pytest.mark.parametrize(
    "encoding, declared", [("utf-8-sig", "UTF-8"), ("utf-16", "UTF-16"), ("cp1252", "windows-1252")]
)
def test_each_file_has_its_own_encoding(encoding, declared, tmp_path):
    text = f'<?xml version="1.0" encoding="{declared}"?>\n'
    text += schema_text('<element name="r" type="string" fixed="café"/>')
    (tmp_path / "a part.xsd").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    schema = write_schema(tmp_path / "s.xsd", '<include schemaLocation="a%20part.xsd"/>')
    check_documents(schema, [">café"], [">cafe"])


def test_a_chain_of_files_has_a_limit(tmp_path):
    for number in range(1010):
        write_schema(tmp_path / f"{number}.xsd", f'<include schemaLocation="{number + 1}.xsd"/>')
    write_schema(tmp_path / "1010.xsd", "")
    hedgerow("check", tmp_path / "10.xsd", status=0)
    assert "more than 1000 deep" in hedgerow("check", tmp_path / "9.xsd", status=3).stderr

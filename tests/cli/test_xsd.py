"""What the components of an XML Schema allow in a document."""

import pytest
from xsd_files import check_documents, write_schema


def root(content, attributes=""):
    return f'<element name="r"><complexType {attributes}>{content}</complexType></element>'


def derived(name, method, base, content="", attributes=""):
    return (
        f'<complexType name="{name}" {attributes}><complexContent><{method} base="t:{base}">'
        f"{content}</{method}></complexContent></complexType>"
    )


GLOBALS = '<element name="n" type="int"/><attribute name="n" type="int"/>'
BASE = '<complexType name="B"><sequence><element name="a" minOccurs="0"/></sequence></complexType>'
LONGER = derived("E", "extension", "B", '<sequence><element name="b"/></sequence>')
SHORTER = derived("R", "restriction", "B")

CASES = {
    "empty content": (root(""), [">"], ["> ", ">x", "><a/>"]),
    "mixed content": (
        root('<sequence><element name="a"/></sequence>', 'mixed="true"'),
        [">x<a/>y"],
        [">x"],
    ),
    "a choice of nothing": (
        root('<choice><choice/><element name="a"/></choice>'),
        ["><a/>"],
        [">"],
    ),
    "all": (
        root('<all minOccurs="0"><element name="a"/><element name="b" minOccurs="0"/></all>'),
        [">", "><a/>", "><b/><a/>"],
        ["><b/>", "><a/><a/>"],
    ),
    "large nested counters": (
        root(
            '<choice maxOccurs="unbounded"><sequence maxOccurs="100000000">'
            '<element name="a" maxOccurs="100000000"/></sequence>'
            '<element name="b" minOccurs="2" maxOccurs="99999999999999999999999"/></choice>'
        ),
        [">" + "<a/>" * 3000 + "<b/><b/>"],
        ["><a/><b/>"],
    ),
    "forms": (
        root('<sequence><element name="a" form="qualified"/></sequence><attribute name="x"/>'),
        ['x="1"><t:a/>'],
        ["><a/>", 't:x="1"><t:a/>'],
    ),
    "a default": ('<element name="r" type="int" default="1"/>', [">", ">2"], ["> ", ">x"]),
    "a fixed value": ('<element name="r" type="int" fixed="1"/>', [">", "> +01"], [">2"]),
    "a fixed value of any type": (
        '<element name="r" fixed="1"/>',
        [">", ">1", 'xsi:type="xs:int">01'],
        [">01", "><a/>", 'xsi:type="xs:int">2', 'xsi:type="xs:date">'],
    ),
    "nil": (
        '<element name="r" type="int" nillable="true"/>',
        ['xsi:nil="true">', 'xsi:nil="false">1'],
        ['xsi:nil="true">1', 'xsi:nil="true"> ', ">"],
    ),
    "attributes": (
        root('<attribute name="x" type="int" use="required"/><attribute name="y" fixed="k"/>'),
        ['x="1">', 'y="k" x="1">'],
        [">", 'x="a">', 'x="1" y="l">', 'x="1" z="">'],
    ),
    "simple content": (
        '<complexType name="B"><simpleContent><extension base="int"><attribute name="x"/>'
        "</extension></simpleContent></complexType>"
        + root(
            '<simpleContent><restriction base="t:B"><maxInclusive value="5"/></restriction>'
            "</simpleContent>"
        ),
        ['x="">5'],
        [">6"],
    ),
    "xsi:type": (
        BASE + LONGER + SHORTER + '<element name="r" type="t:B"/>',
        ['xsi:type="t:E"><a/><b/>', 'xsi:type="t:R">'],
        ["><b/>", 'xsi:type="t:R"><a/>', 'xsi:type="xs:string">'],
    ),
    "block": (
        BASE + LONGER + SHORTER + '<element name="r" type="t:B" block="extension"/>',
        ['xsi:type="t:R">'],
        ['xsi:type="t:E"><b/>'],
    ),
    "an abstract type": (
        '<complexType name="B" abstract="true"/>' + SHORTER + '<element name="r" type="t:B"/>',
        ['xsi:type="t:R">'],
        [">", 'xsi:type="t:B">'],
    ),
    "a member of a union as xsi:type": (
        '<element name="r"><simpleType><union memberTypes="int date"/></simpleType></element>',
        ['xsi:type="xs:byte">1'],
        ['xsi:type="xs:date">1', 'xsi:type="xs:long">1'],
    ),
    "a substitution group": (
        BASE
        + LONGER
        + '<element name="h" type="t:B" abstract="true" block="extension"/>'
        '<element name="m" substitutionGroup="t:h"/><element name="k" substitutionGroup="t:m"/>'
        '<element name="e" type="t:E" substitutionGroup="t:h"/>'
        + root('<sequence><element ref="t:h"/></sequence>'),
        ["><t:m/>", "><t:k><a/></t:k>"],
        ["><t:h/>", "><t:e><b/></t:e>", "><t:k><b/></t:k>"],
    ),
    "strict wildcards": (
        GLOBALS + root('<sequence><any minOccurs="0"/></sequence><anyAttribute/>'),
        ['t:n="1"><t:n>1</t:n>', '><z xsi:type="xs:int">1</z>'],
        ["><t:n>x</t:n>", "><z/>", 't:n="x">', 'z="">'],
    ),
    "lax wildcards": (
        GLOBALS
        + root(
            '<sequence><any processContents="lax"/></sequence><anyAttribute processContents="lax"/>'
        ),
        ['z=""><z y="">x<t:n>1</t:n></z>'],
        ["><z><t:n>x</t:n></z>", 't:n="x"><z/>', '><z t:n="x"/>'],
    ),
    "a wildcard that skips": (
        GLOBALS + root('<sequence><any namespace="##other" processContents="skip"/></sequence>'),
        ['><o:z t:n="x" xsi:type="none"><t:n>x</t:n></o:z>'],
        ["><z/>", "><t:z/>"],
    ),
    "the intersection of attribute wildcards": (
        '<attributeGroup name="g"><anyAttribute namespace="##other"/></attributeGroup>'
        + root(
            '<attributeGroup ref="t:g"/>'
            '<anyAttribute namespace="urn:o ##local" processContents="skip"/>'
        ),
        ['o:z="">'],
        ['z="">', 't:z="">'],
    ),
    "the union of attribute wildcards": (
        '<complexType name="B"><anyAttribute namespace="##local"/></complexType>'
        + derived("E", "extension", "B", '<anyAttribute namespace="urn:o" processContents="lax"/>')
        + '<element name="r" type="t:E"/>',
        ['o:z="" z="">'],
        ['t:z="">'],
    ),
    "one ID from a wildcard": (
        '<attribute name="i" type="ID"/><attribute name="j" type="ID"/>' + root("<anyAttribute/>"),
        ['t:i="a">'],
        ['t:i="a" t:j="b">'],
    ),
    "prohibited, but not through a group": (
        '<complexType name="B"><attribute name="x"/><attribute name="y"/></complexType>'
        '<attributeGroup name="g"><attribute name="y" use="prohibited"/></attributeGroup>'
        + derived(
            "R",
            "restriction",
            "B",
            '<attribute name="x" use="prohibited"/><attributeGroup ref="t:g"/>',
        )
        + '<element name="r" type="t:R"/>',
        ['y="">'],
        ['x="">'],
    ),
    "a group that an element leads back to": (
        '<group name="g"><sequence><element name="a" minOccurs="0"><complexType>'
        '<group ref="t:g"/></complexType></element></sequence></group>'
        + root('<group ref="t:g"/>'),
        ["><a><a/></a>"],
        ["><a><b/></a>"],
    ),
    "the paths of a key": (
        '<element name="r"><complexType><sequence><element name="a" maxOccurs="9"><complexType>'
        '<attribute name="k" type="int" default="0"/></complexType></element></sequence>'
        '</complexType><key name="k"><selector xpath=" . // child :: a | ./t:* "/>'
        '<field xpath="./attribute::k"/></key></element>',
        ['><a k="1"/><a/>'],
        ['><a k="00"/><a/>'],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_documents(name, tmp_path):
    body, valid, invalid = CASES[name]
    check_documents(write_schema(tmp_path / "s.xsd", body), valid, invalid)

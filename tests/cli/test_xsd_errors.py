"""Incorrect XML Schemas are refused with the line, the cause and a hint."""

import pytest
from driver import hedgerow
from xsd_files import faults, write_schema

A = '<element name="a"/>'
VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"'


def complex_type(content, name="B", attributes=""):
    return f'<complexType name="{name}" {attributes}>{content}</complexType>'


def sequence(*parts):
    return f"<sequence>{''.join(parts)}</sequence>"


def derivation(method, base, content, attributes=""):
    inner = f'<complexContent><{method} base="t:B">{content}</{method}></complexContent>'
    return complex_type(base, "B", attributes) + complex_type(inner, "D")


def restriction(base, content):
    return derivation("restriction", base, content)


def narrowed(base, attributes):
    return restriction(*(sequence(f'<element name="a" {given}/>') for given in (base, attributes)))


def simple_type(content, attributes=""):
    return f'<simpleType name="S" {attributes}>{content}</simpleType>'


def key(selector="a", field="@k", more=""):
    paths = f'<selector xpath="{selector}"/><field xpath="{field}"/>'
    return f'<element name="r"><key name="k">{paths}</key>{more}</element>'


def keyref(refer, fields):
    paths = '<selector xpath="a"/>' + '<field xpath="."/>' * fields
    return key(more=f'<keyref name="f" refer="{refer}">{paths}</keyref>')


INCORRECT = [
    ('<element nmae="a"/>', 'did you mean "name"?'),
    ("<element/>", 'lacks the attribute "name"'),
    ('<element name="a" minOccurs="0"/>', "at the top level"),
    ('<element name="a:b"/>', "a name without a colon"),
    ('<element name="a">text</element>', 'has the text "text"'),
    ('<element name="a" id="i"/><element name="b" id="i"/>', "already used"),
    ('<element name="a" default="1" fixed="1"/>', "has both"),
    ("<o:note/>", "xs:appinfo"),
    (complex_type('<attribute name="x"/><sequence/>'), "xs:sequence is not allowed here"),
    (complex_type(sequence('<element name="a" minOccurs="2"/>')), "more than its maxOccurs"),
    (complex_type('<attribute name="x" use="required" default=""/>'), "is not optional"),
    (simple_type(""), "expected xs:annotation, xs:restriction, xs:list or xs:union"),
    (A + A, "already defined on line 2"),
    ('<element name="a" type="strng"/>', 'did you mean "string"?'),
    ('<element name="a" type="p:T"/>', "is not declared"),
    ('<element name="a" type="o:T"/>', "does not import"),
    ('<import namespace="urn:o"/><element name="a" type="o:T"/>', "a schemaLocation"),
    (complex_type("") + '<element name="a" type="B"/>', "there is one in urn:t"),
    (complex_type("") + '<attribute name="x" type="t:B"/>', "needs a simple type"),
    (simple_type('<restriction base="t:S"/>'), "derived from itself"),
    ('<group name="g"><choice><group ref="t:g"/></choice></group>', "contains itself"),
    ('<attributeGroup name="g"><attributeGroup ref="t:g"/></attributeGroup>', "contains itself"),
    ('<element name="a" substitutionGroup="t:a"/>', "its own substitution group"),
    (
        '<element name="h" type="int"/><element name="m" type="date" substitutionGroup="t:h"/>',
        "not derived from that of",
    ),
    (
        '<element name="h" final="#all"/><element name="m" type="int" substitutionGroup="t:h"/>',
        "is final",
    ),
    ('<element name="a" type="int" default="x"/>', "does not fit"),
    ('<attribute name="x" type="ID" fixed="x"/>', "is an ID"),
    (complex_type("") + '<element name="a" type="t:B" default=""/>', "does not allow text"),
    ('<attribute name="x" fixed="1"/>' + complex_type('<attribute ref="t:x" fixed="2"/>'), "fixed"),
    ('<attribute name="xmlns"/>', "may not be called"),
    ('<attribute name="x" type="NOTATION"/>', "without an enumeration"),
    (
        simple_type('<restriction base="NOTATION"><enumeration value="t:n"/></restriction>'),
        "no notation",
    ),
    (complex_type('<attribute name="x" type="ID"/><attribute name="y" type="ID"/>'), "two ID"),
    (derivation("extension", '<attribute name="x"/>', '<attribute name="x"/>'), "twice"),
    (derivation("extension", "", "", 'final="extension"'), "final for extension"),
    (derivation("extension", sequence(A), sequence(A), 'mixed="true"'), "not mixed"),
    (derivation("extension", f"<all>{A}</all>", sequence('<element name="b"/>')), "xs:all"),
    (
        derivation(
            "extension",
            '<anyAttribute namespace="##other"/>',
            '<anyAttribute namespace="##local"/>',
        ),
        "cannot express the union",
    ),
    (complex_type(sequence(A, '<element name="a" type="int"/>')), "Declarations Consistent"),
    (complex_type(sequence('<any minOccurs="0"/>', A)), "Unique Particle Attribution"),
    (
        '<element name="h"/><element name="m" substitutionGroup="t:h"/>'
        + complex_type('<choice><element ref="t:h"/><element ref="t:m"/></choice>'),
        'a child "m" could match',
    ),
    (narrowed("", 'maxOccurs="2"'), "more often"),
    (narrowed("", 'nillable="true"'), "is nillable"),
    (narrowed('type="int"', 'type="long"'), "no restriction of the type of"),
    (narrowed('fixed="1"', ""), "fixed value"),
    (narrowed('block="#all"', ""), "blocks less"),
    (restriction(sequence(A, "<any/>", A), sequence(A, A)), "leaves out"),
    (restriction(sequence(A), ""), "elements are required"),
    (restriction(sequence("<any/>"), sequence('<any processContents="lax"/>')), "weaker"),
    (restriction(sequence('<any namespace="##other"/>'), sequence(A)), "does not allow"),
    (restriction("", '<attribute name="x"/>'), "not allowed there"),
    (restriction('<attribute name="x" use="required"/>', '<attribute name="x"/>'), "optional here"),
    (restriction('<anyAttribute namespace="urn:o"/>', "<anyAttribute/>"), "more namespaces"),
    (
        restriction('<attribute name="x" type="int"/>', '<attribute name="x" use="prohibited"/>')
        + complex_type(
            '<complexContent><extension base="t:D"><attribute name="x"/></extension>'
            "</complexContent>",
            "E",
        ),
        "comes back",
    ),
    (key(selector="a//b"), 'cannot go on with "/b"'),
    (key(selector="@a"), "a selector is"),
    (key(field="@a/b"), "a field is"),
    (key(field="p:a"), "is not declared"),
    (keyref("t:none", 1), "no xs:key or xs:unique"),
    (keyref("t:k", 2), "has 2 fields"),
    (complex_type('<assert test="1"/>'), "xs:assert belongs to XSD 1.1"),
    (complex_type("<openContent/>"), "xs:openContent belongs to XSD 1.1"),
    ('<override schemaLocation="x"/>', "xs:override belongs to XSD 1.1"),
    ('<element name="a"><alternative/></element>', "xs:alternative belongs to XSD 1.1"),
    ('<element name="a" type="dateTimeStamp"/>', "xs:dateTimeStamp belongs to XSD 1.1"),
    (complex_type('<anyAttribute notQName="a"/>'), "belongs to XSD 1.1"),
    (simple_type('<restriction base="date"><explicitTimezone/></restriction>'), "XSD 1.1"),
    (f'<element name="a" {VC} vc:minVersion="1.1"/>', "vc:minVersion"),
]


@pytest.mark.parametrize("body, words", INCORRECT, ids=[words for _, words in INCORRECT])
def test_an_incorrect_schema(body, words, tmp_path):
    (fault,) = faults([write_schema(tmp_path / "s.xsd", body)])
    assert "s.xsd:2:" in fault
    assert words in fault
    assert "; " in fault


def test_version_1_0_may_be_asked_for(tmp_path):
    assert faults([write_schema(tmp_path / "s.xsd", A, f'{VC} vc:minVersion="1.0"')]) == [None]


def chain(template, length, last):
    return "".join(template.format(i=i, next=i + 1) for i in range(length)) + last.format(i=length)


def groups(content, length):
    return chain(
        '<group name="g{i}">' + content + "</group>",
        length,
        '<group name="g{i}">' + sequence(A) + "</group>",
    ) + complex_type('<group ref="t:g0"/>')


CHAINS = {
    "groups": lambda length: groups(sequence('<group ref="t:g{next}"/>'), length),
    "types": lambda length: chain(
        complex_type('<complexContent><extension base="t:T{next}"/></complexContent>', "T{i}"),
        length,
        complex_type("", "T{i}"),
    ),
    "attribute groups": lambda length: chain(
        '<attributeGroup name="g{i}"><attributeGroup ref="t:g{next}"/></attributeGroup>',
        length,
        '<attributeGroup name="g{i}"/>',
    ),
    "substitution groups": lambda length: chain(
        '<element name="e{i}" substitutionGroup="t:e{next}"/>', length, '<element name="e{i}"/>'
    ),
}


@pytest.mark.parametrize("kind", CHAINS)
def test_chains_have_a_limit(kind, tmp_path):
    hedgerow("check", write_schema(tmp_path / "s.xsd", CHAINS[kind](990)), status=0)
    done = hedgerow("check", write_schema(tmp_path / "s.xsd", CHAINS[kind](20_000)), status=3)
    assert "more than 1000 deep" in done.stderr + done.stdout


def test_shared_groups_are_not_expanded(tmp_path):
    twice = '<sequence><group ref="t:g{next}" minOccurs="2" maxOccurs="2"/><element name="b"/>'
    body = groups(twice + '<group ref="t:g{next}"/></sequence>', 100)
    body += complex_type(
        '<complexContent><restriction base="t:B"><group ref="t:g0"/></restriction>'
        "</complexContent>",
        "D",
    )
    hedgerow("check", write_schema(tmp_path / "s.xsd", body), status=0)

"""What IDs, references and identity constraints do to the inclusion of schemas."""

import pytest
from schema_pairs import compare, valid_for_us, witnesses
from xsd_files import write_schema


def check(old, new, expected):
    """`expected` is a part of the message, or None for a yes."""
    verdict, answer = compare(old, new, "r")
    assert verdict == ("yes" if expected is None else "no"), answer
    if expected is not None:
        assert any(expected in change["message"] for change in answer["changes"]), answer
        assert valid_for_us(old, witnesses(answer)) == witnesses(answer)
        assert valid_for_us(new, witnesses(answer)) == []


A, B = "element a { attribute x { xsd:%s } }", "element b { attribute y { xsd:%s } }"


@pytest.mark.parametrize("content, old, new, expected", [
    (f"{A}*", "NCName", "ID", "is now an ID"),
    (f"{A}?", "NCName", "ID", None),
    (f"{A}, {B}", "NCName ID", "ID ID", "is now an ID"),
    (f"{A} | {B}", "NCName ID", "ID ID", None),
    (f"{A}, {B}", "IDREF ID", "ID ID", "is now an ID"),
    (f"{A}*", "ID", "NCName", None),
    (f"{A}, {B}", "ID IDREF", "NCName IDREF", "is no longer an ID"),
    (f"{A}, {B}", "ID IDREF", "NCName NCName", None),
    (f"{A}, {B}", "ID NCName", "ID IDREF", "must now name an ID"),
    (f"{A}, {B}", "ID IDREF", "ID IDREFS", None),
    (A, "NCName", "ENTITY", "must now name an unparsed entity"),
    (A, "ENTITY", "ENTITIES", None),
])
def test_ids_in_relax_ng(tmp_path, content, old, new, expected):
    for name, types in (("old.rnc", old), ("new.rnc", new)):
        (tmp_path / name).write_text("element r { %s }" % (content % tuple(types.split())))
    check(tmp_path / "old.rnc", tmp_path / "new.rnc", expected)


def test_ids_that_the_old_schema_cannot_check(tmp_path):
    text = "element r { attribute i { xsd:ID }?, attribute to { xsd:IDREF }?%s }"
    (tmp_path / "old.rnc").write_text(text % ", element r { attribute i { text } }?")
    (tmp_path / "new.rnc").write_text(text % "")
    check(tmp_path / "old.rnc", tmp_path / "new.rnc", '"to" must now name an ID')


def constraint(kind, selector, *fields, name="k"):
    inner = "".join(f'<field xpath="{field}"/>' for field in fields)
    start = 'keyref name="f" refer="t:k"' if kind == "keyref" else f'{kind} name="{name}"'
    return f'<{start}><selector xpath="{selector}"/>{inner}</{kind}>'


def shelf(*constraints, x='type="int"', y='type="int"', c='type="int"', most="unbounded"):
    return f"""<element name="r"><complexType><sequence>
      <element name="a" maxOccurs="{most}"><complexType>
        <sequence><element name="c" minOccurs="0" maxOccurs="{most}" {c}/></sequence>
        <attribute name="x" {x}/><attribute name="z" type="int"/></complexType></element>
      <element name="b" minOccurs="0"><complexType><attribute name="y" {y}/></complexType></element>
    </sequence></complexType>{"".join(constraints)}</element>
    <simpleType name="IDs"><list itemType="ID"/></simpleType>
    <simpleType name="Names"><list itemType="NCName"/></simpleType>
    <simpleType name="Either"><union memberTypes="int IDREF"/></simpleType>"""


UNIQUE, KEY = constraint("unique", "a", "@x"), constraint("key", "a", "@x")
KEYREF = constraint("keyref", "b", "@y")
ID, STRING, TOKEN = 'type="ID"', 'type="string"', 'type="token"'
BESIDE_ANY = """<element name="r"><complexType><sequence><any processContents="skip"/>
  <element name="a" type="ID"/><element name="b" type="IDREF"/>
</sequence></complexType></element>"""
CASES = {
    "new": (shelf(), shelf(UNIQUE), 'the new unique constraint "k" needs distinct values of @x'),
    "dropped": (shelf(KEY, KEYREF), shelf(), None),
    "kept": (shelf(KEY, KEYREF), shelf(KEY, KEYREF), None),
    "renamed": (shelf(UNIQUE), shelf(constraint("unique", "./a", "@x", name="n")), None),
    "weaker": (shelf(KEY), shelf(UNIQUE), None),
    "stronger": (shelf(UNIQUE), shelf(KEY), "needs @x in each a"),
    "required anyway": (shelf(UNIQUE, x='use="required"'), shelf(KEY, x='use="required"'), None),
    "one target": (shelf(most=1), shelf(UNIQUE, most=1), None),
    "no target": (shelf(), shelf(constraint("key", "b/a", "@x")), None),
    "same targets": (shelf(KEY), shelf(constraint("key", ".//a", "@x")), None),
    "more targets": (shelf(constraint("unique", "a", "@x|@y")),
                     shelf(constraint("unique", "*", "@x|@y")), "distinct values"),
    "more fields": (shelf(UNIQUE), shelf(constraint("unique", "a", "@z", "@x")), None),
    "fewer fields": (shelf(constraint("unique", "a", "@z", "@x")), shelf(UNIQUE), "distinct"),
    "twice": (shelf(), shelf(constraint("unique", "a", "c")), "at most one c"),
    "complex": (shelf(), shelf(constraint("unique", ".", "b")), "b to have a simple type"),
    "nillable": (shelf(constraint("key", "a", "c")),
                 shelf(constraint("key", "a", "c"), c='type="int" nillable="true"'), "nillable"),
    "wider number": (shelf(KEY, KEYREF), shelf(KEY, KEYREF, x='type="decimal"'), None),
    "number to string": (shelf(KEY), shelf(KEY, x=STRING), None),
    "white space": (shelf(KEY, x=STRING), shelf(KEY, x=TOKEN), "distinct values"),
    "digits to number": (shelf(KEY, x=STRING), shelf(KEY), "distinct values"),
    "default": (shelf(UNIQUE), shelf(UNIQUE, x='type="int" default="1"'), "distinct values"),
    "lost default": (shelf(KEY, x='type="int" default="1"'), shelf(KEY), "needs @x"),
    "from an ID": (shelf(x=ID), shelf(UNIQUE, x=TOKEN), None),
    "new keyref": (shelf(KEY), shelf(KEY, KEYREF), '@y in each b to be a value of "k"'),
    "other key": (shelf(KEY, KEYREF), shelf(constraint("unique", "a", "@z"), KEYREF), "keyref"),
    "spelling": (shelf(KEY, KEYREF), shelf(KEY, KEYREF, x=STRING, y=STRING), "keyref"),
    "text ID": (shelf(c='type="NCName" block="#all"'), shelf(c=ID), "the text is now an ID"),
    "list of IDs": (shelf(y='type="t:Names"'), shelf(y='type="t:IDs"'), "is now an ID"),
    "union": (shelf(x=ID, y='type="t:Either"'), shelf(x=ID, y='type="t:Either"'), None),
    "reference's default": (shelf(x=ID, y='type="IDREF" default="p"'),
                            shelf(x=ID, y='type="IDREF" default="q"'), 'the default "q"'),
    "beside a wildcard": (BESIDE_ANY, BESIDE_ANY, None),
    "no default": (shelf(x=ID, y='type="IDREF" default="p"'), shelf(x=ID, y='type="IDREF"'), None),
}


@pytest.mark.parametrize("case", CASES)
def test_xml_schema(tmp_path, case):
    old, new, expected = CASES[case]
    old = write_schema(tmp_path / "old.xsd", old)
    new = write_schema(tmp_path / "new.xsd", new)
    check(old, new, expected)


def test_a_reference_cannot_occur_where_nothing_is_an_id(tmp_path):
    (tmp_path / "old.rnc").write_text("element r { attribute x { xsd:IDREF }? }")
    (tmp_path / "new.rnc").write_text("element r { empty }")
    check(tmp_path / "old.rnc", tmp_path / "new.rnc", None)

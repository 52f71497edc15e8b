"""Reading RELAX NG: both syntaxes, files, the checks for incorrect schemas, and limits."""

import json

import pytest
from driver import ROOT, ask, hedgerow

NS = 'xmlns="http://relaxng.org/ns/structure/1.0"'


@pytest.fixture
def write(tmp_path):
    def written(name, text, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    return written


def valid(schema, document):
    return ask("validate", "--schema", schema, "-", stdin=document)["status"] == "valid"


def refusal(schema):
    return hedgerow("check", schema, status=2).stderr


def warnings(schema):
    return json.loads(hedgerow("check", schema, "--json", status=0).stdout)["warnings"]


def grammar(body):
    return f"<grammar {NS}>{body}</grammar>"


@pytest.mark.parametrize("suffix", ["rng", "rnc"])
@pytest.mark.parametrize(
    "content, answer",
    [
        ("<p>a<em/>b<br/><em/></p><q/>", True),
        ("<p><br/><br/></p>", False),
        ("<item> 1 2 c </item>", True),
        ("<item>1 a</item>", False),
        ("<item>0</item>", False),
        ("<name xmlns:e='urn:d'>e:x</name><name>two\nlinesmore</name>", True),
        ("<name xmlns:d='urn:other'>d:x</name>", False),
        ("<z xmlns='' xmlns:a='urn:annotations' a:c=''><item xmlns='urn:d'>1</item></z>", True),
        ("<z xmlns='' xmlns:a='urn:annotations' a:b=''/>", False),
        ("<x xmlns=''/>", False),
        ("<z/>", False),
    ],
)
def test_every_construct(suffix, content, answer):
    schema = ROOT / f"tests/fuzz/every-construct.{suffix}"
    assert valid(schema, f"<doc xmlns='urn:d' xml:lang=''>{content}</doc>") == answer


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "text",
    [
        '\n# é\nelement é { string """a\nb""" }\n',
        f'\n<element name="é" {NS}>\n<value type="string">a\nb</value></element>\n',
    ],
)
def test_files_as_people_save_them(write, text, line_end, encoding):
    schema = write("schema", text.replace("\n", line_end), encoding)
    assert valid(schema, "<é>a\nb</é>")
    assert not valid(schema, "<é>a b</é>")


def test_a_legacy_encoding_is_not_guessed(write):
    message = refusal(write("s.rnc", "start =\n element é { empty }", "latin-1"))
    assert "s.rnc:2:" in message and "save it as UTF-8" in message


def test_an_escaped_line_feed_ends_neither_a_comment_nor_a_literal(write):
    schema = write("s.rnc", r'\x{65}lement a { string "1\xx{A}2" } # \x{A} }')
    assert valid(schema, "<a>1\n2</a>")


def test_includes_override_combine_and_pass_on_a_namespace(write):
    write("parts/leaf.rnc", "element leaf { empty }")
    write("parts/base.rng", grammar(
        '<start><element name="r"><ref name="a"/><ref name="b"/></element></start>'
        '<define name="a"><element name="old"><empty/></element></define>'
        '<div xml:base="elsewhere/"><define name="b"><externalRef href="../leaf.rnc"/>'
        "</define></div>"
    ))
    schema = write("s.rnc", """namespace n = "urn:n"
        include "parts/base.rng" inherit = n { div { a = element new { empty } } }
        b |= element n:other { empty }""")
    assert valid(schema, "<r xmlns='urn:n'><new xmlns=''/><leaf/></r>")
    assert valid(schema, "<r xmlns='urn:n'><new xmlns=''/><other/></r>")
    assert not valid(schema, "<r xmlns='urn:n'><old/><leaf/></r>")
    assert not valid(schema, "<r xmlns='urn:n'><new/><leaf/></r>")


def test_an_external_file_refers_to_the_grammar_that_uses_it(write):
    write("inner.rnc", "element e { x }")
    write("outer.rnc", 'external "inner.rnc"')
    schema = write("s.rnc", """x = "1"
        start = element r { external "inner.rnc", external "outer.rnc",
                            grammar { start = external "outer.rnc" x = "2" } }""")
    assert valid(schema, "<r><e>1</e><e>1</e><e>2</e></r>")
    assert not valid(schema, "<r><e>1</e><e>1</e><e>1</e></r>")


@pytest.mark.parametrize(
    "text, cause",
    [
        ("a, b | c", '"," and "|" are mixed'),
        ("element b { empty } element c { empty }", 'expected "}"'),
        ('"open', "literal is not closed"),
        ("“a”", "cannot stand here"),
        (r"\x{0}", "escape names no character"),
        (r"\x{D} empty", "cannot stand here"),
        ("empty ## late", "start any other comment with one #"),
        ("start", "write \\start"),
        ('token - "a" | "b"', '"-" is mixed'),
        ("element * - a | b { empty }", "cannot follow this name class"),
        ("element p:b { empty }", 'prefix "p" is not declared'),
        ('[ x = "1" ] empty', "needs a namespace of its own"),
        ("iten", 'did you mean "item"?'),
        ("parent item", "no outer grammar"),
        ("grammar { x = empty }", "has no start"),
        ("grammar { start = x x = y? y = x }", '"x" refers to itself, through "y",'),
        ("grammar { start = x x = empty x = text }", '"x" is already defined on line 3'),
        ("grammar { start |= empty start &= text }", "both by choice and by interleave"),
        ('external "s.rnc"', "includes itself"),
        ('external "s.rnc#a"', "has a fragment"),
        ('grammar { include "pattern.rnc" }', "only a grammar can be included"),
        ('grammar { include "module.rnc" { x = text } }', '"x" cannot be overridden'),
        ("xsd:intger", 'did you mean "integer"?'),
        ('xsd:int "x"', "not a value of the type int"),
        ('string { length = "1" }', "takes no parameter"),
        ("element * - * { empty }", "cannot exclude all names"),
        ("attribute xmlns { text }", "not an attribute in RELAX NG"),
        ("attribute a { item }", 'the element "item" on line 1 cannot be inside the attribute "a"'),
        ("list { text }", "text on line 3 cannot be inside a list"),
        ("token - empty", "an empty pattern on line 3 cannot be excluded"),
        ("(attribute a { text }, item)*", "cannot be repeated"),
        ("xsd:int, item", 'cannot be beside the element "item" on line 1'),
        ("xsd:int+", "cannot be repeated"),
        ("attribute * { text }", "is not repeated"),
        ("attribute a { text }?, attribute * - b { text }*", "could occur twice"),
        ("item & item?", "allow the same element"),
        ("mixed { text }", "two parts of an interleave allow text"),
    ],
)
def test_an_incorrect_compact_schema_gets_its_place_cause_and_hint(write, text, cause):
    write("pattern.rnc", "empty")
    write("module.rnc", "start = empty")
    whole = f"item = element item {{ empty }}\nstart = element r {{\n{text}\n}}"
    message = refusal(write("s.rnc", whole))
    assert "s.rnc:3:" in message and cause in message and "; " in message


@pytest.mark.parametrize(
    "text, cause",
    [
        ("<optinal><text/></optinal>", 'did you mean "optional"?'),
        ('<attribute nam="a"/>', 'did you mean "name"?'),
        ("<attribute><text/></attribute>", "has no name"),
        ('<attribute name="a"><text/><text/></attribute>', "takes one pattern"),
        ('<attribute name="1a"/>', "is not a name"),
        ('<attribute name="\u0e35"/>', "is not a name"),
        ("<group/>", "holds no pattern"),
        ("<choice>a</choice>", "cannot hold the text"),
        ("<value><empty/></value>", "only text"),
        ("<data/>", 'lacks the attribute "type"'),
        ('<data type="integer"/>', "add datatypeLibrary="),
        ('<data type="x" datatypeLibrary="urn:x"/>', "is not known"),
        ('<text datatypeLibrary="x"/>', "not an absolute URI"),
    ],
)
def test_an_incorrect_xml_schema_gets_its_place_cause_and_hint(write, text, cause):
    message = refusal(write("s.rng", f'<element name="r" {NS}>\n{text}\n</element>'))
    assert "s.rng:2:" in message and cause in message and "; " in message


def test_the_start_has_only_elements(write):
    assert "start of the schema cannot have text" in refusal(write("s.rnc", "start = text"))


def test_a_whole_file_has_no_following_annotation(write):
    assert "followed by an annotation" in refusal(write("s.rnc", "(element a { empty } >> x [])"))
    assert valid(write("s.rnc", "element a { empty } | element b { empty } >> x []"), "<b/>")


def test_restrictions_apply_after_simplification(write):
    schema = write("s.rnc", """start = (element r { (notAllowed, list { text })? }, empty)
        unused = unused, attribute a { attribute b { text } }""")
    assert valid(schema, "<r/>")


IDS = """datatypes c = "http://relaxng.org/ns/compatibility/datatypes/1.0"
    element r { (element a { attribute id { c:ID }?, attribute to { xsd:IDREFS }? } | %s)* }"""


def test_ids_are_checked(write):
    schema = write("s.rnc", IDS % "element b { attribute id { text } }")
    assert warnings(schema) == []
    assert valid(schema, "<r><a id='x' to='x y'/><a id='y'/><b id='x'/></r>")
    assert not valid(schema, "<r><a id='x'/><a id='x'/></r>")
    assert not valid(schema, "<r><a to='x'/><b id='x'/></r>")


@pytest.mark.parametrize(
    "breach, cause",
    [
        ("element b { xsd:ID }", "not the whole value"),
        ("element b { attribute i | j { xsd:ID } }", "not a single name"),
        ("element * - a { attribute id { xsd:ID } }", "without a single name"),
        ("element a { attribute id { xsd:IDREF } }", "another type here"),
        ("element * { attribute * { text }+ }", "another type here"),
    ],
)
def test_a_breach_of_the_id_rules_is_one_warning(write, breach, cause):
    schema = write("s.rnc", IDS % breach)
    (warning,) = warnings(schema)
    assert cause in warning
    assert valid(schema, "<r><a id='x'/><a id='x' to='y'/></r>")


@pytest.mark.parametrize(
    "text",
    [
        'namespace s = "{0}" [ s:pattern [ ] s:pattern [ ] ] element r {{ empty }}',
        '<element name="r" {1}><rule xmlns="{0}"/><rule xmlns="{0}"/><empty/></element>',
    ],
)
def test_schematron_is_said_to_be_ignored(write, text):
    (warning,) = warnings(write("schema", text.format("http://purl.oclc.org/dsdl/schematron", NS)))
    assert "Schematron" in warning


def chain(link, length, last="empty"):
    links = (f"d{at} = " + link.format(at=at, next=f"d{at + 1}") for at in range(length))
    return "start = element r { d0 }\n" + "\n".join(links) + f"\nd{length} = {last}"


@pytest.mark.parametrize(
    "link, document",
    [
        ("{next}", "<r/>"),
        ("element e {{ {next}? }}", "<r><e><e/></e></r>"),
        ("element e{at} {{ empty }} | {next}", "<r><e49999/></r>"),
        ("attribute a{at} {{ text }}? & {next}", "<r/>"),
    ],
)
def test_long_chains_of_definitions(write, link, document):
    assert valid(write("s.rnc", chain(link, 50_000)), document)


def test_shared_definitions_are_not_expanded(write):
    schema = write("s.rnc", chain("({next}, {next}) | {next}", 100, "element e { empty }"))
    assert warnings(schema) == []


def test_shared_files_are_not_expanded(write):
    for at in range(60):
        inner = f'grammar {{ start = external "{at + 1}.rnc" }}'
        write(f"{at}.rnc", f"element e {{ ({inner}, {inner})? }}")
    schema = write("60.rnc", "element e { empty }").with_name("0.rnc")
    assert valid(schema, "<e><e/><e/></e>")


@pytest.mark.parametrize(
    "text",
    [
        "element r { " + "(" * 5000 + "empty" + ")" * 5000 + " }",
        "element " + "(" * 5000 + "r" + ")" * 5000 + " { empty }",
        "start = element r { empty } " + "div { " * 5000 + "}" * 5000,
        "start = element r { empty } " + "a [ " * 5000 + "]" * 5000,
        f'<element name="r" {NS}>' + "<group>" * 5000 + "</group>" * 5000 + "</element>",
        chain("(element e {{ empty }}, {next})?", 5000),
    ],
    ids=["patterns", "names", "divs", "annotations", "xml", "definitions"],
)
def test_deep_nesting_reaches_a_stated_limit(write, text):
    done = hedgerow("check", write("schema", text), status=3)
    assert "nested more than 1000 deep" in done.stdout + done.stderr

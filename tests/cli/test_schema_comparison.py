"""included and equivalent on two schemas: languages, version marks, and what is printed."""

import json
import xml.etree.ElementTree as ElementTree

import pytest
from driver import SPECS, ask, hedgerow

XLINK = "http://www.w3.org/1999/xlink"
XSI = "http://www.w3.org/2001/XMLSchema-instance"


def xsd(body, namespace=""):
    own = f'targetNamespace="{namespace}" xmlns="{namespace}"' if namespace else ""
    return (
        f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" {own}'
        f' elementFormDefault="qualified">{body}</xs:schema>'
    )


@pytest.fixture
def pair(tmp_path):
    def write(old, new):
        (tmp_path / "old").write_text(old)
        (tmp_path / "new").write_text(new)
        return tmp_path / "old", tmp_path / "new"

    return write


def errors(schema, document):
    return ask("validate", "-", "--schema", schema, stdin=document)["errors"]


def changes(old, new, *options):
    """Those of a no, each with a witness that the schemas themselves confirm."""
    answer = ask("included", old, new, *options)
    assert [change["message"] for change in answer["changes"]] == answer["differences"]
    for change in answer["changes"]:
        assert not errors(old, change["witness"]) and errors(new, change["witness"]), change
    return answer["changes"]


def holds(*question):
    return ask(*question)["answer"]


def test_each_change_has_places_and_a_witness(pair):
    old, new = pair(
        "start = element r { a*, b* }\na = element a { attribute n { text }? }\n"
        "b = element b { xsd:int }",
        "start = element r { a*, b* }\n\na = element a { attribute n { text } }\n"
        "b = element b { xsd:byte }",
    )
    found = changes(old, new)
    assert [(it["elements"], it["path"], it["old"]["line"], it["new"]["line"]) for it in found] == [
        (["a"], "/r/a", 2, 3),
        (["b"], "/r/b", 3, 4),
    ]
    text = hedgerow("included", old, new, status=1).stdout
    assert f"old: {old}:3, new: {new}:4\n    witness: {found[1]['witness']}" in text


def test_every_root_counts_unless_one_is_chosen(pair):
    old, new = pair("element a { empty } | element b { empty }", "element a { empty }")
    assert [change["witness"] for change in changes(old, new)] == ["<b/>"]
    assert holds("included", old, new, "--root", "a")
    assert not holds("included", old, new, "--root", "b")
    assert ask("equivalent", new, old)["accepted_by"] == "B"


LINKS_DTD = f"""<!ELEMENT r (s:a*)> <!ELEMENT s:a (#PCDATA)>
<!ATTLIST r xmlns CDATA #FIXED "urn:r" xmlns:s CDATA #FIXED "urn:s" xmlns:l CDATA #FIXED "{XLINK}">
<!ATTLIST s:a l:href CDATA #REQUIRED xml:lang CDATA #IMPLIED>"""
LINKS_RNC = f"""namespace p = "urn:r" namespace q = "urn:s" namespace x = "{XLINK}"
element p:r {{
  element q:a {{ attribute x:href {{ text }}, attribute xml:lang {{ text }}?, %s }}* }}"""


def test_prefixes_do_not_count_across_languages(pair):
    answer = ask("equivalent", *pair(LINKS_DTD, LINKS_RNC % "text"))
    assert answer["answer"] and len(answer["warnings"]) == 1 and "xmlns" in answer["warnings"][0]


def test_a_witness_from_a_dtd_declares_its_namespaces(pair):
    (change,) = changes(*pair(LINKS_DTD, LINKS_RNC % "xsd:int"))
    assert change["path"] == "/r/s:a"
    assert ElementTree.fromstring(change["witness"])[0].tag == "{urn:s}a"


def test_a_witness_against_a_dtd_fails_for_the_real_reason(pair):
    old, new = pair(LINKS_RNC % "attribute more { text }?, text", LINKS_DTD)
    (change,) = changes(old, new)
    (error,) = errors(new, change["witness"])
    assert '"more"' in error["message"] and error["path"] == change["path"] == "/r/s:a"


@pytest.mark.parametrize("presence", ["#IMPLIED", "#REQUIRED"])
def test_the_other_schema_binds_what_a_dtd_leaves_open(pair, presence):
    dtd = LINKS_DTD
    for uri in ["urn:r", "urn:s", XLINK]:
        dtd = dtd.replace(f'#FIXED "{uri}"', presence)
    answer = ask("equivalent", *pair(dtd, LINKS_RNC % "text"))
    assert answer["answer"] and 'does not fix the prefix "s"' in str(answer["warnings"])
    assert len(changes(*pair(dtd, LINKS_RNC % "xsd:int"))) == 1


def test_a_dtd_without_xmlns_is_in_no_namespace(pair):
    old, new = pair("<!ELEMENT r (#PCDATA)>", 'default namespace = "urn:r" element r { text }')
    assert len(changes(old, new)) == len(changes(new, old)) == 1
    assert "--map-namespace '=urn:r'" in hedgerow("included", old, new, status=1).stderr
    assert holds("equivalent", old, new, "--map-namespace", "=urn:r")


def test_a_dtd_supplies_no_namespace_to_a_witness(pair):
    dtd = '<!ELEMENT r (#PCDATA)><!ATTLIST r xmlns CDATA #FIXED "urn:r">'
    assert len(changes(*pair("element r { text }", dtd))) == 1


def test_a_dtd_declares_the_entity_of_its_default(pair):
    dtd = '<!ELEMENT r (#PCDATA)><!ATTLIST r e ENTITY "u"><!NOTATION n SYSTEM "n">'
    assert holds("included", *pair("element r { text }", dtd + '<!ENTITY u SYSTEM "u" NDATA n>'))
    assert len(changes(*pair("element r { text }", dtd))) == 1


def test_an_inner_element_may_change_the_default_namespace(pair):
    dtd = """<!ELEMENT r (s)> <!ELEMENT s (t)> <!ELEMENT t (#PCDATA)>
    <!ATTLIST r xmlns CDATA #FIXED "urn:r"> <!ATTLIST s xmlns CDATA #FIXED "urn:s">"""
    rnc = """default namespace = "urn:r" namespace s = "urn:s"
    element r { element s:s { element s:t { %s } } }"""
    assert holds("equivalent", *pair(dtd, rnc % "text"))
    assert [it["path"] for it in changes(*pair(dtd, rnc % "xsd:int"))] == ["/r/s/t"]


@pytest.mark.parametrize("presence", ["", "?"])
def test_xsi_attributes_count_only_within_a_language(pair, presence):
    located = f'namespace xsi = "{XSI}" element r {{ attribute xsi:schemaLocation {{ text }}'
    located += presence + ", text }"
    assert holds("included", *pair(located, xsd('<xs:element name="r" type="xs:string"/>')))
    assert len(changes(*pair(located, "<!ELEMENT r EMPTY>"))) >= 1
    assert len(changes(*pair(located, "element r { text }"))) == 1


VERSIONED = {
    "dtd": '<!ELEMENT r (#PCDATA)><!ATTLIST r version (%s) #REQUIRED>',
    "rnc": 'element r { attribute version { "%s" }, text }',
    "xsd": xsd(
        '<xs:element name="r"><xs:complexType mixed="true"><xs:attribute name="version"'
        ' use="required" type="xs:token" fixed="%s"/></xs:complexType></xs:element>'
    ),
}


@pytest.mark.parametrize("first", VERSIONED)
@pytest.mark.parametrize("second", VERSIONED)
def test_an_attribute_is_ignored(pair, first, second):
    old, new = pair(VERSIONED[first] % "1", VERSIONED[second] % "2")
    hint = hedgerow("included", old, new, status=1).stderr
    assert 'the attribute "version"' in hint and "--ignore-attribute version" in hint
    assert holds("equivalent", old, new, "--ignore-attribute", "version")
    done = hedgerow("included", old, new, "--ignore-attribute", "edition", status=1)
    assert "neither schema declares it" in done.stderr


@pytest.mark.parametrize("name", ["v", "p:v", "{urn:p}v"])
def test_an_ignored_attribute_may_be_new_or_gone(pair, name):
    marked = 'namespace p = "urn:p" element r { attribute p:v { "1" }, %s }'
    assert holds("equivalent", *pair(marked % "text", "element r { text }"),
                 "--ignore-attribute", name)
    (change,) = changes(*pair(marked % "text", "element r { xsd:int }"), "--ignore-attribute", name)
    assert "p:v" not in change["message"]


def test_what_depends_on_an_ignored_attribute_is_not_compared(pair):
    keyed = xsd(
        '<xs:element name="r"><xs:complexType><xs:attribute name="n" type="xs:ID"/>'
        '</xs:complexType><xs:key name="k"><xs:selector xpath="."/><xs:field xpath="@n"/></xs:key>'
        "</xs:element>"
    )
    plain = xsd('<xs:element name="r"><xs:complexType/></xs:element>')
    answer = ask("included", *pair(plain, keyed), "--ignore-attribute", "n")
    assert answer["answer"] and len(answer["warnings"]) == 2


TYPED = '<xs:element name="r" type="%s" nillable="%s"/><xs:complexType name="%s"/>'


def test_xsi_type_is_ignored(pair):
    old, new = pair(xsd(TYPED % ("a", "true", "a")), xsd(TYPED % ("b", "true", "b")))
    assert "xsi:type" in changes(old, new)[0]["witness"]
    assert holds("equivalent", old, new, "--ignore-attribute", "xsi:type")
    old, new = pair(xsd(TYPED % ("a", "true", "a")), xsd(TYPED % ("b", "false", "b")))
    assert "xsi:nil" in changes(old, new, "--ignore-attribute", "xsi:type")[0]["witness"]
    assert holds("included", old, new, "--ignore-attribute=xsi:type", "--ignore-attribute=xsi:nil")


MOVED = """<xs:element name="r" type="t"/><xs:complexType name="t"><xs:sequence>
<xs:element name="q" type="q"/><xs:any namespace="##other" processContents="skip" minOccurs="0"/>
</xs:sequence><xs:attribute name="a" type="xs:%s"/></xs:complexType><xs:simpleType name="q">
<xs:restriction base="xs:QName"><xs:enumeration value="one"/></xs:restriction></xs:simpleType>"""


@pytest.mark.parametrize("before, after", [("urn:1", "urn:2"), ("urn:x?v=1", "urn:x?v=2")])
def test_a_namespace_is_mapped_in_names_wildcards_types_and_values(pair, before, after):
    old, new = pair(xsd(MOVED % "int", before), xsd(MOVED % "int", after))
    mapping = ["--map-namespace", f"{before}={after}"]
    assert f"--map-namespace '{mapping[1]}'" in hedgerow("included", old, new, status=1).stderr
    assert f"--map-namespace '{mapping[1]}'" in hedgerow("equivalent", old, new, status=1).stderr
    assert holds("equivalent", old, new, *mapping, "--root", f"{{{before}}}r")
    old, new = pair(xsd(MOVED % "int", before), xsd(MOVED % "byte", after))
    assert ['"a"' in change["message"] for change in changes(old, new, *mapping)] == [True]


def test_no_namespace_is_mapped_too(pair):
    old, new = pair(xsd(MOVED % "int", "urn:1"), xsd(MOVED % "int"))
    assert holds("included", old, new, "--map-namespace", "urn:1=")
    done = hedgerow("included", old, new, "--map-namespace", "urn:1=urn:3", status=1)
    assert '"urn:3" is mapped, but' in done.stderr


def test_a_namespace_is_mapped_between_dtds(pair):
    old, new = pair(LINKS_DTD, LINKS_DTD.replace("urn:r", "urn:2"))
    assert "--map-namespace 'urn:r=urn:2'" in hedgerow("included", old, new, status=1).stderr
    assert holds("equivalent", old, new, "--map-namespace", "urn:r=urn:2")
    old, new = pair(LINKS_DTD, LINKS_DTD.replace('xmlns CDATA #FIXED "urn:r"', ""))
    assert holds("equivalent", old, new, "--map-namespace", "urn:r=")


@pytest.mark.parametrize(
    "options",
    [
        ["--map-namespace", "urn:a"],
        ["--map-namespace", "a:=b:", "--map-namespace", "a:=c:"],
        ["--map-namespace", "a:=c:", "--map-namespace", "b:=c:"],
        ["--ignore-attribute", "a,b"],
    ],
)
def test_malformed_marks_are_refused(options):
    hedgerow("included", SPECS / "library.rnc", SPECS / "library.rng", *options, status=2)


def test_marks_have_no_effect_on_automata():
    spec = SPECS / "dtd-sta.json"
    assert "no effect" in hedgerow("included", spec, spec, "--ignore-attribute", "v").stderr


def test_a_yes_tells_what_it_leaves_out(pair):
    def warnings(old, new):
        return str(ask("included", *pair(old, new))["warnings"])

    assert "no document at all" in warnings("element r { notAllowed }", "element s { empty }")
    assert '"e"' in warnings('<!ELEMENT r (#PCDATA)><!ENTITY e "x">', "element r { text }")


def test_a_doubt_alone_is_unknown_and_has_its_places(pair):
    before = 'element r { xsd:float { minInclusive = "1" } }'
    after = 'element r { xsd:float { pattern = "[^1-9]*[1-9IN].*" } }'
    old, new = pair(before, after)
    answer = json.loads(hedgerow("included", old, new, "--json", status=3).stdout)
    assert answer["answer"] is None and f"old: {old}:1, new: {new}:1" in answer["reason"]
    assert ask("equivalent", old, new)["accepted_by"] == "B"
    answer = ask("included", *pair(before + " | element s { empty }", after))
    assert len(answer["changes"]) == 1 and answer["undecided"][0]["elements"] == ["r"]


def test_each_difference_of_two_dtds_has_its_own_witness(pair):
    common = "<!ELEMENT r (a|b|c|d)*> <!ELEMENT b EMPTY> <!ELEMENT c EMPTY> <!ELEMENT d EMPTY>"
    old, new = pair(
        common + "<!ELEMENT a (b?)> <!ATTLIST b k CDATA #IMPLIED> <!ATTLIST c i ID #IMPLIED>"
        "<!ATTLIST d to IDREF #REQUIRED n CDATA #IMPLIED>",
        common + "<!ELEMENT a (b)> <!ATTLIST b k ID #IMPLIED> <!ATTLIST c i CDATA #IMPLIED>"
        "<!ATTLIST d to IDREF #REQUIRED>",
    )
    found = changes(old, new)
    assert len({change["witness"] for change in found}) == len(found) == 5


@pytest.mark.parametrize("language", ["rnc", "dtd"])
def test_the_page_has_all_changes_as_text(pair, tmp_path, language):
    texts = {
        "rnc": 'element r { attribute a { "%s" }, attribute b { "%s" } }',
        "dtd": '<!ELEMENT r EMPTY><!ATTLIST r a CDATA #FIXED "%s" b CDATA #FIXED "%s">',
    }
    script = "<script>" if language == "rnc" else "&lt;script>"
    files = pair(texts[language] % (script, "1"), texts[language] % ("x", "2"))
    hedgerow("included", *files, "--draw", tmp_path / "report.html", status=1)
    page = (tmp_path / "report.html").read_text()
    assert page.count("<li>") == 2 and "<script" not in page and "&lt;script&gt;" in page


def test_a_picture_and_several_new_schemas_need_no_automaton(pair, tmp_path):
    unordered = " & ".join(f"element e{number} {{ empty }}?" for number in range(40))
    old, new = pair(f"element r {{ {unordered} }}", "element r { empty }")
    hedgerow("included", old, new, "--draw", tmp_path / "why.dot", status=1)
    assert "Invalid under new" in (tmp_path / "why.dot").read_text()
    lines = hedgerow("included", old, old, new, status=1).stdout.splitlines()
    assert [": not included" in line for line in lines] == [False, True]

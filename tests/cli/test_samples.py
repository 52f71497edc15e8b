"""sample and empty on schemas. The driver validates each document, and peers do so again."""

import json
import random
import shutil

import pytest
import random_relaxng
from driver import SPECS, ask, hedgerow
from random_xsd import RandomSchema
from sample_judges import claimed, complaints, names_in, samples
from xsd_files import XS, are_valid, faults, write_documents

each_language = pytest.mark.parametrize(
    "schema", [SPECS / f"library.{suffix}" for suffix in ("dtd", "rng", "rnc", "xsd")], ids=str
)


def xsd(body, attributes=""):
    return f'<xs:schema xmlns:xs="{XS}" {attributes}>{body}</xs:schema>'


def element(name, inside="", more="", constraints=""):
    complex_type = f"<xs:complexType>{inside}</xs:complexType>"
    return f'<xs:element name="{name}" {more}>{complex_type}{constraints}</xs:element>'


def sequence(*parts):
    return f"<xs:sequence>{''.join(parts)}</xs:sequence>"


def attribute(name, kind, use="required"):
    return f'<xs:attribute name="{name}" type="xs:{kind}" use="{use}"/>'


def constraint(kind, name, selector, *fields, refer=None):
    inside = "".join(f'<xs:field xpath="{field}"/>' for field in fields)
    more = f'refer="{refer}"' if refer else ""
    return f'<xs:{kind} name="{name}" {more}><xs:selector xpath="{selector}"/>{inside}</xs:{kind}>'


def times(least, most=None):
    return f'minOccurs="{least}" maxOccurs="{most or least}"'


def save(folder, text):
    suffix = ".xsd" if text.startswith("<xs:") else ".dtd" if text.startswith("<!") else ".rnc"
    path = folder / f"schema{suffix}"
    path.write_text(text, encoding="utf-8")
    return path


def check_valid(schema, documents):
    paths = write_documents(schema.parent, documents)
    assert all(are_valid(schema, paths))
    if schema.suffix != ".rnc" and shutil.which("xmllint"):
        assert complaints("xmllint", schema, paths) == []


@each_language
def test_the_library_is_covered(schema):
    documents, said = samples(schema)
    elements, attributes = names_in(documents)
    assert elements == {"library", "shelf", "book", "title", "author", "note", "see"}
    assert attributes == {("book", "id"), ("book", "kind"), ("see", "book")}
    assert claimed(said) == (7, 7, 3, 3) and len(documents) <= 2


@each_language
def test_a_seed_fixes_the_documents(schema):
    documents, _ = samples(schema, "--first", 20, "--seed", 5)
    assert len(set(documents)) == 20
    assert samples(schema, "--first", 7, "--seed", 5)[0] == documents[:7]
    assert samples(schema, "--first", 7, "--seed", 6)[0] != documents[:7]
    assert samples(schema, "--first", 0)[0] == []


def test_a_size_asks_for_trees():
    assert ask("sample", SPECS / "library.dtd", "--size", 1) == {"input": "library", "size": 1}
    assert "--size is required" in hedgerow("sample", SPECS / "book.json", status=2).stderr


def test_a_folder_gets_a_file_for_each_document(tmp_path):
    call = ["sample", SPECS / "library.xsd", "-o", f"{tmp_path}/out/", "--first"]
    assert hedgerow(*call, 3, status=0).stdout == ""
    paths = sorted((tmp_path / "out").iterdir())
    assert [path.name for path in paths] == [f"sample-00{number}.xml" for number in (1, 2, 3)]
    expected, _ = samples(SPECS / "library.xsd", "--first", 3)
    assert [path.read_text("utf-8") for path in paths] == [text + "\n" for text in expected]
    hedgerow(*call, 10**9, "--seed", 2, "--timeout", 0.05, status=3)
    assert [path.read_text("utf-8") for path in paths] == [text + "\n" for text in expected]
    assert "sample-003.xml and those after it" in hedgerow(*call, 2, status=0).stderr


def test_a_file_gets_all_documents_and_is_never_the_schema(tmp_path):
    schema = save(tmp_path, "element a { text }")
    done = hedgerow("sample", schema, "--first", 2, "-o", tmp_path / "all", status=0)
    assert "-o FOLDER/" in done.stderr
    assert (tmp_path / "all").read_text("utf-8") == hedgerow("sample", schema, "--first", 2).stdout
    assert "the same file" in hedgerow("sample", schema, "-o", schema, status=2).stderr


def test_what_cannot_occur_is_named(tmp_path):
    text = """start = element a { (loop | link | element b { attribute n { none }? })* }
        loop = element loop { loop }
        link = element link { attribute to { xsd:IDREF } }
        none = xsd:string { pattern = "x" minLength = "2" }"""
    _, said = samples(save(tmp_path, text))
    assert claimed(said) == (2, 2, 0, 0)
    assert "no valid document can have: link, loop, b/@n\n" in said


BOOK = element("book", attribute("isbn", "int", "optional"), times(0, "unbounded"))
LOAN = element("loan", attribute("book", "positiveInteger"), times(2))
KEY = constraint("key", "k", "book", "@isbn")
KEYREF = constraint("keyref", "r", "loan", "@book", refer="k")
ABSTRACT = """<xs:element name="r" type="base"/><xs:complexType name="base" abstract="true"/>
    <xs:complexType name="one"><xs:complexContent><xs:extension base="base">
    <xs:attribute name="q" type="xs:QName" use="required"/>
    </xs:extension></xs:complexContent></xs:complexType>
    <xs:complexType name="two"><xs:complexContent><xs:extension base="base">
    <xs:sequence><xs:element name="inner" type="xs:date"/></xs:sequence>
    </xs:extension></xs:complexContent></xs:complexType>"""
FLAGS = attribute("x", "boolean") + attribute("y", "boolean")

# Each has something that its smallest document must show.
HARD = {
    "an optional ID": (
        "element r { attribute id { xsd:ID }?, element x { attribute to { xsd:IDREF } } }",
        "<r id=",
    ),
    "an ID in another branch": (
        """element r { element x { attribute to { xsd:IDREFS } },
           (element c { empty } | element b { element c { attribute id { xsd:ID } } }) }""",
        "<b><c id=",
    ),
    "a fixed reference": (
        'element r { attribute to { xsd:IDREF "top" }, attribute id { xsd:ID }? }',
        'id="top"',
    ),
    "attributes that decide children": (
        """element r { (attribute k { "a" }, element a { notAllowed })
           | (attribute k { "b" }, element b { empty }) }""",
        '<r k="b"><b/></r>',
    ),
    "a QName in no namespace": (
        'namespace n = "urn:n"\nelement n:r { xsd:QName "plain" }',
        ">plain</n:r>",
    ),
    "a child in no namespace": (
        'default namespace = "urn:n"\nnamespace no = ""\nelement r { element no:a { empty } }',
        '<a xmlns=""/>',
    ),
    "awkward characters": (
        'element r { attribute a { string "<&\t\\x{A}\'" }, string "]]>\\x{D}\\x{A}" }',
        '<r a="&lt;&amp;&#9;&#10;\'">]]&gt;&#13;&#10;</r>',
    ),
    "an entity": ("element r { attribute e { xsd:ENTITY } }", "NDATA"),
    "a wildcard": ("element r { element * - (r | extra) { attribute * { text }+ } }", "<extra_2 "),
    "a key for a keyref": (xsd(element("r", sequence(LOAN, BOOK), "", KEY + KEYREF)), "isbn="),
    "a key in an inner scope": (
        xsd(element("r", sequence(LOAN, element("s", sequence(BOOK), "", KEY)), "", KEYREF)),
        "<s><book isbn=",
    ),
    "all pairs": (
        xsd(
            element(
                "r",
                sequence(element("p", FLAGS, times(4))),
                constraints=constraint("key", "k", "p", "@x", "@y"),
            )
        ),
        'x="true" y="true"',
    ),
    "unique defaults": (
        xsd(
            element(
                "r",
                sequence(f'<xs:element name="n" type="xs:int" default="1" {times(3)}/>'),
                constraints=constraint("unique", "u", "n", "."),
            )
        ),
        "<n>2</n>",
    ),
    "a list of IDs": (
        xsd(
            """<xs:element name="r"><xs:simpleType><xs:restriction>
            <xs:simpleType><xs:list itemType="xs:ID"/></xs:simpleType><xs:minLength value="3"/>
            </xs:restriction></xs:simpleType></xs:element>"""
        ),
        "2</r>",
    ),
    "an abstract type": (xsd(ABSTRACT), 'xsi:type="one"'),
    "nil": (
        xsd(element("r", sequence('<xs:element ref="r"/>'), 'nillable="true"')),
        'xsi:nil="true"',
    ),
    "a strict wildcard": (
        xsd(element("r", sequence("<xs:any/>")) + element("extra", attribute("a", "int"))),
        "a=",
    ),
}


@pytest.mark.parametrize("case", HARD)
def test_hard_schemas(case, tmp_path):
    text, expected = HARD[case]
    schema = save(tmp_path, text)
    answer = ask("empty", schema, "--root", "r")
    assert list(answer) == ["answer", "witness", "witness_size"] and expected in answer["witness"]
    documents, said = samples(schema, "--first", 12)
    check_valid(schema, [answer["witness"], *documents])
    covered, elements, covered_attributes, attributes = claimed(said)
    assert (covered, covered_attributes) == (elements, attributes)


def test_derived_types_are_covered(tmp_path):
    elements, attributes = names_in(samples(save(tmp_path, xsd(ABSTRACT)))[0])
    assert "inner" in elements and ("r", "q") in attributes


def test_a_dtd_gets_its_namespaces_and_entities(tmp_path):
    text = """<!ELEMENT r (m:a)> <!ELEMENT m:a EMPTY>
        <!NOTATION png SYSTEM "png"> <!ENTITY logo SYSTEM "logo.png" NDATA png>
        <!ATTLIST r xmlns CDATA #FIXED "urn:r" xmlns:m CDATA "urn:m">
        <!ATTLIST m:a picture ENTITY #REQUIRED>"""
    documents, _ = samples(save(tmp_path, text), "--first", 5)
    for document in documents:
        assert names_in([document])[0] == {"urn:r r", "urn:m a"} and 'picture="logo"' in document


@pytest.mark.parametrize(
    "text",
    [
        "start = a\na = element a { a }",
        'element a { xsd:string { pattern = "x" minLength = "2" } }',
        "element a { attribute to { xsd:IDREF } }",
        """element a { attribute to { xsd:IDREF } }
           | element b { attribute id { xsd:ID }, notAllowed }""",
        xsd(element("a", more='abstract="true"')),
        xsd('<xs:element name="a" type="t"/><xs:complexType name="t" abstract="true"/>'),
    ],
)
def test_empty_schemas(text, tmp_path):
    schema = save(tmp_path, text)
    assert ask("empty", schema) == {"answer": True}
    done = hedgerow("sample", schema, status=1)
    assert done.stdout == "" and "no document is valid" in done.stderr


@pytest.mark.parametrize("command", ["empty", "sample"])
def test_a_key_that_cannot_be_kept_is_unknown(command, tmp_path):
    key = "\n" + constraint("key", "pair", "p", "@x", "@y")
    schema = save(tmp_path, xsd(element("r", sequence(element("p", FLAGS, times(5))), "", key)))
    answer = json.loads(hedgerow(command, schema, "--json", status=3).stdout)
    assert answer["answer"] is None
    assert "schema.xsd:2:" in answer["reason"] and '"pair"' in answer["reason"]


def test_an_element_is_its_own_root_if_its_parent_fails(tmp_path):
    key = constraint("key", "k", "p", "@missing")
    text = xsd(element("r", sequence('<xs:element ref="p"/>'), "", key) + element("p"))
    documents, said = samples(save(tmp_path, text))
    assert documents == ["<p/>"] and "no valid document was found with: r\n" in said


def test_a_size_past_every_integer_is_not_emptiness(tmp_path):
    inside = ""
    for _ in range(4):
        inside = sequence(element("e", inside, times(10**9)))
    assert "nodes" in hedgerow("empty", save(tmp_path, xsd(element("r", inside))), status=3).stderr


def test_random_xml_schemas_are_covered(tmp_path):
    dice, tried = random.Random(1), 0
    for _ in range(40):
        schema = save(tmp_path, RandomSchema(dice).text)
        if faults([schema]) == [None]:
            tried += 1
            documents, said = samples(schema)
            assert claimed(said)[0] == claimed(said)[1] <= len(names_in(documents)[0])
    assert tried >= 8


def test_emptiness_agrees_with_the_automaton(tmp_path):
    dice, answers = random.Random(1), []
    for _ in range(150):
        schema = save(tmp_path, random_relaxng.compact_syntax(random_relaxng.schema(dice, "r")))
        if faults([schema]) == [None]:
            answers.append(ask("empty", schema)["answer"])
            assert answers[-1] == (hedgerow("list", schema, "--first", 1).stdout == "")
    assert min(answers.count(True), answers.count(False)) >= 3

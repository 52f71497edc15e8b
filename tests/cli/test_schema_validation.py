"""Errors, recovery, keys and memory when validating against RELAX NG and XML Schema."""

import itertools
import random

import pytest
from driver import ask, hedgerow

LIBRARY = """default namespace = "urn:library"
element library {
  element book {
    attribute id { xsd:ID }, attribute cover { "hard" | "soft" }?,
    element title { text }, element pages { xsd:int { minInclusive = "1" } }, element note { text }*
  }*,
  element loan { attribute book { xsd:IDREF } }*
}"""


def xsd(body):
    return f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{body}</xs:schema>'


@pytest.fixture
def errors(tmp_path):
    def validate(schema, document):
        (tmp_path / "schema").write_text(schema)
        return ask("validate", "--schema", tmp_path / "schema", "-", stdin=document)["errors"]

    return validate


def test_each_error_has_its_line_its_path_and_what_could_come(errors):
    found = errors(
        LIBRARY,
        """<library xmlns="urn:library">
        <book id="a" cover="none"><title/><pages>0</pages></book>
        <book><pages>3</pages><note/></book>
        <book id="a" covr="hard"><title/></book>
        text <loan book="b"/></library>""",
    )
    assert [(error["line"], error["path"], error["expected"]) for error in found] == [
        (2, "/library/book", []),
        (2, "/library/book/pages", []),
        (3, "/library/book[2]", []),
        (3, "/library/book[2]/pages", ["title"]),
        (4, "/library/book[3]", []),
        (4, "/library/book[3]", ["cover"]),
        (4, "/library/book[3]", ["pages"]),
        (5, "/library", ["book", "loan", "</library>"]),
        (5, "/library/loan", []),
    ]
    words = ['expected "hard" or "soft"', "1", '"id" is missing', "not allowed", "on line 2"]
    words += ['did you mean "cover"', "ends too early", "text is not allowed", 'IDREF "b"']
    for error, wanted in zip(found, words):
        assert wanted in error["message"]


def test_a_forgotten_namespace_is_one_error_that_says_so(errors):
    (error,) = errors(LIBRARY, '<library><book id="a"><title/></book></library>')
    assert 'in no namespace, but the schema has it in the namespace "urn:' in error["message"]


def test_prefixes_are_bound_by_scope_and_by_the_doctype(errors):
    assert not errors(LIBRARY, '<p:library xmlns:p="urn:library"/>')
    assert not errors(
        LIBRARY, '<!DOCTYPE library [<!ATTLIST library xmlns CDATA "urn:library">]><library/>'
    )
    book = '<p:book {} id="{}"><title/><pages>1</pages></p:book>'
    both = book.format('xmlns:p="urn:library"', "a") + book.format("", "b")
    (error,) = errors(LIBRARY, f'<library xmlns="urn:library">{both}</library>')
    assert "prefix" in error["message"] and error["path"] == "/library/p:book[2]"


def test_one_name_may_have_several_types(errors):
    schema = """element r { (element a { xsd:int }, element b { empty })
                          | (element a { attribute k { "1" }?, text }, element c { empty }) }"""
    assert not errors(schema, "<r><a>1</a><b/></r>") and not errors(schema, "<r><a>1</a><c/></r>")
    assert errors(schema, "<r><a>x</a><b/></r>")[0]["expected"] == ["c"]
    assert errors(schema, '<r><a k="1">1</a><b/></r>')[0]["expected"] == ["c"]


def test_a_value_may_come_in_pieces(errors):
    assert not errors('element r { "a&b" }', "<r> a<!-- -->&amp;<![CDATA[b]]> </r>")


KEYS = xsd("""
<xs:element name="r"><xs:complexType><xs:choice minOccurs="0" maxOccurs="unbounded">
  <xs:element name="k"><xs:complexType>
    <xs:sequence><xs:element name="n" type="xs:decimal" minOccurs="0"/></xs:sequence>
    <xs:attribute name="a" type="xs:token" default="x"/></xs:complexType></xs:element>
  <xs:element name="ref"><xs:complexType>
    <xs:attribute name="n" type="xs:integer"/><xs:attribute name="a" type="xs:string"/>
  </xs:complexType></xs:element></xs:choice></xs:complexType>
  <xs:key name="key"><xs:selector xpath="k"/><xs:field xpath="n"/><xs:field xpath="@a"/></xs:key>
  <xs:keyref name="ref" refer="key">
    <xs:selector xpath=".//ref"/><xs:field xpath="@n"/><xs:field xpath="@a"/></xs:keyref>
</xs:element>""")


def test_keys_agree_with_the_definition(tmp_path):
    dice = random.Random(1)
    (tmp_path / "keys.xsd").write_text(KEYS)
    expected = {}
    for number in range(300):
        keys = [
            (dice.choice(["1", "1.0", "2", "3", "+3", "4", None]), dice.choice(["x", "y", None]))
            for _ in range(dice.randrange(4))
        ]
        refs = [(dice.choice(["01", "3", None]), dice.choice("xy"))] * dice.randrange(2)
        values = [(n and float(n), a or "x") for n, a in keys]
        valid = all(n for n, _ in values) and len(set(values)) == len(values)
        valid = valid and all(n is None or (float(n), a) in values for n, a in refs)
        parts = [f'<k{f" a={a!r}" if a else ""}>{f"<n>{n}</n>" if n else ""}</k>' for n, a in keys]
        parts += [f'<ref{f" n={n!r}" if n else ""} a="{a}"/>' for n, a in refs]
        dice.shuffle(parts)
        (tmp_path / f"{number}.xml").write_text(f"<r>{''.join(parts)}</r>")
        expected[f"{number}.xml"] = valid
    lines = hedgerow("validate", "--schema", "keys.xsd", *expected, cwd=tmp_path).stdout.split("\n")
    assert {name: f"{name}: valid" in lines for name in expected} == expected
    assert 60 < sum(expected.values()) < 240


def counted(least, most):
    return xsd(f"""<xs:element name="r"><xs:complexType><xs:sequence>
        <xs:element name="a" minOccurs="{least}" maxOccurs="{most}"/>
        </xs:sequence></xs:complexType></xs:element>""")


@pytest.mark.parametrize("children, faults", [(299_999, 1), (300_000, 0), (300_002, 1)])
def test_a_large_counter_stays_exact_when_the_cache_is_cleared(errors, children, faults):
    assert len(errors(counted(300_000, 300_001), f"<r>{'<a/>' * children}</r>")) == faults


def test_all_orders_of_a_large_all_group_fit_in_little_memory(tmp_path):
    members = "".join(f'<xs:element name="e{n}" type="xs:string"/>' for n in range(30))
    schema = xsd(f"""<xs:element name="r"><xs:complexType><xs:sequence maxOccurs="unbounded">
        <xs:element name="g"><xs:complexType><xs:all>{members}</xs:all></xs:complexType>
        </xs:element></xs:sequence></xs:complexType></xs:element>""")
    dice = random.Random(1)
    orders = (dice.sample(range(30), 30) for _ in range(10_000))
    groups = (["<g>", *(f"<e{n}/>" for n in order), "</g>"] for order in orders)
    (tmp_path / "all.xsd").write_text(schema)
    document = f"<r>{''.join(itertools.chain(*groups))}</r>"
    options = ["--schema", tmp_path / "all.xsd", "--max-memory", "40M"]
    hedgerow("validate", *options, "-", stdin=document, status=0)


def test_a_document_may_be_of_any_depth(errors):
    assert not errors("start = a\na = element a { a? }", "<a>" * 200_000 + "</a>" * 200_000)


def test_counters_that_count_in_too_many_ways_give_unknown(tmp_path):
    model = '<xs:element name="a" minOccurs="100" maxOccurs="200"/>'
    for name in "bc":
        model = f"""<xs:sequence minOccurs="100" maxOccurs="200">{model}
            <xs:element name="{name}" minOccurs="0"/></xs:sequence>"""
    schema = xsd(f'<xs:element name="r"><xs:complexType>{model}</xs:complexType></xs:element>')
    (tmp_path / "nested.xsd").write_text(schema)
    document = f"<r>{'<a/>' * 100_000}</r>"
    done = hedgerow("validate", "--schema", tmp_path / "nested.xsd", "-", stdin=document, status=3)
    assert "nested counters" in done.stderr

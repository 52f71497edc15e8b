"""Questions about queries under DTDs, RELAX NG and XML Schema, with libxml2 as the judge."""

import random

import pytest
from driver import CORPUS, NO_CORPUS, ask, hedgerow
from lxml import etree
from sample_judges import samples
from xsd_files import XS

ALIKE = {
    "dtd": """<!ELEMENT r (a, (b | c)*)> <!ELEMENT a (#PCDATA | b)*> <!ELEMENT b (c?, a?)>
        <!ELEMENT c (#PCDATA)> <!ATTLIST a k (x | y) #REQUIRED id ID #IMPLIED>
        <!ATTLIST b v CDATA #FIXED "1"> <!ATTLIST c to IDREF #REQUIRED>""",
    "rnc": """start = element r { a, (b | c)* }
        a = element a { attribute k { string "x" | string "y" }, attribute id { xsd:ID }?,
                        (text | b)* }
        b = element b { attribute v { string "1" }?, c?, a? }
        c = element c { attribute to { xsd:IDREF }, text }""",
    "xsd": f"""<x:schema xmlns:x="{XS}">
        <x:element name="r"><x:complexType><x:sequence><x:element ref="a"/>
          <x:choice minOccurs="0" maxOccurs="unbounded"><x:element ref="b"/><x:element ref="c"/>
          </x:choice></x:sequence></x:complexType></x:element>
        <x:element name="a"><x:complexType mixed="true">
          <x:sequence><x:element ref="b" minOccurs="0" maxOccurs="unbounded"/></x:sequence>
          <x:attribute name="k" use="required"><x:simpleType><x:restriction base="x:string">
            <x:enumeration value="x"/><x:enumeration value="y"/></x:restriction></x:simpleType>
          </x:attribute><x:attribute name="id" type="x:ID"/></x:complexType></x:element>
        <x:element name="b"><x:complexType><x:sequence><x:element ref="c" minOccurs="0"/>
          <x:element ref="a" minOccurs="0"/></x:sequence>
          <x:attribute name="v" type="x:string" fixed="1"/></x:complexType></x:element>
        <x:element name="c"><x:complexType mixed="true">
          <x:attribute name="to" type="x:IDREF" use="required"/></x:complexType></x:element>
        </x:schema>""",
}
# Two types for `a`, attributes that depend on children, a wildcard, and many parts in any order.
TANGLED = """start = element r { a & b? & c* & element d { empty } & element e { a }?
                                 & element f { xsd:int }? & element g { any }? }
    a = element a { (attribute k { "x" }, b) | (attribute k { "y" }?, c?) }
    b = element b { attribute v { xsd:int } | element a { text } }
    c = element c { attribute id { text }?, (xsd:boolean | b+) }
    any = element * - (a | r) { attribute * - k { text }*, (text | any)* }"""
AXES = ["", "", "", "descendant::", "parent::", "ancestor::", "following-sibling::", "preceding::"]
TESTS = ["@k", "@k='x'", "@k!='x'", "@k='z'", "@v='1'", "@v!='1'", "@id", "@to", "text()"]


def step(dice, depth):
    text = dice.choice(AXES) + dice.choice("aabbcc*")
    while depth and dice.random() < 0.4:
        test = dice.choice(TESTS) if dice.random() < 0.5 else step(dice, depth - 1)
        text += f"[not({test})]" if dice.random() < 0.4 else f"[{test}]"
    return text


def random_queries(seed, number):
    dice = random.Random(seed)
    return [f"//*/{step(dice, 2)}/{step(dice, 2)}" for _ in range(number)]


def satisfiable(query, schema, *options, **namespaces):
    """A witness must be valid, and libxml2 must find a node in it."""
    bound = [f"--ns={prefix}={uri}" for prefix, uri in namespaces.items()]
    answer = ask("xpath", "satisfiable", query, "--schema", schema, *options, *bound)
    if answer["answer"]:
        hedgerow("validate", "-", "--schema", schema, *options, stdin=answer["witness"], status=0)
        assert etree.fromstring(answer["witness"]).xpath(query, namespaces=namespaces), query
    return answer["answer"]


def saved(folder, suffix, text):
    (folder / f"schema.{suffix}").write_text(text)
    return folder / f"schema.{suffix}"


def checked_answers(queries, schema):
    documents = [etree.fromstring(it) for it in samples(schema, "--root=r", "--first=150")[0]]
    answers = [satisfiable(query, schema, "--root=r") for query in queries]
    for query, answer in zip(queries, answers):
        assert answer or not any(document.xpath(query) for document in documents), query
    assert len(queries) / 5 < sum(answers) < len(queries) * 4 / 5
    return answers


def test_the_three_languages_agree(tmp_path):
    queries = random_queries(1, 40)
    dtd, relaxng, xsd = (checked_answers(queries, saved(tmp_path, *it)) for it in ALIKE.items())
    assert dtd == relaxng == xsd


@pytest.mark.parametrize("language", ALIKE)
def test_inclusion_agrees_with_samples_and_witnesses(language, tmp_path):
    schema = saved(tmp_path, language, ALIKE[language])
    documents = [etree.fromstring(it) for it in samples(schema, "--root=r", "--first=150")[0]]
    dice = random.Random(3)
    answers = []
    for _ in range(30):
        a, b = (f"//*/{step(dice, 1)}" for _ in range(2))
        answer = ask("xpath", "included", a, b, "--schema", schema, "--root=r")
        judged = documents if answer["answer"] else [etree.fromstring(answer["witness"])]
        holds = all(set(it.xpath(a)) <= set(it.xpath(b)) for it in judged)
        assert answer["answer"] == holds, (a, b)
        answers.append(answer["answer"])
    assert 5 < sum(answers) < 25


def test_random_queries_where_names_have_several_types(tmp_path):
    checked_answers(random_queries(2, 60), saved(tmp_path, "rnc", TANGLED))


@pytest.mark.parametrize("language", ALIKE)
def test_values_and_references(language, tmp_path):
    schema = saved(tmp_path, language, ALIKE[language])
    for query, expected in {
        "//a[@k='y']": True,
        "//a[@k!='x'][@k!='y']": False,
        "//b[@v!='1']": False,
        "//c[@to='here']": True,
        "//c[not(//@id)]": False,
        "/r[c][not(a/@id)]": True,
        "//a/comment()/following-sibling::text()": True,
    }.items():
        assert satisfiable(query, schema, "--root=r") == expected, query


@pytest.mark.parametrize(
    "query, expected",
    [
        ("/r[not(d)]", False),
        ("/r[not(*)]", False),
        ("/r/f/following-sibling::f", False),
        ("/r/g/following-sibling::e/following-sibling::a", True),
        ("/r/a[@k='x'][not(b)]", False),
        ("/r/a[@k][@k!='x'][@k!='y']", True),
        ("/r/b/a[@k]", False),
        ("/r/b[@v]/a", False),
        ("/r/b[@v='one']", False),
        ("/r/f[not(text())]", False),
        ("/r/f/text()[2]", True),
        ("/r/g//a", False),
        ("/r/g/z[@p='1'][@q]/@*[local-name()='k']", True),
    ],
)
def test_tangled_content(query, expected, tmp_path):
    assert satisfiable(query, saved(tmp_path, "rnc", TANGLED)) == expected


def test_wide_all_counters_and_derived_types(tmp_path):
    parts = "".join(f'<x:element name="e{n}" type="t"/>' for n in range(40))
    schema = saved(
        tmp_path,
        "xsd",
        f"""<x:schema xmlns:x="{XS}">
        <x:element name="r"><x:complexType><x:all>{parts}</x:all></x:complexType></x:element>
        <x:complexType name="t"/>
        <x:complexType name="u"><x:complexContent><x:extension base="t"><x:sequence>
          <x:element name="n" type="x:int" minOccurs="20" maxOccurs="22" nillable="true"/>
        </x:sequence></x:extension></x:complexContent></x:complexType></x:schema>""",
    )
    for query, expected in {
        "/r/e39/following-sibling::e0": True,
        "/r[not(e7)]": False,
        "/r[not(*)]": False,
        "/r/e3/n[22]": True,
        "/r/e3/n[23]": False,
        "//e3[n][not(@*)]": False,
        "//n[not(text())]": True,
        "//e3[not(n)]/text()": False,
    }.items():
        assert satisfiable(query, schema) == expected, query


@pytest.mark.parametrize(
    "suffix, text",
    [
        ("rnc", 'default namespace = "urn:a" element r { element b { empty }? }'),
        ("dtd", '<!ELEMENT r (b?)><!ELEMENT b EMPTY><!ATTLIST r xmlns CDATA #FIXED "urn:a">'),
    ],
)
def test_names_are_matched_by_namespace(suffix, text, tmp_path):
    schema = saved(tmp_path, suffix, text)
    assert satisfiable("/p:r/q:b", schema, p="urn:a", q="urn:a")
    assert not satisfiable("/p:r/q:b", schema, p="urn:a", q="urn:b")
    assert not satisfiable("/p:r/b", schema, p="urn:a")


WILDCARDS = {
    "rnc": """start = element r { any*, element list { element item { empty } }? }
        any = element * - list { any* }""",
    "xsd": f"""<schema xmlns="{XS}"><element name="r"><complexType><sequence>
        <any namespace="##other" processContents="lax" minOccurs="0"/>
        <element name="list" minOccurs="0"><complexType><sequence>
          <element name="item"><complexType/></element></sequence></complexType></element>
        </sequence></complexType></element></schema>""",
}


@pytest.mark.parametrize("language", WILDCARDS)
def test_a_witness_avoids_wildcards_or_has_a_warning(language, tmp_path):
    schema = saved(tmp_path, language, WILDCARDS[language])
    declared = ask("xpath", "satisfiable", "//item", "--schema", schema)
    assert declared["node"] == "/r/list/item" and declared["warnings"] == []
    misspelt = ask("xpath", "satisfiable", "//itme", "--schema", schema)
    assert misspelt["answer"] and "needs a wildcard" in misspelt["warnings"][0]


@pytest.mark.parametrize("kind, warnings", [("attribute", 0), ("element", 1)])
def test_only_elements_in_a_namespace_call_for_a_prefix(kind, warnings, tmp_path):
    schema = saved(tmp_path, "rnc", f'namespace p = "urn:p" element r {{ {kind} p:a {{ text }} }}')
    assert len(ask("xpath", "satisfiable", "//a", "--schema", schema)["warnings"]) == warnings


@pytest.mark.parametrize("query", ["//r[@n > 100]", "//r[100 < @n]", "//r[. < 0]", "//r[0 > .]"])
def test_a_witness_is_found_for_a_strict_bound(query, tmp_path):
    schema = saved(tmp_path, "dtd", "<!ELEMENT r (#PCDATA)> <!ATTLIST r n CDATA #IMPLIED>")
    assert satisfiable(query, schema)


def test_a_namespace_that_a_dtd_leaves_open_is_refused(tmp_path):
    schema = saved(tmp_path, "dtd", "<!ELEMENT r EMPTY><!ATTLIST r xmlns CDATA #IMPLIED>")
    done = hedgerow("xpath", "satisfiable", "/p:r", "--schema", schema, "--ns=p=urn:a", status=2)
    assert "does not fix the namespace" in done.stderr


def test_a_witness_that_breaks_a_key_is_not_printed(tmp_path):
    schema = saved(
        tmp_path,
        "xsd",
        f"""<x:schema xmlns:x="{XS}"><x:element name="r"><x:complexType><x:sequence>
        <x:element name="a" maxOccurs="unbounded"><x:complexType>
          <x:attribute name="k" type="x:string"/></x:complexType></x:element>
        </x:sequence></x:complexType>
        <x:key name="key"><x:selector xpath="a"/><x:field xpath="@k"/></x:key>
        </x:element></x:schema>""",
    )
    assert satisfiable("/r/a[@k='1']/following-sibling::a", schema)
    twice = "/r/a[@k='1']/following-sibling::a[@k='1']"
    done = hedgerow("xpath", "satisfiable", twice, "--schema", schema, status=3)
    assert "<r" not in done.stdout


@pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)
@pytest.mark.parametrize(
    "name, possible, impossible",
    [
        ("docbook/5.0/docbook.rng", "//d:footnote//d:xref", "//d:para/d:chapter"),
        ("docbook/5.0/docbook.xsd", "//d:entry[@align='char']", "//d:entry[@align='up']"),
        ("tei/tei_all-4.3.0.rng", "//t:lg/t:l[@n='1']", "//t:l/t:teiHeader"),
        ("musicxml/4.0/musicxml.xsd", "//note[rest]/lyric", "//note[rest][pitch]"),
        ("maven/maven-4.0.0-2019.xsd", "/m:project[m:build]/m:parent", "/m:project/m:build[2]"),
        ("libvirt/9.0.0/domain.rng", "/domain/devices/disk[@device='cdrom']", "/domain[not(name)]"),
    ],
)
def test_real_schemas(name, possible, impossible):
    namespaces = {
        "d": "http://docbook.org/ns/docbook",
        "t": "http://www.tei-c.org/ns/1.0",
        "m": "http://maven.apache.org/POM/4.0.0",
    }
    assert satisfiable(possible, CORPUS / "schemas" / name, **namespaces)
    assert not satisfiable(impossible, CORPUS / "schemas" / name, **namespaces)

"""One thing is changed in a schema, where the direction of the change is known. The answer must be
right both ways, name the change, and have witnesses that jing or xmllint confirms."""

import re
import shutil
from typing import NamedTuple

import pytest
from driver import CORPUS, NO_CORPUS
from schema_pairs import HAS_PEERS, NO_PEERS, compare, valid_for_peer, witnesses
from xsd_files import schema_text

pytestmark = pytest.mark.skipif(not HAS_PEERS, reason=NO_PEERS)


class Mutation(NamedTuple):
    """It replaces the first `old` that follows `after`, and always refuses some document."""

    after: str
    old: str
    new: str
    # An expression that the message matches.
    named: str
    only_narrows: bool = True


# Substitutions are blocked, or any string could be a reference by xsi:type.
SHOP_XSD = schema_text("""
<element name="shop"><complexType><sequence>
  <element name="item" maxOccurs="9"><complexType>
    <sequence><element name="name" type="string"/><element name="price" type="t:Price"/></sequence>
    <attribute name="code" type="NCName"/><attribute name="size" type="t:Size"/>
  </complexType></element>
  <element name="note" minOccurs="0"><complexType><attribute name="by"/></complexType></element>
  <element name="extra" minOccurs="0"><complexType><sequence>
    <any namespace="##other" processContents="skip"/></sequence></complexType></element>
  <element name="shelf" type="int" minOccurs="0" maxOccurs="unbounded"/>
</sequence></complexType></element>
<simpleType name="Price"><restriction base="decimal"><maxInclusive value="100"/></restriction>
</simpleType>
<simpleType name="Size"><restriction base="token">
  <enumeration value="small"/><enumeration value="large"/></restriction></simpleType>
""", 'targetNamespace="urn:t" blockDefault="#all"')
SHOP_RNC = """
start = element shop { item+, element note { attribute by { text }? }?, extra? }
item = element item {
  attribute code { xsd:NCName }?, attribute size { "small" | "large" }?,
  element name { text }, element price { xsd:decimal { maxInclusive = "100" } },
  element tag { text }*
}
extra = element extra { element * - item { empty } }
"""
SHOP_DTD = """
<!ELEMENT shop (item+, note?, extra?)>
<!ELEMENT item (name, price)>
<!ATTLIST item code NMTOKEN #IMPLIED size (small | large) #IMPLIED>
<!ELEMENT name (#PCDATA)> <!ATTLIST name lang CDATA #IMPLIED>
<!ELEMENT price (#PCDATA)>
<!ELEMENT note EMPTY> <!ATTLIST note by CDATA #IMPLIED>
<!ELEMENT extra ANY>
"""
OWN = {"shop.xsd": SHOP_XSD, "shop.rnc": SHOP_RNC, "shop.dtd": SHOP_DTD}


def unique(selector, field):
    return f'<unique name="once"><selector xpath="{selector}"/><field xpath="{field}"/></unique>'


# For each schema, its root and some mutations that do not depend on each other.
MUTATIONS = {
    "shop.xsd": ("shop", {
        "bound": Mutation("", 'maxOccurs="9"', 'maxOccurs="8"', "shop.*item"),
        "facet": Mutation("", '"100"', '"99.5"', "price.*99.5"),
        "order": Mutation("", '<element name="name" type="string"/><element name="price" type='
                          '"t:Price"/>', '<element name="price" type="t:Price"/><element name='
                          '"name" type="string"/>', "item.*(name|price)", False),
        "required": Mutation("", 'name="by"', 'name="by" use="required"', "note.*by.*required"),
        "wildcard": Mutation("", "##other", "urn:o", "extra"),
        "value": Mutation("", '<enumeration value="large"/>', "", "large"),
        "id": Mutation("", "NCName", "ID", "code.*ID"),
        "key": Mutation('"shelf"', "</complexType>", "</complexType>" + unique("shelf", "."),
                        "once"),
    }),
    "shop.rnc": ("shop", {
        "bound": Mutation("element tag", "*", "?", "item.*tag"),
        "facet": Mutation("", '"100"', '"99.5"', "price.*99.5"),
        "order": Mutation("", "element note { attribute by { text }? }?, extra?",
                          "extra?, element note { attribute by { text }? }?",
                          "shop.*(note|extra)", False),
        "required": Mutation("attribute by", "?", "", "note.*by.*required"),
        "wildcard": Mutation("", "* - item", "* - (item | other)", "extra.*other"),
        "value": Mutation("", ' | "large"', "", "size.*large"),
        "id": Mutation("", "NCName", "ID", "code.*ID"),
    }),
    "shop.dtd": ("shop", {
        "bound": Mutation("", "note?", "note", "shop"),
        "order": Mutation("", "name, price", "price, name", "item", False),
        "required": Mutation("by CDATA", "#IMPLIED", "#REQUIRED", "by"),
        "wildcard": Mutation("", "ANY", "(#PCDATA | name)*", "extra"),
        "value": Mutation("", " | large", "", "size"),
        "type": Mutation("", "lang CDATA", "lang NMTOKEN", "lang"),
        "id": Mutation("", "code NMTOKEN", "code ID", "code"),
    }),
    "musicxml/4.0/musicxml.xsd": ("score-partwise", {
        "bound": Mutation('name="beam" type="beam"', '"8"', '"7"', "note.*beam"),
        "facet": Mutation('name="midi-16"', '"16"', '"15"', "at most 15"),
        "order": Mutation('<xs:element name="step"', '<xs:element name="alter" type="semitones" '
                          'minOccurs="0"/>\n\t\t\t<xs:element name="octave" type="octave"/>',
                          '<xs:element name="octave" type="octave"/><xs:element name="alter" '
                          'type="semitones" minOccurs="0"/>', "pitch.*(alter|octave)", False),
        "required": Mutation('complexType name="key-octave"', 'name="cancel"',
                             'name="cancel" use="required"', "key-octave.*cancel.*required"),
        "value": Mutation('name="above-below"', '<xs:enumeration value="below"/>', "",
                          "below"),
        "key": Mutation("", '<xs:element name="part-list" type="part-list"/>',
                        '<xs:element name="part-list" type="part-list"><xs:unique name="once">'
                        '<xs:selector xpath="score-part"/><xs:field xpath="part-name"/>'
                        "</xs:unique></xs:element>", "once"),
    }),
    "saml/saml-schema-assertion-2.0.xsd": ("Assertion", {
        "wildcard": Mutation('name="AttributeType"', '<anyAttribute namespace="##other" '
                             'processContents="lax"/>', "", "Attribute"),
        "required": Mutation('name="ConditionsType"', 'use="optional"', 'use="required"',
                             "Conditions.*NotBefore.*required"),
    }),
    "docbook/5.0/docbook.rnc": ("book", {
        "bound": Mutation("element varlistentry", "db.term+", "db.term", "varlistentry.*term"),
        "facet": Mutation("attribute charoff", '"100"', '"90"', "charoff.*90"),
        "required": Mutation("db.xref.attlist =", "xrefstyle.attribute?", "xrefstyle.attribute",
                             "xref.*xrefstyle.*required"),
        "wildcard": Mutation("", "attribute * { text }", "attribute * - other { text }", "other"),
        "value": Mutation("db.revisionflag.enumeration =", '"deleted"', '"added"',
                          "revisionflag.*deleted"),
        "id": Mutation("", "xml:id { xsd:ID }", "xml:id { xsd:NCName }", "xml:id.*ID", False),
    }),
    "docbook/5.0/docbook.dtd": ("book", {
        "bound": Mutation("<!ELEMENT varlistentry", "(term)+", "term", "varlistentry"),
        "order": Mutation("<!ELEMENT tgroup", "(thead)?, (tfoot)?", "(tfoot)?, (thead)?", "tgroup",
                          False),
        "required": Mutation("<!ATTLIST anchor", "#IMPLIED", "#REQUIRED", "role"),
        "value": Mutation("<!ATTLIST tgroup", "|justify", "", "align"),
        "id": Mutation("<!ATTLIST tgroup", "tgroupstyle\tCDATA", "tgroupstyle\tIDREF",
                       "tgroupstyle"),
    }),
}


def original(name, folder):
    if name in OWN:
        (folder / name).write_text(OWN[name])
        return folder / name
    if CORPUS is None:
        pytest.skip(NO_CORPUS)
    source = CORPUS / "schemas" / name
    for path in [source, *source.parent.glob("*.xsd")]:
        shutil.copyfile(path, folder / path.name)
    return folder / source.name


def mutant(schema, mutations):
    text = schema.read_text(encoding="utf-8")
    for it in mutations:
        at = text.index(it.old, text.index(it.after))
        text = text[:at] + it.new + text[at + len(it.old):]
    path = schema.with_stem("mutant")
    path.write_text(text, encoding="utf-8")
    return path


def breaking_changes(old, new, root):
    verdict, answer = compare(old, new, root)
    assert verdict == "no", answer
    assert valid_for_peer(new, witnesses(answer)) == []
    return answer


@pytest.mark.parametrize("name", MUTATIONS)
def test_each_change_alone_and_all_at_once(name, tmp_path):
    root, mutations = MUTATIONS[name]
    old = original(name, tmp_path)
    # The peer judges these in one run.
    old_documents = []
    for kind, mutation in mutations.items():
        new = mutant(old, [mutation])
        answer = breaking_changes(old, new, root)
        old_documents += witnesses(answer)
        for change in answer["changes"]:
            assert re.search(mutation.named, change["message"]), kind
        verdict, back = compare(new, old, root)
        assert verdict == ("yes" if mutation.only_narrows else "no"), (kind, back)
        if verdict == "no":
            assert valid_for_peer(new, witnesses(back)) == witnesses(back), kind
            assert valid_for_peer(old, witnesses(back)) == [], kind
    # The wider changes come first, since they may move the text of others.
    together = sorted(mutations.values(), key=lambda it: it.only_narrows)
    answer = breaking_changes(old, mutant(old, together), root)
    old_documents += witnesses(answer)
    for kind, mutation in mutations.items():
        assert any(re.search(mutation.named, it["message"]) for it in answer["changes"]), kind
    assert valid_for_peer(old, old_documents) == old_documents

"""The limits of RELAX NG, XML Schema and patterns, under a cap on memory and processor time."""

import pytest
from test_fixed_limits import capped
from xsd_files import schema_text

RELAX_NG = 'xmlns="http://relaxng.org/ns/structure/1.0"'


def numbered(text, count, joint=""):
    return joint.join(text.replace("@", str(at)).replace("~", str(at + 1)) for at in range(count))


def nested(opening, inner, closing, depth):
    return opening * depth + inner + closing * depth


def xsd(body):
    return [schema_text(body, 'targetNamespace="urn:t"')]


def pattern(text):
    return [f'element r {{ xsd:string {{ pattern = "{text}" }} }}']


def linked_files(link, count, last):
    return [link.replace("~", f"{at + 1}.rnc") for at in range(count)] + [last]


def unions(link, count):
    types = numbered(f'<simpleType name="U@">{link}</simpleType>', count)
    last = f'<simpleType name="U{count}"><restriction base="int"/></simpleType>'
    return xsd(f'<element name="r" type="t:U0"/>{types}{last}')


def groups(link, count, last):
    links = numbered(f'<group name="g@">{link}</group>', count)
    return f'{links}<group name="g{count}">{last}</group>'


def restrictions(base, derived, count):
    return numbered(
        f'<complexType name="B@">{base}</complexType><complexType name="D@"><complexContent>'
        f'<restriction base="t:B@">{derived}</restriction></complexContent></complexType>',
        count,
    )


def doubled_sequences(doublings, types):
    twice = "<sequence>" + '<group ref="t:g~"/>' * 2 + "</sequence>"
    whole = '<sequence><group ref="t:g0"/></sequence>'
    last = '<sequence><element name="a"/></sequence>'
    return xsd(groups(twice, doublings, last) + restrictions(whole, whole, types))


def run(folder, files, document=None):
    """The first file is the schema. The content tells the language, whatever the name."""
    for at, text in enumerate(files):
        (folder / f"{at}.rnc").write_text(text, encoding="utf-8")
    if document is None:
        return capped("check", folder / "0.rnc")
    return capped("validate", "-", "--schema", folder / "0.rnc", stdin=document)


TWICE = 'include "~" include "~"'
AGAIN = "included again add more than 1000000 parts"
PAST_A_LIMIT = {
    "brackets": (lambda: ["element r {" + "(" * 20_000_000], "1000 deep"),
    "includes": (lambda: linked_files('include "~"', 1100, ""), "1000 deep"),
    "doubling includes": (lambda: linked_files(TWICE, 40, "start |= element r { empty }"), AGAIN),
    "doubling names": (
        lambda: linked_files(TWICE, 18, f"start |= element {numbered('e@', 2000, '|')} {{ text }}"),
        AGAIN,
    ),
    "doubling values": (
        lambda: linked_files(TWICE, 18, f'start |= element r {{ "{"x" * 100_000}" }}'),
        AGAIN,
    ),
    "doubling grammars": (
        lambda: ['start = external "1.rnc" x = empty']
        + linked_files(
            'grammar { start = parent x x = external "~", grammar { start = external "~" x = y'
            " y = empty } }",
            40,
            "x",
        )[1:],
        AGAIN,
    ),
    "doubling unions": (lambda: unions('<union memberTypes="t:U~ t:U~"/>', 40), "100000 members"),
    "simple types": (lambda: unions('<restriction base="t:U~"/>', 1100), "1000 deep"),
    "one restriction": (lambda: doubled_sequences(40, 1), "more than 1000000 particles"),
    "all restrictions": (lambda: doubled_sequences(19, 200), "more than 10000000 particles"),
    "pattern: brackets": (lambda: pattern(nested("(", "a", ")", 201)), "200 brackets"),
    "pattern: subtractions": (lambda: pattern(nested("[a-", "[a]", "]", 201)), "200 brackets"),
    "pattern: counters": (lambda: pattern(nested("(", "a", "){1,2}", 17)), "16 counters"),
    "pattern: minima": (lambda: pattern("(a{1001}){1000}"), "1000000 parts"),
    "pattern: length": (lambda: pattern("a" * 20_000_000), "1000000 parts"),
    "pattern: escapes": (lambda: pattern("\\w" * 900_000), "10000000 ranges"),
}


@pytest.mark.parametrize("files, words", PAST_A_LIMIT.values(), ids=PAST_A_LIMIT)
def test_a_refusal_names_its_limit(files, words, tmp_path):
    done = run(tmp_path, files())
    assert done.returncode == 3 and words in done.stdout + done.stderr, done.stderr


UNION_WITH_PATTERN = (
    '<restriction><simpleType><union memberTypes="t:U~"/></simpleType>'
    '<pattern value="\\d"/></restriction>'
)
NEGATED = "".join(f"[^{chr(0x4E00 + at)}]" for at in range(20_000))
ROOT = '<r xmlns="urn:t">{}</r>'
# The schema, a form of documents, and what makes a valid and an invalid one.
BELOW_THE_LIMITS = {
    "compact syntax": (
        [nested("element r {", "empty", "}", 995)],
        nested("<r>", "{}", "</r>", 995),
        "",
        "a",
    ),
    "XML syntax": (
        [f'<element name="r" {RELAX_NG}>{nested("<oneOrMore>", "<text/>", "</oneOrMore>", 995)}'
         "</element>"],
        "<r>{}</r>",
        "a",
        "<r/>",
    ),
    "includes": (
        linked_files('include "~"', 990, "start = element r { empty }"), "<r>{}</r>", "", "a"
    ),
    "sequences": (
        xsd('<element name="r"><complexType>'
            + nested('<sequence><element name="a"/>', "", "</sequence>", 990)
            + "</complexType></element>"),
        '<t:r xmlns:t="urn:t">{}</t:r>',
        "<a/>" * 990,
        "<a/>" * 989,
    ),
    "unions with patterns": (unions(UNION_WITH_PATTERN, 490), ROOT, " 1 ", "12"),
    "pattern: brackets": (pattern(nested("(", "a", ")*", 200)), "<r>{}</r>", "aaa", "ab"),
    "pattern: counters": (pattern(nested("(", "a", "){1,2}", 16)), "<r>{}</r>", "a" * 99, ""),
    "pattern: maxima": (pattern(f"(a{{0,4000000000}}){{0,{10**30}}}"), "<r>{}</r>", "a" * 99, "b"),
    "pattern: negations": (pattern(NEGATED), "<r>{}</r>", "a" * 20_000, "a丁" + "a" * 19_998),
}


@pytest.mark.parametrize("files, form, good, bad", BELOW_THE_LIMITS.values(), ids=BELOW_THE_LIMITS)
def test_a_schema_just_below_a_limit_is_used(files, form, good, bad, tmp_path):
    assert [run(tmp_path, files, form.format(text)).returncode for text in (good, bad)] == [0, 1]


def test_an_element_with_counts_is_compared_with_a_shared_group_once(tmp_path):
    twice = "<choice>" + '<group ref="t:g~" minOccurs="0"/>' * 2 + "</choice>"
    optional = '<sequence><element name="a" minOccurs="0"/></sequence>'
    body = groups(twice, 60, '<choice><any namespace=""/></choice>')
    done = run(tmp_path, xsd(body + restrictions('<group ref="t:g0"/>', optional, 1)))
    assert done.returncode == 2 and "is no restriction" in done.stdout + done.stderr


@pytest.mark.parametrize("local, status", [("g", 0), ("a", 1)])
def test_types_share_a_strict_wildcard_only_if_it_matches_the_same(local, status, tmp_path):
    own = '<attribute name="{}" form="qualified"/><anyAttribute/>'
    body = (
        f'<attribute name="g" type="int"/><complexType name="T">{own.format("b")}</complexType>'
        f'<element name="r"><complexType>{own.format(local)}</complexType></element>'
    )
    assert run(tmp_path, xsd(body), '<t:r xmlns:t="urn:t" t:g="x"/>').returncode == status

"""Where anyURI allows square brackets, in validation and in the comparison of schemas."""

import ipaddress
import itertools

import pytest
from driver import ask

VALID = ["//h/?a[1]", "#a[1]", "urn:a[1]", "http://[::1]/a", "//u@[::1.2.3.4]:80", "a:?x"]
INVALID = ["a[1]", "http://h/a[1]", "http://[x]/", "//[::1", "//[::1]:x", "//[::1]/]", "a:#f"]


@pytest.mark.parametrize("uri", VALID + INVALID)
def test_brackets_stand_only_where_rfc_2732_has_them(uri, tmp_path):
    one, every = tmp_path / "one.rnc", tmp_path / "every.rnc"
    one.write_text(f'element r {{ string "{uri}" }}')
    every.write_text("element r { xsd:anyURI }")
    found = ask("validate", "-", "--schema", every, stdin=f"<r>{uri}</r>")
    assert found["answer"] == ask("included", one, every)["answer"] == (uri in VALID)


def addresses():
    """Up to nine groups, with a gap in each place or none, and with right and wrong ends."""
    ends = ["fF09", "12345", "g", "1:", "1::1", "1.2.199.255", "1.2.3.256", "1.2.3", "1.2.3.4:1"]
    for count, end in itertools.product(range(9), ends):
        groups = ["1"] * count + [end]
        yield ":".join(groups)
        for gap in range(len(groups) + 1):
            yield ":".join(groups[:gap]) + "::" + ":".join(groups[gap:])
    yield from ["", ":", "::", ":::", ":1", ":1::"]


def is_ipv6(text):
    try:
        return ipaddress.IPv6Address(text) is not None
    except ValueError:
        return False


def test_an_address_in_brackets_is_one_of_ipv6(tmp_path):
    texts = sorted(set(addresses()))
    right = [text for text in texts if is_ipv6(text)]
    assert 0.1 < len(right) / len(texts) < 0.9

    schema = tmp_path / "list.rnc"
    schema.write_text("element r { element u { xsd:anyURI }* }")
    lines = "".join(f"<u>//[{text}]</u>\n" for text in texts)
    errors = ask("validate", "-", "--schema", schema, stdin=f"<r>{lines}</r>")["errors"]
    assert {texts[error["line"] - 1] for error in errors} == set(texts) - set(right)

    # The comparison has an automaton of its own for these values, and patterns make it use that.
    def only(base, some):
        pattern = "|".join(some).replace(".", "[.]")
        path = tmp_path / f"{base}{len(some)}.rnc"
        path.write_text(f'element r {{ xsd:{base} {{ pattern = "//\\[({pattern})\\]" }} }}')
        return path

    assert ask("equivalent", only("anyURI", texts), only("token", right))["answer"] is True

"""Where anyURI allows square brackets, in validation and in the comparison of schemas."""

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

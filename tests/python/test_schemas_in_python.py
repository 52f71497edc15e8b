import pickle
from concurrent.futures import ThreadPoolExecutor

import hedgerow
import pytest
from driver import SPECS

LANGUAGES = {"dtd": "DTD", "rng": "RELAX NG", "rnc": "RELAX NG", "xsd": "XML Schema"}
POEM = '<library><book kind="poem"><title/></book></library>'


@pytest.mark.parametrize("ending", LANGUAGES)
def test_a_schema_in_any_language(ending):
    path = SPECS / f"library.{ending}"
    parsed = hedgerow.parse(path.read_text(), root="library")
    for read in [hedgerow.load(path, root="library"), parsed]:
        for schema in [read, pickle.loads(pickle.dumps(read))]:
            assert type(schema) is (hedgerow.Dtd if ending == "dtd" else hedgerow.Schema)
            assert isinstance(schema, hedgerow.Schema)
            assert (schema.language, schema.roots) == (LANGUAGES[ending], ["library"])
            assert schema.check() == []
            assert hedgerow.validate(SPECS / "library.xml", schema)
            assert hedgerow.validate(POEM, schema).errors[0].path == "/library/book"
            assert schema.accepts(POEM) and "library(book)" not in schema
            children = schema.content_model("shelf")
            assert children.accepts("title book") and not children.accepts("title")


def test_roots_and_namespaces():
    assert hedgerow.load(SPECS / "library.xsd").roots == ["book", "library"]
    schema = hedgerow.parse('default namespace = "urn:a" element a { empty }')
    assert schema.roots == ["{urn:a}a"]
    assert schema.accepts('<p:a xmlns:p="urn:a"/>') and not schema.run("<a/>")


def test_a_document_names_its_schema(tmp_path):
    (tmp_path / "n.rnc").write_text("element n { xsd:int }")
    for text, answer in [("1", True), ("x", False)]:
        (tmp_path / "n.xml").write_text(f'<?xml-model href="n.rnc"?><n>{text}</n>')
        assert bool(hedgerow.validate(tmp_path / "n.xml")) == answer


def test_an_incorrect_schema_raises():
    with pytest.raises(hedgerow.Error, match="missing"):
        hedgerow.parse("start = missing")


def test_threads_share_a_schema():
    schema = hedgerow.parse('element r { element n { xsd:token { pattern = "(a|b)*a.{5}" } }* }')
    words = [f"{n:09b}".replace("0", "a").replace("1", "b") for n in range(512)]
    documents = [f"<r>{f'<n>{word}</n>' * 50}</r>" for word in words]
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda text: bool(hedgerow.validate(text, schema)), documents))
    assert answers == [word[-6] == "a" for word in words]

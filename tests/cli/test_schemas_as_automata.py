"""Real schemas as STA, and content models that need care in a picture."""

import pytest
from driver import CORPUS, NO_CORPUS, ask, hedgerow, table

needs_corpus = pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)
VALID = [row for row in table("schemas/instances.tsv") if row["answer"] == "valid"]


@needs_corpus
@pytest.mark.parametrize(
    "schema",
    [
        "dita/rng/base/rng/basetopic.rng",
        "docbook/5.1/docbook.rng",
        "jats/1.0/xsd/JATS-journalpublishing1.xsd",
        "musicxml/4.0/musicxml.xsd",
        "odf/odf-1.2.rng",
        "tei/tei_all-4.3.0.rng",
        "ubl/2.1/invoice.xsd",
    ],
)
def test_the_saved_automaton_accepts_valid_documents(schema, tmp_path):
    sta = tmp_path / "sta.json"
    hedgerow("convert", CORPUS / "schemas" / schema, "--to", "sta", "-o", sta, status=0)
    documents = [CORPUS / "schemas" / row["document"] for row in VALID if row["schema"] == schema]
    # A saved automaton knows names by the schema's prefixes, which a second xmlns would drop.
    documents = [path for path in documents if path.read_bytes().count(b"xmlns=") < 2]
    assert documents
    for document in documents:
        assert ask("run", sta, document)["answer"]
    assert not ask("run", sta, "-", stdin="<unheard-of/>")["answer"]


@needs_corpus
@pytest.mark.parametrize(
    "schema, element, parts",
    [("maven/maven-4.0.0-2019.xsd", "project", 30), ("libvirt/9.0.0/domain.rng", "domain", 42)],
)
def test_a_large_interleave_is_named(schema, element, parts):
    done = hedgerow("convert", CORPUS / "schemas" / schema, "--to", "sta", status=3)
    assert f'"{element}"' in done.stderr + done.stdout
    assert f"{parts} parts in any order" in done.stderr + done.stdout


def drawn(folder, schema, element):
    (folder / "s.rnc").write_text(schema)
    done = hedgerow("draw", "s.rnc", "--element", element, "-o", "s.dot", status=0, cwd=folder)
    return (folder / "s.dot").read_text(), done.stderr


def test_a_loose_picture_warns(tmp_path):
    parts = " & ".join(f"element e{at} {{ empty }}" for at in range(20))
    _, messages = drawn(tmp_path, f"element a {{ {parts} }}", "a")
    assert "allows more than the content model" in messages


def test_the_types_of_a_name_stay_apart(tmp_path):
    row = ", ".join(["element c { empty }"] * 8)
    schema = f"start = one | two\none = element a {{ {row} }}\ntwo = element a {{ {row}, text }}"
    picture, _ = drawn(tmp_path, schema, "a")
    assert "one start" in picture and "two start" in picture
